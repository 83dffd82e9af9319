//! The LR(0)-automaton: Algorithm 1 with `closure₀`.

use super::generic::{self, Instance};
use super::{Layout, Reduction, kernel_index::KernelIndex, targets::Split};
use crate::collections::Rows;
use crate::grammar::First;
use crate::{Diagnostic, Grammar, StateId};

/// The layout and each state's reducing items, whose lookahead-sets are left empty.
pub fn build(
    grammar: &Grammar,
    first: &First,
) -> Result<(Layout, Rows<Reduction>), Box<Diagnostic>> {
    let mut states = Lr0States { index: KernelIndex::new(grammar), slots: Vec::new() };
    generic::construct(grammar, first, &mut states)
}

struct Lr0States<'g> {
    index: KernelIndex<'g>,
    slots: Vec<u32>,
}

impl Instance for Lr0States<'_> {
    fn identify(
        &mut self,
        _state: StateId,
        split: Split<'_>,
        targets: &mut Vec<StateId>,
    ) -> Result<(), Box<Diagnostic>> {
        self.index.resolve(split, targets, &mut self.slots)
    }
}
