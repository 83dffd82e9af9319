//! The ways in which a token can be read: as itself, by `%fallback` or by `%split`.

use core::ops::Range;

use crate::tables::Terminal;

/// One way to read a terminal as the pieces of `%split`. There are several if a piece has pieces.
#[derive(Clone, Copy, Debug)]
pub struct Pieces<'v> {
    pub terminals: &'v [Terminal],
    /// The bytes in each piece; empty if they are not known.
    pub lengths: &'v [usize],
}

impl Pieces<'_> {
    /// The part of a token's span that a piece has; all of it, if it cannot be divided.
    pub(crate) fn span(&self, index: usize, whole: Range<usize>) -> Range<usize> {
        let sum = |lengths: &[usize]| lengths.iter().sum::<usize>();
        if self.lengths.is_empty() || sum(self.lengths) != whole.len() {
            return whole;
        }
        let start = whole.start + sum(&self.lengths[..index]);
        start..start + self.lengths[index]
    }
}

/// The ways in which a token can be read, in the order in which they are tried.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidates<'v> {
    pub terminal: Terminal,
    pub fallback: Option<Terminal>,
    pub splits: &'v [Pieces<'v>],
}

/// One of the ways in [`Candidates`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReadAs {
    Itself,
    Fallback,
    /// An index into [`Candidates::splits`].
    Pieces(usize),
}

impl Candidates<'_> {
    /// A terminal that can be read only as itself.
    #[inline]
    pub fn only(terminal: Terminal) -> Self {
        Self { terminal, fallback: None, splits: &[] }
    }

    #[inline]
    pub fn has_choice(&self) -> bool {
        self.fallback.is_some() || !self.splits.is_empty()
    }

    /// The terminals that the parser reads for the token in one of the ways.
    #[inline]
    pub fn terminals(&self, way: ReadAs) -> &[Terminal] {
        match way {
            ReadAs::Itself => core::slice::from_ref(&self.terminal),
            ReadAs::Fallback => self.fallback.as_slice(),
            ReadAs::Pieces(split) => self.splits[split].terminals,
        }
    }

    /// The first way whose terminals the parser takes.
    #[inline]
    pub fn choose(&self, mut takes: impl FnMut(&[Terminal]) -> bool) -> Option<ReadAs> {
        self.ways().find(|&way| takes(self.terminals(way)))
    }

    /// The ways, in order.
    #[inline]
    pub fn ways(&self) -> impl Iterator<Item = ReadAs> + use<> {
        let whole = 1 + usize::from(self.fallback.is_some());
        (0..whole + self.splits.len()).map(move |index| match index.checked_sub(whole) {
            Some(split) => ReadAs::Pieces(split),
            None if index == 0 => ReadAs::Itself,
            None => ReadAs::Fallback,
        })
    }
}
