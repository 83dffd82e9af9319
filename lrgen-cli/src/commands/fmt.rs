//! `lrgen fmt`.

use std::io::Write;
use std::path::Path;

use lrgen_load::{Format, GrammarFile};
use lrgen_tools::format::format;

use crate::arguments::Fmt;
use crate::console::unified_diff;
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
    if language == Format::Yacc {
        let message = format!("`{}` is a Yacc file", source.name());
        return Err(Failure::usage_with_help(message, "`fmt` lays out .lrgen and .rs files"));
    }
    let file = GrammarFile::new(source, language);
    let Some(formatted) = format(&file) else {
        for loaded in file.grammars() {
            fault(loaded, loaded.text_diagnostics().iter().filter(|found| found.is_error()));
        }
        return Err(Failure::Fault);
    };
    let is_changed = formatted.bytes() != file.source().bytes();
    if only_checks {
        let diff = unified_diff(file.source(), &formatted);
        Destination::Stdout.write(|out| out.write_all(diff.as_bytes()))?;
        if is_changed { Err(Failure::Fault) } else { Ok(()) }
    } else if path == Path::new("-") {
        Destination::Stdout.write(|out| out.write_all(formatted.bytes()))
    } else if is_changed {
        Destination::replace_source(path, file.source(), &formatted)
    } else {
        Ok(())
    }
}
