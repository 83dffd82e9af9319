//! The parsing table of the paper's Definition 3.1, with conflicts resolved as Bison does.
//!
//! The matrix is never laid out: a row is the state's transitions and its reductions, whose
//! lookahead-sets have lost the terminals that went to another action.

mod resolve;

use crate::automaton::{Automaton, Reduction};
use crate::collections::{Rows, SetId, SortByRank, TerminalSet, rank_pair};
use crate::{Grammar, NonterminalId, PrecedenceId, ProductionId, StateId, Symbol, TerminalId};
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
/// or else the earliest production. If all its reductions may fork, it is a *fork* and no fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The state, which is the cell's row.
    pub state: StateId,
    /// The lookahead, which is the cell's column.
    pub terminal: TerminalId,
    /// Whether a shift, or accepting, competes.
    pub shift: bool,
    /// The competing reductions, in ascending order.
    pub reductions: Vec<ProductionId>,
}

impl Conflict {
    /// The name of its kind: `shift/reduce` or `reduce/reduce`.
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
    /// Whether some cell is a fork.
    has_fork: bool,
    reachable: bool,
}

/// An LR parsing table: the textbook's ACTION and GOTO.
#[derive(Clone, Debug)]
pub struct ParsingTable {
    /// Its pool also holds the sets of `rows` and `reductions`.
    automaton: Automaton,
    rows: Vec<Row>,
    /// Disjoint from each other, from the shifts and from `nonassoc`; none is empty.
    reductions: Rows<Reduction>,
    conflicts: Vec<Conflict>,
    forks: Vec<Conflict>,
    /// The counts of the conflicts, and of the forks.
    counts: [ConflictCounts; 2],
    /// Whether the grammar has the declaration `%fork;`, under which `%expect` counts forks.
    forks_everywhere: bool,
    /// For each precedence name, whether it settled a conflict.
    used_precedences: Vec<bool>,
}

impl ParsingTable {
    /// All states, those that precedence has made unreachable included.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        self.automaton.layout.states()
    }

    /// What a parser does in a state with this terminal next. `None` is a syntax error.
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

    /// The state that a parser enters when it has reduced to `nonterminal` above `state`.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.automaton.layout.target(state, nonterminal.into())
    }

    /// The conflicts in reachable states that are not forks, by state and then by terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The cells of reachable states in which a parser follows every action, because all their
    /// reductions have `%fork`. They are ordered by state and then by terminal. [`Self::action`]
    /// gives a fork's shift if it has one, and else its first reduction.
    pub fn forks(&self) -> &[Conflict] {
        &self.forks
    }

    /// The fork in a cell, if it holds one.
    pub fn fork(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        find_cell(&self.forks, state, terminal)
    }
}

#[doc(hidden)]
impl ParsingTable {
    /// Fills the table of an automaton, by Definition 3.1. There is no other way to a table.
    pub fn new(grammar: &Grammar, automaton: Automaton) -> Self {
        resolve::fill(grammar, automaton)
    }

    /// The automaton, with its lookaheads from before resolution.
    #[inline(always)]
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The actions that compete in a cell, if it holds a conflict or a fork.
    pub fn contest(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        find_cell(&self.conflicts, state, terminal).or_else(|| self.fork(state, terminal))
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
        if row.accepts {
            actions.push((TerminalId::END, Action::Accept));
        }
        for terminal in self.set(row.nonassoc).iter() {
            actions.push((terminal, Action::Nonassoc));
        }
        for (symbol, target) in self.transitions(state) {
            if let Symbol::Terminal(terminal) = symbol {
                actions.push((terminal, Action::Shift(target)));
            }
        }
        for reduction in self.reductions(state) {
            for terminal in self.set(reduction.lookaheads).iter() {
                actions.push((terminal, Action::Reduce(reduction.production)));
            }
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
        (!shifts && !row.accepts && !row.has_fork && row.nonassoc == SetId::EMPTY)
            .then_some(only.production)
    }

    /// The productions that no reachable state reduces.
    pub fn never_reduced(&self, grammar: &Grammar) -> Vec<ProductionId> {
        let mut is_reduced = vec![false; grammar.productions.len()];
        for state in self.states() {
            if self.is_reachable(state) {
                for reduction in self.reductions(state) {
                    is_reduced[reduction.production.index()] = true;
                }
            }
        }
        for fork in &self.forks {
            for id in &fork.reductions {
                is_reduced[id.index()] = true;
            }
        }
        let mut unreduced = Vec::new();
        for id in grammar.productions() {
            if !is_reduced[id.index()] && !grammar.is_start(id) {
                unreduced.push(id);
            }
        }
        unreduced
    }

    /// The numbers that `%expect` and `%expect_rr` must state. Forks count only under `%fork;`.
    pub fn conflict_counts(&self) -> ConflictCounts {
        if self.forks_everywhere { self.contest_counts() } else { self.counts[0] }
    }

    /// The numbers of conflicts that there would be if nothing could fork.
    pub fn contest_counts(&self) -> ConflictCounts {
        let [conflicts, forks] = self.counts;
        ConflictCounts {
            shift_reduce: conflicts.shift_reduce + forks.shift_reduce,
            reduce_reduce: conflicts.reduce_reduce + forks.reduce_reduce,
        }
    }

    /// Whether a precedence name settled a conflict, for a terminal or for a production.
    pub fn uses_precedence(&self, precedence: PrecedenceId) -> bool {
        self.used_precedences[precedence.index()]
    }
}

/// Finds a cell by bisection, in a list that is ordered by state and then by terminal.
fn find_cell(cells: &[Conflict], state: StateId, terminal: TerminalId) -> Option<&Conflict> {
    let (wanted, mut low, mut high) = (rank_pair(state.0, terminal.0), 0, cells.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = rank_pair(cells[middle].state.0, cells[middle].terminal.0);
        if found == wanted {
            return Some(&cells[middle]);
        } else if found < wanted {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}
