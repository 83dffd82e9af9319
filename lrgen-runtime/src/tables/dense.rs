use super::{Action, Array, Production, Shape, State, Tables, Terminal, ValueStack};

/// The whole matrix, for small grammars: one load finds any entry.
///
/// A row is `width` cells: one for each terminal, one for tokens that are no terminal, then the
/// columns of GOTO. A state is the index of its row's first cell, and a cell is one integer:
///
/// | range | as a state | as an action |
/// |---|---|---|
/// | `..eager_start` | a row | shift |
/// | `..rows_end` | an eager state with an empty production, which fills its row's actions | shift |
/// | `..shifts_end` | any other eager state: no row, and production `cell - rows_end` | shift |
/// | `..ACCEPT` | | reduce production `cell - shifts_end` |
#[derive(Clone, Copy, Debug)]
pub struct DenseTables<'t> {
    pub cells: Array<'t>,
    /// By production.
    pub lengths: Array<'t>,
    /// By production; see [`Shape::decode`].
    pub gotos: Array<'t>,
    /// By row; empty without recovery.
    pub value_stacks: Array<'t>,
    pub width: usize,
    pub eager_start: usize,
    pub rows_end: usize,
    pub shifts_end: usize,
}

impl DenseTables<'_> {
    pub const ACCEPT: usize = 0xFFFE;
    pub const ERROR: usize = 0xFFFF;

    /// For the stubs of a grammar with errors, which never run.
    pub const EMPTY: Self = {
        let none = Array::new(&[], 1);
        Self {
            cells: none,
            lengths: none,
            gotos: none,
            value_stacks: none,
            width: 0,
            eager_start: 0,
            rows_end: 0,
            shifts_end: 0,
        }
    };
}

impl Tables for &DenseTables<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(self, state: State, terminal: Terminal) -> Action {
        // Never true. It bounds the state, and so replaces the dearer bounds check of the sum.
        if state.0 >= self.eager_start {
            crate::values::corrupt();
        }
        let cell = self.cells.at(state.0 + terminal.0);
        if cell < self.shifts_end {
            Action::Shift(State(cell))
        } else if cell < DenseTables::ACCEPT {
            Action::Reduce(Production(cell - self.shifts_end))
        } else if cell == DenseTables::ACCEPT {
            Action::Accept
        } else {
            Action::Error
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eager(self, state: State) -> Option<Production> {
        if state.0 < self.eager_start {
            None
        } else if state.0 >= self.rows_end {
            Some(Production(state.0 - self.rows_end))
        } else {
            Some(Production(self.cells.at(state.0) - self.shifts_end))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goto(self, state: State, column: usize) -> State {
        State(self.cells.at(state.0 + column))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shape(self, production: Production) -> Shape {
        Shape::decode(self.lengths.at(production.0), self.gotos.at(production.0))
    }

    fn value_stack(self, state: State) -> ValueStack {
        ValueStack(self.value_stacks.at(state.0 / self.width))
    }
}
