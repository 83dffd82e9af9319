//! Derivation trees, stored flat so that no operation on them recurses.

use std::ops::Range;

use super::machine::Step;
use crate::collections::FastMap;
use crate::{Grammar, ProductionId, Symbol};

/// A symbol in a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// What stands here.
    pub symbol: Symbol,
    /// The production that expands it; `None` for a leaf, which may be a nonterminal.
    pub production: Option<ProductionId>,
    /// The number of its ancestors.
    pub depth: usize,
    /// The part of [`Derivation::leaves`] that it derives.
    pub leaves: Range<usize>,
}

/// The derivation of a sentential form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// In preorder: the root, then each child with all its descendants.
    pub nodes: Vec<Node>,
    /// The number of leaves that the parser has read when it meets the conflict.
    pub dot: usize,
    /// The node that the parser then reduces, or whose next terminal it shifts. The root if it
    /// accepts.
    pub focus: usize,
}

impl Derivation {
    /// The sentential form.
    pub fn leaves(&self) -> Vec<Symbol> {
        self.nodes.iter().filter(|node| node.production.is_none()).map(|node| node.symbol).collect()
    }

    /// The indices of a node's children, from left to right.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let depth = self.nodes[node].depth;
        (node + 1..self.nodes.len())
            .take_while(move |&other| self.nodes[other].depth > depth)
            .filter(move |&other| self.nodes[other].depth == depth + 1)
    }
}

impl Derivation {
    /// The tree that a parser builds when it has `stack` and makes `steps`, which must accept.
    pub(crate) fn new(grammar: &Grammar, stack: &[Symbol], steps: &[Step]) -> Self {
        // In the order of their making, each with its children.
        let mut made: Vec<(Node, Vec<usize>)> = Vec::new();
        let (mut roots, mut read) = (Vec::new(), 0);
        for step in stack.iter().map(|&symbol| Step::Shift(symbol)).chain(steps.iter().copied()) {
            let (symbol, production, children, start) = match step {
                Step::Shift(symbol) => {
                    read += 1;
                    (symbol, None, Vec::new(), read - 1)
                }
                Step::Reduce(reduced) => {
                    let production = grammar.production(reduced);
                    let children: Vec<usize> = roots.split_off(roots.len() - production.rhs.len());
                    let start = children.first().map_or(read, |&first| made[first].0.leaves.start);
                    (production.lhs.into(), Some(reduced), children, start)
                }
            };
            roots.push(made.len());
            made.push((Node { symbol, production, depth: 0, leaves: start..read }, children));
        }

        let first_step = stack.len();
        let shifts = matches!(steps.first(), Some(Step::Shift(_)));
        let mut derivation = Self { nodes: Vec::new(), dot: stack.len(), focus: 0 };
        let mut pending = vec![(roots[0], 0)];
        while let Some((index, depth)) = pending.pop() {
            let (node, children) = &made[index];
            if if shifts { children.contains(&first_step) } else { index == first_step } {
                derivation.focus = derivation.nodes.len();
            }
            derivation.nodes.push(Node { depth, ..node.clone() });
            pending.extend(children.iter().rev().map(|&child| (child, depth + 1)));
        }
        derivation
    }

    /// A nonterminal that derives just itself, and one that derives nothing in between.
    pub(crate) fn cycle(&self) -> Option<(Symbol, Option<Symbol>)> {
        let mut outermost = FastMap::default();
        let outer = self.nodes.iter().enumerate().find_map(|(index, node)| {
            let outer = *outermost.get_or_insert_with((node.symbol, node.leaves.clone()), || index);
            (outer != index && !node.leaves.is_empty()).then_some(outer)
        })?;
        let empty = self.nodes[self.subtree(outer)].iter().find(|node| node.leaves.is_empty());
        Some((self.nodes[outer].symbol, empty.map(|node| node.symbol)))
    }

    /// The indices of a node and its descendants.
    pub(crate) fn subtree(&self, node: usize) -> Range<usize> {
        let depth = self.nodes[node].depth;
        let descendants = self.nodes[node + 1..].iter().take_while(|other| other.depth > depth);
        node..node + 1 + descendants.count()
    }
}
