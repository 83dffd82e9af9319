//! The owner of a tree.

use core::fmt;

use super::node::{SyntaxEvent, SyntaxNode};
use super::storage::Storage;

/// The lossless tree that a grammar with `%syntax` returns: the texts of its leaves, joined, are the
/// input. `K` is the grammar's generated `Kind`.
///
/// It is one flat array and a copy of the text, so a tree of any depth can be walked, cloned,
/// compared, printed and dropped. `{:#?}` prints a line for each node and leaf.
pub struct SyntaxTree<K>(pub(super) Storage<K>);

impl<K> SyntaxTree<K> {
    /// The node that holds all others, and spans the whole text.
    pub fn root(&self) -> SyntaxNode<'_, K> {
        SyntaxNode::new(&self.0, 0)
    }

    /// The input. It is empty if the parser got only tokens, and no `.source`.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The leaf that holds the byte at `offset`, or `None` from the end of the text on.
    pub fn token_at(&self, offset: usize) -> Option<SyntaxNode<'_, K>> {
        // The last element that starts by `offset` has no descendants, and is not empty.
        let after = self.0.elements.partition_point(|element| element.start as usize <= offset);
        (offset < self.0.end).then(|| SyntaxNode::new(&self.0, after - 1))
    }

    /// Enters each node, passes what is in it, and leaves it, in the order of the text.
    pub fn events(&self) -> impl Iterator<Item = SyntaxEvent<'_, K>> {
        self.root().events()
    }
}

impl<K> Clone for SyntaxTree<K> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Trees are equal if they have the same text and the same structure.
impl<K> PartialEq for SyntaxTree<K> {
    fn eq(&self, other: &Self) -> bool {
        let (Self(one), Self(other)) = (self, other);
        (one.end, &one.text, &one.elements) == (other.end, &other.text, &other.elements)
    }
}

impl<K> Eq for SyntaxTree<K> {}

impl<K> fmt::Debug for SyntaxTree<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}
