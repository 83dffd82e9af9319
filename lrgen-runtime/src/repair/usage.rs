//! How likely an edit is to restore what the writer meant.
//!
//! By Bayes' rule, that is how usual the mended tokens are, times how likely a writer is to turn
//! them into the tokens found. The first comes from the n-grams of the input itself. The second is
//! high for a token that was left out, and low for any one token that was put in or mistyped, since
//! there are many to choose from.

use alloc::vec::Vec;

use super::reader::{Language, Point, Reader, Step};
use super::tokens::{Seen, TokenId};
use crate::spelling::{is_near_miss, is_similar_sign};
use crate::tables::{Tables, Terminal};
use crate::vocabulary::TerminalTraits;

/// The length of the longest n-grams. Each of their symbols takes 16 bits of a key.
const ORDER: usize = 4;
/// How many tokens are counted, from the start of the input.
const SAMPLE: usize = 50_000;
/// How many occurrences of a context weigh as much as the estimate from a shorter one.
const SMOOTHING: f64 = 7.0;
/// How much likelier a terminal is where the grammar allows it than anywhere.
const NARROWING: f64 = 3.0;
/// How much rarer it is to put a token in than to leave one out.
const ADDING: f64 = 0.2;
/// Each token between an edit and the error makes the edit this much less likely.
const DISTANCE: f64 = 0.85;
/// The weight of a keyword if what was found is one typo from it, and occurs nowhere else.
const NEAR_MISS: f64 = 10_000.0;
/// How much likelier a closing bracket is where one is open than n-grams can tell.
pub(super) const CLOSING: f64 = 40.0;
/// How much rarer it is to leave out an opening bracket unnoticed than any other token.
const OPENING: f64 = 0.3;
/// Each token between a closing bracket and the error makes it this much less likely again.
const CLOSING_DISTANCE: f64 = 0.5;

/// A terminal, or the start of a line.
type Symbol = u16;
const LINE: Symbol = Symbol::MAX;

