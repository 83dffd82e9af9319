//! Explains conflicts: their cause, an example with its derivations, and fixes that were checked.
//!
//! 1. `groups` sorts the conflicts by cause.
//! 2. `examples` finds the cause and two readings, by the searches `completion` and `ambiguity`.
//!    They run a `machine` that takes no step which precedence has removed.
//! 3. `fixes` proposes edits and rebuilds the table for each.
//! 4. `message` words the error, with the derivations as `drawing` lays them out.
//!
//! Every search is bounded by counted steps, so the result is the same on every machine.

mod ambiguity;
pub(crate) mod completion;
mod derivation;
mod drawing;
mod estimate;
mod examples;
mod explainer;
pub(crate) mod finer;
mod fixes;
mod groups;
pub(crate) mod machine;
mod message;
pub(crate) mod queue;
pub(crate) mod text;

pub use derivation::{Derivation, Node};
pub(crate) use explainer::Explainer;
pub use fixes::{Edit, Fix, Line, Name, Position};

use crate::{Algorithm, Grammar, ParsingTable, ProductionId, Symbol};

/// Why a cell has two actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// Two derivations of one example were found.
    Ambiguous,
    /// LR(1) has no such conflict.
    LalrMerge,
    /// LALR(1) has no such conflict.
    SlrFollow,
    /// LR(1) has the conflict too, and no ambiguity was found.
    Undetermined,
}

impl Cause {
    /// The name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ambiguous => "ambiguous",
            Self::LalrMerge => "lalr-merge",
            Self::SlrFollow => "slr-follow",
            Self::Undetermined => "undetermined",
        }
    }
}

/// One of the actions that compete in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    /// Read the lookahead, or accept if it is the end marker.
    Shift,
    /// Reduce this production.
    Reduce(ProductionId),
}

/// An action with a derivation that needs it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// What the parser must do at the derivation's dot.
    pub choice: Choice,
    /// From an entry point.
    pub derivation: Derivation,
    /// Whether precedence makes a syntax error of whatever could follow the action here. The
    /// derivation then ignores precedence.
    pub blocked: bool,
}

/// All that is known about one conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// Why it arises.
    pub cause: Cause,
    /// Two of the competing actions, reductions first. One is missing if no derivation for it was
    /// found, not even one that ignores precedence.
    pub readings: Vec<Reading>,
    /// Edits that remove it, the likeliest first.
    pub fixes: Vec<Fix>,
}

impl Explanation {
    /// Sentential forms, without the end marker: one for an ambiguity, and otherwise two. A blocked
    /// reading has no input of its own, so the other one's stands in for it if it can.
    pub fn examples(&self) -> Vec<Vec<Symbol>> {
        let count = if self.cause == Cause::Ambiguous { 1 } else { 2 };
        let open = self.readings.iter().find(|reading| !reading.blocked);
        let example = |reading: &Reading| {
            open.filter(|_| reading.blocked).unwrap_or(reading).derivation.leaves()
        };
        self.readings.iter().cycle().take(count).map(example).collect()
    }
}

/// An explanation for each of `table.conflicts()`, in that order. `algorithm` built the table.
pub fn explain_all(
    grammar: &Grammar,
    algorithm: Algorithm,
    table: &ParsingTable,
) -> Vec<Explanation> {
    if table.conflicts().is_empty() {
        return Vec::new();
    }
    Explainer::new(&finer::Tables::new(grammar, algorithm, table)).explain_all()
}
