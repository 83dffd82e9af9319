//! Everything that is wrong with a grammar's table, as diagnostics.
//!
//! Conflicts come first. Only a table whose conflicts are all settled or expected is searched for
//! the faults that settling can hide: endless reduction, productions that are never reduced, and
//! input that merged states reject.

mod endless;
mod expectation;
mod merging;
mod unused;

pub use crate::search::loops::{Top, endless_tops};
#[cfg(feature = "tools")]
pub use merging::{MergeRejection, merge_rejection};

use crate::explain::{Explainer, Explanation, HANDFUL, ambiguous_forks};
use crate::search::tables::Tables;
use crate::text::count;
use crate::{Algorithm, Code, Diagnostic, Grammar, ParsingTable};
use expectation::Excess;

/// A table and what there is to say about it.
#[derive(Debug)]
pub struct Checked {
    /// The table, unless the automaton is past a size limit.
    pub table: Option<ParsingTable>,
    /// Errors, and the warnings that `%allow` has not silenced.
    pub diagnostics: Vec<Diagnostic>,
}

/// Builds the table and checks it, as the macro does: past a handful of conflict errors, one more
/// says how many remain.
pub fn check(grammar: &Grammar, algorithm: Algorithm) -> Checked {
    run(grammar, algorithm, HANDFUL, false).0
}

/// Checks as the command line does: no error is left out.
#[cfg(feature = "tools")]
pub fn check_fully(grammar: &Grammar, algorithm: Algorithm) -> Checked {
    run(grammar, algorithm, usize::MAX, false).0
}

/// Checks as [`check_fully`] does, and explains each of the table's conflicts in their order, those
/// that `%expect` accepts included.
#[cfg(feature = "tools")]
pub fn check_and_explain(grammar: &Grammar, algorithm: Algorithm) -> (Checked, Vec<Explanation>) {
    run(grammar, algorithm, usize::MAX, true)
}

fn run(
    grammar: &Grammar,
    algorithm: Algorithm,
    limit: usize,
    explains_all: bool,
) -> (Checked, Vec<Explanation>) {
    let table = match ParsingTable::build(grammar, algorithm) {
        Ok(table) => table,
        Err(error) => return (Checked { table: None, diagnostics: vec![*error] }, Vec::new()),
    };
    let tables = Tables::new(grammar, algorithm, &table);
    let excess = Excess::new(grammar, &table);
    let mut diagnostics = Vec::new();
    let mut explanations = Vec::new();
    if table.conflicts().iter().any(|conflict| explains_all || excess.covers(conflict)) {
        let mut explainer = Explainer::new(&tables);
        let left_out;
        (diagnostics, left_out) = explainer.errors(&|conflict| excess.covers(conflict), limit);
        if left_out > 0 {
            diagnostics.push(remainder(grammar, left_out));
        }
        if explains_all {
            explanations = explainer.explain_all();
        }
    }
    diagnostics.extend(expectation::errors(grammar, &table));
    if diagnostics.is_empty() {
        diagnostics = hidden_faults(&tables);
    }
    (Checked { table: Some(table), diagnostics }, explanations)
}

fn remainder(grammar: &Grammar, left_out: usize) -> Diagnostic {
    let verb = if left_out == 1 { "is" } else { "are" };
    let message = format!("{} {verb} not shown", count(left_out, "more conflict error"));
    Diagnostic::error(Code::Conflict, message, grammar.place())
        .with_help("`lrgen check FILE` lists them all, where FILE is this source file")
}

fn hidden_faults(tables: &Tables<'_>) -> Vec<Diagnostic> {
    let Tables { grammar, table, .. } = *tables;
    if let Some(error) =
        endless::cycle_with_forks(grammar, table).or_else(|| endless::error(grammar, table))
    {
        return vec![error];
    }
    let mut warnings = Vec::new();
    if !table.forks().is_empty() && grammar.settings.warns(Code::AmbiguousFork) {
        warnings = ambiguous_forks(tables);
    }
    if grammar.settings.warns(Code::UnusedPrecedence) {
        warnings.extend(unused::precedence_warnings(grammar, table));
    }
    if grammar.settings.warns(Code::NeverReduced) {
        warnings.extend(unused::production_warnings(grammar, table));
    }
    if grammar.settings.warns(Code::MergeRejects) {
        warnings.extend(merging::within_budget(tables).map(|rejection| rejection.warning));
    }
    warnings
}
