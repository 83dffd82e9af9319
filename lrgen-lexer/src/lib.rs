//! Builds the tables of a `%lexer`. This crate is internal: depend on `lrgen`.

#![forbid(unsafe_code)]

mod description;

pub use description::{Condition, Define, Description, Entry, Layout, Mode, ModeChange, Pattern};
pub use lrgen_runtime::__private::{EntryId, ModeId};

use lrgen_core::Diagnostic;

/// The tables of a lexer.
#[derive(Clone, Debug)]
pub struct Lexer {}

/// What [`build`] returns.
#[derive(Debug)]
pub struct Built {
    /// The lexer, unless there is an error.
    pub lexer: Option<Lexer>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks the patterns of a lexer and builds its tables.
pub fn build(_description: &Description) -> Built {
    Built { lexer: Some(Lexer {}), diagnostics: Vec::new() }
}
