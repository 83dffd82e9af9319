//! The generic driver: pull and push parsing over any tables and semantics.

mod expected;
mod machine;
mod recovery;
#[doc(hidden)]
mod reduction;
mod rehearsal;
mod stack;

pub use recovery::{NoRecovery, Recovery};
#[doc(hidden)]
pub use reduction::{Fault, Reduction};

use core::fmt::Display;
use core::ops::Range;

use crate::error::Wording;
use crate::input::{Counted, Input, Spanned, SpannedToken};
use crate::semantics::{Failure, Semantics};
use crate::tables::{State, Terminal};
use crate::{LexError, ParseError};
use machine::{Machine, Outcome, Stop};
use recovery::Recovering;
use stack::Stack;

/// How often the productions of a grammar may read the end marker, beyond once for each symbol on
/// the stack. The end can be read again and again, so something has to stop `A -> A %end`.
const SPARE_END_SHIFTS: usize = 256;

/// A parse in progress. A successful one hands back the semantics, which hold the result.
pub struct Driver<S, Token, E> {
    machine: Machine<S, Token, E>,
    stack: Stack,
    recovering: Recovering,
    /// Set while actions run, and left set if one fails or panics: values are then missing.
    aborted: bool,
}

impl<S, Token, E> Driver<S, Token, E> {
    /// Allocates nothing and runs no action.
    pub fn new(semantics: S, start: State) -> Self {
        let (machine, stack) = (Machine::new(semantics), Stack::new(start));
        Self { machine, stack, recovering: Recovering::default(), aborted: false }
    }

    /// Caps the number of symbols on the stack.
    pub fn set_max_depth(&mut self, limit: usize) {
        self.machine.records.depth_limit = limit;
        self.stack.restrict(limit);
    }

    fn end_span(&self) -> Range<usize> {
        self.machine.position..self.machine.position
    }

    #[cold]
    fn fault<L>(&self, fault: Fault<E>, span: Range<usize>) -> ParseError<E, L> {
        match fault {
            Fault::Action(Failure { error, span }) => ParseError::Action { error, span },
            Fault::TooDeep => {
                ParseError::DepthLimit { limit: self.machine.records.depth_limit, span }
            }
        }
    }

