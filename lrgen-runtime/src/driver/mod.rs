//! The generic driver: the shift/reduce algorithm over any tables and semantics.
//!
//! Each file adds methods to [`Driver`], and uses only those before it in this list.
//!
//! 1. `machine` makes single moves.
//! 2. `lookahead` finds what the parser would take next.
//! 3. `forking` reads symbols while there are several stacks.
//! 4. `read` reads any symbol, and has the hot loop.

mod forking;
mod lookahead;
mod machine;
mod read;

pub(crate) use machine::{Driver, Halt, Machine};
pub(crate) use read::Stop;
