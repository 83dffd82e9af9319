//! What is known about one conflict, as data.

use crate::Fix;
use crate::search::derivation::Derivation;
use crate::search::machine::Choice;

/// Why a cell has two actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// Two derivations of one example were found.
    Ambiguous,
    /// LALR(1) has merged two contexts, and LR(1) has no such conflict.
    LalrMerge,
    /// SLR(1) ignores the context, and LALR(1) has no such conflict.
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

/// One reading of an example: an action of a conflict, with a derivation that needs it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// What the parser must do at the derivation's dot.
    pub choice: Choice,
    /// The derivation of the example from an entry point.
    pub derivation: Derivation,
    /// Whether precedence makes a syntax error of whatever could follow the action here. The
    /// derivation then ignores precedence.
    pub blocked: bool,
}

/// All that is known about one conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// Why the conflict arises.
    pub cause: Cause,
    /// Two of the competing actions, reductions first. One is missing if no derivation for it was
    /// found, not even one that ignores precedence.
    pub readings: Vec<Witness>,
    /// The fixes that remove it, the best first.
    pub fixes: Vec<Fix>,
}

impl Explanation {
    /// Sentential forms, without the end marker: one for an ambiguity, and otherwise two. A blocked
    /// reading has no input of its own, so the other one's stands in for it if it can.
    #[cfg(feature = "tools")]
    pub fn examples(&self) -> Vec<Vec<crate::Symbol>> {
        let count = if self.cause == Cause::Ambiguous { 1 } else { 2 };
        let open = self.readings.iter().find(|reading| !reading.blocked);
        let example = |reading: &Witness| {
            open.filter(|_| reading.blocked).unwrap_or(reading).derivation.leaves()
        };
        self.readings.iter().cycle().take(count).map(example).collect()
    }
}
