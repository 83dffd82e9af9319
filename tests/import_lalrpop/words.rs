// Tokens without positions.

/// The grammar, and lrgen's own parsers for it.
pub(crate) mod native {
    #[allow(unused_imports)]
    use super::*;

    lrgen::lalr_grammar! {
        %location ();

        %tokens char {
            "a": char = token @ 'a',
            "b": char = token @ 'b',
        }

        pub Word: (Vec<char>, char) -> items:a* b:"b" => { (items, b) };

        // A rule may have the name of a literal.
        a: char -> "a";
    }
}

/// Parses `Word`, with the signatures that LALRPOP generates.
#[derive(Default)]
pub struct WordParser(());

#[allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
#[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity)]
impl WordParser {
    /// A parser for any number of inputs.
    pub fn new() -> Self {
        Self(())
    }

    /// Parses a whole input.
    pub fn parse<Triple, Tokens>(
        &self,
        tokens: Tokens,
    ) -> Result<(Vec<char>, char), lalrpop_util::ParseError<(), char, &'static str>>
    where
        Triple: lalrpop_support::ToTriple<(), char, &'static str>,
        Tokens: IntoIterator<Item = Triple>,
    {
        let tokens = tokens.into_iter().map(Triple::to_triple);
        native::WordParser::new()
            .parse_as_lalrpop(tokens)
            .map_err(|(error, token)| lalrpop_support::error(error, token))
    }
}

/// What a lexer may yield, under LALRPOP's name.
#[allow(dead_code)]
pub trait __ToTriple
where
    Self: lalrpop_support::ToTriple<(), char, &'static str>,
{
}

impl<Triple> __ToTriple for Triple
where
    Triple: lalrpop_support::ToTriple<(), char, &'static str>,
{
}

/// Gives tokens and errors the forms that LALRPOP has.
mod lalrpop_support {
    use lalrpop_util::ParseError;

    /// lrgen's name and LALRPOP's spelling of each terminal, in LALRPOP's order.
    #[rustfmt::skip]
    const TERMINALS: &[(&str, &str)] = &[
        ("a", "\"a\""), ("b", "\"b\""),
    ];

    /// What a lexer may yield.
    pub trait ToTriple<L, T, E> {
        /// The token between its start and its end.
        fn to_triple(self) -> Result<(L, T, L), E>;
    }

    impl<T, E> ToTriple<(), T, E> for T {
        fn to_triple(self) -> Result<((), T, ()), E> {
            Ok(((), self, ()))
        }
    }

    impl<T, E> ToTriple<(), T, E> for Result<T, E> {
        fn to_triple(self) -> Result<((), T, ()), E> {
            self.map(|token| ((), token, ()))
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
