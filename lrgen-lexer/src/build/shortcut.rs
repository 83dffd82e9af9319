//! Builds the shortcut: a small automaton on bytes that decides the common matches.
//!
//! It has the states of the complete automaton that lie nearest to the starts, less those that
//! spell keywords. Whatever it cannot decide at once, it leaves to the complete automaton. In UTF-8,
//! the first byte of a character makes the step if all characters that start with it agree, and
//! every state loops on the bytes that continue a character.

use std::collections::BTreeMap;

use lrgen_runtime::__private::scanner_format::{
    Rule, SHORTCUT_ENDS, SHORTCUT_FAILS, SHORTCUT_STAYS, WORD_KEYS,
};

use super::alphabet::{Alphabet, Class, END};
use super::dfa::{Cell, DEAD, Dfa, StateId};
use super::keywords::KeywordSearch;
use crate::EntryId;

const CONTINUATION_BYTES: std::ops::Range<usize> = 0x80..0xc0;

/// The tables of the shortcut, as `ScannerTables` describes them.
#[derive(Default)]
pub struct Shortcut {
    pub rows: Vec<[u8; 256]>,
    pub rules: Vec<Rule>,
    pub starts: Vec<[u8; 2]>,
    pub keyword_lengths: Vec<u16>,
}

/// The part that a state of the complete automaton plays in the shortcut.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// Nothing has been read.
    Start,
    /// It stands for itself.
    Plain,
    /// It stands for a word state and the keywords beside it.
    Word,
    /// It ends a match whatever follows, and needs no row.
    Last,
}

struct Builder<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    rules: &'a [Rule],
    /// For each byte, the classes of the characters that start with it.
    byte_classes: Vec<Vec<Class>>,
    keywords: KeywordSearch<'a>,
    keyword_lengths: Vec<u16>,
    /// What each state of the shortcut stands for.
    states: Vec<(StateId, Role)>,
    numbers: BTreeMap<(StateId, Role), u8>,
}

impl Shortcut {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, rules: &[Rule]) -> Self {
        let mut builder = Builder {
            dfa,
            alphabet,
            rules,
            byte_classes: (0..=u8::MAX).map(|byte| classes_starting_with(byte, alphabet)).collect(),
            keywords: KeywordSearch::new(dfa, alphabet),
            keyword_lengths: Vec::new(),
            states: Vec::new(),
            numbers: BTreeMap::new(),
        };
        let firsts: Vec<u8> =
            dfa.starts.iter().map(|&start| builder.number(start, Role::Start)).collect();
        let blank = |&start: &StateId| match builder.blank(start) {
            Some(blank) => builder.number(blank, Role::Plain),
            None => SHORTCUT_FAILS,
        };
        let blanks: Vec<u8> = dfa.starts.iter().map(blank).collect();
        let mut rows = Vec::new();
        while let Some(&(state, role)) = builder.states.get(rows.len()) {
            rows.push(match role {
                Role::Start => Some(builder.start_row(state)),
                Role::Plain | Role::Word => Some(builder.row(state, role)),
                Role::Last => None,
            });
        }

        // The states without a row move to the end.
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|&old| rows[old].is_none());
        let mut renumbered: Vec<u8> = (0..=u8::MAX).collect();
        for (new, &old) in (0..).zip(&order) {
            renumbered[old] = new;
        }
        let renumber = |old: u8| renumbered[usize::from(old)];
        Self {
            rows: rows.into_iter().flatten().map(|row| row.map(renumber)).collect(),
            rules: order.iter().map(|&old| builder.rule(builder.states[old])).collect(),
            starts: firsts
                .into_iter()
                .zip(blanks)
                .map(|pair| <[u8; 2]>::from(pair).map(renumber))
                .collect(),
            keyword_lengths: builder.keyword_lengths,
        }
    }
}

