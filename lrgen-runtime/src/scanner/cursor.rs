//! The scanner's main loop: it matches, applies modes and layout, and yields pieces.

use core::ops::Range;

use super::ids::EntryId;
use super::layout::{Indentation, Line, Step};
use super::longest_match::{Matcher, end_of_nesting};
use super::scanned::{Found, ScanError, Scanned};
use super::shortcut;
use super::state::{Arena, Snapshot};
use super::tables::{LayoutTerminals, Rule, ScannerTables};
use crate::LexErrorKind;
use crate::tables::Terminal;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The tables and the `scan` closures of a lexer.
pub trait Lexicon<'t> {
    /// The tables. Where they are a constant, the scanner keeps no code for what they do not use.
    fn tables(&self) -> &'t ScannerTables<'t>;

    /// Calls the `scan` closure of an entry whose pattern has matched this part of the text.
    fn scan(&self, entry: EntryId, matched: Range<usize>) -> Option<usize>;
}

/// Tables alone have no closures: an entry with `scan` is an error that names the entry.
impl<'t> Lexicon<'t> for &'t ScannerTables<'t> {
    fn tables(&self) -> &'t ScannerTables<'t> {
        self
    }

    fn scan(&self, _: EntryId, _: Range<usize>) -> Option<usize> {
        None
    }
}

/// An iterator over the tokens and errors of a text. With `TRIVIA` it yields the skipped text too,
/// and the pieces then cover the text exactly.
#[derive(Clone, Debug)]
pub struct Scanner<'t, L, const TRIVIA: bool = false> {
    pub(super) lexicon: L,
    pub(super) text: &'t [u8],
    pub(super) state: Snapshot,
    pub(super) arena: Arena,
    pub(super) matcher: Matcher,
}

