//! The tables that only repair needs. A program that never repairs does not link them.

use crate::tables::{Array, State, Terminal};

/// What repair knows of a grammar beyond its parsing table.
#[derive(Clone, Copy, Debug)]
pub struct Guide<'t> {
    /// The columns of the symbols that repair may insert.
    pub insertable: Array<'t>,
    /// The names of the rules among them, in the order of their columns.
    pub rule_names: &'t [&'static str],
    /// Pairs of an opening and a closing terminal.
    pub brackets: Array<'t>,
    /// By state that stays on the stack: where its exits start.
    pub exit_starts: Array<'t>,
    /// Lists of exits: their number, and then for each the fields of `Exit` in order.
    pub exits: Array<'t>,
}

/// A way to finish an item of a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exit {
    /// The symbols of the item that are on the stack; 0 if finishing it accepts the input.
    pub popped: usize,
    /// The column of GOTO for its left side.
    pub column: usize,
    /// The fewest symbols that must be inserted.
    pub cost: usize,
}

impl Guide<'_> {
    /// The guide of the stubs for a grammar with errors, which never run.
    pub const EMPTY: Self = {
        let none = Array::EMPTY;
        Self { insertable: none, rule_names: &[], brackets: none, exit_starts: none, exits: none }
    };

    pub(crate) fn insertable(&self) -> impl Iterator<Item = Terminal> {
        (0..).map_while(|index| self.insertable.get(index)).map(Terminal)
    }

    /// The opening and the closing terminal of each pair.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = [Terminal; 2]> {
        let pair =
            |index: usize| Some([self.brackets.get(2 * index)?, self.brackets.at(2 * index + 1)]);
        (0..).map_while(pair).map(|pair| pair.map(Terminal))
    }

    pub(crate) fn is_opener(&self, terminal: Terminal) -> bool {
        self.pairs().any(|pair| pair[0] == terminal)
    }

    pub(crate) fn is_closer(&self, terminal: Terminal) -> bool {
        self.pairs().any(|pair| pair[1] == terminal)
    }

    pub(crate) fn exits(&self, state: State) -> impl Iterator<Item = Exit> {
        let start = self.exit_starts.at(state.0);
        (0..self.exits.at(start)).map(move |index| {
            let [popped, column, cost] =
                [1, 2, 3].map(|field| self.exits.at(start + 3 * index + field));
            Exit { popped, column, cost }
        })
    }
}
