//! Exact lists of expected terminals, found by rehearsing each one.

use alloc::vec::Vec;

use super::Driver;
use super::machine::Mark;
use super::rehearsal::{Memory, Rehearsal};
use crate::TerminalName;
use crate::semantics::Semantics;
use crate::tables::Terminal;

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    /// The terminals that can come next.
    pub fn expected(&self) -> Vec<TerminalName> {
        if self.aborted {
            return Vec::new();
        }
        let (semantics, stack) = (&self.machine.semantics, &self.stack);
        let mut rehearsal =
            Rehearsal::new(semantics.tables(), &stack.slots[..stack.height], stack.top);
        if let Some(error) = semantics.vocabulary().error.filter(|_| self.recovering.is_skipping())
        {
            rehearsal = rehearsal.read(error);
        }
        list(semantics, &rehearsal, &mut Memory::default())
    }

    /// The terminals that could have come at the mark, before a refused lookahead caused
    /// reductions.
    pub(super) fn expected_at(&mut self, mark: Mark) -> Vec<TerminalName> {
        let (machine, slots) = (&mut self.machine, &mut self.stack.slots);
        let lowest = machine.overwritten.iter().map(|&(slot, _)| slot).min().unwrap_or(usize::MAX);
        let lowest = if S::REHEARSES { lowest } else { 0 };
        for (slot, state) in machine.overwritten.iter_mut().rev() {
            core::mem::swap(&mut slots[*slot], state);
        }
        machine.memory.intact = machine.memory.intact.min(lowest);
        let rehearsal = Rehearsal::new(machine.semantics.tables(), &slots[..mark.height], mark.top);
        let expected = list(&machine.semantics, &rehearsal, &mut machine.memory);
        for (slot, state) in &mut machine.overwritten {
            core::mem::swap(&mut slots[*slot], state);
        }
        machine.memory.intact = machine.memory.intact.min(lowest);
        expected
    }

    pub(super) fn name(&self, terminal: Terminal) -> TerminalName {
        name(&self.machine.semantics, terminal)
    }
}

fn name<Token, E>(semantics: &impl Semantics<Token, E>, terminal: Terminal) -> TerminalName {
    match terminal {
        Terminal::END => TerminalName::END,
        _ => TerminalName::new(semantics.vocabulary().names.get(terminal.0 as usize).copied()),
    }
}

fn list<S: Semantics<Token, E>, Token, E>(
    semantics: &S,
    rehearsal: &Rehearsal<'_, S::Tables>,
    memory: &mut Memory,
) -> Vec<TerminalName> {
    let vocabulary = semantics.vocabulary();
    let mut takes = |terminal| rehearsal.clone().takes(terminal, memory);
    let mut expected = Vec::new();
    for terminal in (0..vocabulary.names.len() as u32).map(Terminal) {
        if Some(terminal) != vocabulary.error
            && (takes(terminal) || semantics.fallback(terminal, None).is_some_and(&mut takes))
        {
            expected.push(name(semantics, terminal));
        }
    }
    sort(&mut expected);
    expected
}

/// Not generic, so that it is compiled here and not in each user's crate.
fn sort(names: &mut [TerminalName]) {
    names.sort_unstable();
}
