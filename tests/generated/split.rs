//! `%split`.

use std::ops::Range;

lrgen::lalr_grammar! {
    %tokens &'static str { "<" = "<", ">" = ">", ">>" = ">>", ">=" = ">=", ">>=" = ">>=", "=" = "=", x = "x" }
    %split ">>": ">" ">";
    %split ">=": ">" "=";
    %split ">>=": ">" ">=";
    pub Stmt: Vec<Range<usize>>
        -> mut ends:Type sign:@"=" => { ends.push(sign.1); ends }
         | x ">>" x                => { Vec::new() };
    Type: Vec<Range<usize>>
        -> x                                => { Vec::new() }
         | x "<" mut ends:Type end:@">"     => { ends.push(end.1); ends };
}

fn spanned(text: &'static str) -> impl Iterator<Item = (&'static str, Range<usize>)> {
    text.split(' ').scan(0, |start, word| {
        let span = *start..*start + word.len();
        *start = span.end + 1;
        Some((word, span))
    })
}

#[test]
fn a_token_is_split_only_where_it_does_not_fit_whole() {
    let parse = |text| StmtParser::new().parse_spanned(spanned(text));
    assert_eq!(parse("x >> x"), Ok(vec![]));
    assert_eq!(parse("x < x < x >> ="), Ok(vec![10..11, 11..12, 13..14]));
    assert_eq!(parse("x < x < x >>="), Ok(vec![10..11, 11..12, 12..13]));
    assert_eq!(
        parse("x < x >> =").unwrap_err().to_string(),
        "expected `<`, `>` or `>=`, found `>>`"
    );
}

#[test]
fn a_span_that_cannot_be_divided_belongs_to_each_piece() {
    assert_eq!(StmtParser::new().parse(["x", "<", "x", ">="]), Ok(vec![3..4, 3..4]));
}

#[test]
fn a_push_parser_takes_all_the_pieces_or_none() {
    let mut parser = StmtParser::new();
    spanned("x < x").for_each(|(token, span)| parser.push(token, span).unwrap());
    assert!(!parser.accepts(&">>") && parser.push(">>", 6..8).is_err());
    parser.push(">=", 6..8).unwrap();
    assert_eq!(parser.finish(), Ok(vec![6..7, 7..8]));
}
