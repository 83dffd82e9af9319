//! Trees of tokens from a lexer of the user's.

use crate::{check, outline};

lrgen::lalr_grammar! {
    %syntax ast;
    %tokens char { "," = ',', letter = _ }
    List -> Sep1<Item, ",">;
    Item -> letter+;
}

#[test]
fn the_gaps_in_the_source_are_trivia() {
    let text = " a b ,é ";
    let tokens =
        text.char_indices().filter(|&(_, c)| c != ' ').map(|(at, c)| (c, at..at + c.len_utf8()));
    let tree = ListParser::new().source(text).parse_spanned(tokens).unwrap();
    check(&tree, text);
    assert_eq!(outline(&tree), "List(_ Item(a _ b) _ , Item(é) _)");
}

#[test]
fn without_a_source_a_tree_has_spans_but_no_text() {
    let tree = ListParser::new().parse("ab,c".chars()).unwrap();
    let spans: Vec<_> = tree.root().children().map(|child| (child.span(), child.text())).collect();
    assert_eq!(spans, [(0..2, ""), (2..3, ""), (3..4, "")]);
}

#[test]
fn spans_that_do_not_fit_the_text_lose_none_of_it() {
    let (text, mut rng) = ("aé€ b", fastrand::Rng::with_seed(1));
    for _ in 0..200 {
        let tokens = ['a', 'b', ',', 'c'].map(|token| (token, rng.usize(..12)..rng.usize(..12)));
        check(&ListParser::new().source(text).parse_spanned(tokens).unwrap(), text);
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn offsets_past_the_limit_are_an_error() {
    let error = ListParser::new().parse_spanned([('a', 0..1 << 32)]).unwrap_err();
    assert!(matches!(error, lrgen::ParseError::Limit { what: "bytes in a syntax tree", .. }));
}
