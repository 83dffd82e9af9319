//! The first error stands on the alternative that causes the conflicts.

mod support;

use lrgen_core::check::check;
use lrgen_core::grammar::Expectation;
use lrgen_core::{Algorithm, Code, Diagnostic, GrammarBuilder, Place};
use support::builder;

/// A small language without conflicts, whose 15 alternatives have the places 1 to 15.
const LANGUAGE: &str = "Block -> Stmt | Block Stmt; \
    Stmt -> name = Sum . | print Args . | { Block }; Args -> Sum | Args , Sum; \
    Sum -> Term | Sum + Term; Term -> Atom | Term * Atom; Atom -> name | num | ( Sum ) | name [ Args ]";

fn errors(builder: GrammarBuilder) -> Vec<Diagnostic> {
    check(&builder.build().unwrap().0, Algorithm::Lalr).diagnostics
}

#[test]
fn all_conflicts_of_a_new_alternative_are_one_error_on_it() {
    assert_eq!(errors(builder(LANGUAGE)), []);
    for added in ["Atom -> ( Sum", "Args -> Args , Args", "Atom -> Sum + Term", "Stmt ->"] {
        let errors = errors(builder(&format!("{LANGUAGE}; {added}")));
        let error = &errors[0];
        assert_eq!((errors.len(), error.place), (1, Place::new(16)), "{added}: {error}");
        assert_eq!(error.label, "without this alternative there is no conflict");
        assert!(error.notes[0].starts_with(&error.label), "{error}");
    }
}

#[test]
fn equally_guilty_alternatives_are_both_located() {
    let error = &errors(builder("S -> A | B; A -> x y | a; B -> x y | b"))[0];
    assert_eq!((error.place, error.related[0].place), (Place::new(5), Place::new(3)));
    assert!(error.related[0].is_suspect, "{error}");
}

#[test]
fn two_new_alternatives_have_an_error_each() {
    let errors = errors(builder(&format!("{LANGUAGE}; Atom -> ( Sum; Block -> Block Block")));
    let places: Vec<usize> = errors.iter().map(|error| error.place.index()).collect();
    assert!(places == [16, 17] || places == [17, 16], "{errors:#?}");
}

#[test]
fn expected_conflicts_are_not_blamed() {
    let mut builder =
        builder(&format!("{LANGUAGE}; Atom -> ( Sum; Stmt -> if Stmt | if Stmt else Stmt"));
    builder.settings.shift_reduce = Some(Expectation { count: 1, place: Place::new(99) });
    let [conflict, expectation] = &errors(builder)[..] else { panic!() };
    assert_eq!((conflict.place, expectation.code), (Place::new(16), Code::Expectation));
    assert!(conflict.label.ends_with("no conflict but the expected ones"), "{conflict}");
}

#[test]
fn a_duplicate_is_named_with_both_places() {
    let [error] = &errors(builder("E -> E + n | E * n | E + n | n"))[..] else { panic!() };
    assert!(error.message.contains("duplicate alternative `E -> E + n`"), "{error}");
    assert_eq!((error.place, error.related[0].place), (Place::new(3), Place::new(1)));

    // Two expansions of one alternative, as of `S -> a? a?`.
    let mut builder = builder("S -> a | a");
    builder.drafts[1].place = builder.drafts[0].place;
    assert!(errors(builder)[0].message.contains("matches `a` in two ways"));
}
