//! The import of a LALRPOP file.

use lrgen_core::Place;
use lrgen_load::{Location, Source};

use crate::arguments::Import;
use crate::console::{print_diagnostics, with_progress};
use crate::failure::Failure;

/// The text of the Rust module, before it is laid out.
pub fn import(source: &Source, arguments: &Import) -> Result<String, Failure> {
    let import = || lrgen_lalrpop::import(source.text(), !arguments.no_adapter);
    let imported = with_progress("checking the grammar", import);
    let locate = |place: Place| Location::new(source, imported.places[place.index()].clone());
    print_diagnostics(locate, &imported.diagnostics);
    imported.module.ok_or(Failure::Fault)
}
