//! The import of a LALRPOP file.

use lrgen_load::Source;

use crate::arguments::Import;
use crate::failure::Failure;

/// The text of the Rust module, before it is laid out.
pub fn import(source: &Source, arguments: &Import) -> Result<String, Failure> {
    let _ = arguments.no_adapter;
    Err(Failure::usage(format!("`{}` is not a Yacc or Bison file", source.name())))
}
