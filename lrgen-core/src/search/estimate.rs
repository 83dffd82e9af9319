//! Steers the search for an ambiguity. Costs are in its unit, 16 to a symbol.

use super::machine::Machine;
use crate::StateId;

/// The estimated cost of a symbol on the way to the bottom state. Being higher, it draws the
/// search towards the start.
pub(crate) const WAY: u32 = 24;
/// The estimated costs of a symbol that one stack still needs, and of a state that only one has.
const REMAINING: u32 = 8;
const APART: u32 = 2;

#[derive(Default)]
pub(crate) struct Estimator {
    /// The bound for each level of the stack in hand. It is kept to reuse its memory.
    remainders: Vec<u32>,
}

impl Estimator {
    /// A guess at the cost of the way to the bottom state, and of making the stacks equal.
    pub fn estimate(&mut self, machine: &mut Machine<'_>, [first, second]: [&[StateId]; 2]) -> u32 {
        let mut shared = 1;
        while shared < first.len() && shared < second.len() && first[shared].0 == second[shared].0 {
            shared += 1;
        }
        let remainder =
            self.remainder(machine, &first[shared..]) + self.remainder(machine, &second[shared..]);
        let apart = (first.len() + second.len() - 2 * shared) as u32;
        WAY * machine.distance(first[0]) + REMAINING * remainder + APART * apart
    }

    /// A lower bound on the symbols that must be read before these states can all be popped.
    fn remainder(&mut self, machine: &mut Machine<'_>, states: &[StateId]) -> u32 {
        self.remainders.clear();
        let mut level = 0;
        while level < states.len() {
            let moves = machine.moves(states[level]);
            let (remainders, mut least, mut i) = (moves.remainders.as_slice(), u32::MAX, 0);
            while i < remainders.len() {
                let remainder = remainders[i];
                i += 1;
                let is_top = level + 1 == states.len();
                let own = if is_top { Some(remainder.symbols) } else { remainder.symbols_beyond };
                let Some(own) = own else { continue };
                let under = if remainder.dot <= level {
                    self.remainders.as_slice()[level - remainder.dot]
                } else {
                    0
                };
                if own + under < least {
                    least = own + under;
                }
            }
            self.remainders.push(if least == u32::MAX { 0 } else { least });
            level += 1;
        }
        self.remainders.last().copied().unwrap_or(0)
    }
}
