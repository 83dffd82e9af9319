//! Builds the tables of a `%lexer`. This crate is internal: depend on `lrgen`.
//!
//! [`build()`] takes a [`Description`] and returns a [`Lexer`], whose tables the scanner of
//! `lrgen-runtime` runs. The macro calls it unoptimised at every rebuild, so the automaton works on
//! classes of characters, not on UTF-8, and its hot loops are `while` loops over slices.

#![forbid(unsafe_code)]

#[cfg(feature = "build")]
mod build;
mod description;
mod lexer;
pub mod limits;

#[cfg(feature = "build")]
pub use build::build;
pub use description::{Condition, Define, Description, Entry, Layout, Mode, ModeChange, Pattern};
pub use lexer::{Built, Integers, Lexer};
pub use lrgen_runtime::__private::{EntryId, ModeId};

/// Builds nothing, since the feature `build` is off. The caller reports that.
#[cfg(not(feature = "build"))]
pub fn build(_: &Description) -> Built {
    Built { lexer: None, diagnostics: Vec::new() }
}
