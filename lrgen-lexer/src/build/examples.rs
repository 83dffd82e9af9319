//! Finds for each entry a text on which it wins.

use super::alphabet::{Alphabet, END};
use super::dfa::{DEAD, Dfa, StateId};
use crate::EntryId;

/// For each entry, a shortest text that it wins, or `None` if it wins none.
pub struct Examples(Vec<Option<Vec<u8>>>);

impl Examples {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, entry_count: usize) -> Self {
        let mut winning: Vec<Option<StateId>> = vec![None; entry_count];
        for state in 0..dfa.state_count() {
            if let Some(winner) = dfa.row(state)[END].winner {
                winning[winner.index()].get_or_insert(state);
            }
        }
        // An entry that needs a next character wins only if no longer match has to follow.
        if winning.contains(&None) {
            let can_fail = can_fail(dfa);
            for state in (0..dfa.state_count()).filter(|&state| dfa.looks_ahead[state]) {
                let last_cells = dfa.row(state).iter().filter(|cell| can_fail[cell.next]);
                for winner in last_cells.filter_map(|cell| cell.winner) {
                    winning[winner.index()].get_or_insert(state);
                }
            }
        }
        Self(winning.iter().map(|&state| Some(alphabet.spell(&dfa.path_to(state?)))).collect())
    }

    pub fn of(&self, entry: EntryId) -> Option<&[u8]> {
        self.0[entry.index()].as_deref()
    }
}

/// For each state, whether some text leads on from it without any match.
fn can_fail(dfa: &Dfa) -> Vec<bool> {
    let fails_at_once =
        |state| dfa.row(state).iter().any(|cell| cell.next == DEAD && cell.winner.is_none());
    let mut can_fail: Vec<bool> = (0..dfa.state_count()).map(fails_at_once).collect();
    dfa.spread_backwards(&mut can_fail);
    can_fail
}
