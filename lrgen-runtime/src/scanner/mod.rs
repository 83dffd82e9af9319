//! The generic scanner, which runs the tables of a `%lexer`.
//!
//! A [`Scanner`] finds the pieces of a text and makes no values, so it also runs tables that were
//! built at run time. [`Lexemes`] adds the values of a generated lexer.

mod cursor;
mod edits;
mod ids;
mod layout;
mod lexemes;
mod longest_match;
mod scanned;
mod shortcut;
mod stacks;
mod state;
mod tables;

pub use cursor::{Lexicon, Scanner};
pub use ids::{EntryId, ModeId};
pub(crate) use layout::count_spaces;
pub use lexemes::{GeneratedLexer, GeneratedLexicon, GeneratedScanner, Lexemes};
pub use scanned::{Found, ScanError, Scanned};
pub use state::Snapshot;
pub use tables::{LayoutTerminals, ScannerTables};

/// The details of the tables, for the crate that builds them.
pub mod scanner_format {
    pub use super::tables::{
        Rule, SHORTCUT_ENDS, SHORTCUT_FAILS, SHORTCUT_STAYS, TerminalFlags, WORD_KEYS, length_bit,
        word_key,
    };
}
