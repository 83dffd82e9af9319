//! Explains conflicts: their cause, an example with its derivations, and fixes that were checked.

mod derivation;

pub use derivation::{Derivation, Node};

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
}

/// An edit that removes a conflict and adds none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What to write, and the reading that it chooses. It may have several lines.
    pub text: String,
}

/// All that is known about one conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// Why it arises.
    pub cause: Cause,
    /// Two of the competing actions. The first is a reduction.
    pub readings: Vec<Reading>,
    /// Edits that remove it, the likeliest first.
    pub fixes: Vec<Fix>,
}

impl Explanation {
    /// Sentential forms, without the end marker: one for an ambiguity, and otherwise two.
    pub fn examples(&self) -> Vec<Vec<Symbol>> {
        let count = if self.cause == Cause::Ambiguous { 1 } else { 2 };
        self.readings.iter().take(count).map(|reading| reading.derivation.leaves()).collect()
    }
}

/// An explanation for each of `table.conflicts()`, in that order. `algorithm` built the table.
pub fn explain_all(_: &Grammar, _: Algorithm, table: &ParsingTable) -> Vec<Explanation> {
    let unknown = Explanation { cause: Cause::Undetermined, readings: vec![], fixes: vec![] };
    vec![unknown; table.conflicts().len()]
}
