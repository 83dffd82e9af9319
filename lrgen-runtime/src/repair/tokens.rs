//! The input as repair sees it: tokens without their values, which can be read again from any one.

use alloc::vec::Vec;
use core::ops::Range;

use crate::tables::Terminal;

/// The columns from one tab stop to the next, in measuring indentation.
const TAB_WIDTH: u32 = 8;

/// A token of the input, text that did not lex, or the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TokenId(pub usize);

/// What repair knows of a token.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seen {
    /// For text that did not lex, the column of unknown tokens.
    pub terminal: Terminal,
    pub can_fall_back: bool,
    /// Its span.
    pub start: usize,
    pub end: usize,
    /// Where it starts and ends on a scale that never goes backwards, whatever the spans do.
    pub from: usize,
    pub to: usize,
}

impl Seen {
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is_end(&self) -> bool {
        self.terminal == Terminal::END
    }

    /// Its text; empty if the text is not known.
    pub fn text<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        text.get(self.span()).unwrap_or_default()
    }

    /// The indentation of its line, if it is the first thing there.
    pub fn indentation(&self, text: &[u8]) -> Option<u32> {
        let first = *self.text(text).first()?;
        let before = &text[..self.start];
        let blanks = before.iter().rev().take_while(|&&byte| matches!(byte, b' ' | b'\t')).count();
        let (earlier, blanks) = before.split_at(before.len() - blanks);
        let starts_line = matches!(earlier.last(), None | Some(b'\n' | b'\r'));
        let advance = |column: u32, &byte: &u8| match byte {
            b'\t' => (column / TAB_WIDTH).saturating_add(1).saturating_mul(TAB_WIDTH),
            _ => column.saturating_add(1),
        };
        (starts_line && !first.is_ascii_whitespace()).then(|| blanks.iter().fold(0, advance))
    }
}

/// An input. An edit may change how the rest of it is lexed, so each gives the token that follows.
pub(super) trait Tokens {
    fn get(&self, token: TokenId) -> Seen;

    /// The token after this one, which is not the end.
    fn next(&mut self, token: TokenId) -> TokenId;

    /// The token that follows a terminal that is inserted before `token`.
    fn after_insertion(&mut self, token: TokenId, _inserted: Terminal) -> TokenId {
        token
    }

    /// The token that follows once `token` is deleted.
    fn after_deletion(&mut self, token: TokenId) -> TokenId {
        self.next(token)
    }

    /// Whether the rest of the input is the same from both tokens on.
    fn are_same(&self, first: TokenId, second: TokenId) -> bool {
        first == second
    }
}

/// An input whose tokens are what they are, with the end as the last.
impl Tokens for Vec<Seen> {
    fn get(&self, token: TokenId) -> Seen {
        self[token.0]
    }

    fn next(&mut self, token: TokenId) -> TokenId {
        TokenId(token.0 + 1)
    }
}
