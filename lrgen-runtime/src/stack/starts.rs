//! Where the symbols on the stack start, for a parser that forks and keeps no spans.
//!
//! An ambiguity is reported with its span, which may start at any symbol. A reduction leaves the
//! start of its first symbol in place, so unlike whole spans this costs only a store for each token.

use alloc::vec::Vec;

#[derive(Debug)]
pub(crate) struct Starts {
    /// By symbol: the start of the first token in it or after it.
    all: Vec<usize>,
    /// The lowest symbol that has been pushed since the last token, and so has no start yet.
    waiting: usize,
}

impl Starts {
    pub fn new() -> Self {
        Self { all: Vec::new(), waiting: usize::MAX }
    }

    /// Notes the symbol with this index, and the start of its token if it has one.
    #[inline]
    pub fn note(&mut self, index: usize, start: Option<usize>) {
        match (start, self.all.get_mut(index)) {
            (None, _) => self.waiting = self.waiting.min(index),
            (Some(start), Some(slot)) if self.waiting == usize::MAX => *slot = start,
            (Some(start), _) => self.fill(index, start),
        }
    }

    #[inline(never)]
    fn fill(&mut self, index: usize, start: usize) {
        self.all.resize(self.all.len().max(index + 1), 0);
        self.all[self.waiting.min(index)..=index].fill(start);
        self.waiting = usize::MAX;
    }

    /// The start of the first token in the symbols from this index up to `height`, if they have one.
    pub fn of(&self, index: usize, height: usize) -> Option<usize> {
        self.all.get(index).copied().filter(|_| index < height.min(self.waiting))
    }
}
