//! Makes two lexers of the same patterns: a `%lexer`, and one of `logos` with its defaults.

use std::hint::black_box;
use std::ops::Range;

/// The two lexers of a language.
pub struct Language {
    pub name: &'static str,
    /// Those of its files.
    pub extensions: &'static [&'static str],
    /// Functions that lex a text and return the number of its tokens: lrgen's, then that of `logos`.
    pub lexers: [fn(&str) -> usize; 2],
    /// Whether both find the same spans in a text, and errors at the same ones.
    pub agree: fn(&str) -> bool,
}

/// Counts tokens, and keeps the compiler from leaving out any work on them.
#[inline(always)]
pub fn count(tokens: impl Iterator) -> usize {
    let mut count = 0;
    for token in tokens {
        black_box(&token);
        count += 1;
    }
    count
}

/// What two lexers have to agree on.
pub fn outcome<Token, Error>(
    (token, span): (Result<Token, Error>, Range<usize>),
) -> (bool, Range<usize>) {
    (token.is_ok(), span)
}

/// Defines a module with the constant `LANGUAGE`.
macro_rules! language {
    (
        $module:ident: $name:literal, $extensions:expr;
        skip $($skip:tt),*;
        literals [$($literal:tt)*];
        $($terminal:ident = $pattern:tt,)*
    ) => {
        pub mod $module {
            use logos::Logos;

            use crate::language::{Language, count, outcome};

            lrgen::lalr_grammar! {
                %lexer { $(skip $skip,)* $($terminal = $pattern,)* }
                Any: () -> %empty $(| $literal)* $(| $terminal)*;
            }

            #[derive(Logos)]
            #[allow(non_camel_case_types)]
            $(#[logos(skip($skip, allow_greedy = true))])*
            enum Token {
                $(#[token($literal, priority = 100)])*
                Literal,
                $(#[regex($pattern, allow_greedy = true)] $terminal,)*
            }

            pub const LANGUAGE: Language = Language {
                name: $name,
                extensions: &$extensions,
                lexers: [|text| count(AnyParser::lex(text)), |text| count(Token::lexer(text).spanned())],
                agree: |text| AnyParser::lex(text).map(outcome).eq(Token::lexer(text).spanned().map(outcome)),
            };
        }
    };
}

pub(crate) use language;
