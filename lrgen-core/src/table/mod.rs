//! The parsing table of the paper's Definition 3.1, with conflicts resolved as Bison does.
//!
//! The matrix is never laid out: a row is the state's transitions and its reductions, whose
//! lookahead-sets have lost the terminals that went to another action.

mod resolve;

use crate::automaton::{Automaton, Reduction};
use crate::collections::SortByRank;
use crate::collections::{Rows, SetId, TerminalSet};
use crate::{
    Algorithm, Diagnostic, Grammar, NonterminalId, PrecedenceId, ProductionId, StateId, Symbol,
    TerminalId,
};
pub use resolve::{Verdict, verdict};

/// The entry for a state and a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Push this state and read on.
    Shift(StateId),
    /// Replace the production's body by its left side.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// A syntax error that `%nonassoc` put in the place of a shift.
    Nonassoc,
}

/// A cell that precedence leaves with several actions. The table holds Yacc's choice: the shift,
/// or else the earliest production.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub state: StateId,
    /// The column.
    pub terminal: TerminalId,
    /// Whether a shift, or accepting, competes.
    pub shift: bool,
    /// The competing reductions, in ascending order.
    pub reductions: Vec<ProductionId>,
}

impl Conflict {
    /// `shift/reduce` or `reduce/reduce`.
    pub fn kind(&self) -> &'static str {
        if self.shift { "shift/reduce" } else { "reduce/reduce" }
    }
}

/// Conflicts as Bison counts them for `%expect`: a cell with a shift and `n` reductions is one
/// shift/reduce conflict and `n - 1` reduce/reduce conflicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// What `%expect` states.
    pub shift_reduce: usize,
    /// What `%expect_rr` states.
    pub reduce_reduce: usize,
}

/// What resolution made of a state's terminals.
#[derive(Clone, Copy, Debug, Default)]
struct Row {
    /// The transitions that precedence has removed.
    removed_shifts: SetId,
    /// The cells that `%nonassoc` has made errors.
    nonassoc: SetId,
    /// Whether the state has the accepting item and precedence has spared it.
    accepts: bool,
    reachable: bool,
}

/// ACTION and GOTO.
#[derive(Clone, Debug)]
pub struct ParsingTable {
    /// Its pool also holds the sets of `rows` and `reductions`.
    automaton: Automaton,
    rows: Vec<Row>,
    /// Disjoint from each other, from the shifts and from `nonassoc`; none is empty.
    reductions: Rows<Reduction>,
    conflicts: Vec<Conflict>,
    counts: ConflictCounts,
    /// By precedence name: whether it settled a conflict.
    used_precedences: Vec<bool>,
}

impl ParsingTable {
    /// Builds the table. Conflicts are no failure: see [`Self::conflicts`].
    ///
    /// # Errors
    /// If the automaton is past a size limit.
    pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, Box<Diagnostic>> {
        Ok(Self::new(grammar, algorithm.automaton(grammar)?))
    }

    /// All states, those that precedence has made unreachable included.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        self.automaton.layout.states()
    }

    /// ACTION; `None` is the paper's "Error".
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        let row = self.rows[state.index()];
        if row.accepts && terminal == TerminalId::END {
            return Some(Action::Accept);
        }
        for reduction in self.reductions(state) {
            if self.set(reduction.lookaheads).contains(terminal) {
                return Some(Action::Reduce(reduction.production));
            }
        }
        if self.set(row.removed_shifts).contains(terminal) {
            return self.set(row.nonassoc).contains(terminal).then_some(Action::Nonassoc);
        }
        self.automaton.layout.target(state, terminal.into()).map(Action::Shift)
    }

    /// GOTO.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.automaton.layout.target(state, nonterminal.into())
    }

    /// The conflicts in reachable states, by state and then by terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }
}

#[doc(hidden)]
impl ParsingTable {
    /// Definition 3.1: the one way from an automaton to a table.
    pub fn new(grammar: &Grammar, automaton: Automaton) -> Self {
        resolve::fill(grammar, automaton)
    }

    /// The automaton, with its lookaheads from before resolution.
    #[inline(always)]
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    pub(crate) fn into_automaton(self) -> Automaton {
        self.automaton
    }

    #[inline(always)]
    pub fn set(&self, set: SetId) -> TerminalSet<'_> {
        self.automaton.sets.get(set)
    }

    /// The reductions that are left in a state, with the terminals that they have won.
    #[inline(always)]
    pub fn reductions(&self, state: StateId) -> &[Reduction] {
        self.reductions.row(state.index())
    }

    /// The terminals whose transitions out of a state are not in the table.
    #[inline(always)]
    pub fn removed_shifts(&self, state: StateId) -> SetId {
        self.rows.as_slice()[state.index()].removed_shifts
    }

    pub fn accepts(&self, state: StateId) -> bool {
        self.rows[state.index()].accepts
    }

    /// Whether shifts and gotos that are still in the table lead to a state.
    pub fn is_reachable(&self, state: StateId) -> bool {
        self.rows[state.index()].reachable
    }

    /// A state's gotos and the shifts that are left, in the paper's order.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let removed = self.set(self.removed_shifts(state));
        self.automaton.layout.transitions(state).filter(move |(symbol, _)| {
            !matches!(*symbol, Symbol::Terminal(terminal) if removed.contains(terminal))
        })
    }

    /// A state's row of ACTION, by ascending terminal.
    pub fn actions(&self, state: StateId) -> Vec<(TerminalId, Action)> {
        let row = self.rows[state.index()];
        let mut actions = Vec::new();
        actions.extend(row.accepts.then_some((TerminalId::END, Action::Accept)));
        actions.extend(self.set(row.nonassoc).iter().map(|terminal| (terminal, Action::Nonassoc)));
        for (symbol, target) in self.transitions(state) {
            if let Symbol::Terminal(terminal) = symbol {
                actions.push((terminal, Action::Shift(target)));
            }
        }
        for reduction in self.reductions(state) {
            let action = Action::Reduce(reduction.production);
            actions.extend(self.set(reduction.lookaheads).iter().map(|t| (t, action)));
        }
        actions.sort_by_rank(|(terminal, _)| terminal.0.into());
        actions
    }

    /// The reduction that parsers make in a state without looking ahead, because the state can do
    /// nothing else. This never makes a parser shift a terminal that the table refuses.
    pub fn eager_reduction(&self, state: StateId) -> Option<ProductionId> {
        let row = self.rows[state.index()];
        let [only] = self.reductions(state) else { return None };
        let shifts = self.transitions(state).any(|(y, _)| matches!(y, Symbol::Terminal(_)));
        (!shifts && !row.accepts && row.nonassoc == SetId::EMPTY).then_some(only.production)
    }

    pub fn conflict_counts(&self) -> ConflictCounts {
        self.counts
    }

    /// Whether a precedence name settled a conflict, for a terminal or for a production.
    pub fn uses_precedence(&self, precedence: PrecedenceId) -> bool {
        self.used_precedences[precedence.index()]
    }
}
