//! Reads lrgen's notation, for the macro and the command line alike. It is internal to lrgen and
//! may change in any release.
//!
//! [`read`] runs the stages in this order:
//!
//! 1. `parts` puts the statements of all parts together, as the [`Environment`] gives them.
//! 2. `parse` turns tokens into an [`ast::Source`]. It always yields one, whatever the mistakes.
//!    `rust` tells it where the Rust types, patterns and expressions in a grammar end.
//! 3. `lower` resolves names and types, and expands EBNF, templates and inline rules into plain
//!    productions. It lists its own passes.
//! 4. `conflicts` repeats that expansion where it has added a conflict. It is the only module here
//!    that builds parsing tables.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod ast;
mod conflicts;
mod cursor;
mod environment;
mod habits;
mod ids;
mod limits;
mod lower;
mod parse;
mod parts;
mod places;
#[doc(hidden)]
mod positions;
#[doc(hidden)]
pub mod program;
mod report;
mod rust;
#[doc(hidden)]
pub mod source_map;
#[doc(hidden)]
mod syntax_tree;
mod token;
mod types;
pub mod variant_names;

pub use environment::{Environment, Part};
pub use parts::{PartDefinition, part_definitions};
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

/// A grammar that has been parsed, and has asked its environment all that it will.
pub struct Parsed {
    source: ast::Source,
    report: report::Report,
    origins: parts::Origins,
}

/// Reads the tokens between the brackets of `lalr_grammar!`, which has no `%include` or `#[cfg]`.
pub fn read(tokens: TokenStream) -> Lowered {
    read_with(tokens, &mut environment::Alone)
}

/// Reads the tokens between the brackets of `lalr_grammar!`.
pub fn read_with(tokens: TokenStream, environment: &mut dyn Environment) -> Lowered {
    lower(parse(tokens, environment))
}

/// The first half of [`read_with`].
pub fn parse(tokens: TokenStream, environment: &mut dyn Environment) -> Parsed {
    let mut report = report::Report::default();
    let statements = parts::statements(tokens, environment, &mut report);
    let mut source = parse::source(statements.tokens, environment, &mut report);
    source.lost_terminals |= !statements.is_complete;
    Parsed { source, report, origins: statements.origins }
}

/// The second half of [`read_with`].
pub fn lower(Parsed { source, mut report, .. }: Parsed) -> Lowered {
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

/// Reads the tokens between the brackets of `lalr_grammar!` as far as an editor needs them.
pub fn source_map(tokens: TokenStream, environment: &mut dyn Environment) -> source_map::SourceMap {
    let mut all_enabled = source_map::AllEnabled::new(environment);
    let all = parse(tokens.clone(), &mut all_enabled);
    let all = all_enabled.differs.then_some(lower::ParsedText {
        source: &all.source,
        places: &all.report.places,
        origins: &all.origins,
    });
    let statements = parts::statements(tokens.clone(), environment, &mut report::Report::default());
    let Parsed { source, mut report, origins } = parse(tokens, environment);
    let resolved = lower::resolve(&source, &mut report);
    let parsed = lower::ParsedText { source: &source, places: &report.places, origins: &origins };
    lower::source_map(resolved, parsed, all, &statements.tokens)
}
