//! Derivation trees, stored flat so that no operation on them recurses.

use std::ops::Range;

use crate::{ProductionId, Symbol};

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
