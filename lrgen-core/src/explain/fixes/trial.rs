//! Rebuilds the table after an edit and compares it with the old one, within a budget.

use super::{Edit, Name, Remedy};
use crate::automaton::{Automaton, Reduction};
use crate::check::{HANDFUL, may_loop, never_reduced};
use crate::collections::SortByRank;
use crate::collections::{FastMap, FastSet};
use crate::explain::finer::Tables;
use crate::{
    Algorithm, Conflict, Grammar, ItemId, NonterminalId, ParsingTable, Place, Production, StateId,
    TerminalId,
};

/// The work allowed for a handful of groups, in the unit of [`Tables::size`], besides
/// [`REBUILDS`] times the size of the table.
const WORK: usize = 300_000;
const REBUILDS: usize = 2;
/// How many handfuls get an allowance.
const ALLOWANCES: usize = 20;
/// Filling a table anew costs this fraction of building it.
const REFILLS_PER_REBUILD: usize = 4;

pub(super) enum Outcome {
    Works(Box<Remedy>),
    /// There are new conflicts, in which these rules would be reduced.
    Moves(Vec<NonterminalId>),
    Fails,
}

/// Identifies a conflict across an edit, by what the edit leaves as it is.
#[derive(PartialEq, Eq, Hash)]
struct Signature {
    terminal: TerminalId,
    /// Whether a shift competes, and the alternatives to reduce. Another algorithm may thin them.
    actions: Option<(bool, Vec<Place>)>,
    /// Inlining changes the items.
    kernel: Option<Vec<ItemId>>,
}

pub(super) struct Trials<'g> {
    tables: &'g Tables<'g>,
    size: usize,
    groups: usize,
    work_left: usize,
}

