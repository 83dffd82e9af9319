//! The sizes past which a grammar is refused. `docs/limits.md` states them for users.

use crate::{Code, Diagnostic, Place};

/// Terminals in a grammar.
pub const TERMINALS: usize = 20_000;
/// Nonterminals in a grammar.
pub const NONTERMINALS: usize = 100_000;
/// Productions in a grammar, after lowering.
pub const PRODUCTIONS: usize = 200_000;
/// Symbols in all bodies together.
pub const BODY_SYMBOLS: usize = 2_000_000;
/// States of an automaton.
pub const STATES: usize = 250_000;
/// Items in all states together, closure items included. Bounds both time and memory.
pub const STATE_ITEMS: usize = 12_000_000;

/// The error for having more than `limit` of `what`.
pub fn exceeded(what: &str, limit: usize, place: Place) -> Diagnostic {
    let message = format!("this grammar is too large: it needs more than {limit} {what}");
    Diagnostic::error(Code::TooLarge, message, place)
}
