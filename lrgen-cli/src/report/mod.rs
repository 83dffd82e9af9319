//! A grammar with its table, written out in four formats.

pub mod dot;
pub mod html;
mod item_sets;
pub mod json;
pub mod names;
mod symbolic;
pub mod text;

use lrgen_core::automaton::Layout;
use lrgen_core::grammar::{First, Follow};
use lrgen_core::{
    Action, Algorithm, Conflict, Grammar, NonterminalId, ParsingTable, StateId, Symbol, TerminalId,
};

use crate::console::counted;
use names::{Cell, Names};
pub use symbolic::Symbolic;

/// A grammar, its table and the sets derived from them, which every format draws on.
pub struct Report<'a> {
    title: String,
    grammar: &'a Grammar,
    algorithm: Algorithm,
    table: &'a ParsingTable,
    first: First,
    follow: Follow,
    symbolic: Option<Symbolic>,
}

impl<'a> Report<'a> {
    /// Computes FIRST and FOLLOW. `symbolic` may be given only with an LALR(1) table, whose states it
    /// shares.
    pub fn new(
        title: String,
        grammar: &'a Grammar,
        algorithm: Algorithm,
        table: &'a ParsingTable,
        symbolic: Option<Symbolic>,
    ) -> Self {
        let first = First::new(grammar);
        let follow = Follow::new(grammar, &first);
        Self { title, grammar, algorithm, table, first, follow, symbolic }
    }

    fn layout(&self) -> &'a Layout {
        &self.table.automaton().layout
    }

    /// The user's useful nonterminals, in the order of their first productions.
    fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> + Clone {
        let grammar = self.grammar;
        (grammar.productions().filter(|&production| !grammar.is_start(production)))
            .map(|production| (production, grammar.production(production).lhs))
            .filter(|&(production, lhs)| grammar.productions_of(lhs)[0] == production)
            .map(|(_, lhs)| lhs)
    }

    /// A row of ACTION, with the end marker last.
    fn actions(&self, state: StateId) -> Vec<(TerminalId, Action)> {
        let mut actions = self.table.actions(state);
        if actions.first().is_some_and(|&(terminal, _)| terminal == TerminalId::END) {
            actions.rotate_left(1);
        }
        actions
    }

    /// A state's cells that have several actions: its conflicts, and then its forks.
    fn contests_in(&self, state: StateId) -> impl Iterator<Item = &'a Conflict> + use<'a> {
        let in_state = |all: &'a [Conflict]| {
            &all[all.partition_point(|c| c.state < state)
                ..all.partition_point(|c| c.state <= state)]
        };
        in_state(self.table.conflicts()).iter().chain(in_state(self.table.forks()))
    }

    fn is_fork(&self, contest: &Conflict) -> bool {
        self.table.fork(contest.state, contest.terminal).is_some()
    }

    /// A cell with several actions, in one line: `conflict on +: s6/r5`, or `fork on +: s6/r5`.
    fn contest_line(&self, names: &Names, contest: &Conflict) -> String {
        let rivals: Vec<_> =
            rivals(self.table, contest).map(|rival| Cell(rival).to_string()).collect();
        let kind = if self.is_fork(contest) { "fork" } else { "conflict" };
        format!("{kind} on {}: {}", names.of(contest.terminal), rivals.join("/"))
    }

    /// The terminals on which precedence has decided between a shift and a reduction.
    fn settled(&self, state: StateId) -> Vec<TerminalId> {
        let table = self.table;
        let reductions = table.automaton().reductions(state).iter();
        let lookaheads: Vec<_> = reductions.map(|r| table.set(r.lookaheads)).collect();
        let shifted = self.layout().transitions(state).filter_map(|(symbol, _)| match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        });
        shifted
            .filter(|&terminal| lookaheads.iter().any(|set| set.contains(terminal)))
            .filter(|&terminal| table.contest(state, terminal).is_none())
            .collect()
    }
}

/// The actions that compete in a cell, with the table's choice first.
pub fn rivals(table: &ParsingTable, conflict: &Conflict) -> impl Iterator<Item = Action> {
    let shift = table.action(conflict.state, conflict.terminal).filter(|_| conflict.shift);
    shift.into_iter().chain(conflict.reductions.iter().copied().map(Action::Reduce))
}

/// A table's sizes: `5 rules, 10 states, 0 conflicts (lalr)`. The added start rules are not counted.
pub fn summary(grammar: &Grammar, algorithm: Algorithm, table: &ParsingTable) -> String {
    let rules = counted(grammar.productions().len() - grammar.entries().len(), "rule");
    let states = counted(table.states().len(), "state");
    let counts = table.conflict_counts();
    let conflicts = match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => counted(0, "conflict"),
        (count, 0) => counted(count, "shift/reduce conflict"),
        (0, count) => counted(count, "reduce/reduce conflict"),
        (first, second) => format!("{first} shift/reduce and {second} reduce/reduce conflicts"),
    };
    let forks = match table.forks().len() {
        0 => String::new(),
        // Under `%fork;` the forks are the very conflicts that were just counted.
        count if grammar.settings().fork.is_some() => format!(" in {}", counted(count, "fork")),
        count => format!(", {}", counted(count, "fork")),
    };
    format!("{rules}, {states}, {conflicts}{forks} ({})", algorithm.name())
}

/// The cells that `%expect` counts. Under `%fork;` those are the forks, and there are no others.
pub fn counted_conflicts<'t>(grammar: &Grammar, table: &'t ParsingTable) -> &'t [Conflict] {
    if grammar.settings().fork.is_some() { table.forks() } else { table.conflicts() }
}
