//! The import of a Yacc file.

use lrgen_core::{Code, Diagnostic};
use lrgen_load::{Location, Source};
use lrgen_yacc::Flavour;

use crate::arguments::Import;
use crate::console::{print_diagnostics, with_progress};
use crate::failure::Failure;

pub fn import(source: &Source, _: &Import) -> Result<String, Failure> {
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
    let locate = |place| Location::new(source, file.places.range(place));
    print_diagnostics(locate, file.diagnostics.iter().filter(is_shown));
    if file.grammar.is_none() {
        return Err(Failure::Fault);
    }
    Ok(with_progress("counting conflicts", || lrgen_yacc::import(&file)))
}
