//! Finds the entries that count in each mode and after each terminal.

use std::collections::BTreeMap;

use super::too_large::TooLarge;
use crate::{Condition, Description, EntryId, ModeId, limits};

/// The situations in which a match can start.
pub struct Starts {
    /// The context of each terminal. Terminals that the same conditions name share one, and those
    /// that none names have context 0, which also holds at the start of a text.
    pub contexts: Vec<u32>,
    pub context_count: usize,
    /// The entries that count, at `mode * context_count + context`. With layout, they include the
    /// one for line breaks.
    pub entries: Vec<Vec<EntryId>>,
}

impl Starts {
    pub fn new(description: &Description) -> Result<Self, TooLarge> {
        TooLarge::check(description.entries.len(), limits::ENTRIES, "entries")?;
        let mut naming = vec![Vec::new(); description.terminal_names.len()];
        for (id, entry) in description.numbered_entries() {
            if let Condition::After(terminals) | Condition::NotAfter(terminals) = &entry.condition {
                terminals.iter().for_each(|terminal| naming[terminal.index()].push(id));
            }
        }
        // A context is known by the entries whose conditions name its terminals.
        let mut named_by: Vec<&[EntryId]> = vec![&[]];
        let mut numbers = BTreeMap::from([(named_by[0], 0)]);
        let mut contexts = Vec::new();
        for entries in &naming {
            contexts.push(*numbers.entry(entries).or_insert_with(|| {
                named_by.push(entries);
                named_by.len() as u32 - 1
            }));
        }
        let count = description.modes.len() * named_by.len();
        TooLarge::check(count, limits::STARTS, "combinations of a mode and a previous terminal")?;
        TooLarge::check_steps(count * description.entries.len())?;

        let modes = (0..description.modes.len()).map(ModeId::new);
        let pairs = modes.flat_map(|mode| named_by.iter().map(move |naming| (mode, naming)));
        let entries = pairs.map(|(mode, naming)| counting(description, mode, naming)).collect();
        Ok(Self { contexts, context_count: named_by.len(), entries })
    }
}

/// The entries that count in a mode, after a terminal that the conditions of `naming` name.
fn counting(description: &Description, mode: ModeId, naming: &[EntryId]) -> Vec<EntryId> {
    let counting = description.numbered_entries().filter(|(id, entry)| {
        entry.mode == mode
            && match entry.condition {
                Condition::Always => true,
                Condition::After(_) => naming.binary_search(id).is_ok(),
                Condition::NotAfter(_) => naming.binary_search(id).is_err(),
            }
    });
    let line_break = description.layout.map(|_| EntryId::new(description.entries.len()));
    counting.map(|(id, _)| id).chain(line_break).collect()
}
