//! Parses one token at a time.

use alloc::vec::Vec;
use core::ops::Range;

use super::state::Parser;
use crate::driver::{Driver, Machine};
use crate::mode::Recovery;
use crate::semantics::Semantics;
use crate::simulation::Shortcuts;
use crate::stack::Fault;
use crate::tables::Terminal;
use crate::{LexError, ParseError, TerminalName};

impl<S: Semantics<Token, E>, Token, E> Parser<S, Token, E> {
    /// Reads one token. Unless `errors` recovers, a token that is refused changes nothing.
    pub fn push<R: Recovery<E, LexError>>(
        &mut self,
        token: Token,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E>> {
        self.ensure_usable()?;
        if !R::RECOVERS || self.driver.machine.semantics.vocabulary().error.is_none() {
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
        let Driver { machine, stack, is_forked } = &mut self.driver;
        let limit = machine.records.depth_limit;
        let peak = machine.ask(|semantics, shortcuts| {
            let stacks = Machine::stacks(semantics, stack.up_to(stack.height), *is_forked);
            let candidates = Machine::candidates(semantics, S::terminal(token), Some(token));
            let way = candidates.choose(|terminals| stacks.takes(terminals, shortcuts))?;
            let is_limited = limit != usize::MAX && !*is_forked;
            Some(if is_limited { stacks.simulation().peak(candidates.terminals(way)) } else { 0 })
        });
        match peak {
            Some(peak) if peak <= limit => Ok(()),
            Some(_) => Err(self.driver.fatal(Fault::TooDeep, span.clone())),
            None => {
                let found = machine.semantics.vocabulary().name(S::terminal(token));
                Err(self.driver.expectation(None).into_error(found, span.clone()))
            }
        }
    }

    /// The terminals that can come next.
    pub fn expected(&self) -> Vec<TerminalName> {
        if self.aborted {
            return Vec::new();
        }
        self.driver.expectation(self.recovering.waiting).terminals()
    }

    /// Whether this token can come next.
    pub fn accepts(&self, token: &Token) -> bool {
        let stacks = self.driver.stacks(self.recovering.waiting);
        let semantics = &self.driver.machine.semantics;
        let candidates = Machine::candidates(semantics, S::terminal(token), Some(token));
        let takes = |terminals: &[Terminal]| stacks.takes(terminals, &mut Shortcuts::default());
        !self.aborted && candidates.choose(takes).is_some()
    }
}
