//! Typed indices.

/// Declares a `u32` newtype. The accessors are always inlined because the macro runs unoptimised.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id with this index.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            /// The position of this id among its kind, from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

id! {
    /// A terminal of a grammar.
    TerminalId
}
id! {
    /// A nonterminal of a grammar.
    NonterminalId
}
id! {
    /// A production of a reduced, enriched grammar. The added start productions come first.
    ProductionId
}
id! {
    /// A production as it was handed to the builder, before useless ones were dropped.
    DraftId
}
id! {
    /// One name in a precedence declaration: a terminal, or a name that only `%prec` uses.
    PrecedenceId
}
id! {
    /// An LR(0)-item. The items of a production are consecutive, in the order of their dots.
    ItemId
}
id! {
    /// A state of a characteristic automaton. State `i` is the initial state of entry point `i`.
    StateId
}
id! {
    /// A piece of source text. Only the front end that issued it knows where it is.
    Place
}

impl TerminalId {
    /// The end marker, `$end`.
    pub const END: Self = Self(0);
}

impl ItemId {
    /// The item with the dot one symbol further right.
    #[inline(always)]
    pub const fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}

/// A member of the vocabulary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
