//! A map and a set on [`HashChains`], which keep the order of insertion and cannot remove a key.
//!
//! They are here for the unoptimised macro. With the standard `HashMap` in their place, even on the
//! same hasher, this crate came to 5% more LLVM code, and it ran 5% more instructions to explain a
//! conflict in PHP's grammar. For a grammar without conflicts the two run alike.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

use super::HashChains;
use super::hash::FastHasher;

/// A hash map that keeps its entries in the order of insertion.
#[derive(Clone, Debug)]
pub struct FastMap<K, V> {
    entries: Vec<(K, V)>,
    index: HashChains,
}

impl<K, V> Default for FastMap<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), index: HashChains::default() }
    }
}

impl<K: Hash + Eq, V> FastMap<K, V> {
    /// The key's entry, or else its hash.
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Result<usize, u64>
    where
        K: Borrow<Q>,
    {
        let mut hasher = FastHasher::default();
        key.hash(&mut hasher);
        let (hash, entries) = (hasher.finish(), self.entries.as_slice());
        match self.index.find(hash, |entry| entries[entry].0.borrow() == key) {
            Some(entry) => Ok(entry),
            None => Err(hash),
        }
    }

    /// The key's value.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        if let Ok(entry) = self.find(key) { Some(&self.entries.as_slice()[entry].1) } else { None }
    }

    /// The key's value, to change.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let entry = self.find(key).ok()?;
        Some(&mut self.entries.as_mut_slice()[entry].1)
    }

    /// The key's value, which `make` supplies if there is none.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let entry = match self.find(&key) {
            Ok(entry) => entry,
            Err(hash) => {
                self.entries.push((key, make()));
                self.index.push(hash)
            }
        };
        &mut self.entries.as_mut_slice()[entry].1
    }

    /// Sets the key's value, and tells whether the key is new.
    pub fn insert(&mut self, key: K, value: V) -> bool {
        let found = self.find(&key);
        match found {
            Ok(entry) => self.entries.as_mut_slice()[entry].1 = value,
            Err(hash) => {
                self.entries.push((key, value));
                self.index.push(hash);
            }
        }
        found.is_err()
    }

    /// All keys and values.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.entries
    }
}

impl<K: Hash + Eq, V> std::ops::Index<&K> for FastMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

/// A hash set.
#[derive(Clone, Debug)]
pub struct FastSet<K>(FastMap<K, ()>);

impl<K> Default for FastSet<K> {
    fn default() -> Self {
        Self(FastMap::default())
    }
}

impl<K: Hash + Eq> FastSet<K> {
    /// Whether the key is a member.
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.get(key).is_some()
    }

    /// The member that equals `key`.
    pub fn get(&self, key: &K) -> Option<&K> {
        Some(&self.0.entries[self.0.find(key).ok()?].0)
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.entries.is_empty()
    }

    /// Adds a member, and tells whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ())
    }

    /// The members, in the order of insertion.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &K> {
        self.0.entries.iter().map(|entry| &entry.0)
    }
}

impl<K: Hash + Eq> Extend<K> for FastSet<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Hash + Eq> FromIterator<K> for FastSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}
