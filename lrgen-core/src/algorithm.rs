//! The choice of construction.

use crate::automaton::{Automaton, symbolic};
use crate::{Diagnostic, Grammar};

/// A way to build a characteristic automaton and its lookahead function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// LALR(1), by the paper's symbolic automaton.
    #[default]
    Lalr,
}

impl Algorithm {
    /// Every construction.
    pub const ALL: &[Algorithm] = &[Self::Lalr];

    /// The name in `%algorithm` and `--algorithm`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lalr => "lalr",
        }
    }

    /// The construction with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }

    /// Runs the construction.
    #[doc(hidden)]
    pub fn automaton(self, grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
        match self {
            Self::Lalr => symbolic::build(grammar),
        }
    }
}
