//! `%include` and `#[cfg]`.

use lrgen_syntax::{Environment, Part, part_definitions};
use proc_macro2::{Ident, TokenStream};

use crate::{assert_diagnostics, full, grammar, productions, read};

/// A crate in which only the predicate `on` holds. Its parts are `crate::p0`, `crate::p1` and so on,
/// each of which includes the next, and `relative`.
pub struct Crate;

impl Environment for Crate {
    fn part(&mut self, path: &[Ident], _: Option<usize>) -> Result<Part, String> {
        let name = path[path.len() - 1].to_string();
        let (id, text) = match name.strip_prefix('p').map(str::parse::<usize>) {
            Some(Ok(number)) => (number + 1, format!("%include crate::p{};", number + 1)),
            _ if name == "relative" => (0, "%include super::other;".to_owned()),
            _ => return Err("no such part".to_owned()),
        };
        Ok(Part { id, tokens: text.parse().unwrap() })
    }

    fn cfg(&mut self, predicate: &TokenStream) -> Result<bool, String> {
        if predicate.is_empty() {
            Err("no predicate".to_owned())
        } else {
            Ok(predicate.to_string() == "on")
        }
    }
}

#[test]
fn a_plain_grammar_has_conditions_at_the_start_of_an_alternative() {
    let text = "#[cfg(off)] %left x; S -> #[cfg(off)] a | #[cfg(on)] b || c #[cfg(off)] | d | e; #[cfg(off)] S -> f";
    assert_eq!(productions(&grammar(text), |_| String::new()), ["S -> b || c", "S -> e"]);
}

#[test]
#[cfg(feature = "lexer")]
fn any_item_of_a_lexer_can_be_turned_off() {
    let text = r#"%lexer {
        #[cfg(off)] bytes, #[cfg(off)] mode M { x = "x" }, #[cfg(off)] a: u8 = "1" push M, #[cfg(on)] a = "a",
    } S: &str -> a;"#;
    let lrgen_syntax::program::Input::Lexer(lexer) = read(text).program.input else { panic!() };
    let description = lexer.description;
    assert_eq!(
        (description.entries.len(), description.modes.len(), description.reads_bytes),
        (1, 1, false)
    );
}

#[test]
#[rustfmt::skip]
fn mistakes_are_located() {
    let misplaced = "`#[cfg(…)]` belongs before a rule, an alternative, a terminal or a declaration";
    let no_path = "expected the path of a part and `;`, as in `%include crate::syntax::expressions;`";
    assert_diagnostics(&[
        (full("S -> n #[cfg(on)] n;"), misplaced, "#[cfg(on)]"),
        (full("#[cfg = 1] S -> n;"), misplaced, "#[cfg = 1]"),
        (full("S -> n | #[cfg()] n n;"), "no predicate", "#[cfg()]"),
        (full("#[cfg()] T -> n; S -> T;"), "no predicate", "#[cfg()]"),
        (full("S -> n Other; #[cfg(off)] Other -> n;"), "`Other` is neither a rule nor a terminal", "Other"),
        (full("%include a::b; S -> FromThere;"), "no such part", "a::b"),
        (full("%include; S -> n;"), no_path, "%include"),
        (full("%include \"file\"; S -> n;"), no_path, "%include \"file\""),
        (full("S -> n %include a;"), "missing `;` after rule `S`", "n"),
    ]);
    for (text, message) in [
        ("%include relative; S -> a;", "inside a part, the path of an `%include` starts with `crate::`"),
        ("%include crate::p0; S -> a;", "a grammar includes at most 60 parts"),
    ] {
        assert_eq!(Vec::from_iter(read(text).diagnostics.iter().map(|error| &error.message)), [message]);
    }
}

#[test]
fn a_definition_has_a_name_braces_and_no_more_than_the_crates_visibility() {
    let read = |text: &str| {
        let names = |all: Vec<lrgen_syntax::PartDefinition>| {
            all.iter().map(|part| part.name.to_string()).collect()
        };
        part_definitions(text.parse().unwrap()).map(names).unwrap_or_else(|(_, message)| message)
    };
    assert_eq!(read("/** A. */ pub(crate) a {} #[cfg(x)] b { S -> c; }"), "ab");
    assert_eq!(read("pub a {}"), "a part is at most `pub(crate)`");
    assert_eq!(read("S -> a;"), "expected the rules of the part, in `{ … }`, found `->`");
    assert!(read("").starts_with("expected the name of a part"));
}
