//! Modules that `lrgen import` has made of the LALRPOP files beside them. The command's own tests
//! check that it still makes them. Except for those of `plain`, these tests compile and pass with
//! LALRPOP 0.23's modules too.

#![allow(missing_docs)]

#[rustfmt::skip]
mod calculator;
#[rustfmt::skip]
mod plain;
#[rustfmt::skip]
mod records;
#[rustfmt::skip]
mod words;

use lalrpop_util::ParseError;
use lalrpop_util::lexer::Token;

#[derive(Clone, Debug, PartialEq)]
pub enum Tok<'input> {
    Sign(char),
    Word(&'input str),
    Range { low: u8, high: u8 },
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place(usize);

#[derive(Clone, Copy)]
pub struct Scale(u8);

#[derive(Debug)]
#[allow(dead_code)]
pub struct Pair {
    low: u8,
    high: u8,
}

pub type Log<'a> = &'a mut Vec<String>;

/// Each character is a token. A digit is a range, and `%` an error.
fn lex(text: &str) -> impl Iterator<Item = Result<(Place, Tok<'_>, Place), char>> {
    text.char_indices().filter(|&(_, sign)| sign != ' ').map(|(at, sign)| {
        let token = match sign {
            '%' => return Err(sign),
            'a'..='z' => Tok::Word(&text[at..=at]),
            '0'..='9' => Tok::Range { low: sign as u8 - b'0', high: 9 },
            _ => Tok::Sign(sign),
        };
        Ok((Place(at), token, Place(at + 1)))
    })
}

fn record(text: &str) -> Result<String, ParseError<Place, Tok<'_>, char>> {
    records::RecordParser::new().parse::<u32, _, _>(Scale(2), &mut Vec::new(), Some("#"), lex(text))
}

fn value(text: &str) -> Result<i64, ParseError<usize, Token<'_>, String>> {
    calculator::ExprParser::new().parse(&mut Vec::new(), text)
}

fn strings(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.to_owned()).collect()
}

#[test]
fn levels_and_sides_group_the_operators() {
    assert_eq!(value("9 - 2 - 3"), Ok(4));
    assert_eq!(value("-2 ^ 2 ^ 1 + 1"), Ok(5));
    assert_eq!(value("1 | 2 + 4"), Ok(7));
}

#[test]
fn the_earlier_block_of_match_wins() {
    assert_eq!(value("xx + pi # and a comment"), Ok(5));
    assert_eq!(value("MAX(pie, (xxx), 7,)"), Ok(300));
    assert_eq!(value("never"), Ok(500));
}

#[test]
fn errors_have_the_types_and_the_contents_of_lalrpop() {
    assert_eq!(value("1 & 2"), Err(ParseError::InvalidToken { location: 2 }));
    let error = "number too large to fit in target type".to_owned();
    assert_eq!(value("256"), Err(ParseError::User { error }));
    let expected = strings(&["\"(\""]);
    assert_eq!(value("max  "), Err(ParseError::UnrecognizedEof { location: 3, expected }));
    let (token, expected) = ((4, Token(0, "12"), 6), strings(&["\"(\""]));
    assert_eq!(value("max 12"), Err(ParseError::UnrecognizedToken { token, expected }));

    assert_eq!(record("<a %"), Err(ParseError::User { error: '%' }));
    let (token, expected) = ((Place(3), Tok::Word("b"), Place(4)), strings(&["\"<\"", "error"]));
    assert_eq!(record("<a=b"), Err(ParseError::UnrecognizedToken { token, expected }));
}

#[test]
fn recovery_yields_the_error_and_the_dropped_tokens() {
    let (parser, mut errors) = (calculator::ProgramParser::new(), Vec::new());
    assert_eq!(parser.parse(&mut errors, "1; max 2 3; ; 4;"), Ok(vec![1, -1, -1, 4]));
    let dropped = [(7, Token(0, "2"), 8), (9, Token(0, "3"), 10)];
    assert_eq!(errors[0].dropped_tokens, dropped);
    assert!(
        matches!(&errors[0].error, ParseError::UnrecognizedToken { token, .. } if *token == dropped[0])
    );
    assert!(errors.len() == 2 && errors[1].dropped_tokens.is_empty());

    // If nothing fits up to the end, the first error stands. One of the lexer always does.
    let result = parser.parse(&mut errors, "max 2 3");
    assert!(matches!(result, Err(ParseError::UnrecognizedToken { token: (4, _, 5), .. })));
    assert_eq!(
        parser.parse(&mut errors, "max 2 ~;"),
        Err(ParseError::InvalidToken { location: 6 })
    );
}

#[test]
fn positions_are_the_same_beside_empty_symbols() {
    let positions = |text| calculator::PositionsParser::new().parse(&mut Vec::new(), text).unwrap();
    assert_eq!(positions("[   ]"), "(1, 4, 4, 4, (4, 4), [])");
    assert_eq!(positions("[ 1  ! ? ]"), r#"(2, 3, 5, 6, (7, 7), [(7, "?", 8)])"#);
}

#[test]
fn values_keep_their_shapes() {
    let mut log = Vec::new();
    let parser = records::RecordParser::default();
    let record = parser.parse::<u32, _, _>(Scale(2), &mut log, None, lex(" <a=1, b=<=2=3>> $"));
    let first = r#"("a", [(Sign('='), (1, Pair { low: 1, high: 18 }))])"#;
    let last = r#"("b", [(Sign('='), (0, Pair { low: 2, high: 3 }))])"#;
    assert_eq!(record.unwrap(), format!("Place(1)([{first}], {last})Place(16) in\n  two lines"));
    assert_eq!(log, ["2 fields"]);
}

#[test]
fn a_grammar_that_is_not_lalr_works() {
    let side = |text| {
        let triples = lex(text).map(Result::unwrap);
        records::MergedParser::new().parse::<u8, _, _>(Scale(1), &mut Vec::new(), None, triples)
    };
    assert_eq!(
        [",a<", ",a>", "=a>", "=a<"].map(|text| side(text).unwrap()),
        ["left", "a", "left", "a"]
    );
}

#[test]
fn tokens_need_no_positions() {
    let parser = words::WordParser::new();
    assert_eq!(parser.parse("aab".chars()), Ok((vec!['a', 'a'], 'b')));
    assert_eq!(parser.parse([Ok('a'), Err("bad")]), Err(ParseError::User { error: "bad" }));
    let (token, expected) = (((), 'c', ()), strings(&["\"a\"", "\"b\""]));
    assert_eq!(parser.parse("ac".chars()), Err(ParseError::UnrecognizedToken { token, expected }));
}

#[test]
fn plain_has_the_parsers_of_lrgen() {
    let (mut recovered, mut errors) = (Vec::new(), Vec::new());
    let parser = plain::ProgramParser::new(&mut recovered, "1 +; 2;").recover(&mut errors);
    assert_eq!(parser.parse_str("1 +; 2;"), Ok(vec![-1, 2]));
    assert_eq!((recovered.len(), errors.len()), (1, 1));
}

#[test]
fn code_that_is_generic_over_the_lexer_names_lalrpops_trait() {
    fn is_word(tokens: impl IntoIterator<Item: words::__ToTriple>) -> bool {
        words::WordParser::new().parse(tokens).is_ok()
    }
    assert!(is_word("ab".chars()));
    assert!(!is_word([Ok('a'), Err("unreadable")]));
}
