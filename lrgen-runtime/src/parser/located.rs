//! Pull and push parsing for a grammar with `%location`.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::state::Parser;
use crate::error::Wording;
use crate::input::{HandOver, Input, Lexed, SpannedToken};
use crate::locations::{Locates, Locations};
use crate::mode::{ErrorMode, Recovery};
use crate::repair::STUCK_LEXER_ERRORS;
use crate::semantics::Semantics;
use crate::{LexError, ParseError};

/// Acts as the mode `R` does, but holds the errors back, since their spans are still indices.
struct Held<'a, R, E, L, Pos>(&'a mut Vec<ParseError<E, L>>, PhantomData<fn(R, Pos)>);

impl<R: ErrorMode<E, L, Pos>, E, L, Pos> ErrorMode<E, L> for Held<'_, R, E, L, Pos> {
    const RECOVERS: bool = R::RECOVERS;
    const REPAIRS: bool = R::REPAIRS;

    fn report(&mut self, error: ParseError<E, L>) {
        self.0.push(error);
    }
}

impl<R: Recovery<E, L, Pos>, E, L, Pos> Recovery<E, L> for Held<'_, R, E, L, Pos> {}

/// Tokens with the indices of their spans. The span of the last one waits to be handed over.
pub(super) struct Indexed<I, Pos> {
    tokens: I,
    next: Range<usize>,
    span: Option<Range<Pos>>,
}

impl<I, Pos> Indexed<I, Pos> {
    pub fn new(tokens: I, locations: &Locations<Pos>) -> Self
    where
        Pos: Clone + Default,
    {
        Self { tokens, next: locations.next_indices(), span: None }
    }

    #[inline]
    fn set_aside(&mut self, span: Range<Pos>) -> Range<usize> {
        let following = self.next.start + 2..self.next.end + 2;
        self.span = Some(span);
        core::mem::replace(&mut self.next, following)
    }
}

impl<Token, L, Pos, I> Input<Token, L> for Indexed<I, Pos>
where
    I: Iterator<Item: SpannedToken<Token, Pos, Error = L>>,
{
    #[inline]
    fn next(&mut self, _: usize) -> Option<Lexed<Token, L>> {
        Some(match self.tokens.next()?.into_lexed() {
            Ok((token, span)) => Ok((token, self.set_aside(span))),
            Err((error, span)) => Err((error, span.map(|span| self.set_aside(span)))),
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct ToLocations;

impl<I, Pos: Clone + Default, S: Locates<Pos>> HandOver<Indexed<I, Pos>, S> for ToLocations {
    #[inline]
    fn hand_over(self, input: &mut Indexed<I, Pos>, semantics: &mut S) {
        if let Some(span) = input.span.take() {
            semantics.locations().add(span);
        }
    }
}

/// Tokens whose spans have all been handed over.
struct Listed<Token, L>(alloc::vec::IntoIter<Lexed<Token, L>>);

impl<Token, L> Input<Token, L> for Listed<Token, L> {
    #[inline]
    fn next(&mut self, _: usize) -> Option<Lexed<Token, L>> {
        self.0.next()
    }

    fn least_len(&self) -> usize {
        self.0.len()
    }
}

impl<S: Semantics<Token, E>, Token, E> Parser<S, Token, E> {
    /// Like [`Self::parse_spanned`].
    pub fn parse_located<L, Pos: Clone + Default, R: ErrorMode<E, L, Pos>>(
        mut self,
        tokens: impl Iterator<Item: SpannedToken<Token, Pos, Error = L>>,
        mut errors: R,
    ) -> Result<S, ParseError<E, L, Pos>>
    where
        S: Locates<Pos>,
    {
        let input = Indexed::new(tokens, self.semantics().locations());
        self.locating(&mut errors, |parser, held| match R::REPAIRS {
            true => {
                let listed = parser.list(input)?;
                parser.repair(listed, b"", held, || Wording(None))
            }
            false => parser.pull((input, ToLocations), held, || Wording(None)),
        })?;
        Ok(self.driver.machine.semantics)
    }

    /// Like [`Self::push`].
    pub fn push_located<Pos: Clone + Default>(
        &mut self,
        token: Token,
        span: Range<Pos>,
        errors: &mut impl Recovery<E, LexError, Pos>,
    ) -> Result<(), ParseError<E, LexError, Pos>>
    where
        S: Locates<Pos>,
    {
        let indices = self.semantics().locations().add(span);
        self.locating(errors, |parser, mut held| parser.push(token, indices, &mut held))
    }

    /// Like [`Self::finish`].
    pub fn finish_located<Pos: Clone + Default>(
        mut self,
        mut errors: impl Recovery<E, LexError, Pos>,
    ) -> Result<S, ParseError<E, LexError, Pos>>
    where
        S: Locates<Pos>,
    {
        self.locating(&mut errors, |parser, mut held| parser.end(&mut held))?;
        Ok(self.driver.machine.semantics)
    }

    /// Does some work, and gives positions to the errors that it lists or returns.
    fn locating<L, Pos: Clone + Default, R: ErrorMode<E, L, Pos>>(
        &mut self,
        errors: &mut R,
        work: impl FnOnce(&mut Self, Held<'_, R, E, L, Pos>) -> Result<(), ParseError<E, L>>,
    ) -> Result<(), ParseError<E, L, Pos>>
    where
        S: Locates<Pos>,
    {
        let mut held = Vec::new();
        let result = work(self, Held(&mut held, PhantomData));
        let locations = self.semantics().locations();
        for error in held {
            errors.report(locations.error(error));
        }
        result.map_err(|error| locations.error(error))
    }

    /// Reads a whole input for repair. Positions cannot be compared, so any long run of errors is
    /// taken for a lexer that is stuck.
    fn list<L, Pos: Clone + Default, I>(
        &mut self,
        mut input: Indexed<I, Pos>,
    ) -> Result<Listed<Token, L>, ParseError<E, L>>
    where
        S: Locates<Pos>,
        Indexed<I, Pos>: Input<Token, L>,
    {
        let (mut all, mut position, mut stuck) = (Vec::new(), self.driver.machine.position, 0);
        while let Some(lexed) = input.next(position) {
            ToLocations.hand_over(&mut input, self.semantics());
            match &lexed {
                Ok((_, span)) => (position, stuck) = (span.end, 0),
                Err(_) if stuck < STUCK_LEXER_ERRORS => stuck += 1,
                Err(_) => {
                    let (what, span) = ("errors of the lexer in a row", position..position);
                    return Err(ParseError::Limit { what, limit: STUCK_LEXER_ERRORS, span });
                }
            }
            all.push(lexed);
        }
        Ok(Listed(all.into_iter()))
    }
}
