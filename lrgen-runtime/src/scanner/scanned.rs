//! What a scanner yields.

use core::ops::Range;

use super::ids::EntryId;
use super::tables::{Rule, ScannerTables};
use crate::tables::Terminal;
use crate::{LexError, LexErrorKind, TerminalName};

/// A piece of the text, and what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scanned {
    /// What the piece is.
    pub found: Found,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Scanned {
    /// The offsets of the piece.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The kinds of pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// A token, and the entry that matched it. The tokens of layout have an entry past the
    /// grammar's own.
    Token(Terminal, EntryId),
    /// Skipped text, with its entry unless layout skipped it or it is a byte-order mark.
    Trivia(Option<EntryId>),
    /// Text that is no token. An error of indentation is empty.
    Error(ScanError),
}

/// A [`LexError`] that has not been put into words, and so costs nothing to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScanError {
    /// What is wrong.
    pub kind: LexErrorKind,
    /// The entry whose `scan` or `nested` found no end.
    pub entry: Option<EntryId>,
    /// With an entry: the number of bytes that its pattern matched.
    pub(super) matched: u32,
}

impl ScanError {
    pub(super) fn new(kind: LexErrorKind) -> Self {
        Self { kind, entry: None, matched: 0 }
    }

    /// Puts the error into words. `text` is that of its span, and `names` has the terminals'.
    #[cold]
    pub fn to_lex_error(
        self,
        tables: &ScannerTables<'_>,
        text: &[u8],
        names: &[&'static str],
    ) -> LexError {
        let rule = self.entry.map(|entry| tables.rule(entry));
        let text = if rule.is_some() { &text[..self.matched as usize] } else { text };
        let terminal = (rule.filter(|rule| !rule.has(Rule::SKIPS)))
            .map(|rule| TerminalName::new(names.get(rule.terminal().0).copied()));
        LexError::new(self.kind, text, tables.reads_bytes).with_terminal(terminal)
    }
}
