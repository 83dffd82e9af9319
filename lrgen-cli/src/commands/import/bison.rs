//! The import of a Bison file.

use lrgen_core::{Code, Diagnostic};
use lrgen_load::{Location, Source};
use lrgen_yacc::YaccFile;

use crate::console::{print_diagnostics, with_progress};
use crate::failure::Failure;

/// The grammar in the plain notation.
pub fn import(source: &Source, file: &YaccFile) -> Result<String, Failure> {
    // The output itself allows the warnings about unused rules.
    let is_shown = |found: &&Diagnostic| file.grammar.is_none() || found.code != Code::UnusedRule;
    let locate = |place| Location::new(source, file.places.range(place));
    print_diagnostics(locate, file.diagnostics.iter().filter(is_shown));
    if file.grammar.is_none() {
        return Err(Failure::Fault);
    }
    Ok(with_progress("counting conflicts", || lrgen_yacc::import(file)))
}
