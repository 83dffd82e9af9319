//! Values, `scan`, and the errors that they give.

use lrgen::{LexErrorKind, ParseError};

const RADIX: u32 = 16;

lrgen::lalr_grammar! {
    %lexer {
        skip " ",
        num: u8 = "[0-9]+",
        num: u8 = r"\+[0-9]+",
        num: u8 = "x[0-9a-f]+" =>? |text| { u8::from_str_radix(&text[1..], RADIX) },
        num: u8 = "b[0-9]+" =>? |text| { Ok(u8::try_from(u32::from_str_radix(&text[1..], 2)?)?) },
        num: u8 = "c." =>? |mut text| {
            text = &text[1..];
            if !text.is_ascii() {
                return Err(text);
            }
            Ok(text.as_bytes()[0])
        },
        num: u8 = "#[0-9]:" scan |start, _| { start[1..2].parse().ok().filter(|len| *len > 0) }
            => |text| { text.len() as u8 },
    }
    Numbers: Vec<u8> -> num*;
}

#[test]
fn each_entry_makes_the_value_in_its_own_way() {
    let numbers = NumbersParser::new().parse_str("1 +2 xff b101 cA #2:é #1: ");
    assert_eq!(numbers, Ok(vec![1, 2, 255, 5, 65, 5, 4]));
}

#[test]
fn an_error_has_a_kind_a_terminal_and_a_reason() {
    use LexErrorKind::{InvalidLength, InvalidValue, Unclosed, UnknownText};
    let overflow =
        "`b100000000` is not a valid `num`: out of range integral type conversion attempted";
    for (text, kind, terminal, at, message) in [
        ("1 ?", UnknownText, None, 2..3, "unexpected character `?`"),
        ("b100000000", InvalidValue, Some("num"), 0..10, overflow),
        ("cé", InvalidValue, Some("num"), 0..3, "`cé` is not a valid `num`: é"),
        ("#0: 1 2", Unclosed, Some("num"), 0..7, "unclosed `#0:`"),
        ("#1:é", InvalidLength, Some("num"), 0..3, "`scan` gave an invalid length after `#1:`"),
        ("#2:1", InvalidLength, Some("num"), 0..3, "`scan` gave an invalid length after `#2:`"),
    ] {
        let Err(ParseError::Lexer { error, span, .. }) = NumbersParser::new().parse_str(text)
        else {
            panic!("{text} lexes");
        };
        let found = (error.kind(), error.terminal().map(|name| name.as_str()), span);
        assert_eq!((found, error.to_string().as_str()), ((kind, terminal, at), message));
        assert_eq!(error.reason(), message.split_once("`: ").map(|parts| parts.1));
    }
}

lrgen::lalr_grammar! {
    %lexer {
        skip " ",
        name = "`[^`]*`" => |text| { &text[1..text.len() - 1] },
        name = "[a-z]+",
    }
    %fallback name: "let";
    Let: Vec<&'src str> -> "let" name*;
}

#[test]
fn a_keyword_falls_back_through_the_entry_that_matches_it() {
    assert_eq!(LetParser::new().parse_str("let `a b` let c"), Ok(vec!["a b", "let", "c"]));
}

lrgen::lalr_grammar! {
    %lexer { bytes, high = r"[\x80-\xfe]+", len: usize = "a+b" => |bytes| { bytes.len() } }
    Packet: (&'src [u8], usize) -> "é" "," a:high b:len => { (a, b) };
}

#[test]
fn bytes_are_lexed_and_escaped_in_errors() {
    let parse = |bytes| PacketParser::new().parse_bytes(bytes).map_err(|error| error.to_string());
    assert_eq!(parse(b"\xc3\xa9,\x80aab"), Ok((&b"\x80"[..], 3)));
    assert_eq!(parse(b"\xff"), Err(r"unexpected byte `\xff`".to_owned()));
    let (first, _) = PacketParser::lex(b"\x80\x81").next().unwrap();
    let first: lrgen::ByteLexeme<'_, _> = first.unwrap();
    assert_eq!((first.terminal().as_str(), first.text()), ("high", &b"\x80\x81"[..]));
}

lrgen::lalr_grammar! {
    %generics<T: From<u8>>;
    %lexer { byte: T = "[a-z]" => |text| { T::from(text.as_bytes()[0]) } }
    Generic: T -> byte;
}

#[test]
fn closures_see_the_generics() {
    assert_eq!(GenericParser::<f32>::new().parse_str("a"), Ok(97.0));
}
