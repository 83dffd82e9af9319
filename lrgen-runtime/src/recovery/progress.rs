//! One recovery, from the error to the token at which the parser goes on.

use core::ops::Range;

use super::handler::Handler;
use crate::ParseError;
use crate::driver::Driver;
use crate::forks::Symbol;
use crate::semantics::Semantics;
use crate::tables::{Tables, Terminal};

/// How many tokens are shifted after an error before the next is reported.
const QUIET_SHIFTS: u8 = 3;

/// How far a recovery has come.
#[derive(Debug, Default)]
pub(crate) struct Recovering {
    /// The terminal `error`, while it waits to be shifted.
    pub waiting: Option<Terminal>,
    /// What has been popped and skipped.
    covered: Option<Range<usize>>,
    /// The shifts until errors are reported again.
    quiet: u8,
}

impl Recovering {
    pub fn is_active(&self) -> bool {
        self.quiet > 0
    }

    pub fn count_shift(&mut self) {
        self.quiet = self.quiet.saturating_sub(1);
    }

    /// Pops the stack down to a handler. The error, which `describe` makes, is the `Ok` value if it
    /// is to be listed, and the `Err` value if there is no handler.
    ///
    /// The end of input cannot be skipped, so with `at_end` it must be able to follow `error`.
    /// `token` is the one that was refused.
    #[cold]
    pub fn begin<S: Semantics<Token, E>, Token, E, L>(
        &mut self,
        driver: &mut Driver<S, Token, E>,
        (at_end, token): (bool, Option<&Token>),
        describe: impl FnOnce(&mut Driver<S, Token, E>) -> ParseError<E, L>,
        report: impl FnOnce(ParseError<E, L>),
    ) -> Result<(), ParseError<E, L>> {
        if driver.machine.semantics.vocabulary().error.is_none() {
            return Err(describe(driver));
        }
        // Ending a fork loses the other stacks, so the error is described before that.
        let (mut describe, mut described) = (Some(describe), None);
        let is_forked = S::Tables::FORKS && driver.is_forked;
        if is_forked || S::KEEPS_ERRORS {
            described = describe.take().map(|describe| describe(driver));
        }
        if is_forked {
            driver.end_fork().map_err(|halt| driver.fatal(halt, driver.end_span()))?;
        }
        if S::KEEPS_ERRORS
            && let Some(error) = &described
        {
            driver.machine.semantics.note_error(error.bare(), token);
        }
        let handler = Handler::find(driver)
            .filter(|handler| !at_end || handler.is_followed_by(driver, Terminal::END, None));
        if handler.is_none() || !self.is_active() {
            let error = described.or_else(|| Some(describe?(driver)));
            match (error, handler) {
                (Some(error), Some(_)) => report(error),
                (Some(error), None) => return Err(error),
                (None, _) => {}
            }
        }
        let Some(handler) = handler else { crate::values::corrupt() };
        *self = Self { waiting: Some(handler.error), covered: None, quiet: QUIET_SHIFTS };
        let unwound = handler.unwind(driver);
        self.covered = unwound.map_err(|fault| driver.fatal(fault, driver.end_span()))?;
        Ok(())
    }

    /// Returns whether the parser goes on with this terminal, and if so shifts an `error` that is
    /// waiting. `span` is the terminal's.
    pub fn resume_at<S: Semantics<Token, E>, Token, E, L>(
        &mut self,
        driver: &mut Driver<S, Token, E>,
        (terminal, token): (Terminal, Option<&Token>),
        span: Range<usize>,
    ) -> Result<bool, ParseError<E, L>> {
        let Some(error) = self.waiting else { return Ok(true) };
        if !(Handler { error, height: driver.stack.height }).is_followed_by(driver, terminal, token)
        {
            return Ok(false);
        }
        self.waiting = None;
        let shifted = driver.read(Symbol::Marker(error), self.covered.take());
        shifted.map(|_| true).map_err(|halt| driver.fatal(halt, span))
    }

    /// Adds a token, or text that did not lex, to what `error` covers.
    pub fn skip<S, Token, E>(&mut self, driver: &mut Driver<S, Token, E>, span: Range<usize>) {
        driver.machine.position = span.end;
        self.covered.get_or_insert(span.clone()).end = span.end;
    }
}
