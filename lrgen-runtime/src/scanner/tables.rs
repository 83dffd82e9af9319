//! The tables of a lexer, as `lrgen-lexer` writes them and the scanner reads them.
//!
//! There are two automata. The *complete* one runs on classes of characters and decides every
//! match. The *shortcut* is a small automaton on bytes that decides the common matches faster, and
//! hands the others over. A lexer works without it.

use super::ids::{EntryId, ModeId};
use crate::tables::{Array, Terminal};

/// The tables of a lexer.
#[derive(Clone, Copy, Debug)]
pub struct ScannerTables<'t> {
    /// Whether the text is bytes, not UTF-8.
    pub reads_bytes: bool,
    /// Whether any entry pushes a mode.
    pub has_modes: bool,
    /// Whether any entry has `scan` or is `nested`.
    pub has_open_ends: bool,
    /// The terminals of `%layout`.
    pub layout: Option<LayoutTerminals>,
    /// The number of contexts. A context is a group of terminals that no `after` or `not_after`
    /// tells apart. Context 0 holds at the start of a text.
    pub context_count: usize,
    /// The context of each terminal.
    pub contexts: Array<'t>,
    /// The [`TerminalFlags`] of each terminal.
    pub terminal_flags: &'t [u8],
    /// The [`Rule`] of each entry, and with layout one more for line ends.
    pub rules: &'t [u8],
    /// The opening and the closing text of each `nested` entry.
    pub delimiters: &'t [u8],
    /// Entry `e` has its delimiters between the offsets `2e`, `2e + 1` and `2e + 2`.
    pub delimiter_offsets: Array<'t>,

    /// The class of each byte; in UTF-8, of each ASCII character. Classes count from 1.
    pub byte_classes: Array<'t>,
    /// The first characters of the ranges into which the classes cut the rest of Unicode, in order
    /// and with four bytes each.
    pub range_starts: &'t [u8],
    /// The class of each of those ranges.
    pub range_classes: Array<'t>,
    /// A row for each state, which is named by the offset of its row. Column `c` has the next
    /// state on class `c`, or 0 if no match can follow. Column 0 says what the state accepts: 0 is
    /// nothing, `1 + e` is entry `e`, and `1 + rule count + i` refers to offset `i` of `lookaheads`.
    pub transitions: Array<'t>,
    /// Rows for the states in which the next character decides what is accepted. A cell is 0 or
    /// `1 + e`, and column 0 is for the end of input.
    pub lookaheads: Array<'t>,
    /// The state in which a match starts, at `mode * context_count + context`.
    pub starts: Array<'t>,

    /// A row of 256 bytes for each state of the shortcut, but for the last ones, in which a match
    /// ends whatever follows. A cell is the next state, [`SHORTCUT_STAYS`], [`SHORTCUT_ENDS`] or
    /// [`SHORTCUT_FAILS`].
    pub shortcut: &'t [u8],
    /// The [`Rule`] that each state of the shortcut accepts.
    pub shortcut_rules: &'t [u8],
    /// Two states of the shortcut for each of `starts`: the one in which a match starts, and the
    /// one that it leads to on white space, for which its row has [`SHORTCUT_STAYS`].
    pub shortcut_starts: &'t [u8],
    /// A mask of 16 bits for each [`word_key`], with the [`length_bit`] of every keyword.
    pub keyword_lengths: &'t [u8],
}

/// In the shortcut: the state loops on this byte. State 0 is a start, which no cell leads to.
pub const SHORTCUT_STAYS: u8 = 0;
/// In the shortcut: the match ends before this byte.
pub const SHORTCUT_ENDS: u8 = 254;
/// In the shortcut: only the complete automaton can tell.
pub const SHORTCUT_FAILS: u8 = 255;
/// The number of values of [`word_key`].
pub const WORD_KEYS: usize = 1024;

/// Sorts words by their first and last byte, whatever their case.
#[inline(always)]
pub const fn word_key(first: u8, last: u8) -> usize {
    (first as usize & 31) << 5 | last as usize & 31
}

/// The bit that stands for a word's length. Lengths that differ by 16 share one.
#[inline(always)]
pub const fn length_bit(len: usize) -> u16 {
    1 << (len & 15)
}

/// The terminals that layout makes.
#[derive(Clone, Copy, Debug)]
pub struct LayoutTerminals {
    /// Ends a line that has tokens.
    pub newline: Terminal,
    /// Opens a level.
    pub indent: Terminal,
    /// Closes a level.
    pub dedent: Terminal,
}

/// The bits that say what a terminal does to the scanner's state.
#[derive(Debug)]
pub struct TerminalFlags;

impl TerminalFlags {
    /// It is an opening bracket.
    pub const OPENS: u8 = 1;
    /// It is a closing bracket.
    pub const CLOSES: u8 = 2;
    /// One of its entries pushes or pops a mode.
    pub const CHANGES_MODE: u8 = 4;
}

