//! `lrgen fmt`.

use std::io::Write;
use std::path::Path;

use lrgen_core::{Code, Diagnostic, Place};
use lrgen_load::{Format, GrammarFile, Location};
use lrgen_tools::format::{Unreadable, format};

use crate::arguments::Fmt;
use crate::console::{print_diagnostics, unified_diff};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::{fault, read_source};

/// A file that fails does not keep the later ones from being done.
pub fn run(arguments: &Fmt) -> Result<(), Failure> {
    let outcomes = arguments.paths.iter().map(|path| format_file(path, arguments.check));
    let failures = outcomes.filter_map(Result::err).map(Failure::shown);
    failures.max_by_key(Failure::status).map_or(Ok(()), Err)
}

fn format_file(path: &Path, only_checks: bool) -> Result<(), Failure> {
    let source = read_source(path)?;
    let language = Format::of(path, source.text());
    if !matches!(language, Format::Rust | Format::Notation) {
        let kind = if language == Format::Yacc { "Yacc" } else { "LALRPOP" };
        let message = format!("`{}` is a {kind} file", source.name());
        return Err(Failure::usage_with_help(message, "`fmt` lays out .lrgen and .rs files"));
    }
    let file = GrammarFile::new(source, language);
    let formatted = format(&file).map_err(|cause| refuse(&file, cause))?;
    let is_changed = formatted.bytes() != file.source().bytes();
    if only_checks {
        let diff = unified_diff(file.source(), &formatted);
        Destination::Stdout.write(|out| out.write_all(diff.as_bytes()))?;
        if is_changed { Err(Failure::Fault) } else { Ok(()) }
    } else if path == Path::new("-") {
        Destination::Stdout.write(|out| out.write_all(formatted.bytes()))
    } else if is_changed {
        Destination::in_place(path, file.source())?.write(|out| out.write_all(formatted.bytes()))
    } else {
        Ok(())
    }
}

/// Shows why a file is left as it is.
fn refuse(file: &GrammarFile, cause: Unreadable) -> Failure {
    match cause {
        Unreadable::Errors => file.grammars().iter().for_each(|loaded| {
            fault(loaded, loaded.text_diagnostics().iter().filter(|found| found.is_error()));
        }),
        Unreadable::Statement(start) => {
            let error = Diagnostic::error(
                Code::Syntax,
                "this is neither one rule nor one declaration",
                Place::default(),
            )
            .with_help("`lrgen check` on the grammar that includes this part tells more");
            print_diagnostics(|_| Location::new(file.source(), start.clone()), [&error]);
        }
    }
    Failure::Fault
}
