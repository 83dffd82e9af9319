//! The encoding for size.

use super::array::Array;
use super::encoded::Matrix;
use super::interface::{State, Terminal};

/// A matrix whose size follows the number of unusual cells. An action is, in this order:
///
/// 1. an exception: `entries[base + terminal]`, if `checks` has `terminal` there. Rows are laid
///    over each other, and distinct rows have distinct bases, so the check identifies the row;
/// 2. the row's usual reduction, if its reduce set has the terminal;
/// 3. the terminal's usual shift, if the row's shift set has the terminal;
/// 4. an error.
///
/// A goto is an exception, found in the same way, or else the column's usual target.
#[derive(Clone, Copy, Debug)]
pub struct PackedMatrix<'t> {
    /// By state.
    pub action_bases: Array<'t>,
    /// By state, up to the last that has a goto.
    pub goto_bases: Array<'t>,
    /// By state.
    pub shift_sets: Array<'t>,
    /// By state.
    pub reduce_sets: Array<'t>,
    /// By state: a production.
    pub usual_reductions: Array<'t>,
    /// By terminal.
    pub usual_shifts: Array<'t>,
    /// By column.
    pub usual_gotos: Array<'t>,
    /// One more than the column of the entry beside it, and 0 for a gap.
    pub checks: Array<'t>,
    pub entries: Array<'t>,
    /// Sets of `set_bits` bits each.
    pub sets: Array<'t>,
    pub set_bits: usize,
    /// The cell that reduces production 0.
    pub first_reduction: usize,
    /// The cell that is an error.
    pub error: usize,
}

impl PackedMatrix<'_> {
    #[inline]
    fn exception(&self, base: usize, column: usize) -> Option<usize> {
        if self.checks.get(base + column)? == column + 1 {
            self.entries.get(base + column)
        } else {
            None
        }
    }

    #[inline]
    fn contains(&self, set: usize, terminal: Terminal) -> bool {
        let bit = set * self.set_bits + terminal.0;
        terminal.0 < self.set_bits && self.sets.at(bit >> 3) >> (bit & 7) & 1 != 0
    }
}

impl Matrix for PackedMatrix<'_> {
    #[inline]
    fn action(&self, state: State, terminal: Terminal) -> usize {
        if let Some(entry) = self.exception(self.action_bases.at(state.0), terminal.0) {
            entry
        } else if self.contains(self.reduce_sets.at(state.0), terminal) {
            self.first_reduction + self.usual_reductions.at(state.0)
        } else if self.contains(self.shift_sets.at(state.0), terminal) {
            self.usual_shifts.at(terminal.0)
        } else {
            self.error
        }
    }

    #[inline]
    fn goto(&self, state: State, column: usize) -> usize {
        let exception = self.exception(self.goto_bases.at(state.0), column);
        exception.unwrap_or_else(|| self.usual_gotos.at(column))
    }
}
