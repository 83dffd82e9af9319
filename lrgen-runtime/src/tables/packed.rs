use super::{Action, Array, Production, Shape, State, Tables, Terminal, ValueStack};

/// A table whose size follows the number of distinct rows, for large grammars.
///
/// States and actions are encoded as in [`DenseTables`](super::DenseTables), except that a state
/// is the number of its row, and that accepting is `accept`. An action is, in this order:
///
/// 1. an exception: `entries[base + terminal]`, if `checks` has `terminal` there. Rows are laid
///    over each other, and distinct rows have distinct bases, so the check identifies the row;
/// 2. the row's usual reduction, if its reduce set has the terminal;
/// 3. the terminal's usual shift, if the row's shift set has the terminal;
/// 4. an error.
///
/// A goto is an exception, found in the same way, or else the column's usual target.
#[derive(Clone, Copy, Debug)]
pub struct PackedTables<'t> {
    /// By row.
    pub action_bases: Array<'t>,
    /// By row.
    pub goto_bases: Array<'t>,
    /// By row.
    pub shift_sets: Array<'t>,
    /// By row.
    pub reduce_sets: Array<'t>,
    /// By row.
    pub usual_reductions: Array<'t>,
    /// By terminal.
    pub usual_shifts: Array<'t>,
    /// By column.
    pub usual_gotos: Array<'t>,
    pub checks: Array<'t>,
    pub entries: Array<'t>,
    /// Bit sets of `set_bytes` bytes each.
    pub sets: Array<'t>,
    /// By production.
    pub lengths: Array<'t>,
    /// By production; see [`Shape::decode`].
    pub gotos: Array<'t>,
    /// By row; empty without recovery.
    pub value_stacks: Array<'t>,
    pub set_bytes: usize,
    pub eager_start: usize,
    pub rows_end: usize,
    pub shifts_end: usize,
    pub accept: usize,
}

impl PackedTables<'_> {
    #[inline]
    fn exception(&self, base: usize, column: usize) -> Option<usize> {
        if self.checks.get(base + column)? == column {
            self.entries.get(base + column)
        } else {
            None
        }
    }

    #[inline]
    fn contains(&self, set: usize, terminal: Terminal) -> bool {
        self.sets.at(set * self.set_bytes + (terminal.0 >> 3)) >> (terminal.0 & 7) & 1 != 0
    }
}

impl Tables for &PackedTables<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(self, state: State, terminal: Terminal) -> Action {
        if let Some(entry) = self.exception(self.action_bases.at(state.0), terminal.0) {
            if entry < self.shifts_end {
                Action::Shift(State(entry))
            } else if entry < self.accept {
                Action::Reduce(Production(entry - self.shifts_end))
            } else {
                Action::Accept
            }
        } else if self.contains(self.reduce_sets.at(state.0), terminal) {
            Action::Reduce(Production(self.usual_reductions.at(state.0)))
        } else if self.contains(self.shift_sets.at(state.0), terminal) {
            Action::Shift(State(self.usual_shifts.at(terminal.0)))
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
            Some(Production(self.usual_reductions.at(state.0)))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goto(self, state: State, column: usize) -> State {
        match self.exception(self.goto_bases.at(state.0), column) {
            Some(entry) => State(entry),
            None => State(self.usual_gotos.at(column)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shape(self, production: Production) -> Shape {
        Shape::decode(self.lengths.at(production.0), self.gotos.at(production.0))
    }

    fn value_stack(self, state: State) -> ValueStack {
        ValueStack(self.value_stacks.at(state.0))
    }
}
