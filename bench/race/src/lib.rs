//! Turns any grammar into a program for each tool, and races them on the same tokens.
//!
//! `checksum` gives the grammar its types and actions, `build` writes and compiles a program, and
//! `program` runs it.

mod build;
mod checksum;
mod program;

pub use build::Entrant;
pub use checksum::Values;
pub use program::{Program, Tokens, race};
