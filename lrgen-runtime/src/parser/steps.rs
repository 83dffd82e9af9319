//! Reads one token or the end of input, and recovers if that is refused.

use core::ops::Range;

use super::state::Parser;
use crate::driver::{Driver, Halt};
use crate::forks::Symbol;
use crate::mode::ErrorMode;
use crate::semantics::Semantics;
use crate::tables::Terminal;
use crate::{ParseError, TerminalName};

/// How often the parser recovers at the end of input, beyond once for each symbol on the stack. A
/// production such as `Block -> Block error %end` can recover again and again and close nothing.
const SPARE_END_RECOVERIES: usize = 256;

impl<S: Semantics<Token, E>, Token, E> Parser<S, Token, E> {
    /// Reads the end of input.
    pub fn finish<L, R: ErrorMode<E, L>>(mut self, mut errors: R) -> Result<S, ParseError<E, L>> {
        self.end(&mut errors)?;
        Ok(self.driver.machine.semantics)
    }

    /// Reads the end of input, after which the semantics hold the result.
    pub(super) fn end<L, R: ErrorMode<E, L>>(
        &mut self,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        self.ensure_usable()?;
        self.start()?;
        let (end, span) = ((Terminal::END, None), self.driver.end_span());
        let limit = self.driver.end_reads();
        let mut recoveries = self.driver.stack.height + SPARE_END_RECOVERIES;
        for reads in 0..limit {
            let driver = &mut self.driver;
            let resumes = !R::RECOVERS || self.recovering.resume_at(driver, end, span.clone())?;
            // Most parsers accept at once, and the others are tested for a loop now and then.
            if !resumes || reads.is_power_of_two() && driver.reads_end_for_ever() {
                let expectation = driver.expectation(self.recovering.waiting);
                return Err(expectation.into_error(TerminalName::END, span));
            }
            match driver.read(Symbol::Marker(Terminal::END), None) {
                Ok(true) => return Ok(()),
                Ok(false) => {}
                Err(Halt::Refused(_)) if recoveries == 0 => {
                    return Err(Self::describe(driver, Terminal::END, span));
                }
                Err(Halt::Refused(_)) => {
                    recoveries -= 1;
                    self.refuse(None, span.clone(), errors)?;
                }
                Err(halt) => return Err(driver.fatal(halt, span)),
            }
        }
        Err(ParseError::Limit { what: "readings of the end of input", limit, span })
    }

    /// Makes the reductions that precede the first token. Later it finds none to make.
    pub(super) fn start<L>(&mut self) -> Result<(), ParseError<E, L>> {
        let driver = &mut self.driver;
        let started = driver.machine.reduce_eagerly::<false>(&mut driver.stack);
        started.map_err(|fault| driver.fatal(fault, driver.end_span()))
    }

    /// Reads one token outside the hot loop. After a refusal, recovery either skips the token or
    /// shifts an `error` that it can follow, so it is refused at most once.
    pub(super) fn feed<L, R: ErrorMode<E, L>>(
        &mut self,
        mut token: Token,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        loop {
            let (driver, next) = (&mut self.driver, (S::terminal(&token), Some(&token)));
            if R::RECOVERS && !self.recovering.resume_at(driver, next, span.clone())? {
                driver.machine.semantics.note_skipped(token, span.clone());
                self.recovering.skip(driver, span);
                return Ok(());
            }
            match driver.read(Symbol::Token(token), Some(span.clone())) {
                Err(Halt::Refused(Symbol::Token(refused))) => token = refused,
                read => {
                    driver.machine.position = span.end;
                    self.recovering.count_shift();
                    return read.map(drop).map_err(|halt| driver.fatal(halt, span));
                }
            }
            self.refuse(Some(&token), span.clone(), errors)?;
        }
    }

    /// Returns the error for a token, or else the end of input, that has been refused, or starts to
    /// recover from it.
    #[cold]
    pub(super) fn refuse<L, R: ErrorMode<E, L>>(
        &mut self,
        token: Option<&Token>,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        let terminal = token.map_or(Terminal::END, S::terminal);
        let describe = |driver: &mut _| Self::describe(driver, terminal, span);
        if !R::RECOVERS {
            return Err(describe(&mut self.driver));
        }
        let refused = (terminal == Terminal::END, token);
        self.recovering.begin(&mut self.driver, refused, describe, |error| errors.report(error))
    }

    /// The error for a terminal that has just been refused.
    pub(super) fn describe<L>(
        driver: &mut Driver<S, Token, E>,
        terminal: Terminal,
        span: Range<usize>,
    ) -> ParseError<E, L> {
        let found = driver.machine.semantics.vocabulary().name(terminal);
        driver.expectation_before_refusal().into_error(found, span)
    }

    #[cold]
    pub(super) fn skip_lexer_error<L, R: ErrorMode<E, L>>(
        &mut self,
        error: ParseError<E, L>,
        span: Option<Range<usize>>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        if !R::RECOVERS {
            return Err(error);
        }
        if self.recovering.waiting.is_none() {
            self.recovering.begin(
                &mut self.driver,
                (false, None),
                |_| error,
                |error| errors.report(error),
            )?;
        }
        if let Some(span) = span {
            self.recovering.skip(&mut self.driver, span);
        }
        Ok(())
    }
}