impl Builder<'_> {
    /// The number of a state in the shortcut. It is added if it is new and there is room.
    fn number(&mut self, state: StateId, role: Role) -> u8 {
        let next_number = self.states.len() as u8;
        if next_number == SHORTCUT_ENDS {
            return self.numbers.get(&(state, role)).copied().unwrap_or(SHORTCUT_FAILS);
        }
        *self.numbers.entry((state, role)).or_insert_with(|| {
            self.states.push((state, role));
            next_number
        })
    }

    /// The cell of a state for all characters that start with a byte, if they agree.
    fn cell(&self, state: StateId, byte: usize) -> Option<Cell> {
        let (row, (&first, others)) = (self.dfa.row(state), self.byte_classes[byte].split_first()?);
        others.iter().all(|&class| row[class] == row[first]).then(|| row[first])
    }

    fn start_row(&mut self, start: StateId) -> [u8; 256] {
        let first_row = self.dfa.row(start);
        let all_words: Vec<_> = (self.alphabet.byte_classes.iter().zip(0..=u8::MAX))
            .map(|(&class, byte)| self.keywords.words(byte, first_row[class].next))
            .collect();
        let with_keywords = all_words.iter().flatten().filter(|words| words.has_keyword);
        let word_states: Vec<StateId> = with_keywords.map(|words| words.word_state).collect();

        let (blank, mut row) = (self.blank(start), [SHORTCUT_FAILS; 256]);
        for (byte, target) in row.iter_mut().enumerate() {
            let words = all_words.get(byte).and_then(Option::as_ref);
            if let Some(words) = words.filter(|words| word_states.contains(&words.word_state)) {
                self.keyword_lengths.resize(WORD_KEYS, 0);
                for &(key, length_bit) in &words.exceptions {
                    self.keyword_lengths[key] |= length_bit;
                }
                *target = self.number(words.word_state, Role::Word);
            } else if let Some(cell) = self.cell(start, byte).filter(|cell| cell.next != DEAD) {
                let is_blank = Some(cell.next) == blank;
                *target = if is_blank { SHORTCUT_STAYS } else { self.target(cell.next, byte) };
            }
        }
        if !self.alphabet.reads_bytes {
            row[CONTINUATION_BYTES].fill(SHORTCUT_STAYS);
        }
        row
    }

    /// The cell of the shortcut for a byte that leads to another state.
    fn target(&mut self, next: StateId, byte: usize) -> u8 {
        let is_whole_character = byte < self.alphabet.byte_classes.len();
        let row = self.dfa.row(next);
        let ends_match = |cell: &Cell| cell.next == DEAD && cell.winner == row[END].winner;
        let is_last = is_whole_character && row.iter().all(ends_match);
        self.number(next, if is_last { Role::Last } else { Role::Plain })
    }

    fn row(&mut self, state: StateId, role: Role) -> [u8; 256] {
        let (winner, mut row) = (self.winner(state), [SHORTCUT_FAILS; 256]);
        // Keywords are looked up byte by byte, so a word has only characters of one byte.
        let len = if role == Role::Word { self.alphabet.byte_classes.len() } else { row.len() };
        for (byte, target) in row[..len].iter_mut().enumerate() {
            let Some(cell) = self.cell(state, byte) else { continue };
            if cell.next == state {
                *target = SHORTCUT_STAYS;
            } else if cell.next != DEAD && role == Role::Plain {
                *target = self.target(cell.next, byte);
            } else if cell.next == DEAD && winner.is_some() && cell.winner == winner {
                *target = SHORTCUT_ENDS;
            }
        }
        if !self.alphabet.reads_bytes {
            row[CONTINUATION_BYTES].fill(SHORTCUT_STAYS);
        }
        row
    }

    /// The entry that a state of the shortcut accepts. If assertions make for several, it is one.
    fn winner(&self, state: StateId) -> Option<EntryId> {
        self.dfa.row(state).iter().filter(|cell| cell.next == DEAD).find_map(|cell| cell.winner)
    }

    fn rule(&self, (state, role): (StateId, Role)) -> Rule {
        let rule = self.winner(state).map_or(Rule::default(), |entry| self.rules[entry.index()]);
        Rule { flags: rule.flags | if role == Role::Word { Rule::IS_WORD } else { 0 }, ..rule }
    }

    /// The state that a start leads to on a space, if skipping its characters one at a time comes
    /// to the same as matching them.
    fn blank(&self, start: StateId) -> Option<StateId> {
        let first_row = self.dfa.row(start);
        let state = first_row[self.alphabet.byte_classes[usize::from(b' ')]].next;
        let row = self.dfa.row(state);
        let is_blank = self.rules[row[END].winner?.index()].flags == Rule::SKIPS
            && row.iter().zip(first_row).all(|(cell, first)| {
                cell.winner == row[END].winner
                    && (cell.next == DEAD || cell.next == state && first.next == state)
            });
        is_blank.then_some(state)
    }
}

/// The classes of the characters whose first byte is `byte`.
fn classes_starting_with(byte: u8, alphabet: &Alphabet) -> Vec<Class> {
    if let Some(&class) = alphabet.byte_classes.get(usize::from(byte)) {
        return vec![class];
    }
    let (later_bits, least) = match byte {
        0xc2..=0xdf => (6, 0x80),
        0xe0..=0xef => (12, 0x800),
        0xf0..=0xf4 => (18, 0x1_0000),
        _ => return Vec::new(),
    };
    let prefix = u32::from(byte & 0x7f >> byte.leading_ones());
    let (first, last) = ((prefix << later_bits).max(least), ((prefix + 1) << later_bits) - 1);
    let mut classes =
        alphabet.range_classes[alphabet.range_of(first)..=alphabet.range_of(last)].to_vec();
    classes.sort_unstable();
    classes.dedup();
    classes
}
