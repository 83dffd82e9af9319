//! The encoding for speed.

use super::array::Array;
use super::encoded::{EncodedTables, Matrix};
use super::interface::{State, Terminal};

/// A matrix in which every cell is found without a search or a check.
///
/// A small ACTION is laid out whole, `stride` cells to a row. A larger one has its rows cut into
/// blocks of `1 << block_bits` cells, and equal blocks are stored once: `blocks` then has `stride`
/// block numbers for each row.
///
/// The columns of GOTO are laid over each other. A goto never fails, so they need no check, and a
/// column is simply the index at which its cell for state 0 would be.
#[derive(Clone, Copy, Debug)]
pub struct DenseMatrix<'t> {
    pub cells: Array<'t>,
    pub blocks: Array<'t>,
    pub gotos: Array<'t>,
    pub stride: usize,
    /// 0 if ACTION is laid out whole.
    pub block_bits: usize,
}

/// The tables of the stubs for a grammar with errors, which never run.
pub const NO_TABLES: EncodedTables<'_, DenseMatrix<'_>, false> = {
    let none = Array::EMPTY;
    EncodedTables {
        matrix: DenseMatrix { cells: none, blocks: none, gotos: none, stride: 0, block_bits: 0 },
        lengths: none,
        columns: none,
        value_stacks: none,
        choices: none,
        eager_start: 0,
        productions: 0,
    }
};

impl Matrix for DenseMatrix<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(&self, state: State, terminal: Terminal) -> usize {
        let row = state.0 * self.stride;
        if self.block_bits == 0 {
            return self.cells.at(row + terminal.0);
        }
        let block = self.blocks.at(row + (terminal.0 >> self.block_bits));
        self.cells.at((block << self.block_bits) + (terminal.0 & ((1 << self.block_bits) - 1)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goto(&self, state: State, column: usize) -> usize {
        self.gotos.at(column + state.0)
    }
}
