//! Takes silent reductions, such as `Sum -> Product`, out of a table.
//!
//! Such a reduction only swaps the top state for another target of the state beneath. A transition
//! into an eager state of that kind goes straight to the final target. Where the swaps depend on
//! the lookahead, the transition leads to a *merged* row, which for each terminal acts as the state
//! in which the swaps would end. Precedence tiers written as rules then cost nothing.

use super::States;
use crate::collections::FastMap;
use crate::collections::{SortByRank, rank_pair};
use crate::{Action, NonterminalId, ProductionId, StateId, Symbol, TerminalId};

/// The states behind one merged row. The bound keeps the work in proportion to the table.
const MAX_MERGED_STATES: usize = 32;

/// A row of ACTION and GOTO whose targets are states of the automaton.
#[derive(Clone, Default)]
pub(super) struct Row {
    /// By terminal, and then one for tokens that are no terminal.
    pub actions: Vec<Option<Action>>,
    /// By ascending nonterminal.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// The state that it is, or from which its swaps start.
    pub state: StateId,
}

impl Row {
    fn sort_gotos(&mut self) {
        self.gotos.sort_by_rank(|goto| rank_pair(goto.0.0, goto.1.0));
    }
    fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        let found = self.gotos.binary_search_by_key(&nonterminal.0, |goto| goto.0.0);
        Some(self.gotos[found.ok()?].1)
    }
}

/// Where a transition leads once silent reductions are gone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    State(StateId),
    /// An index into [`Shortcuts::merged`].
    Merged(usize),
}

pub(super) struct Shortcuts<'a> {
    states: &'a States<'a>,
    /// By state; empty for one that needs no row.
    pub rows: Vec<Row>,
    pub merged: Vec<Row>,
    /// The most rows that `merged` may have.
    room: usize,
    /// By state: the left sides of its silent reductions.
    swaps: Vec<Vec<NonterminalId>>,
    /// By nonterminal: whether any production of it is still reduced when all merges succeed.
    is_reduced: Vec<bool>,
    /// For the row being resolved, the results of [`Self::bypass`], so that a chain is walked once.
    bypassed: FastMap<StateId, StateId>,
    /// By all the states that the swaps can pass.
    known: FastMap<Vec<StateId>, Target>,
}

impl<'a> Shortcuts<'a> {
    pub fn new(states: &'a States<'a>, room: usize) -> Self {
        let (grammar, table, silent) = (states.grammar, states.table, states.plan.silent);
        let mut rows = vec![Row::default(); table.states().len()];
        for &state in states.looking.iter().chain(&states.eager_empty) {
            rows[state.index()] = plain_row(states, state);
        }
        let swaps_of = |state| {
            let reduced = table.reductions(state).iter().map(|reduction| reduction.production);
            reduced.filter(|p| silent[p.index()]).map(|p| grammar.production(p).lhs).collect()
        };
        let is_reduced = |lhs| grammar.productions_of(lhs).iter().any(|p| !silent[p.index()]);
        Self {
            states,
            rows,
            merged: Vec::new(),
            room,
            swaps: table.states().map(swaps_of).collect(),
            is_reduced: grammar.nonterminals().map(is_reduced).collect(),
            bypassed: FastMap::default(),
            known: FastMap::default(),
        }
    }

    /// The shortcuts of a row's shifts, in the order of their terminals, and of its gotos.
    pub fn resolve_row(&mut self, row: &Row) -> (Vec<Target>, Vec<Target>) {
        self.bypassed = FastMap::default();
        let mut shifts = Vec::new();
        for action in &row.actions {
            if let Some(Action::Shift(target)) = action {
                shifts.push(self.resolve(row, *target));
            }
        }
        (shifts, row.gotos.iter().map(|goto| self.resolve(row, goto.1)).collect())
    }

    /// The first state from `target` on that does not eagerly swap.
    fn bypass(&mut self, origin: &Row, mut target: StateId) -> StateId {
        let mut path = Vec::new();
        while let Some(next) =
            self.states.eager[target.index()].and_then(|eager| self.swap(origin, eager))
        {
            if let Some(&known) = self.bypassed.get(&target) {
                target = known;
                break;
            }
            // Entered at once, which stops a cycle in a state that no input reaches.
            self.bypassed.insert(target, target);
            path.push(std::mem::replace(&mut target, next));
        }
        for state in path {
            self.bypassed.insert(state, target);
        }
        target
    }

