//! The paper's Algorithm 1, of which the LR(0)-automaton and the LR(1)-automaton are instances.

use super::closure::Closure;
use super::targets::{Source, Split, Targets};
use super::{Layout, Reduction};
use crate::collections::{Rows, SetId};
use crate::grammar::First;
use crate::{Diagnostic, Grammar, ItemId, StateId};

/// What Algorithm 1 leaves open: the closure function, and when two kernels are the same.
///
/// An instance starts out knowing the initial states, one for each entry point.
pub trait Instance {
    /// Closes a state, whose kernel has the projection `kernel`.
    fn close(&mut self, closure: &mut Closure<'_>, _state: StateId, kernel: &[ItemId]) {
        closure.close0(kernel);
    }

    /// The lookahead-set of an item of the state last closed, if items have one.
    fn lookaheads(&self, _source: Source) -> SetId {
        SetId::EMPTY
    }

    /// Fills the start of `targets` with the state that has each kernel of `split`. A kernel not
    /// met before gets the next free number.
    fn identify(
        &mut self,
        state: StateId,
        split: Split<'_>,
        targets: &mut Vec<StateId>,
    ) -> Result<(), Box<Diagnostic>>;
}

/// A state that Algorithm 1 has just finished with.
pub struct Marked<'a> {
    #[cfg_attr(not(feature = "tools"), expect(dead_code, reason = "only `lalr-merged` reads it"))]
    pub kernel: &'a [ItemId],
    pub targets: &'a [StateId],
    pub reductions: &'a [Reduction],
}

/// Runs Algorithm 1, shows each state in turn to `visit`, and returns the kernels' projections.
pub fn explore(
    grammar: &Grammar,
    first: &First,
    instance: &mut impl Instance,
    mut visit: impl FnMut(Marked<'_>),
) -> Result<Rows<ItemId>, Box<Diagnostic>> {
    let mut closure = Closure::new(grammar, first);
    let mut splitter = Targets::new(grammar);
    let mut kernels = Rows::default();
    for start in grammar.productions().take(grammar.entries.len()) {
        kernels.push_row(&[grammar.items().initial(start)]);
    }
    let (mut targets, mut reductions) = (Vec::new(), Vec::new());

    // States before `marked` are the paper's marked ones.
    let mut marked = 0;
    while marked < kernels.len() {
        let state = StateId::new(marked);
        instance.close(&mut closure, state, kernels.row(marked));
        let split = splitter.split(kernels.row(marked), closure.members());
        instance.identify(state, split, &mut targets)?;
        let targets = &targets[..split.bounds.len() - 1];
        collect_new(&mut kernels, split, targets);

        reductions.clear();
        for &(production, source) in split.reducing {
            reductions.push(Reduction { production, lookaheads: instance.lookaheads(source) });
        }
        visit(Marked { kernel: kernels.row(marked), targets, reductions: &reductions });
        marked += 1;
    }
    Ok(kernels)
}

fn collect_new(kernels: &mut Rows<ItemId>, split: Split<'_>, targets: &[StateId]) {
    let (mut next, mut k) = (kernels.len(), 0);
    while k < targets.len() {
        if targets[k].index() == next {
            kernels.push_row(&split.items[split.bounds[k] as usize..split.bounds[k + 1] as usize]);
            next += 1;
        }
        k += 1;
    }
}

/// Runs Algorithm 1 and keeps the whole automaton.
pub fn construct(
    grammar: &Grammar,
    first: &First,
    instance: &mut impl Instance,
) -> Result<(Layout, Rows<Reduction>), Box<Diagnostic>> {
    let (mut transitions, mut reductions) = (Rows::default(), Rows::default());
    let kernels = explore(grammar, first, instance, |state| {
        transitions.push_row(state.targets);
        reductions.push_row(state.reductions);
    })?;
    Ok((Layout::new(grammar, kernels, transitions), reductions))
}
