//! Patterns as the automaton sees them: expressions over sets of characters.
//!
//! In a lexer with `bytes`, a character is a byte.

use lrgen_core::collections::{HashChains, mix};
use regex_syntax::hir::Look;

/// The characters from the first to the last, both included.
pub type CharacterRange = (u32, u32);

/// A set of characters in a [`Sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetId(pub usize);

/// The distinct sets of characters of all patterns.
#[derive(Debug, Default)]
pub struct Sets {
    /// By [`SetId`], its ranges in order.
    pub ranges: Vec<Vec<CharacterRange>>,
    index: HashChains,
}

impl Sets {
    /// The id of the set with these ranges, which are in order.
    pub fn intern(&mut self, ranges: &[CharacterRange]) -> SetId {
        let (mut hash, mut position) = (0, 0);
        while position < ranges.len() {
            hash = mix(hash, (ranges[position].0 as u64) << 32 | ranges[position].1 as u64);
            position += 1;
        }
        SetId(self.index.find(hash, |known| self.ranges[known] == ranges).unwrap_or_else(|| {
            self.ranges.push(ranges.to_vec());
            self.index.push(hash)
        }))
    }
}

/// A regular expression. Its depth is bounded by [`NESTING`](crate::limits::NESTING).
#[derive(Clone, Debug)]
pub enum Expression {
    /// One character of a set.
    Character(SetId),
    Sequence(Vec<Expression>),
    /// Any of these. With none, it matches nothing.
    Choice(Vec<Expression>),
    Repetition {
        body: Box<Expression>,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
    /// A test that reads nothing.
    Assertion(Assertion),
}

/// A test of the characters on both sides of a position.
#[derive(Clone, Copy, Debug)]
pub enum Assertion {
    /// An anchor, or a word boundary in ASCII.
    Anchor(Look),
    /// `(?=x)`.
    Before(SetId),
    /// `(?!x)`.
    NotBefore(SetId),
}

impl Assertion {
    /// Whether it depends on the previous character.
    pub fn looks_behind(self) -> bool {
        match self {
            Self::Anchor(Look::End | Look::EndLF | Look::WordEndHalfAscii) => false,
            Self::Anchor(_) => true,
            Self::Before(_) | Self::NotBefore(_) => false,
        }
    }
}

impl Expression {
    /// The expressions directly within this one.
    pub fn parts(&self) -> &[Expression] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repetition { body, .. } => std::slice::from_ref(body),
            Self::Character(_) | Self::Assertion(_) => &[],
        }
    }

    /// Whether a test holds for this expression or any within it.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.contains(test))
    }

    /// Whether it matches the empty text, if its assertions hold.
    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::Character(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(parts) => parts.iter().any(Self::can_be_empty),
            Self::Repetition { body, min, .. } => *min == 0 || body.can_be_empty(),
            Self::Assertion(_) => true,
        }
    }

    /// Whether it matches any text, if its assertions hold.
    pub fn can_match(&self) -> bool {
        match self {
            Self::Character(_) | Self::Assertion(_) => true,
            Self::Sequence(parts) => parts.iter().all(Self::can_match),
            Self::Choice(parts) => parts.iter().any(Self::can_match),
            Self::Repetition { body, min, .. } => *min == 0 || body.can_match(),
        }
    }
}

/// One of the top-level alternatives of a pattern.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub expression: Expression,
    /// Whether it has a lazy repetition, and so ends at its shortest match.
    pub is_lazy: bool,
}

/// The pattern of an entry.
#[derive(Clone, Debug, Default)]
pub struct EntryPattern {
    pub alternatives: Vec<Alternative>,
    /// If it matches only a few words, whatever their case: those words as they are written.
    pub spellings: Vec<String>,
}
