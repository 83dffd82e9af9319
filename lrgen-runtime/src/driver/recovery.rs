//! Recovery with `error` productions.
//!
//! After a syntax error the parser makes the reductions that `error` calls for as a lookahead, or
//! else pops symbols until `error` can be shifted. It then skips tokens up to one that can follow
//! `error`, and only then shifts it, so that its span is known. Each recovery thus ends by shifting
//! a token, which guarantees progress. As in Yacc, further errors go unreported until three tokens
//! have been shifted.

use alloc::vec::Vec;
use core::ops::Range;

use super::Driver;
use super::machine::Outcome;
use crate::ParseError;
use crate::semantics::Semantics;
use crate::tables::{Tables, Terminal};

const QUIET_SHIFTS: u8 = 3;

/// What a parser does with syntax errors: [`NoRecovery`], or the `&mut Vec` given to `recover`.
pub trait Recovery<E, L> {
    #[doc(hidden)]
    const ENABLED: bool;

    #[doc(hidden)]
    fn report(&mut self, error: ParseError<E, L>);
}

/// The mode of a parser that returns its first error.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoRecovery;

impl<E, L> Recovery<E, L> for NoRecovery {
    const ENABLED: bool = false;

    fn report(&mut self, _: ParseError<E, L>) {}
}

impl<E, L> Recovery<E, L> for &mut Vec<ParseError<E, L>> {
    const ENABLED: bool = true;

    fn report(&mut self, error: ParseError<E, L>) {
        self.push(error);
    }
}

/// How far a recovery has come.
#[derive(Debug, Default)]
pub(super) struct Recovering {
    /// Whether `error` is waiting to be shifted.
    skipping: bool,
    /// What has been popped and skipped.
    covered: Option<Range<usize>>,
    /// Shifts until errors are reported again.
    quiet: u8,
}

impl Recovering {
    pub fn is_active(&self) -> bool {
        self.quiet > 0
    }

    pub fn is_skipping(&self) -> bool {
        self.skipping
    }

    pub fn count_shift(&mut self) {
        self.quiet = self.quiet.saturating_sub(1);
    }
}

