//! Checks a derivation against the grammar, and replays it on the table.

use std::collections::BTreeSet;

use lrgen_core::explain::{Choice, Derivation, Witness};
use lrgen_core::{Action, Conflict, Grammar, ParsingTable, StateId, Symbol, TerminalId};

/// A bottom-up parser's move, and the number of leaves read before it.
type Move = (Choice, usize);

/// Checks that each node's children are its production's body, and lists the parser's moves.
fn walk(
    grammar: &Grammar,
    tree: &Derivation,
    index: usize,
    read: &mut usize,
    moves: &mut Vec<Move>,
) {
    let (node, start) = (&tree.nodes[index], *read);
    let children = tree.children(index);
    if let Some(id) = node.production {
        let production = grammar.production(id);
        assert_eq!(node.symbol, production.lhs.into());
        assert_eq!(
            children.iter().map(|&c| tree.nodes[c].symbol).collect::<Vec<_>>(),
            production.rhs
        );
        children.iter().for_each(|&child| walk(grammar, tree, child, read, moves));
        moves.push((Choice::Reduce(id), *read));
    } else {
        assert!(children.is_empty());
        moves.push((Choice::Shift, *read));
        *read += 1;
    }
    assert_eq!(node.leaves, start..*read);
}

/// The terminals that can begin a form that is followed by the end marker.
fn first(grammar: &Grammar, form: &[Symbol]) -> BTreeSet<TerminalId> {
    let mut sets = vec![BTreeSet::<Option<TerminalId>>::new(); grammar.nonterminals().len()];
    let of = |sets: &[BTreeSet<Option<TerminalId>>], symbols: &[Symbol]| {
        let mut set = BTreeSet::from([None]);
        for symbol in symbols {
            match symbol {
                _ if !set.remove(&None) => break,
                Symbol::Terminal(terminal) => set.extend([Some(*terminal)]),
                Symbol::Nonterminal(other) => set.extend(&sets[other.index()]),
            }
        }
        set
    };
    loop {
        let before = sets.clone();
        for production in grammar.productions().map(|id| grammar.production(id)) {
            sets[production.lhs.index()].extend(of(&before, &production.rhs));
        }
        if sets == before {
            return of(&sets, form).into_iter().map(|t| t.unwrap_or(TerminalId::END)).collect();
        }
    }
}

/// Whether the action is the cell's own, or one of those in conflict there.
fn allows(table: &ParsingTable, state: StateId, terminal: TerminalId, choice: Choice) -> bool {
    let conflict = table.conflicts().iter().find(|c| (c.state, c.terminal) == (state, terminal));
    match (choice, table.action(state, terminal)) {
        (Choice::Shift, action) => matches!(action, Some(Action::Shift(_) | Action::Accept)),
        (Choice::Reduce(id), action) => {
            action == Some(Action::Reduce(id))
                || conflict.is_some_and(|c| c.reductions.contains(&id))
        }
    }
}

/// With `anywhere`, the reading may take its action in another state than the conflict's.
pub fn check(
    grammar: &Grammar,
    table: &ParsingTable,
    conflict: &Conflict,
    reading: &Witness,
    anywhere: bool,
) {
    let (tree, mut moves) = (&reading.derivation, Vec::new());
    assert_eq!(tree.nodes[0].symbol, grammar.entries()[0].into());
    walk(grammar, tree, 0, &mut 0, &mut moves);
    let leaves = tree.leaves();
    moves.push((Choice::Shift, leaves.len()));
    assert_eq!(
        leaves.get(tree.dot).copied().unwrap_or(TerminalId::END.into()),
        conflict.terminal.into()
    );
    assert_eq!(moves[tree.dot], (reading.choice, tree.dot));
    if let Choice::Reduce(id) = reading.choice {
        assert_eq!(tree.nodes[tree.focus].production, Some(id));
    }

    let (mut stack, mut lookaheads) = (vec![StateId::new(0)], first(grammar, &leaves));
    for (index, (choice, read)) in moves.into_iter().enumerate() {
        let state = stack[stack.len() - 1];
        assert!(index != tree.dot || anywhere || state == conflict.state);
        let next = leaves.get(read).copied();
        if choice != Choice::Shift || !matches!(next, Some(Symbol::Nonterminal(_))) {
            lookaheads.retain(|&terminal| allows(table, state, terminal, choice));
            assert!(
                reading.blocked || !lookaheads.is_empty(),
                "precedence has removed move {index}"
            );
        }
        let symbol = match (choice, next) {
            (Choice::Shift, None) => return,
            (Choice::Shift, Some(symbol)) => {
                lookaheads = first(grammar, &leaves[read + 1..]);
                symbol
            }
            (Choice::Reduce(id), _) => {
                stack.truncate(stack.len() - grammar.production(id).rhs.len());
                grammar.production(id).lhs.into()
            }
        };
        stack.push(table.automaton().layout.target(stack[stack.len() - 1], symbol).unwrap());
    }
}
