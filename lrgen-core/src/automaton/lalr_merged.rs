//! LALR(1) by the paper's LRm(1)-automaton: LR(1) states with the same projection are merged.
//!
//! Each LR(1) state joins its class as soon as Algorithm 1 has marked it, and only the first of a
//! class keeps its transitions. So millions of LR(1) states fit in memory, as bare kernels.

use super::generic::{self, Marked};
use super::lr1::{Budget, Lr1States};
use super::{Automaton, Layout, Reduction};
use crate::collections::{FastMap, FastSet, Rows, SetId, SetPool, union_into};
use crate::grammar::First;
use crate::{Diagnostic, Grammar, ItemId, ProductionId, StateId, limits};

pub fn build(grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
    let first = First::new(grammar);
    // No more classes than the other constructions allow, and a quick refusal if there are.
    super::lr0::build(grammar, &first)?;

    let budget = Budget { states: limits::MERGED_STATES, items: limits::MERGED_ITEMS };
    let mut states = Lr1States::new(grammar, budget);
    let mut classes = Classes::default();
    generic::explore(grammar, &first, &mut states, |state| classes.add(&state)).map_err(
        |error| {
            error
                .with_help("use the algorithm `lalr`: it gives the same table without LR(1) states")
        },
    )?;
    Ok(classes.into_automaton(grammar, &states.sets))
}

/// The classes are numbered by their first members, which gives the LR(0)-automaton's order: the
/// first member of a class is always a target of the first member of another.
#[derive(Default)]
struct Classes {
    /// The merged state for each kernel, with its items sorted and their lookaheads left out.
    index: FastMap<Vec<ItemId>, StateId>,
    /// For each LR(1) state, the state that it is merged into.
    class_of: Vec<StateId>,
    kernels: Rows<ItemId>,
    /// The LR(1) states that the first member leads to.
    targets: Rows<StateId>,
    /// Each reducing item with its index in `lookaheads`.
    reducing: Rows<(ProductionId, usize)>,
    /// The lookahead-sets that have been merged: the paper's `Δⱼ`.
    lookaheads: Vec<FastSet<SetId>>,
    projection: Vec<ItemId>,
}

impl Classes {
    fn add(&mut self, state: &Marked<'_>) {
        state.kernel.clone_into(&mut self.projection);
        self.projection.sort_unstable();
        let known = self.index.get(&self.projection).copied();
        let class = known.unwrap_or_else(|| self.open(state));
        self.class_of.push(class);
        for (&(_, slot), own) in self.reducing.row(class.index()).iter().zip(state.reductions) {
            self.lookaheads[slot].insert(own.lookaheads);
        }
    }

    fn open(&mut self, state: &Marked<'_>) -> StateId {
        let class = StateId::new(self.kernels.len());
        self.index.insert(self.projection.clone(), class);
        self.kernels.push_row(state.kernel);
        self.targets.push_row(state.targets);
        for reduction in state.reductions {
            self.reducing.push((reduction.production, self.lookaheads.len()));
            self.lookaheads.push(FastSet::default());
        }
        self.reducing.end_row();
        class
    }

    fn into_automaton(self, grammar: &Grammar, lr1_sets: &SetPool) -> Automaton {
        let mut sets = SetPool::new(grammar.terminals.len());
        let reductions = self.reducing.map(|&(production, slot)| {
            let mut union = vec![0; sets.width()];
            for &set in self.lookaheads[slot].iter() {
                union_into(&mut union, lr1_sets.get(set).0);
            }
            Reduction { production, lookaheads: sets.intern(&union) }
        });
        let transitions = self.targets.map(|target| self.class_of[target.index()]);
        Automaton { layout: Layout::new(grammar, self.kernels, transitions), reductions, sets }
    }
}
