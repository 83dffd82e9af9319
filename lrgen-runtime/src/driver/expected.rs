//! Exact lists of expected terminals, found by rehearsing each one.

use alloc::vec::Vec;

use super::Driver;

use super::rehearsal::{Memory, Rehearsal};
use crate::TerminalName;
use crate::error::is_cut_short;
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
        let rehearsal = stack.rehearsal(semantics.tables());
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
    let mut taken = Vec::new();
    for terminal in
        (0..vocabulary.names.len()).map(Terminal).filter(|&t| Some(t) != vocabulary.error)
    {
        let mut takes = |terminal: &Terminal| rehearsal.clone().takes(*terminal, memory);
        let read_as = Some(terminal)
            .filter(&mut takes)
            .or_else(|| semantics.fallback(terminal, None).filter(takes));
        if let Some(read_as) = read_as {
            taken.push((terminal, read_as));
        }
    }
    // A message that is cut short should name the `}` or `end` that is missing, and so a long list
    // starts with the terminals that leave the least on the stack.
    let mut ranked = Vec::new();
    for &(terminal, read_as) in &taken {
        let height =
            if is_cut_short(taken.len()) { rehearsal.clone().height_after(read_as) } else { 0 };
        ranked.push((height, name(semantics, terminal)));
    }
    in_order(ranked)
}

/// Not generic, so that it is compiled here and not in each user's crate.
fn in_order(mut ranked: Vec<(usize, TerminalName)>) -> Vec<TerminalName> {
    ranked.sort_unstable();
    ranked.iter().map(|&(_, name)| name).collect()
}
