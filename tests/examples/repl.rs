use crate::run::{Outcome, example_with_input};

#[test]
fn asks_for_more_until_a_statement_is_complete() {
    let outcome = example_with_input("repl", &[], "x = (1 +\n\n2) * 3\n\nx * x\n-1");
    assert_eq!(outcome, Outcome::success("> . . > > 81\n> -1\n> "));
}

#[test]
fn an_error_costs_one_statement_and_no_variable() {
    let outcome = example_with_input("repl", &[], "x = 2\nx = y\nx = 3 4\nx = 5 $\nx\n(x +\n");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), "> > > > > 2\n> . > "));
    let errors = [
        "error: `y` has no value",
        "error: expected `*`, `+`, `-`, `/` or end of input, found `number`",
        "error: unexpected `$`",
        "error: expected `(`, `-`, `name` or `number`, found end of input",
    ];
    assert_eq!(Vec::from_iter(outcome.stderr.lines()), errors);
}
