//! Options that become helper nonterminals must not change what a grammar means.

use fastrand::Rng;
use lrgen_core::{Algorithm, Grammar, ParsingTable};

use crate::{full, grammar, read};

fn has_conflicts(grammar: &Grammar) -> bool {
    !ParsingTable::build(grammar, Algorithm::Lr1).unwrap().conflicts().is_empty()
}

#[test]
fn an_option_after_the_operator_takes_its_precedence_however_many_there_are() {
    for count in 1..=8 {
        let options: String =
            "abcdefgh".chars().take(count).map(|c| format!(" \"{c}\"?")).collect();
        for options in [options.clone(), format!("({options} n)?")] {
            let text = full(&format!("%left \"+\"; E -> E \"+\" {options} \"(\"? E | \">\";"));
            assert!(has_conflicts(&grammar(&text)), "{text}");
        }
    }
}

#[test]
fn options_whose_precedence_is_never_needed_stay_few_productions() {
    let options = r#""a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? ","? "("? ")"? ">"? ">>"?"#;
    let grammar = grammar(&full(&format!("%left \"+\"; S -> \"+\" {options};")));
    assert_eq!(grammar.productions().len(), 2 + 2 * 13);
}

/// The oracle writes each option as an inline rule, which is always expanded in place.
#[test]
fn helpers_neither_add_nor_hide_conflicts() {
    let symbols =
        ["\"a\"", "\"b\"", "\"c\"", "\"d\"", "\"e\"", "\"f\"", "\"g\"", "\"h\"", "A", "B"];
    let (mut rng, mut clean) = (Rng::with_seed(3), 0);
    for _ in 0..40 {
        let mut options = symbols;
        rng.shuffle(&mut options);
        let mut fixed: Vec<_> =
            (0..7).map(|_| ["", "", "", "\"+\"", "\"+\"", "\",\""][rng.usize(..6)]).collect();
        fixed[rng.usize(..2)] = "\"+\"";
        let [with_helpers, in_place] = [["(", ")?"], ["Maybe<", ">"]].map(|[open, close]| {
            let part = |i: usize| format!("{} {open}{}{close} ", fixed[i], options[i]);
            let body: String = (0..6).map(part).collect();
            let rules = format!(
                "%allow unused_rule; %left \"+\"; %algorithm lr1; E -> E {body} {} E | n; \
                 A -> \"(\"; B -> \")\"; #[inline] Maybe<X> -> %empty | X;",
                fixed[6]
            );
            has_conflicts(&read(&full(&rules)).grammar.unwrap())
        });
        assert_eq!(with_helpers, in_place, "{options:?} with {fixed:?}");
        clean += usize::from(!in_place);
    }
    assert!((3..37).contains(&clean), "{clean}");
}
