//! Which action wins a cell, as a function of the lookaheads of some state's kernel items.
//!
//! If one action wins under two sets of lookaheads, it also wins under their union, and the union
//! has a conflict exactly if one of the two has. So states that agree on winners can be merged.

use crate::automaton::symbolic::VariableId;
use crate::collections::Word;
use crate::table::Verdict;

/// When a reduction is in the cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Always,
    /// If the cell's terminal is a lookahead of one of these kernel items.
    AnyOf(Vec<VariableId>),
}

/// A reduction that competes for a cell: Denny and Malloy's *contribution*.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Contender {
    /// How precedence settles it against the shift, if there is a shift and precedence does.
    pub verdict: Option<Verdict>,
    pub condition: Condition,
}

/// The competition for a cell of some later state, as seen from one state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Contest {
    pub has_shift: bool,
    /// The reductions that compete, by ascending production.
    pub contenders: Vec<Contender>,
}

impl Contest {
    /// Resolves 64 cells at once as the table builder does; `present(i)` has the cells that
    /// contender `i` is in. Leaves in `winners` the cells that each contender wins, then those
    /// that the shift wins and those that are errors. Returns the cells that have any action.
    fn resolve(&self, present: impl Fn(usize) -> Word, winners: &mut Vec<Word>) -> Word {
        let mut shift = if self.has_shift { Word::MAX } else { 0 };
        let (mut error, mut claimed) = (0, 0);
        winners.clear();
        for (i, contender) in self.contenders.iter().enumerate() {
            let mut cells = present(i);
            match contender.verdict {
                Some(Verdict::Shift) => cells &= !shift,
                Some(Verdict::Reduce) => shift &= !cells,
                Some(Verdict::Neither) => {
                    error |= shift & cells;
                    shift &= !cells;
                }
                None => {}
            }
            winners.push(cells & !claimed);
            claimed |= cells;
        }
        for cells in winners.iter_mut() {
            *cells &= !(shift | error);
        }
        winners.extend([shift, error]);
        claimed | shift | error
    }

    /// Whether the outcome is the same whatever the lookaheads: *split-stable*. By the rule on
    /// unions, it is enough to try one conditional contender at a time.
    pub fn is_stable(&self) -> bool {
        let mut winners = Vec::new();
        // Cell 0 has the unconditional contenders alone, and each other cell one more.
        (0..self.contenders.len()).step_by(63).all(|start| {
            let present = |i: usize| match self.contenders[i].condition {
                Condition::Always => Word::MAX,
                Condition::AnyOf(_) if (start..start + 63).contains(&i) => 2 << (i - start),
                Condition::AnyOf(_) => 0,
            };
            self.resolve(present, &mut winners);
            winners.iter().all(|&cells| cells == 0 || cells == Word::MAX)
        })
    }

    /// Of 64 cells, those in which both sets of lookaheads call for an action, but not the same.
    /// `lookaheads(side, x)` has the cells whose terminals are in `x` on side 0 or 1.
    pub fn disagreements(
        &self,
        lookaheads: impl Fn(usize, VariableId) -> Word,
        winners: &mut [Vec<Word>; 2],
    ) -> Word {
        let mut both_act = Word::MAX;
        for (side, winners) in winners.iter_mut().enumerate() {
            let present = |i: usize| match &self.contenders[i].condition {
                Condition::Always => Word::MAX,
                Condition::AnyOf(items) => {
                    items.iter().fold(0, |all, &x| all | lookaheads(side, x))
                }
            };
            both_act &= self.resolve(present, winners);
        }
        both_act & winners[0].iter().zip(&winners[1]).fold(0, |differ, (a, b)| differ | (a ^ b))
    }
}
