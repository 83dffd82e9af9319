//! Forks: where a cell has several actions, the parser follows them all, as in Tomita's GLR.
//!
//! The stacks share one [`Graph`], whose edges record how their symbols were derived, unless they
//! are few enough to be separate `branches`. No action runs and tokens wait in [`Forked`] until one
//! stack is left. The driver then repeats the [`Move`]s that built that stack, with actions.

mod advance;
mod branches;
mod forest;
mod forked;
mod graph;
mod stacks;

pub(crate) use advance::{Context, Frontier};
pub(crate) use forest::{Ambiguity, Move};
pub use forked::ForkSlot;
pub(crate) use forked::{Forked, Progress, STEPS_FOR_A_TOKEN, Symbol, Waiting};
pub(crate) use graph::{Base, Graph, NodeId, Size};
pub(crate) use stacks::Stacks;
