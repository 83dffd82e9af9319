//! Derivation trees, stored flat so that no operation on them recurses.

use std::ops::Range;

use super::machine::Step;
use crate::{Grammar, ProductionId, Symbol};

/// A symbol in a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// The symbol that stands here.
    pub symbol: Symbol,
    /// The production that expands it; `None` for a leaf, which may be a nonterminal.
    pub production: Option<ProductionId>,
    /// The number of its ancestors.
    pub depth: usize,
    /// The part of [`Derivation::leaves`] that it derives.
    pub leaves: Range<usize>,
    /// The number of nodes in its subtree, itself included.
    size: usize,
}

/// The derivation of a sentential form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The nodes in preorder: the root, then each child with all its descendants.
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
        let mut leaves = Vec::new();
        for node in &self.nodes {
            if node.production.is_none() {
                leaves.push(node.symbol);
            }
        }
        leaves
    }

    /// The indices of a node's children, from left to right.
    pub fn children(&self, node: usize) -> Vec<usize> {
        let (mut children, mut child) = (Vec::new(), node + 1);
        while child < self.subtree(node).end {
            children.push(child);
            child = self.subtree(child).end;
        }
        children
    }
}

impl Derivation {
    /// The tree that a parser builds when it has `stack` and makes `steps`, which must accept.
    pub(crate) fn new(grammar: &Grammar, stack: &[Symbol], steps: &[Step]) -> Self {
        // In the order of their making, each with its children.
        let mut made: Vec<(Node, Vec<usize>)> = Vec::new();
        let (mut roots, mut read) = (Vec::new(), 0);
        for index in 0..stack.len() + steps.len() {
            let step = if index < stack.len() {
                Step::Shift(stack[index])
            } else {
                steps[index - stack.len()]
            };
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
            let mut size = 1;
            for &child in &children {
                size += made[child].0.size;
            }
            roots.push(made.len());
            made.push((Node { symbol, production, depth: 0, leaves: start..read, size }, children));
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
            for &child in children.iter().rev() {
                pending.push((child, depth + 1));
            }
        }
        derivation
    }

    /// A nonterminal that derives just itself, and one that derives nothing in between.
    pub(crate) fn cycle(&self) -> Option<(Symbol, Option<Symbol>)> {
        // The nodes that span the same symbols follow each other, but for empty ones between them.
        let mut chain: Vec<usize> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            if node.leaves.is_empty() {
                continue;
            } else if matches!(chain[..], [top, ..] if self.nodes[top].leaves != node.leaves) {
                chain.clear();
            }
            if let Some(&outer) =
                chain.iter().find(|&&outer| self.nodes[outer].symbol == node.symbol)
            {
                let empty =
                    self.nodes[self.subtree(outer)].iter().find(|node| node.leaves.is_empty());
                return Some((node.symbol, empty.map(|node| node.symbol)));
            }
            chain.push(index);
        }
        None
    }

    /// The indices of a node and its descendants.
    pub(crate) fn subtree(&self, node: usize) -> Range<usize> {
        node..node + self.nodes[node].size
    }
}
