//! The table of a more exact construction, which tells the grammar's faults from the algorithm's.

use std::cell::OnceCell;

use crate::collections::FastMap;
use crate::{Algorithm, Conflict, Grammar, ParsingTable, StateId, TerminalId};

/// A table whose states are those of a coarse one, or copies of them.
pub(crate) struct Finer {
    pub table: ParsingTable,
    /// By state: the coarse state with the same kernel.
    pub cores: Vec<StateId>,
    /// By coarse cell: the first conflict in a copy of it.
    conflicts: FastMap<(StateId, TerminalId), usize>,
}

impl Finer {
    /// `coarse` must have the states of the LR(0)-automaton. `None` past a size limit.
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
        let cells = table.conflicts().iter().map(|c| (cores[c.state.index()], c.terminal));
        let mut conflicts = FastMap::default();
        for (index, cell) in cells.enumerate() {
            conflicts.get_or_insert_with(cell, || index);
        }
        Some(Self { table, cores, conflicts })
    }

    /// What is left here of a conflict of the coarse table.
    pub fn counterpart(&self, conflict: &Conflict) -> Option<&Conflict> {
        let index = self.conflicts.get(&(conflict.state, conflict.terminal))?;
        Some(&self.table.conflicts()[*index])
    }
}

/// A grammar with its table, and the finer tables once something has asked for them.
pub(crate) struct Tables<'g> {
    pub grammar: &'g Grammar,
    pub algorithm: Algorithm,
    pub table: &'g ParsingTable,
    lalr: OnceCell<Option<Finer>>,
    ielr: OnceCell<Option<Finer>>,
}

impl<'g> Tables<'g> {
    pub fn new(grammar: &'g Grammar, algorithm: Algorithm, table: &'g ParsingTable) -> Self {
        Self { grammar, algorithm, table, lalr: OnceCell::new(), ielr: OnceCell::new() }
    }

    /// Whether the table can act otherwise than canonical LR(1)'s.
    pub fn merges(&self) -> bool {
        !matches!(self.algorithm, Algorithm::Lr1 | Algorithm::Ielr)
    }

    /// The LALR(1) table, if it is finer.
    pub fn lalr(&self) -> Option<&Finer> {
        let build = || Finer::build(self.grammar, Algorithm::Lalr, self.table);
        self.lalr.get_or_init(|| (self.algorithm == Algorithm::Slr).then(build)?).as_ref()
    }

    /// The IELR(1) table, if it is finer. It stands in for canonical LR(1), which acts alike.
    pub fn ielr(&self) -> Option<&Finer> {
        let build = || Finer::build(self.grammar, Algorithm::Ielr, self.table);
        self.ielr.get_or_init(|| self.merges().then(build)?).as_ref()
    }

    /// A measure of the work of building the table: its states, transitions and items.
    pub fn size(&self) -> usize {
        let layout = &self.table.automaton().layout;
        let transitions: usize = layout.states().map(|state| layout.targets(state).len()).sum();
        transitions + 16 * layout.states().len() + 4 * self.grammar.items().count()
    }
}
