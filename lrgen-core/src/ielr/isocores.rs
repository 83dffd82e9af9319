//! Splits states. Only the lookaheads that annotations ask about are carried along transitions,
//! and they join the first isocore of the target with which they agree on every contest.

use super::annotations::{Annotation, Annotations};
use super::contest::Condition;
use super::renumbering::{Copies, IsocoreId};
use crate::automaton::steps::Steps;
use crate::automaton::symbolic::{SymbolicAutomaton, VariableId};
use crate::collections::SortByRank;
use crate::collections::{BitMatrix, Rows, Word, insert, union_into, words_for};
use crate::limits;
use crate::{Diagnostic, Grammar, StateId, TerminalId};

/// A transition into an annotated state; no other state is ever split.
#[derive(Clone, Copy)]
struct Edge {
    target: StateId,
    /// Which term of the target's equations it contributes.
    term: usize,
}

struct Isocore {
    core: StateId,
    /// The lookaheads of each kernel item. There are none until the first arrive, nor in a state
    /// without annotations.
    lookaheads: Option<BitMatrix>,
    /// For those of the core's edges that have been followed, the isocore that each leads to.
    targets: Vec<IsocoreId>,
    /// The isocores of one core form a ring.
    next: IsocoreId,
}

/// The states under construction. Isocore `i` is the first of LALR(1) state `i`.
pub struct Isocores<'a> {
    grammar: &'a Grammar,
    symbolic: &'a SymbolicAutomaton,
    annotations: &'a [Vec<Annotation>],
    width: usize,
    /// For each core, the kernel items that annotations ask about, each with the terminals asked.
    filters: Vec<Vec<(usize, Vec<Word>)>>,
    /// The edges out of each core, in the order of their symbols.
    edges: Rows<Edge>,
    isocores: Vec<Isocore>,
    /// Steps taken and not yet accounted for.
    work: usize,
}

impl<'a> Isocores<'a> {
    pub fn new(
        grammar: &'a Grammar,
        symbolic: &'a SymbolicAutomaton,
        Annotations(annotations): &'a Annotations,
        steps: &mut Steps,
    ) -> Result<Self, Box<Diagnostic>> {
        let states = symbolic.layout.states();
        let first_isocore = |core: StateId| Isocore {
            core,
            lookaheads: None,
            targets: Vec::new(),
            next: IsocoreId(core.0),
        };
        let mut this = Self {
            grammar,
            symbolic,
            annotations,
            width: words_for(grammar.terminals.len()),
            filters: states.clone().map(|s| filter(symbolic, s, &annotations[s.index()])).collect(),
            edges: edges(symbolic, annotations),
            isocores: states.map(first_isocore).collect(),
            work: 0,
        };
        if !this.edges.values().is_empty() {
            this.split(steps)?;
        }
        Ok(this)
    }

    /// The finished isocores, or `None` if no state was split.
    pub fn into_copies(self) -> Option<Copies> {
        if self.isocores.len() == self.annotations.len() {
            return None;
        }
        let mut targets = Rows::default();
        for isocore in &self.isocores {
            targets.push_row(&isocore.targets);
        }
        Some(Copies { cores: self.isocores.iter().map(|isocore| isocore.core).collect(), targets })
    }

    fn split(&mut self, steps: &mut Steps) -> Result<(), Box<Diagnostic>> {
        for initial in &mut self.isocores[..self.grammar.entries.len()] {
            let end = initial.lookaheads.insert(BitMatrix::new(1, self.width));
            insert(end.row_mut(0), TerminalId::END.index());
        }
        for core in symbol_order(self.grammar, self.symbolic) {
            self.follow_edges(IsocoreId(core.0), steps)?;
        }
        let mut copy = self.annotations.len();
        while copy < self.isocores.len() {
            self.follow_edges(IsocoreId::new(copy), steps)?;
            copy += 1;
        }
        Ok(())
    }

    /// Follows an isocore's edges for the first time. Whenever that adds lookaheads to an isocore,
    /// the edges already followed from there are followed again, and may lead elsewhere.
    fn follow_edges(
        &mut self,
        isocore: IsocoreId,
        steps: &mut Steps,
    ) -> Result<(), Box<Diagnostic>> {
        let core = self.isocores[isocore.index()].core;
        let mut pending = Vec::new();
        for edge in 0..self.edges.row(core.index()).len() {
            let first_of_target = IsocoreId(self.edges.row(core.index())[edge].target.0);
            self.isocores[isocore.index()].targets.push(first_of_target);
            pending.push((isocore, edge));
            while let Some((source, edge)) = pending.pop() {
                if let Some(grown) = self.follow(source, edge) {
                    let followed = self.isocores[grown.index()].targets.len();
                    pending.extend((0..followed).rev().map(|edge| (grown, edge)));
                }
                steps.spend(std::mem::take(&mut self.work))?;
                self.check_size()?;
            }
        }
        Ok(())
    }

