//! The derivations on a graph's edges, which form a shared forest: choosing between two of them,
//! listing the moves of the winner, and describing an ambiguity.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::RangeInclusive;

use super::graph::{Derivation, EdgeId, Graph, Leaf, NodeId};
use crate::tables::{Production, State, Tables};
use crate::vocabulary::{Alternative, Vocabulary};

/// A move of the deterministic parser.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Move {
    Shift(State, Leaf),
    Reduce(Production),
}

/// Two readings of the same text, neither of which is preferred.
#[derive(Clone, Debug)]
pub(crate) struct Ambiguity {
    pub readings: [&'static str; 2],
    /// How many symbols of the base the text has.
    pub symbols: usize,
    /// The waiting tokens that it has, if any.
    pub tokens: Option<RangeInclusive<usize>>,
}

impl Graph {
    /// Offers an edge another derivation, whose body is the last in the graph. Returns whether the
    /// edge keeps it.
    pub(super) fn merge(
        &mut self,
        id: EdgeId,
        new: Derivation,
        alternatives: &[Alternative],
    ) -> bool {
        let edge = self.edges[id.0];
        let preference = |derivation| match derivation {
            Derivation::Reduced { production, .. } => alternatives.get(production.0)?.preference,
            Derivation::Shifted(_) => None,
        };
        let compare = |a, b| {
            let ((a_rule, a), (b_rule, b)) = (preference(a)?, preference(b)?);
            (a_rule == b_rule).then(|| a.cmp(&b))
        };
        // A derivation without a number is beaten by none, so the edge stays ambiguous for good.
        let rival = edge.rival.map(|rival| self.rivals[rival]);
        if rival.is_some_and(|rival| compare(rival, edge.derivation).is_none())
            || self.is_repeated(edge.derivation, new)
        {
            return false;
        }
        match compare(new, edge.derivation) {
            Some(Ordering::Less) => return false,
            Some(Ordering::Equal) if rival.is_some() => return false,
            Some(Ordering::Greater) => {
                (self.edges[id.0].derivation, self.edges[id.0].rival) = (new, None);
            }
            Some(Ordering::Equal) | None => {
                self.edges[id.0].rival = Some(self.rivals.len());
                self.rivals.push(new);
            }
        }
        true
    }

    /// A path may be reduced twice when empty symbols are involved.
    fn is_repeated(&self, old: Derivation, new: Derivation) -> bool {
        match (old, new) {
            (
                Derivation::Reduced { production, body, .. },
                Derivation::Reduced { production: again, body: last, .. },
            ) => production == again && self.bodies[body..].starts_with(&self.bodies[last..]),
            _ => false,
        }
    }

    /// The edges of a derivation's body, the last symbol first.
    #[inline]
    fn body(&self, tables: impl Tables, derivation: Derivation) -> &[EdgeId] {
        match derivation {
            Derivation::Reduced { production, body, .. } => {
                &self.bodies[body..body + tables.shape(production).len]
            }
            Derivation::Shifted(_) => &[],
        }
    }

