//! The table of a more exact construction, which tells the grammar's faults from the algorithm's.

use std::cell::OnceCell;

use crate::collections::{FastMap, rank_pair};
use crate::{Algorithm, Conflict, Grammar, ParsingTable, StateId};

/// The table of a more exact construction. Its states are those of the *coarse* table, which the
/// grammar's own algorithm has built, or copies of them.
pub(crate) struct Refinement {
    pub table: ParsingTable,
    /// For each state, the state of the coarse table that has the same kernel.
    pub cores: Vec<StateId>,
    /// For each cell of the coarse table, the first copy of its state with a conflict or a fork there.
    conflicts: FastMap<u64, usize>,
}

impl Refinement {
    /// Builds the table, unless it is past a size limit. `coarse` must have the states of LR(0).
    pub fn build(grammar: &Grammar, algorithm: Algorithm, coarse: &ParsingTable) -> Option<Self> {
        let table = ParsingTable::build(grammar, algorithm).ok()?;
        let layout = &table.automaton().layout;
        let mut cores = vec![None; table.states().len()];
        for initial in table.states().take(grammar.entries.len()) {
            cores[initial.index()] = Some(initial);
        }
        // States are numbered breadth first, so each has its core before its turn comes.
        for state in table.states() {
            let (cores, targets, mut i) = (cores.as_mut_slice(), layout.targets(state), 0);
            while i < targets.len() {
                if cores[targets[i].index()].is_none() {
                    let (core, symbol) = (cores[state.index()]?, layout.symbol(targets[i])?);
                    cores[targets[i].index()] = coarse.automaton().layout.target(core, symbol);
                }
                i += 1;
            }
        }
        let cores: Vec<StateId> = cores.into_iter().collect::<Option<_>>()?;
        let mut conflicts = FastMap::default();
        // In reverse, so that the first copy is the one that stays.
        for cell in table.forks().iter().chain(table.conflicts()).rev() {
            let core = cores[cell.state.index()];
            conflicts.insert(rank_pair(core.0, cell.terminal.0), cell.state.index());
        }
        Some(Self { table, cores, conflicts })
    }

    /// What is left here of a conflict of the coarse table.
    pub fn counterpart(&self, conflict: &Conflict) -> Option<&Conflict> {
        let state = self.conflicts.get(&rank_pair(conflict.state.0, conflict.terminal.0))?;
        self.table.contest(StateId::new(*state), conflict.terminal)
    }
}

/// A grammar with its table, and the more exact tables once something has asked for them.
pub(crate) struct Tables<'g> {
    pub grammar: &'g Grammar,
    pub algorithm: Algorithm,
    pub table: &'g ParsingTable,
    lalr: OnceCell<Option<Refinement>>,
    ielr: OnceCell<Option<Refinement>>,
}

impl<'g> Tables<'g> {
    pub fn new(grammar: &'g Grammar, algorithm: Algorithm, table: &'g ParsingTable) -> Self {
        Self { grammar, algorithm, table, lalr: OnceCell::new(), ielr: OnceCell::new() }
    }

    /// Whether the table can act otherwise than canonical LR(1)'s.
    pub fn merges(&self) -> bool {
        !matches!(self.algorithm, Algorithm::Lr1 | Algorithm::Ielr)
    }

    /// The LALR(1) table, if it is more exact than the grammar's own.
    pub fn lalr(&self) -> Option<&Refinement> {
        let build = || Refinement::build(self.grammar, Algorithm::Lalr, self.table);
        self.lalr.get_or_init(|| (self.algorithm == Algorithm::Slr).then(build)?).as_ref()
    }

    /// The IELR(1) table, if it is more exact. It stands in for canonical LR(1), which acts alike.
    pub fn ielr(&self) -> Option<&Refinement> {
        let build = || Refinement::build(self.grammar, Algorithm::Ielr, self.table);
        self.ielr.get_or_init(|| self.merges().then(build)?).as_ref()
    }

    /// A measure of the work of building the table with the grammar's algorithm, in the unit of
    /// [`Self::size`].
    pub fn cost(&self) -> usize {
        self.size() * if self.merges() { 1 } else { 3 }
    }

    /// A measure of the work of building the table: its states, transitions and items.
    pub fn size(&self) -> usize {
        let layout = &self.table.automaton().layout;
        let transitions: usize = layout.states().map(|state| layout.targets(state).len()).sum();
        transitions + 16 * layout.states().len() + 4 * self.grammar.items().count()
    }
}
