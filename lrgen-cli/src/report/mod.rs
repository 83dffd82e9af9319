//! A grammar with its table, written out in four formats.

pub mod dot;
mod item_sets;
pub mod json;
pub mod names;
pub mod text;

use lrgen_core::automaton::Layout;
use lrgen_core::automaton::symbolic::{ReducedSystem, Solution, SymbolicAutomaton};
use lrgen_core::grammar::{First, Follow};
use lrgen_core::{
    Action, Algorithm, Conflict, Diagnostic, Grammar, NonterminalId, ParsingTable, StateId,
    TerminalId,
};

use crate::console::counted;

/// What every format draws on.
pub struct Report<'a> {
    title: String,
    grammar: &'a Grammar,
    algorithm: Algorithm,
    table: &'a ParsingTable,
    first: First,
    follow: Follow,
    symbolic: Option<Symbolic>,
}

/// The stages of the paper's symbolic construction, which building a table does not keep.
pub struct Symbolic {
    automaton: SymbolicAutomaton,
    reduced: ReducedSystem,
    solution: Solution,
}

impl Symbolic {
    pub fn new(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        let automaton = SymbolicAutomaton::new(grammar)?;
        let reduced = ReducedSystem::new(&automaton.equations);
        let solution = Solution::new(&automaton.equations, &reduced);
        Ok(Self { automaton, reduced, solution })
    }
}

impl<'a> Report<'a> {
    /// `symbolic` goes only with an LALR(1) table, whose states it shares.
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

    fn conflicts_in(&self, state: StateId) -> &'a [Conflict] {
        let all = self.table.conflicts();
        &all[all.partition_point(|c| c.state < state)..all.partition_point(|c| c.state <= state)]
    }

    /// The actions that compete in a cell, with the table's choice first.
    fn rivals(&self, conflict: &Conflict) -> impl Iterator<Item = Action> {
        let shift = self.table.action(conflict.state, conflict.terminal).filter(|_| conflict.shift);
        shift.into_iter().chain(conflict.reductions.iter().copied().map(Action::Reduce))
    }
}

/// `5 rules, 10 states, 0 conflicts (lalr)`. The added start rules are not counted.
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
    format!("{rules}, {states}, {conflicts} ({})", algorithm.name())
}
