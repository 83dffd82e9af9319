//! Exact lists of expected terminals, found by rehearsing each one.

use alloc::vec::Vec;

use super::Driver;

use super::rehearsal::{Memory, Rehearsal};
use crate::TerminalName;
use crate::semantics::Semantics;
use crate::tables::Terminal;

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    /// The terminals that can come next.
    pub fn expected(&self) -> Vec<TerminalName> {
        let list = |rehearsal| list(&self.machine.semantics, &rehearsal, &mut Memory::default());
        self.next_rehearsal().map(list).unwrap_or_default()
    }

    /// Whether this token can come next.
    pub fn accepts(&self, token: &Token) -> bool {
        let terminal = S::terminal(token);
        let takes = |terminal| {
            self.next_rehearsal().is_some_and(|next| next.takes(terminal, &mut Memory::default()))
        };
        takes(terminal) || self.machine.semantics.fallback(terminal, Some(token)).is_some_and(takes)
    }

    /// The stack that the next token will meet; `None` if the parser cannot go on.
    fn next_rehearsal(&self) -> Option<Rehearsal<'_, S::Tables>> {
        let (semantics, stack) = (&self.machine.semantics, &self.stack);
        let rehearsal = Rehearsal::new(semantics.tables(), &stack.slots[..stack.height], stack.top);
        match semantics.vocabulary().error {
            _ if self.aborted => None,
            Some(error) if self.recovering.is_skipping() => Some(rehearsal.read(error)),
            _ => Some(rehearsal),
        }
    }

    /// The terminals that could have come at the mark, before a refused lookahead caused
    /// reductions.
    pub(super) fn expected_at_mark(&mut self) -> Vec<TerminalName> {
        let mark = self.machine.records.mark;
        let (machine, slots) = (&mut self.machine, &mut self.stack.slots);
        let lowest =
            machine.records.overwritten.iter().map(|&(slot, _)| slot).min().unwrap_or(usize::MAX);
        let lowest = if S::REHEARSES { lowest } else { 0 };
        for (slot, state) in machine.records.overwritten.iter_mut().rev() {
            core::mem::swap(&mut slots[*slot], state);
        }
        machine.records.memory.intact = machine.records.memory.intact.min(lowest);
        let rehearsal = Rehearsal::new(machine.semantics.tables(), &slots[..mark.height], mark.top);
        let expected = list(&machine.semantics, &rehearsal, &mut machine.records.memory);
        for (slot, state) in &mut machine.records.overwritten {
            core::mem::swap(&mut slots[*slot], state);
        }
        machine.records.memory.intact = machine.records.memory.intact.min(lowest);
        expected
    }

    pub(super) fn name(&self, terminal: Terminal) -> TerminalName {
        name(&self.machine.semantics, terminal)
    }
}

fn name<Token, E>(semantics: &impl Semantics<Token, E>, terminal: Terminal) -> TerminalName {
    match terminal {
        Terminal::END => TerminalName::END,
        _ => TerminalName::new(semantics.vocabulary().names.get(terminal.0).copied()),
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
    for terminal in (0..vocabulary.names.len()).map(Terminal) {
        if Some(terminal) != vocabulary.error
            && (takes(terminal) || semantics.fallback(terminal, None).is_some_and(&mut takes))
        {
            insert_sorted(&mut expected, name(semantics, terminal));
        }
    }

    expected
}

/// Not generic, so that it is compiled here and not in each user's crate.
fn insert_sorted(names: &mut Vec<TerminalName>, name: TerminalName) {
    names.insert(names.partition_point(|earlier| *earlier < name), name);
}
