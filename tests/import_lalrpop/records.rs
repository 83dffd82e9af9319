// Records, from tokens of the user's.
use std::fmt::Debug;

use super::{Log, Pair, Place, Scale, Tok};

/// The grammar, and lrgen's own parsers for it.
#[allow(unused_variables)]
pub(crate) mod native {
    #[allow(unused_imports)]
    use super::*;

    #[rustfmt::skip]
    lrgen::lalr_grammar! {
        %algorithm ielr;
        %generics<'input, 'log, N> where N: From<u8> + Debug;
        %context #[copy] scale: Scale, #[copy] log: Log<'log>, #[copy] prefix: Option<&str>;
        %location Place;

        %tokens Tok<'input> {
            // Punctuation.
            "," = Tok::Sign(','),
            "<" = Tok::Sign('<'),
            ">" = Tok::Sign('>'),
            "=": Tok<'input> = token @ Tok::Sign('='), /* Its value is used. */

            name: &'input str = Tok::Word(value),
            "name" = Tok::Sign('$'),
            error_: (u8, u8) = Tok::Range { low: value1, high: value2 },
        }

        pub(crate) Record: String
            -> start:%ahead "<" fields:Sep_<Field> ">" end:%behind _unused:"name"? => {
                   log.push(format!("{} fields", fields.0.len() + 1));
                   format!("{}{start:?}{fields:?}{end:?} in
  two lines", prefix.unwrap_or(""))
               };

        Sep_<T>: (Vec<T>, T) -> items:(T ",")* item:T => { (items, item) };

        Field: (&'input str, Vec<(Tok<'input>, (N, Pair))>)
            -> name:name groups:("=" Value)+ => { (name, groups) };

        Value: (N, Pair)
            -> (low, mut high):Range => {
                   high *= scale.0;
                   (N::from(low), Pair { low, high })
               }
             | "<" low:Low high:Low ">" => { (N::from(0), Pair { low, high }) };

        Range: (u8, u8) -> error_;

        Low: u8 -> pair:(Middle<"=", the_range, (Nothing)>) => { pair.0 };

        the_range: (u8, u8) -> Range;

        // LALR(1) would merge the states after `, name` and `= name`.
        pub Merged: &'input str
            -> "," Left "<"
             | "," Right ">"
             | "=" left:Left ">"   => { left }
             | "=" right:Right "<" => { right };

        Left: &'input str -> name => { "left" };

        Right: &'input str -> name;

        // Not imported, since this macro is never used:
        // Unused<T> = T "undeclared";

        // A group with just these values.
        #[inline]
        Middle<X1, X2, X3>: X2 -> X1 x2:X2 X3 => { x2 };

        // An empty group.
        #[inline]
        Nothing -> %empty;
    }
}

/// Parses `Record`, with the signatures that LALRPOP generates.
#[derive(Default)]
pub(crate) struct RecordParser(());

#[allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
#[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity)]
impl RecordParser {
    /// A parser for any number of inputs.
    pub(crate) fn new() -> Self {
        Self(())
    }

    /// Parses a whole input.
    pub(crate) fn parse<'input, 'log, N, Triple, Tokens>(
        &self,
        scale: Scale,
        log: Log<'log>,
        prefix: Option<&str>,
        tokens: Tokens,
    ) -> Result<String, lalrpop_util::ParseError<Place, Tok<'input>, char>>
    where
        N: From<u8> + Debug,
        Triple: lalrpop_support::ToTriple<Place, Tok<'input>, char>,
        Tokens: IntoIterator<Item = Triple>,
    {
        let tokens = tokens.into_iter().map(Triple::to_triple);
        native::RecordParser::<N>::new(scale, log, prefix)
            .parse_as_lalrpop(tokens)
            .map_err(|(error, token)| lalrpop_support::error(error, token))
    }
}

/// Parses `Merged`, with the signatures that LALRPOP generates.
#[derive(Default)]
pub struct MergedParser(());

#[allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
#[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity)]
impl MergedParser {
    /// A parser for any number of inputs.
    pub fn new() -> Self {
        Self(())
    }

    /// Parses a whole input.
    pub fn parse<'input, 'log, N, Triple, Tokens>(
        &self,
        scale: Scale,
        log: Log<'log>,
        prefix: Option<&str>,
        tokens: Tokens,
    ) -> Result<&'input str, lalrpop_util::ParseError<Place, Tok<'input>, char>>
    where
        N: From<u8> + Debug,
        Triple: lalrpop_support::ToTriple<Place, Tok<'input>, char>,
        Tokens: IntoIterator<Item = Triple>,
    {
        let tokens = tokens.into_iter().map(Triple::to_triple);
        native::MergedParser::<N>::new(scale, log, prefix)
            .parse_as_lalrpop(tokens)
            .map_err(|(error, token)| lalrpop_support::error(error, token))
    }
}

/// What a lexer may yield, under LALRPOP's name.
#[allow(dead_code)]
pub(crate) trait __ToTriple<'input, 'log, N>
where
    Self: lalrpop_support::ToTriple<Place, Tok<'input>, char>,
    N: From<u8> + Debug,
{
}

impl<'input, 'log, N, Triple> __ToTriple<'input, 'log, N> for Triple
where
    Triple: lalrpop_support::ToTriple<Place, Tok<'input>, char>,
    N: From<u8> + Debug,
{
}

/// Gives tokens and errors the forms that LALRPOP has.
mod lalrpop_support {
    use lalrpop_util::ParseError;

    /// lrgen's name and LALRPOP's spelling of each terminal, in LALRPOP's order.
    #[rustfmt::skip]
    const TERMINALS: &[(&str, &str)] = &[
        (",", "\",\""), ("<", "\"<\""), (">", "\">\""), ("=", "\"=\""), ("name", "name"),
        ("\"name\"", "\"name\""), ("error_", "error"),
    ];

    /// What a lexer may yield.
    pub trait ToTriple<L, T, E> {
        /// The token between its start and its end.
        fn to_triple(self) -> Result<(L, T, L), E>;
    }

    impl<L, T, E> ToTriple<L, T, E> for (L, T, L) {
        fn to_triple(self) -> Result<(L, T, L), E> {
            Ok(self)
        }
    }

    impl<L, T, E> ToTriple<L, T, E> for Result<(L, T, L), E> {
        fn to_triple(self) -> Self {
            self
        }
    }

    pub fn error<L: Clone, T, E>(
        error: lrgen::ParseError<core::convert::Infallible, E, L>,
        token: Option<T>,
    ) -> ParseError<L, T, E> {
        match error {
            lrgen::ParseError::Lexer { error, .. } => ParseError::User { error },
            other => syntax_error(&other, token),
        }
    }

    fn syntax_error<L: Clone, T, E, Action, Lexer>(
        error: &lrgen::ParseError<Action, Lexer, L>,
        token: Option<T>,
    ) -> ParseError<L, T, E> {
        let (names, core::ops::Range { start, end }) = (error.expected(), error.span());
        let known = TERMINALS.iter().filter(|(known, _)| names.iter().any(|name| name == known));
        // A terminal that the table lacks keeps lrgen's name.
        let others = names.iter().filter(|name| !name.is_end()).map(|name| name.as_str());
        let others = others.filter(|name| TERMINALS.iter().all(|(known, _)| name != known));
        let expected = known.map(|(_, spelling)| *spelling).chain(others).map(Into::into).collect();
        match token {
            Some(token) => ParseError::UnrecognizedToken { token: (start, token, end), expected },
            None => ParseError::UnrecognizedEof { location: start, expected },
        }
    }
}
