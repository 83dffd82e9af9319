//! One small grammar for each way in which a parser generator has got its table wrong.

mod support;

use lrgen_core::classify::classify;
use lrgen_core::grammar::{First, Follow};
use lrgen_core::{Action, Algorithm, Code, Grammar, ParsingTable, StateId};

const AS_STRONG_AS_LR1: [Algorithm; 2] = [Algorithm::Lr1, Algorithm::Ielr];

struct Case {
    grammar: Grammar,
    table: ParsingTable,
    algorithm: Algorithm,
}

/// The grammar under each construction.
fn cases(text: &str) -> impl Iterator<Item = Case> {
    Algorithm::ALL.iter().map(move |&algorithm| {
        let grammar = support::grammar(text);
        Case { table: ParsingTable::build(&grammar, algorithm).unwrap(), grammar, algorithm }
    })
}

impl Case {
    fn state(&self, path: &str) -> StateId {
        support::state_after(&self.grammar, &self.table, path)
    }

    #[track_caller]
    fn assert_action(&self, path: &str, terminal: &str, expected: &str) {
        let terminal = support::terminal(&self.grammar, terminal);
        let found = match self.table.action(self.state(path), terminal) {
            Some(Action::Shift(_)) => "shift".to_owned(),
            Some(Action::Reduce(production)) => self.grammar.production_text(production),
            Some(other) => format!("{other:?}").to_lowercase(),
            None => "error".to_owned(),
        };
        assert_eq!(found, expected, "{:?}", self.algorithm);
    }

    /// The cells in conflict, and the shift/reduce and reduce/reduce counts.
    #[track_caller]
    fn assert_conflicts(&self, expected: [usize; 3]) {
        let counts = self.table.conflict_counts();
        let found = [self.table.conflicts().len(), counts.shift_reduce, counts.reduce_reduce];
        assert_eq!(found, expected, "{:?}", self.algorithm);
    }

    #[track_caller]
    fn assert_parse(&self, input: &str, expected: Option<bool>) {
        let terminals = support::terminals(&self.grammar, input);
        let found = support::accepts(&self.grammar, &self.table, &terminals);
        assert_eq!(found, expected, "{:?} on {input}", self.algorithm);
    }
}

fn classes(text: &str) -> Vec<String> {
    classify(&support::grammar(text)).unwrap().iter().map(ToString::to_string).collect()
}

#[test]
fn first_and_follow_see_through_nullable_symbols_and_cycles() {
    let grammar = support::grammar("S -> A B C | S s; A -> | B a; B -> | A b; C -> A c | ");
    let first = First::new(&grammar);
    let follow = Follow::new(&grammar, &first);
    let rows = grammar.nonterminals().map(|nonterminal| {
        let [starts, follows] = [first.of(nonterminal), follow.of(nonterminal)]
            .map(|set| set.iter().map(|t| grammar.name(t)).collect::<Vec<_>>().join(" "));
        assert!(first.is_nullable(nonterminal.into()));
        format!("{}: {starts} / {follows}", grammar.name(nonterminal))
    });
    let expected = [
        "S: s a b c / $end s",
        "A: a b / $end s a b c",
        "B: a b / $end s a b c",
        "C: a b c / $end s",
        "S': s a b c / $end",
    ];
    assert_eq!(rows.collect::<Vec<_>>(), expected);
}

#[test]
fn each_class_has_a_grammar_that_the_one_before_lacks() {
    assert_eq!(classes("S -> ( S ) | x"), ["SLR(1): yes", "LALR(1): yes", "LR(1): yes"]);
    assert_eq!(classes(support::G1), ["SLR(1): no (1 conflict)", "LALR(1): yes", "LR(1): yes"]);
    assert_eq!(
        classes("S -> get Key . | get Val ! | put Key ! | put Val .; Key -> id; Val -> id"),
        ["SLR(1): no (2 conflicts)", "LALR(1): no (2 conflicts)", "LR(1): yes"]
    );
    assert_eq!(
        classes("S -> Type , star | Var , plus; Type -> id; Var -> id"),
        ["SLR(1): no (1 conflict)", "LALR(1): no (1 conflict)", "LR(1): no (1 conflict)"]
    );
}

#[test]
fn lr1_conflicts_are_counted_in_the_canonical_table() {
    assert_eq!(classes("E -> E + E | ( E ) | x")[2], "LR(1): no (2 conflicts)");
}

