//! Tells whether a table accepts an input, if the parser may take any action of a conflict.

use crate::collections::{FastMap, FastSet};
use crate::{Action, Grammar, ParsingTable, ProductionId, StateId, TerminalId};

/// The configurations that may be visited for each token.
const STEPS_PER_TOKEN: usize = 200;

/// Whether some sequence of choices accepts `input` from the initial state `entry`, or `None` if
/// the steps run out first. The steps taken are added to `steps`.
pub(crate) fn accepts(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: StateId,
    input: &[TerminalId],
    steps: &mut usize,
) -> Option<bool> {
    let mut stacks = Stacks { cells: vec![(entry, 0)], index: FastMap::default() };
    let limit = *steps + STEPS_PER_TOKEN * (input.len() + 1);
    // A configuration is a stack and the number of tokens read.
    let (mut pending, mut seen) = (vec![(0, 0)], FastSet::default());
    while let Some((stack, read)) = pending.pop() {
        *steps += 1;
        if *steps > limit {
            return None;
        }
        let state = stacks.cells[stack].0;
        let next = if read < input.len() { input[read] } else { TerminalId::END };
        if let Some(conflict) = table.contest(state, next) {
            // Only where there is a choice can two runs have parted, so only there is it worth
            // noticing that they have met again.
            if !seen.insert((stack, read)) {
                continue;
            }
            for &reduced in &conflict.reductions[usize::from(!conflict.shift)..] {
                pending.push((stacks.reduce(grammar, table, stack, reduced), read));
            }
        }
        match table.action(state, next) {
            Some(Action::Accept) => return Some(true),
            Some(Action::Shift(target)) => pending.push((stacks.push(stack, target), read + 1)),
            Some(Action::Reduce(id)) => {
                pending.push((stacks.reduce(grammar, table, stack, id), read));
            }
            Some(Action::Nonassoc) | None => {}
        }
    }
    Some(false)
}

/// Stacks that share their lower parts. Each is known by an index, and equal ones have the same.
struct Stacks {
    /// For each stack, its top state and the stack under that.
    cells: Vec<(StateId, usize)>,
    index: FastMap<(usize, usize), usize>,
}

impl Stacks {
    fn push(&mut self, below: usize, state: StateId) -> usize {
        if let Some(&known) = self.index.get(&(below, state.index())) {
            return known;
        }
        self.index.insert((below, state.index()), self.cells.len());
        self.cells.push((state, below));
        self.cells.len() - 1
    }

    fn reduce(
        &mut self,
        grammar: &Grammar,
        table: &ParsingTable,
        mut stack: usize,
        reduced: ProductionId,
    ) -> usize {
        let production = grammar.production(reduced);
        for _ in &production.rhs {
            stack = self.cells[stack].1;
        }
        let target = table.goto(self.cells[stack].0, production.lhs);
        self.push(stack, target.expect("the state predicts what is reduced above it"))
    }
}
