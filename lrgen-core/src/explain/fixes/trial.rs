//! Rebuilds the table after a change and compares it with the old one, within a budget.

use super::change::{Change, Mark, Name};
use crate::collections::{FastMap, FastSet, mix, rank_pair};
use crate::explain::groups::alternatives;
use crate::search::cycles::cycle;
use crate::search::loops::may_loop;
use crate::search::tables::Tables;
use crate::{Algorithm, Conflict, Grammar, NonterminalId, ParsingTable};

/// The most conflict errors that the macro shows.
pub(crate) const HANDFUL: usize = 5;
/// The work allowed for a handful of groups, in the unit of [`Tables::size`], besides
/// [`REBUILDS`] times the size of the table.
const WORK: usize = 300_000;
const REBUILDS: usize = 3;
/// How many handfuls get an allowance.
const ALLOWANCES: usize = 20;
/// Filling a table anew costs this fraction of building it.
const REFILLS_PER_REBUILD: usize = 4;

/// What comes of a change.
pub(super) enum Outcome {
    Works(Box<Trial>),
    /// There are new conflicts, in which these rules would be reduced.
    Moves(Vec<NonterminalId>),
    Fails,
}

/// A change that removes conflicts and adds none.
pub(super) struct Trial {
    pub change: Change,
    /// The grammar after the change.
    pub edited: Grammar,
    /// Its table, unless the change is one of the algorithm.
    pub table: Option<ParsingTable>,
    /// The [`cell`]s of the conflicts that the change was meant for and that remain. Only a change
    /// that ranks operators may leave any, and never the first.
    pub remaining: Vec<u64>,
}

/// Identifies a conflict within one table.
pub(super) fn cell(conflict: &Conflict) -> u64 {
    rank_pair(conflict.state.0, conflict.terminal.0)
}

