//! Finds the named skips in the gaps between tokens. The parser never sees skipped text, so the
//! lexer reads it once more.

use core::iter::Peekable;
use core::ops::Range;

use super::element::KindId;
use crate::scanner::{Found, GeneratedLexer, GeneratedScanner, Scanned};

/// How far past its end a gap is shown to the lexer, which has to see that its last skip stops.
const CONTEXT: usize = 16;

/// Knows where the named skips of a text are.
pub trait NamedSkips {
    /// The kind and the span of the first one in a gap. The gaps are asked for in order.
    fn first_in(&mut self, gap: Range<usize>) -> Option<(KindId, Range<usize>)>;
}

/// For tokens from a lexer of the user's, of whose skips nothing is known.
pub struct Unnamed;

impl NamedSkips for Unnamed {
    #[inline(always)]
    fn first_in(&mut self, _: Range<usize>) -> Option<(KindId, Range<usize>)> {
        None
    }
}

/// For tokens from a `%lexer`.
pub struct Rescan<'src, G: GeneratedLexer<'src>> {
    text: &'src str,
    /// See `SyntaxPlan::skip_kinds`.
    kinds: &'static [u16],
    /// Reads the whole text, where what a gap holds depends on more than the gap itself.
    whole: Peekable<GeneratedScanner<'src, G, true>>,
}

impl<'src, G: GeneratedLexer<'src, Text = str>> Rescan<'src, G> {
    pub fn new(text: &'src str, kinds: &'static [u16]) -> Self {
        Self { text, kinds, whole: GeneratedScanner::generated(text).peekable() }
    }

    #[inline(always)]
    fn kind(&self, piece: Scanned) -> Option<KindId> {
        let Found::Trivia(Some(entry)) = piece.found else { return None };
        let kind = KindId(*self.kinds.get(entry.index())?);
        (kind != KindId::TRIVIA && piece.start < piece.end).then_some(kind)
    }

    fn follow_whole_text(&mut self, gap: Range<usize>) -> Option<(KindId, Range<usize>)> {
        loop {
            let piece = self.whole.next_if(|piece| piece.end <= gap.end)?;
            if let Some(kind) = self.kind(piece).filter(|_| piece.start >= gap.start) {
                return Some((kind, piece.span()));
            }
        }
    }

    #[inline]
    fn scan_alone(&self, gap: Range<usize>) -> Option<(KindId, Range<usize>)> {
        let mut end = self.text.len().min(gap.end + CONTEXT);
        while !self.text.is_char_boundary(end) {
            end += 1;
        }
        for piece in GeneratedScanner::<G, true>::generated(&self.text[gap.start..end]) {
            let span = gap.start + piece.start..gap.start + piece.end;
            match self.kind(piece) {
                Some(kind) if span.end <= gap.end => return Some((kind, span)),
                _ if span.end >= gap.end => break,
                _ => {}
            }
        }
        None
    }
}

impl<'src, G: GeneratedLexer<'src, Text = str>> NamedSkips for Rescan<'src, G> {
    #[inline(always)]
    fn first_in(&mut self, gap: Range<usize>) -> Option<(KindId, Range<usize>)> {
        let tables = G::TABLES;
        if self.kinds.is_empty() {
            None
        } else if tables.has_modes || tables.context_count > 1 || tables.has_open_ends {
            self.follow_whole_text(gap)
        } else {
            self.scan_alone(gap)
        }
    }
}
