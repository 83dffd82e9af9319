//! Steers the search for an ambiguity. Costs are in its unit, 16 to a symbol.

use super::machine::Machine;
use crate::StateId;

/// The estimated cost of a symbol on the way to the bottom state. Being higher, it draws the
/// search towards the start.
pub(super) const WAY: u32 = 24;
/// The estimated costs of a symbol that one stack still needs, and of a state that only one has.
const DEBT: u32 = 8;
const APART: u32 = 2;

#[derive(Default)]
pub(super) struct Estimator {
    /// By level of the stack in hand; kept to reuse its memory.
    debts: Vec<u32>,
}

impl Estimator {
    /// A guess at the cost of the way to the bottom state, and of making the stacks equal.
    pub fn estimate(&mut self, machine: &mut Machine<'_>, [first, second]: [&[StateId]; 2]) -> u32 {
        let mut shared = 1;
        while shared < first.len() && shared < second.len() && first[shared].0 == second[shared].0 {
            shared += 1;
        }
        let debt = self.debt(machine, &first[shared..]) + self.debt(machine, &second[shared..]);
        let apart = (first.len() + second.len() - 2 * shared) as u32;
        WAY * machine.distance(first[0]) + DEBT * debt + APART * apart
    }

    /// A lower bound on the symbols that must be read before these states can all be popped.
    fn debt(&mut self, machine: &mut Machine<'_>, states: &[StateId]) -> u32 {
        self.debts.clear();
        let mut level = 0;
        while level < states.len() {
            let moves = machine.moves(states[level]);
            let (debts, mut least, mut i) = (moves.debts.as_slice(), u32::MAX, 0);
            while i < debts.len() {
                let debt = debts[i];
                i += 1;
                let is_top = level + 1 == states.len();
                let own = if is_top { Some(debt.symbols) } else { debt.symbols_beyond };
                let Some(own) = own else { continue };
                let under =
                    if debt.dot <= level { self.debts.as_slice()[level - debt.dot] } else { 0 };
                if own + under < least {
                    least = own + under;
                }
            }
            self.debts.push(if least == u32::MAX { 0 } else { least });
            level += 1;
        }
        self.debts.last().copied().unwrap_or(0)
    }
}