    fn resolve(&mut self, origin: &Row, target: StateId) -> Target {
        if self.swaps[target.index()].is_empty() {
            return Target::State(target);
        }
        let symbol = self.states.table.automaton().layout.symbol(target);
        let is_idle =
            matches!(symbol, Some(Symbol::Nonterminal(lhs)) if !self.is_reduced[lhs.index()]);
        let target = self.bypass(origin, target);
        let is_final =
            self.swaps[target.index()].is_empty() || self.states.eager[target.index()].is_some();
        if is_idle || is_final {
            return Target::State(target);
        }
        let Some(passed) = self.passed(origin, target) else { return Target::State(target) };
        if let Some(&known) = self.known.get(&passed) {
            return known;
        }
        let has_room = self.merged.len() < self.room;
        let shortcut = match has_room.then(|| self.merge(origin, target, passed.len())).flatten() {
            Some(row) => {
                self.merged.push(row);
                Target::Merged(self.merged.len() - 1)
            }
            None => Target::State(target),
        };
        self.known.insert(passed, shortcut);
        shortcut
    }

    /// The state that a reduction puts on top of `origin`, if the reduction is silent.
    fn swap(&self, origin: &Row, production: ProductionId) -> Option<StateId> {
        let is_silent = self.states.plan.silent[production.index()];
        is_silent.then(|| origin.goto(self.states.grammar.production(production).lhs))?
    }

    /// All the states that the swaps can pass; `None` if they are too many.
    fn passed(&self, origin: &Row, first: StateId) -> Option<Vec<StateId>> {
        let (mut passed, mut next) = (vec![first], 0);
        while next < passed.len() {
            for target in
                self.swaps[passed[next].index()].iter().filter_map(|&lhs| origin.goto(lhs))
            {
                if !passed.contains(&target) {
                    passed.push(target);
                }
            }
            next += 1;
            if passed.len() > MAX_MERGED_STATES {
                return None;
            }
        }
        Some(passed)
    }

    fn action(&self, state: StateId, column: usize) -> Option<Action> {
        match self.states.eager[state.index()] {
            Some(production) => Some(Action::Reduce(production)),
            None => self.rows[state.index()].actions[column],
        }
    }

    /// The state in which the swaps end; `None` if they do not within `limit`.
    fn last(
        &self,
        origin: &Row,
        mut state: StateId,
        column: usize,
        limit: usize,
    ) -> Option<StateId> {
        for _ in 0..limit {
            let Some(Action::Reduce(production)) = self.action(state, column) else {
                return Some(state);
            };
            let Some(next) = self.swap(origin, production) else { return Some(state) };
            state = next;
        }
        None
    }

    /// `None` if no one row can stand for all the states in which the swaps end.
    fn merge(&self, origin: &Row, first: StateId, limit: usize) -> Option<Row> {
        let mut row = Row { state: first, ..Row::default() };
        let mut ends = Vec::new();
        for column in 0..origin.actions.len() {
            let last = self.last(origin, first, column, limit)?;
            row.actions.push(self.action(last, column));
            if !ends.contains(&last) {
                ends.push(last);
                row.gotos.extend_from_slice(&self.rows[last.index()].gotos);
            }
        }
        row.sort_gotos();
        row.gotos.dedup();
        let gotos_agree = row.gotos.windows(2).all(|pair| pair[0].0 != pair[1].0);
        let recovers_alike = self.states.grammar.error.is_none_or(|error| {
            ends.iter().all(|&end| self.recovers_alike(origin, &row, end, error, limit))
        });
        (gotos_agree && recovers_alike).then_some(row)
    }

    /// Recovery asks about `error` after another lookahead has chosen `end`. The merged row cannot
    /// tell which that was, so the answer must not depend on it.
    fn recovers_alike(
        &self,
        origin: &Row,
        row: &Row,
        end: StateId,
        error: TerminalId,
        limit: usize,
    ) -> bool {
        let grammar = self.states.grammar;
        let is_handler = match self.action(end, error.index()) {
            Some(Action::Reduce(production)) => grammar.production(production).rhs.is_empty(),
            action => action.is_some(),
        };
        let is_refusing =
            |column| self.action(end, column).is_none() && row.actions[column].is_none();
        let last = self.last(origin, end, error.index(), limit);
        let is_alike =
            last.is_some_and(|last| self.action(last, error.index()) == row.actions[error.index()]);
        !is_handler && (is_alike || !(0..row.actions.len()).any(is_refusing))
    }
}

fn plain_row(states: &States<'_>, state: StateId) -> Row {
    let table = states.table;
    let eager = states.eager[state.index()].map(Action::Reduce);
    let mut row =
        Row { actions: vec![eager; states.grammar.terminals.len() + 1], gotos: Vec::new(), state };
    for (symbol, target) in table.transitions(state) {
        match symbol {
            Symbol::Terminal(terminal) => {
                row.actions[terminal.index()] = Some(Action::Shift(target))
            }
            Symbol::Nonterminal(nonterminal) => row.gotos.push((nonterminal, target)),
        }
    }
    for reduction in table.reductions(state) {
        for terminal in table.set(reduction.lookaheads).iter() {
            row.actions[terminal.index()] = Some(Action::Reduce(reduction.production));
        }
    }
    if table.accepts(state) {
        row.actions[TerminalId::END.index()] = Some(Action::Accept);
    }
    row.sort_gotos();
    row
}
