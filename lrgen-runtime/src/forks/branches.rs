//! The quick way to follow a fork: a few separate stacks, each run as the plain parser would.
//!
//! Most forks are decided within a few tokens and never have many readings, so sharing stacks
//! would cost more than it saves; Elkhound makes the same trade. Whatever is not so simple makes
//! the branches give up, and the graph then reads the waiting tokens again.

use alloc::vec::Vec;

use super::advance::Context;
use super::forest::Move;
use super::graph::Leaf;
use crate::tables::{Action, Production, State, Tables};

/// The most branches at a time.
const MAX_BRANCHES: usize = 8;
/// The most states that are copied for a new branch, and the most reductions that compete.
const MAX_COPIED: usize = 32;

/// An index into [`Branches::moves`], plus one; 0 is the start of the fork.
type MoveId = usize;

/// One stack.
#[derive(Debug, Default)]
struct Branch {
    /// How many states of the base it still stands on.
    floor: usize,
    /// The states between those and the top.
    states: Vec<State>,
    top: State,
    last_move: MoveId,
    /// The choice of a fork that it has yet to take.
    choice: Option<Action>,
    is_alive: bool,
}

/// A reduction with `%prefer` that a branch has made on the present token.
#[derive(Debug)]
struct Preferred {
    branch: usize,
    rule: usize,
    rank: usize,
    /// The floor, if the left side stands directly on the base. Only then is it known whether two
    /// reductions are of the same text.
    origin: Option<usize>,
}

/// What the branches made of a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Branched {
    /// This many have shifted it, and at least one.
    Shifted(usize),
    /// The only one that is left accepts.
    Accepted,
    /// The graph must decide. The branches are of no further use.
    GaveUp,
}

#[derive(Debug, Default)]
pub(super) struct Branches {
    /// The first `len` are in use. The others are kept for their memory.
    all: Vec<Branch>,
    len: usize,
    /// The moves of all the branches, each with the one before it.
    moves: Vec<(Move, MoveId)>,
    preferred: Vec<Preferred>,
}

impl Branches {
    /// Starts with one branch, which is a stack of `floor` states under `top`.
    pub fn start(&mut self, floor: usize, top: State) {
        self.all.resize_with(MAX_BRANCHES, Branch::default);
        self.moves.clear();
        self.len = 1;
        let first = &mut self.all[0];
        first.states.clear();
        (first.floor, first.top, first.last_move, first.choice) = (floor, top, 0, None);
    }

    /// Reads a terminal on every branch.
    #[inline]
    pub fn read<T: Tables>(&mut self, context: Context<'_, T>, leaf: Leaf) -> Branched {
        self.preferred.clear();
        let (mut index, mut accepted) = (0, false);
        while index < self.len {
            match self.run(context, index, leaf) {
                Some(accepts) => accepted |= accepts,
                None => return Branched::GaveUp,
            }
            index += 1;
        }
        let mut alive = 0;
        for index in 0..self.len {
            if self.all[index].is_alive {
                if index != alive {
                    self.all.swap(alive, index);
                }
                alive += 1;
            }
        }
        self.len = alive;
        match (alive, accepted) {
            (1, true) if self.preferred.is_empty() => Branched::Accepted,
            (0, _) | (_, true) => Branched::GaveUp,
            (2.., _) if self.have_met() => Branched::GaveUp,
            _ => Branched::Shifted(alive),
        }
    }

    /// Whether two branches are the same stack. They then hold an ambiguity, which the graph locates.
    #[inline]
    fn have_met(&self) -> bool {
        let is_same =
            |a: &Branch, b: &Branch| a.top == b.top && a.floor == b.floor && a.states == b.states;
        let all = &self.all[..self.len];
        (1..all.len()).any(|index| all[..index].iter().any(|other| is_same(other, &all[index])))
    }