/// Runs trials, and keeps their budget.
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

    /// Tries a change that is meant to remove the conflicts `targets`.
    pub fn run(&mut self, change: Change, targets: &[&Conflict]) -> Outcome {
        self.attempt(change, targets).unwrap_or(Outcome::Fails)
    }

    fn attempt(&mut self, change: Change, targets: &[&Conflict]) -> Option<Outcome> {
        let Tables { grammar, algorithm, table, .. } = *self.tables;
        // Only IELR(1) lets precedence shape its automaton.
        let keeps_states = !change.reshapes() && algorithm != Algorithm::Ielr;
        let cost = if keeps_states { self.size / REFILLS_PER_REBUILD } else { self.size };
        // Forking is the last resort, so it is tried even when the others have used up the budget.
        let cost = if change.forks() && self.groups <= HANDFUL * ALLOWANCES {
            0
        } else {
            cost + table.conflicts().len()
        };
        self.work_left = self.work_left.checked_sub(cost)?;
        let edited = change.apply(grammar)?;
        if self.has_unknown_reach(&change, &edited) {
            return None;
        }
        let rebuilt = match change.algorithm {
            Some(_) => None,
            None if keeps_states => Some(ParsingTable::new(&edited, table.automaton().clone())),
            None => Some(ParsingTable::build(&edited, algorithm).ok()?),
        };
        let after = match &rebuilt {
            Some(rebuilt) => rebuilt,
            None if change.algorithm == Some(Algorithm::Ielr) => &self.tables.ielr()?.table,
            None => &self.tables.lalr()?.table,
        };

        let (hosts, remaining) = self.compare(&change, &edited, after, targets);
        let may_remain = change.operand.is_some() && !remaining.contains(&cell(targets[0]));
        if !hosts.is_empty() {
            return Some(Outcome::Moves(hosts));
        } else if !remaining.is_empty() && !may_remain {
            return None;
        }
        let is_harmless = change.algorithm.is_some()
            || self.keeps_settled_cells(&change, after, keeps_states)
                && self.reduces_everything(&edited, after, targets)
                && !may_loop(&edited, after)
                && (after.forks().is_empty() || cycle(&edited).is_empty());
        let trial = Trial { change, edited, table: rebuilt, remaining };
        is_harmless.then(|| Outcome::Works(Box::new(trial)))
    }

    /// A `%prec` may name a terminal without precedence, and the grammar does not record which.
    /// Ranking a terminal might then rank that production too, so the result cannot be checked.
    fn has_unknown_reach(&self, change: &Change, edited: &Grammar) -> bool {
        let mut ranks_terminal = false;
        for line in &change.lines {
            ranks_terminal |= line.names.iter().any(|name| matches!(name, Name::Terminal(_)));
        }
        let Tables { grammar, table, .. } = *self.tables;
        let mut blanks = FastSet::default();
        for production in &edited.productions {
            if production.explicit_precedence && production.precedence.is_none() {
                blanks.insert(u64::from(production.place.0));
            }
        }
        if !ranks_terminal || blanks.is_empty() {
            return false;
        }
        for conflict in table.conflicts() {
            for &id in &conflict.reductions {
                if conflict.shift && blanks.contains(&u64::from(grammar.production(id).place.0)) {
                    return true;
                }
            }
        }
        false
    }

    /// Sorts the conflicts of `after`. Returns the rules that new ones would reduce, and the cells
    /// of the targets that are still there.
    fn compare(
        &self,
        change: &Change,
        edited: &Grammar,
        after: &ParsingTable,
        targets: &[&Conflict],
    ) -> (Vec<NonterminalId>, Vec<u64>) {
        let Tables { grammar, table, .. } = *self.tables;
        let (mut is_target, mut targeted) = (FastSet::default(), FastSet::default());
        for conflict in targets {
            is_target.insert(cell(conflict));
            targeted.insert(signature(grammar, table, conflict, change));
        }
        // For each signature, how many conflicts besides the targets have it.
        let mut others: FastMap<u64, usize> = FastMap::default();
        for conflict in table.conflicts() {
            if !is_target.contains(&cell(conflict)) {
                let signature = signature(grammar, table, conflict, change);
                others.insert(signature, others.get(&signature).unwrap_or(&0) + 1);
            }
        }
        let (mut hosts, mut left) = (Vec::new(), FastSet::default());
        for conflict in after.conflicts() {
            let signature = signature(edited, after, conflict, change);
            match others.get_mut(&signature) {
                // The copies of a state that has been split do not count.
                Some(count @ 1..) => *count -= usize::from(change.reshapes()),
                _ if targeted.contains(&signature) && !change.reshapes() => {
                    _ = left.insert(signature)
                }
                _ => {
                    for &id in &conflict.reductions {
                        hosts.push(edited.production(id).lhs);
                    }
                }
            }
        }
        let mut remaining = Vec::new();
        for conflict in targets {
            if left.contains(&signature(grammar, table, conflict, change)) {
                remaining.push(cell(conflict));
            }
        }
        (hosts, remaining)
    }

    /// Whether cells that had no conflict keep their actions. New levels cannot change them, but
    /// `%shift` overrules a production's precedence.
    fn keeps_settled_cells(
        &self,
        change: &Change,
        after: &ParsingTable,
        keeps_states: bool,
    ) -> bool {
        let Tables { grammar, table: before, .. } = *self.tables;
        if !keeps_states {
            return !change.marks.iter().any(|(id, mark)| {
                matches!(mark, Mark::Shift) && grammar.production(*id).precedence.is_some()
            });
        }
        for state in before.states() {
            // Both tables have one automaton, but number the sets that they add in their own ways.
            let (old, new) =
                (before.set(before.removed_shifts(state)), after.set(after.removed_shifts(state)));
            for terminal in old.iter() {
                let is_settled =
                    before.is_reachable(state) && before.contest(state, terminal).is_none();
                if is_settled && !new.contains(terminal) {
                    return false;
                }
            }
        }
        true
    }

    /// A change that leaves a production unused has cut a piece out of the language.
    fn reduces_everything(
        &self,
        edited: &Grammar,
        after: &ParsingTable,
        targets: &[&Conflict],
    ) -> bool {
        let Tables { grammar, table, .. } = *self.tables;
        let place = |grammar: &Grammar, id| u64::from(grammar.production(id).place.0);
        let (mut targeted, mut excused) = (FastSet::default(), FastSet::default());
        for conflict in targets {
            for &id in &conflict.reductions {
                targeted.insert(place(grammar, id));
            }
        }
        for id in table.never_reduced(grammar) {
            if !targeted.contains(&place(grammar, id)) {
                excused.insert(place(grammar, id));
            }
        }
        for id in after.never_reduced(edited) {
            if !excused.contains(&place(edited, id)) {
                return false;
            }
        }
        true
    }
}

/// Identifies a conflict across a change, by a hash of what the change leaves as it is.
fn signature(grammar: &Grammar, table: &ParsingTable, conflict: &Conflict, change: &Change) -> u64 {
    // Another algorithm may thin out the actions.
    let actions = if change.algorithm.is_none() { alternatives(grammar, conflict) } else { 0 };
    let mut kernel: u64 = 0;
    if !change.reshapes() {
        // A sum, since constructions list the items in different orders.
        for item in table.automaton().layout.kernel(conflict.state) {
            kernel = kernel.wrapping_add(mix(0, item.0.into()));
        }
    }
    mix(mix(actions, conflict.terminal.0.into()), kernel)
}
