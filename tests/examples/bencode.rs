use crate::run::{Outcome, example};

#[test]
fn a_value_is_shown() {
    let expected = Outcome::success("{\"spam\": [\"le\", -42]}\n");
    assert_eq!(example("bencode", &["d4:spaml2:lei-42eee"]), expected);
}

#[test]
fn errors_of_the_lexer_and_of_the_parser_are_located() {
    assert_eq!(example("bencode", &["l9:abe"]), Outcome::failure(1, "byte 1: invalid length\n"));
    let message = "byte 1: expected `e` or `string`, found `integer`\n";
    assert_eq!(example("bencode", &["di1ei2ee"]), Outcome::failure(1, message));
}
