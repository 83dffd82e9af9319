//! Parses a whole input as LALRPOP's parsers do, for the adapters that `lrgen import` writes.
//!
//! An error comes with the token that was refused, and one of the lexer always ends the parse.
//! Recovery needs no list. It tries each token on all the states that can shift `error`, from the
//! top of the stack down, and skips the token if it fits none.

use alloc::vec::Vec;
use core::ops::Range;

use super::located::{Indexed, ToLocations};
use super::state::Parser;
use crate::driver::{Halt, Stop};
use crate::error::Wording;
use crate::expectation::Expectation;
use crate::forks::Symbol;
use crate::input::{HandOver, Input, Spanned, SpannedToken};
use crate::locations::Locates;
use crate::mode::NoRecovery;
use crate::recovery::Handler;
use crate::semantics::Semantics;
use crate::tables::Terminal;
use crate::{ParseError, TerminalName};

/// An error, and the token that was refused.
type Refusal<Token, E, L, Pos = usize> = (ParseError<E, L, Pos>, Option<Token>);

/// A token with its span, or `None` at the end of input.
type Lookahead<Token> = Option<(Token, Range<usize>)>;

impl<S: Semantics<Token, E>, Token, E> Parser<S, Token, E> {
    /// Reads tokens whose spans are offsets.
    pub fn parse_as_lalrpop<L>(
        mut self,
        tokens: impl Iterator<Item: SpannedToken<Token, Error = L>>,
    ) -> Result<S, Refusal<Token, E, L>> {
        self.pull_as_lalrpop(Spanned(tokens), ())?;
        Ok(self.driver.machine.semantics)
    }

    /// Reads tokens whose spans are of a `%location`.
    pub fn parse_located_as_lalrpop<L, Pos: Clone + Default>(
        mut self,
        tokens: impl Iterator<Item: SpannedToken<Token, Pos, Error = L>>,
    ) -> Result<S, Refusal<Token, E, L, Pos>>
    where
        S: Locates<Pos>,
    {
        let input = Indexed::new(tokens, self.semantics().locations());
        match self.pull_as_lalrpop(input, ToLocations) {
            Ok(()) => Ok(self.driver.machine.semantics),
            Err((error, token)) => Err((self.semantics().locations().error(error), token)),
        }
    }

    fn pull_as_lalrpop<I: Input<Token, L>, L>(
        &mut self,
        mut input: I,
        hand_over: impl HandOver<I, S>,
    ) -> Result<(), Refusal<Token, E, L>> {
        let alone = |error| (error, None);
        self.ensure_usable().and_then(|()| self.start()).map_err(alone)?;
        loop {
            let stop;
            (stop, input) = self.driver.run(input, hand_over);
            let (error, refused) = match stop {
                Stop::End => match self.end(&mut NoRecovery) {
                    Err(error @ ParseError::UnexpectedEnd { .. }) => (error, None),
                    ended => return ended.map_err(alone),
                },
                Stop::Halted(Halt::Refused(Symbol::Token(token)), span) => {
                    let error = Self::describe(&mut self.driver, S::terminal(&token), span.clone());
                    (error, Some((token, span)))
                }
                Stop::Halted(halt, span) => return Err(alone(self.driver.fatal(halt, span))),
                Stop::Lexer(error, span) => return Err(self.lexer_failure(error, span)),
            };
            // A grammar with `error` simulates, so no other compiles the recovery.
            if !S::SIMULATES || self.driver.is_forked {
                return Err((error, refused.map(|(token, _)| token)));
            }
            let next = &mut |parser: &mut Self| {
                let next = input.next(parser.driver.machine.position);
                hand_over.hand_over(&mut input, parser.semantics());
                next.transpose().map_err(|(error, span)| parser.lexer_failure(error, span))
            };
            match self.recover_as_lalrpop(error, refused, next)? {
                Some((token, span)) => self.feed(token, span, &mut NoRecovery).map_err(alone)?,
                None => return self.end(&mut NoRecovery).map_err(alone),
            }
        }
    }

    /// Shifts `error`, and returns the token that can follow it, or `None` for the end of input.
    #[cold]
    fn recover_as_lalrpop<L>(
        &mut self,
        error: ParseError<E, L>,
        mut lookahead: Lookahead<Token>,
        mut next: impl FnMut(&mut Self) -> Result<Lookahead<Token>, Refusal<Token, E, L>>,
    ) -> Result<Lookahead<Token>, Refusal<Token, E, L>> {
        let (driver, span) = (&mut self.driver, error.span());
        let marker = driver.machine.semantics.vocabulary().error;
        let is_unknown = |parser: &Self, terminal| {
            parser.driver.machine.semantics.vocabulary().name(terminal) == TerminalName::new(None)
        };
        let Some(marker) = marker else { return Err((error, lookahead.map(|(token, _)| token))) };
        driver.machine.semantics.note_error(error.bare(), lookahead.as_ref().map(|it| &it.0));
        let reduced = driver.machine.reduce_for(&mut driver.stack, marker);
        reduced.map_err(|fault| (driver.fatal(fault, span.clone()), None))?;

        // The stack stays as it is, so a terminal that has not fitted need not be tried again.
        let (mut skipped, mut unfit) = (Vec::new(), Vec::new());
        let handler = loop {
            let token = lookahead.as_ref().map(|(token, _)| token);
            let terminal = token.map_or(Terminal::END, S::terminal);
            if !unfit.contains(&terminal) {
                if let Some(handler) = Handler::fitting(&mut self.driver, marker, terminal, token) {
                    break handler;
                }
                unfit.push(terminal);
            }
            match lookahead {
                Some((token, span)) if is_unknown(self, terminal) => {
                    let expectation = self.driver.expectation(None);
                    let error = if skipped.is_empty() {
                        error
                    } else {
                        expectation.into_error(TerminalName::new(None), span)
                    };
                    return Err((error, Some(token)));
                }
                Some((token, span)) => {
                    self.driver.machine.position = span.end;
                    skipped.push((token, span));
                }
                None => return Err((error, skipped.into_iter().next().map(|(token, _)| token))),
            }
            lookahead = next(self)?;
        };

        let driver = &mut self.driver;
        let unwound = handler.unwind(driver);
        let mut covered = unwound.map_err(|fault| (driver.fatal(fault, span.clone()), None))?;
        for (token, span) in skipped {
            covered.get_or_insert(span.clone()).end = span.end;
            driver.machine.semantics.note_skipped(token, span);
        }
        let shifted = driver.read(Symbol::Marker(marker), covered);
        shifted.map(|_| lookahead).map_err(|halt| (driver.fatal(halt, span), None))
    }

    #[cold]
    fn lexer_failure<L>(&self, error: L, span: Option<Range<usize>>) -> Refusal<Token, E, L> {
        let span = span.unwrap_or(self.driver.end_span());
        (Expectation::default().into_lexer_error(error, span, Wording(None)), None)
    }
}
