//! Reads lrgen's notation, for the macro and the command line alike. It is internal to lrgen and
//! may change in any release.
//!
//! 1. `parse` turns tokens into a syntax tree. It always yields one, whatever the mistakes.
//! 2. `lower` resolves names, expands EBNF, templates and inline rules into plain productions, and
//!    records how each production's value is made.

#![forbid(unsafe_code)]

mod ast;
mod cursor;
mod lower;
mod parse;
mod pattern;
mod places;
#[doc(hidden)]
pub mod program;
mod report;
mod types;

pub use places::Places;

use lrgen_core::{Diagnostic, Grammar};
use proc_macro2::{Group, TokenStream, TokenTree};
use program::Program;

/// The deepest nesting of brackets, postfix operators, type arguments and expansions. It bounds
/// every recursion in this crate, and in `syn` on our behalf.
const MAX_NESTING: usize = 48;

/// All that a grammar's text says.
pub struct Reading {
    /// `None` if there is an error.
    pub grammar: Option<Grammar>,
    /// Errors or, if there are none, warnings; in source order. Those about the table are left to
    /// `lrgen_core::check`.
    pub diagnostics: Vec<Diagnostic>,
    /// Where the diagnostics, and the parts of the grammar, are.
    pub places: Places,
    /// The Rust side of the grammar; after an error, as much as could be read.
    pub program: Program,
}

/// Reads the tokens between the brackets of `lalr_grammar!`.
pub fn read(tokens: TokenStream) -> Reading {
    let mut report = report::Report::default();
    let source = parse::source(tokens, &mut report);
    let (grammar, program) = lower::lower(&source, &mut report);
    let (diagnostics, places) = report.finish(&source.settings);
    Reading { grammar, diagnostics, places, program }
}

/// A group with other contents, and the same brackets and span.
pub fn with_stream(group: &Group, stream: TokenStream) -> TokenTree {
    let mut copy = Group::new(group.delimiter(), stream);
    copy.set_span(group.span());
    copy.into()
}