/// The place where `error` will be shifted.
#[derive(Clone, Copy)]
struct Handler {
    error: Terminal,
    /// The number of symbols that stay.
    height: usize,
}

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    #[cold]
    pub(super) fn refuse<L, R: Recovery<E, L>>(
        &mut self,
        token: Token,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        let found = self.name(S::terminal(&token));
        let describe = |driver: &mut Self| {
            let (expected, span) = (driver.expected_at_mark(), span.clone());
            ParseError::UnexpectedToken { found, expected, span }
        };
        if !R::ENABLED {
            return Err(describe(self));
        }
        let handler = self.find_handler();
        self.begin(handler, describe, errors)?;
        // `feed` skips the token or, having shifted `error`, takes it: it does not come back here.
        self.feed(token, span, errors)
    }

    #[cold]
    pub(super) fn refuse_end<L, R: Recovery<E, L>>(
        &mut self,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        let describe = |driver: &mut Self| ParseError::UnexpectedEnd {
            expected: driver.expected_at_mark(),
            span: driver.end_span(),
        };
        if !R::ENABLED {
            return Err(describe(self));
        }
        // The end cannot be skipped. If it cannot follow `error`, return the error and list none.
        let handler =
            self.find_handler().filter(|&handler| self.can_follow(handler, Terminal::END));
        self.begin(handler, describe, errors)
    }

    #[cold]
    pub(super) fn skip_lexer_error<L, R: Recovery<E, L>>(
        &mut self,
        error: ParseError<E, L>,
        span: Option<Range<usize>>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        if !R::ENABLED {
            return Err(error);
        }
        if !self.recovering.skipping {
            let handler = self.find_handler();
            self.begin(handler, |_| error, errors)?;
        }
        if let Some(span) = span {
            self.skip(span);
        }
        Ok(())
    }

    /// Whether the parser goes on with this token; if not, the token is skipped.
    pub(super) fn resume_at<L>(
        &mut self,
        token: &Token,
        span: &Range<usize>,
    ) -> Result<bool, ParseError<E, L>> {
        let Some(handler) = self.waiting_handler() else { return Ok(true) };
        let terminal = S::terminal(token);
        let fallback = self.machine.semantics.fallback(terminal, Some(token));
        let resumes = self.can_follow(handler, terminal)
            || fallback.is_some_and(|fallback| self.can_follow(handler, fallback));
        if resumes {
            self.shift_error(handler, span.clone())?;
        } else {
            self.skip(span.clone());
        }
        Ok(resumes)
    }

    pub(super) fn resume_at_end<L>(&mut self) -> Result<(), ParseError<E, L>> {
        let Some(handler) = self.waiting_handler() else { return Ok(()) };
        if !self.can_follow(handler, Terminal::END) {
            return Err(ParseError::UnexpectedEnd {
                expected: self.expected(),
                span: self.end_span(),
            });
        }
        self.shift_error(handler, self.end_span())
    }

    fn waiting_handler(&self) -> Option<Handler> {
        let error =
            self.machine.semantics.vocabulary().error.filter(|_| self.recovering.skipping)?;
        Some(Handler { error, height: self.stack.height })
    }

    /// After a pop only empty productions may be reduced: the symbols below were not complete when
    /// they were on top, and Yacc would pop them too.
    fn find_handler(&mut self) -> Option<Handler> {
        let error = self.machine.semantics.vocabulary().error?;
        let (tables, stack) = (self.machine.semantics.tables(), &self.stack);
        let on_top = stack.rehearsal(tables);
        if on_top.takes(error, &mut self.machine.records.memory) {
            return Some(Handler { error, height: stack.height });
        }
        let handles = |&height: &usize| stack.rehearsal_at(tables, height).takes_on_top(error);
        (0..stack.height).rev().find(handles).map(|height| Handler { error, height })
    }

    fn can_follow(&mut self, Handler { error, height }: Handler, terminal: Terminal) -> bool {
        let rehearsal = self.stack.rehearsal_at(self.machine.semantics.tables(), height);
        rehearsal.read(error).takes(terminal, &mut self.machine.records.memory)
    }

    /// Reports the error and pops down to the handler; without one, returns the error.
    fn begin<L>(
        &mut self,
        handler: Option<Handler>,
        describe: impl FnOnce(&mut Self) -> ParseError<E, L>,
        errors: &mut impl Recovery<E, L>,
    ) -> Result<(), ParseError<E, L>> {
        let Some(handler) = handler else { return Err(describe(self)) };
        if !self.recovering.is_active() {
            errors.report(describe(self));
        }
        let (semantics, stack) = (&mut self.machine.semantics, &mut self.stack);
        let covered = semantics.spans().and_then(|spans| spans.take(stack.height - handler.height));
        while stack.height > handler.height {
            semantics.discard(semantics.tables().value_stack(stack.top));
            stack.height -= 1;
            stack.top = stack.slots[stack.height];
        }
        self.recovering = Recovering { skipping: true, covered, quiet: QUIET_SHIFTS };
        // Reducing now keeps each later rehearsal of `error` to one step.
        self.reduce_for(handler.error, self.end_span()).map(drop)
    }

    fn reduce_for<L>(
        &mut self,
        error: Terminal,
        span: Range<usize>,
    ) -> Result<Outcome, ParseError<E, L>> {
        let (machine, stack) = (&mut self.machine, &mut self.stack);
        let outcome = machine
            .reduce_eagerly::<false>(stack)
            .and_then(|()| machine.reduce_on::<false>(stack, error));
        outcome.map_err(|fault| self.fault(fault, span))
    }

    fn skip(&mut self, span: Range<usize>) {
        self.machine.position = span.end;
        self.recovering.covered.get_or_insert(span.clone()).end = span.end;
    }

    fn shift_error<L>(
        &mut self,
        handler: Handler,
        next: Range<usize>,
    ) -> Result<(), ParseError<E, L>> {
        let Outcome::Shift(target) = self.reduce_for(handler.error, next.clone())? else {
            crate::values::corrupt()
        };
        self.recovering.skipping = false;
        let covered = self.recovering.covered.take();
        let shifted = self.machine.shift_marker(&mut self.stack, target, handler.error, covered);
        shifted.map_err(|fault| self.fault(fault, next))
    }
}
