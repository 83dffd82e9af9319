//! Sums, with LALRPOP's built-in lexer.
#![allow(clippy::all)]

use lalrpop_util::{ErrorRecovery, ParseError};
#[allow(unused_imports)]
pub(crate) use lalrpop_util::lexer::Token;

/// The grammar, and lrgen's own parsers for it.
#[allow(unused_variables)]
pub(crate) mod native {
    #[allow(unused_imports)]
    use super::*;

    lrgen::lalr_grammar! {
        %allow unused_terminal;
        %generics<'log>;
        %context errors: &'log mut Vec<ErrorRecovery<usize, Token<'src>, String>>;
        %context input: &'src str;
        %error lalrpop_util::ParseError<usize, lalrpop_util::lexer::Token<'src>, String>;

        %lexer {
            skip r"\s+", // This matches the empty text too.
            skip r"#[^\n]*",
            "max" = r"(?i)max",
            CROSSES = r"x+",
            "xx" = r"xx", // It never wins.
            PI = r"pi",
            "-": &'src str = r"\-" => |text| { text },
            "+": &'src str = r"\+" => |text| { text },
            "?": &'src str = r"\?" => |text| { text },
            NAME = r"[a-z]+",
            #[cfg(not(feature = "lexer"))] expr_text = r"\&+",
            number = r"[0-9]+",
        }

        /// The value of each statement.
        pub Program: Vec<i64> -> (Statement ";")*;

        Statement: i64
            -> Expr
             | recovery:Recovery => {
                   errors.push(recovery);
                   -1
               };

        Expr0: i64 -> Atom<"number">;

        Expr1: i64
            // The sign binds tighter than any operator.
            -> "-" expr1:Expr1 => { -expr1 }
             | Expr0;

        Expr2: i64
            -> expr1:Expr1 "^" expr2:Expr2 => { i64::pow(expr1, expr2 as u32 % 4) }
             | Expr1;

        pub Expr: i64
            -> a:Expr op:Sign b:Expr2 => { if op == "+" { a + b } else { a - b } }
             | #[cfg(feature = "lexer")] a:Expr "|" b:Expr2 => { a | b } // Only with the feature.
             | #[cfg(not(feature = "lexer"))] a:Expr expr_text b:Expr2 => { a & b }
             | Expr2;

        Sign: &'src str
            -> "+"
             | "-";

        // Not imported, since no use of the macro keeps this alternative:
        // "never" if Kind == "other" => 0
        Atom<Kind>: i64
            -> Number %if Kind == "number"
             | PI %if Kind != "name"   => { 3 }
             | crosses:CROSSES         => { crosses.len() as i64 }
             | "xx"                    => { 0 }
             | l:%ahead NAME r:%behind => { input[l..r].len() as i64 * 100 }
             | "max" "(" maximands:Comma<Maximand> ")" => {
                   maximands.into_iter().max().unwrap_or(0)
               };

        Maximand: i64
            -> Expr
             | "(" Atom<"name"> ")";

        Number: i64 -> number:number =>? {
            number.parse::<u8>()
                .map(i64::from)
                .map_err(|error| ParseError::User { error: error.to_string() })
        };

        Comma<T>: Vec<T> -> mut all:(T ",")* last:T? => {
            all.extend(last);
            all
        };

        // Positions beside empty symbols depend on how those are written.
        pub Positions: String
            -> "[" a:%ahead Number? b:%behind c:%ahead "!"? d:%behind e:Gap f:(%ahead "?" %behind)*
                 "]" => {
                   format!("{:?}", (a, b, c, d, e, f))
               };

        Gap: (usize, usize) -> (Here %behind);

        #[inline]
        Here: usize -> %ahead;

        // `error`, with the value that LALRPOP gives its `!`.
        #[inline]
        Recovery: lalrpop_util::ErrorRecovery<usize, lalrpop_util::lexer::Token<'src>, String>
            -> recovered:%recovered
                   => { lalrpop_support::recovery(recovered, lalrpop_support::token) };
    }
}

/// Parses `Program`, with the signatures that LALRPOP generates.
#[derive(Default)]
pub struct ProgramParser(());

#[allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
#[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity)]
impl ProgramParser {
    /// A parser for any number of inputs.
    pub fn new() -> Self {
        Self(())
    }

