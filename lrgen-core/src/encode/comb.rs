//! Lays sparse rows over each other, so that the entries of one fall into the gaps of others.

use crate::collections::SortByRank;
use crate::collections::{HashChains, Rows, Word, insert, mix};

/// A column and its value.
pub(super) type Entry = (u32, u32);

/// Sparse rows, each stored once.
#[derive(Default)]
pub(super) struct Comb {
    rows: Rows<Entry>,
    index: HashChains,
}

/// The result: `entries[bases[row] + column]` belongs to `row` if `checks` has `column + 1`
/// there.
pub(super) struct Laid {
    pub bases: Vec<u32>,
    pub checks: Vec<u32>,
    pub entries: Vec<u32>,
}

impl Comb {
    /// The number of the row with these entries.
    pub fn add(&mut self, row: &mut [Entry]) -> usize {
        row.sort_by_rank(|entry| entry.0.into());
        let (mut hash, mut i) = (0, 0);
        while i < row.len() {
            hash = mix(hash, (row[i].0 as u64) << 32 | row[i].1 as u64);
            i += 1;
        }
        self.index.find(hash, |known| self.rows.row(known) == row).unwrap_or_else(|| {
            self.rows.push_row(row);
            self.index.push(hash)
        })
    }

    /// Places each row at the first base where it fits, the longest rows first. All their columns
    /// are below `width`.
    pub fn lay(&self, width: usize) -> Laid {
        let mut order: Vec<usize> = (0..self.rows.len()).collect();
        order.sort_by_rank(|&row| u64::MAX - self.rows.row(row).len() as u64);
        let mut laid =
            Laid { bases: vec![0; order.len()], checks: Vec::new(), entries: Vec::new() };
        let (mut occupied, mut taken_bases) = (Vec::new(), Vec::new());
        let (mut length, mut window) = (0, 0);
        for number in order {
            let row = self.rows.row(number);
            // Rows of one length share one sweep of the table, which keeps the search near linear.
            if row.len() != length {
                (length, window) = (row.len(), 0);
            }
            let words = laid.checks.len().max(taken_bases.len() * 64) / 64;
            let words = words.max(window) + width / 64 + 3;
            occupied.resize(occupied.len().max(words), 0);
            let base = first_fit(row, &occupied, &taken_bases, window);
            window = (base / 64).saturating_sub(REVISITED_WINDOWS);

            taken_bases.resize(taken_bases.len().max(base / 64 + 1), 0);
            insert(&mut taken_bases, base);
            laid.bases[number] = base as u32;
            let end =
                row.last().map_or(0, |last| base + last.0 as usize + 1).max(laid.checks.len());
            laid.checks.resize(end, 0);
            laid.entries.resize(end, 0);
            for &(column, value) in row {
                let slot = base + column as usize;
                insert(&mut occupied, slot);
                (laid.checks[slot], laid.entries[slot]) = (column + 1, value);
            }
        }
        laid
    }
}

/// How far behind the last base the next search starts.
const REVISITED_WINDOWS: usize = 32;

/// The first free base from `window * 64` on. Tries 64 bases at a time, one for each bit.
fn first_fit(row: &[Entry], occupied: &[Word], taken_bases: &[Word], mut window: usize) -> usize {
    loop {
        let mut blocked = if window < taken_bases.len() { taken_bases[window] } else { 0 };
        let mut i = 0;
        while i < row.len() && blocked != Word::MAX {
            let (word, bit) = (window + row[i].0 as usize / 64, row[i].0 % 64);
            blocked |=
                (((occupied[word + 1] as u128) << 64 | occupied[word] as u128) >> bit) as Word;
            i += 1;
        }
        if blocked != Word::MAX {
            return window * 64 + blocked.trailing_ones() as usize;
        }
        window += 1;
    }
}
