//! Ranges of a source's text.

use std::ops::Range;

use crate::source::{Position, Source};

/// The piece of a file that a diagnostic points to.
#[derive(Clone, Debug)]
pub struct Location<'s> {
    source: &'s Source,
    range: Range<usize>,
}

impl<'s> Location<'s> {
    /// The location nearest to `range` that can be sliced and shown. The end of the file becomes
    /// the end of its last line with text.
    #[doc(hidden)]
    pub fn new(source: &'s Source, range: Range<usize>) -> Self {
        let text = source.text();
        let last = text.trim_end_matches('\n').len();
        let boundary = |offset: usize| {
            (0..=offset.min(last)).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
        };
        Self { source, range: boundary(range.start)..boundary(range.end.max(range.start)) }
    }

    /// The file that it lies in.
    pub fn source(&self) -> &'s Source {
        self.source
    }

    /// Its byte offsets in [`Source::text`]. They differ from those in the file on disk if that
    /// has a byte-order mark, other line ends than LF, or another encoding than UTF-8.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The position of its first character.
    pub fn start(&self) -> Position {
        self.source.position(self.range.start)
    }

    /// The position after its last character.
    pub fn end(&self) -> Position {
        self.source.position(self.range.end)
    }

    /// The text that stands there.
    pub fn text(&self) -> &'s str {
        &self.source.text()[self.range()]
    }
}