/// What the scanner does where an entry wins.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rule {
    /// The entry.
    pub entry: EntryId,
    /// The index of its terminal, if it has one.
    pub terminal: u16,
    /// The constants of this type that apply.
    pub flags: u16,
    /// The mode in which the entry counts.
    pub mode: ModeId,
    /// The mode that it enters, with [`Rule::PUSHES`].
    pub pushed: ModeId,
}

impl Rule {
    /// The text is skipped.
    pub const SKIPS: u16 = 1;
    /// The text is a line break, which layout deals with.
    pub const ENDS_LINE: u16 = 2;
    /// A closure finds the end of the text.
    pub const SCANS: u16 = 4;
    /// The text goes on to the matching delimiter.
    pub const NESTS: u16 = 8;
    /// A mode is entered.
    pub const PUSHES: u16 = 16;
    /// A mode is left.
    pub const POPS: u16 = 32;
    /// Only in the shortcut: the text is a word, and may yet prove to be a keyword.
    pub const IS_WORD: u16 = 64;

    const SIZE: usize = 10;

    /// The rule as it stands in a table: its fields in order, little-endian.
    pub fn to_bytes(self) -> impl Iterator<Item = u8> {
        let fields = [self.entry.0, self.terminal, self.flags, self.mode.0, self.pushed.0];
        fields.into_iter().flat_map(u16::to_le_bytes)
    }

    /// Reads the rule with this index from a table.
    #[inline(always)]
    pub(super) fn read(table: &[u8], index: usize) -> Self {
        let bytes = &table.as_chunks::<{ Self::SIZE }>().0[index];
        Self {
            entry: EntryId(u16::from_le_bytes([bytes[0], bytes[1]])),
            terminal: u16::from_le_bytes([bytes[2], bytes[3]]),
            flags: u16::from_le_bytes([bytes[4], bytes[5]]),
            mode: ModeId(u16::from_le_bytes([bytes[6], bytes[7]])),
            pushed: ModeId(u16::from_le_bytes([bytes[8], bytes[9]])),
        }
    }

    /// Whether any of these flags is set.
    #[inline(always)]
    pub(super) fn has(self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    #[inline(always)]
    pub(super) fn terminal(self) -> Terminal {
        Terminal(usize::from(self.terminal))
    }
}

impl<'t> ScannerTables<'t> {
    /// The tables of a grammar with errors, which never run.
    pub const EMPTY: Self = {
        let empty = Array::EMPTY;
        Self {
            reads_bytes: false,
            has_modes: false,
            has_open_ends: false,
            layout: None,
            context_count: 1,
            contexts: empty,
            terminal_flags: &[],
            rules: &[],
            delimiters: &[],
            delimiter_offsets: empty,
            byte_classes: empty,
            range_starts: &[],
            range_classes: empty,
            transitions: empty,
            lookaheads: empty,
            starts: empty,
            shortcut: &[],
            shortcut_rules: &[],
            shortcut_starts: &[],
            keyword_lengths: &[],
        }
    };

    /// Whether the tokens depend on more than the position from which they are read.
    #[inline(always)]
    pub const fn has_state(&self) -> bool {
        self.has_modes || self.layout.is_some() || self.context_count > 1
    }

    #[inline(always)]
    pub(super) fn rule_count(&self) -> usize {
        self.rules.len() / Rule::SIZE
    }

    #[inline(always)]
    pub(super) fn rule(&self, entry: EntryId) -> Rule {
        Rule::read(self.rules, entry.index())
    }

    /// The entry that stands for line ends, in a lexer with layout.
    #[inline(always)]
    pub(super) fn layout_entry(&self) -> EntryId {
        EntryId::new(self.rule_count() - 1)
    }

    /// The opening and the closing text of a `nested` entry.
    pub(super) fn delimiters(&self, entry: EntryId) -> (&'t [u8], &'t [u8]) {
        let offset = |index| self.delimiter_offsets.at(2 * entry.index() + index);
        (&self.delimiters[offset(0)..offset(1)], &self.delimiters[offset(1)..offset(2)])
    }

    /// The entry that a state accepts before a character of this class, which is 0 at the end of
    /// input.
    #[inline(always)]
    pub(super) fn accepted(&self, state: usize, class: usize) -> Option<EntryId> {
        let mut cell = self.transitions.at(state);
        if cell > self.rule_count() {
            cell = self.lookaheads.at(cell - self.rule_count() - 1 + class);
        }
        if cell == 0 { None } else { Some(EntryId::new(cell - 1)) }
    }

    /// The index of the range that holds a character beyond ASCII.
    pub(super) fn range_of(&self, character: usize) -> usize {
        let starts = self.range_starts.as_chunks().0;
        starts.partition_point(|&start| u32::from_le_bytes(start) as usize <= character) - 1
    }
}