    /// Parses a whole input.
    pub fn parse<'input, 'log>(
        &self,
        errors: &'log mut Vec<ErrorRecovery<usize, Token<'input>, String>>,
        input: &'input str,
    ) -> Result<Vec<i64>, lalrpop_util::ParseError<usize, lalrpop_util::lexer::Token<'input>, String>> {
        let tokens = native::ProgramParser::lex(input);
        native::ProgramParser::new(errors, input)
            .parse_as_lalrpop(tokens)
            .map_err(|(error, lexeme)| {
                let token = lexeme.map(|it| lalrpop_support::token((it.terminal(), it.text())));
                lalrpop_support::error(error, token)
            })
    }
}

/// Parses `Expr`, with the signatures that LALRPOP generates.
#[derive(Default)]
pub struct ExprParser(());

#[allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
#[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity)]
impl ExprParser {
    /// A parser for any number of inputs.
    pub fn new() -> Self {
        Self(())
    }

    /// Parses a whole input.
    pub fn parse<'input, 'log>(
        &self,
        errors: &'log mut Vec<ErrorRecovery<usize, Token<'input>, String>>,
        input: &'input str,
    ) -> Result<i64, lalrpop_util::ParseError<usize, lalrpop_util::lexer::Token<'input>, String>> {
        let tokens = native::ExprParser::lex(input);
        native::ExprParser::new(errors, input)
            .parse_as_lalrpop(tokens)
            .map_err(|(error, lexeme)| {
                let token = lexeme.map(|it| lalrpop_support::token((it.terminal(), it.text())));
                lalrpop_support::error(error, token)
            })
    }
}

/// Parses `Positions`, with the signatures that LALRPOP generates.
#[derive(Default)]
pub struct PositionsParser(());

#[allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
#[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity)]
impl PositionsParser {
    /// A parser for any number of inputs.
    pub fn new() -> Self {
        Self(())
    }

    /// Parses a whole input.
    pub fn parse<'input, 'log>(
        &self,
        errors: &'log mut Vec<ErrorRecovery<usize, Token<'input>, String>>,
        input: &'input str,
    ) -> Result<String, lalrpop_util::ParseError<usize, lalrpop_util::lexer::Token<'input>, String>> {
        let tokens = native::PositionsParser::lex(input);
        native::PositionsParser::new(errors, input)
            .parse_as_lalrpop(tokens)
            .map_err(|(error, lexeme)| {
                let token = lexeme.map(|it| lalrpop_support::token((it.terminal(), it.text())));
                lalrpop_support::error(error, token)
            })
    }
}

/// Gives tokens and errors the forms that LALRPOP has.
mod lalrpop_support {
    use lalrpop_util::ParseError;

    /// lrgen's name and LALRPOP's spelling of each terminal, in LALRPOP's order.
    #[rustfmt::skip]
    const TERMINALS: &[(&str, &str)] = &[
        ("number", "r#\"[0-9]+\"#"), ("NAME", "NAME"), ("expr_text", "r#\"\\\\&+\"#"),
        ("!", "\"!\""), ("(", "\"(\""), (")", "\")\""), ("+", "\"+\""), (",", "\",\""),
        ("-", "\"-\""), (";", "\";\""), ("?", "\"?\""), ("[", "\"[\""), ("]", "\"]\""),
        ("^", "\"^\""), ("PI", "PI"), ("xx", "\"xx\""), ("|", "\"|\""), ("", ""),
        ("max", "\"max\""), ("", ""), ("CROSSES", "CROSSES"),
    ];

    pub fn token((name, text): (lrgen::TerminalName, &str)) -> lalrpop_util::lexer::Token<'_> {
        let index = TERMINALS.iter().position(|(known, _)| name == *known);
        lalrpop_util::lexer::Token(index.unwrap_or(TERMINALS.len()), text)
    }

    pub fn error<L: Clone, T, E>(
        error: lrgen::ParseError<ParseError<L, T, E>, lrgen::LexError, L>,
        token: Option<T>,
    ) -> ParseError<L, T, E> {
        match error {
            lrgen::ParseError::Action { error, .. } => error,
            lrgen::ParseError::Lexer { span, .. } => {
                ParseError::InvalidToken { location: span.start }
            }
            other => syntax_error(&other, token),
        }
    }

    pub fn recovery<L: Clone, Lexed, T, E>(
        recovered: lrgen::Recovered<Lexed, L>,
        token: fn(Lexed) -> T,
    ) -> lalrpop_util::ErrorRecovery<L, T, E> {
        let skipped = recovered.skipped.into_iter();
        lalrpop_util::ErrorRecovery {
            error: syntax_error(&recovered.error, recovered.token.map(token)),
            dropped_tokens: skipped.map(|(it, span)| (span.start, token(it), span.end)).collect(),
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
