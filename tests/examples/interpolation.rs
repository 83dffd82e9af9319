use crate::run::{Outcome, example};

#[test]
fn strings_and_blocks_nest() {
    let text = r#""${ {2 + 3} + 1 } is ${"s" + "${"i"}x"}, not \${6} or $6" + 0"#;
    assert_eq!(example("interpolation", &[text]), Outcome::success("6 is six, not ${6} or $60\n"));
}

#[test]
fn an_open_string_is_an_error() {
    let message = "1:8: expected `\"`, `${` or `characters`, found end of input\n";
    assert_eq!(example("interpolation", &[r#""a ${1}"#]), Outcome::failure(1, message));
}
