//! The typed indices of a lexer.

/// An entry of a lexer, numbered in the order of the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntryId(pub u16);

impl EntryId {
    /// The entry with this index.
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index as u16)
    }

    /// The position among the entries, from 0.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A mode of a lexer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModeId(pub u16);

impl ModeId {
    /// The mode in which a text starts.
    pub const MAIN: Self = Self(0);

    /// The mode with this index.
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index as u16)
    }

    /// The position among the modes, from 0.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}
