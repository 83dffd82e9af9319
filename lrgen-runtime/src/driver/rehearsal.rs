//! Runs the table ahead of the parser, without actions and without touching its stack.
//!
//! A merged state may reduce on a terminal that is refused later, so only a rehearsal can tell
//! whether a terminal will be taken.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::tables::{Action, Goto, Production, State, Tables, Terminal};

/// One outcome is remembered for this many levels of the stack.
const STRIDE: usize = 16;

/// A height, the state on top, and a lookahead.
type Situation = (usize, State, Terminal);

/// The outcomes of rehearsals that went deep. Without them, a run of errors on a tall stack would
/// rehearse the same reductions each time, and take quadratic time.
#[derive(Debug, Default)]
pub(super) struct Memory {
    outcomes: BTreeMap<Situation, bool>,
    /// The number of slots at the bottom of the stack that are as `outcomes` assumes.
    pub intact: usize,
}

impl Memory {
    fn forget_stale(&mut self) {
        while self.outcomes.last_key_value().is_some_and(|(key, _)| key.0 > self.intact) {
            self.outcomes.pop_last();
        }
        self.intact = usize::MAX;
    }
}

/// A stack whose lower part is borrowed from the parser.
#[derive(Clone, Debug)]
pub(super) struct Rehearsal<'s, T> {
    tables: T,
    borrowed: &'s [State],
    pushed: Pushed,
    top: State,
    /// The greatest height so far.
    peak: usize,
}

impl<'s, T: Tables> Rehearsal<'s, T> {
    pub fn new(tables: T, below: &'s [State], top: State) -> Self {
        Self { tables, borrowed: below, pushed: Pushed::default(), top, peak: below.len() }
    }

    /// Whether the terminal would be shifted, or the input accepted.
    pub fn takes(mut self, terminal: Terminal, memory: &mut Memory) -> bool {
        memory.forget_stale();
        let mut visited = Vec::new();
        let mut checkpoint = self.borrowed.len().saturating_sub(STRIDE) / STRIDE * STRIDE;
        let taken = loop {
            match self.action(terminal) {
                Action::Reduce(production) => self.reduce(production),
                action => break action != Action::Error,
            }
            if self.borrowed.len() < checkpoint && self.pushed.len == 0 {
                checkpoint = self.borrowed.len() / STRIDE * STRIDE;
                let situation = (self.borrowed.len(), self.top, terminal);
                match memory.outcomes.get(&situation) {
                    Some(&taken) => break taken,
                    None => visited.push(situation),
                }
            }
        };
        memory.outcomes.extend(visited.into_iter().map(|situation| (situation, taken)));
        taken
    }

    /// Whether the terminal would be shifted after reductions that leave the present symbols alone.
    pub fn takes_on_top(mut self, terminal: Terminal) -> bool {
        loop {
            match self.action(terminal) {
                Action::Reduce(production)
                    if self.tables.shape(production).len <= self.pushed.len =>
                {
                    self.reduce(production);
                }
                action => return matches!(action, Action::Shift(_)),
            }
        }
    }

    /// Reads a terminal that is known to be taken, up to its shift.
    pub fn read(mut self, terminal: Terminal) -> Self {
        loop {
            match self.action(terminal) {
                Action::Reduce(production) => self.reduce(production),
                Action::Shift(target) => {
                    self.lift();
                    self.top = target;
                    return self;
                }
                Action::Accept | Action::Error => return self,
            }
        }
    }

    /// The height after a terminal that is known to be taken, and after the reductions that then
    /// need no lookahead. It is not followed down more than [`STRIDE`] levels.
    pub fn height_after(mut self, terminal: Terminal) -> usize {
        let floor = self.borrowed.len().saturating_sub(STRIDE);
        let mut is_shifted = false;
        while self.borrowed.len() > floor || floor == 0 {
            match self.action(terminal) {
                _ if is_shifted && self.tables.eager(self.top).is_none() => break,
                Action::Reduce(production) => self.reduce(production),
                Action::Shift(target) => {
                    self.lift();
                    (self.top, is_shifted) = (target, true);
                }
                Action::Accept | Action::Error => break,
            }
        }
        self.borrowed.len() + self.pushed.len
    }

    /// The greatest height up to the point where the parser needs the next token.
    pub fn peak(mut self) -> usize {
        while let Some(production) = self.tables.eager(self.top) {
            self.reduce(production);
        }
        self.peak
    }

    fn action(&self, terminal: Terminal) -> Action {
        match self.tables.eager(self.top) {
            Some(production) => Action::Reduce(production),
            None => self.tables.action(self.top, terminal),
        }
    }

    fn lift(&mut self) {
        self.pushed.push(self.top);
        self.peak = self.peak.max(self.borrowed.len() + self.pushed.len);
    }

    fn reduce(&mut self, production: Production) {
        let shape = self.tables.shape(production);
        match shape.len.checked_sub(1) {
            None => self.lift(),
            Some(popped) => {
                let from_borrowed = popped.saturating_sub(self.pushed.len);
                self.pushed.len -= popped - from_borrowed;
                self.borrowed = &self.borrowed[..self.borrowed.len() - from_borrowed];
            }
        }
        self.top = match shape.goto {
            Goto::Fixed(state) => state,
            Goto::Column(column) => {
                let origin =
                    self.pushed.last().unwrap_or_else(|| self.borrowed[self.borrowed.len() - 1]);
                self.tables.goto(origin, column)
            }
        };
    }
}

/// A stack that allocates only when it is unusually tall, since every `push` rehearses.
#[derive(Clone, Debug, Default)]
struct Pushed {
    near: [usize; 4],
    far: Vec<State>,
    len: usize,
}

impl Pushed {
    fn push(&mut self, state: State) {
        match self.near.get_mut(self.len) {
            Some(slot) => *slot = state.0,
            None => {
                self.far.truncate(self.len - self.near.len());
                self.far.push(state);
            }
        }
        self.len += 1;
    }

    fn last(&self) -> Option<State> {
        let index = self.len.checked_sub(1)?;
        Some(match self.near.get(index) {
            Some(&state) => State(state),
            None => self.far[index - self.near.len()],
        })
    }
}
