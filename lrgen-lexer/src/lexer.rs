//! A lexer that has been built.

use lrgen_core::Diagnostic;
use lrgen_runtime::__private::{Array, EntryId, LayoutTerminals, ScannerTables};

/// What [`build()`](crate::build()) returns.
#[derive(Debug)]
pub struct Built {
    /// The lexer, unless there is an error.
    pub lexer: Option<Lexer>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// The owner of a lexer's tables. [`ScannerTables`] documents the fields that they share.
#[derive(Clone, Debug, Default)]
pub struct Lexer {
    pub(crate) reads_bytes: bool,
    pub(crate) has_modes: bool,
    pub(crate) has_open_ends: bool,
    pub(crate) layout: Option<LayoutTerminals>,
    pub(crate) context_count: usize,
    pub(crate) contexts: Integers,
    pub(crate) terminal_flags: Vec<u8>,
    pub(crate) rules: Vec<u8>,
    pub(crate) delimiters: Vec<u8>,
    pub(crate) delimiter_offsets: Integers,
    pub(crate) byte_classes: Integers,
    pub(crate) range_starts: Vec<u8>,
    pub(crate) range_classes: Integers,
    pub(crate) transitions: Integers,
    pub(crate) lookaheads: Integers,
    pub(crate) starts: Integers,
    pub(crate) shortcut: Vec<u8>,
    pub(crate) shortcut_rules: Vec<u8>,
    pub(crate) shortcut_starts: Vec<u8>,
    pub(crate) keyword_lengths: Vec<u8>,

    /// For each entry, a shortest text on which it wins.
    pub(crate) examples: Vec<Option<Vec<u8>>>,
    /// For each entry, those that match one of its texts too, and lose.
    pub(crate) beaten: Vec<Vec<EntryId>>,
}

impl Lexer {
    /// The tables, for a scanner.
    pub fn tables(&self) -> ScannerTables<'_> {
        ScannerTables {
            reads_bytes: self.reads_bytes,
            has_modes: self.has_modes,
            has_open_ends: self.has_open_ends,
            layout: self.layout,
            context_count: self.context_count,
            contexts: self.contexts.array(),
            terminal_flags: &self.terminal_flags,
            rules: &self.rules,
            delimiters: &self.delimiters,
            delimiter_offsets: self.delimiter_offsets.array(),
            byte_classes: self.byte_classes.array(),
            range_starts: &self.range_starts,
            range_classes: self.range_classes.array(),
            transitions: self.transitions.array(),
            lookaheads: self.lookaheads.array(),
            starts: self.starts.array(),
            shortcut: &self.shortcut,
            shortcut_rules: &self.shortcut_rules,
            shortcut_starts: &self.shortcut_starts,
            keyword_lengths: &self.keyword_lengths,
        }
    }

    /// The fields of [`ScannerTables`] that are slices of bytes, with their names.
    pub fn byte_tables(&self) -> [(&'static str, &[u8]); 8] {
        [
            ("terminal_flags", &self.terminal_flags),
            ("rules", &self.rules),
            ("delimiters", &self.delimiters),
            ("range_starts", &self.range_starts),
            ("shortcut", &self.shortcut),
            ("shortcut_rules", &self.shortcut_rules),
            ("shortcut_starts", &self.shortcut_starts),
            ("keyword_lengths", &self.keyword_lengths),
        ]
    }

    /// The fields of [`ScannerTables`] that are an [`Array`], with their names.
    pub fn integer_tables(&self) -> [(&'static str, &Integers); 7] {
        [
            ("contexts", &self.contexts),
            ("delimiter_offsets", &self.delimiter_offsets),
            ("byte_classes", &self.byte_classes),
            ("range_classes", &self.range_classes),
            ("transitions", &self.transitions),
            ("lookaheads", &self.lookaheads),
            ("starts", &self.starts),
        ]
    }

    /// A shortest text on which an entry wins, if there is one. It is UTF-8 unless the lexer reads
    /// bytes. For an entry with `scan` it is only the start, and a lookahead is not part of it.
    pub fn example(&self, entry: EntryId) -> Option<&[u8]> {
        self.examples[entry.index()].as_deref()
    }

    /// The entries that lose a tie against this one, in order. Where a keyword falls back to a
    /// terminal with several entries, this tells which of them would have matched.
    pub fn beaten_by(&self, entry: EntryId) -> &[EntryId] {
        &self.beaten[entry.index()]
    }
}

/// The bytes of an [`Array`].
#[derive(Clone, Debug, Default)]
pub struct Integers {
    /// The integers, little-endian.
    pub bytes: Vec<u8>,
    /// The bits that each takes: 8, 16 or 32.
    pub bits: usize,
}

impl Integers {
    /// Packs integers into the least width that holds them all.
    pub fn new(values: &[u32]) -> Self {
        let (mut all_bits, mut index) = (0, 0);
        while index < values.len() {
            all_bits |= values[index];
            index += 1;
        }
        let width = match all_bits {
            0..=0xff => 1,
            0x100..=0xffff => 2,
            _ => 4,
        };
        let mut bytes = vec![0; values.len() * width];
        let (packed, mut index) = (bytes.as_mut_slice(), 0);
        while index < packed.len() {
            packed[index] = (values[index / width] >> (8 * (index % width))) as u8;
            index += 1;
        }
        Self { bytes, bits: 8 * width }
    }

    fn array(&self) -> Array<'_> {
        Array::new(&self.bytes, self.bits)
    }
}
