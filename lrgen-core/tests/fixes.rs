//! Fixes give the parser that the author meant: each is applied, and the result is run.

mod support;

use lrgen_core::check::check;
use lrgen_core::grammar::{Dialect, NonterminalKind};
use lrgen_core::{Action, Algorithm, Diagnostic, Edit, ParsingTable, StateId, TerminalId};
use support::{builder, edits, grammar, terminals};

fn first_error(text: &str) -> Diagnostic {
    check(&grammar(text), Algorithm::Lalr).diagnostics.remove(0)
}

/// Applies the first automatic fix until there is no conflict, and returns the grammar's text.
fn fixed(text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..10 {
        let errors = check(&grammar(&text), Algorithm::Lalr).diagnostics;
        let Some(error) = errors.iter().find(|error| error.is_error()) else { return text };
        let fix = error.fixes.iter().find(|fix| fix.is_automatic);
        text = edits::apply(&text, &fix.unwrap_or_else(|| panic!("{text}\n{error}")).edits).0;
    }
    panic!("the fixes do not end: {text}");
}

/// The input with braces around each phrase of several symbols, but for the whole.
fn grouped(text: &str, input: &str) -> String {
    let grammar = grammar(text);
    let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
    let input = [terminals(&grammar, input), vec![TerminalId::END]].concat();
    let (mut states, mut phrases, mut read) = (vec![StateId::new(0)], Vec::new(), 0);
    loop {
        match table.action(states[states.len() - 1], input[read]) {
            Some(Action::Shift(target)) => {
                states.push(target);
                phrases.push(grammar.name(input[read]).to_owned());
                read += 1;
            }
            Some(Action::Reduce(id)) => {
                let production = grammar.production(id);
                let mut parts = phrases.split_off(phrases.len() - production.rhs.len());
                parts.retain(|part| !part.is_empty());
                let phrase = parts.join(" ");
                phrases.push(if parts.len() > 1 { format!("{{{phrase}}}") } else { phrase });
                states.truncate(states.len() - production.rhs.len());
                states.push(table.goto(states[states.len() - 1], production.lhs).unwrap());
            }
            Some(Action::Accept) => return phrases[0][1..phrases[0].len() - 1].to_owned(),
            _ => panic!("a syntax error under {text}"),
        }
    }
}

/// After the fixes, each input must group as its braces say.
#[track_caller]
fn assert_groups(text: &str, inputs: &[&str]) {
    let fixed = fixed(text);
    for input in inputs {
        assert_eq!(grouped(&fixed, &input.replace(['{', '}'], "")), *input, "{fixed}");
    }
}

#[test]
fn operators_are_known_by_sign_and_by_name() {
    for names in [
        ["+", "-", "*", "/", "<=", "&&", "||"],
        ["ADD", "SUB", "MUL", "DIV", "LE", "AND", "OR"],
        [
            "T_PLUS",
            "T_MINUS",
            "T_TIMES",
            "T_DIVIDE",
            "T_IS_SMALLER_OR_EQUAL",
            "T_BOOLEAN_AND",
            "T_LOGICAL_OR",
        ],
        ["tPLUS", "tMINUS", "tSTAR", "tSLASH", "tLEQ", "tANDOP", "tOROP"],
        ["OP_ADD", "OP_SUB", "OP_MULT", "OP_DIV", "LESS_EQUALS", "AMP_AMP", "DOUBLE_PIPE"],
        ["PLUS", "MINUS", "STAR", "SLASH", "LESSEQUAL", "ANDAND", "BARBAR"],
        ["Plus", "Dash", "Asterisk", "Percent", "LessThanEqual", "AND_P", "LOROR"],
    ] {
        let [add, sub, mul, div, le, and, or] = names;
        let text = format!(
            "E -> {} | n",
            [mul, or, add, le, div, and, sub].map(|name| format!("E {name} E")).join(" | ")
        );
        assert!(!first_error(&text).help[0].contains("guess"), "{}", first_error(&text));
        assert_groups(
            &text,
            &[
                &format!("{{n {sub} {{{{n {mul} n}} {div} n}}}} {add} n"),
                &format!("n {or} {{n {and} {{n {le} {{n {add} n}}}}}}"),
            ],
        );
    }
}