    /// Runs one branch up to its shift, and returns whether it accepts; `None` to give up.
    #[inline]
    fn run<T: Tables>(
        &mut self,
        context: Context<'_, T>,
        index: usize,
        leaf: Leaf,
    ) -> Option<bool> {
        let Context { tables, base, alternatives } = context;
        let mut branch = &mut self.all[index];
        let mut action =
            branch.choice.take().unwrap_or_else(|| tables.next_action(branch.top, leaf.terminal));
        branch.is_alive = true;
        loop {
            let production = match action {
                Action::Reduce(production) => production,
                Action::Shift(target) => {
                    branch.states.push(core::mem::replace(&mut branch.top, target));
                    self.moves.push((Move::Shift(target, leaf), branch.last_move));
                    branch.last_move = self.moves.len();
                    return Some(false);
                }
                Action::Fork(fork) => {
                    for choice in (1..).map(|choice| tables.choice(fork, choice)) {
                        if choice == Action::Error {
                            break;
                        }
                        self.copy(index, choice)?;
                    }
                    (branch, action) = (&mut self.all[index], tables.choice(fork, 0));
                    continue;
                }
                Action::Accept => return Some(true),
                Action::Error => {
                    branch.is_alive = false;
                    return Some(false);
                }
            };
            let shape = tables.shape(production);
            match shape.len.checked_sub(1) {
                None => branch.states.push(branch.top),
                Some(popped) => {
                    branch.floor -= popped.saturating_sub(branch.states.len());
                    branch.states.truncate(branch.states.len().saturating_sub(popped));
                }
            }
            let origin =
                branch.states.last().copied().unwrap_or_else(|| base.below[branch.floor - 1]);
            branch.top = tables.target(origin, shape);
            self.moves.push((Move::Reduce(production), branch.last_move));
            branch.last_move = self.moves.len();
            action = tables.next_action(branch.top, leaf.terminal);
            if alternatives[production.0].preference.is_some() {
                let is_beaten = self.compete(context, index, production)?;
                branch = &mut self.all[index];
                action = if is_beaten { Action::Error } else { action };
            }
        }
    }

    /// Adds a branch that takes another choice of a fork.
    fn copy(&mut self, index: usize, choice: Action) -> Option<()> {
        // A branch that is beaten later would have to take this one with it.
        let has_competed = self.preferred.iter().any(|known| known.branch == index);
        let [old, new] = self.all.get_disjoint_mut([index, self.len]).ok()?;
        if has_competed || old.states.len() > MAX_COPIED {
            return None;
        }
        new.states.clone_from(&old.states);
        (new.floor, new.top, new.last_move) = (old.floor, old.top, old.last_move);
        new.choice = Some(choice);
        self.len += 1;
        Some(())
    }

    /// Compares a reduction with `%prefer` with those of the other branches, ends the branches that
    /// it beats, and returns whether it is beaten itself; `None` to give up.
    fn compete<T>(
        &mut self,
        context: Context<'_, T>,
        index: usize,
        production: Production,
    ) -> Option<bool> {
        let (rule, rank) = context.alternatives[production.0].preference?;
        let Branch { floor, ref states, .. } = self.all[index];
        let origin = states.is_empty().then_some(floor);
        let mut is_beaten = false;
        for known in
            self.preferred.iter().filter(|known| known.rule == rule && known.branch != index)
        {
            if known.origin? == origin? {
                if known.rank == rank {
                    return None;
                }
                is_beaten |= known.rank > rank;
                self.all[known.branch].is_alive &= known.rank > rank;
            }
        }
        self.preferred.push(Preferred { branch: index, rule, rank, origin });
        (self.preferred.len() <= MAX_COPIED).then_some(is_beaten)
    }

    /// Lists the moves of the first branch, the last move first.
    pub fn list_moves(&self, moves: &mut Vec<Move>) {
        moves.clear();
        let mut next = self.all[0].last_move;
        while let Some(&(last, before)) = self.moves.get(next.wrapping_sub(1)) {
            moves.push(last);
            next = before;
        }
    }
}
