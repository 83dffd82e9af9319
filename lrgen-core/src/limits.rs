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
/// States of a canonical LR(1) automaton.
pub const LR1_STATES: usize = 250_000;
/// Items in all states of a canonical LR(1) automaton.
pub const LR1_ITEMS: usize = 20_000_000;
/// LR(1) states that `lalr-merged` merges. It keeps only their kernels.
pub const MERGED_STATES: usize = 4_000_000;
/// Items in all the LR(1) states that `lalr-merged` merges.
pub const MERGED_ITEMS: usize = 200_000_000;
/// Steps in which `ielr`, `lalr-yacc` and `lalr-deremer` trace lookaheads through the automaton.
pub const LOOKAHEAD_STEPS: usize = 50_000_000;
/// The same for `lrgen classify`, which never runs in the macro and has no other way to an answer.
pub const CLASSIFY_STEPS: usize = 1_000_000_000;

/// The error for having more than `limit` of `what`.
pub fn exceeded(what: &str, limit: usize, place: Place) -> Diagnostic {
    let message = format!("this grammar is too large: it needs more than {limit} {what}");
    Diagnostic::error(Code::TooLarge, message, place)
}
