//! In the plain notation nearly anything can be a terminal, so little else may be taken for granted.

use lrgen_core::grammar::Optimize;

use crate::{assert_diagnostics, grammar, productions};

fn bodies(text: &str) -> String {
    productions(&grammar(text), |_| String::new()).join("; ")
}

#[test]
fn doc_comments_can_stand_anywhere() {
    let text = "//! Inner.\n/// Directive.\n%left /** List. */ +;\n/// Rule.\nS -> /// First.\n a\n\
                /// Bar.\n| /** After. */ S + ( /** Inside. */ S /** End. */ ) #[doc = r\"x\"];\n/// Last.";
    assert_eq!(bodies(text), "S -> a; S -> S + ( S )");
}

#[test]
fn what_only_resembles_an_attribute_is_terminals() {
    for body in [
        "# [ name ]",
        "# ! [ name ]",
        "# [ doc = text ]",
        "# [ label ( name ) ]",
        "# [ message ]",
        "# [ cfg ( S ) ] x",
        "x # [ cfg ( name ) ]",
        "# [ inline ] x",
    ] {
        assert_eq!(bodies(&format!("S -> y | {body};")), format!("S -> y; S -> {body}"));
    }
}

#[test]
fn new_words_after_a_percent_sign_are_terminals_within_a_rule() {
    for body in [
        "S % id",
        "S % split",
        "S % brackets % layout % missing % optimize % syntax",
        "S % fork x",
        "S % frok",
        "S % prefer",
        "S % prefer x",
        "S % prefer 2 x",
        "( S % fork )",
    ] {
        assert_eq!(bodies(&format!("S -> y | {body};")), format!("S -> y; S -> {body}"));
    }
}

#[test]
fn new_declarations_count_at_the_start_of_a_statement() {
    let grammar = grammar(
        "%optimize size; %fork; %split >>: > >; %brackets ( ), < >; S -> < S > | ( ) | >>;",
    );
    assert_eq!(grammar.settings().optimize, Optimize::Size);
    assert!(grammar.productions().all(|production| grammar.may_fork(production)));
    let pairs =
        grammar.brackets().iter().map(|pair| [pair.open, pair.close].map(|t| grammar.name(t)));
    assert_eq!(pairs.collect::<Vec<_>>(), [["(", ")"], ["<", ">"]]);
    let shift = grammar.terminals().find(|&terminal| grammar.name(terminal) == ">>").unwrap();
    let pieces = grammar.terminal(shift).pieces.iter().map(|&piece| grammar.name(piece));
    assert_eq!(pieces.collect::<Vec<_>>(), [">", ">"]);
}

#[test]
fn the_default_brackets_are_those_that_every_production_balances() {
    let grammar = grammar(r#"S -> ( S ) | { ( ) } | [ x ] | "]" x "[" | x;"#);
    let openers: Vec<_> = grammar.brackets().iter().map(|pair| grammar.name(pair.open)).collect();
    assert_eq!(openers, ["(", "{"]);
    assert!(crate::grammar("%brackets; S -> ( );").brackets().is_empty());
}

#[test]
fn a_word_for_the_empty_string_gets_a_warning_only_where_it_stands_alone() {
    let warning = |word| format!("`{word}` is a terminal here, and not the empty string");
    for word in ["epsilon", "eps", "lambda", "EPSILON", "λ"] {
        assert_diagnostics(&[(format!("S -> a S | {word};"), &warning(word), word)]);
    }
    grammar(r#"S -> lambda x . S | "eps" | epsilon; epsilon -> %empty;"#);
    grammar("%allow misspelt_empty; S -> eps;");
}
