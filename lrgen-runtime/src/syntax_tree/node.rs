//! The nodes and leaves of a tree, and the ways to walk them.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::{FusedIterator, successors};
use core::ops::Range;

use super::element::{Class, Element, KindId};
use super::storage::Storage;

/// A node or a leaf of a [`SyntaxTree`](crate::SyntaxTree).
///
/// Two are equal if they are the same place in the same tree. `Display` gives the text, `{:?}` the
/// kind and the span, and `{:#?}` all that is in it.
pub struct SyntaxNode<'t, K> {
    tree: &'t Storage<K>,
    index: usize,
}

/// A step of a walk through a tree.
pub enum SyntaxEvent<'t, K> {
    /// A node starts.
    Enter(SyntaxNode<'t, K>),
    /// A token or trivia.
    Leaf(SyntaxNode<'t, K>),
    /// A node ends.
    Leave(SyntaxNode<'t, K>),
}

/// The iterator over the children of a [`SyntaxNode`].
pub struct SyntaxChildren<'t, K> {
    tree: &'t Storage<K>,
    indices: Range<usize>,
}

impl<'t, K> SyntaxNode<'t, K> {
    pub(super) fn new(tree: &'t Storage<K>, index: usize) -> Self {
        Self { tree, index }
    }

    fn element(self) -> &'t Element {
        &self.tree.elements[self.index]
    }

    /// Its kind.
    pub fn kind(self) -> K {
        (self.tree.kind)(self.element().kind.0)
    }

    /// The name of its kind, such as `Binary` or `PlusToken`.
    pub fn name(self) -> &'static str {
        self.tree.names[usize::from(self.element().kind.0)]
    }

    /// The bytes that it covers. Only the root can start or end with trivia.
    pub fn span(self) -> Range<usize> {
        let Element { start, next, .. } = *self.element();
        let following = self.tree.elements.get(next as usize);
        start as usize..following.map_or(self.tree.end, |element| element.start as usize)
    }

    /// The text that it covers.
    pub fn text(self) -> &'t str {
        self.tree.text.get(self.span()).unwrap_or_default()
    }

    /// The node that it is a child of, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self::new(self.tree, self.element().parent as usize))
    }

    /// Its nodes, tokens and trivia, in order.
    pub fn children(self) -> SyntaxChildren<'t, K> {
        SyntaxChildren { tree: self.tree, indices: self.index + 1..self.element().next as usize }
    }

    /// Itself and all that is in it, each node before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (self.index..self.element().next as usize).map(move |index| Self::new(self.tree, index))
    }

    /// Enters itself and each node in it, passes the leaves, and leaves each node.
    pub fn events(self) -> impl Iterator<Item = SyntaxEvent<'t, K>> {
        let arrive = |node: Self| match node.is_token() {
            true => SyntaxEvent::Leaf(node),
            false => SyntaxEvent::Enter(node),
        };
        successors(Some(arrive(self)), move |&event| match event {
            SyntaxEvent::Enter(node) => {
                Some(node.children().next().map_or(SyntaxEvent::Leave(node), arrive))
            }
            SyntaxEvent::Leaf(node) | SyntaxEvent::Leave(node) => {
                let (parent, next) = (node.parent().filter(|_| node != self)?, node.element().next);
                Some(match next < parent.element().next {
                    true => arrive(Self::new(self.tree, next as usize)),
                    false => SyntaxEvent::Leave(parent),
                })
            }
        })
    }

    /// Whether it is a leaf: a token, trivia, or text that did not lex.
    pub fn is_token(self) -> bool {
        !self.element().is(Class::Node)
    }

    /// Whether it is skipped text.
    pub fn is_trivia(self) -> bool {
        self.element().is(Class::Trivia)
    }

    /// Whether it is a token that repair inserted. Such a token is empty.
    pub fn is_missing(self) -> bool {
        self.element().is(Class::Missing)
    }

    fn write_line(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.name(), self.span())?;
        match self.is_token() {
            true if self.is_missing() => f.write_str(" missing"),
            true => write!(f, " {:?}", self.text()),
            false => Ok(()),
        }
    }
}

/// The number of a node's kind.
#[inline]
pub fn kind_id<K>(node: SyntaxNode<'_, K>) -> KindId {
    node.element().kind
}

/// The children that a binding stands for, each with its type. `roles` are those that have the binding.
pub fn bound_children<'t, K, T>(
    node: SyntaxNode<'t, K>,
    roles: &'static [u16],
    cast: fn(SyntaxNode<'t, K>) -> Option<T>,
) -> impl Iterator<Item = T> + Clone {
    with_roles(node, roles).filter_map(cast)
}

/// The first of [`bound_children`].
pub fn bound_child<'t, K, T>(
    node: SyntaxNode<'t, K>,
    roles: &'static [u16],
    cast: fn(SyntaxNode<'t, K>) -> Option<T>,
) -> Option<T> {
    with_roles(node, roles).next().and_then(cast)
}

fn with_roles<'t, K>(
    node: SyntaxNode<'t, K>,
    roles: &'static [u16],
) -> impl Iterator<Item = SyntaxNode<'t, K>> + Clone {
    node.children().filter(|child| roles.contains(&child.element().role().0))
}

impl<'t, K> Iterator for SyntaxChildren<'t, K> {
    type Item = SyntaxNode<'t, K>;

    fn next(&mut self) -> Option<Self::Item> {
        let child = SyntaxNode::new(self.tree, self.indices.next()?);
        self.indices.start = child.element().next as usize;
        Some(child)
    }
}

impl<K> FusedIterator for SyntaxChildren<'_, K> {}

impl<K> fmt::Debug for SyntaxNode<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return self.write_line(f);
        }
        let mut depth = 0;
        for event in self.events() {
            let (SyntaxEvent::Enter(node) | SyntaxEvent::Leaf(node)) = event else {
                depth -= 1;
                continue;
            };
            if depth > 0 {
                f.write_str("\n")?;
                (0..depth).try_for_each(|_| f.write_str("  "))?;
            }
            node.write_line(f)?;
            depth += usize::from(!node.is_token());
        }
        Ok(())
    }
}

impl<K> fmt::Display for SyntaxNode<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}

impl<K> fmt::Debug for SyntaxEvent<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => write!(f, "Enter({node:?})"),
            Self::Leaf(node) => write!(f, "Leaf({node:?})"),
            Self::Leave(node) => write!(f, "Leave({node:?})"),
        }
    }
}

impl<K> fmt::Debug for SyntaxChildren<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

// Deriving the following would require the same traits of `K`.

impl<K> Clone for SyntaxNode<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for SyntaxNode<'_, K> {}

impl<K> PartialEq for SyntaxNode<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<K> Eq for SyntaxNode<'_, K> {}

impl<K> Hash for SyntaxNode<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<K> Clone for SyntaxEvent<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for SyntaxEvent<'_, K> {}

impl<K> Clone for SyntaxChildren<'_, K> {
    fn clone(&self) -> Self {
        Self { tree: self.tree, indices: self.indices.clone() }
    }
}
