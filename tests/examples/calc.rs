use crate::run::{Outcome, example};

#[test]
fn precedence_and_associativity_decide_the_value() {
    let cases =
        [("1 + 2 * 3", 7.0), ("8 - 2 - 1", 5.0), ("2^3^2", 512.0), ("-2^2", -4.0), ("2^-1", 0.5)];
    for (text, value) in cases {
        assert_eq!(example("calc", &[text]), Outcome::success(&format!("{value}\n")), "{text}");
    }
    assert_eq!(example("calc", &["(1.5", "+", "2)/7"]), Outcome::success("0.5\n"));
}

#[test]
fn errors_of_the_lexer_the_parser_and_an_action_are_located() {
    let cases = [
        ("1 + é", "1:5: invalid token\n"),
        ("1 +\n* 2", "2:1: expected `(`, `-` or `number`, found `*`\n"),
        ("1 + 2 / (3 - 3)", "1:5: division by zero\n"),
    ];
    for (text, message) in cases {
        assert_eq!(example("calc", &[text]), Outcome::failure(1, message));
    }
    assert_eq!(example("calc", &[]), Outcome::failure(2, "usage: calc EXPRESSION\n"));
}
