//! The paper's `closure₀` (Algorithm 2) and `closure₁` (Algorithm 3).
//!
//! All items `B -> • γ` enter a closure together and share one lookahead-set, so both functions
//! work on nonterminals where the paper works on items.

use crate::collections::{BitMatrix, Rows, SetId, SetPool, Word, union_into};
use crate::grammar::First;
use crate::{Grammar, ItemId, NonterminalId, Symbol};

const ABSENT: u32 = u32::MAX;

/// All productions `A -> B β` for one pair of `A` and `B`.
#[derive(Clone, Copy)]
struct Corner {
    nonterminal: NonterminalId,
    /// The union of their `first(β)`.
    first: SetId,
    /// Whether some `β` is nullable, so that `B` inherits the lookaheads of `A`.
    inherits: bool,
}

/// Closes one kernel after another, reusing its memory.
pub struct Closure<'g> {
    grammar: &'g Grammar,
    first: &'g First,
    corners: Rows<Corner>,
    sets: SetPool,
    members: Vec<NonterminalId>,
    /// For each nonterminal, its index in `members`, or `ABSENT`.
    positions: Vec<u32>,
}

impl<'g> Closure<'g> {
    /// Prepares the left corners of every nonterminal.
    pub fn new(grammar: &'g Grammar, first: &'g First) -> Self {
        let items = grammar.items();
        let mut sets = SetPool::new(grammar.terminals.len());
        let mut corners = Rows::default();
        let mut positions = vec![ABSENT; grammar.nonterminals.len()];
        let mut found: Vec<(NonterminalId, Vec<Word>, bool)> = Vec::new();
        for lhs in grammar.nonterminals() {
            for &item in items.closure_items(lhs) {
                let Some(Symbol::Nonterminal(corner)) = items.after_dot(item) else { continue };
                if positions[corner.index()] == ABSENT {
                    positions[corner.index()] = found.len() as u32;
                    found.push((corner, vec![0; sets.width()], false));
                }
                let (terminals, nullable) = first.beyond(item);
                let entry = &mut found[positions[corner.index()] as usize];
                union_into(&mut entry.1, terminals.0);
                entry.2 |= nullable;
            }
            for (nonterminal, terminals, inherits) in found.drain(..) {
                positions[nonterminal.index()] = ABSENT;
                corners.push(Corner { nonterminal, first: sets.intern(&terminals), inherits });
            }
            corners.end_row();
        }
        Self { grammar, first, corners, sets, members: Vec::new(), positions }
    }

    /// Computes `closure₀`: the nonterminals whose items join `kernel`, in the order in which they do.
    pub fn close0(&mut self, kernel: &[ItemId]) -> &[NonterminalId] {
        let positions = self.positions.as_mut_slice();
        while let Some(member) = self.members.pop() {
            positions[member.index()] = ABSENT;
        }
        let mut add = |members: &mut Vec<NonterminalId>, nonterminal: NonterminalId| {
            if positions[nonterminal.index()] == ABSENT {
                positions[nonterminal.index()] = members.len() as u32;
                members.push(nonterminal);
            }
        };
        for &item in kernel {
            if let Some(Symbol::Nonterminal(next)) = self.grammar.items().after_dot(item) {
                add(&mut self.members, next);
            }
        }
        let mut marked = 0;
        while marked < self.members.len() {
            for corner in self.corners.row(self.members[marked].index()) {
                add(&mut self.members, corner.nonterminal);
            }
            marked += 1;
        }
        &self.members
    }

    /// The result of the last closure.
    #[inline(always)]
    pub fn members(&self) -> &[NonterminalId] {
        self.members.as_slice()
    }

    /// The index of a nonterminal in [`Self::members`], which must hold it.
    #[inline(always)]
    pub fn position(&self, nonterminal: NonterminalId) -> usize {
        self.positions.as_slice()[nonterminal.index()] as usize
    }

    /// Computes `closure₁`: the lookahead-set of each of [`Self::members`].
    ///
    /// A set has `width` words: the terminals, then any bits that the caller uses for variables.
    /// `add_lookaheads(i, set)` adds the lookahead-set of kernel item `i` to `set`.
    pub fn close1(
        &mut self,
        kernel: &[ItemId],
        width: usize,
        mut add_lookaheads: impl FnMut(usize, &mut [Word]),
    ) -> BitMatrix {
        let count = self.close0(kernel).len();
        let mut lookaheads = BitMatrix::new(count, width);
        if count == 0 {
            return lookaheads;
        }
        for (i, &item) in kernel.iter().enumerate() {
            if let Some(Symbol::Nonterminal(next)) = self.grammar.items().after_dot(item) {
                let set = lookaheads.row_mut(self.position(next));
                let (terminals, nullable) = self.first.beyond(item);
                union_into(set, terminals.0);
                if nullable {
                    add_lookaheads(i, set);
                }
            }
        }
        let mut inheritance = Vec::new();
        for (position, member) in self.members.iter().enumerate() {
            for corner in self.corners.row(member.index()) {
                let heir = self.position(corner.nonterminal);
                if corner.first.0 != SetId::EMPTY.0 {
                    union_into(lookaheads.row_mut(heir), self.sets.get(corner.first).0);
                }
                if corner.inherits {
                    inheritance.push((heir, position));
                }
            }
        }
        inherit(&inheritance, count, &mut lookaheads);
        lookaheads
    }
}

/// Passes lookaheads along `(heir, source)` edges until nothing changes.
fn inherit(edges: &[(usize, usize)], count: usize, lookaheads: &mut BitMatrix) {
    // Edges are ordered by source, so one sweep is enough unless a set grows after its turn.
    let mut stale = false;
    for &(heir, source) in edges {
        stale |= lookaheads.union_rows(heir, source) && heir < source;
    }
    if stale {
        let edges: Vec<_> = edges.iter().map(|edge| (edge.0 as u32, edge.1 as u32)).collect();
        crate::digraph::solve(&Rows::from_pairs(count, &edges), lookaheads);
    }
}
