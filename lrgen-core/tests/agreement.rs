//! The constructions against each other, on seeded random grammars. `LRGEN_ROUNDS` multiplies the
//! number of grammars.

mod support;

use std::collections::BTreeSet;

use fastrand::Rng;
use lrgen_core::classify::classify;
use lrgen_core::{Action, Algorithm, Grammar, ParsingTable, StateId, Symbol, TerminalId};

/// Several contexts around shared phrases: the shape in which merging states does harm.
fn contextual_text(rng: &mut Rng, precedence: bool) -> String {
    let mut text = String::new();
    let phrases = &["P", "Q", "R", "S"][..rng.usize(2..=4)];
    for before in &["x", "y", "z", "x y"][..rng.usize(2..=4)] {
        let mut afters = ["a", "b", "c", "", "A"];
        rng.shuffle(&mut afters);
        for (phrase, after) in phrases.iter().zip(afters).filter(|_| rng.u8(..5) > 0) {
            text += &format!("Top -> {before} {phrase} {after}; ");
        }
    }
    for phrase in ["P", "Q", "R"] {
        for _ in 0..rng.usize(1..=2) {
            let bodies = ["a", "b Q", "a b", "a a", "b S", "a P", "b R", "A", "S", ""];
            let bodies = &bodies[..rng.usize(1..=bodies.len())];
            text += &format!("{phrase} -> {}; ", rng.choice(bodies).unwrap());
        }
    }
    text + &support::random_text(rng, &["a", "b", "c"], precedence)
}

/// With `declarations`: precedence, `%shift`, a second entry point, and the end marker in rules.
fn grammars(
    seed: u64,
    count: usize,
    declarations: bool,
) -> impl Iterator<Item = (String, Grammar)> {
    let rounds = std::env::var("LRGEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let mut rng = Rng::with_seed(seed);
    let draw = move || {
        let mut text = match rng.u8(..8) {
            0 if declarations => support::random_text(&mut rng, &["a", "b", "$end"], true),
            0..4 => support::random_text(&mut rng, &["a", "b", "c"], declarations),
            _ => contextual_text(&mut rng, declarations),
        };
        if declarations && rng.u8(..4) == 0 {
            text = text.replacen("%prec a", "%shift", 2);
        }
        let mut builder = support::builder(&text);
        if declarations && rng.u8(..4) == 0 {
            builder.entry(builder.drafts[0].lhs);
            builder.entry(builder.drafts[builder.drafts.len() - 1].lhs);
            text += "(the last rule is an entry point too)";
        }
        Some((text, builder.build().ok()?.0))
    };
    std::iter::repeat_with(draw).flatten().take(count * rounds)
}

fn table(grammar: &Grammar, algorithm: Algorithm) -> ParsingTable {
    ParsingTable::build(grammar, algorithm).unwrap()
}

#[test]
fn the_four_ways_to_lalr_give_identical_tables() {
    let contents = |table: &ParsingTable| {
        let automaton = table.automaton();
        let rows = table.states().map(|state| {
            let lookaheads: Vec<_> = (automaton.reductions(state).iter())
                .map(|reduction| (reduction.production, table.set(reduction.lookaheads).0.to_vec()))
                .collect();
            let (kernel, targets) =
                (automaton.layout.kernel(state), automaton.layout.targets(state));
            (kernel.to_vec(), targets.to_vec(), lookaheads, table.actions(state))
        });
        (rows.collect::<Vec<_>>(), table.conflicts().to_vec())
    };
    for (text, grammar) in grammars(1, 600, true) {
        let expected = contents(&table(&grammar, Algorithm::Lalr));
        for algorithm in [Algorithm::LalrMerged, Algorithm::LalrYacc, Algorithm::LalrDeRemer] {
            assert_eq!(contents(&table(&grammar, algorithm)), expected, "{algorithm:?}: {text}");
        }
    }
}

#[test]
fn slr_is_within_lalr_and_lalr_is_within_lr1() {
    let mut seen = BTreeSet::new();
    for (text, grammar) in grammars(2, 1_000, false) {
        let holds = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1]
            .map(|algorithm| table(&grammar, algorithm).conflicts().is_empty());
        assert!(holds.is_sorted(), "{holds:?}: {text}");
        let classes: Vec<_> = classify(&grammar).unwrap().iter().map(|c| c.holds()).collect();
        assert_eq!(classes, holds, "{text}");
        seen.insert(holds);
    }
    assert_eq!(seen.len(), 4, "each inclusion must be seen to be strict: {seen:?}");
}

