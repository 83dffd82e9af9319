//! The spans of the symbols on the stack.

use core::ops::Range;

use crate::values::{Values, corrupt};

/// The start of a symbol that holds no token. A token of no width is still a token.
const NO_TOKEN: usize = usize::MAX;

/// Where a symbol's first token starts, and where the last token up to its end ends.
#[derive(Clone, Copy, Debug)]
struct Extent {
    start: usize,
    end: usize,
}

/// One span for each symbol on the stack.
#[derive(Debug, Default)]
pub struct Spans(Values<Extent>);

impl Spans {
    /// The span of the symbols from `from` below the top up to `to` below it: from their first
    /// token to their last, or else empty, at the end of the token before them.
    #[inline]
    pub fn between(&self, from: usize, to: usize) -> Range<usize> {
        let Extent { start, end } = self.extent(from, to);
        if start == NO_TOKEN { end..end } else { start..end }
    }

    #[inline]
    fn extent(&self, from: usize, to: usize) -> Extent {
        let all = self.0.as_slice();
        let Some(through) = all.get(..all.len().wrapping_sub(to)) else { corrupt() };
        let Some(symbols) = through.get(all.len().wrapping_sub(from)..) else { corrupt() };
        match symbols {
            [] => Extent { start: NO_TOKEN, end: through.last().map_or(0, |last| last.end) },
            [first, ..] => Extent {
                start: if first.start == NO_TOKEN { first_start(symbols) } else { first.start },
                end: symbols[symbols.len() - 1].end,
            },
        }
    }

    /// Adds the span of a symbol. `None` is a symbol without tokens.
    #[inline]
    pub(crate) fn push(&mut self, span: Option<Range<usize>>) {
        self.0.push(match span {
            Some(Range { start, end }) => Extent { start, end },
            None => self.extent(0, 0),
        });
    }

    /// Replaces the top `len` spans by the one of a reduction's left side.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce(&mut self, len: usize) {
        match len {
            0 => self.push(None),
            1 => {}
            _ => self.join(len),
        }
    }

    #[inline]
    fn join(&mut self, len: usize) {
        let all = self.0.as_mut_slice();
        let first = all.len().wrapping_sub(len);
        let Some(symbols @ [_, ..]) = all.get_mut(first..) else { corrupt() };
        symbols[0].end = symbols[symbols.len() - 1].end;
        if symbols[0].start == NO_TOKEN {
            symbols[0].start = first_start(symbols);
        }
        self.0.truncate(first + 1);
    }

    /// Removes the top `len` spans, and returns the tokens that they covered.
    pub(crate) fn take(&mut self, len: usize) -> Option<Range<usize>> {
        let covered = self.covered(len);
        self.0.truncate(self.0.as_slice().len() - len);
        covered
    }

    /// The tokens that the top `len` symbols cover, if they have any.
    pub(crate) fn covered(&self, len: usize) -> Option<Range<usize>> {
        let Extent { start, end } = self.extent(len, 0);
        (start != NO_TOKEN).then_some(start..end)
    }
}

/// The start of the first token in these symbols. Most symbols have a token, so this is rarely
/// needed.
#[cold]
#[inline(never)]
fn first_start(symbols: &[Extent]) -> usize {
    symbols.iter().map(|extent| extent.start).find(|&start| start != NO_TOKEN).unwrap_or(NO_TOKEN)
}
