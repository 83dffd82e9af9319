//! `lrgen import`.

use std::io::Write;

use lrgen_core::{Code, Diagnostic};
use lrgen_load::{Format, Location};
use lrgen_yacc::Flavour;

use crate::arguments::Import;
use crate::console::{print_diagnostics, with_progress};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::read_source;

pub fn run(arguments: &Import) -> Result<(), Failure> {
    let destination = Destination::new(arguments.output.as_deref(), &arguments.path)?;
    let source = read_source(&arguments.path)?;
    if Format::of(&arguments.path, source.text()) != Format::Yacc {
        let message = format!("`{}` is not a Yacc or Bison file", source.name());
        let help = "`import` takes a .y, .yy or .ypp file, or any other with a `%%` line";
        return Err(Failure::usage_with_help(message, help));
    }
    let file = lrgen_yacc::read(source.text());
    if file.flavour == Flavour::Grmtools {
        let message = format!(
            "`{}` is written for grmtools, and `import` would lose its Rust",
            source.name()
        );
        return Err(Failure::usage_with_help(message, "the other commands read it as it is"));
    }
    // The output itself allows the warnings about unused rules.
    let is_shown = |found: &&Diagnostic| file.grammar.is_none() || found.code != Code::UnusedRule;
    let locate = |place| Location::new(&source, file.places.range(place));
    print_diagnostics(locate, file.diagnostics.iter().filter(is_shown));
    if file.grammar.is_none() {
        return Err(Failure::Fault);
    }
    let notation = with_progress("counting conflicts", || lrgen_yacc::import(&file));
    destination.write(|out| out.write_all(notation.as_bytes()))
}
