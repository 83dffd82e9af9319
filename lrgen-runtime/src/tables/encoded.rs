//! What the encodings share: the meaning of a cell, and the arrays about productions.

use super::array::Array;
use super::interface::{
    Action, Fork, Goto, Production, Shape, State, Tables, Terminal, ValueStack,
};

/// The cells of ACTION and GOTO, however they are stored.
pub trait Matrix {
    /// The cell of ACTION for a state that is not eager.
    fn action(&self, state: State, terminal: Terminal) -> usize;

    /// The cell of GOTO, which must exist.
    fn goto(&self, state: State, column: usize) -> usize;
}

/// A parsing table in arrays. A cell is one integer, classified by its range. With `e` for
/// `eager_start` and `p` for `productions`:
///
/// | cell | means |
/// |---|---|
/// | `0..e` | Shift, or go to, a state that has a row of ACTION. |
/// | `e..e + p` | Shift, or go to, an eager state, which reduces production `cell - e`. |
/// | `e + p..e + 2p` | Reduce production `cell - e - p`. |
/// | `e + 2p` | An error. |
/// | `e + 2p + 1` | Accept. |
/// | above | A fork, whose cells start at `choices[cell - e - 2p - 2]` and end with an error. |
///
/// An eager state that reduces an empty production stays on the stack and has gotos, so each of
/// them has a production number to itself.
#[derive(Clone, Copy, Debug)]
pub struct EncodedTables<'t, M, const FORKS: bool> {
    pub matrix: M,
    /// By production: the length of its body.
    pub lengths: Array<'t>,
    /// By production: the column of its left side.
    pub columns: Array<'t>,
    /// By state; empty without recovery.
    pub value_stacks: Array<'t>,
    pub choices: Array<'t>,
    pub eager_start: usize,
    pub productions: usize,
}

impl<M, const FORKS: bool> EncodedTables<'_, M, FORKS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(&self, cell: usize) -> Action {
        let shifts_end = self.eager_start + self.productions;
        let error = shifts_end + self.productions;
        if cell < shifts_end {
            Action::Shift(State(cell))
        } else if cell < error {
            Action::Reduce(Production(cell - shifts_end))
        } else if cell == error {
            Action::Error
        } else if FORKS && cell > error + 1 {
            Action::Fork(Fork(cell - error - 2))
        } else {
            Action::Accept
        }
    }
}

impl<M: Matrix, const FORKS: bool> Tables for &EncodedTables<'_, M, FORKS> {
    const FORKS: bool = FORKS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(self, state: State, terminal: Terminal) -> Action {
        // This is never true, and the driver has just tested it. It lets the optimiser drop the
        // bounds check of the matrix.
        if state.0 >= self.eager_start {
            crate::values::corrupt();
        }
        self.decode(self.matrix.action(state, terminal))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eager(self, state: State) -> Option<Production> {
        if state.0 < self.eager_start { None } else { Some(Production(state.0 - self.eager_start)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goto(self, state: State, column: usize) -> State {
        State(self.matrix.goto(state, column))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shape(self, production: Production) -> Shape {
        Shape {
            len: self.lengths.at(production.0),
            goto: Goto::Column(self.columns.at(production.0)),
        }
    }

    fn value_stack(self, state: State) -> ValueStack {
        ValueStack(self.value_stacks.at(state.0))
    }

    #[inline]
    fn choice(self, fork: Fork, index: usize) -> Action {
        self.decode(self.choices.at(fork.0 + index))
    }
}
