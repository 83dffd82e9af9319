//! `%location`.

use std::ops::Range;

use lrgen::{ParseError, Recovered};

/// A position that is neither `Copy` nor ordered.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pos(String);

fn at(offset: usize) -> Pos {
    Pos(format!("@{offset}"))
}

fn located(text: &str) -> impl Iterator<Item = Result<(Pos, char, Pos), &'static str>> {
    crate::chars(text).map(|(token, span)| match token {
        '#' => Err("hash"),
        _ => Ok((at(span.start), token, at(span.end))),
    })
}

lrgen::lalr_grammar! {
    %location Pos;
    %error &'static str;
    %tokens char {
        "x" = 'x', "*" = '*', ";" = ';', "!" = '!', "=" = '=', "<" = '<', ">" = '>', ">>" = '»',
        digit: char = d @ '0'..='9',
    }
    %split ">>": ">" ">";
    %missing digit => |span| { if span == (at(1)..at(1)) { '1' } else { '?' } };

    pub Block: Vec<Range<Pos>> -> Stmt*;
    Stmt: Range<Pos>
        -> Type "*" x:@"x" ";" => { x.1 }
         | Expr "*" "x" "!" => |span| { span }
         | "=" l:%ahead d:digit r:%behind ";" =>? { if d == '0' { Err("zero") } else { Ok(l..r) } }
         | "<" "<" first:@">" ">"? ";" => { first.1 }
         | error ";";
    Type -> "x" %fork;
    Expr -> "x" %fork;
    pub Start: Pos -> %behind "x"?;
    pub Digit: char -> "=" digit ";";
    pub Mistake: Recovered<char, Pos> -> "x" %recovered ";";
}

#[test]
fn actions_see_the_positions_of_the_lexer() {
    let parsed = BlockParser::new().parse_spanned(located("x * x; x*x! = 1;<<»;"));
    assert_eq!(parsed, Ok(vec![at(4)..at(5), at(7)..at(11), at(14)..at(15), at(18)..at(20)]));
    assert_eq!(StartParser::new().parse_spanned(located("")), Ok(Pos::default()));
}

#[test]
fn errors_have_the_positions_of_the_lexer() {
    let error = |text| BlockParser::new().parse_spanned(located(text)).unwrap_err();
    assert_eq!(error("x * ;").span(), at(4)..at(5));
    assert_eq!(error("x * ;").to_string(), "expected `x`, found `;`");
    assert_eq!(error("x * ").span(), at(3)..at(3));
    assert!(matches!(error("x #"), ParseError::Lexer { error: "hash", .. }));
    assert!(matches!(error(" =0;"), ParseError::Action { span, .. } if span == (at(1)..at(4))));
}

#[test]
fn recovery_has_them() {
    let mut errors = Vec::new();
    let parsed = BlockParser::new().recover(&mut errors).parse_spanned(located("= ! ! ; =1;"));
    assert_eq!(parsed, Ok(vec![at(0)..at(5), at(9)..at(10)]));
    assert_eq!(errors[0].span(), at(2)..at(3));

    let parser = MistakeParser::new().recover(&mut errors);
    let mistake = parser.parse_spanned(located("x ! ;")).unwrap();
    assert_eq!((mistake.error.span(), mistake.skipped), (at(2)..at(3), vec![('!', at(2)..at(3))]));
}

#[test]
fn repair_has_them() {
    let mut errors = Vec::new();
    assert_eq!(DigitParser::new().repair(&mut errors).parse_spanned(located("=  ;")), Ok('1'));
    assert_eq!(errors[0].edits()[0].span(), at(1)..at(1));
}

#[test]
fn a_push_parser_has_them() {
    let mut parser = BlockParser::new();
    parser.push('=', at(0)..at(1)).unwrap();
    assert_eq!(parser.push(';', at(1)..at(2)).unwrap_err().span(), at(1)..at(2));
    parser.push('1', at(5)..at(6)).unwrap();
    parser.push(';', at(6)..at(7)).unwrap();
    assert_eq!(parser.finish(), Ok(vec![at(5)..at(6)]));
}

mod unit {
    lrgen::lalr_grammar! {
        %location ();
        %tokens char { "x" = 'x' }
        pub One: ((), std::ops::Range<()>) -> l:%ahead "x" => |span| { (l, span) };
    }

    #[test]
    fn a_position_may_be_nothing() {
        assert_eq!(OneParser::new().parse_spanned([('x', ()..())]), Ok(((), ()..())));
    }
}
