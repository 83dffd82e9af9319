//! Characteristic automata. Every construction returns an [`Automaton`].
//!
//! States are numbered as in the paper: breadth first, with symbols taken in the order in which
//! they follow the dot, kernel items first and closure items in the order in which they are added.

pub mod closure;
pub(crate) mod generic;
mod kernel_index;
pub(crate) mod lalr_deremer;
#[cfg(feature = "tools")]
pub(crate) mod lalr_merged;
#[cfg(feature = "tools")]
pub(crate) mod lalr_yacc;
mod layout;
mod lr0;
pub(crate) mod lr1;
pub(crate) mod slr;
pub(crate) mod steps;
pub mod symbolic;
pub(crate) mod targets;

pub use layout::Layout;

use crate::collections::{Rows, SetId, SetPool};
use crate::{ProductionId, StateId};

/// A reducing item with the value of the lookahead function for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The production that is reduced.
    pub production: ProductionId,
    /// The terminals that call for it.
    pub lookaheads: SetId,
}

/// A characteristic automaton with its lookahead function: the input of Definition 3.1.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// States and transitions.
    pub layout: Layout,
    /// For each state its reducing items, by ascending production. The accepting item is not one.
    pub reductions: Rows<Reduction>,
    /// The sets that `reductions` refers to.
    pub sets: SetPool,
}

impl Automaton {
    /// The reducing items of a state.
    #[inline(always)]
    pub fn reductions(&self, state: StateId) -> &[Reduction] {
        self.reductions.row(state.index())
    }
}
