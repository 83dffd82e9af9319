//! Finds the alternative whose removal ends the most conflicts.
//!
//! One new alternative in a grammar that worked can cause a hundred conflicts in rules far from it.
//! To try each alternative would take a table for each, so the search has two steps:
//!
//! 1. `suspects` derives examples of a sample of the conflicts. An alternative can only end a
//!    conflict if every example of it uses that alternative.
//! 2. The table is built again without each of the likeliest suspects, within a budget.

mod removal;
mod suspects;

use super::examples::Examples;
use super::groups::Group;
use crate::collections::{FastSet, mix};
use crate::grammar::Expectation;
use crate::search::tables::Tables;
use crate::{Conflict, Grammar, ParsingTable, ProductionId};
use removal::Removal;

/// The work that may go into tables, in the unit of [`Tables::cost`].
const WORK: usize = 1_200_000;
/// The tables that may be built however large the grammar is, and however small.
const FEWEST_TABLES: usize = 8;
const MOST_TABLES: usize = 40;
/// The most alternatives that are named as equally guilty.
const NAMED: usize = 3;
/// A culprit must end at least one in this many of the conflicts that are not expected.
const SHARE: usize = 2;

/// An alternative without which the grammar has fewer conflicts.
pub(super) struct Suspect {
    /// The production that stands for it.
    pub production: ProductionId,
    /// Whether the whole alternative was removed, as opposed to some of its expansions.
    pub is_whole: bool,
    /// Whether its removal takes more from the grammar than that of the first suspect.
    pub is_less_likely: bool,
}

/// The alternatives that are to blame for some conflicts.
pub(super) struct Culprit {
    /// The removal of any one of them ends as many conflicts. The likeliest is first.
    pub suspects: Vec<Suspect>,
    /// For each conflict of the table, whether it is gone without the first suspect.
    pub ends: Vec<bool>,
    /// How many conflicts the table has without the first suspect.
    pub remaining: usize,
    /// Whether `%expect` and `%expect_rr` accept all of those.
    pub is_rest_expected: bool,
}

/// Looks for culprits, and keeps the budget from one search to the next.
pub(super) struct CulpritSearch<'g> {
    tables: &'g Tables<'g>,
    tables_left: usize,
}

impl<'g> CulpritSearch<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        Self { tables, tables_left: (WORK / tables.cost()).clamp(FEWEST_TABLES, MOST_TABLES) }
    }

    /// The culprit of the conflicts in `groups`, if one alternative causes a good share of them.
    pub fn find(&mut self, examples: &mut Examples<'_>, groups: &[&Group]) -> Option<Culprit> {
        let Tables { grammar, table, algorithm, .. } = *self.tables;
        let mut open = 0;
        for group in groups {
            open += group.members.len();
        }
        let [shift_reduce, reduce_reduce] = expected(grammar);
        let least = open.saturating_sub(shift_reduce + reduce_reduce).div_ceil(SHARE).max(1);
        if self.tables_left == 0 {
            return None;
        }

        let mut best: Option<(Culprit, usize, Removal)> = None;
        for removal in suspects::suspects(self.tables, examples, groups, least) {
            let is_settled = matches!(&best, Some((culprit, ended, _))
                if culprit.suspects.len() == NAMED && *ended >= removal.weight);
            if self.tables_left == 0 || is_settled {
                break;
            }
            self.tables_left -= 1;
            let reduced = removal.apply(grammar);
            let Ok(after) = ParsingTable::build(&reduced, algorithm) else { continue };
            let mut culprit = self.compare(&removal, &reduced, &after);
            let mut ended = 0;
            for group in groups {
                for &member in &group.members {
                    ended += usize::from(culprit.ends[member]);
                }
            }
            // Whole rules are only worth giving up if that settles the matter.
            let is_fair = culprit.is_rest_expected || removal.orphans == 0;
            if ended < least || culprit.remaining >= table.conflicts().len() || !is_fair {
                continue;
            }
            match &mut best {
                Some((first, most, its))
                    if (*most, first.remaining) == (ended, culprit.remaining) =>
                {
                    if first.suspects.len() < NAMED && first.ends == culprit.ends {
                        culprit.suspects[0].is_less_likely = removal.loss() > its.loss();
                        first.suspects.append(&mut culprit.suspects);
                    }
                }
                Some((first, most, _))
                    if *most > ended || *most == ended && first.remaining < culprit.remaining => {}
                _ => best = Some((culprit, ended, removal)),
            }
        }
        Some(best?.0)
    }

    /// Finds out which conflicts are gone in `after`, the table of the `reduced` grammar. States do
    /// not carry over, so a conflict counts as gone if none of its reductions is still in a
    /// conflict on its terminal.
    fn compare(&self, removal: &Removal, reduced: &Grammar, after: &ParsingTable) -> Culprit {
        let Tables { grammar, table, .. } = *self.tables;
        let ([shift_reduce, reduce_reduce], counts) = (expected(grammar), after.conflict_counts());
        let is_rest_expected =
            counts.shift_reduce <= shift_reduce && counts.reduce_reduce <= reduce_reduce;
        let mut contested = FastSet::default();
        for conflict in after.conflicts() {
            for &id in &conflict.reductions {
                contested.insert(cell(reduced, id, conflict));
            }
        }
        let mut ends = Vec::new();
        for conflict in table.conflicts() {
            let mut remains = false;
            for &id in &conflict.reductions {
                remains |= contested.contains(&cell(grammar, id, conflict));
            }
            ends.push(is_rest_expected || !remains);
        }
        let (production, is_whole) = (removal.productions[0], removal.is_whole);
        let suspects = vec![Suspect { production, is_whole, is_less_likely: false }];
        Culprit { suspects, ends, remaining: after.conflicts().len(), is_rest_expected }
    }
}

/// Identifies a reduction on a conflict's terminal, in any table of the grammar.
fn cell(grammar: &Grammar, reduced: ProductionId, conflict: &Conflict) -> u64 {
    mix(
        mix(0, grammar.production(reduced).draft.unwrap_or_default().0.into()),
        conflict.terminal.0.into(),
    )
}

/// The numbers of shift/reduce and of reduce/reduce conflicts that the grammar accepts.
fn expected(grammar: &Grammar) -> [usize; 2] {
    let count = |expected: Option<Expectation>| expected.map_or(0, |expected| expected.count);
    [count(grammar.settings.shift_reduce), count(grammar.settings.reduce_reduce)]
}
