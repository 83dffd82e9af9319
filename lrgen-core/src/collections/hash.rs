use std::hash::Hasher;

/// Folds `value` into `hash`.
#[inline(always)]
pub const fn mix(hash: u64, value: u64) -> u64 {
    let product = ((hash ^ value) as u128 + 1) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

/// An unkeyed hasher, several times as fast as the default one when unoptimised.
#[derive(Default)]
pub struct FastHasher(u64);

impl Hasher for FastHasher {
    fn write(&mut self, bytes: &[u8]) {
        let (mut word, mut i) = (0, bytes.len());
        while i > 0 {
            i -= 1;
            word = word << 8 | bytes[i] as u64;
            if i & 7 == 0 {
                self.0 = mix(self.0, word);
                word = 0;
            }
        }
    }

    fn write_u32(&mut self, value: u32) {
        self.0 = mix(self.0, value as u64);
    }

    fn write_u64(&mut self, value: u64) {
        self.0 = mix(self.0, value);
    }

    fn write_usize(&mut self, value: usize) {
        self.0 = mix(self.0, value as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// A hash index over entries 0, 1, 2, … whose keys are stored elsewhere.
#[derive(Clone, Debug)]
pub struct HashChains {
    /// For each bucket, its newest entry plus one; 0 ends a chain.
    heads: Vec<u32>,
    /// For each entry, its hash and the next link.
    entries: Vec<(u64, u32)>,
}

impl Default for HashChains {
    fn default() -> Self {
        Self { heads: vec![0; 8], entries: Vec::new() }
    }
}

impl HashChains {
    /// The entry with this hash for which `matches` holds.
    #[inline(always)]
    pub fn find(&self, hash: u64, mut matches: impl FnMut(usize) -> bool) -> Option<usize> {
        let (heads, entries) = (self.heads.as_slice(), self.entries.as_slice());
        let mut link = heads[hash as usize & (heads.len() - 1)] as usize;
        while link != 0 {
            if entries[link - 1].0 == hash && matches(link - 1) {
                return Some(link - 1);
            }
            link = entries[link - 1].1 as usize;
        }
        None
    }

    /// Adds the next entry and returns its number.
    pub fn push(&mut self, hash: u64) -> usize {
        let entry = self.entries.len();
        self.entries.push((hash, 0));
        let mut unlinked = entry;
        if entry == self.heads.len() {
            self.heads = vec![0; entry * 4];
            unlinked = 0;
        }
        let (heads, entries) = (self.heads.as_mut_slice(), self.entries.as_mut_slice());
        while unlinked <= entry {
            let bucket = entries[unlinked].0 as usize & (heads.len() - 1);
            entries[unlinked].1 = heads[bucket];
            unlinked += 1;
            heads[bucket] = unlinked as u32;
        }
        entry
    }
}
