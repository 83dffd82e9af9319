//! The errors for conflicts of each kind, and for `%expect`.

mod support;

use lrgen_core::check::{check, check_and_explain, check_fully};
use lrgen_core::explain::Cause;
use lrgen_core::grammar::{Dialect, Expectation, NonterminalKind};
use lrgen_core::{Algorithm, Code, Diagnostic, GrammarBuilder, Place};
use support::{G1, builder, grammar};

const DANGLING_ELSE: &str = "S -> if e then S | if e then S else S | x";

fn errors(builder: GrammarBuilder) -> Vec<Diagnostic> {
    check(&builder.build().unwrap().0, Algorithm::Lalr).diagnostics
}

/// The one error's text.
fn error(builder: GrammarBuilder) -> String {
    let errors = errors(builder);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors[0].to_string()
}

#[track_caller]
fn assert_says(text: &str, parts: &[&str]) {
    let flat = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(flat.contains(part), "`{part}` is not in:\n{text}");
    }
}

/// The cause and the examples of the first conflict.
fn explain(text: &str, algorithm: Algorithm) -> (Cause, Vec<String>) {
    let grammar = grammar(text);
    let explanation = &check_and_explain(&grammar, algorithm).1[0];
    let spell = |example: Vec<_>| {
        example.into_iter().map(|y| grammar.name(y)).collect::<Vec<_>>().join(" ")
    };
    (explanation.cause, explanation.examples().into_iter().map(spell).collect())
}

#[test]
fn causes_and_examples() {
    let merged = "S -> a X 1 | a Y 2 | b X 2 | b Y 1; X -> k; Y -> k";
    let blocked = "%nonassoc ~; E -> E ~ E | E ~ r | r";
    for (text, algorithm, cause, examples) in [
        (DANGLING_ELSE, Algorithm::Lalr, Cause::Ambiguous, &["if e then if e then S else S"][..]),
        ("E -> E + E | n", Algorithm::Lr1, Cause::Ambiguous, &["E + E + E"]),
        ("S -> T | n; T -> S", Algorithm::Lalr, Cause::Ambiguous, &["S"]),
        (merged, Algorithm::Lalr, Cause::LalrMerge, &["a k 1", "b k 1"]),
        (merged, Algorithm::Slr, Cause::LalrMerge, &["a k 1", "b k 1"]),
        (G1, Algorithm::Slr, Cause::SlrFollow, &["* L = R", "L = R"]),
        (
            "S -> A : a | B : b; A -> n; B -> n",
            Algorithm::Ielr,
            Cause::Undetermined,
            &["n : a", "n : b"],
        ),
        (
            &format!("S -> E ~ x; {blocked}"),
            Algorithm::Lalr,
            Cause::Undetermined,
            &["E ~ r ~ x"; 2],
        ),
    ] {
        let found = explain(text, algorithm);
        assert_eq!(
            (found.0, found.1),
            (cause, examples.iter().map(|&e| e.to_owned()).collect()),
            "{text}"
        );
    }
}

#[test]
fn the_error_stands_on_the_production_to_reduce() {
    let error = &errors(builder(DANGLING_ELSE))[0];
    assert_eq!((error.code, error.place), (Code::Conflict, Place::new(1)));
    assert_eq!(error.related.iter().map(|label| label.place).collect::<Vec<_>>(), [Place::new(2)]);
    assert_says(
        &error.to_string(),
        &[
            "shift/reduce conflict on `else`",
            "after `if e then S`",
            "reduce S -> if e then S • shift S -> if e then S • else S",
            "S -> if e then S %shift",
        ],
    );
    assert_eq!(error.help.len(), 1, "reducing would leave `else` without a use");
}

#[test]
fn ten_operators_are_one_error() {
    let operators = ["+", "-", "*", "/", "^", "<", "==", "&&", "||", "="];
    let text = format!("E -> {} | - E | n", operators.map(|o| format!("E {o} E")).join(" | "));
    assert_says(
        &error(builder(&text)),
        &[
            "110 conflicts",
            "%right =; %left ||; %left &&; %left ==; %left <; %left + -; %left * /; %precedence PREFIX; %right ^;",
            "E -> - E %prec PREFIX",
        ],
    );
}

#[test]
fn operators_in_rules_of_their_own_are_one_error() {
    let text = "E -> Sum | Product | n; Sum -> E + E; Product -> E * E";
    assert_says(&error(builder(text)), &["4 conflicts", "%left +; %left *;"]);
}

#[test]
fn a_new_operator_joins_its_kin() {
    let text = "%left +; %left *; E -> E + E | E * E | E / E | E < E | n";
    assert_says(
        &error(builder(text)),
        &["before the precedence line of `+`: %left <;", "add `/` to the precedence line of `*`"],
    );
}

#[test]
fn precedence_comes_from_the_last_terminal() {
    let text = "%right ?; E -> E ? E : E | n";
    assert_says(&error(builder(text)), &["`:` has none", "E -> E ? E : E %prec ?"]);
}

