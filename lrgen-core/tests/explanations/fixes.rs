//! Makes the edits of a fix in the text of a grammar, as a tool would, and builds the result from
//! scratch.

use std::collections::BTreeSet;

use lrgen_core::{
    Action, Algorithm, Anchor, Conflict, Edit, Fix, Grammar, ParsingTable, StateId, TerminalId,
};

use crate::kernel;
use crate::support::{self, edits};

/// The longest input on which the tables before and after a fix are compared.
pub const LENGTH: usize = 5;

pub fn kind(fix: &Fix) -> &'static str {
    match &fix.edits[0] {
        Edit::Declare { at: Anchor::Head, text } if text.starts_with("%algorithm") => "algorithm",
        Edit::RemoveRule { .. } => "inline",
        Edit::ReplaceAlternative { .. } => "recursion",
        _ if fix.text.contains("`%shift`") => "shift",
        _ if fix.text.contains("`%fork`") => "fork",
        _ if fix.text.contains("`%prec`") => "prec",
        _ => "line",
    }
}

/// Checks that a fix removes its conflict and adds none. Returns the grammar and the table after it.
pub fn check(
    text: &str,
    algorithm: Algorithm,
    before: &ParsingTable,
    conflict: &Conflict,
    fix: &Fix,
) -> (Grammar, ParsingTable) {
    let grammar = support::grammar(text);
    let (rewritten, chosen) = edits::apply(text, &fix.edits);
    let edited = support::grammar(&rewritten);
    let after = ParsingTable::build(&edited, chosen.unwrap_or(algorithm)).unwrap();
    if matches!(kind(fix), "inline" | "recursion") {
        assert!(after.conflicts().len() < before.conflicts().len(), "{rewritten}");
        return (edited, after);
    }

    let cell = |grammar: &Grammar, table: &ParsingTable, conflict: &Conflict| {
        // The copies of a state may differ in their actions, and only an algorithm changes those.
        let actions = chosen.is_none().then(|| (conflict.shift, conflict.reductions.clone()));
        (kernel(table, conflict.state), grammar.name(conflict.terminal).to_owned(), actions)
    };
    let old: Vec<_> =
        before.conflicts().iter().map(|other| cell(&grammar, before, other)).collect();
    let new: Vec<_> = after.conflicts().iter().map(|other| cell(&edited, &after, other)).collect();
    assert!(!new.contains(&cell(&grammar, before, conflict)), "not removed: {rewritten}");
    assert!(new.iter().all(|cell| old.contains(cell)), "added: {rewritten}");

    // IELR(1) numbers its states anew.
    let purpose = fix.text.split(',').next().unwrap();
    if algorithm != Algorithm::Ielr && (purpose.contains("shift") || purpose.contains("reduce")) {
        let terminal = support::terminal(&edited, grammar.name(conflict.terminal));
        let reduces = matches!(after.action(conflict.state, terminal).unwrap(), Action::Reduce(_));
        assert_eq!(reduces, purpose.contains("reduce"), "{rewritten}");
    }
    (edited, after)
}

/// The stacks with which a parser that takes every action of a conflict has shifted `next`, or
/// accepted. `None` if there are too many, as there are for a parser that could loop.
fn step(
    grammar: &Grammar,
    table: &ParsingTable,
    stacks: &BTreeSet<Vec<StateId>>,
    next: TerminalId,
) -> Option<BTreeSet<Vec<StateId>>> {
    let (mut seen, mut shifted) = (stacks.clone(), BTreeSet::new());
    let mut pending: Vec<_> = stacks.iter().cloned().collect();
    while let Some(stack) = pending.pop() {
        let state = stack[stack.len() - 1];
        let mut cells = table.conflicts().iter().chain(table.forks());
        let rivals = cells.find(|cell| (cell.state, cell.terminal) == (state, next));
        let reductions = rivals.iter().flat_map(|cell| &cell.reductions);
        for action in reductions.map(|&id| Action::Reduce(id)).chain(table.action(state, next)) {
            match action {
                Action::Shift(target) => _ = shifted.insert([&stack[..], &[target]].concat()),
                Action::Accept => _ = shifted.insert(stack.clone()),
                Action::Reduce(id) => {
                    let production = grammar.production(id);
                    let mut stack = stack[..stack.len() - production.rhs.len()].to_vec();
                    stack.push(table.goto(stack[stack.len() - 1], production.lhs).unwrap());
                    if seen.len() > 40 {
                        return None;
                    } else if seen.insert(stack.clone()) {
                        pending.push(stack);
                    }
                }
                _ => {}
            }
        }
    }
    Some(shifted)
}

/// Whether some choice of actions accepts the input, if that can be told.
pub fn can_accept(grammar: &Grammar, table: &ParsingTable, input: &[&str]) -> Option<bool> {
    let mut input =
        input.iter().map(|name| support::terminal(grammar, name)).chain([TerminalId::END]);
    let start = BTreeSet::from([vec![StateId::new(0)]]);
    Some(!input.try_fold(start, |stacks, next| step(grammar, table, &stacks, next))?.is_empty())
}

/// The input that a fix says that it loses.
pub fn shown_loss(fix: &Fix) -> Option<Vec<&str>> {
    let input = fix.text.split_once("which the rules allow:\n")?.1.lines().next()?;
    Some(input.split_whitespace().filter(|&word| word != "%empty").collect())
}

/// A short sentence that the table before a fix can accept and the one after cannot, by trying all.
pub fn any_loss(
    text: &str,
    sentences: &BTreeSet<Vec<TerminalId>>,
    before: &ParsingTable,
    after: &(Grammar, ParsingTable),
) -> Option<String> {
    let grammar = support::grammar(text);
    let mut inputs =
        sentences.iter().map(|s| s.iter().map(|&t| grammar.name(t)).collect::<Vec<_>>());
    inputs
        .find(|input| {
            can_accept(&after.0, &after.1, input) == Some(false)
                && can_accept(&grammar, before, input) == Some(true)
        })
        .map(|input| input.join(" "))
}
