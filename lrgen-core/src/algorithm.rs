//! The choice of construction.

/// A way to build a characteristic automaton and its lookahead function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// LALR(1), by the paper's symbolic automaton.
    #[default]
    Lalr,
    /// SLR(1): the LR(0)-automaton, with FOLLOW sets for lookaheads.
    Slr,
    /// Canonical LR(1). It has too many states for the largest grammars.
    Lr1,
    /// IELR(1): acts as canonical LR(1) does, with about as many states as LALR(1).
    Ielr,
    /// The table of [`Self::Lalr`], by merging the states of the LR(1)-automaton.
    #[cfg(feature = "tools")]
    LalrMerged,
    /// The table of [`Self::Lalr`], by Yacc's generation and propagation of lookaheads.
    #[cfg(feature = "tools")]
    LalrYacc,
    /// The table of [`Self::Lalr`], by DeRemer and Pennello's relations.
    #[cfg(feature = "tools")]
    LalrDeRemer,
}

impl Algorithm {
    /// Every construction.
    pub const ALL: &[Algorithm] = &[
        Self::Lalr,
        Self::Slr,
        Self::Lr1,
        Self::Ielr,
        #[cfg(feature = "tools")]
        Self::LalrMerged,
        #[cfg(feature = "tools")]
        Self::LalrYacc,
        #[cfg(feature = "tools")]
        Self::LalrDeRemer,
    ];

    /// The name in `%algorithm` and `--algorithm`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lalr => "lalr",
            Self::Slr => "slr",
            Self::Lr1 => "lr1",
            Self::Ielr => "ielr",
            #[cfg(feature = "tools")]
            Self::LalrMerged => "lalr-merged",
            #[cfg(feature = "tools")]
            Self::LalrYacc => "lalr-yacc",
            #[cfg(feature = "tools")]
            Self::LalrDeRemer => "lalr-deremer",
        }
    }

    /// The construction with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }
}
