//! The runtime of parsers that `lrgen` generates: the shift/reduce driver, its errors, and trees.
//!
//! Depend on `lrgen`, which re-exports everything here that is meant for users.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod driver;
mod error;
mod input;
mod lex_error;
mod position;
#[doc(hidden)]
mod semantics;
mod spans;
#[doc(hidden)]
mod split;
#[doc(hidden)]
mod tables;
mod terminal_name;
mod tree;
#[doc(hidden)]
mod values;

pub use driver::{NoRecovery, Recovery};
pub use error::ParseError;
pub use input::SpannedToken;
pub use lex_error::LexError;
pub use position::{LineColumn, line_column};
pub use terminal_name::TerminalName;
pub use tree::{Children, Node, Tree};

/// What generated code and lrgen's own crates use. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::driver::Driver;
    pub use crate::lex_error::{convert, invalid_text};
    pub use crate::semantics::{Failure, Semantics, Vocabulary, located};
    pub use crate::spans::Spans;
    pub use crate::split::{Split, find_terminal};
    pub use crate::tables::{
        Action, Array, DenseTables, Goto, PackedTables, Production, Shape, State, Tables, Terminal,
        ValueStack,
    };
    pub use crate::tree::TreeBuilder;
    pub use crate::values::{Values, appended, corrupt, one};
    pub use alloc::vec::Vec;
}
