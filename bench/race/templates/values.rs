//! The values and actions of a generated parser. `bison.y` has them in C.

/// A node of a syntax tree, with `PADDING` words that stand for its other fields. Each `KIND` is a
/// type of its own.
pub struct Node<const KIND: usize, const PADDING: usize> {
    sum: u64,
    padding: [u64; PADDING],
}

#[inline]
pub fn node<const KIND: usize, const PADDING: usize>(sum: u64) -> Node<KIND, PADDING> {
    Node { sum, padding: [sum; PADDING] }
}

pub trait Sum {
    fn sum(self) -> u64;
}

impl Sum for u32 {
    #[inline]
    fn sum(self) -> u64 {
        self.into()
    }
}

impl<const KIND: usize, const PADDING: usize> Sum for Node<KIND, PADDING> {
    #[inline]
    fn sum(self) -> u64 {
        self.sum.wrapping_add(self.padding.last().map_or(0, |word| word >> 7))
    }
}

/// It is not associative, so a wrong grouping changes the result.
#[inline]
pub fn mix(sum: u64, value: u64) -> u64 {
    sum.rotate_left(5).wrapping_add(value)
}

#[inline]
pub fn located(sum: u64, start: usize, end: usize) -> u64 {
    sum ^ ((start as u64) << 24).wrapping_add(end as u64)
}
