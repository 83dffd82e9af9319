//! Reads lrgen's notation, for the macro and the command line alike. It is internal to lrgen and
//! may change in any release.
//!
//! [`read`] runs the stages in this order:
//!
//! 1. `parse` turns tokens into an [`ast::Source`]. It always yields one, whatever the mistakes.
//!    `rust` tells it where the Rust types, patterns and expressions in a grammar end.
//! 2. `lower` resolves names and types, and expands EBNF, templates and inline rules into plain
//!    productions. It lists its own passes.
//! 3. `conflicts` repeats that expansion where it has added a conflict. It is the only module here
//!    that builds parsing tables.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod ast;
mod conflicts;
mod cursor;
mod ids;
mod limits;
mod lower;
mod parse;
mod places;
#[doc(hidden)]
pub mod program;
mod report;
mod rust;
#[doc(hidden)]
mod syntax_tree;
mod token;
mod types;
pub mod variant_names;

pub use places::Places;
pub use token::with_stream;

use lrgen_core::{Diagnostic, Grammar};
use proc_macro2::TokenStream;
use program::Program;

/// All that a grammar's text says.
pub struct Lowered {
    /// The grammar, unless there is an error.
    pub grammar: Option<Grammar>,
    /// Errors or, if there are none, warnings; in source order. Those about the table are left to
    /// `lrgen_core::check`.
    pub diagnostics: Vec<Diagnostic>,
    /// Where the diagnostics, and the parts of the grammar, are.
    pub places: Places,
    /// The Rust side of the grammar; after an error, as much as could be read.
    pub program: Program,
    /// The notation as it was written.
    pub source: ast::Source,
}

/// Reads the tokens between the brackets of `lalr_grammar!`.
pub fn read(tokens: TokenStream) -> Lowered {
    let mut report = report::Report::default();
    let source = parse::source(tokens, &mut report);
    let resolved = lower::resolve(&source, &mut report);
    let (mut grammar, productions) =
        conflicts::expand_without_new_conflicts(&resolved, &mut report);
    let conflicts_are_real = !resolved.lacks_precedence() && !productions.has_helpers();
    let program = lower::program(resolved, productions, grammar.as_ref(), &mut report);
    if let Some(partial) = grammar.take_if(|_| report.has_errors())
        && conflicts_are_real
    {
        conflicts::report_certain(&partial, &mut report);
    }
    let (diagnostics, places) = report.finish(&source.settings);
    Lowered { grammar, diagnostics, places, program, source }
}
