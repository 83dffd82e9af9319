//! Shows a [`ParsingTable`] to the driver as it is, without encoding it.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use lrgen_runtime::__private::{self as runtime, Goto, Shape, State, Tables, Terminal, ValueStack};

use crate::search::loops::{Top, endless_tops};
use crate::{
    Action, Conflict, Grammar, NonterminalId, ParsingTable, ProductionId, StateId, TerminalId,
};

/// The table in the paper's numbering.
///
/// Unlike the table of a generated parser, it has not been checked for endless reduction. So where
/// a reduction would start such a loop, it answers with an error.
#[derive(Debug)]
pub struct PlainTables<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    forks: &'a [Conflict],
    eager: bool,
    /// The tops of stacks from which the parser would reduce for ever.
    endless: HashSet<Top>,
    /// The goto that the driver has just asked for, as the top two states of its stack.
    last_goto: Cell<Option<(StateId, StateId)>>,
    /// The lookaheads on which a loop has been stopped.
    loops: RefCell<Vec<TerminalId>>,
}

impl<'a> PlainTables<'a> {
    /// With `eager`, states that can only reduce do so without a lookahead, as in generated parsers.
    pub fn new(
        grammar: &'a Grammar,
        table: &'a ParsingTable,
        forks: &'a [Conflict],
        eager: bool,
    ) -> Self {
        let endless = endless_tops(grammar, table).into_iter().collect();
        let (last_goto, loops) = Default::default();
        Self { grammar, table, forks, eager, endless, last_goto, loops }
    }

    /// The lookaheads on which a loop has been stopped since the last call.
    pub(super) fn take_loops(&self) -> Vec<TerminalId> {
        self.loops.take()
    }

    /// Whether the driver has just gone to `state`, and would reduce for ever from there.
    fn starts_loop(&self, state: StateId, lookahead: Option<TerminalId>) -> bool {
        let top = self.last_goto.get().filter(|&(_, top)| top == state);
        top.is_some_and(|(below, _)| self.endless.contains(&Top { below, state, lookahead }))
    }

    /// The index of the first fork that is not before this cell.
    fn fork_from(&self, state: StateId, terminal: TerminalId) -> usize {
        self.forks.partition_point(|fork| (fork.state, fork.terminal) < (state, terminal))
    }
}

impl Tables for &PlainTables<'_> {
    const FORKS: bool = true;

    fn choice(self, fork: runtime::Fork, index: usize) -> runtime::Action {
        let fork = &self.forks[fork.0];
        let reduction = index.checked_sub(usize::from(fork.shift)).map(|i| fork.reductions.get(i));
        convert(match reduction {
            Some(production) => production.map(|&production| Action::Reduce(production)),
            None => self.table.action(fork.state, fork.terminal),
        })
    }

    fn action(self, state: State, terminal: Terminal) -> runtime::Action {
        if terminal.0 >= self.grammar.terminals.len() {
            return runtime::Action::Error;
        }
        let cell = (StateId::new(state.0), TerminalId::new(terminal.0));
        let starts_loop = self.starts_loop(cell.0, Some(cell.1));
        self.last_goto.set(None);
        if starts_loop {
            self.loops.borrow_mut().push(cell.1);
            return runtime::Action::Error;
        }
        let fork = self.fork_from(cell.0, cell.1);
        if self.forks.get(fork).is_some_and(|fork| (fork.state, fork.terminal) == cell) {
            return runtime::Action::Fork(runtime::Fork(fork));
        }
        convert(self.table.action(cell.0, cell.1))
    }

    fn eager(self, state: State) -> Option<runtime::Production> {
        let state = StateId::new(state.0);
        let fork = self.forks.get(self.fork_from(state, TerminalId::END));
        let is_eager = self.eager
            && fork.is_none_or(|fork| fork.state != state)
            && !self.starts_loop(state, None);
        let production = is_eager.then(|| self.table.eager_reduction(state))??;
        Some(runtime::Production(production.index()))
    }

    fn goto(self, state: State, column: usize) -> State {
        let below = StateId::new(state.0);
        let target = self.table.goto(below, NonterminalId::new(column));
        let target = target.expect("a reduction uncovers a state with a goto on its left side");
        self.last_goto.set(Some((below, target)));
        State(target.index())
    }

    fn shape(self, production: runtime::Production) -> Shape {
        let production = self.grammar.production(ProductionId::new(production.0));
        Shape { len: production.rhs.len(), goto: Goto::Column(production.lhs.index()) }
    }

    fn value_stack(self, _: State) -> ValueStack {
        ValueStack(0)
    }
}

fn convert(action: Option<Action>) -> runtime::Action {
    match action {
        Some(Action::Shift(target)) => runtime::Action::Shift(State(target.index())),
        Some(Action::Reduce(production)) => {
            runtime::Action::Reduce(runtime::Production(production.index()))
        }
        Some(Action::Accept) => runtime::Action::Accept,
        Some(Action::Nonassoc) | None => runtime::Action::Error,
    }
}
