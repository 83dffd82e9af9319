//! Repair: mends broken input, so that the parser can return a value for it.
//!
//! The table first runs on states alone, ahead of the actions. Where it refuses a token, repair
//! looks for edits after which it goes on. The driver then parses the mended input as any other.
//! Each file uses only those before it in this list.
//!
//! | file | job |
//! |---|---|
//! | `tokens`, `scanned` | The input, which can be read again from any token. |
//! | `recogniser` | Stacks of states that can be kept for every token. |
//! | `reader` | Reads the input with edits, and remembers the way. |
//! | `usage` | How usual a sequence of terminals is in this input. |
//! | `weight` | How likely an edit is to restore what the writer meant. |
//! | `race` | Runs candidates side by side, and picks the best. |
//! | `nearby` | Candidates of a few edits, at the error or just before it. |
//! | `offside` | Candidates far back, where brackets and indentation disagree. |
//! | `completion` | The cheapest way to finish what is open. |
//! | `skipping` | Candidates that skip and complete, of which there always is one. |
//! | `search` | Goes through the input, and decides on each error. |
//! | `report` | Turns the decisions into errors and their edits. |
//! | `check` | Finds out quickly that an input needs no repair. |
//! | `parse` | Joins all this to the driver. |

mod check;
mod completion;
mod nearby;
mod offside;
mod parse;
mod race;
mod reader;
mod recogniser;
mod report;
mod scanned;
mod search;
mod skipping;
mod tokens;
mod usage;
mod weight;

pub(crate) use parse::{Errors, STUCK_LEXER_ERRORS, parse_listed, parse_scanned};
