//! The words in which messages speak of symbols.

use crate::tables::{Array, State, Terminal};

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
