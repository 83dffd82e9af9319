//! What the runtime knows of a grammar besides its table.

use core::ops::Range;

use crate::TerminalName;
use crate::tables::Terminal;

/// A grammar's names, and its declarations about terminals and productions.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<'v> {
    /// By terminal, the end marker included.
    pub names: &'v [&'static str],
    /// The recovery terminal.
    pub error: Option<Terminal>,
    /// By production; empty without forks.
    pub alternatives: &'v [Alternative],
}

impl Vocabulary<'_> {
    /// A vocabulary with nothing in it, to fill in the fields that a grammar does not need.
    pub const EMPTY: Self = Self { names: &[], error: None, alternatives: &[] };

    /// The terminals that can stand in the input, and the end marker.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> {
        (0..self.names.len()).map(Terminal).filter(|&terminal| Some(terminal) != self.error)
    }

    pub(crate) fn name(&self, terminal: Terminal) -> TerminalName {
        match terminal {
            Terminal::END => TerminalName::END,
            _ => TerminalName::new(self.names.get(terminal.0).copied()),
        }
    }
}

/// What forks need to know of a production, to choose between two readings and to name them.
#[derive(Clone, Copy, Debug)]
pub struct Alternative {
    /// As in `Sum -> Sum + Term`.
    pub text: &'static str,
    /// With `%prefer`: a number for its left side, and the preference.
    pub preference: Option<(usize, usize)>,
}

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
        let whole = [ReadAs::Itself, ReadAs::Fallback].into_iter();
        whole
            .take(1 + usize::from(self.fallback.is_some()))
            .chain((0..self.splits.len()).map(ReadAs::Pieces))
    }
}
