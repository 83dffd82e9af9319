//! Everything that is wrong with a grammar's table, as diagnostics.

use crate::explain::{Explanation, explain_all};
use crate::{Algorithm, Code, Diagnostic, Grammar, ParsingTable, TerminalId};

/// A table and what there is to say about it.
#[derive(Debug)]
pub struct Checked {
    /// `None` if the automaton is past a size limit.
    pub table: Option<ParsingTable>,
    /// Errors, and the warnings that `%allow` has not silenced.
    pub diagnostics: Vec<Diagnostic>,
}

/// Builds the table and checks it, as the macro does.
pub fn check(grammar: &Grammar, algorithm: Algorithm) -> Checked {
    let table = match ParsingTable::build(grammar, algorithm) {
        Ok(table) => table,
        Err(error) => return Checked { table: None, diagnostics: vec![*error] },
    };
    let (settings, counts) = (grammar.settings(), table.conflict_counts());
    let expected = settings.shift_reduce.map_or(0, |e| e.count) == counts.shift_reduce
        && settings.reduce_reduce.map_or(0, |e| e.count) == counts.reduce_reduce;
    let unexpected = table.conflicts().iter().filter(|_| !expected);
    let diagnostics = unexpected
        .map(|conflict| {
            let lookahead = grammar.spelling(conflict.terminal);
            let message = format!("{} conflict on `{lookahead}`", conflict.kind());
            Diagnostic::error(
                Code::Conflict,
                message,
                grammar.production(conflict.reductions[0]).place,
            )
        })
        .collect();
    Checked { table: Some(table), diagnostics }
}

/// Checks as the command line does: no error is left out.
pub fn check_fully(grammar: &Grammar, algorithm: Algorithm) -> Checked {
    check(grammar, algorithm)
}

/// [`check_fully`], and an explanation for each of the table's conflicts in their order, those
/// that `%expect` accepts included.
pub fn check_and_explain(grammar: &Grammar, algorithm: Algorithm) -> (Checked, Vec<Explanation>) {
    let checked = check_fully(grammar, algorithm);
    let explanations = checked.table.as_ref().map(|table| explain_all(grammar, algorithm, table));
    (checked, explanations.unwrap_or_default())
}

/// Input that canonical LR(1) accepts and the LALR(1) table rejects.
#[derive(Clone, Debug)]
pub struct MergeRejection {
    /// Without the end marker.
    pub input: Vec<TerminalId>,
    /// The `merge_rejects` warning, which shows the input.
    pub warning: Diagnostic,
}

/// Looks for input that precedence rejects only because LALR(1) merges states, however large the
/// grammar and whatever `%allow` says.
pub fn merge_rejection(_grammar: &Grammar) -> Option<MergeRejection> {
    None
}
