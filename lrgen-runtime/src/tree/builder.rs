use alloc::vec::Vec;

use super::{Stored, Tree};
use crate::stack::Spans;

/// The value stack of a grammar without actions.
#[derive(Debug, Default)]
pub struct TreeBuilder {
    /// For the driver to maintain.
    pub spans: Spans,
    /// Nodes that have a parent.
    nodes: Vec<Stored>,
    /// Nodes that wait for one.
    orphans: Vec<Stored>,
    /// For each symbol on the stack, the lengths of `orphans` and `nodes` before it.
    marks: Vec<(usize, usize)>,
}

impl TreeBuilder {
    /// Pushes a terminal.
    pub fn leaf(&mut self, name: &'static str) {
        self.marks.push((self.orphans.len(), self.nodes.len()));
        self.orphans.push(Stored { name, span: self.spans.between(1, 0), children: None });
    }

    /// Joins the top `len` symbols under a node. With an empty name there is no node, and they
    /// become children of the rule that uses them.
    pub fn reduce(&mut self, name: &'static str, len: usize) {
        let first = self.marks.len() - len;
        self.marks.resize(first + 1, (self.orphans.len(), self.nodes.len()));
        if !name.is_empty() {
            let start = self.nodes.len();
            self.nodes.extend(self.orphans.drain(self.marks[first].0..));
            let children = Some(start..self.nodes.len());
            self.orphans.push(Stored { name, span: self.spans.between(len, 0), children });
        }
    }

    /// Drops the top symbol.
    pub fn discard(&mut self) {
        if let Some((orphans, nodes)) = self.marks.pop() {
            self.orphans.truncate(orphans);
            self.nodes.truncate(nodes);
        }
    }

    /// Drops all symbols.
    pub fn restart(&mut self) {
        *self = Self::default();
    }

    /// The tree of the accepted input.
    pub fn finish(mut self) -> Tree {
        self.nodes.append(&mut self.orphans);
        Tree { nodes: self.nodes }
    }
}
