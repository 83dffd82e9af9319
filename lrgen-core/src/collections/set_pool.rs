use super::{BitMatrix, HashChains, TerminalSet, Word, mix, words_for};
use crate::ids::id;

id! {
    /// A set in a [`SetPool`]. Within one pool, equal sets have equal ids.
    SetId
}

impl SetId {
    /// The empty set, in every pool.
    pub const EMPTY: Self = Self(0);
}

/// Sets of terminals, each stored once: most reductions share their lookaheads with many others.
#[derive(Clone, Debug)]
pub struct SetPool {
    width: usize,
    count: usize,
    sets: BitMatrix,
    index: HashChains,
}

impl SetPool {
    /// A pool for sets over `terminals` terminals.
    pub fn new(terminals: usize) -> Self {
        let width = words_for(terminals);
        let sets = BitMatrix::new(0, width);
        let mut pool = Self { width, count: 0, sets, index: HashChains::default() };
        pool.intern(&vec![0; width]);
        pool
    }

    /// The words in each set.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of distinct sets.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The id of the set with these words.
    pub fn intern(&mut self, words: &[Word]) -> SetId {
        let (mut hash, mut i) = (0, self.width);
        while i > 0 {
            i -= 1;
            hash = mix(hash, words[i]);
        }
        if let Some(known) = self.index.find(hash, |set| self.sets.row(set) == words) {
            return SetId::new(known);
        }
        self.sets.push_row(words);
        self.count += 1;
        SetId::new(self.index.push(hash))
    }

    /// The set with this id.
    #[inline(always)]
    pub fn get(&self, set: SetId) -> TerminalSet<'_> {
        TerminalSet(self.sets.row(set.index()))
    }
}