fn symbol(terminal: Terminal) -> Symbol {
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

    /// The probability of the last symbol of `recent` after those before it. `own` has the n-grams of the
    /// very place that is being judged, which are no evidence for or against it.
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

    fn of_sequence(&self, mut recent: u64, symbols: &[Symbol], own: &[u64]) -> f64 {
        let next = |&symbol: &Symbol| {
            recent = recent << 16 | u64::from(symbol);
            self.probability(recent, own)
        };
        symbols.iter().map(next).product()
    }

    /// How likely these steps from an index of the history are, beside leaving the input alone.
    pub fn weigh<T: Tables>(
        &self,
        reader: &mut Reader<'_, T>,
        index: usize,
        steps: &[Step],
    ) -> f64 {
        let text = reader.language.text;
        let spell = |seen: Seen, symbols: &mut Vec<Symbol>| {
            symbols.extend(seen.indentation(text).map(|_| LINE));
            symbols.push(symbol(seen.terminal));
        };
        let mut before = Vec::new();
        for taken in &reader.history[index.saturating_sub(ORDER)..index] {
            match taken.step {
                Step::Keep => spell(reader.seen(taken.point), &mut before),
                Step::Insert(terminal) => before.push(symbol(terminal)),
                Step::Delete => {}
            }
        }
        let recent = before.iter().fold(0, |recent, &symbol| recent << 16 | u64::from(symbol));

        let (mut old, mut new, mut last_insertion) = (Vec::new(), Vec::new(), None);
        let (mut token, mut writer) = (reader.point_at(index).token, 1.0);
        for (position, &step) in steps.iter().chain(&[Step::Keep; ORDER - 1]).enumerate() {
            let seen = reader.tokens.get(token);
            if let Step::Insert(terminal) = step {
                if reader.language.guide.is_closer(terminal) {
                    let distance = (reader.history.len() - index).min(32);
                    writer *= (0..distance).fold(CLOSING, |weight, _| weight * CLOSING_DISTANCE);
                }
                if reader.language.guide.is_opener(terminal) && index < reader.history.len() {
                    writer *= OPENING;
                }
                last_insertion = Some(new.len());
                new.push(symbol(terminal));
                continue;
            }
            spell(seen, &mut old);
            if step == Step::Keep {
                spell(seen, &mut new);
            } else {
                new.extend(seen.indentation(text).map(|_| LINE));
                let replacement = steps.get(position + 1).copied();
                writer *= self.of_writing(reader.language, seen, replacement, &old, recent);
            }
            if seen.is_end() {
                break;
            }
            token = reader.tokens.next(token);
        }
        let (mut own, mut window) =
            (Vec::from_iter((1..=ORDER).map(|len| Self::last(recent, len))), recent);
        for &symbol in &old {
            window = window << 16 | u64::from(symbol);
            own.extend((1..=ORDER).map(|len| Self::last(window, len)));
        }
        let mut mended = 0.0_f64;
        for symbols in line_variants(new, last_insertion) {
            mended = mended.max(self.of_sequence(recent, &symbols, &own));
        }
        writer * mended / self.of_sequence(recent, &old, &own)
    }

    /// The probability that a writer puts in a token that does not belong, or writes it for the
    /// one that `next` inserts. The token is the last of `old`, which follows `recent`.
    fn of_writing(
        &self,
        language: Language<'_>,
        seen: Seen,
        next: Option<Step>,
        old: &[Symbol],
        recent: u64,
    ) -> f64 {
        let by_chance =
            ADDING * (self.of(None, seen.terminal) + 1.0 / self.priors.len() as f64) / 2.0;
        let previous = old
            .iter()
            .rev()
            .skip(1)
            .copied()
            .find(|&symbol| symbol != LINE)
            .unwrap_or(recent as Symbol);
        let (text, is_literal) = (seen.text(language.text), language.is_literal(seen.terminal));
        let is_keyword = is_literal
            && text.first().is_some_and(u8::is_ascii_alphabetic)
            && !language.guide.is_closer(seen.terminal);
        match next {
            Some(Step::Insert(meant)) if is_typo(language, seen, meant) => {
                if text.len() > 2 && self.is_unique(text) { NEAR_MISS } else { 1.0 }
            }
            Some(Step::Insert(meant))
                if language
                    .vocabulary
                    .names
                    .get(meant.0)
                    .is_some_and(|name| is_similar_sign(text, name)) =>
            {
                0.2
            }
            // A token is easily typed twice, and a separator left at the end of a list.
            Some(Step::Keep) | None if is_literal && previous == symbol(seen.terminal) => 0.2,
            Some(Step::Keep) | None if text == b"," => 0.4,
            Some(Step::Keep) | None if text == b";" => 0.1,
            _ if is_keyword || language.guide.is_opener(seen.terminal) => by_chance / 20.0,
            Some(Step::Insert(_)) => by_chance / 2.0,
            _ => by_chance,
        }
    }

    /// Whether a text is a word that occurs at most once.
    pub fn is_unique(&self, text: &[u8]) -> bool {
        word_key(text).is_some_and(|key| self.slots[self.slot(key)].1 <= 1)
    }

    /// The weight of steps that start this many tokens before the error.
    pub fn at_distance(tokens: usize) -> f64 {
        (0..tokens.min(32)).map(|_| DISTANCE).product()
    }
}

impl Language<'_> {
    fn is_literal(&self, terminal: Terminal) -> bool {
        self.vocabulary.has(terminal, TerminalTraits::LITERAL)
    }
}

/// Whether a token that is no keyword looks like a misspelling of one.
pub(super) fn is_typo(language: Language<'_>, seen: Seen, meant: Terminal) -> bool {
    language.is_literal(meant)
        && !language.is_literal(seen.terminal)
        && is_near_miss(seen.text(language.text), language.vocabulary.names[meant.0])
}

/// The ways to lay out mended symbols in lines. Where the last insertion meets a line break, it may
/// end the line before, start the line after, or have a line of its own.
fn line_variants(mut symbols: Vec<Symbol>, mut insertion: Option<usize>) -> Vec<Vec<Symbol>> {
    if let Some(empty) = symbols.windows(2).position(|pair| pair == [LINE, LINE]) {
        symbols.remove(empty);
        insertion = insertion.map(|index| index - usize::from(index > empty));
    }
    let mut variants = Vec::new();
    if let Some(index) = insertion.filter(|&index| symbols.get(index + 1) == Some(&LINE)) {
        let mut alone = symbols.clone();
        alone.insert(index, LINE);
        let mut starting = alone.clone();
        starting.remove(index + 2);
        variants.extend([alone, starting]);
    }
    variants.push(symbols);
    variants
}

/// The terminal before a point of the history, if there is one.
pub(super) fn previous<T: Tables>(reader: &Reader<'_, T>, index: usize) -> Option<Terminal> {
    let taken = reader.history[..index].last()?;
    let kept = |point: Point| reader.seen(point).terminal;
    Some(if let Step::Insert(terminal) = taken.step { terminal } else { kept(taken.point) })
}
