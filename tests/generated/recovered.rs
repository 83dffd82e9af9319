//! `%recovered`.

use lrgen::{ParseError, Recovered};

use crate::chars;

lrgen::lalr_grammar! {
    %context all: &mut Vec<Recovered<char>>;
    %tokens char { "x" = 'x', "=" = '=', ";" = ';', "(" = '(', ")" = ')' }

    pub Block: Vec<std::ops::Range<usize>> -> Stmt*;
    Stmt: std::ops::Range<usize>
        -> "x" "=" "x" ";" => |span| { span }
         | "(" error ")"
         | r:%recovered ";" => { all.push(r.clone()); r.span };
}

#[test]
fn each_error_symbol_has_its_error_and_its_tokens() {
    let (mut all, mut errors) = (Vec::new(), Vec::new());
    let parser = BlockParser::new(&mut all).recover(&mut errors);
    assert_eq!(parser.parse_spanned(chars("x x ?; x; (==)")), Ok(vec![0..5, 7..8, 11..13]));
    assert_eq!(all[0].error.to_string(), "expected `=`, found `x`");
    assert_eq!((all[0].token, &all[0].skipped[..]), (Some('x'), &[('x', 2..3), ('?', 4..5)][..]));
    // The second error is too near the first to be listed.
    assert_eq!((all[1].token, all[1].skipped.len(), all[1].error.span()), (Some(';'), 0, 8..9));
    assert_eq!((all.len(), errors.len()), (2, 1));
}

#[test]
fn an_error_of_the_lexer_keeps_its_span() {
    let (mut all, mut errors) = (Vec::new(), Vec::new());
    let tokens = [(Err("bad"), 0..2), (Ok(';'), 2..3)];
    BlockParser::new(&mut all).recover(&mut errors).parse_spanned(tokens).unwrap();
    assert!(matches!(&all[0].error, ParseError::Lexer { span, .. } if *span == (0..2)));
}

#[test]
fn repair_gives_a_value_to_every_error_symbol() {
    for text in ["x x ?; x; (==)", "(", "= = = = = = = = ;", "( x x x x x x )", "x = ? ? ? ? ? ?"] {
        let (mut all, mut errors) = (Vec::new(), Vec::new());
        BlockParser::new(&mut all).repair(&mut errors).parse_spanned(chars(text)).unwrap();
        assert!(!errors.is_empty() && all.len() <= errors.len());
    }
}

#[cfg(feature = "lexer")]
mod with_lexer {
    lrgen::lalr_grammar! {
        %lexer { skip " ", num: u8 = "[0-9]+" }
        pub Skipped: Vec<String> -> "<" r:%recovered ">" => {
            r.skipped.iter().map(|((name, text), _)| format!("{name} {text}")).collect()
        } | num => { Vec::new() };
    }

    #[test]
    fn a_token_is_its_name_and_its_text() {
        let skipped = SkippedParser::new().recover(&mut Vec::new()).parse_str("< 12 < >");
        assert_eq!(skipped.unwrap(), ["num 12", "< <"]);
    }
}
