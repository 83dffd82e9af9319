//! The size of the smallest derivation of each node, and of the smallest sentence around it. These
//! are the inside and outside values of Baker's algorithm, with sums in place of products and the
//! minimum in place of sums.

use std::collections::VecDeque;

use super::classes::{ClassId, END};
use super::runs::{Node, NodeId, Rule, Runs};

/// A number of shifts and reductions.
pub type Cost = u16;

/// The cost of what cannot be derived, or only in more steps than a [`Cost`] can count.
pub const NEVER: Cost = Cost::MAX;

/// A node to derive, with the two terminals that its neighbours depend on.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub node: NodeId,
    /// The class of the lookahead when the parser starts on the node.
    pub first: ClassId,
    /// The class of the lookahead when it is done. If the node reads nothing, this is `first`.
    pub follow: ClassId,
}

impl Goal {
    /// The goals of a rule's head and rest, if the lookahead between them is of the class `middle`.
    pub fn divide(self, rule: Rule, middle: ClassId) -> [Goal; 2] {
        [
            Goal { node: rule.head, follow: middle, ..self },
            Goal { node: rule.rest, first: middle, ..self },
        ]
    }
}

/// A cost for each goal. Each node has a square matrix, with a row for each `first`.
pub struct Costs {
    cells: Vec<Cost>,
    classes: usize,
}

impl Costs {
    fn new(runs: &Runs) -> Self {
        let classes = runs.classes.count;
        Self { cells: vec![NEVER; runs.nodes.len() * classes * classes], classes }
    }

    pub fn of(&self, goal: Goal) -> Cost {
        self.matrix(goal.node)[goal.first.0 * self.classes + goal.follow.0]
    }

    fn set(&mut self, goal: Goal, cost: Cost) {
        self.cells[(goal.node.0 * self.classes + goal.first.0) * self.classes + goal.follow.0] =
            cost;
    }

    fn matrix(&self, node: NodeId) -> &[Cost] {
        let size = self.classes * self.classes;
        &self.cells[node.0 * size..][..size]
    }

    /// Lowers a node's costs to `costs`, and tells whether any of them fell.
    fn lower(&mut self, node: NodeId, costs: &[Cost]) -> bool {
        let known = &mut self.cells[node.0 * costs.len()..][..costs.len()];
        let mut has_fallen = false;
        for (known, &cost) in known.iter_mut().zip(costs) {
            has_fallen |= cost < *known;
            *known = cost.min(*known);
        }
        has_fallen
    }

    /// The cost of each goal's smallest derivation.
    pub fn inside(runs: &Runs) -> Self {
        let mut costs = Self::new(runs);
        for (index, kind) in runs.nodes.iter().enumerate() {
            for follow in runs.classes.all() {
                let goal = |first| Goal { node: NodeId(index), first, follow };
                match kind {
                    Node::Empty => costs.set(goal(follow), 0),
                    // After the end marker there is only the end marker.
                    Node::Terminal(t) if runs.classes.of(*t) != END || follow == END => {
                        costs.set(goal(runs.classes.of(*t)), 1);
                    }
                    Node::Reduction(_, forbidden) if !forbidden.contains(&follow) => {
                        costs.set(goal(follow), 1);
                    }
                    _ => {}
                }
            }
        }
        // Nodes were numbered from the root down, so this order meets most parts before their use.
        let mut worklist = Worklist::new(runs, (0..runs.rules.len()).rev());
        while let Some(Rule { parent, head, rest, .. }) = worklist.pop() {
            let found = product(costs.matrix(head), costs.matrix(rest), costs.classes);
            if costs.lower(parent, &found) {
                worklist.extend(&runs.uses[parent.0]);
            }
        }
        costs
    }

    /// The least cost of all that a sentence has around each goal. Goals that read one terminal or
    /// nothing are left out, unless they are reductions.
    pub fn outside(runs: &Runs, inside: &Self) -> Self {
        let (mut costs, size) = (Self::new(runs), inside.classes);
        runs.classes
            .all()
            .for_each(|first| costs.set(Goal { node: runs.root, first, follow: END }, 0));
        let mut worklist = Worklist::new(runs, 0..runs.rules.len());
        while let Some(Rule { parent, head, rest, .. }) = worklist.pop() {
            let found = product(&transposed(inside.matrix(head), size), costs.matrix(parent), size);
            if costs.lower(rest, &found) {
                worklist.extend(&runs.expansions[rest.0]);
            }
            if matches!(runs.nodes[head.0], Node::Inner) {
                let found =
                    product(costs.matrix(parent), &transposed(inside.matrix(rest), size), size);
                if costs.lower(head, &found) {
                    worklist.extend(&runs.expansions[head.0]);
                }
            }
        }
        costs
    }
}

/// The min-plus product of two square matrices: the cheapest way through any class in the middle.
fn product(left: &[Cost], right: &[Cost], size: usize) -> Vec<Cost> {
    let mut result = vec![NEVER; left.len()];
    for (middle, right_row) in right.chunks(size).enumerate() {
        if right_row.iter().all(|&cost| cost == NEVER) {
            continue;
        }
        for (left_row, row) in left.chunks(size).zip(result.chunks_mut(size)) {
            let before = left_row[middle];
            if before != NEVER {
                for (best, after) in row.iter_mut().zip(right_row) {
                    *best = before.saturating_add(*after).min(*best);
                }
            }
        }
    }
    result
}

fn transposed(matrix: &[Cost], size: usize) -> Vec<Cost> {
    (0..size).flat_map(|column| matrix[column..].iter().step_by(size).copied()).collect()
}

/// The rules to look at again, each at most once and the oldest first.
struct Worklist<'r> {
    rules: &'r [Rule],
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl<'r> Worklist<'r> {
    /// `order` has the index of every rule.
    fn new(runs: &'r Runs, order: impl Iterator<Item = usize>) -> Self {
        Self { rules: &runs.rules, queue: order.collect(), is_queued: vec![true; runs.rules.len()] }
    }

    fn pop(&mut self) -> Option<Rule> {
        let index = self.queue.pop_front()?;
        self.is_queued[index] = false;
        Some(self.rules[index])
    }

    fn extend(&mut self, indices: &[usize]) {
        for &index in indices {
            if !std::mem::replace(&mut self.is_queued[index], true) {
                self.queue.push_back(index);
            }
        }
    }
}
