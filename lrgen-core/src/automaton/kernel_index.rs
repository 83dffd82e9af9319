//! The paper's collection of states, searchable by the projection of a kernel.

use super::targets::Split;
use crate::collections::{HashChains, Rows, mix};
use crate::{Diagnostic, Grammar, ItemId, StateId, limits};

const ABSENT: u32 = u32::MAX;

/// Kernels, each stored once whatever the order of its items.
pub struct KernelIndex<'g> {
    grammar: &'g Grammar,
    kernels: Rows<ItemId>,
    /// The hash index of the kernels, in which entry `i` is state `i`.
    chains: HashChains,
    /// For each item, the state whose whole kernel it is, and the item's slot. Most transitions of a
    /// large grammar lead to such a state, and need no hashing.
    singletons: Vec<(u32, u32)>,
    /// For each item, its slot in the kernel last compared or added.
    slots: Vec<u32>,
    items_seen: usize,
}

impl<'g> KernelIndex<'g> {
    /// A collection that holds the initial states.
    pub fn new(grammar: &'g Grammar) -> Self {
        let count = grammar.items().count();
        let mut index = Self {
            grammar,
            kernels: Rows::default(),
            chains: HashChains::default(),
            singletons: vec![(ABSENT, 0); count],
            slots: vec![ABSENT; count],
            items_seen: 0,
        };
        for start in grammar.productions().take(grammar.entries.len()) {
            index.intern(&[grammar.items().initial(start)]);
        }
        index
    }

    pub fn kernels(&self) -> &Rows<ItemId> {
        &self.kernels
    }

    pub fn into_kernels(self) -> Rows<ItemId> {
        self.kernels
    }

    /// Finds or adds every target of `split`. Fills the start of `states` with them, and the start
    /// of `slots` with the slot of each of `split.items`: its index in `kernels().values()`.
    pub fn resolve(
        &mut self,
        split: Split<'_>,
        states: &mut Vec<StateId>,
        slots: &mut Vec<u32>,
    ) -> Result<(), Box<Diagnostic>> {
        let count = split.bounds.len() - 1;
        let (states, slots) = (sized(states, count), sized(slots, split.items.len()));
        let mut singletons = self.singletons.as_slice();
        let mut k = 0;
        while k < count {
            let (start, end) = (split.bounds[k] as usize, split.bounds[k + 1] as usize);
            let (state, slot) = singletons[split.items[start].index()];
            if end - start == 1 && state != ABSENT {
                states[k] = StateId(state);
                slots[start] = slot;
            } else {
                states[k] = self.intern(&split.items[start..end]);
                singletons = self.singletons.as_slice();
                let (known, mut i) = (self.slots.as_slice(), start);
                while i < end {
                    slots[i] = known[split.items[i].index()];
                    i += 1;
                }
            }
            k += 1;
        }
        self.items_seen += split.items.len() + split.reducing.len();
        self.check_size()
    }

    fn check_size(&self) -> Result<(), Box<Diagnostic>> {
        let (what, limit) = if self.kernels.len() > limits::STATES {
            ("states", limits::STATES)
        } else if self.items_seen > limits::STATE_ITEMS {
            ("items in its states", limits::STATE_ITEMS)
        } else {
            return Ok(());
        };
        Err(limits::exceeded(what, limit, self.grammar.place()).into())
    }

    /// Leaves the slots of the returned state's items in `self.slots`.
    fn intern(&mut self, kernel: &[ItemId]) -> StateId {
        let (mut hash, mut i) = (0, kernel.len());
        while i > 0 {
            i -= 1;
            hash ^= mix(0, mix(0, kernel[i].0 as u64));
        }
        let (kernels, slots) = (&self.kernels, self.slots.as_mut_slice());
        let known = self.chains.find(hash, |state| matches(kernels, state, kernel, slots));
        if let Some(state) = known {
            return StateId::new(state);
        }
        let state = StateId::new(self.chains.push(hash));
        let first_slot = self.kernels.values().len() as u32;
        self.kernels.push_row(kernel);
        for (item, slot) in kernel.iter().zip(first_slot..) {
            slots[item.index()] = slot;
        }
        if let [only] = kernel {
            self.singletons[only.index()] = (state.0, first_slot);
        }
        state
    }
}

/// Whether `state` has exactly the items of `kernel`. Records the slots of the state's items.
fn matches(kernels: &Rows<ItemId>, state: usize, kernel: &[ItemId], slots: &mut [u32]) -> bool {
    let (items, range) = (kernels.values(), kernels.range(state));
    let mut slot = range.start;
    while slot < range.end {
        slots[items[slot].index()] = slot as u32;
        slot += 1;
    }
    let mut i = kernel.len();
    while i > 0 {
        i -= 1;
        let slot = slots[kernel[i].index()] as usize;
        if slot < range.start || slot >= range.end {
            return false;
        }
    }
    kernel.len() == range.end - range.start
}

/// The first `length` values of `buffer`, which never shrinks: growing is slow unoptimised.
fn sized<T: Default + Clone>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    if buffer.len() < length {
        buffer.resize(length, T::default());
    }
    &mut buffer[..length]
}