#[test]
fn every_table_without_conflicts_accepts_exactly_the_language() {
    let mut tested = 0;
    for (text, grammar) in support::random_grammars(3, 300, false) {
        let tables = [Algorithm::Slr, Algorithm::Lr1, Algorithm::Ielr].map(|a| table(&grammar, a));
        if !tables[1].conflicts().is_empty() {
            continue;
        }
        let language = support::recogniser::sentences(&support::builder(&text), 4);
        for table in tables.iter().filter(|table| table.conflicts().is_empty()) {
            tested += 1;
            for input in support::all_strings(&grammar, 4) {
                let accepted = support::accepts(&grammar, table, &input);
                assert_eq!(accepted, Some(language.contains(&input)), "{text} on {input:?}");
            }
        }
    }
    assert!(tested > 200, "only {tested} tables were free of conflicts");
}

/// Walks two tables in step. Wherever `canonical` acts, `merged` must do the same, and its
/// conflicts must be just the cells in which some of its canonical states has one.
fn acts_alike(grammar: &Grammar, canonical: &ParsingTable, merged: &ParsingTable) -> bool {
    let mut pending: Vec<_> =
        canonical.states().take(grammar.entries().len()).map(|s| (s, s)).collect();
    let mut seen = BTreeSet::new();
    let mut inherited: BTreeSet<(StateId, TerminalId)> = BTreeSet::new();
    while let Some((theirs, ours)) = pending.pop() {
        if !seen.insert((theirs, ours)) {
            continue;
        }
        for (terminal, action) in canonical.actions(theirs) {
            match (action, merged.action(ours, terminal)) {
                (Action::Shift(a), Some(Action::Shift(b))) => pending.push((a, b)),
                (_, found) if found == Some(action) => {}
                _ => return false,
            }
        }
        for (symbol, target) in canonical.transitions(theirs) {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                pending.push((target, merged.goto(ours, nonterminal).unwrap()));
            }
        }
        let conflicts = canonical.conflicts().iter().filter(|conflict| conflict.state == theirs);
        inherited.extend(conflicts.map(|conflict| (ours, conflict.terminal)));
    }
    merged.conflicts().iter().map(|conflict| (conflict.state, conflict.terminal)).eq(inherited)
}

#[test]
fn ielr_acts_as_canonical_lr1_does() {
    let mut split = 0;
    for (text, grammar) in grammars(4, 400, false).chain(grammars(5, 1_200, true)) {
        let [lalr, ielr, lr1] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|a| table(&grammar, a));
        assert!(acts_alike(&grammar, &lr1, &ielr), "{text}");
        let sizes = [&lalr, &ielr, &lr1].map(|table| table.states().len());
        assert!(sizes.is_sorted(), "{sizes:?}: {text}");
        if sizes[0] < sizes[1] {
            split += 1;
            let is_justified = !grammar.precedences().is_empty()
                || grammar.productions().any(|p| grammar.production(p).prefers_shift)
                || text.contains("$end")
                || !acts_alike(&grammar, &lr1, &lalr);
            assert!(is_justified, "LALR(1) would have done: {text}");
        }
    }
    assert!(split > 100, "only {split} grammars needed splitting");
}

#[test]
fn every_construction_numbers_its_states_breadth_first_in_the_order_of_items() {
    for (text, grammar) in grammars(6, 200, true) {
        for &algorithm in Algorithm::ALL {
            let layout = algorithm.automaton(&grammar).unwrap().layout;
            let mut next = grammar.entries().len();
            for state in layout.states() {
                let mut items = layout.kernel(state).to_vec();
                let mut symbols = Vec::new();
                for i in 0.. {
                    let Some(&item) = items.get(i) else { break };
                    let symbol = grammar.items().after_dot(item).filter(|y| !symbols.contains(y));
                    symbols.extend(symbol);
                    if let Some(Symbol::Nonterminal(nonterminal)) = symbol {
                        items.extend(grammar.items().closure_items(nonterminal));
                    }
                }
                assert!(
                    layout.transitions(state).map(|t| t.0).eq(symbols),
                    "{algorithm:?}: {text}"
                );
                for (symbol, target) in layout.transitions(state) {
                    assert!(target.index() <= next, "{algorithm:?}: {text}");
                    if target.index() == next {
                        let moving = |item: &&_| grammar.items().after_dot(**item) == Some(symbol);
                        let kernel: Vec<_> =
                            items.iter().filter(moving).map(|i| i.advanced()).collect();
                        assert_eq!(layout.kernel(target), kernel, "{algorithm:?}: {text}");
                        next += 1;
                    }
                }
            }
            assert_eq!(next, layout.states().len(), "{algorithm:?}: {text}");
        }
    }
}
