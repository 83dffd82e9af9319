//! The parsing table as the driver will see it: with eager states, forks, and a column for each
//! rule that repair may insert.

use crate::grammar::First;
use crate::search::loops::{may_loop, may_loop_at_forks};
use crate::{
    Conflict, Grammar, NonterminalId, ParsingTable, ProductionId, StateId, Symbol, TerminalId,
};

/// What the encoder must know about the code that the tables will drive.
pub struct Plan<'a> {
    /// By production: whether its body is one symbol and reducing it does nothing to any value.
    pub passes_through: &'a [bool],
    /// By production: whether it is reduced only on a lookahead, since its action needs to know
    /// where that is. Productions past the end of the slice do not wait.
    pub waits: &'a [bool],
    /// The number of the stack that holds a symbol's value.
    pub value_stack: &'a dyn Fn(Symbol) -> usize,
    /// The cells in which the parser forks, by state and then by terminal.
    pub forks: &'a [Conflict],
    /// How many runs of productions may get a number of their own, and so code of their own.
    pub max_chains: usize,
    /// Whether the parse makes no values, whatever the grammar says. Repair may then insert any
    /// terminal, and no rule.
    pub ignores_values: bool,
}

/// A rule with `%missing`. Its column shifts it where it has a goto, and elsewhere makes the
/// reductions that lead there: those of a terminal that starts it.
pub(super) struct InsertableRule {
    pub nonterminal: NonterminalId,
    pub first: Option<TerminalId>,
    pub column: usize,
}

pub(super) struct Source<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a ParsingTable,
    pub plan: &'a Plan<'a>,
    /// By state: the production that it reduces without a lookahead.
    pub eager: Vec<Option<ProductionId>>,
    /// By state: where its forks start in the plan.
    first_forks: Vec<usize>,
    pub insertable: Vec<InsertableRule>,
    /// Whether the column of such a rule takes the first reduction of a fork. It has no graph of
    /// stacks to end a loop, so otherwise it has an error there.
    pub inserts_at_forks: bool,
    /// The columns of ACTION.
    pub width: usize,
}

impl<'a> Source<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a ParsingTable, plan: &'a Plan<'a>) -> Self {
        let (mut eager, mut first_forks, mut next) = (Vec::new(), vec![0], 0);
        for state in table.states() {
            let count = plan.forks[next..].iter().take_while(|fork| fork.state == state).count();
            next += count;
            first_forks.push(next);
            let only = if count == 0 { table.eager_reduction(state) } else { None };
            eager.push(only.filter(|id| plan.waits.get(id.index()) != Some(&true)));
        }
        let (mut insertable, mut first) = (Vec::new(), None);
        // An inserted rule could lead into a loop of reductions that no real input reaches.
        let mut can_loop = None;
        let mut is_safe = || !*can_loop.get_or_insert_with(|| may_loop(grammar, table));
        let mut width = grammar.terminals.len() + 1;
        for nonterminal in grammar.nonterminals() {
            if grammar.description(nonterminal).has_missing && !plan.ignores_values && is_safe() {
                let starts = first.get_or_insert_with(|| First::new(grammar)).of(nonterminal);
                let first = starts.iter().find(|&terminal| Some(terminal) != grammar.error);
                insertable.push(InsertableRule { nonterminal, first, column: width });
                width += 1;
            }
        }
        let inserts_at_forks = !insertable.is_empty() && !may_loop_at_forks(grammar, table);
        Self { grammar, table, plan, eager, first_forks, insertable, inserts_at_forks, width }
    }

    /// The forks of a state, and the index in the plan of the first.
    pub fn forks(&self, state: StateId) -> (&[Conflict], usize) {
        let first = self.first_forks[state.index()];
        (&self.plan.forks[first..self.first_forks[state.index() + 1]], first)
    }

    /// The fork in a cell, if it is one.
    pub fn fork(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        self.forks(state).0.iter().find(|fork| fork.terminal == terminal)
    }

    /// Whether a state stays on the stack while it is used, and so needs an identity of its own.
    /// The others are eager, and are popped at once.
    pub fn stays(&self, state: StateId) -> bool {
        self.eager[state.index()].is_none_or(|eager| self.grammar.production(eager).rhs.is_empty())
    }
}