    /// Points an edge to an isocore that suits it, and returns that if its lookaheads grew.
    fn follow(&mut self, source: IsocoreId, edge: usize) -> Option<IsocoreId> {
        let origin = &self.isocores[source.index()];
        let start = origin.targets[edge];
        let arriving = self.carry(origin, self.edges.row(origin.core.index())[edge]);
        let mut target = start;
        while !self.is_compatible(target, &arriving) {
            let next = self.isocores[target.index()].next;
            target = if next == start { self.add_after(target) } else { next };
        }
        self.isocores[source.index()].targets[edge] = target;

        let Isocore { core, lookaheads, .. } = &mut self.isocores[target.index()];
        let Some(lookaheads) = lookaheads else {
            *lookaheads = Some(arriving);
            return None;
        };
        let mut grown = false;
        for &(item, _) in &self.filters[core.index()] {
            grown |= union_into(lookaheads.row_mut(item), arriving.row(item));
        }
        grown.then_some(target)
    }

    fn add_after(&mut self, last: IsocoreId) -> IsocoreId {
        let new = IsocoreId::new(self.isocores.len());
        let last = &mut self.isocores[last.index()];
        let (core, next) = (last.core, std::mem::replace(&mut last.next, new));
        self.isocores.push(Isocore { core, lookaheads: None, targets: Vec::new(), next });
        new
    }

    /// The lookaheads that an edge brings to its target, as far as annotations ask about them.
    fn carry(&self, origin: &Isocore, edge: Edge) -> BitMatrix {
        let (layout, equations) = (&self.symbolic.layout, &self.symbolic.equations);
        let (from, to) = (layout.kernel_range(origin.core), layout.kernel_range(edge.target));
        let mut arriving = BitMatrix::new(to.len(), self.width);
        for (item, wanted) in &self.filters[edge.target.index()] {
            let term = equations.contributions(VariableId::new(to.start + item))[edge.term];
            let set = arriving.row_mut(*item);
            set.copy_from_slice(equations.ground(term).0);
            if let Some(lookaheads) = &origin.lookaheads {
                for x in equations.variables(term) {
                    union_into(set, lookaheads.row(x.index() - from.start));
                }
            }
            let (wanted, mut i) = (wanted.as_slice(), 0);
            while i < wanted.len() {
                set[i] &= wanted[i];
                i += 1;
            }
        }
        arriving
    }

    fn is_compatible(&mut self, isocore: IsocoreId, arriving: &BitMatrix) -> bool {
        let Isocore { core, lookaheads, .. } = &self.isocores[isocore.index()];
        let kernel = self.symbolic.layout.kernel_range(*core);
        self.work += 10 + kernel.len() * self.width;
        let Some(present) = lookaheads.as_ref().filter(|&present| present != arriving) else {
            return true;
        };
        let (sides, mut winners) = ([present, arriving], Default::default());
        self.annotations[core.index()].iter().all(|Annotation { contest, terminals }| {
            terminals.iter().enumerate().filter(|(_, cells)| **cells != 0).all(|(word, cells)| {
                self.work += 10 * contest.contenders.len();
                let lookaheads =
                    |side: usize, x: VariableId| sides[side].row(x.index() - kernel.start)[word];
                contest.disagreements(lookaheads, &mut winners) & cells == 0
            })
        })
    }

    fn check_size(&self) -> Result<(), Box<Diagnostic>> {
        if self.isocores.len() > limits::STATES {
            return Err(limits::exceeded("states", limits::STATES, self.grammar.place()).into());
        }
        Ok(())
    }
}

fn filter(
    symbolic: &SymbolicAutomaton,
    state: StateId,
    annotations: &[Annotation],
) -> Vec<(usize, Vec<Word>)> {
    let kernel = symbolic.layout.kernel_range(state);
    let mut wanted = crate::collections::FastMap::default();
    for Annotation { contest, terminals } in annotations {
        for contender in &contest.contenders {
            let Condition::AnyOf(items) = &contender.condition else { continue };
            for x in items {
                let set = wanted
                    .get_or_insert_with(x.index() - kernel.start, || vec![0; terminals.len()]);
                union_into(set, terminals);
            }
        }
    }
    let mut wanted = wanted.into_entries();
    wanted.sort_by_rank(|entry| entry.0 as u64);
    wanted
}

fn edges(symbolic: &SymbolicAutomaton, annotations: &[Vec<Annotation>]) -> Rows<Edge> {
    let layout = &symbolic.layout;
    let mut annotated: Vec<_> =
        layout.states().filter(|state| !annotations[state.index()].is_empty()).collect();
    annotated.sort_by_rank(|&state| layout.rank(state));
    let mut pairs = Vec::new();
    for target in annotated {
        for (term, &set) in symbolic.incoming(target).iter().enumerate() {
            pairs.push((symbolic.state_of(set).0, Edge { target, term }));
        }
    }
    Rows::from_pairs(annotations.len(), &pairs)
}

/// The states breadth first, with terminals before nonterminals. Merging is greedy, so the order
/// has a say in the number of states; this is the order in which Bison numbers them.
fn symbol_order(grammar: &Grammar, symbolic: &SymbolicAutomaton) -> Vec<StateId> {
    let layout = &symbolic.layout;
    let mut order: Vec<_> = layout.states().take(grammar.entries.len()).collect();
    let seen = &mut vec![false; layout.states().len()][..];
    let mut next = 0;
    while next < order.len() {
        let (targets, known, mut i) = (layout.targets(order[next]), order.len(), 0);
        while i < targets.len() {
            if !seen[targets[i].index()] {
                seen[targets[i].index()] = true;
                order.push(targets[i]);
            }
            i += 1;
        }
        order[known..].sort_by_rank(|&state| layout.rank(state));
        next += 1;
    }
    order
}
