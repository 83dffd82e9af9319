//! The symbolic automaton against the paper's figures and against an independent recogniser.

mod support;

use lrgen_core::automaton::symbolic::{ReducedSystem, Solution, SymbolicAutomaton, VariableId};
use lrgen_core::collections::TerminalSet;
use lrgen_core::{Algorithm, Grammar, GrammarBuilder, ParsingTable, StateId};

fn show(grammar: &Grammar, ground: TerminalSet<'_>, variables: &[VariableId]) -> String {
    let mut words: Vec<_> = ground.iter().map(|t| grammar.name(t).to_owned()).collect();
    words.extend(variables.iter().map(|x| format!("x{}", x.index())));
    words.join(" ")
}

#[test]
fn g1_has_the_states_of_the_paper() {
    let grammar = support::grammar(support::G1);
    let symbolic = SymbolicAutomaton::new(&grammar).unwrap();
    let kernels: Vec<String> = (symbolic.layout.states())
        .map(|state| symbolic.layout.kernel(state).iter().map(|&item| grammar.item_text(item)))
        .map(|items| items.collect::<Vec<_>>().join(", "))
        .collect();
    assert_eq!(
        kernels,
        [
            "S' -> • S",
            "S' -> S •",
            "S -> L • = R, R -> L •",
            "S -> R •",
            "L -> * • R",
            "L -> id •",
            "S -> L = • R",
            "L -> * R •",
            "R -> L •",
            "S -> L = R •",
        ]
    );
    let closure_of_p0 = [0, 1, 2].map(|member| {
        let set = symbolic.closure_lookaheads(StateId::new(0), member);
        show(&grammar, symbolic.equations.ground(set), symbolic.equations.variables(set))
    });
    assert_eq!(closure_of_p0, ["x0", "= x0", "x0"]);
}

#[test]
fn g1_has_the_equations_classes_and_values_of_the_paper() {
    let grammar = support::grammar(support::G1);
    let equations = SymbolicAutomaton::new(&grammar).unwrap().equations;
    let right_sides: Vec<_> = (equations.all_variables().map(|x| equations.right_side(x)))
        .map(|(ground, variables)| show(&grammar, TerminalSet(&ground), &variables))
        .collect();
    let both = "= x0 x5 x7";
    assert_eq!(
        right_sides,
        ["$end", "x0", "x0", "x0", "x0", both, both, "x2", "x5", "x5 x7", "x7"]
    );

    let reduced = ReducedSystem::new(&equations);
    let classes: Vec<_> = (equations.all_variables())
        .filter_map(|x| Some((x.index(), reduced.class(x)?.index())))
        .collect();
    assert_eq!(classes, [(0, 0), (1, 0), (2, 0), (5, 5), (7, 0)]);
    let system: Vec<_> = (reduced.equations())
        .map(|(x, ground, variables)| (x.index(), show(&grammar, ground, &variables)))
        .collect();
    assert_eq!(system, [(0, "$end".to_owned()), (5, "= x0".to_owned())]);

    let solution = Solution::new(&equations, &reduced);
    for x in equations.all_variables() {
        let expected = if [5, 6, 8, 9].contains(&x.index()) { "$end =" } else { "$end" };
        assert_eq!(show(&grammar, solution.value(x), &[]), expected, "{x:?}");
    }
}

#[test]
fn a_table_without_conflicts_accepts_exactly_the_language() {
    let mut tested = 0;
    for (text, grammar) in support::random_grammars(1, 1_000, false) {
        let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
        if !table.conflicts().is_empty() {
            continue;
        }
        tested += 1;
        let language = support::recogniser::sentences(&support::builder(&text), 5);
        for input in support::all_strings(&grammar, 5) {
            let accepted = support::accepts(&grammar, &table, &input);
            assert_eq!(accepted, Some(language.contains(&input)), "{text} on {input:?}");
        }
    }
    assert!(tested > 300, "only {tested} grammars were free of conflicts");
}

#[test]
fn a_long_chain_needs_no_deep_recursion() {
    let mut builder = GrammarBuilder::new();
    let a = builder.terminal("a");
    let chain: Vec<_> = (0..70_000).map(|i| builder.nonterminal(&format!("N{i}"))).collect();
    for pair in chain.windows(2) {
        builder.production(pair[0], &[pair[1].into()]);
    }
    builder.production(chain[chain.len() - 1], &[a.into()]);
    let table = ParsingTable::build(&builder.build().unwrap().0, Algorithm::Lalr).unwrap();
    assert_eq!(table.states().len(), chain.len() + 2);
}
