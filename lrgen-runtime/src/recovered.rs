//! The value of `%recovered`.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use crate::ParseError;
use crate::locations::Locations;
use crate::values::corrupt;

/// The value of `%recovered`: the mistake that an `error` symbol stands for.
///
/// With `%lexer`, `Token` is a pair of a [`TerminalName`](crate::TerminalName) and the token's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered<Token, Pos = usize> {
    /// What started the recovery. Of an error of the lexer it has only the span.
    pub error: ParseError<Infallible, (), Pos>,
    /// The token that was refused, if one was. `.repair` gives none.
    pub token: Option<Token>,
    /// The tokens that recovery has skipped, with their spans.
    pub skipped: Vec<(Token, Range<Pos>)>,
    /// What has been popped and skipped: the value of `error`.
    pub span: Range<Pos>,
}

/// Collects a [`Recovered`] between an error and the shift of `error`.
#[derive(Debug)]
pub struct RecoveryNotes<Token>(Option<Recovered<Token>>);

impl<Token> Default for RecoveryNotes<Token> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Token> RecoveryNotes<Token> {
    /// Starts anew.
    pub fn note_error(&mut self, error: ParseError<Infallible, ()>, token: Option<Token>) {
        self.0 = Some(Recovered { error, token, skipped: Vec::new(), span: 0..0 });
    }

    /// Adds a token that has been skipped.
    pub fn note_skipped(&mut self, token: Token, span: Range<usize>) {
        if let Some(recovered) = &mut self.0 {
            recovered.skipped.push((token, span));
        }
    }

    /// The value of the `error` that has this span.
    pub fn finish(&mut self, span: Range<usize>) -> Recovered<Token> {
        Recovered { span, ..self.0.take().unwrap_or_else(|| corrupt()) }
    }

    /// Like [`Self::finish`], for `%location`.
    pub fn finish_located<Pos: Clone + Default>(
        &mut self,
        span: Range<usize>,
        locations: &Locations<Pos>,
    ) -> Recovered<Token, Pos> {
        let Recovered { error, token, skipped, span } = self.finish(span);
        let skipped = skipped.into_iter().map(|(token, span)| (token, locations.span(span)));
        let (error, span) = (locations.error(error), locations.span(span));
        Recovered { error, token, skipped: skipped.collect(), span }
    }
}
