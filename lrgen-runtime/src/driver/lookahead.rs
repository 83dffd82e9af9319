//! What the parser would take next: how a token is read, and which terminals are expected.

use alloc::vec::Vec;

use super::machine::{Driver, Machine};
use crate::expectation::Expectation;
use crate::forks::{Base, Stacks};
use crate::semantics::Semantics;
use crate::simulation::Shortcuts;
use crate::stack::Stack;
use crate::tables::{Action, State, Tables, Terminal};
use crate::vocabulary::{Candidates, ReadAs};

/// How often the end marker may be read for each symbol on the stack.
const END_READS: usize = 10_000;

impl<S: Semantics<Token, E>, Token, E> Machine<S, Token, E> {
    /// The ways in which a terminal can be read. `token` is `None` to ask about it in general.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn candidates<'s>(
        semantics: &'s S,
        terminal: Terminal,
        token: Option<&Token>,
    ) -> Candidates<'s> {
        let (fallback, splits) = (semantics.fallback(terminal, token), semantics.splits(terminal));
        Candidates { terminal, fallback, splits }
    }

    /// The stack with these states under this top or, if `is_forked`, those that stand on it.
    pub fn stacks<'s>(
        semantics: &'s S,
        (below, top): (&'s [State], State),
        is_forked: bool,
    ) -> Stacks<'s, S::Tables, Token> {
        let (tables, slot) = (semantics.tables(), semantics.forks());
        let alternatives = semantics.vocabulary().alternatives;
        Stacks { tables, base: Base { below, top }, alternatives, slot, is_forked, first: None }
    }

    /// Asks a question with those shortcuts that still hold for the stack.
    pub fn ask<R>(&mut self, question: impl FnOnce(&S, &mut Shortcuts) -> R) -> R {
        self.shortcuts.forget_above(if S::SIMULATES { self.records.intact } else { 0 });
        let answer = question(&self.semantics, &mut self.shortcuts);
        self.records.intact = self.shortcuts.forget_above(usize::MAX);
        answer
    }

    /// How a token is read on the only stack. One that fits in no way is read as itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn classify(&mut self, stack: &Stack, token: &Token) -> (ReadAs, Terminal) {
        let terminal = S::terminal(token);
        if S::SIMULATES
            && Self::candidates(&self.semantics, terminal, None).has_choice()
            && !matches!(self.semantics.tables().next_action(stack.top, terminal), Action::Shift(_))
        {
            return self.choose(stack.up_to(stack.height), token);
        }
        (ReadAs::Itself, terminal)
    }

    #[inline(never)]
    fn choose(&mut self, states: (&[State], State), token: &Token) -> (ReadAs, Terminal) {
        self.ask(|semantics, shortcuts| {
            let stacks = Self::stacks(semantics, states, false);
            let candidates = Self::candidates(semantics, S::terminal(token), Some(token));
            let way = candidates.choose(|terminals| stacks.takes(terminals, shortcuts));
            let way = way.unwrap_or(ReadAs::Itself);
            (way, candidates.terminals(way)[0])
        })
    }

    /// Tries each terminal on the stacks.
    fn expectation(
        semantics: &S,
        stacks: &Stacks<'_, S::Tables, Token>,
        shortcuts: &mut Shortcuts,
    ) -> Expectation {
        let vocabulary = semantics.vocabulary();
        let (mut taken, mut states) = (Vec::new(), Vec::new());
        let mut expectation = Expectation::default();
        for terminal in vocabulary.terminals() {
            let candidates = Self::candidates(semantics, terminal, None);
            let way = candidates.choose(|terminals| {
                states.clear();
                stacks.follow(terminals, shortcuts, Some(&mut states))
            });
            if let Some(way) = way {
                let read_as = candidates.terminals(way)[0];
                expectation.add(vocabulary, terminal, read_as, &states);
                taken.push(read_as);
            }
        }
        expectation.order(&|index| {
            let mut simulation = stacks.simulation();
            if let Some(first) = stacks.first {
                while simulation.step(first).is_none() {}
            }
            if stacks.is_forked { 0 } else { simulation.height_after(taken[index]) }
        });
        expectation
    }
}

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    /// The stacks that the next token will meet, after `first` if there is one.
    pub fn stacks(&self, first: Option<Terminal>) -> Stacks<'_, S::Tables, Token> {
        let states = self.stack.up_to(self.stack.height);
        Stacks { first, ..Machine::stacks(&self.machine.semantics, states, self.is_forked) }
    }

    /// What can come next, after `first` if there is one.
    pub fn expectation(&self, first: Option<Terminal>) -> Expectation {
        Machine::expectation(
            &self.machine.semantics,
            &self.stacks(first),
            &mut Shortcuts::default(),
        )
    }

    /// What could have come in place of the symbol that has just been refused. The reductions that
    /// it caused are undone for the time of the question.
    pub fn expectation_before_refusal(&mut self) -> Expectation {
        if self.is_forked {
            return self.expectation(None);
        }
        let mark = self.machine.records.mark;
        self.swap_overwritten(true);
        let states = (&self.stack.slots[..mark.height], mark.top);
        let expectation = self.machine.ask(|semantics, shortcuts| {
            Machine::expectation(semantics, &Machine::stacks(semantics, states, false), shortcuts)
        });
        self.swap_overwritten(false);
        expectation
    }

    /// How often the end marker may be read. Productions can read it again and again, so something
    /// has to stop `A -> A %end` where a fork hides the loop.
    pub fn end_reads(&self) -> usize {
        END_READS.saturating_mul(self.stack.height + 1)
    }

    /// Whether the only stack would go on shifting the end marker without end.
    pub fn reads_end_for_ever(&self) -> bool {
        !self.is_forked && self.stacks(None).simulation().shifts_end_for_ever()
    }

    /// Exchanges the slots that empty reductions have overwritten with their earlier contents.
    fn swap_overwritten(&mut self, backwards: bool) {
        let records = &mut self.machine.records;
        let count = records.overwritten.len();
        for step in 0..count {
            let index = if backwards { count - 1 - step } else { step };
            let (slot, state) = &mut records.overwritten[index];
            core::mem::swap(&mut self.stack.slots[*slot], state);
            records.intact = records.intact.min(*slot);
        }
    }
}
