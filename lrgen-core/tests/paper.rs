//! The paper's figures for G1 under SLR(1) and LR(1). `symbolic.rs` has those for LALR(1).

mod support;

use lrgen_core::{Action, Algorithm, Grammar, ParsingTable, StateId};

fn g1(algorithm: Algorithm) -> (Grammar, ParsingTable) {
    let grammar = support::grammar(support::G1);
    let table = ParsingTable::build(&grammar, algorithm).unwrap();
    (grammar, table)
}

/// The final states, each with its reducing item and that item's lookaheads.
fn final_states(grammar: &Grammar, table: &ParsingTable) -> Vec<String> {
    let mut lines = Vec::new();
    for state in table.states() {
        for reduction in table.automaton().reductions(state) {
            let names: Vec<_> =
                table.set(reduction.lookaheads).iter().map(|t| grammar.name(t)).collect();
            let production = grammar.production_text(reduction.production);
            lines.push(format!("P{}: {production}, {}", state.index(), names.join(" ")));
        }
    }
    lines
}

#[test]
fn the_lr0_automaton_has_six_final_states_with_follow_sets() {
    let (grammar, table) = g1(Algorithm::Slr);
    assert_eq!(table.states().len(), 10);
    assert!(table.accepts(StateId::new(1)));
    assert_eq!(
        final_states(&grammar, &table),
        [
            "P2: R -> L, $end =",
            "P3: S -> R, $end",
            "P5: L -> id, $end =",
            "P7: L -> * R, $end =",
            "P8: R -> L, $end =",
            "P9: S -> L = R, $end",
        ]
    );
}

#[test]
fn slr_has_one_conflict_in_state_2_on_the_equals_sign() {
    let (grammar, table) = g1(Algorithm::Slr);
    let [conflict] = table.conflicts() else { panic!("{:?}", table.conflicts()) };
    assert_eq!((conflict.state.index(), grammar.name(conflict.terminal)), (2, "="));
    assert_eq!(conflict.kind(), "shift/reduce");
    assert_eq!(grammar.production_text(conflict.reductions[0]), "R -> L");
    let action = table.action(conflict.state, conflict.terminal);
    assert_eq!(action, Some(Action::Shift(StateId::new(6))));
}

#[test]
fn the_lr1_automaton_has_the_14_states_of_the_paper() {
    let (grammar, table) = g1(Algorithm::Lr1);
    assert_eq!(table.states().len(), 14);
    assert!(table.accepts(StateId::new(1)) && table.conflicts().is_empty());
    assert_eq!(
        final_states(&grammar, &table),
        [
            "P2: R -> L, $end",
            "P3: S -> R, $end",
            "P5: L -> id, $end =",
            "P7: L -> * R, $end =",
            "P8: R -> L, $end =",
            "P9: S -> L = R, $end",
            "P10: R -> L, $end",
            "P12: L -> id, $end",
            "P13: L -> * R, $end",
        ]
    );
    for (path, state) in [("*", 4), ("* *", 4), ("L =", 6), ("L = *", 11), ("L = * *", 11)] {
        assert_eq!(support::state_after(&grammar, &table, path).index(), state, "{path}");
    }
}
