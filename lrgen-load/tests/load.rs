//! The public interface, as a tool would use it.

use lrgen_load::{Code, Format, GrammarFile, Position, ReadError, Severity, Source};

fn load(text: &str, format: Format) -> GrammarFile {
    GrammarFile::new(Source::new("g", text), format)
}

#[test]
fn each_format_locates_its_errors_in_characters() {
    for (text, format, column) in [
        ("\n/* é */ S -> Exrp;", Format::Notation, 14),
        ("lalr_grammar! {\n/* é */ S -> Exrp; }", Format::Rust, 14),
        ("%%\n/* é */ s: Exrp;", Format::Yacc, 12),
    ] {
        let file = load(text, format);
        let [grammar] = file.grammars() else { panic!("{file:?}") };
        let [error] = &grammar.check()[..] else { panic!("{file:?}") };
        assert_eq!((error.severity, error.code), (Severity::Error, Code::UnknownName));
        let location = grammar.locate(error.place);
        assert_eq!(location.text(), "Exrp");
        assert_eq!(location.start(), Position { line: 2, column });
        assert_eq!(location.end(), Position { line: 2, column: column + 4 });
        assert!(grammar.grammar().is_none());
    }
}

#[test]
fn a_grammar_with_conflicts_is_still_a_grammar() {
    let file = load("E -> E E | n;", Format::Notation);
    assert_eq!(file.grammars()[0].grammar().unwrap().productions().len(), 3);
    assert_eq!(file.grammars()[0].check()[0].code, Code::Conflict);
}

#[test]
fn an_editors_buffer_keeps_its_offsets() {
    let text = "\u{feff}S -> a\r\n  | Exrp;\r\n";
    let file = load(text, Format::Notation);
    let grammar = &file.grammars()[0];
    assert_eq!(&text[grammar.locate(grammar.check()[0].place).range()], "Exrp");
}

#[test]
fn names_are_normalised_as_rustc_does() {
    let file = load("S -> Caf\u{e9}; Cafe\u{301} -> (x);", Format::Notation);
    assert_eq!(file.grammars()[0].check(), []);
}

#[test]
fn a_file_can_be_checked_on_another_thread() {
    let file = load("S -> a;", Format::Notation);
    assert_eq!(std::thread::spawn(move || file.grammars()[0].check()).join().unwrap(), []);
}

#[test]
fn what_is_not_text_is_an_error() {
    assert!(matches!(GrammarFile::open("no/such/file.y"), Err(ReadError::Io { .. })));
    let error = Source::from_reader("g", &b"\0\0\xfe\xff"[..]).unwrap_err();
    assert_eq!(error.to_string(), "cannot read `g` at line 1: it is UTF-32");
}
