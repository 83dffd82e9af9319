//! The positions that `%ahead` and `%behind` give.
//!
//! They differ from spans in that a symbol without tokens has a place of its own, at the start of
//! the next token, which also counts for the productions that begin or end with it.

use core::ops::Range;

use crate::values::{Values, corrupt};

#[derive(Clone, Copy, Debug)]
struct Extent {
    start: usize,
    end: usize,
}

/// The start and the end of each symbol on the stack.
#[derive(Debug, Default)]
pub struct Positions {
    stack: Values<Extent>,
    /// The start of the last lookahead that had one.
    lookahead: usize,
    /// Whether that is the present lookahead.
    has_lookahead: bool,
}

impl Positions {
    /// Hears where the lookahead starts, if it is a token.
    #[inline]
    pub fn look_ahead(&mut self, start: Option<usize>) {
        (self.lookahead, self.has_lookahead) = (start.unwrap_or(self.lookahead), start.is_some());
    }

    /// The start of the symbol that has `depth` others above it.
    #[inline]
    pub fn start(&self, depth: usize) -> usize {
        self.extent(depth).start
    }

    /// The end of the symbol that has `depth` others above it.
    #[inline]
    pub fn end(&self, depth: usize) -> usize {
        self.extent(depth).end
    }

    /// The start of the lookahead or, if that is no token, the end of the top symbol.
    #[inline]
    pub fn next_token(&self) -> usize {
        if self.has_lookahead { self.lookahead } else { self.top_end() }
    }

    /// Adds a symbol. One without a span is empty, at the end of the symbol before.
    #[inline]
    pub fn shift(&mut self, span: Option<Range<usize>>) {
        let Range { start, end } = span.unwrap_or_else(|| self.top_end()..self.top_end());
        self.stack.push(Extent { start, end });
    }

    /// Adds the left side of an empty production.
    #[inline]
    pub fn push_at_next_token(&mut self) {
        self.shift(Some(self.next_token()..self.next_token()));
    }

    /// Adds a symbol that leaves the start and the end of its production as they are without it.
    #[inline]
    pub fn push_absent(&mut self) {
        self.shift(Some(self.next_token()..self.top_end()));
    }

    /// Lets the `error` that has just been shifted reach up to the refused token, if it is empty.
    pub fn stretch_error(&mut self) {
        if let Some(top) = self.stack.as_mut_slice().last_mut().filter(|top| top.start == top.end) {
            top.end = top.end.max(self.lookahead);
        }
    }

    /// Replaces the top `len` symbols, which are at least one, by the left side of their production.
    #[inline]
    pub fn join(&mut self, len: usize) {
        let all = self.stack.as_mut_slice();
        let first = all.len().wrapping_sub(len);
        let Some(symbols @ [_, ..]) = all.get_mut(first..) else { corrupt() };
        symbols[0].end = symbols[symbols.len() - 1].end;
        self.stack.truncate(first + 1);
    }

    /// Drops the top symbol.
    pub fn discard(&mut self) {
        self.stack.discard();
    }

    #[inline]
    fn extent(&self, depth: usize) -> Extent {
        let all = self.stack.as_slice();
        *all.get(all.len().wrapping_sub(depth + 1)).unwrap_or_else(|| corrupt())
    }

    #[inline]
    fn top_end(&self) -> usize {
        self.stack.as_slice().last().map_or(0, |top| top.end)
    }
}
