//! Stacks that are copied in constant time, because they share their nodes.

use alloc::vec::Vec;

/// A stack in a [`Stacks`]: the index of its top node plus one, or 0 if it is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct StackId(usize);

/// The nodes of linked stacks. None is ever changed, so every [`StackId`] stays valid.
#[derive(Clone, Debug, Default)]
pub(super) struct Stacks<T> {
    nodes: Vec<(T, StackId)>,
}

impl<T: Copy + PartialEq> Stacks<T> {
    /// The stack that has `value` on top of `below`.
    pub fn push(&mut self, below: StackId, value: T) -> StackId {
        if self.nodes.last() != Some(&(value, below)) {
            self.nodes.push((value, below));
        }
        StackId(self.nodes.len())
    }

    /// The top value and the stack below it, unless the stack is empty.
    #[inline(always)]
    pub fn pop(&self, stack: StackId) -> Option<(T, StackId)> {
        self.nodes.get(stack.0.wrapping_sub(1)).copied()
    }

    /// Whether two stacks hold the same values. It reads only the nodes that they do not share.
    pub fn are_equal(&self, mut first: StackId, mut second: StackId) -> bool {
        while first != second {
            match (self.pop(first), self.pop(second)) {
                (Some((a, below_a)), Some((b, below_b))) if a == b => {
                    (first, second) = (below_a, below_b);
                }
                _ => return false,
            }
        }
        true
    }
}