#[test]
fn merging_under_precedence_loses_a_sentence_unless_the_state_is_split() {
    for case in cases("%left dot; S -> from Up dot | in Up stop; Up -> dot | dot dot") {
        case.assert_conflicts([0, 0, 0]);
        case.assert_parse("from dot dot", Some(true));
        case.assert_parse("in dot dot stop", Some(AS_STRONG_AS_LR1.contains(&case.algorithm)));
    }
}

#[test]
fn merging_under_nonassoc_loses_a_sentence_unless_the_state_is_split() {
    for case in cases("%nonassoc n; S -> l Num n | r Num; Num -> n | n n") {
        case.assert_action("l n", "n", "nonassoc");
        case.assert_parse("r n n", Some(AS_STRONG_AS_LR1.contains(&case.algorithm)));
    }
}

#[test]
fn ielr_splits_all_the_way_back_to_where_contexts_part_and_nowhere_else() {
    let text = "S -> l A 1 | l B 2 | r A 2 | r B 1 | l C 3 | r C 4; A -> x y z; B -> x y z; C -> c";
    let sizes: Vec<_> =
        cases(text).map(|case| (case.algorithm, case.table.states().len())).collect();
    let lalr = sizes[0].1;
    assert!(sizes.contains(&(Algorithm::Ielr, lalr + 3)), "{sizes:?}");
    assert!(sizes.contains(&(Algorithm::Lr1, lalr + 4)), "{sizes:?}");
}

#[test]
fn only_canonical_lr1_never_reduces_on_a_terminal_from_another_context() {
    for case in cases("S -> < Name > | Name stop; Name -> id | id dot id") {
        let expected = if case.algorithm == Algorithm::Lr1 { "error" } else { "Name -> id" };
        case.assert_action("< id", "stop", expected);
        case.assert_action("< id", "dot", "shift");
    }
}

#[test]
fn lookaheads_are_read_across_nullable_symbols() {
    let text = "S -> Fn Abi Safe ( | Var Ws Ws =; Fn -> id; Var -> id;
        Abi -> | c; Safe -> | unsafe; Ws -> Nil Nil; Nil -> ";
    for case in cases(text) {
        case.assert_conflicts([0, 0, 0]);
        for terminal in ["c", "unsafe", "("] {
            case.assert_action("id", terminal, "Fn -> id");
        }
        case.assert_action("id", "=", "Var -> id");
        case.assert_action("id", "$end", "error");
    }
}

#[test]
fn every_member_of_a_cycle_of_inclusions_gets_all_its_lookaheads() {
    for case in cases("S -> A 1 | x B 2 | y C 3; A -> a B | e; B -> b C | e; C -> c A | e") {
        for input in ["a b c a e 1", "x b c a b e 2", "y c a b c e 3"] {
            case.assert_parse(input, Some(true));
        }
    }
}

#[test]
fn an_empty_marker_in_mid_rule_makes_a_conflict() {
    for case in cases("S -> let Mark id | let id = id; Mark -> ") {
        case.assert_conflicts([1, 1, 0]);
        case.assert_action("let", "id", "shift");
    }
}

#[test]
fn accepting_conflicts_with_a_reduction_in_a_cycle() {
    for case in cases("S -> Same | x; Same -> S") {
        case.assert_conflicts([1, 1, 0]);
        case.assert_action("S", "$end", "accept");
    }
}

#[test]
fn a_list_of_nullable_elements_is_in_conflict() {
    for case in cases("List -> | List Maybe; Maybe -> | x") {
        case.assert_conflicts([2, 2, 0]);
        case.assert_parse("x x", Some(true));
    }
}

#[test]
fn precedence_can_hide_a_cycle_or_hidden_left_recursion() {
    let cycle = "%left end; S -> do A end; A -> B | x; B -> A %prec end";
    let hidden = "%left x; S -> Nil S y | x; Nil -> %prec x";
    for (text, input) in [(cycle, "do x end"), (hidden, "x")] {
        for case in cases(text) {
            case.assert_conflicts([0, 0, 0]);
            case.assert_parse(input, None);
        }
    }
}

#[test]
fn associativity_and_levels_settle_cells() {
    for case in cases("%left +; %right ^; E -> E + E | E ^ E | x") {
        case.assert_conflicts([0, 0, 0]);
        case.assert_action("E + E", "+", "E -> E + E");
        case.assert_action("E + E", "^", "shift");
        case.assert_action("E ^ E", "+", "E -> E ^ E");
        case.assert_action("E ^ E", "^", "shift");
    }
    cases("%precedence +; E -> E + E | x").for_each(|case| case.assert_conflicts([1, 1, 0]));
}

