//! Decides what each `%ahead` and `%behind` of each production stands for.
//!
//! Every symbol on the parser's stack has a start and an end. A production reaches from the start of
//! its first symbol to the end of its last, and an empty one lies at the start of the next token.
//! What is expanded in place to nothing is no symbol, so each mark comes down to one boundary.
//!
//! 1. `order` ranks the terms that are expanded in place.
//! 2. `boundaries` uses the ranks to find the boundary of each mark.
//! 3. `waiting` finds the empty productions whose place a mark can see.

mod boundaries;
mod order;
mod waiting;

use lrgen_core::grammar::Draft;

use super::expand::Productions;
use super::resolved::Resolved;
use super::terms::Term;
use crate::program::ProductionPositions;

/// By draft; empty for a grammar without marks.
pub fn plan(
    resolved: &Resolved<'_>,
    drafts: &[Draft],
    productions: &Productions,
) -> Vec<ProductionPositions> {
    let terms = &resolved.terms;
    if resolved.symbols.source.builds_tree()
        || !terms.list.iter().any(|info| matches!(info.term, Term::Position(_)))
    {
        return Vec::new();
    }
    let ranks = order::ranks(terms, &resolved.symbols.rules);
    let marks: Vec<_> =
        productions.values.iter().map(|value| boundaries::of(value, terms, &ranks)).collect();
    let places = waiting::empty_places(drafts, &marks, productions);
    marks
        .into_iter()
        .zip(places)
        .map(|(marks, empty)| ProductionPositions { marks, empty })
        .collect()
}
