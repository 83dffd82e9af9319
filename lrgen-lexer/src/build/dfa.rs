//! The deterministic automaton of a lexer.

use lrgen_core::collections::Rows;

use super::alphabet::Class;
use crate::EntryId;

/// The index of a state.
pub type StateId = usize;

/// The state from which no match follows.
pub const DEAD: StateId = 0;

/// What a state does before a character of one class, or at the end of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The state after the character.
    pub next: StateId,
    /// The entry that wins the text before the character, unless a longer match follows.
    pub winner: Option<EntryId>,
}

/// The automaton. Its states are numbered breadth first, from all starts at once.
#[derive(Default)]
pub struct Dfa {
    /// The number of classes.
    pub width: usize,
    /// A row of `width` cells for each state.
    pub cells: Vec<Cell>,
    /// The state for each of [`Starts::entries`](super::starts::Starts::entries).
    pub starts: Vec<StateId>,
    /// For each state, the state and class from which it was first reached. A start has [`DEAD`].
    pub parents: Vec<(StateId, Class)>,
    /// For each state, whether its cells may differ in their winners, because of an assertion.
    pub looks_ahead: Vec<bool>,
    /// The cells in which an entry matches but another wins, in the order of their states.
    pub ties: Vec<Tie>,
}

/// A cell in which an entry matches and loses.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    pub state: StateId,
    pub winner: EntryId,
    pub loser: EntryId,
}

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.parents.len()
    }

    /// The cells of a state, by class.
    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[Cell] {
        &self.cells.as_slice()[state * self.width..(state + 1) * self.width]
    }

    /// The state that a text leads to.
    pub fn walk(&self, from: StateId, text: &[Class]) -> StateId {
        text.iter().fold(from, |state, &class| self.row(state)[class].next)
    }

    /// The distinct start states, in order.
    pub fn distinct_starts(&self) -> Vec<StateId> {
        let mut starts = self.starts.clone();
        starts.sort_unstable();
        starts.dedup();
        starts
    }

    /// A shortest text that leads from a start to a state.
    pub fn path_to(&self, state: StateId) -> Vec<Class> {
        let steps =
            std::iter::successors(Some(self.parents[state]), |step| Some(self.parents[step.0]));
        let mut path: Vec<_> = steps.take_while(|step| step.0 != DEAD).map(|step| step.1).collect();
        path.reverse();
        path
    }

    /// Marks every state from which a marked one can be reached through cells without a winner.
    pub fn spread_backwards(&self, is_marked: &mut [bool]) {
        let (cells, mut edges, mut index) = (self.cells.as_slice(), Vec::new(), 0);
        while index < cells.len() {
            if let Cell { next: next @ 1.., winner: None } = cells[index] {
                edges.push((next as u32, index / self.width));
            }
            index += 1;
        }
        let sources = Rows::from_pairs(self.state_count(), &edges);
        let mut open: Vec<StateId> =
            (0..self.state_count()).filter(|&state| is_marked[state]).collect();
        while let Some(state) = open.pop() {
            for &source in sources.row(state) {
                if !std::mem::replace(&mut is_marked[source], true) {
                    open.push(source);
                }
            }
        }
    }

    /// Removes the transitions to states from which no match follows. A lexer error then ends where
    /// the text stops being the start of any token.
    pub fn pruned(mut self) -> Self {
        let accepts = |state| match self.looks_ahead[state] {
            true => self.row(state).iter().any(|cell| cell.winner.is_some()),
            false => self.row(state)[0].winner.is_some(),
        };
        let mut is_live: Vec<bool> = (0..self.state_count()).map(accepts).collect();
        self.spread_backwards(&mut is_live);
        if is_live[1..].contains(&false) {
            self.cells
                .iter_mut()
                .filter(|cell| !is_live[cell.next])
                .for_each(|cell| cell.next = DEAD);
        }
        self
    }
}
