//! Mistakes in `%if`, tuples, positions and `%location`.

use crate::{assert_diagnostics, full, grammar, productions};

#[test]
#[rustfmt::skip]
fn conditions_are_checked() {
    let with = |alternative: &str| full(&format!(r#"S -> T<"x">; T<M> -> n n | n {alternative};"#));
    assert_diagnostics(&[
        (with(r#"%if N == "x""#), "`N` is no parameter of `T`", "N"),
        (full(r#"S -> n %if M == "x";"#), "`M` is no parameter of `S`", "M"),
        (with("%if M"), "expected `==` or `!=`, found `;`", ";"),
        (with("%if M =="), "expected an argument to compare with, such as `\"bare\"`, found `;`", ";"),
        (with(r#"%if M == "x" %if M == "y""#), "an alternative has only one `%if`", "%if"),
        (with(r#"M %if M == "x""#), r#"terminal `"x"` is not declared"#, r#""x""#),
        (full(r#"S -> n | T<"x">; T<M> -> n n %if M == "y";"#), r#"`%if` leaves `T<"x">` no alternative"#, r#"T<"x">"#),
    ]);
}

#[test]
fn two_bars_continue_a_condition_only_before_a_test() {
    let text =
        full(r#"S -> T<"x">; T<M> -> "a" %if M == "y" || M == "x" | "b" %if M == "y" || "c";"#);
    let all = productions(&grammar(&text), |_| String::new());
    let bodies: Vec<_> = all.iter().filter_map(|text| text.strip_prefix(r#"T<"x"> -> "#)).collect();
    assert_eq!(bodies, [r#""a""#, "%empty", r#""c""#]);
}

#[test]
#[rustfmt::skip]
fn tuples_are_checked() {
    assert_diagnostics(&[
        (full("S: u8 -> (a, a):(n n) => { 1 };"), "`a` is bound twice in this pattern", "a"),
        (full("S: u8 -> (a b):(n n) => { 1 };"), "expected `,` or `)` in this tuple pattern, found `b`", "b"),
        (full("S: u8 -> (a, 1):(n n) => { 1 };"), "expected a name, `_` or a tuple, found `1`", "1"),
        (full("%syntax ast; S -> (a, b):(n n);"), "with `%syntax` a binding is no pattern", "(a, b)"),
        ("%tokens T { p: u8 = T::P(a, b) } S: u8 -> p;".into(), "the pattern of `p` has 2 bindings, but its type is no tuple", "p: u8 = T::P(a, b)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn positions_need_values() {
    let tree = "`%location` cannot be used in a grammar that returns a tree";
    assert_diagnostics(&[
        (full("%location P; S -> n;"), tree, "%location P"),
        (full("%location P; %syntax ast; S -> n;"), tree, "%location P"),
        (full("%location P; %location Q; S: char -> n;"), "a grammar has only one `%location`", "%location"),
        ("%location P; S -> n;".into(), "the plain notation has no `%location`", "%location"),
        #[cfg(feature = "lexer")]
        ("%location P; %lexer { } S: () -> \"n\";".into(), "`%location` needs `%tokens`", "%location P"),
        (full("S -> %ahead n %behind;"), "`%ahead` has no use in a grammar that returns a tree", "%ahead"),
        (full("%syntax ast; S -> n %recovered;"), "`%recovered` has no use in a grammar that returns a tree", "%recovered"),
    ]);
}

#[test]
fn a_position_adds_no_symbol() {
    let all = |rules| productions(&grammar(&full(rules)), |_| String::new());
    assert_eq!(all("S: () -> %ahead (n)* %behind n* \"a\"?;").len(), 10);
    assert_eq!(all("S: () -> %ahead n %behind | %behind n n;"), all("S: () -> n | n n;"));
}

#[test]
fn the_new_words_are_terminals_in_the_plain_notation() {
    assert_eq!(grammar("S -> a %if %ahead %behind %location %recovered;").terminals().len(), 8);
}