    /// Lists the moves that lead from the base to the first stack of a head, the last move first.
    /// `pending` is room to work in.
    pub(super) fn moves(
        &self,
        (tables, vocabulary): (impl Tables, &Vocabulary<'_>),
        mut head: NodeId,
        (moves, pending): (&mut Vec<Move>, &mut Vec<EdgeId>),
    ) -> Result<(), Ambiguity> {
        moves.clear();
        pending.clear();
        while let Some(node) = self.node(head) {
            // The edge that made the node leads strictly down, whereas later ones may form a loop.
            let mut first = node.edges;
            while self.edges[first.0].lower != node.parent {
                first = self.edges[first.0].next;
            }
            pending.push(first);
            while let Some(id) = pending.pop() {
                let Some(edge) = self.edges.get(id.0) else { continue };
                if let Some(rival) = edge.rival {
                    let derivations = [edge.derivation, self.rivals[rival]];
                    return Err(self.describe(tables, vocabulary, edge.lower, derivations));
                }
                moves.push(match edge.derivation {
                    Derivation::Reduced { production, .. } => Move::Reduce(production),
                    Derivation::Shifted(leaf) => {
                        Move::Shift(self.nodes[edge.upper.0 - self.first_node].state, leaf)
                    }
                });
                pending.extend(self.body(tables, edge.derivation).iter().rev());
            }
            head = node.parent;
        }
        Ok(())
    }

    /// The ambiguity of an input that two nodes have accepted.
    pub(super) fn describe_accepted(
        &self,
        tables: impl Tables,
        vocabulary: &Vocabulary<'_>,
        nodes: [NodeId; 2],
    ) -> Ambiguity {
        let derivation = |node| self.edges.get(self.first_link(node).edge.0).map(|e| e.derivation);
        // Only the first of them can be the top of the base, whose derivation is not known.
        let last = derivation(nodes[1]).unwrap_or(Derivation::Shifted(Leaf::default()));
        self.describe(tables, vocabulary, NodeId(0), [derivation(nodes[0]).unwrap_or(last), last])
    }

    /// Describes the smallest text on which two derivations above `lower` differ. The tables may
    /// skip unit rules, which lets two readings meet only in a later reduction; so that the
    /// description does not depend on this, it leaves out unit rules that no fork chose.
    fn describe(
        &self,
        tables: impl Tables,
        vocabulary: &Vocabulary<'_>,
        mut lower: NodeId,
        mut derivations: [Derivation; 2],
    ) -> Ambiguity {
        loop {
            derivations = derivations.map(|derivation| self.below_unit_rules(tables, derivation));
            let Some([a, b]) = self.first_difference(tables, derivations) else { break };
            lower = self.edges[a.0].lower;
            derivations = [a, b].map(|edge| self.edges[edge.0].derivation);
        }
        let mut readings = derivations.map(|derivation| match derivation {
            Derivation::Reduced { production, .. } => vocabulary.alternatives[production.0].text,
            Derivation::Shifted(leaf) => vocabulary.name(leaf.terminal).as_str(),
        });
        if readings[0] > readings[1] {
            readings.swap(0, 1);
        }
        let [first, last] =
            [true, false].map(|first| self.outer_leaf(tables, derivations[0], first));
        Ambiguity {
            readings,
            symbols: (self.first_node - 1).saturating_sub(lower.0),
            tokens: first.zip(last).map(|(first, last)| first.token..=last.token),
        }
    }

    fn below_unit_rules(&self, tables: impl Tables, mut derivation: Derivation) -> Derivation {
        while let Derivation::Reduced { is_choice: false, .. } = derivation
            && let [only] = self.body(tables, derivation)
            && let Some(edge) = self.edges.get(only.0)
        {
            derivation = edge.derivation;
        }
        derivation
    }

    /// If two derivations divide their text alike among the symbols of one production: the edges
    /// of the first symbol that they do not share.
    fn first_difference(&self, tables: impl Tables, pair: [Derivation; 2]) -> Option<[EdgeId; 2]> {
        let [Derivation::Reduced { production: a, .. }, Derivation::Reduced { production: b, .. }] =
            pair
        else {
            return None;
        };
        let [left, right] = pair.map(|derivation| self.body(tables, derivation));
        let (&left, &right) = left.iter().zip(right).rfind(|(left, right)| left != right)?;
        let end = |edge: EdgeId| {
            let leaf = self.outer_leaf(tables, self.edges.get(edge.0)?.derivation, false);
            Some(leaf.map(|leaf| (leaf.token, leaf.piece)))
        };
        (a == b && end(left)? == end(right)?).then_some([left, right])
    }

    /// The first or the last leaf of a derivation.
    fn outer_leaf(&self, tables: impl Tables, root: Derivation, first: bool) -> Option<Leaf> {
        let mut pending = alloc::vec![root];
        while let Some(derivation) = pending.pop() {
            if let Derivation::Shifted(leaf) = derivation {
                return Some(leaf);
            }
            let start = pending.len();
            let edges = self.body(tables, derivation).iter().filter_map(|id| self.edges.get(id.0));
            pending.extend(edges.filter(|edge| !edge.is_empty).map(|edge| edge.derivation));
            if !first {
                pending[start..].reverse();
            }
        }
        None
    }
}
