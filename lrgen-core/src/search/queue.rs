//! The frontier of a best-first search.

use std::collections::BinaryHeap;

/// Yields entries by ascending priority and, among equals, the newest first, so that a search
/// follows one line to its end before it tries the next.
#[derive(Default)]
pub(crate) struct Queue(BinaryHeap<u64>);

impl Queue {
    pub fn push(&mut self, priority: u32, entry: usize) {
        self.0.push(u64::from(!priority) << 32 | entry as u64);
    }

    pub fn pop(&mut self) -> Option<(u32, usize)> {
        self.0.pop().map(|key| (!((key >> 32) as u32), key as u32 as usize))
    }
}
