//! Finds out at the driver's full speed whether an input is valid, by parsing it without actions.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::driver::{Driver, Stop};
use crate::forks::{ForkSlot, Symbol};
use crate::input::Input;
use crate::semantics::Semantics;
use crate::stack::{Fault, Reduction};
use crate::tables::{Production, Tables, Terminal};
use crate::vocabulary::{Pieces, Vocabulary};

/// A token's terminal, and whether it can fall back.
pub(super) type Class = (Terminal, bool);

pub(super) fn classify<S: Semantics<Token, E>, Token, E>(semantics: &S, token: &Token) -> Class {
    let terminal = S::terminal(token);
    (terminal, S::SIMULATES && semantics.fallback(terminal, Some(token)).is_some())
}

/// The tables and declarations of other semantics, without their actions.
struct StatesAlone<'s, S, Token, E> {
    semantics: &'s S,
    forks: ForkSlot<Class>,
    types: PhantomData<fn(Token) -> E>,
}

impl<S: Semantics<Token, E>, Token, E> Semantics<Class, Infallible>
    for StatesAlone<'_, S, Token, E>
{
    type Tables = S::Tables;
    const SIMULATES: bool = S::SIMULATES;

    #[inline]
    fn tables(&self) -> S::Tables {
        self.semantics.tables()
    }

    fn vocabulary(&self) -> &Vocabulary<'_> {
        self.semantics.vocabulary()
    }

    #[inline]
    fn terminal(token: &Class) -> Terminal {
        token.0
    }

    #[inline]
    fn fallback(&self, terminal: Terminal, token: Option<&Class>) -> Option<Terminal> {
        self.semantics.fallback(terminal, None).filter(|_| token.is_none_or(|token| token.1))
    }

    #[inline]
    fn splits(&self, terminal: Terminal) -> &[Pieces<'_>] {
        self.semantics.splits(terminal)
    }

    #[inline]
    fn shift(&mut self, _: Terminal, _: Class) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(
        &mut self,
        production: Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<Infallible>> {
        self.complete(reduction, self.tables().shape(production))
    }

    fn forks(&self) -> Option<&ForkSlot<Class>> {
        Some(&self.forks)
    }
}

/// Whether the table takes all of an input, from the driver's stack on. An input that reaches a
/// limit or is ambiguous counts as taken, since no edit is wanted for it: the driver will report it.
pub(super) fn is_valid<S: Semantics<Token, E>, Token, E>(
    driver: &Driver<S, Token, E>,
    input: impl Input<Class, ()>,
) -> bool {
    let (semantics, forks) = (&driver.machine.semantics, ForkSlot::default());
    let mut copy =
        Driver::new(StatesAlone { semantics, forks, types: PhantomData }, driver.stack.top);
    (copy.stack.slots, copy.stack.height) = (driver.stack.slots.clone(), driver.stack.height);
    copy.machine.records.depth_limit = driver.machine.records.depth_limit;
    match copy.run(input, ()).0 {
        Stop::End => {}
        Stop::Lexer(..) => return false,
        Stop::Halted(halt, _) => return !halt.is_refusal(),
    }
    for reads in 0..copy.end_reads() {
        match copy.read(Symbol::Marker(Terminal::END), None) {
            Ok(false) if reads.is_power_of_two() && copy.reads_end_for_ever() => return false,
            Ok(false) => {}
            Ok(true) => return true,
            Err(halt) => return !halt.is_refusal(),
        }
    }
    true
}
