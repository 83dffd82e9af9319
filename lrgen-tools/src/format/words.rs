//! Decides which neighbouring atoms have a space between them.
//!
//! Rust's tokens tell `==` from `= =`. So signs that touch are parted, and signs that do not are
//! joined, only where the notation reads them one character at a time.

use crate::notation::{Atom, Kind, Notation};

/// Atoms that are written without a space between them. Lines break only between words.
pub type Word<'a> = &'a [Atom<'a>];

/// The columns that a word takes. Of a block with several lines, only the first counts.
pub fn width(word: Word) -> usize {
    word.iter().map(|atom| atom.text.chars().take_while(|&c| c != '\n').count()).sum()
}

/// The columns that words take, each with a space before it.
pub fn spaced_width(words: &[Word]) -> usize {
    words.iter().map(|word| 1 + width(word)).sum()
}

/// Keeps the user's spacing, apart from the space before a block. This suits Rust's types.
pub fn as_written<'a>(atoms: &'a [Atom]) -> Vec<Word<'a>> {
    atoms.chunk_by(|a, b| a.touches(b) && (!b.is_block() || a.is('<'))).collect()
}

/// The words of `pub Pair<K, V>: (K, V)`.
pub fn header<'a>(atoms: &'a [Atom]) -> Vec<Word<'a>> {
    let colon = atoms.iter().position(|atom| atom.depth == 0 && atom.is(':'));
    let (name, ty) = atoms.split_at(colon.map_or(atoms.len(), |colon| colon + 1));
    let name = name.chunk_by(|a, b| a.text == "pub" && b.is('(') || are_joined_in_full(a, b));
    name.chain(as_written(ty)).collect()
}

/// The words of an alternative's symbols and marks.
pub fn symbols<'a>(atoms: &'a [Atom], notation: Notation) -> Vec<Word<'a>> {
    let are_joined = match notation {
        Notation::Plain => are_joined_in_plain,
        Notation::Full => are_joined_in_full,
        Notation::Unknown => |a: &Atom, b: &Atom| a.touches(b),
    };
    let in_attribute = |a: &Atom, b: &Atom| b.in_attribute && (a.in_attribute || a.is('#'));
    atoms
        .chunk_by(|a, b| if in_attribute(a, b) { a.touches(b) } else { are_joined(a, b) })
        .collect()
}

/// The words of `=>? |span| { … }`.
pub fn action<'a>(atoms: &'a [Atom]) -> Vec<Word<'a>> {
    atoms.chunk_by(|a, b| !b.is_block() && (b.is('?') || !a.is_one_of(">?"))).collect()
}

/// In the plain notation every token is a word, but for operators and marks such as `%prec`.
fn are_joined_in_plain(a: &Atom, b: &Atom) -> bool {
    let is_punctuation = |atom: &Atom| atom.kind != Kind::Word && !atom.is_one_of("()[]{}");
    let is_prefix = a.is_one_of("%'") && b.kind == Kind::Word;
    a.touches(b) && (is_prefix || is_punctuation(a) && is_punctuation(b))
}

/// In the full notation a word is a whole symbol, such as `x:@Name<A>*`, up to a comma or a bar.
fn are_joined_in_full(a: &Atom, b: &Atom) -> bool {
    let is_operator = a.is_one_of("=!&|") && b.is_one_of("=&|") && a.touches(b);
    is_operator
        || a.is('.') && b.is('.') && a.touches(b)
        || a.is_one_of("(<:@%'")
        || b.is_one_of(")<>,:?*+")
}
