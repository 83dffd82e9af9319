use crate::TerminalId;

/// The unit of bit sets.
pub type Word = u64;

/// The words that hold `bits` bits.
pub const fn words_for(bits: usize) -> usize {
    bits.div_ceil(64)
}

/// Sets a bit.
#[inline(always)]
pub fn insert(words: &mut [Word], bit: usize) {
    words[bit >> 6] |= 1 << (bit & 63);
}

/// Clears a bit.
#[inline(always)]
pub fn remove(words: &mut [Word], bit: usize) {
    words[bit >> 6] &= !(1 << (bit & 63));
}

/// Adds `source` to the first words of `target`, and tells whether that changed them.
pub fn union_into(target: &mut [Word], source: &[Word]) -> bool {
    let (mut added, mut i) = (0, source.len());
    while i > 0 {
        i -= 1;
        added |= source[i] & !target[i];
        target[i] |= source[i];
    }
    added != 0
}

/// A borrowed set of terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TerminalSet<'a>(pub &'a [Word]);

impl<'a> TerminalSet<'a> {
    /// Whether the terminal is a member.
    #[inline(always)]
    pub fn contains(self, terminal: TerminalId) -> bool {
        self.0[terminal.index() >> 6] >> (terminal.index() & 63) & 1 != 0
    }

    /// Whether the set has no member.
    pub fn is_empty(self) -> bool {
        !self.intersects(self)
    }

    /// The number of members.
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the sets share a member.
    pub fn intersects(self, other: TerminalSet<'_>) -> bool {
        let mut i = self.0.len();
        while i > 0 {
            i -= 1;
            if self.0[i] & other.0[i] != 0 {
                return true;
            }
        }
        false
    }

    /// The members, in ascending order.
    pub fn iter(self) -> Terminals<'a> {
        Terminals { words: self.0, next_word: 0, rest: 0 }
    }
}

/// The members of a [`TerminalSet`].
#[derive(Clone, Debug)]
pub struct Terminals<'a> {
    words: &'a [Word],
    next_word: usize,
    rest: Word,
}

impl Iterator for Terminals<'_> {
    type Item = TerminalId;

    #[inline(always)]
    fn next(&mut self) -> Option<TerminalId> {
        while self.rest == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.rest = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some(TerminalId::new((self.next_word - 1) * 64 + bit))
    }
}

/// Bit sets of one width, end to end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BitMatrix {
    width: usize,
    words: Vec<Word>,
}

impl BitMatrix {
    /// Makes `rows` empty sets of `width` words each.
    pub fn new(rows: usize, width: usize) -> Self {
        Self { width, words: vec![0; rows * width] }
    }

    /// The set in one row.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Word] {
        &self.words.as_slice()[row * self.width..(row + 1) * self.width]
    }

    /// The set in one row, to change it.
    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [Word] {
        &mut self.words.as_mut_slice()[row * self.width..(row + 1) * self.width]
    }

    /// Adds row `source` to row `target`, and tells whether that changed it.
    pub fn union_rows(&mut self, target: usize, source: usize) -> bool {
        let words = self.words.as_mut_slice();
        let (target, source) = (target * self.width, source * self.width);
        let (mut added, mut i) = (0, self.width);
        while i > 0 {
            i -= 1;
            added |= words[source + i] & !words[target + i];
            words[target + i] |= words[source + i];
        }
        added != 0
    }

    /// Appends a set.
    pub fn push_row(&mut self, row: &[Word]) {
        debug_assert_eq!(row.len(), self.width);
        self.words.extend_from_slice(row);
    }
}