impl<'t, L: Lexicon<'t>, const TRIVIA: bool> Scanner<'t, L, TRIVIA> {
    /// A scanner at the start of a text, which must be UTF-8 unless the lexer reads bytes.
    #[inline]
    pub fn new(lexicon: L, text: &'t [u8]) -> Self {
        let indentation = match lexicon.tables().layout {
            Some(_) => Indentation::measure(text, 0).0,
            None => Indentation::default(),
        };
        let state = Snapshot::at_start(indentation);
        Self { lexicon, text, state, arena: Arena::default(), matcher: Matcher::default() }
    }

    /// The index of the start state for the present mode and context.
    #[inline(always)]
    fn start(&self) -> usize {
        let tables = self.lexicon.tables();
        let mode = if tables.has_modes { self.arena.mode(self.state.modes).index() } else { 0 };
        let context = if tables.context_count > 1 { self.state.context as usize } else { 0 };
        mode * tables.context_count + context
    }

    /// Moves past a piece and returns it.
    #[inline(always)]
    fn take(&mut self, found: Found, end: usize) -> Option<Scanned> {
        let start = core::mem::replace(&mut self.state.position, end);
        Some(Scanned { found, start, end })
    }

    /// Moves past skipped text, and returns it if trivia is wanted.
    #[inline(always)]
    fn skip(&mut self, entry: Option<EntryId>, end: usize) -> Option<Scanned> {
        let trivia = self.take(Found::Trivia(entry), end);
        if TRIVIA { trivia } else { None }
    }

    /// Acts on the match of a rule. Like the other steps, it returns `None` if there is nothing to
    /// yield yet.
    #[inline(always)]
    fn apply(&mut self, rule: Rule, mut end: usize) -> Option<Scanned> {
        let tables = self.lexicon.tables();
        if let Some(layout) = &tables.layout {
            if rule.has(Rule::ENDS_LINE) {
                return self.end_line(layout, end);
            }
            if !rule.has(Rule::SKIPS) && !self.start_line() {
                return None;
            }
        }
        if tables.has_open_ends && rule.has(Rule::SCANS | Rule::NESTS) {
            end = match self.extend(rule, end) {
                Ok(end) => end,
                Err((error, end)) => return self.take(Found::Error(error), end),
            };
        }
        if tables.has_modes && rule.has(Rule::PUSHES | Rule::POPS) {
            self.state.modes = self.arena.change_mode(self.state.modes, rule);
        }
        if rule.has(Rule::SKIPS) {
            return self.skip(Some(rule.entry), end);
        }
        self.state.pass(tables, rule.terminal());
        self.take(Found::Token(rule.terminal(), rule.entry), end)
    }

    /// The end of an entry with `scan` or `nested` whose pattern ends at `end`, or else an error
    /// and the end of that.
    fn extend(&self, rule: Rule, end: usize) -> Result<usize, (ScanError, usize)> {
        let (tables, text, start) = (self.lexicon.tables(), self.text, self.state.position);
        let matched = u32::try_from(end - start).unwrap_or(u32::MAX);
        let error = |kind| ScanError { kind, entry: Some(rule.entry), matched };
        let unclosed = (error(LexErrorKind::Unclosed), text.len());
        let mut end = end;
        if rule.has(Rule::NESTS) {
            end = end_of_nesting(text, end, tables.delimiters(rule.entry)).ok_or(unclosed)?;
        }
        if !rule.has(Rule::SCANS) {
            return Ok(end);
        }
        let more = self.lexicon.scan(rule.entry, start..end).ok_or(unclosed)?;
        let is_boundary = match text[end..].get(more) {
            Some(byte) => tables.reads_bytes || byte & 0xc0 != 0x80,
            None => more == text.len() - end,
        };
        if is_boundary { Ok(end + more) } else { Err((error(LexErrorKind::InvalidLength), end)) }
    }

    /// Acts on text that no entry matches.
    #[cold]
    fn reject(&mut self, end: usize) -> Option<Scanned> {
        let (tables, start) = (self.lexicon.tables(), self.state.position);
        if start == 0 && !tables.reads_bytes && self.text.starts_with(BYTE_ORDER_MARK) {
            if tables.layout.is_some() {
                let (indentation, _) = Indentation::measure(self.text, BYTE_ORDER_MARK.len());
                self.state.line = Line::Blank(indentation);
            }
            return self.skip(None, BYTE_ORDER_MARK.len());
        }
        if tables.layout.is_some() {
            // Indentation needs no skip of its own.
            if self.state.line != Line::Started {
                let (_, after_blanks) = Indentation::measure(self.text, start);
                if after_blanks > start {
                    return self.skip(None, after_blanks);
                }
            }
            if !self.start_line() {
                return None;
            }
        }
        self.take(Found::Error(ScanError::new(LexErrorKind::UnknownText)), end)
    }

    /// Notes that a token or an error comes next. It returns `false` if levels have to be opened or
    /// closed first; the text is then matched again.
    #[inline(always)]
    fn start_line(&mut self) -> bool {
        if let Line::Blank(indentation) = self.state.line {
            if indentation != self.arena.levels.indentation(self.state.levels) {
                self.state.line = Line::Aligning(indentation);
                return false;
            }
            self.state.line = Line::Started;
        }
        true
    }

    /// Acts on a line break that ends at `end`.
    #[inline(always)]
    fn end_line(&mut self, layout: &LayoutTerminals, end: usize) -> Option<Scanned> {
        if self.state.open_brackets > 0 {
            return self.skip(None, end);
        }
        let next_line = Line::Blank(Indentation::measure(self.text, end).0);
        match core::mem::replace(&mut self.state.line, next_line) {
            Line::Started => self.layout_token(layout.newline, end),
            _ => self.skip(None, end),
        }
    }

    /// Opens or closes one level for a line with this indentation.
    fn align(&mut self, layout: &LayoutTerminals, indentation: Indentation) -> Option<Scanned> {
        let position = self.state.position;
        let step = self.arena.levels.step(&mut self.state.levels, indentation);
        if !matches!(step, Step::Dedent(_)) {
            self.state.line = Line::Started;
        }
        match step {
            Step::Stay => None,
            Step::Indent => self.layout_token(layout.indent, position),
            Step::Dedent(level) if level.is_deleted => None,
            Step::Dedent(_) => self.layout_token(layout.dedent, position),
            Step::Error(kind) => self.take(Found::Error(ScanError::new(kind)), position),
        }
    }

    /// The next of the tokens that end the last line and close every level.
    #[cold]
    fn finish(&mut self, layout: &LayoutTerminals) -> Option<Scanned> {
        let blank = Line::Blank(Indentation::default());
        if core::mem::replace(&mut self.state.line, blank) == Line::Started {
            return self.layout_token(layout.newline, self.text.len());
        }
        loop {
            let level;
            (level, self.state.levels) = self.arena.levels.pop(self.state.levels)?;
            if !level.is_deleted {
                return self.layout_token(layout.dedent, self.text.len());
            }
        }
    }

    #[inline(always)]
    fn layout_token(&mut self, terminal: Terminal, end: usize) -> Option<Scanned> {
        let tables = self.lexicon.tables();
        self.state.pass(tables, terminal);
        self.take(Found::Token(terminal, tables.layout_entry()), end)
    }
}

impl<'t, L: Lexicon<'t>, const TRIVIA: bool> Iterator for Scanner<'t, L, TRIVIA> {
    type Item = Scanned;

    #[inline(always)]
    fn next(&mut self) -> Option<Scanned> {
        let (tables, text) = (self.lexicon.tables(), self.text);
        loop {
            if let (Some(layout), Line::Aligning(indentation)) = (&tables.layout, self.state.line) {
                match self.align(layout, indentation) {
                    Some(piece) => return Some(piece),
                    None => continue,
                }
            }
            let (start, mut position) = (self.start(), self.state.position);
            if !TRIVIA && tables.layout.is_some() && self.state.line != Line::Started {
                position += shortcut::blank_spaces(tables, start, &text[position..]);
            }
            // In text that was read before, only the matcher's memory keeps the time linear.
            let quick = match position < self.matcher.read_until {
                true => None,
                false => shortcut::try_match::<TRIVIA>(tables, text, start, &mut position),
            };
            self.state.position = position;
            let (rule, end) = match quick {
                Some(found) => found,
                None if position == text.len() => return self.finish(tables.layout.as_ref()?),
                None => match self.matcher.longest_match(tables, text, start, position) {
                    (Some(entry), end) => (tables.rule(entry), end),
                    (None, end) => match self.reject(end) {
                        Some(piece) => return Some(piece),
                        None => continue,
                    },
                },
            };
            if let Some(piece) = self.apply(rule, end) {
                return Some(piece);
            }
        }
    }
}
