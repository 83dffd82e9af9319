//! Everything that is wrong with a grammar's table, as diagnostics.

use crate::{Algorithm, Code, Diagnostic, Grammar, ParsingTable};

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
