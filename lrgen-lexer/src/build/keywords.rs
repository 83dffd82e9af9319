//! Finds the states that only tell keywords from names, so that the shortcut can leave them out.
//!
//! A *word state* loops on itself and accepts, as the state within a name does. From the state
//! after a first letter, every run of the classes in that loop either ends in the word state or
//! spells the start of a keyword. So the loop alone finds where the word ends, and only a word that
//! might be a keyword needs a second look. All this is read from the automaton, not the patterns,
//! so it also holds for keywords in any case and for prefixes such as the `r` of `r"…"`.

use lrgen_runtime::__private::scanner_format::{length_bit, word_key};

use super::alphabet::{Alphabet, END};
use super::dfa::{Cell, DEAD, Dfa, StateId};

/// The search gives up at keywords longer than this, which most likely means a loop.
const LONGEST_KEYWORD: usize = 64;
/// The cells that the searches of one lexer may read. Giving up only costs speed.
const MOST_STEPS: usize = 4_000_000;

/// The words that start with one byte.
pub struct Words {
    /// The state of those that are plain names.
    pub word_state: StateId,
    /// The [`word_key`] and [`length_bit`] of each word that is not.
    pub exceptions: Vec<(usize, u16)>,
    /// Whether another entry wins one of the exceptions.
    pub has_keyword: bool,
}

/// Searches an automaton for keywords.
pub struct KeywordSearch<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    /// The bytes of each class that are a whole character.
    class_bytes: Vec<Vec<u8>>,
    steps: usize,
}

impl<'a> KeywordSearch<'a> {
    pub fn new(dfa: &'a Dfa, alphabet: &'a Alphabet) -> Self {
        let mut class_bytes = vec![Vec::new(); dfa.width];
        for (&class, byte) in alphabet.byte_classes.iter().zip(0..=u8::MAX) {
            class_bytes[class].push(byte);
        }
        Self { dfa, alphabet, class_bytes, steps: 0 }
    }

    /// The words that start with the byte `first`, which leads to `state`, if they are words.
    pub fn words(&mut self, first: u8, state: StateId) -> Option<Words> {
        let word_state = self.word_state(state)?;
        let word_row = self.dfa.row(word_state);
        let classes = (0..self.dfa.width).filter(|&class| !self.class_bytes[class].is_empty());
        let (inside, outside): (Vec<_>, Vec<_>) =
            classes.partition(|&class| word_row[class].next == word_state);

        let mut words = Words { word_state, exceptions: Vec::new(), has_keyword: false };
        let first_bytes = [first];
        // The states after `len` bytes, each with the bytes that the last one can be.
        let mut level: Vec<(StateId, &[u8])> = vec![(state, &first_bytes)];
        for len in 1..=LONGEST_KEYWORD {
            level.retain(|&(state, _)| state != word_state);
            if level.is_empty() {
                return Some(words);
            }
            level.sort_unstable_by_key(|&(state, _)| state);
            let mut next_level = Vec::new();
            for arrivals in level.chunk_by(|a, b| a.0 == b.0) {
                let row = self.dfa.row(arrivals[0].0);
                self.steps += row.len();
                if arrivals[0].0 == DEAD || self.steps > MOST_STEPS {
                    return None;
                }
                if differ(row, word_row, &outside) {
                    let lasts = arrivals.iter().flat_map(|arrival| arrival.1);
                    words
                        .exceptions
                        .extend(lasts.map(|&last| (word_key(first, last), length_bit(len))));
                    words.has_keyword |=
                        row[END].winner.is_some_and(|winner| Some(winner) != word_row[END].winner);
                }
                let (inside, mut index) = (inside.as_slice(), 0);
                while index < inside.len() {
                    if row[inside[index]].next != word_state {
                        next_level
                            .push((row[inside[index]].next, &*self.class_bytes[inside[index]]));
                    }
                    index += 1;
                }
            }
            level = next_level;
        }
        None
    }

    /// The state that most bytes lead to from `state`, if it loops on itself and accepts.
    fn word_state(&self, state: StateId) -> Option<StateId> {
        let row = self.dfa.row(state);
        let mut targets: Vec<_> =
            self.alphabet.byte_classes.iter().map(|&class| row[class].next).collect();
        targets.retain(|&target| target != DEAD);
        targets.sort_unstable();
        let target = targets.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?[0];
        let target_row = self.dfa.row(target);
        let loops = target_row.iter().any(|cell| cell.next == target);
        (loops && target_row[END].winner.is_some()).then_some(target)
    }
}

/// Whether two rows differ in any of these classes.
fn differ(first: &[Cell], second: &[Cell], classes: &[usize]) -> bool {
    classes.iter().any(|&class| first[class] != second[class])
}
