//! Precedence that settles nothing, and productions that are never reduced.

use crate::collections::FastMap;
use crate::text::{self, lookahead};
use crate::{
    Action, Code, Diagnostic, Grammar, ParsingTable, PrecedenceId, ProductionId, StateId, Symbol,
};

pub(super) fn precedence_warnings(grammar: &Grammar, table: &ParsingTable) -> Vec<Diagnostic> {
    let names = (0..grammar.precedences.len()).map(PrecedenceId::new);
    let mut unused: Vec<PrecedenceId> =
        names.filter(|&name| !table.uses_precedence(name)).collect();
    if unused.is_empty() {
        return Vec::new();
    }
    // A terminal that nothing uses has a warning of its own, or its useless rule has.
    let mut is_reported = vec![false; grammar.precedences.len()];
    let unmentioned =
        grammar.terminals.iter().skip(1).filter(|terminal| terminal.fallback.is_none());
    for name in unmentioned.filter_map(|terminal| terminal.precedence) {
        is_reported[name.index()] = true;
    }
    let mut mention = |name: Option<PrecedenceId>| {
        if let Some(name) = name {
            is_reported[name.index()] = false;
        }
    };
    grammar.productions.iter().for_each(|production| mention(production.precedence));
    for symbol in grammar.items().all_after_dot() {
        if let Some(Symbol::Terminal(terminal)) = *symbol {
            mention(grammar.terminal(terminal).precedence);
        }
    }
    unused.retain(|name| !is_reported[name.index()]);
    let warning = |name| {
        let name = grammar.precedence(name);
        let message = format!("the precedence of `{}` settles no conflict", name.spelling);
        Diagnostic::warning(Code::UnusedPrecedence, message, name.place)
    };
    unused.into_iter().map(warning).collect()
}

/// One warning for each alternative.
pub(super) fn production_warnings(grammar: &Grammar, table: &ParsingTable) -> Vec<Diagnostic> {
    let unreduced = table.never_reduced(grammar);
    if unreduced.is_empty() {
        return Vec::new();
    }
    let mut defeats: FastMap<ProductionId, StateId> = FastMap::default();
    for state in table.states().filter(|&state| table.is_reachable(state)) {
        for reduction in table.automaton().reductions(state) {
            defeats.get_or_insert_with(reduction.production, || state);
        }
    }
    let warning = |id: ProductionId| {
        let message = format!("`{}` is never reduced", text::production(grammar, id));
        let reason = defeats.get(&id).and_then(|&state| defeat(grammar, table, state, id));
        let reason = reason.unwrap_or_else(|| {
            "precedence takes away a step that the parser needs to reach its end".to_owned()
        });
        Diagnostic::warning(Code::NeverReduced, message, grammar.production(id).place)
            .with_note(format!("{reason}, so no input is ever read this way"))
    };
    let unreduced = text::one_per_alternative(grammar, &unreduced);
    unreduced.into_iter().map(warning).collect()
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
