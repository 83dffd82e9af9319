//! Groups the characters that no pattern tells apart into classes.
//!
//! `\p{XID_Continue}` has some 800 ranges, but adds only a class or two.

use super::expression::{CharacterRange, SetId, Sets};
use super::partition::Partition;
use super::too_large::TooLarge;

/// The index of a class, which is its column in the automaton.
pub type Class = usize;

/// The column for the end of input. No character is of this class.
pub const END: Class = 0;

const SURROGATES: std::ops::Range<u32> = 0xd800..0xe000;

/// The sets that anchors tell apart: line feed, carriage return and the ASCII word characters.
const ANCHOR_SETS: [&[CharacterRange]; 3] =
    [&[(0x0a, 0x0a)], &[(0x0d, 0x0d)], &[(0x30, 0x39), (0x41, 0x5a), (0x5f, 0x5f), (0x61, 0x7a)]];

/// The classes of a lexer.
pub struct Alphabet {
    pub reads_bytes: bool,
    /// The first character of each range of one class, in order, from 0. One starts at 0x80.
    pub range_starts: Vec<u32>,
    /// The class of each range.
    pub range_classes: Vec<Class>,
    /// The class of each byte; in UTF-8, of each ASCII character.
    pub byte_classes: Vec<Class>,
    /// For each class, the character that stands for it in examples.
    pub representatives: Vec<u32>,
    /// The classes of each set, in order.
    set_classes: Vec<Vec<Class>>,
}

impl Alphabet {
    pub fn new(sets: &Sets, reads_bytes: bool) -> Result<Self, TooLarge> {
        let all_sets: Vec<_> = sets.ranges.iter().map(Vec::as_slice).chain(ANCHOR_SETS).collect();
        let range_starts = range_starts(&all_sets, reads_bytes);

        let (mut partition, mut members, mut steps) = (Partition::default(), Vec::new(), 0);
        partition.reset(range_starts.len());
        for (index, set) in all_sets.iter().enumerate() {
            members.push(ranges_within(set, &range_starts));
            partition.split(index, &members[index]);
            steps += members[index].len();
            TooLarge::check_steps(steps)?;
        }

        let (mut class_of_block, mut representatives) =
            (vec![END; partition.block_count()], vec![0]);
        let mut range_classes = Vec::new();
        for (&block, &start) in partition.block_of.iter().zip(&range_starts) {
            if class_of_block[block] == END {
                class_of_block[block] = representatives.len();
                representatives.push(start);
            }
            range_classes.push(class_of_block[block]);
        }
        let classes_of = |ranges: &Vec<usize>| {
            let mut classes: Vec<Class> =
                ranges.iter().map(|&range| range_classes[range]).collect();
            classes.sort_unstable();
            classes.dedup();
            classes
        };
        let set_classes = members.iter().map(classes_of).collect();

        let byte_classes = Vec::new();
        let mut alphabet = Self {
            reads_bytes,
            range_starts,
            range_classes,
            byte_classes,
            representatives,
            set_classes,
        };
        let bytes = 0..if reads_bytes { 0x100 } else { 0x80 };
        alphabet.byte_classes = bytes.map(|byte| alphabet.class_of(byte)).collect();
        // The most legible character comes last, and so stays.
        let legible = (b' '..=b'~').rev().chain((b'0'..=b'9').rev()).chain((b'a'..=b'z').rev());
        for byte in legible {
            alphabet.representatives[alphabet.byte_classes[usize::from(byte)]] = byte.into();
        }
        Ok(alphabet)
    }

    /// The number of classes, [`END`] included.
    pub fn width(&self) -> usize {
        self.representatives.len()
    }

    pub fn class_of(&self, character: u32) -> Class {
        self.range_classes[self.range_of(character)]
    }

    /// The index of the range that holds a character.
    pub fn range_of(&self, character: u32) -> usize {
        self.range_starts.partition_point(|&start| start <= character) - 1
    }

    /// The classes that make up a set, in order.
    #[inline(always)]
    pub fn classes(&self, set: SetId) -> &[Class] {
        self.set_classes.as_slice()[set.0].as_slice()
    }

    /// The classes of the characters of a text.
    pub fn classify(&self, text: &str) -> Vec<Class> {
        let class = |character: u32| match self.byte_classes.get(character as usize) {
            Some(&class) => class,
            None => self.class_of(character),
        };
        match self.reads_bytes {
            true => text.bytes().map(u32::from).map(class).collect(),
            false => text.chars().map(u32::from).map(class).collect(),
        }
    }

    /// A text whose characters are of these classes.
    pub fn spell(&self, classes: &[Class]) -> Vec<u8> {
        let characters = classes.iter().map(|&class| self.representatives[class]);
        match self.reads_bytes {
            true => characters.map(|byte| byte as u8).collect(),
            false => characters.filter_map(char::from_u32).collect::<String>().into_bytes(),
        }
    }
}

/// Every character at which a set starts or stops.
fn range_starts(sets: &[&[CharacterRange]], reads_bytes: bool) -> Vec<u32> {
    let mut starts = vec![0, 0x80];
    for &(first, last) in sets.iter().copied().flatten() {
        // No range may consist of surrogates alone, which no text has.
        starts.push(first);
        starts.push(if SURROGATES.contains(&(last + 1)) { SURROGATES.end } else { last + 1 });
    }
    let last_character = if reads_bytes { 0xff } else { u32::from(char::MAX) };
    starts.retain(|&start| start <= last_character);
    starts.sort_unstable();
    starts.dedup();
    starts
}

/// The indices of the ranges that make up a set.
fn ranges_within(set: &[CharacterRange], range_starts: &[u32]) -> Vec<usize> {
    let mut ranges = Vec::new();
    for &(first, last) in set {
        let mut range = range_starts.partition_point(|&start| start < first);
        while range < range_starts.len() && range_starts[range] <= last {
            ranges.push(range);
            range += 1;
        }
    }
    ranges
}
