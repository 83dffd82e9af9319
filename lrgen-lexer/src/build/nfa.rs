//! Thompson's construction of a nondeterministic automaton from the patterns.

use super::expression::{Assertion, EntryPattern, Expression, SetId};
use super::too_large::TooLarge;
use crate::{EntryId, limits};

/// The index of a node.
pub type NodeId = usize;

/// A state of the nondeterministic automaton.
#[derive(Clone, Copy, Debug)]
pub enum Node {
    /// Reads a character of the set, and goes on.
    Read(SetId, NodeId),
    /// Goes on in both ways.
    Fork(NodeId, NodeId),
    /// Goes on if the assertion holds.
    Test(Assertion, NodeId),
    /// The alternative has matched.
    Accept,
    /// Leads nowhere.
    Fail,
}

/// The top-level alternative that a node belongs to.
#[derive(Clone, Copy, Debug)]
pub struct Owner {
    pub entry: EntryId,
    /// The alternative's [`Node::Accept`], which identifies it.
    pub accept: NodeId,
    pub is_lazy: bool,
}

/// The automaton of all entries.
#[derive(Default)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    /// By node.
    pub owners: Vec<Owner>,
    /// For each entry, the first node of each alternative.
    pub firsts: Vec<Vec<NodeId>>,
    /// The expressions compiled so far. An empty one costs time though it adds no node.
    size: usize,
}

impl Nfa {
    pub fn new(patterns: &[EntryPattern]) -> Result<Self, TooLarge> {
        let mut nfa = Self::default();
        for (index, pattern) in patterns.iter().enumerate() {
            let (entry, mut firsts) = (EntryId::new(index), Vec::new());
            for alternative in &pattern.alternatives {
                let accept = nfa.add(Node::Accept);
                let first = nfa.compile(&alternative.expression, accept);
                firsts.push(first.map_err(|excess| TooLarge { entry: Some(entry), ..excess })?);
                let owner = Owner { entry, accept, is_lazy: alternative.is_lazy };
                nfa.owners.resize(nfa.nodes.len(), owner);
            }
            nfa.firsts.push(firsts);
        }
        Ok(nfa)
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Adds the nodes that match an expression and then go on to `next`, and returns the first.
    fn compile(&mut self, expression: &Expression, next: NodeId) -> Result<NodeId, TooLarge> {
        self.size += 1;
        TooLarge::check(self.size, limits::NFA_NODES, "characters and operators, written out")?;
        match expression {
            Expression::Character(set) => Ok(self.add(Node::Read(*set, next))),
            Expression::Assertion(assertion) => Ok(self.add(Node::Test(*assertion, next))),
            Expression::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next))
            }
            Expression::Choice(parts) => {
                let none = self.add(Node::Fail);
                parts.iter().try_fold(none, |others, part| {
                    let first = self.compile(part, next)?;
                    Ok(self.add(Node::Fork(first, others)))
                })
            }
            Expression::Repetition { body, min, max: Some(max), .. } => {
                let optional = (*min..*max).try_fold(next, |more, _| {
                    let first = self.compile(body, more)?;
                    Ok(self.add(Node::Fork(first, next)))
                })?;
                (0..*min).try_fold(optional, |next, _| self.compile(body, next))
            }
            Expression::Repetition { body, min, max: None, .. } => {
                let again = self.add(Node::Fail);
                let first = self.compile(body, again)?;
                self.nodes[again] = Node::Fork(first, next);
                match min {
                    0 => Ok(again),
                    _ => (1..*min).try_fold(first, |next, _| self.compile(body, next)),
                }
            }
        }
    }
}
