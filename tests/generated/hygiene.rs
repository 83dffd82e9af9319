//! The user's names shadow the prelude, and more lints are on.

#![deny(
    missing_docs,
    missing_debug_implementations,
    unused_qualifications,
    unused_results,
    unreachable_pub
)]
#![deny(clippy::pedantic, clippy::nursery, rust_2018_idioms, unused_lifetimes, trivial_casts)]

macro_rules! shadow {
    ($($name:ident)*) => { $(#[allow(dead_code, non_camel_case_types)] struct $name;)* };
}

shadow!(Result Option Vec Box String Ok Err Some None Iterator IntoIterator Default Clone Copy From);
shadow!(Into Debug Range usize u8 u32 str bool core std alloc Tree ParseError State Terminal drop);

lrgen::lalr_grammar! {
    List -> %empty | List Item | List error ";";
    Item -> none | some | ok | token | error_ | result;
}

lrgen::lalr_grammar! {
    %error i8;
    %context scale: i32;
    %tokens char { "," = ',', "x" = 'x', "!" = '!', digit: char = d @ '0'..='9' }
    Total: i32 -> all:SepEnd<Part, ","> => |span| { all.iter().sum::<i32>() + i32::from(span.is_empty()) };
    Part: i32
        -> d:@digit twice:("x" "x")? => { (d.0 as i32 - 48) * if twice.is_some() { scale } else { 1 } }
         | "!" =>? { ::core::result::Result::Err(1) }
         | error => { 0 };
}

#[cfg(feature = "lexer")]
lrgen::lalr_grammar! {
    %lexer { skip " +", number: i32 = "[0-9]+", word = "[a-z]+" }
    %fallback word: "sum";
    Sum: i32 -> "sum" all:number* word? => { all.iter().sum() };
}

#[test]
fn the_expansion_names_nothing_that_the_user_can_shadow() {
    assert!(ListParser::new().parse([Token::None, Token::Token]).is_ok());
    assert_eq!(TotalParser::new(2).parse("1,2xx,".chars()).unwrap(), 5);
    #[cfg(feature = "lexer")]
    assert_eq!(SumParser::new().parse_str("sum 1 2 sum").unwrap(), 3);
}