#[test]
fn operators_are_known_by_shape() {
    assert_groups(
        "R -> R / R | R R | R * | R + | R ? | ( R ) | c",
        &["c {c *}", "c / {c ?}", "{c c} c", "{c c} / {c {c +}}"],
    );
    assert_groups(
        "E -> E + E | E * E | ( t ) E | - E | E - E | E ! | E [ E ] | E . f | E as t | n",
        &[
            "{( t ) n} * n",
            "{- n} * n",
            "- {n !}",
            "( t ) {n [ n ]}",
            "n + {n . f}",
            "n * {n as t}",
        ],
    );
    assert_groups(
        "E -> E + E | E ? E : E | V = E | let v = E in E | return E | n; V -> v",
        &["v = {n ? n : {n ? n : {n + n}}}", "let v = n in {n + n}", "n + {return {n + n}}"],
    );
    assert_groups(
        "E -> E or E | not E | E is null | E = E | E <> E | E + E | n",
        &["{not {n = {n + n}}} or n", "{n + n} is null"],
    );
    assert_groups("E -> E + A E | ~ A E | n; A -> | a", &["{~ n} + n"]);
}

#[test]
fn declared_levels_are_extended() {
    assert_groups("%left CALL; E -> n | E E %prec CALL", &["{n n} n"]);
    let compound = "%right =; %left +; E -> E / = E | E / E | E + E | V = E | n; V -> v";
    assert_groups(compound, &["{n / n} + n"]);
    // The author has put the product below the sum, and that is respected.
    let reversed = "%left PRODUCT; %right SUM; E -> E + E %prec SUM | E * E %prec PRODUCT | n";
    assert_groups(reversed, &["n * {n + {n + n}}", "{n * n} * n"]);
    assert_groups("%left *; %left +; E -> E + E | E * E | E - E | E / E | n", &["n / {n - n}"]);
    assert_groups("%right *; %left +; E -> E O E | n; O -> + | *", &["n * {n * {n + n}}"]);
    assert_groups(
        "%left +; %left *; E -> E + E | E * E | E < E | ~ E | n",
        &["{{~ n} * n} < {n + n}"],
    );
}

#[test]
fn a_fix_shows_its_grouping_and_its_guesses() {
    let help = first_error("E -> E + E | E * E | E frob E | n").help.remove(0);
    assert!(help.contains("`a + b * c` becomes `a + (b * c)`"), "{help}");
    assert!(help.contains("The level of `frob` is a guess"), "{help}");
}

#[test]
fn edits_that_keep_the_language_come_first() {
    let list = "L -> [ Items Comma ]; Items -> v | v , Items; Comma -> | ,";
    assert_groups(list, &["[ {{v , v} , v} , ]", "[ v ]"]);
    let mut full = builder(list);
    full.settings.dialect = Dialect::Full;
    let error = &check(&full.build().unwrap().0, Algorithm::Lalr).diagnostics[0];
    assert!(error.help[0].contains("`SepEnd<v, ,>`"), "{error}");
    assert_groups("S -> L x y; L -> | x L", &["{x x} x y", "x y"]);
}

#[test]
fn a_template_is_inlined_in_all_its_uses() {
    let mut builder =
        builder("%left +; %left *; E -> E At<+> E | E At<*> E | n; At<+> -> +; At<*> -> *");
    builder.settings.dialect = Dialect::Full;
    builder.nonterminals[1..].iter_mut().for_each(|rule| rule.kind = NonterminalKind::Instance);
    let error = &check(&builder.build().unwrap().0, Algorithm::Lalr).diagnostics[0];
    assert!(
        matches!(&error.fixes[0].edits[..], [Edit::AddAttribute { rule, .. }] if rule == "At"),
        "{error}"
    );
}

#[test]
fn a_fix_that_loses_input_shows_it_and_is_not_automatic() {
    for (text, lost) in [
        // The shortest input through the reduction is still accepted; the one with `x` is not.
        ("S -> E | E ^ x; E -> E ^ E | n", "n ^ n ^ x"),
        ("%nonassoc <; E -> E < E | E > E | n", "n < n > n"),
        ("S -> if S | if S else S | do S else end | x", "do if x else end"),
    ] {
        let error = first_error(text);
        let shows = |fix: &&lrgen_core::Fix| fix.text.contains(&format!("allow:\n  {lost}\n"));
        assert!(!error.fixes.iter().find(shows).unwrap_or_else(|| panic!("{error}")).is_automatic);
    }
}

#[test]
fn a_precedence_in_other_quotes_is_named() {
    let text = r#"%left '+'; E -> E "+" E | n"#;
    let error = first_error(text);
    assert!(error.to_string().contains(r#"`'+'` and `"+"` are two different tokens"#), "{error}");
    assert!(
        matches!(&error.fixes[0].edits[..], [Edit::ReplaceName { text, .. }] if text == r#""+""#)
    );
}
