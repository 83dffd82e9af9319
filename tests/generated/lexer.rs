use lrgen::ParseError;

/// Its error has no `Display`.
#[derive(Debug, PartialEq)]
struct Even(u8);

impl std::str::FromStr for Even {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        text[1..].parse().ok().filter(|n| n % 2 == 0).map(Even).ok_or(())
    }
}

lrgen::lalr_grammar! {
    %lexer {
        skip r"[ \t\r\n]+",
        skip r"//[^\n]*",
        num: i64 = r"[0-9]+",
        even: Even = "#[0-9]",
        hex = r"[a-f]+",
        name = r"\p{Alphabetic}+",
        string: &str = r#""([^"\\]|\\.)*""#,
    }
    pub Sum: i64 -> "sum" xs:num* => { xs.iter().sum() };
    pub Words: Vec<(&'static str, &'src str)> -> Word*;
    Word: (&'static str, &'src str)
        -> w:hex => { ("hex", w) } | w:name => { ("name", w) } | w:string => { ("string", w) }
         | "add" => { ("add", "") } | "name" => { ("keyword", "") } | "/" => { ("/", "") };
    pub Evens: Vec<Even> -> (even | Bad)*;
    Bad: Even -> error "/" => { Even(0) };
}

#[test]
fn text_is_lexed_and_converted() {
    assert_eq!(SumParser::new().parse_str("sum 1 // one\r\n 22"), Ok(23));
}

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier_pattern() {
    let words = WordsParser::new().parse_str("add adda addé name / \"a\\\"\"").unwrap();
    let kinds = ["add", "hex", "name", "keyword", "/", "string"];
    assert_eq!(words.iter().map(|word| word.0).collect::<Vec<_>>(), kinds);
    assert_eq!(words[2].1, "addé");
}

#[test]
fn a_keyword_keeps_its_quotes_if_a_terminal_has_its_name() {
    let error = SumParser::new().parse_str("sum name").unwrap_err();
    assert_eq!(error.to_string(), "expected `num` or end of input, found `\"name\"`");
}

#[test]
fn bad_text_is_located_in_bytes() {
    let failure = |text| {
        let error = SumParser::new().parse_str(text).unwrap_err();
        assert!(matches!(error, ParseError::Lexer { .. }));
        (error.span(), error.to_string())
    };
    assert_eq!(failure("sum 1 € 2"), (6..9, "unexpected character `€`".to_owned()));
    assert_eq!(failure("sum 🦀"), (4..8, "unexpected character `🦀`".to_owned()));
    let too_large =
        "`99999999999999999999` is not a valid `num`: number too large to fit in target type";
    assert_eq!(failure("sum 99999999999999999999"), (4..24, too_large.to_owned()));
    assert_eq!(failure("#3"), (0..2, "`#3` is not a valid `even`".to_owned()));
}

#[test]
fn bad_text_is_recovered_from() {
    let mut errors = Vec::new();
    let evens = EvensParser::new().recover(&mut errors).parse_str("#2 #3 $ / #4");
    assert_eq!((evens, errors.len()), (Ok(vec![Even(2), Even(0), Even(4)]), 1));
}

#[test]
fn long_tokens_and_long_gaps_need_no_call_stack() {
    let text = format!("{}\"{}\"", "//\n".repeat(200_000), "a\\b".repeat(200_000));
    assert_eq!(WordsParser::new().parse_str(&text).unwrap().len(), 1);
}

#[test]
fn lexed_tokens_can_be_pushed() {
    let mut parser = SumParser::new();
    for (token, span) in SumParser::lex("sum 4").chain(SumParser::lex("5")) {
        parser.push(token.unwrap(), span).unwrap();
    }
    assert_eq!(parser.expected(), ["num", "end of input"]);
    assert_eq!(parser.finish(), Ok(9));
}

lrgen::lalr_grammar! {
    %lexer { skip " ", name: String = "[a-z]+", num: u8 = "[0-9]+" }
    %fallback name: "let";
    %fallback num: "0" "zero";
    Let: (String, u8) -> "let" n:name v:num => { (n, v) } | "0" "zero" => { (String::new(), 0) };
}

#[test]
fn a_keyword_that_falls_back_is_converted() {
    assert_eq!(LetParser::new().parse_str("let let 0"), Ok(("let".to_owned(), 0)));
    assert_eq!(LetParser::new().parse_str("let x zero").unwrap_err().span(), 6..10);
}
