//! Lists of triples for each state, of which equal ones are stored once.

use crate::collections::{HashChains, mix};

/// Each list is its length and then its triples. The one at index 0 is empty.
pub(super) struct Lists {
    /// By list added: where it starts in `values`.
    pub starts: Vec<u32>,
    pub values: Vec<u32>,
    distinct: Vec<u32>,
    index: HashChains,
}

impl Lists {
    pub fn new() -> Self {
        Self {
            starts: Vec::new(),
            values: vec![0],
            distinct: Vec::new(),
            index: HashChains::default(),
        }
    }

    pub fn add(&mut self, triples: &[[u32; 3]]) {
        let (list, mut hash, mut i) = (triples.as_flattened(), 0, 0);
        while i < list.len() {
            hash = mix(hash, list[i].into());
            i += 1;
        }
        let is_same = |known: usize| {
            let start = self.distinct[known] as usize;
            self.values[start] as usize == triples.len()
                && self.values[start + 1..].starts_with(list)
        };
        self.starts.push(match self.index.find(hash, is_same) {
            _ if triples.is_empty() => 0,
            Some(known) => self.distinct[known],
            None => {
                let start = self.values.len() as u32;
                self.index.push(hash);
                self.distinct.push(start);
                self.values.push(triples.len() as u32);
                self.values.extend_from_slice(list);
                start
            }
        });
    }
}
