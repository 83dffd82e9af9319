//! One mistake gets one error, which stands on it.

use crate::{assert_diagnostics, full};

#[test]
#[rustfmt::skip]
fn attributes_stand_where_they_mean_something() {
    let message = "`#[message]` belongs before a symbol of an alternative";
    let label = "`#[label]` belongs before a rule, or the declaration of a terminal";
    let one_string = "`#[label]` takes one string, which is not empty";
    assert_diagnostics(&[
        (full(r#"#[message("m")] S -> n;"#), message, r#"#[message("m")]"#),
        (full(r#"S -> n #[message("m")];"#), message, r#"#[message("m")]"#),
        (full(r#"S -> n #[message("m")] %shift;"#), message, r#"#[message("m")]"#),
        (full(r#"S -> (n #[message("m")] | n n);"#), message, r#"#[message("m")]"#),
        (full(r#"S -> #[label("l")] n;"#), label, r#"#[label("l")]"#),
        (r#"S -> #[label("l")] n;"#.into(), label, r#"#[label("l")]"#),
        (full(r#"#[label("l")] %left n; S -> n;"#), label, r#"#[label("l")]"#),
        (full("#[label(x)] S -> n;"), one_string, "#[label(x)]"),
        (full(r#"#[label = "x"] S -> n;"#), one_string, r#"#[label = "x"]"#),
        (full(r#"#[label("")] S -> n;"#), one_string, r#"#[label("")]"#),
        (full(r#"#[label("a")] #[label("b")] S -> n;"#), "only one `#[label]` can stand here", r#"#[label("b")]"#),
        (full(r#"#[label("a")] S -> n; #[label("b")] S -> n n;"#), "an earlier rule gives `S` another label", "S"),
        (full("S -> n | #[inline] n n;"), "`#[inline]` belongs before a rule", "#[inline]"),
        (full(r#"S -> x:#[message("m")] n;"#), "expected a symbol, found `#`", "#"),
    ]);
}

#[test]
#[rustfmt::skip]
fn declarations_about_tokens_are_checked() {
    let with = |declarations: &str| full(&format!("{declarations} S: char -> n;"));
    assert_diagnostics(&[
        (with(r#"%split ">>": ">";"#), "a terminal is split into two pieces or more", r#"">""#),
        (with(r#"%split ">>": ">" n;"#), "`n` has a value, so it cannot be a piece", "n"),
        (with(r#"%split ">>": ">" "<";"#), r#"terminal `"<"` is not declared"#, r#""<""#),
        (with(r#"%split ">>": ">" S;"#), "`%split` takes the terminals of tokens, and `S` is none", "S"),
        (with(r#"%split ">>": ">" ">>";"#), r#"`">>"` cannot be a piece of itself"#, r#"">>""#),
        (with(r#"%split "a": "b" "b"; %split "a": "c" "c";"#), r#"`"a"` is already split"#, r#""a""#),
        (with(r#"%brackets "(";"#), "expected the closing terminal of the pair, found `;`", ";"),
        (with(r#"%brackets "(" ")" "a" "b";"#), r#"expected `,` or `;`, found `"a"`"#, r#""a""#),
        (with(r#"%brackets "a" "a";"#), r#"`"a"` cannot both open and close"#, r#""a""#),
        (with(r#"%brackets "a" "b", "a" "c";"#), r#"`"a"` already opens a pair"#, r#""a""#),
        (with("%layout a b c;"), "`%layout` needs `%lexer`", "%layout a b c"),
        (with("%optimize space;"), "unknown goal `space`", "space"),
        (with("%optimize size; %optimize speed;"), "a grammar has only one `%optimize`", "%optimize"),
    ]);
}

#[test]
#[rustfmt::skip]
fn missing_and_the_marks_are_checked() {
    let with = |declarations: &str| full(&format!("{declarations} S: char -> I; #[inline] I: char -> n;"));
    assert_diagnostics(&[
        (with("%missing Nothing => { 'a' };"), "`Nothing` is neither a rule nor a terminal", "Nothing"),
        (with("%missing n => { 'a' }; %missing n => { 'b' };"), "`n` already has a `%missing`", "n"),
        (with("%missing n =>? { Ok('a') };"), "`%missing` cannot fail", "=>?"),
        (with("%missing n;"), "expected `=>` and a block that makes the value, found `;`", ";"),
        (with("%missing I => { 'a' };"), "`%missing` has no use for an inline rule", "I"),
        (with(r#"%missing "a" => {};"#), "`%missing` has no use for a terminal without a value", r#""a""#),
        (full("%missing n => { 'a' }; S -> n;"), "`%missing` has no use in a grammar that returns a tree", "n"),
        (full("S -> n %prefer;"), "expected a number, as in `%prefer 2`, found `;`", ";"),
        (full("S -> n %prefer 4294967296;"), "expected a number, as in `%prefer 2`, found `4294967296`", "4294967296"),
        (full("S -> n %prefer 1 %prefer 2;"), "an alternative has only one `%prefer`", "%prefer"),
        (full("S -> n %frok;"), "unknown mark `%frok`", "%frok"),
    ]);
}

#[test]
#[rustfmt::skip]
fn faults_in_rust_are_located() {
    let token = |pattern: &str| format!("%tokens u8 {{ a = {pattern}, b = 2 }} S -> a b;");
    assert_diagnostics(&[
        (full("S: Vec<u8 -> n;"), "invalid type: expected `,` or `>`, found `->`", "-"),
        (full("S: (u8 u8) -> n;"), "expected `,`, found `u8`", "(u8 u8)"),
        (full("S: *u8 -> n;"), "invalid type: expected `const` or `mut`, found `u8`", "u8"),
        (full("S: 3 -> n;"), "expected a type, found `3`", "3"),
        (full("pub(friend) S -> n;"), "invalid visibility", "pub(friend)"),
        (full("%generics<T U>; S -> n;"), "invalid generics: expected `,` or `>`, found `U`", "U"),
        (token("A::"), "expected the rest of the pattern, found `,`", ","),
        (token("x if"), "expected a condition, found `,`", ","),
        (token("x if x <"), "expected the rest of the condition, found `,`", ","),
        ("%tokens u8 { a = x if x > 1 b = 2 } S -> a b;".into(), "expected `,`, found `b`", "b"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_grammar_with_syntax_has_no_values_and_no_clashing_names() {
    let tree = |rules: &str| full(&format!("{rules} %syntax ast;"));
    let taken = |name: &str| format!("`{name}` cannot be the kind of a node, since that name is taken");
    assert_diagnostics(&[
        (tree("S: u8 -> n => { 1 };"), "with `%syntax` a rule has no type", "S"),
        (tree("S -> n => { 1 };"), "with `%syntax` an alternative has no action", "n"),
        (tree("S -> n => 1;"), "expected the kind of a node, as in `=> Binary`, found `1`", "1"),
        (tree("S -> (mut x:n);"), "with `%syntax` a binding takes no `mut` or `@`", "x"),
        (tree("S -> Sep<x:n, n>;"), "an argument cannot be a binding", "x"),
        (tree("S -> I n; #[inline] I -> n => K;"), "an inline rule makes no node", "K"),
        (tree("S -> n => Error;"), &taken("Error"), "Error"),
        (tree("Kind -> n;"), &taken("Kind"), "Kind"),
        (tree("S -> n => NToken;"), "two kinds are named `NToken`", "n"),
        (tree("S -> n | n n => AnyS;"), "the enum for `S` would be named `AnyS`, but that name is taken", "S"),
        (tree("S -> cast:n;"), "a binding cannot be named `cast`, since every node has that method", "cast"),
        (full("S -> T; #[transparent] T -> n;"), "`#[transparent]` needs `%syntax`", "#[transparent]"),
        ("%syntax ast; S -> n;".into(), "the plain notation has no `%syntax`", "%syntax"),
    ]);
}
