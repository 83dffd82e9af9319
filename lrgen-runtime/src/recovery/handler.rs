//! Finds the place on the stack where `error` can be shifted, and goes there.

use core::ops::Range;

use crate::driver::{Driver, Machine};
use crate::forks::Stacks;
use crate::semantics::Semantics;
use crate::stack::Fault;
use crate::tables::{Action, Tables, Terminal};

/// The place where `error` will be shifted.
#[derive(Clone, Copy)]
pub(crate) struct Handler {
    pub error: Terminal,
    /// The number of symbols that stay.
    pub height: usize,
}

impl Handler {
    /// The nearest handler. After a pop only empty productions may be reduced: the symbols below
    /// were not complete when they were on top, and Yacc would pop them too.
    pub fn find<S: Semantics<Token, E>, Token, E>(
        driver: &mut Driver<S, Token, E>,
    ) -> Option<Self> {
        let (error, stack) = (driver.machine.semantics.vocabulary().error?, &driver.stack);
        let height = driver.machine.ask(|semantics, shortcuts| {
            let stacks = |height| Machine::stacks(semantics, stack.up_to(height), false);
            if stacks(stack.height).takes(&[error], shortcuts) {
                return Some(stack.height);
            }
            (0..stack.height).rfind(|&height| stacks(height).simulation().shifts_on_top(error))
        })?;
        Some(Self { error, height })
    }

    /// The nearest handler that shifts `error` at once, and after which a terminal can follow.
    pub fn fitting<S: Semantics<Token, E>, Token, E>(
        driver: &mut Driver<S, Token, E>,
        error: Terminal,
        terminal: Terminal,
        token: Option<&Token>,
    ) -> Option<Self> {
        (0..=driver.stack.height).map(|height| Self { error, height }).rfind(|handler| {
            let (_, state) = driver.stack.up_to(handler.height);
            matches!(driver.machine.semantics.tables().next_action(state, error), Action::Shift(_))
                && handler.is_followed_by(driver, terminal, token)
        })
    }

    /// Whether a terminal can follow `error` here, in any of the ways in which it can be read.
    pub fn is_followed_by<S: Semantics<Token, E>, Token, E>(
        self,
        driver: &mut Driver<S, Token, E>,
        terminal: Terminal,
        token: Option<&Token>,
    ) -> bool {
        let states = driver.stack.up_to(self.height);
        driver.machine.ask(|semantics, shortcuts| {
            let first = Some(self.error);
            let stacks = Stacks { first, ..Machine::stacks(semantics, states, false) };
            let candidates = Machine::candidates(semantics, terminal, token);
            candidates.choose(|terminals| stacks.takes(terminals, shortcuts)).is_some()
        })
    }

    /// Pops the symbols above the handler, and returns the tokens that they covered.
    pub fn unwind<S: Semantics<Token, E>, Token, E>(
        self,
        Driver { machine, stack, .. }: &mut Driver<S, Token, E>,
    ) -> Result<Option<Range<usize>>, Fault<E>> {
        let semantics = &mut machine.semantics;
        let covered = semantics.spans().and_then(|spans| spans.take(stack.height - self.height));
        while stack.height > self.height {
            semantics.discard(semantics.tables().value_stack(stack.top));
            stack.height -= 1;
            stack.top = stack.slots[stack.height];
        }
        // Reducing now keeps each later simulation of `error` to one step.
        machine.reduce_for(stack, self.error)?;
        Ok(covered)
    }
}
