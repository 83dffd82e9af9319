//! A grammar's tokens as one flat list, with their positions in the text.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::dialect::Notation;

/// A piece of text that is never taken apart: a token, a bracket, or a whole block of Rust.
#[derive(Debug)]
pub struct Atom<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub range: Range<usize>,
    /// Where the doc comments before it start, or else where it starts itself.
    pub start_with_docs: usize,
    /// The number of brackets around it. A bracket is not around itself.
    pub depth: usize,
    /// Whether it is part of the `[…]` of an attribute.
    pub in_attribute: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a literal.
    Word,
    /// One character of punctuation, or a bracket.
    Sign(char),
    /// Braces and all between them, in the full notation.
    Block {
        /// The literals in it that span lines, whose white space is part of their value.
        long_literals: Vec<Range<usize>>,
    },
}

impl Atom<'_> {
    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    pub fn is_one_of(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    pub fn is_block(&self) -> bool {
        matches!(self.kind, Kind::Block { .. })
    }

    /// Whether nothing stands between this atom and `next`.
    pub fn touches(&self, next: &Self) -> bool {
        self.range.end == next.range.start
    }
}

/// The text from the first atom to the last, if there is any.
pub fn extent(atoms: &[Atom]) -> Option<Range<usize>> {
    Some(atoms.first()?.range.start..atoms.last()?.range.end)
}

/// The atoms of one grammar. Comments, doc comments among them, lie in the gaps between atoms.
pub struct Atoms<'t> {
    text: &'t str,
    pub list: Vec<Atom<'t>>,
    pub notation: Notation,
    /// The start of the doc comments that the next atom will get.
    pending_docs: Option<usize>,
}

impl<'t> Atoms<'t> {
    /// `tokens` come from `lrgen_load::tokens::tokenise(text)`, which bounds their nesting.
    pub fn new(text: &'t str, tokens: TokenStream, notation: Notation) -> Self {
        let mut atoms = Self { text, list: Vec::new(), notation, pending_docs: None };
        atoms.add_all(tokens, 0, false);
        atoms
    }

    pub fn is_full(&self) -> bool {
        self.notation == Notation::Full
    }

    fn add_all(&mut self, tokens: TokenStream, depth: usize, in_attribute: bool) {
        for token in tokens {
            let range = token.span().byte_range();
            // A doc comment becomes several tokens, each of which has the whole comment's span.
            if range.len() > 1 && self.text[range.start..].starts_with('/') {
                self.pending_docs.get_or_insert(range.start);
                continue;
            }
            match token {
                TokenTree::Group(group) => self.add_group(&group, depth, in_attribute),
                TokenTree::Punct(sign) => {
                    self.add(Kind::Sign(sign.as_char()), range, depth, in_attribute);
                }
                _ => self.add(Kind::Word, range, depth, in_attribute),
            }
        }
    }

    fn add_group(&mut self, group: &Group, depth: usize, in_attribute: bool) {
        let range = group.span().byte_range();
        if self.is_full() && group.delimiter() == Delimiter::Brace {
            let mut long_literals = Vec::new();
            self.find_long_literals(group.stream(), &mut long_literals);
            return self.add(Kind::Block { long_literals }, range, depth, in_attribute);
        }
        let opens_attribute = group.delimiter() == Delimiter::Bracket
            && self.list.last().is_some_and(|last| last.is('#'));
        let in_attribute = in_attribute || opens_attribute;
        let sign = |at: usize| Kind::Sign(char::from(self.text.as_bytes()[at]));
        let (open, close) = (sign(range.start), sign(range.end - 1));
        self.add(open, range.start..range.start + 1, depth, in_attribute);
        self.add_all(group.stream(), depth + 1, in_attribute);
        self.add(close, range.end - 1..range.end, depth, in_attribute);
    }

    fn add(&mut self, kind: Kind, range: Range<usize>, depth: usize, in_attribute: bool) {
        let start_with_docs = self.pending_docs.take().unwrap_or(range.start);
        let text = &self.text[range.clone()];
        self.list.push(Atom { kind, text, range, start_with_docs, depth, in_attribute });
    }

    fn find_long_literals(&self, tokens: TokenStream, found: &mut Vec<Range<usize>>) {
        for token in tokens {
            let range = token.span().byte_range();
            match token {
                TokenTree::Group(group) => self.find_long_literals(group.stream(), found),
                TokenTree::Literal(_) if self.text[range.clone()].contains('\n') => {
                    found.push(range);
                }
                _ => {}
            }
        }
    }
}
