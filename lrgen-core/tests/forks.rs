//! Forks in the table, and the diagnostics about them.

mod support;

use lrgen_core::check::check;
use lrgen_core::grammar::Expectation;
use lrgen_core::{Algorithm, Code, Diagnostic, ParsingTable, Place};
use support::{builder, grammar, random_grammars, state_after, terminal};

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    check(&grammar(text), Algorithm::Lalr).diagnostics
}

fn codes(text: &str) -> Vec<Code> {
    diagnostics(text).iter().map(Diagnostic::code).collect()
}

#[test]
fn a_cell_forks_if_all_its_reductions_do() {
    let text = "S -> A : a | B : b | n : c; A -> n %fork; B -> n %fork";
    let grammar = grammar(text);
    let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
    let fork = table.fork(state_after(&grammar, &table, "n"), terminal(&grammar, ":")).unwrap();
    assert_eq!((fork.shift, fork.reductions.len()), (true, 2));
    assert_eq!((table.forks().len(), table.conflicts().len()), (1, 0));
    assert_eq!(codes(text), []);
    assert_eq!(codes("S -> A : a | B : b; A -> n %fork; B -> n"), [Code::Conflict]);
}

#[test]
fn a_state_with_a_fork_looks_ahead() {
    let grammar = grammar("%fork; S -> A : a | B : b; A -> n; B -> n");
    let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
    assert_eq!(table.eager_reduction(state_after(&grammar, &table, "n")), None);
}

#[test]
fn the_declaration_makes_a_fork_of_every_conflict() {
    for (text, grammar) in random_grammars(5, 100, true) {
        let plain = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
        let forking = support::grammar(&format!("%fork; {text}"));
        let table = ParsingTable::build(&forking, Algorithm::Lalr).unwrap();
        assert_eq!((table.forks(), table.conflicts()), (plain.conflicts(), &[][..]), "{text}");
        assert_eq!(table.conflict_counts(), plain.conflict_counts(), "{text}");
        let found = check(&forking, Algorithm::Lalr).diagnostics;
        assert!(found.iter().all(|diagnostic| diagnostic.code != Code::Conflict), "{text}");
    }
}

#[test]
fn expect_counts_forks_only_under_the_declaration() {
    let codes = |text, count| {
        let mut builder = builder(text);
        builder.settings.reduce_reduce = Some(Expectation { count, place: Place::new(0) });
        let found = check(&builder.build().unwrap().0, Algorithm::Lalr).diagnostics;
        found.iter().map(Diagnostic::code).collect::<Vec<_>>()
    };
    let declared = "%fork; S -> A : a | B : b; A -> n; B -> n";
    assert_eq!((codes(declared, 1), codes(declared, 0)), (vec![], vec![Code::Expectation]));
    assert_eq!(codes("S -> A : a | B : b; A -> n %fork; B -> n %fork", 0), []);
}

#[test]
fn a_cycle_is_refused_but_hidden_left_recursion_is_not() {
    for cyclic in ["%fork; S -> T | n; T -> S", "%fork; S -> E S E | n; E -> | e"] {
        let [error] = &diagnostics(cyclic)[..] else { panic!("{cyclic}") };
        assert!(error.is_error() && error.message.contains("derives itself"), "{error}");
    }
    assert_eq!(codes("%fork; S -> A S b | B x; A -> ; B -> "), []);
}

#[test]
fn an_ambiguous_fork_warns_unless_a_preference_decides() {
    let text = |first, second| {
        format!("S -> T * n {first} | E {second}; T -> n %fork; E -> n %fork | E * n")
    };
    assert_eq!(codes(&text("%prefer 2", "%prefer 1")), []);
    for undecided in [text("", ""), text("%prefer 2", ""), text("%prefer 1", "%prefer 1")] {
        let [warning] = &diagnostics(&undecided)[..] else { panic!("{undecided}") };
        assert_eq!((warning.code, warning.is_error()), (Code::AmbiguousFork, false));
        assert!(warning.notes[0].contains("one input can be read in two ways"), "{warning}");
        assert!(warning.help[0].ends_with("S -> T * n\n  S -> E"), "{warning}");
    }
    let [warning] = &diagnostics("E -> E + E %fork %prefer 1 | n")[..] else { panic!() };
    assert!(warning.help[0].contains("cannot tell them apart"), "{warning}");
    // The preferences decide `if if x else x`, but not `if if x else if x else x`.
    let dangling_else = "%fork; S -> if S %prefer 1 | if S else S %prefer 2 | x";
    assert_eq!(codes(dangling_else), [Code::AmbiguousFork]);
}

#[test]
fn forking_is_the_last_fix_and_never_automatic() {
    let [error] = &diagnostics("S -> A : a | B : b; A -> n; B -> n")[..] else { panic!() };
    let [inlining, forking] = &error.fixes[..] else { panic!("{error}") };
    assert!(inlining.is_automatic && !forking.is_automatic);
    assert!(forking.text.contains("A -> n %fork\n  B -> n %fork"), "{error}");
}
