//! Precedence that settles nothing, and productions that are never reduced.

use crate::text::{self, lookahead};
use crate::{
    Action, Code, Diagnostic, Grammar, ParsingTable, PrecedenceId, ProductionId, StateId, Symbol,
};

/// A warning for each name in a precedence line that settles no conflict.
pub(super) fn precedence_warnings(grammar: &Grammar, table: &ParsingTable) -> Vec<Diagnostic> {
    // A terminal that nothing uses has a warning of its own, or its useless rule has.
    let mut is_reported = vec![false; grammar.precedences.len()];
    for terminal in &grammar.terminals[1..] {
        if let (Some(name), None) = (terminal.precedence, terminal.fallback) {
            is_reported[name.index()] = true;
        }
    }
    for production in &grammar.productions {
        if let Some(name) = production.precedence {
            is_reported[name.index()] = false;
        }
        for &symbol in &production.rhs {
            if let Symbol::Terminal(terminal) = symbol
                && let Some(name) = grammar.terminal(terminal).precedence
            {
                is_reported[name.index()] = false;
            }
        }
    }
    let mut warnings = Vec::new();
    for (index, name) in grammar.precedences.iter().enumerate() {
        if !is_reported[index] && !table.uses_precedence(PrecedenceId::new(index)) {
            let message = format!("the precedence of `{}` settles no conflict", name.spelling);
            warnings.push(Diagnostic::warning(Code::UnusedPrecedence, message, name.place));
        }
    }
    warnings
}

/// A warning for each alternative that has a production which is never reduced.
pub(super) fn production_warnings(grammar: &Grammar, table: &ParsingTable) -> Vec<Diagnostic> {
    let unreduced = table.never_reduced(grammar);
    if unreduced.is_empty() {
        return Vec::new();
    }
    // For each production, the first state in use that could reduce it.
    let mut defeats = vec![None; grammar.productions.len()];
    for state in table.states() {
        for reduction in table.automaton().reductions(state) {
            if table.is_reachable(state) {
                defeats[reduction.production.index()].get_or_insert(state);
            }
        }
    }
    let mut warnings = Vec::new();
    for id in text::one_per_alternative(grammar, &unreduced) {
        let message = format!("`{}` is never reduced", text::production(grammar, id));
        let reason = defeats[id.index()].and_then(|state| defeat(grammar, table, state, id));
        let reason = reason
            .as_deref()
            .unwrap_or("precedence takes away a step that the parser needs to reach its end");
        let warning =
            Diagnostic::warning(Code::NeverReduced, message, grammar.production(id).place);
        warnings.push(warning.with_note(format!("{reason}, so no input is ever read this way")));
    }
    warnings
}

/// What the parser does in a state where it could reduce the production.
fn defeat(
    grammar: &Grammar,
    table: &ParsingTable,
    state: StateId,
    id: ProductionId,
) -> Option<String> {
    let reduction = table.automaton().reductions(state).iter().find(|r| r.production == id)?;
    let terminal = table.set(reduction.lookaheads).iter().next()?;
    let instead = match table.action(state, terminal)? {
        Action::Shift(_) => "reads on".to_owned(),
        Action::Reduce(other) => format!("reduces `{}`", text::production(grammar, other)),
        Action::Accept => "accepts".to_owned(),
        Action::Nonassoc => "reports a syntax error".to_owned(),
    };
    let next = lookahead(grammar, terminal);
    Some(format!(
        "it loses every conflict that it is in (before {next}, the parser {instead} instead)"
    ))
}