    fn ensure_usable<L>(&self) -> Result<(), ParseError<E, L>> {
        if self.aborted { Err(ParseError::Aborted { span: self.end_span() }) } else { Ok(()) }
    }
}

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    /// Reads tokens whose spans are their indices.
    pub fn parse(
        self,
        tokens: impl Iterator<Item = Token>,
        errors: impl Recovery<E, LexError>,
    ) -> Result<S, ParseError<E>> {
        self.pull(Counted(tokens), errors, || Wording(None))
    }

    /// Reads tokens from a user's lexer.
    pub fn parse_spanned<L>(
        self,
        input: impl Iterator<Item: SpannedToken<Token, Error = L>>,
        errors: impl Recovery<E, L>,
    ) -> Result<S, ParseError<E, L>> {
        self.pull(Spanned(input), errors, || Wording(None))
    }

    /// Reads tokens from a lexer of lrgen's own.
    pub fn parse_text(
        self,
        input: impl Iterator<Item = (Result<Token, LexError>, Range<usize>)>,
        errors: impl Recovery<E, LexError>,
    ) -> Result<S, ParseError<E>> {
        self.pull(Spanned(input), errors, || Wording(Some(LexError::fmt)))
    }

    fn pull<L, R: Recovery<E, L>>(
        mut self,
        mut input: impl Input<Token, L>,
        mut errors: R,
        wording: fn() -> Wording<L>,
    ) -> Result<S, ParseError<E, L>> {
        self.ensure_usable()?;
        self.start()?;
        loop {
            let stop = if R::ENABLED && self.recovering.is_active() {
                match input.next(self.machine.position) {
                    Some(Ok((token, span))) => {
                        self.feed(token, span, &mut errors)?;
                        continue;
                    }
                    Some(Err((error, span))) => Stop::Lexer(error, span),
                    None => Stop::End,
                }
            } else {
                let stop;
                (stop, input) = self.machine.run(&mut self.stack, input);
                stop
            };
            match stop {
                Stop::End => return self.finish(errors),
                Stop::Fault(fault, span) => return Err(self.fault(fault, span)),
                Stop::Refused(token, span) => self.refuse(token, span, &mut errors)?,
                Stop::Lexer(error, span) => {
                    let shown = span.clone().unwrap_or(self.end_span());
                    let error = ParseError::Lexer { error, span: shown, wording: wording() };
                    self.skip_lexer_error(error, span, &mut errors)?;
                }
            }
        }
    }

    /// Reads one token. Unless `errors` recovers, a token that is refused changes nothing.
    pub fn push<R: Recovery<E, LexError>>(
        &mut self,
        token: Token,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E>> {
        self.ensure_usable()?;
        if !R::ENABLED || self.machine.semantics.vocabulary().error.is_none() {
            self.try_out(&token, &span)?;
        }
        self.aborted = true;
        self.start()?;
        self.feed(token, span, errors)?;
        self.aborted = false;
        Ok(())
    }

    /// Finds out, before any action runs, whether a token would be refused.
    fn try_out(&mut self, token: &Token, span: &Range<usize>) -> Result<(), ParseError<E>> {
        let (machine, stack) = (&mut self.machine, &self.stack);
        let terminal = machine.classify(stack, token);
        if !S::REHEARSES {
            machine.records.memory.intact = 0;
        }
        let rehearsal = stack.rehearsal(machine.semantics.tables());
        if !rehearsal.clone().takes(terminal, &mut machine.records.memory) {
            let (found, expected) = (self.name(S::terminal(token)), self.expected());
            return Err(ParseError::UnexpectedToken { found, expected, span: span.clone() });
        }
        if machine.records.depth_limit != usize::MAX
            && rehearsal.read(terminal).peak() > machine.records.depth_limit
        {
            return Err(self.fault(Fault::TooDeep, span.clone()));
        }
        Ok(())
    }

    /// Reads the end of input.
    pub fn finish<L, R: Recovery<E, L>>(mut self, mut errors: R) -> Result<S, ParseError<E, L>> {
        self.ensure_usable()?;
        self.start()?;
        for _ in 0..self.stack.height + SPARE_END_SHIFTS {
            if R::ENABLED {
                self.resume_at_end()?;
            }
            let stepped = match self.machine.reduce_on::<false>(&mut self.stack, Terminal::END) {
                Ok(Outcome::Accept) => return Ok(self.machine.semantics),
                Ok(Outcome::Shift(target)) => {
                    self.machine.shift_marker(&mut self.stack, target, Terminal::END, None)
                }
                Ok(Outcome::Refuse) => Ok(self.refuse_end(&mut errors)?),
                Err(fault) => Err(fault),
            };
            stepped.map_err(|fault| self.fault(fault, self.end_span()))?;
        }
        Err(ParseError::UnexpectedEnd { expected: self.expected(), span: self.end_span() })
    }

    /// Makes the reductions that precede the first token. Later it finds none to make.
    fn start<L>(&mut self) -> Result<(), ParseError<E, L>> {
        let started = self.machine.reduce_eagerly::<false>(&mut self.stack);
        started.map_err(|fault| self.fault(fault, self.end_span()))
    }

    /// Reads one token outside the hot loop.
    fn feed<L, R: Recovery<E, L>>(
        &mut self,
        token: Token,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        if R::ENABLED && !self.resume_at(&token, &span)? {
            return Ok(());
        }
        let (machine, stack) = (&mut self.machine, &mut self.stack);
        let terminal = machine.classify(stack, &token);
        let shifted = match machine.reduce_on::<false>(stack, terminal) {
            Ok(Outcome::Shift(target)) => machine
                .enter_token(stack, target, terminal, token, span.clone())
                .and_then(|()| machine.reduce_eagerly::<false>(stack)),
            Ok(Outcome::Refuse) => return self.refuse(token, span, errors),
            Ok(Outcome::Accept) => crate::values::corrupt(),
            Err(fault) => Err(fault),
        };
        self.machine.position = span.end;
        self.recovering.count_shift();
        shifted.map_err(|fault| self.fault(fault, span))
    }
}
