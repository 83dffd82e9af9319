//! What is usual in an input: the n-grams of its terminals and line breaks, and its words.

use alloc::vec::Vec;

use super::reader::{Language, Reader};
use super::tokens::TokenId;
use crate::tables::{Tables, Terminal};
use crate::vocabulary::TerminalTraits;

/// The length of the longest n-grams. Each of their symbols takes 16 bits of a key.
pub(super) const ORDER: usize = 4;
/// How many tokens are counted, from the start of the input.
const SAMPLE: usize = 50_000;
/// How many occurrences of a context weigh as much as the estimate from a shorter one.
const SMOOTHING: f64 = 7.0;
/// How much likelier a terminal is where the grammar allows it than anywhere.
const NARROWING: f64 = 3.0;
/// A terminal, or the start of a line.
pub(super) type Symbol = u16;
pub(super) const LINE: Symbol = Symbol::MAX;

pub(super) fn symbol(terminal: Terminal) -> Symbol {
    terminal.0.min(usize::from(LINE) - 2) as Symbol + 1
}

/// The key under which a word that could be a misspelt keyword is counted. Its low bits are 0,
/// which those of no n-gram are.
fn word_key(text: &[u8]) -> Option<u64> {
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
    let is_word = (2..=20).contains(&text.len()) && text[0].is_ascii_alphabetic();
    is_word.then(|| (text.iter().fold(1, mix) | 1) << 16)
}

/// The n-grams and the words of an input.
pub(super) struct Usage {
    /// An open hash table of keys and counts. The key 0 marks a free slot.
    slots: Vec<(u64, u32)>,
    used: usize,
    total: f64,
    /// By terminal, and one for rules: its probability before any input is seen.
    priors: Vec<f64>,
}

impl Usage {
    pub fn new<T: Tables>(reader: &mut Reader<'_, T>) -> Self {
        let Language { vocabulary, guide, text, .. } = reader.language;
        // In a short input, what ends or separates is a better guess than what starts or computes.
        let weight = |(index, &name)| match name {
            "," | ";" => 8.0,
            _ if guide.is_closer(Terminal(index)) => 4.0,
            _ if !vocabulary.has(Terminal(index), TerminalTraits::LITERAL) => 2.0,
            _ => 1.0,
        };
        let mut priors: Vec<f64> = vocabulary.names.iter().enumerate().map(weight).collect();
        priors.push(3.0);
        let sum: f64 = priors.iter().sum();
        priors.iter_mut().for_each(|prior| *prior /= sum);

        let mut usage = Self { slots: alloc::vec![(0, 0); 1024], used: 0, total: 0.0, priors };
        let (mut token, mut recent) = (TokenId(0), 0);
        for _ in 0..SAMPLE {
            let seen = reader.tokens.get(token);
            for symbol in
                seen.indentation(text).map(|_| LINE).into_iter().chain([symbol(seen.terminal)])
            {
                recent = recent << 16 | u64::from(symbol);
                usage.add(recent);
            }
            if let Some(key) =
                word_key(seen.text(text)).filter(|_| !reader.language.is_literal(seen.terminal))
            {
                usage.count(key);
            }
            if seen.is_end() {
                break;
            }
            token = reader.tokens.next(token);
        }
        usage
    }

    /// The last `len` symbols of a key.
    fn last(key: u64, len: usize) -> u64 {
        key & u64::MAX >> (16 * (ORDER - len))
    }

    fn slot(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize & mask;
        while self.slots[slot].0 != key && self.slots[slot].0 != 0 {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// Counts the n-grams that end in the last symbol of `recent`.
    fn add(&mut self, recent: u64) {
        self.total += 1.0;
        for len in (1..=ORDER).take_while(|&len| recent >> (16 * (len - 1)) != 0) {
            self.count(Self::last(recent, len));
        }
    }

    fn count(&mut self, key: u64) {
        let slot = self.slot(key);
        self.used += usize::from(self.slots[slot].0 == 0);
        self.slots[slot] = (key, self.slots[slot].1 + 1);
        if 2 * self.used > self.slots.len() {
            let empty = alloc::vec![(0, 0); 4 * self.slots.len()];
            for entry in core::mem::replace(&mut self.slots, empty) {
                let slot = self.slot(entry.0);
                self.slots[slot] = entry;
            }
        }
    }

    /// The probability of the last symbol of `recent` after those before it. `own` has the n-grams
    /// of the very place that is being judged, which are no evidence for or against it.
    fn probability(&self, recent: u64, own: &[u64]) -> f64 {
        let count =
            |key| f64::from(self.slots[self.slot(key)].1.saturating_sub(own.contains(&key).into()));
        let last = Self::last(recent, 1);
        let prior = match last as Symbol {
            LINE => 0.1,
            symbol => self.priors[usize::from(symbol - 1).min(self.priors.len() - 1)],
        };
        // Until the input is much longer than the vocabulary, the priors know more than it does.
        let weight = 2.0 * self.priors.len() as f64;
        let mut probability = (count(last) + weight * prior) / (self.total + weight);
        if recent != last {
            probability = (probability * NARROWING).min(0.5).max(probability);
        }
        for len in (2..=ORDER).take_while(|&len| recent >> (16 * (len - 1)) != 0) {
            let (whole, context) = (Self::last(recent, len), Self::last(recent >> 16, len - 1));
            probability = (count(whole) + SMOOTHING * probability) / (count(context) + SMOOTHING);
        }
        probability
    }

    /// The probability of a terminal, after another if one is given.
    pub fn of(&self, previous: Option<Terminal>, terminal: Terminal) -> f64 {
        self.probability(
            u64::from(previous.map_or(0, symbol)) << 16 | u64::from(symbol(terminal)),
            &[],
        )
    }

    /// The probability of symbols after those in `recent`.
    pub fn of_sequence(&self, mut recent: u64, symbols: &[Symbol], own: &[u64]) -> f64 {
        let next = |&symbol: &Symbol| {
            recent = recent << 16 | u64::from(symbol);
            self.probability(recent, own)
        };
        symbols.iter().map(next).product()
    }

    /// The n-grams that end in `recent` and in each of the symbols after it.
    pub fn ngrams(mut recent: u64, symbols: &[Symbol]) -> Vec<u64> {
        let mut all = Vec::from_iter((1..=ORDER).map(|len| Self::last(recent, len)));
        for &symbol in symbols {
            recent = recent << 16 | u64::from(symbol);
            all.extend((1..=ORDER).map(|len| Self::last(recent, len)));
        }
        all
    }

    /// Whether a text is a word that occurs at most once.
    pub fn is_unique(&self, text: &[u8]) -> bool {
        word_key(text).is_some_and(|key| self.slots[self.slot(key)].1 <= 1)
    }
}
