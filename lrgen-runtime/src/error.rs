use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::details::{Details, Facts};
use crate::{Edit, LexError, TerminalName};

/// Why a parse failed. `E` is the grammar's `%error` type, `L` the lexer's error type, and `Pos`
/// the type of `%location`.
///
/// It holds no token, so it borrows nothing from the input unless `E` or `L` does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError<E = Infallible, L = LexError, Pos = usize> {
    /// A token cannot come here.
    #[non_exhaustive]
    UnexpectedToken {
        /// What the token is.
        found: TerminalName,
        /// What could have come instead.
        expected: Vec<TerminalName>,
        /// The token.
        span: Range<Pos>,
        /// For the messages and `edits`.
        #[doc(hidden)]
        details: Details<Pos>,
    },
    /// The input stops too early.
    #[non_exhaustive]
    UnexpectedEnd {
        /// What could have come next.
        expected: Vec<TerminalName>,
        /// Empty, at the end of the last token.
        span: Range<Pos>,
        /// For the messages and `edits`.
        #[doc(hidden)]
        details: Details<Pos>,
    },
    /// The lexer failed.
    #[non_exhaustive]
    Lexer {
        /// The lexer's own error.
        error: L,
        /// The text at fault; empty, at the end of the last token, if the lexer gives none.
        span: Range<Pos>,
        /// How to word `error`, where more is known about `L` than that it is `Debug`.
        #[doc(hidden)]
        wording: Wording<L>,
        /// For the messages and `edits`.
        #[doc(hidden)]
        details: Details<Pos>,
    },
    /// An `=>?` action returned an error.
    #[non_exhaustive]
    Action {
        /// The action's own error.
        error: E,
        /// The action's production.
        span: Range<Pos>,
    },
    /// The stack would have held more symbols than `max_depth` allows.
    #[non_exhaustive]
    DepthLimit {
        /// The argument of `max_depth`.
        limit: usize,
        /// The token that needed the room.
        span: Range<Pos>,
    },
    /// Two readings of a fork have both survived, and `%prefer` decides for neither.
    #[non_exhaustive]
    Ambiguous {
        /// The production of each reading, as in `Sum -> Sum + Sum`.
        readings: [&'static str; 2],
        /// The text that they read in different ways.
        span: Range<Pos>,
    },
    /// The input is past a limit of the parser other than `max_depth`.
    #[non_exhaustive]
    Limit {
        /// What is counted, in words.
        what: &'static str,
        /// How many of it are allowed.
        limit: usize,
        /// Where the limit was reached.
        span: Range<Pos>,
    },
    /// A push parser was used again after an action had failed or panicked.
    #[non_exhaustive]
    Aborted {
        /// Empty, at the end of the last token.
        span: Range<Pos>,
    },
}

impl<E, L, Pos> ParseError<E, L, Pos> {
    /// Where the error is, in the units of the tokens' spans.
    pub fn span(&self) -> Range<Pos>
    where
        Pos: Clone,
    {
        match self {
            Self::UnexpectedToken { span, .. }
            | Self::UnexpectedEnd { span, .. }
            | Self::Lexer { span, .. }
            | Self::Action { span, .. }
            | Self::DepthLimit { span, .. }
            | Self::Ambiguous { span, .. }
            | Self::Limit { span, .. }
            | Self::Aborted { span } => span.clone(),
        }
    }

    /// Exactly the terminals that the parser would have taken, in the order of the message. Empty
    /// unless this is an unexpected token or an unexpected end.
    pub fn expected(&self) -> &[TerminalName] {
        match self {
            Self::UnexpectedToken { expected, .. } | Self::UnexpectedEnd { expected, .. } => {
                expected
            }
            _ => &[],
        }
    }

    /// What repair did for this error, in the order of the input. A replacement is a deletion and
    /// an insertion. Empty without `.repair`.
    pub fn edits(&self) -> &[Edit<Pos>] {
        self.facts().map_or(&[], |facts| &facts.edits)
    }

    pub(crate) fn facts(&self) -> Option<&Facts<Pos>> {
        match self {
            Self::UnexpectedToken { details, .. }
            | Self::UnexpectedEnd { details, .. }
            | Self::Lexer { details, .. } => Some(&details.0),
            _ => None,
        }
    }

    /// What the parser found, if this is an unexpected token or an unexpected end.
    pub(crate) fn found(&self) -> Option<TerminalName> {
        match self {
            Self::UnexpectedToken { found, .. } => Some(*found),
            Self::UnexpectedEnd { .. } => Some(TerminalName::END),
            _ => None,
        }
    }
}

impl<E, L> ParseError<E, L> {
    /// A copy of a syntax error or a lexer error, less the lexer's own error.
    pub(crate) fn bare(&self) -> ParseError<Infallible, ()> {
        let (span, expected) = (self.span(), self.expected().to_vec());
        let details = Details(Box::new(self.facts().cloned().unwrap_or_default()));
        match *self {
            Self::UnexpectedToken { found, .. } => {
                ParseError::UnexpectedToken { found, expected, span, details }
            }
            Self::UnexpectedEnd { .. } => ParseError::UnexpectedEnd { expected, span, details },
            _ => ParseError::Lexer { error: (), span, wording: Wording(None), details },
        }
    }
}

/// A lexer's error need not implement `Display`: that of `logos` is `()` by default.
#[derive(Clone)]
pub struct Wording<L>(pub(crate) Option<fn(&L, &mut fmt::Formatter<'_>) -> fmt::Result>);

impl<L> PartialEq for Wording<L> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<L> Eq for Wording<L> {}

impl<L> fmt::Debug for Wording<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl<E: fmt::Display, L: fmt::Debug, Pos> fmt::Display for ParseError<E, L, Pos> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnexpectedToken { found, details, .. } => details.0.write_sentence(f, *found),
            Self::UnexpectedEnd { details, .. } => details.0.write_sentence(f, TerminalName::END),
            Self::Lexer { error, wording: Wording(Some(write)), .. } => write(error, f),
            Self::Lexer { error, .. } => match format!("{error:?}").as_str() {
                "()" => f.write_str("invalid token"),
                text => {
                    let unquoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
                    write!(f, "invalid token: {}", unquoted.unwrap_or(text))
                }
            },
            Self::Action { error, .. } => error.fmt(f),
            Self::DepthLimit { limit, .. } => {
                write!(f, "the input is nested too deeply: the depth limit is {limit}")
            }
            Self::Ambiguous { readings: [a, b], .. } if a == b => {
                write!(f, "the input is ambiguous: it can be read as `{a}` in two ways")
            }
            Self::Ambiguous { readings: [a, b], .. } => {
                write!(f, "the input is ambiguous: it can be read as `{a}` or as `{b}`")
            }
            Self::Limit { what, limit, .. } => {
                write!(f, "the input is past a limit: it needs more than {limit} {what}")
            }
            Self::Aborted { .. } => f.write_str("the parser cannot go on after an earlier failure"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display, L: fmt::Debug, Pos: fmt::Debug> core::error::Error
    for ParseError<E, L, Pos>
{
}
