//! Runs the construction that an [`Algorithm`] names.

use crate::automaton::{Automaton, lr1, slr, symbolic};
#[cfg(feature = "tools")]
use crate::automaton::{lalr_deremer, lalr_merged, lalr_yacc};
use crate::{Algorithm, Diagnostic, Grammar, ParsingTable, ielr, limits};

impl ParsingTable {
    /// Builds the table. Conflicts are no failure: see [`Self::conflicts`].
    ///
    /// # Errors
    /// If the automaton is past a size limit.
    pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, Box<Diagnostic>> {
        Ok(Self::new(grammar, algorithm.automaton(grammar)?))
    }
}

impl Algorithm {
    /// Builds the characteristic automaton, with its lookaheads.
    #[doc(hidden)]
    pub fn automaton(self, grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
        match self {
            Self::Lalr => symbolic::build(grammar),
            Self::Slr => slr::build(grammar),
            Self::Lr1 => lr1::build(grammar),
            Self::Ielr => ielr::build(grammar, limits::LOOKAHEAD_STEPS),
            #[cfg(feature = "tools")]
            Self::LalrMerged => lalr_merged::build(grammar),
            #[cfg(feature = "tools")]
            Self::LalrYacc => lalr_yacc::build(grammar),
            #[cfg(feature = "tools")]
            Self::LalrDeRemer => lalr_deremer::build(grammar),
        }
    }
}
