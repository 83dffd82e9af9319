enum Tok<'src> {
    Async,
    Word(&'src str),
    Punct(char),
}

lrgen::lalr_grammar! {
    %generics<'src>;
    %tokens Tok<'src> {
        "async" = Tok::Async,
        "as" = Tok::Word("as" | "AS"),
        "[" = Tok::Punct('['), "]" = Tok::Punct(']'), "!" = Tok::Punct('!'),
        name: &'src str = Tok::Word(text),
    }
    %fallback name: "async" "as";

    // After `[ x`, the merged state reduces on `as`, which is then refused.
    pub Form: String
        -> "[" names:Names "]"      => { format!("[{names}]") }
         | names:Names "as" to:name => { format!("{names} as {to}") }
         | "async" "!"              => { "async!".to_owned() };
    Names: String -> n:name => { n.to_owned() } | n:name rest:Names => { format!("{n}+{rest}") };
}

fn parse(text: &str) -> Result<String, lrgen::ParseError> {
    FormParser::new().parse(text.split(' ').map(|word| match word {
        "async" => Tok::Async,
        "[" | "]" | "!" => Tok::Punct(word.parse().unwrap()),
        _ => Tok::Word(word),
    }))
}

#[test]
fn a_keyword_is_a_name_only_where_it_cannot_be_a_keyword() {
    assert_eq!(parse("async !").unwrap(), "async!");
    assert_eq!(parse("x async as as").unwrap(), "x+async as as");
    assert_eq!(parse("[ x AS async ]").unwrap(), "[x+AS+async]");
    assert!(parse("async as x").is_err());
}

#[test]
fn a_keyword_is_expected_wherever_a_name_is() {
    assert_eq!(parse("[ x !").unwrap_err().expected(), ["]", "as", "async", "name"]);
    assert_eq!(parse("async as").unwrap_err().to_string(), "expected `!`, found `as`");
}
