use lrgen::ParseError;

use crate::chars;

lrgen::lalr_grammar! {
    %tokens char { "{" = '{', "}" = '}', ";" = ';', "=" = '=', "!" = '!', name: char = c @ 'a'..='z' }
    pub Block: String -> "{" parts:Parts "}" => { format!("{{{parts}}}") };
    Parts: String -> => { String::new() } | all:Parts one:Part => { all + &one };
    Part: String
        -> a:name "=" b:name ";" => { format!("{a}{b}") }
         | a:name "!"?           => { a.to_string() }
         | e:error ";"           => { format!("<{e:?}>") }
         | Block;

    pub Lax: usize -> "{" items:(Lax | Skipped)* "}" => { items.iter().sum() };
    Skipped: usize -> error => { 1 } | ";" => { 0 };
}

fn recover(text: &str) -> (Result<String, ParseError>, Vec<usize>) {
    let mut errors = Vec::new();
    let result = BlockParser::new().recover(&mut errors).parse_spanned(chars(text));
    (result, errors.iter().map(|error| error.span().start).collect())
}

#[test]
fn each_error_is_reported_once_and_its_span_covers_what_was_lost() {
    assert_eq!(recover("{a= = b;c=d;{e=;}}"), (Ok("{<1..7>cd{<13..15>}}".to_owned()), vec![4, 15]));
}

#[test]
fn without_recover_the_first_error_is_returned() {
    let error = BlockParser::new().parse_spanned(chars("{=;}")).unwrap_err();
    assert_eq!(error.span(), 1..2);
    assert_eq!(error.expected(), ["name", "{", "}"]);
}

#[test]
fn error_is_shifted_after_an_empty_or_a_pending_reduction() {
    assert_eq!(recover("{;a}"), (Ok("{<1..1>a}".to_owned()), vec![1]));
    assert_eq!(recover("{a?;}"), (Ok("{a<2..3>}".to_owned()), vec![2]));
}

#[test]
fn errors_within_three_tokens_are_a_cascade() {
    assert_eq!(recover("{?;?;ab?;}"), (Ok("{<1..2><3..4>ab<7..8>}".to_owned()), vec![1, 7]));
}

#[test]
fn an_error_that_ends_the_parse_is_returned_and_not_listed() {
    let (result, errors) = recover("{a=b;");
    assert!(matches!(result, Err(ParseError::UnexpectedEnd { .. })) && errors.is_empty());
    let (result, errors) = recover("{==");
    assert_eq!(
        (result.unwrap_err().to_string().as_str(), errors),
        ("expected `;`, found end of input", vec![1])
    );
    assert_eq!(recover("}").0.unwrap_err().span(), 0..1);
}

#[test]
fn recovery_stops_at_the_end_even_if_error_consumes_nothing() {
    let mut errors = Vec::new();
    assert!(LaxParser::new().recover(&mut errors).parse("{{;?".chars()).is_err());
    assert_eq!(LaxParser::new().recover(&mut errors).parse("{{??}?;}".chars()), Ok(2));
}

#[test]
fn lexer_errors_are_recovered_like_others() {
    let lexer = chars("{a=##b;c}").map(|(c, span)| (if c == '#' { Err(c) } else { Ok(c) }, span));
    let mut errors = Vec::new();
    assert_eq!(BlockParser::new().recover(&mut errors).parse_spanned(lexer).unwrap(), "{<1..6>c}");
    assert!(matches!(errors[..], [ParseError::Lexer { error: '#', .. }]));
}

#[test]
fn a_push_parser_recovers_too() {
    let mut errors = Vec::new();
    let mut parser = BlockParser::new().recover(&mut errors);
    for (token, span) in chars("{a==;}") {
        parser.push(token, span).unwrap();
    }
    assert_eq!((parser.finish().unwrap().as_str(), errors.len()), ("{<1..4>}", 1));
}

mod trees {
    lrgen::lalr_grammar! {
        List -> %empty | List Item ";" | List error ";";
        Item -> ( Item ) | x;
    }

    #[test]
    fn lose_what_was_popped() {
        let mut errors = Vec::new();
        let tree = ListParser::new().recover(&mut errors).parse_str("((x) € x; x;").unwrap();
        assert_eq!(tree.to_string(), "(List (List (List) error ;) (Item x) ;)");
        assert_eq!(errors[0].to_string(), "unexpected character `€`");
    }
}

mod passed_span {
    use std::ops::Range;

    lrgen::lalr_grammar! {
        %tokens char { "(" = '(', ")" = ')' }
        pub Junk: Range<usize> -> "(" error ")";
    }

    #[test]
    fn the_span_of_error_passes_to_a_rule_of_its_type() {
        assert_eq!(JunkParser::new().recover(&mut Vec::new()).parse("(ab)".chars()), Ok(1..3));
    }
}