#[test]
fn a_production_marked_to_shift_gives_way() {
    for case in cases("S -> if S %shift | if S else S | x") {
        case.assert_conflicts([0, 0, 0]);
        case.assert_action("if if S", "else", "shift");
    }
}

#[test]
fn nonassoc_forbids_reducing_without_lookahead() {
    for case in cases("%nonassoc <; E -> E < E | x") {
        case.assert_action("E < E", "<", "nonassoc");
        assert_eq!(case.table.eager_reduction(case.state("E < E")), None);
        assert!(case.table.eager_reduction(case.state("x")).is_some());
    }
}

#[test]
fn a_last_terminal_without_precedence_leaves_the_conflict() {
    cases("%left is; E -> E is not E | x").for_each(|case| case.assert_conflicts([1, 1, 0]));
}

#[test]
fn a_cell_counts_one_conflict_for_each_action_after_the_first() {
    let reductions = "S -> A t | B t | C t; A -> x; B -> x; C -> x";
    for case in cases(reductions) {
        case.assert_conflicts([1, 0, 2]);
        case.assert_action("x", "t", "A -> x");
    }
    for case in cases(&format!("{reductions}; S -> x t")) {
        case.assert_conflicts([1, 1, 2]);
        case.assert_action("x", "t", "shift");
    }
}

#[test]
fn reductions_meet_the_shift_one_at_a_time_in_their_order() {
    let levels = "%left lo; %nonassoc t; %left hi; S -> A t 1 | B t 2 | x t 3";
    for (first, second, action, conflicts) in [
        ("hi", "lo", "A -> x", [1, 0, 1]),
        ("lo", "hi", "B -> x", [0, 0, 0]),
        ("lo", "lo", "shift", [0, 0, 0]),
        ("t", "hi", "nonassoc", [0, 0, 0]),
        ("hi", "t", "A -> x", [1, 0, 1]),
    ] {
        for case in cases(&format!("{levels}; A -> x %prec {first}; B -> x %prec {second}")) {
            case.assert_action("x", "t", action);
            case.assert_conflicts(conflicts);
        }
    }
}

#[test]
fn conflicts_in_a_stranded_state_do_not_count() {
    for case in cases("%left t; S -> Nil t | t A | t B; Nil -> %prec t; A -> x; B -> x") {
        assert!(!case.table.is_reachable(case.state("t x")));
        case.assert_conflicts([0, 0, 0]);
    }
}

#[test]
fn ielr_takes_no_conflict_from_a_stranded_lr1_state() {
    for case in cases("%left t; S -> Nil t | t A y | u A z; Nil -> %prec t; A -> x | x y") {
        let count = usize::from(!AS_STRONG_AS_LR1.contains(&case.algorithm));
        case.assert_conflicts([count, count, 0]);
    }
}

#[test]
fn useless_rules_bring_no_conflict_and_take_no_lookahead_away() {
    let text = "S -> Copy Loop | Word end; Loop -> end Loop; Copy -> x; Lost -> Word y; Word -> x";
    for case in cases(text) {
        assert_eq!(case.grammar.productions().len(), 3);
        case.assert_conflicts([0, 0, 0]);
        case.assert_action("x", "y", "error");
        case.assert_parse("x end", Some(true));
    }
}

#[test]
fn a_start_symbol_may_derive_only_the_empty_string_but_not_nothing() {
    cases("S -> A A; A -> ").for_each(|case| case.assert_parse("", Some(true)));
    let errors = support::builder("S -> S x").build().unwrap_err();
    assert_eq!(errors[0].code, Code::EmptyLanguage);
}

#[test]
fn the_recovery_terminal_is_a_lookahead_like_any_other() {
    for case in cases("S -> do Steps end; Steps -> | Steps x | Steps error") {
        case.assert_action("do", "error", "Steps -> %empty");
        case.assert_action("do Steps", "error", "shift");
        case.assert_action("do Steps error", "$end", "error");
    }
}

#[test]
fn a_rule_may_use_the_end_marker() {
    for case in cases("S -> Line $end | Line nl; Line -> x") {
        case.assert_conflicts([0, 0, 0]);
        case.assert_action("Line", "$end", "shift");
        case.assert_parse("x", Some(true));
    }
}
