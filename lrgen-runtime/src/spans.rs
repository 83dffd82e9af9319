//! The spans of the symbols on the stack.

use core::ops::Range;

use crate::values::Values;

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
        let through = &all[..all.len() - to];
        let first = through[all.len() - from..].iter().find(|extent| extent.start != NO_TOKEN);
        Extent {
            start: first.map_or(NO_TOKEN, |extent| extent.start),
            end: through.last().map_or(0, |extent| extent.end),
        }
    }

    /// `None` is a symbol without tokens.
    #[inline]
    pub(crate) fn push(&mut self, span: Option<Range<usize>>) {
        self.0.push(match span {
            Some(Range { start, end }) => Extent { start, end },
            None => self.extent(0, 0),
        });
    }

    /// Joins the top `len` spans.
    #[inline]
    pub(crate) fn reduce(&mut self, len: usize) {
        if len != 1 {
            let joined = self.extent(len, 0);
            self.0.truncate(self.0.as_slice().len() - len);
            self.0.push(joined);
        }
    }

    /// Removes the top `len` spans, and returns the tokens that they covered.
    pub(crate) fn take(&mut self, len: usize) -> Option<Range<usize>> {
        let Extent { start, end } = self.extent(len, 0);
        self.0.truncate(self.0.as_slice().len() - len);
        (start != NO_TOKEN).then_some(start..end)
    }
}
