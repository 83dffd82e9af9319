//! The shape of a grammar's text: where its statements, alternatives and actions begin and end.
//!
//! `lrgen-syntax` tells what a grammar means, and forgets its punctuation. Tools that rewrite the
//! text need the opposite, so this module looks only at the punctuation and keeps every token.

mod atoms;
mod dialect;
mod statements;

pub use atoms::{Atom, Atoms, Kind, extent};
pub use dialect::Notation;
pub use statements::{Alternative, Body, Statement, statements};
