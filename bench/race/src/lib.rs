//! Turns any grammar into a program for each tool, and races them on the same tokens.
//!
//! `checksum` gives the grammar its types and actions, `build` writes and compiles a program, and
//! `program` runs it on `tokens`.

mod build;
mod checksum;
mod program;
mod tokens;

pub use build::Entrant;
pub use checksum::{Checksum, Values};
pub use program::{Program, cells, race};
pub use tokens::Tokens;
