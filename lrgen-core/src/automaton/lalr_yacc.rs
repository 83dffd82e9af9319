//! LALR(1) by Yacc's algorithm: lookaheads are *generated* at some kernel items of the
//! LR(0)-automaton, and then *propagated* along its transitions in passes.

use super::steps::Steps;
use super::{Automaton, Layout, Reduction, closure::Closure, lr0, targets::Targets};
use crate::collections::{BitMatrix, Rows, SetPool, insert, union_into, words_for};
use crate::grammar::First;
use crate::limits;
use crate::{Diagnostic, Grammar, StateId, TerminalId};

pub fn build(grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
    let first = First::new(grammar);
    let (layout, _) = lr0::build(grammar, &first)?;
    let mut lookaheads = KernelLookaheads::new(grammar, &first, &layout);
    for state in layout.states() {
        lookaheads.generate(state)?;
    }
    lookaheads.propagate();
    let mut sets = SetPool::new(grammar.terminals.len());
    let mut reductions = Rows::default();
    for state in layout.states() {
        reductions.push_row(&lookaheads.reductions(state, &mut sets));
    }
    Ok(Automaton { layout, reductions, sets })
}

/// A kernel item of a state is known by its *slot*, as in [`Layout::kernel_range`].
struct KernelLookaheads<'a> {
    layout: &'a Layout,
    closure: Closure<'a>,
    targets: Targets<'a>,
    width: usize,
    /// The lookaheads that each slot has so far.
    sets: BitMatrix,
    /// For each slot, the slots that its lookaheads propagate to.
    heirs: Rows<u32>,
    /// For each item, its slot in a target of the current state.
    slots: Vec<u32>,
    steps: Steps,
}

impl<'a> KernelLookaheads<'a> {
    fn new(grammar: &'a Grammar, first: &'a First, layout: &'a Layout) -> Self {
        let width = words_for(grammar.terminals.len());
        let count = layout.states().map(|state| layout.kernel(state).len()).sum();
        let mut sets = BitMatrix::new(count, width);
        for initial in 0..grammar.entries.len() {
            insert(sets.row_mut(initial), TerminalId::END.index());
        }
        Self {
            layout,
            closure: Closure::new(grammar, first),
            targets: Targets::new(grammar),
            width,
            sets,
            heirs: Rows::default(),
            slots: vec![0; grammar.items().count()],
            steps: Steps::new(grammar, limits::LOOKAHEAD_STEPS),
        }
    }

    /// Closes each kernel item alone, with a dummy lookahead `#`. Where a terminal turns up it is
    /// generated; where `#` does, the item's lookaheads propagate.
    fn generate(&mut self, state: StateId) -> Result<(), Box<Diagnostic>> {
        let (layout, width) = (self.layout, self.width);
        for &target in layout.targets(state) {
            for (item, slot) in layout.kernel(target).iter().zip(layout.kernel_range(target)) {
                self.slots[item.index()] = slot as u32;
            }
        }
        for &item in layout.kernel(state) {
            let closed = self.closure.close1(&[item], width + 1, |_, set| insert(set, width * 64));
            let split = self.targets.split(&[item], self.closure.members());
            for (moved, &source) in split.items.iter().zip(split.sources) {
                let slot = self.slots[moved.index()];
                let Some(member) = source.checked_sub(1) else {
                    self.heirs.push(slot);
                    continue;
                };
                let (generated, dummy) = closed.row(member as usize).split_at(width);
                union_into(self.sets.row_mut(slot as usize), generated);
                if dummy[0] != 0 {
                    self.heirs.push(slot);
                }
            }
            self.heirs.end_row();
            self.steps.spend(split.items.len())?;
        }
        Ok(())
    }

    /// A pass visits only the items that the pass before it changed.
    fn propagate(&mut self) {
        let mut pass: Vec<usize> = (0..self.heirs.len()).collect();
        let mut is_due = vec![true; pass.len()];
        while !pass.is_empty() {
            for slot in std::mem::take(&mut pass) {
                is_due[slot] = false;
                for heir in self.heirs.row(slot).iter().map(|&heir| heir as usize) {
                    if self.sets.union_rows(heir, slot) && !is_due[heir] {
                        is_due[heir] = true;
                        pass.push(heir);
                    }
                }
            }
        }
    }

    /// A last closure gives their lookaheads to the reducing items outside the kernel.
    fn reductions(&mut self, state: StateId, pool: &mut SetPool) -> Vec<Reduction> {
        let (kernel, first_slot) =
            (self.layout.kernel(state), self.layout.kernel_range(state).start);
        let closed = self.closure.close1(kernel, self.width, |i, set| {
            union_into(set, self.sets.row(first_slot + i));
        });
        let split = self.targets.split(kernel, self.closure.members());
        let reductions = split.reducing.iter().map(|&(production, source)| {
            let set = match (source as usize).checked_sub(kernel.len()) {
                None => self.sets.row(first_slot + source as usize),
                Some(member) => closed.row(member),
            };
            Reduction { production, lookaheads: pool.intern(set) }
        });
        reductions.collect()
    }
}
