//! What the runtime knows of a grammar besides its table.

mod candidates;
mod hints;

pub use candidates::Pieces;
pub(crate) use candidates::{Candidates, ReadAs};
pub use hints::{HintKind, Hints, TerminalTraits};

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

/// What forks need to know of a production, to choose between two readings and to name them.
#[derive(Clone, Copy, Debug)]
pub struct Alternative {
    /// As in `Sum -> Sum + Term`.
    pub text: &'static str,
    /// With `%prefer`: a number for its left side, and the preference.
    pub preference: Option<(usize, usize)>,
}
