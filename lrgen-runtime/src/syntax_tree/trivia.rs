//! Finds the named skips in the gaps between tokens. The parser never sees skipped text, so the
//! lexer reads it once more.

use core::iter::Peekable;
use core::ops::Range;

use super::element::KindId;
use crate::scanner::{Found, GeneratedLexer, GeneratedScanner, Scanned, count_spaces};

/// How far past its end a gap is shown to the lexer, which has to see that its last skip stops.
const CONTEXT: usize = 16;

/// Knows where the named skips of a text are.
pub trait NamedSkips {
    /// Whether the spans of the tokens are known to be in order and to cover whole characters.
    const HAS_SOUND_SPANS: bool;

    /// Whether the gap of this length at `start` is known to be empty, or one space without a name.
    #[inline(always)]
    fn is_space_or_empty(&self, _start: usize, _len: u32) -> bool {
        false
    }

    /// The kind and the span of the first one in a gap. The gaps are asked for in order.
    fn first_in(&mut self, gap: Range<usize>) -> Option<(KindId, Range<usize>)>;
}

/// For tokens from a lexer of the user's, of whose skips nothing is known.
pub struct Unnamed;

impl NamedSkips for Unnamed {
    const HAS_SOUND_SPANS: bool = false;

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
    /// Whether a gap of one space has no named skip.
    is_space_unnamed: bool,
    /// Reads the whole text, where what a gap holds depends on more than the gap itself.
    whole: Peekable<GeneratedScanner<'src, G, true>>,
}

impl<'src, G: GeneratedLexer<'src, Text = str>> Rescan<'src, G> {
    const NEEDS_WHOLE_TEXT: bool =
        G::TABLES.has_modes || G::TABLES.context_count > 1 || G::TABLES.has_open_ends;

    pub fn new(text: &'src str, kinds: &'static [u16]) -> Self {
        let is_space_unnamed =
            kinds.is_empty() || !Self::NEEDS_WHOLE_TEXT && Self::is_blank(kinds, b" ");
        Self { text, kinds, is_space_unnamed, whole: GeneratedScanner::generated(text).peekable() }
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

    /// Whether a gap plainly has only white space without a name, as most have.
    #[inline(always)]
    fn is_blank(kinds: &[u16], gap: &[u8]) -> bool {
        let blank = G::TABLES.blank_entry(gap);
        blank.is_some_and(|entry| {
            kinds.get(entry.index()).is_none_or(|&kind| KindId(kind) == KindId::TRIVIA)
        })
    }

    #[inline(never)]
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
    const HAS_SOUND_SPANS: bool = true;

    #[inline(always)]
    fn is_space_or_empty(&self, start: usize, len: u32) -> bool {
        let is_space = self.text.as_bytes().get(start) == Some(&b' ');
        len <= u32::from(is_space & self.is_space_unnamed)
    }

    #[inline(always)]
    fn first_in(&mut self, gap: Range<usize>) -> Option<(KindId, Range<usize>)> {
        if self.kinds.is_empty() {
            None
        } else if Self::NEEDS_WHOLE_TEXT {
            self.follow_whole_text(gap)
        } else if self.is_space_unnamed
            && count_spaces(&self.text.as_bytes()[gap.start..]) >= gap.len()
            || Self::is_blank(self.kinds, &self.text.as_bytes()[gap.clone()])
        {
            None
        } else {
            self.scan_alone(gap)
        }
    }
}
