//! The generic scanner, which runs the tables of a `%lexer`.

mod ids;

pub use ids::{EntryId, ModeId};
