//! Flat containers that stay fast without optimisation.
//!
//! Cargo builds a procedural macro at opt-level 0, where every iterator adaptor, range step and
//! `Vec` index is a chain of calls. Hot loops in this crate therefore run `while` over slices.

mod bits;
mod hash;
mod map;
mod rows;
mod set_pool;
mod sort;

pub use bits::{BitMatrix, TerminalSet, Terminals, Word, insert, remove, union_into, words_for};
pub use hash::{HashChains, mix};
pub use map::{FastMap, FastSet};
pub use rows::Rows;
pub use set_pool::{SetId, SetPool};
pub use sort::{SortByRank, rank_pair};
