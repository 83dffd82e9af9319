//! The ε-closure of a set of nodes.

use super::expression::Assertion;
use super::nfa::{Nfa, Node, NodeId};

/// Computes closures, and keeps its memory between them.
pub struct Closure<'a> {
    nodes: &'a [Node],
    /// For each node, the last round that met it.
    met_in: Vec<usize>,
    round: usize,
    /// The nodes met in all rounds.
    pub steps: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nodes: &nfa.nodes, met_in: vec![0; nfa.nodes.len()], round: 0, steps: 0 }
    }

    /// The nodes that read or accept and are reached from `open` without reading. `decide` says
    /// whether an assertion holds; a test that it cannot decide yet is itself in the result.
    pub fn of(
        &mut self,
        mut open: Vec<NodeId>,
        decide: impl Fn(Assertion) -> Option<bool>,
    ) -> Vec<NodeId> {
        self.round += 1;
        let (met_in, mut closure) = (self.met_in.as_mut_slice(), Vec::new());
        while let Some(mut node) = open.pop() {
            while met_in[node] != self.round {
                met_in[node] = self.round;
                self.steps += 1;
                match self.nodes[node] {
                    Node::Read(..) | Node::Accept => closure.push(node),
                    Node::Fork(first, second) => {
                        open.push(second);
                        node = first;
                    }
                    Node::Test(assertion, next) => match decide(assertion) {
                        Some(true) => node = next,
                        Some(false) => {}
                        None => closure.push(node),
                    },
                    Node::Fail => {}
                }
            }
        }
        closure
    }

    /// Whether the last closure met all these nodes.
    pub fn has_met(&self, nodes: &[NodeId]) -> bool {
        let (met_in, mut index) = (self.met_in.as_slice(), 0);
        while index < nodes.len() && met_in[nodes[index]] == self.round {
            index += 1;
        }
        index == nodes.len()
    }
}