#[test]
fn fixes_are_in_the_grammars_notation() {
    let says = |text, dialect, parts: &[&str]| {
        let mut builder = builder(text);
        builder.settings.dialect = dialect;
        assert_says(&error(builder), parts);
    };
    says(DANGLING_ELSE, Dialect::Yacc, &["%precedence then %precedence else Then"]);
    let two_tokens = "S -> A : a | B : b; A -> n; B -> n";
    says(
        two_tokens,
        Dialect::Full,
        &["more lookahead may be needed", "#[inline] A", "#[inline] B"],
    );
    says(two_tokens, Dialect::Plain, &["S -> n : a S -> n : b"]);
    says("%left + -; E -> E Op E | n; Op -> + | -", Dialect::Full, &["#[inline] Op"]);
    let merged = "S -> a X 1 | a Y 2 | b X 2 | b Y 1; X -> k; Y -> k";
    says(merged, Dialect::Yacc, &["%define lr.type ielr", "%algorithm ielr;"]);
}

#[test]
fn no_ambiguity_is_claimed_without_proof() {
    assert!(!error(builder("S -> A : a | B : b; A -> n; B -> n")).contains("ambig"));
}

#[test]
fn a_mid_rule_action() {
    let mut builder = builder("S -> f $@1 ( ) | f ( a ); $@1 ->");
    builder.nonterminals[1].kind = NonterminalKind::MidRule;
    builder.settings.dialect = Dialect::Yacc;
    assert_says(
        &error(builder),
        &["`$@1` is an action in the middle", "move the code", "S: f ( )"],
    );
}

#[test]
fn a_list_of_something_that_can_be_empty() {
    assert_says(
        &error(builder("L -> | L X; X -> | x")),
        &["another `L`, because `X` can be empty"],
    );
}

#[test]
fn three_actions_in_one_cell() {
    let text = error(builder("S -> A | B | C; A -> p; B -> p; C -> p"));
    assert_says(
        &text,
        &["reduce/reduce conflict on the end of input", "C -> p •", "`%expect_rr 2;`"],
    );
    let text = error(builder("S -> A + a | B + b | n + c; A -> n; B -> n"));
    assert_says(&text, &["shift/reduce and reduce/reduce conflict on `+`"]);
}

#[test]
fn the_macro_shows_a_handful() {
    let text: String = (0..8).map(|i| format!("S -> k{i} A{i} | k{i} n; A{i} -> n; ")).collect();
    let shown = errors(builder(&text));
    let all = check_fully(&grammar(&text), Algorithm::Lalr).diagnostics;
    assert_eq!((shown.len(), all.len()), (6, 8));
    assert_eq!(shown[..5], all[..5]);
    assert_says(&shown[5].to_string(), &["3 more conflict errors", "`lrgen check FILE`"]);
}

#[test]
fn expectations_are_exact() {
    let found = |text, shift_reduce: Option<usize>, reduce_reduce: Option<usize>| {
        let mut builder = builder(text);
        let expect = |count| Expectation { count, place: Place::new(99) };
        builder.settings.shift_reduce = shift_reduce.map(expect);
        builder.settings.reduce_reduce = reduce_reduce.map(expect);
        let errors = errors(builder).into_iter().filter(Diagnostic::is_error);
        errors.map(|error| (error.code, error.place == Place::new(99))).collect::<Vec<_>>()
    };
    let (on_directive, conflict) = ((Code::Expectation, true), (Code::Conflict, false));
    assert_eq!(found(DANGLING_ELSE, Some(1), None), []);
    assert_eq!(found(DANGLING_ELSE, Some(2), None), [on_directive]);
    assert_eq!(found(DANGLING_ELSE, Some(0), None), [conflict, on_directive]);
    assert_eq!(found(DANGLING_ELSE, Some(1), Some(1)), [on_directive]);
    let three = "S -> A | B | C; A -> p; B -> p; C -> p";
    assert_eq!(found(three, None, Some(2)), []);
    assert_eq!(found(three, None, Some(1)), [conflict, on_directive]);
    assert_eq!(found(three, Some(0), None), [conflict]);
    // Bison counts the two reductions that are left in a cell which `%nonassoc` has made an error.
    let hidden = "%nonassoc +; S -> A + a | B + b | C + c | n + d; A -> n %prec +; B -> n; C -> n";
    assert_eq!(found(hidden, None, None), [conflict]);
    assert_eq!(found(hidden, None, Some(1)), []);
}

#[test]
fn expected_conflicts_are_explained_on_request() {
    let mut builder = builder(DANGLING_ELSE);
    builder.settings.shift_reduce = Some(Expectation { count: 1, place: Place::new(0) });
    let (checked, explanations) = check_and_explain(&builder.build().unwrap().0, Algorithm::Lalr);
    assert!(checked.diagnostics.is_empty());
    assert_eq!(explanations[0].cause, Cause::Ambiguous);
}

#[test]
fn a_deep_conflict_gets_a_message_of_ordinary_size() {
    let levels: String = (0..1_000).map(|i| format!("N{i} -> ( N{} ); ", i + 1)).collect();
    let text = error(builder(&format!("{levels} N1000 -> A : a | B : b; A -> n; B -> n")));
    assert!(text.lines().count() < 60, "{text}");
}