impl<'g> Trials<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        Self { tables, size: tables.size(), groups: 0, work_left: 0 }
    }

    /// Allowances go by the handful, so the groups that the macro shows get the same in `check`.
    pub fn begin_group(&mut self) {
        if self.groups.is_multiple_of(HANDFUL) && self.groups < HANDFUL * ALLOWANCES {
            self.work_left = WORK + REBUILDS * self.size;
        }
        self.groups += 1;
    }

    pub fn run(&mut self, edit: Edit, targets: &[&Conflict]) -> Outcome {
        self.attempt(edit, targets).unwrap_or(Outcome::Fails)
    }

    fn attempt(&mut self, edit: Edit, targets: &[&Conflict]) -> Option<Outcome> {
        let Tables { grammar, algorithm, table, .. } = *self.tables;
        // Only IELR(1) lets precedence shape its automaton.
        let keeps_states = edit.inlined.is_empty() && algorithm != Algorithm::Ielr;
        let cost = if keeps_states { self.size / REFILLS_PER_REBUILD } else { self.size };
        self.work_left = self.work_left.checked_sub(cost + table.conflicts().len())?;
        let edited = edit.apply(grammar)?;
        if self.has_unknown_reach(&edit, &edited) {
            return None;
        }
        let rebuilt;
        let after = match edit.algorithm {
            Some(Algorithm::Ielr) => &self.tables.ielr()?.table,
            Some(_) => &self.tables.lalr()?.table,
            None => {
                let automaton = match keeps_states {
                    true => table.automaton().clone(),
                    false => algorithm.automaton(&edited).ok()?,
                };
                rebuilt = ParsingTable::new(&edited, automaton);
                &rebuilt
            }
        };

        let added = self.added_conflicts(&edited, after, targets, &edit);
        if !added.is_empty() {
            let reduced = added.iter().flat_map(|conflict| &conflict.reductions);
            return Some(Outcome::Moves(reduced.map(|&id| edited.production(id).lhs).collect()));
        }
        let is_harmless = edit.algorithm.is_some()
            || (!keeps_states || self.keeps_settled_cells(after))
                && self.reduces_everything(&edited, after, targets)
                && !may_loop(&edited, after);
        is_harmless.then(|| Outcome::Works(Box::new(Remedy { edit, edited })))
    }

    /// A `%prec` may name a terminal without precedence, and the grammar does not record which.
    /// Ranking a terminal might then rank that production too, so the result cannot be checked.
    fn has_unknown_reach(&self, edit: &Edit, edited: &Grammar) -> bool {
        let is_blank = |p: &&Production| p.explicit_precedence && p.precedence.is_none();
        let blanks: FastSet<Place> =
            edited.productions.iter().filter(is_blank).map(|p| p.place).collect();
        let mut names = edit.lines.iter().flat_map(|line| &line.names);
        if blanks.is_empty() || !names.any(|name| matches!(name, Name::Terminal(_))) {
            return false;
        }
        let Tables { grammar, table, .. } = *self.tables;
        let Automaton { layout, reductions, .. } = table.automaton();
        let meets_shift = |state, reduction: &Reduction| {
            let mut lookaheads = table.set(reduction.lookaheads).iter();
            blanks.contains(&grammar.production(reduction.production).place)
                && lookaheads.any(|terminal| layout.target(state, terminal.into()).is_some())
        };
        table
            .states()
            .any(|state| reductions.row(state.index()).iter().any(|r| meets_shift(state, r)))
    }

    /// The conflicts after the edit that are not among the old ones less the targets.
    fn added_conflicts<'a>(
        &self,
        edited: &Grammar,
        after: &'a ParsingTable,
        targets: &[&Conflict],
        edit: &Edit,
    ) -> Vec<&'a Conflict> {
        let Tables { grammar, table, .. } = *self.tables;
        let targets: FastSet<_> = targets.iter().map(|c| (c.state, c.terminal)).collect();
        let mut old: FastMap<Signature, usize> = FastMap::default();
        for conflict in
            table.conflicts().iter().filter(|c| !targets.contains(&(c.state, c.terminal)))
        {
            *old.get_or_insert_with(signature(grammar, table, conflict, edit), Default::default) +=
                1;
        }
        let is_added = |conflict: &&Conflict| {
            match old.get_mut(&signature(edited, after, conflict, edit)) {
                None | Some(0) => true,
                // The copies of a state that has been split do not count.
                Some(count) => {
                    *count -= usize::from(!edit.inlined.is_empty());
                    false
                }
            }
        };
        after.conflicts().iter().filter(is_added).collect()
    }

    /// Whether cells that had no conflict keep their actions. `after` has the same automaton, and
    /// so the same ids for equal sets.
    fn keeps_settled_cells(&self, after: &ParsingTable) -> bool {
        let before = self.tables.table;
        let contested: FastSet<_> =
            before.conflicts().iter().map(|c| (c.state, c.terminal)).collect();
        let keeps_row = |state: StateId| {
            let is_same = before.removed_shifts(state) == after.removed_shifts(state)
                && before.reductions(state) == after.reductions(state);
            let settled = |table: &ParsingTable| {
                let mut actions = table.actions(state);
                actions.retain(|&(terminal, _)| !contested.contains(&(state, terminal)));
                actions
            };
            is_same || !before.is_reachable(state) || settled(before) == settled(after)
        };
        before.states().all(keeps_row)
    }

    /// An edit that leaves a production unused has cut a piece out of the language.
    fn reduces_everything(
        &self,
        edited: &Grammar,
        after: &ParsingTable,
        targets: &[&Conflict],
    ) -> bool {
        let Tables { grammar, table, .. } = *self.tables;
        let place = |&id: &_| grammar.production(id).place;
        let mut targeted = FastSet::default();
        for conflict in targets {
            targeted.extend(conflict.reductions.iter().map(place));
        }
        let unreduced = never_reduced(grammar, table);
        let excused: FastSet<Place> =
            unreduced.iter().map(place).filter(|place| !targeted.contains(place)).collect();
        never_reduced(edited, after)
            .iter()
            .all(|&id| excused.contains(&edited.production(id).place))
    }
}

fn signature(
    grammar: &Grammar,
    table: &ParsingTable,
    conflict: &Conflict,
    edit: &Edit,
) -> Signature {
    let places = conflict.reductions.iter().map(|&id| grammar.production(id).place);
    let mut kernel = table.automaton().layout.kernel(conflict.state).to_vec();
    kernel.sort_by_rank(|item| item.0.into());
    Signature {
        terminal: conflict.terminal,
        actions: edit.algorithm.is_none().then(|| (conflict.shift, places.collect())),
        kernel: edit.inlined.is_empty().then_some(kernel),
    }
}
