//! A grammar's `%lexer`, without the Rust in it.

use lrgen_core::Diagnostic;
use lrgen_lexer::{Description, Lexer};
use lrgen_syntax::program::{Input, Program};

/// The tables of a `%lexer`, and what its entries declare.
#[derive(Debug)]
pub struct LoadedLexer {
    /// The tables, which the scanner of `lrgen-runtime` runs.
    pub lexer: Lexer,
    /// The entries, modes and layout.
    pub description: Description,
    /// For each entry, whether Rust makes a value of its text, and so may refuse a text that the
    /// pattern matches.
    pub converts: Vec<bool>,
}

impl LoadedLexer {
    /// Builds a lexer that has no Rust in it. Its errors and warnings are added to `diagnostics`.
    pub(crate) fn build(
        description: Description,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let built = lrgen_lexer::build(&description);
        diagnostics.extend(built.diagnostics);
        Some(Self {
            lexer: built.lexer?,
            converts: vec![false; description.entries.len()],
            description,
        })
    }

    /// Returns `None` if the grammar has no `%lexer`, or one with an error.
    pub(crate) fn new(program: Program) -> Option<Self> {
        let Input::Lexer(own) = program.input else { return None };
        let converts = own.description.entries.iter().zip(&own.code).map(|(entry, code)| {
            let is_typed =
                entry.terminal.is_some_and(|t| program.terminals[t.index()].ty != own.text);
            is_typed || code.value.is_some()
        });
        let converts = converts.collect();
        Some(Self { lexer: own.lexer?, description: own.description, converts })
    }
}
