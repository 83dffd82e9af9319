use crate::run::{Outcome, example};

#[test]
fn the_arrow_decides_what_the_parentheses_before_it_are() {
    for (text, expected) in [
        ("(a, b)", "(, a b)\n"),
        ("(a, b) => a + b", "(fn [a b] (+ a b))\n"),
        ("((a) => () => b => (a))(1, (c))", "(call (fn [a] (fn [] (fn [b] a))) [1 c])\n"),
    ] {
        assert_eq!(example("arrows", &[text]), Outcome::success(expected));
    }
}

#[test]
fn an_error_lists_what_any_live_reading_expects() {
    let message = "1:8: expected `(`, `+`, `=>` or end of input, found `number`\n";
    assert_eq!(example("arrows", &["(a, b) 1"]), Outcome::failure(1, message));
    let message = "1:8: expected `(`, `+` or end of input, found `=>`\n";
    assert_eq!(example("arrows", &["(a, 1) => a"]), Outcome::failure(1, message));
}
