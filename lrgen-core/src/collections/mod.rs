//! Flat containers that stay fast without optimisation.
//!
//! Cargo builds a procedural macro at opt-level 0, where every iterator adaptor, range step and
//! `Vec` index is a chain of calls. Hot loops in this crate therefore run `while` over slices.

mod bits;
mod hash;
mod rows;
mod set_pool;

pub use bits::{BitMatrix, TerminalSet, Terminals, Word, insert, remove, union_into, words_for};
pub use hash::{FastMap, FastSet, HashChains, mix};
pub use rows::Rows;
pub use set_pool::{SetId, SetPool};
