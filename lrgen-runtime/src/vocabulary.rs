//! What the runtime knows of a grammar besides its table.

use core::ops::Range;

use crate::TerminalName;
use crate::tables::{Array, State, Terminal};

/// A grammar's names, and its declarations about terminals and productions.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<'v> {
    /// By terminal, the end marker included.
    pub names: &'v [&'static str],
    /// The recovery terminal.
    pub error: Option<Terminal>,
    /// By production; empty without forks.
    pub alternatives: &'v [Alternative],
    pub hints: Hints<'v>,
}

impl Vocabulary<'_> {
    /// A vocabulary with nothing in it, to fill in the fields that a grammar does not need.
    pub const EMPTY: Self =
        Self { names: &[], error: None, alternatives: &[], hints: Hints::EMPTY };

    /// The terminals that can stand in the input, and the end marker.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> {
        (0..self.names.len()).map(Terminal).filter(|&terminal| Some(terminal) != self.error)
    }

    /// The [`TerminalTraits`] of a terminal.
    pub(crate) fn flags(&self, terminal: Terminal) -> u8 {
        self.hints.flags.get(terminal.0).unwrap_or_default() as u8
    }

    pub(crate) fn has(&self, terminal: Terminal, flag: u8) -> bool {
        self.flags(terminal) & flag != 0
    }

    pub(crate) fn name(&self, terminal: Terminal) -> TerminalName {
        match terminal {
            Terminal::END => TerminalName::END,
            _ => TerminalName::new(self.names.get(terminal.0).copied()),
        }
    }
}

/// The bits that describe a terminal to messages and to repair.
#[derive(Debug)]
pub struct TerminalTraits;

impl TerminalTraits {
    /// Its name is its text, as with a keyword.
    pub const LITERAL: u8 = 1;
    /// It stands between two operands.
    pub const OPERATOR: u8 = 2;
}

/// What the text of a hint is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintKind {
    /// The `#[label]` of a rule.
    Label,
    /// The name of a rule with many first terminals.
    Rule,
    /// A `#[message]`.
    Message,
}

/// The words in which messages speak of the symbols that can start in a state.
#[derive(Clone, Copy, Debug)]
pub struct Hints<'v> {
    pub texts: &'v [&'static str],
    /// By terminal: its [`TerminalTraits`].
    pub flags: Array<'v>,
    /// By column of ACTION: one more than the index of its label, or 0.
    pub labels: Array<'v>,
    /// By state that stays on the stack: where its list starts.
    pub hint_starts: Array<'v>,
    /// Lists of hints: their number, and then for each its [`HintKind`], the index of its text, and
    /// the first bit of the set of terminals to which it applies.
    pub hints: Array<'v>,
    /// One bit for each terminal of each set.
    pub hint_sets: Array<'v>,
}

impl Hints<'_> {
    /// No hints at all.
    pub const EMPTY: Self = {
        let none = Array::EMPTY;
        Self {
            texts: &[],
            flags: none,
            labels: none,
            hint_starts: none,
            hints: none,
            hint_sets: none,
        }
    };

    /// The label of a terminal, or of a rule that repair may insert.
    pub(crate) fn label(&self, symbol: Terminal) -> Option<&'static str> {
        Some(self.texts[self.labels.get(symbol.0)?.checked_sub(1)?])
    }

    /// The hints of a state that apply where a terminal comes next.
    pub(crate) fn of(
        &self,
        state: State,
        terminal: Terminal,
    ) -> impl Iterator<Item = (HintKind, &'static str)> {
        let start = self.hint_starts.get(state.0).unwrap_or_default();
        (0..self.hints.get(start).unwrap_or_default()).filter_map(move |index| {
            let [kind, text, set] = [1, 2, 3].map(|field| self.hints.at(start + 3 * index + field));
            let kind = [HintKind::Label, HintKind::Rule, HintKind::Message][kind];
            (self.hint_sets.at(set + terminal.0) == 1).then(|| (kind, self.texts[text]))
        })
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
        let whole = 1 + usize::from(self.fallback.is_some());
        (0..whole + self.splits.len()).map(move |index| match index.checked_sub(whole) {
            Some(split) => ReadAs::Pieces(split),
            None if index == 0 => ReadAs::Itself,
            None => ReadAs::Fallback,
        })
    }
}
