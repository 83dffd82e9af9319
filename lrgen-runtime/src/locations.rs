//! The positions of `%location`, which may be of any type.
//!
//! The driver knows only spans of `usize`. Here those are indices into a list of all positions so
//! far, and they are looked up wherever a span reaches the user. Index 0 is the start of input.

use alloc::vec::Vec;
use core::ops::Range;

use crate::ParseError;

/// The start and the end of each token that has been read.
#[derive(Debug, Default)]
pub struct Locations<Pos>(Vec<Pos>);

/// The semantics of a grammar with `%location`.
pub trait Locates<Pos> {
    /// The positions so far, in which actions look up their spans.
    fn locations(&mut self) -> &mut Locations<Pos>;
}

impl<Pos: Clone + Default> Locations<Pos> {
    /// The position that an index stands for.
    #[inline]
    pub fn at(&self, index: usize) -> Pos {
        self.0.get(index.wrapping_sub(1)).cloned().unwrap_or_default()
    }

    /// The span that two indices stand for.
    #[inline]
    pub fn span(&self, indices: Range<usize>) -> Range<Pos> {
        self.at(indices.start)..self.at(indices.end)
    }

    /// The indices that the next span will have.
    pub(crate) fn next_indices(&self) -> Range<usize> {
        self.0.len() + 1..self.0.len() + 2
    }

    /// Keeps a span, and returns its indices.
    #[inline]
    pub(crate) fn add(&mut self, span: Range<Pos>) -> Range<usize> {
        let indices = self.next_indices();
        self.0.extend([span.start, span.end]);
        indices
    }

    /// The error with positions in place of their indices.
    #[cold]
    pub fn error<E, L>(&self, error: ParseError<E, L>) -> ParseError<E, L, Pos> {
        use ParseError::*;
        let (locate, span) = (&|indices| self.span(indices), self.span(error.span()));
        match error {
            UnexpectedToken { found, expected, details, .. } => {
                UnexpectedToken { found, expected, span, details: details.located(locate) }
            }
            UnexpectedEnd { expected, details, .. } => {
                UnexpectedEnd { expected, span, details: details.located(locate) }
            }
            Lexer { error, wording, details, .. } => {
                Lexer { error, span, wording, details: details.located(locate) }
            }
            Action { error, .. } => Action { error, span },
            DepthLimit { limit, .. } => DepthLimit { limit, span },
            Ambiguous { readings, .. } => Ambiguous { readings, span },
            Limit { what, limit, .. } => Limit { what, limit, span },
            Aborted { .. } => Aborted { span },
        }
    }
}
