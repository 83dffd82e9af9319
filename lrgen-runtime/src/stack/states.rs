//! The stack of states.

use alloc::boxed::Box;

use crate::tables::State;

/// The stack of states. It is small enough to live in registers while the driver runs.
#[derive(Debug)]
pub(crate) struct Stack {
    /// `slots[..height]` are the states under `top`. There are never more slots than the depth
    /// limit allows, so that running out of room is the only check.
    pub slots: Box<[State]>,
    /// The number of symbols.
    pub height: usize,
    pub top: State,
}

impl Stack {
    pub fn new(start: State) -> Self {
        Self { slots: Box::default(), height: 0, top: start }
    }

    /// Moves the stack out, and leaves one without slots.
    #[inline]
    pub fn take(&mut self) -> Self {
        Self { slots: core::mem::take(&mut self.slots), height: self.height, top: self.top }
    }

    /// Moves `top` into the slots, to make way for another symbol. Returns false past the limit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn save_top(&mut self, limit: &usize) -> bool {
        if let Some(slot) = self.slots.get_mut(self.height) {
            *slot = self.top;
        } else {
            self.slots = grown(core::mem::take(&mut self.slots), *limit, self.top);
            if self.height >= self.slots.len() {
                return false;
            }
        }
        self.height += 1;
        true
    }

    /// The states under the top and the top, as they would be with only `height` symbols left.
    #[inline]
    pub fn up_to(&self, height: usize) -> (&[State], State) {
        let top = if height == self.height { self.top } else { self.slots[height] };
        (&self.slots[..height], top)
    }

    /// Gives up the room that a new limit forbids.
    pub fn restrict(&mut self, limit: usize) {
        self.slots = self.slots[..self.slots.len().min(limit.max(self.height))].into();
    }
}

/// Takes the slots by value: a pointer to the stack that escapes would keep it in memory.
#[cold]
#[inline(never)]
fn grown(slots: Box<[State]>, limit: usize, next: State) -> Box<[State]> {
    let mut slots = slots.into_vec();
    let len = slots.len().saturating_mul(2).max(64).min(limit).max(slots.len());
    slots.reserve_exact(len - slots.len());
    slots.resize(len, next);
    slots.into_boxed_slice()
}
