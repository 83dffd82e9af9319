//! Parse trees. Nodes live in one vector, so that nothing about a tree is recursive.

mod builder;

pub use builder::TreeBuilder;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// The parse tree that a grammar without actions returns.
///
/// It displays as `(S (L id) = (R (L id)))`. Two trees are equal if their nodes have the same
/// names and spans. A tree of any depth can be cloned, compared, printed and dropped.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tree {
    /// The children of each node are adjacent, and the root is last. The order depends only on the
    /// tree's shape, which makes the derived comparison right.
    nodes: Vec<Stored>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Stored {
    name: &'static str,
    span: Range<usize>,
    /// `None` for a terminal.
    children: Option<Range<usize>>,
}

impl Tree {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, stored: &self.nodes[self.nodes.len() - 1] }
    }

    /// The root's name.
    pub fn name(&self) -> &'static str {
        self.root().name()
    }

    /// The root's span.
    pub fn span(&self) -> Range<usize> {
        self.root().span()
    }

    /// The root's children.
    pub fn children(&self) -> Children<'_> {
        self.root().children()
    }
}

/// A node of a [`Tree`]. It displays as its subtree.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree,
    stored: &'t Stored,
}

impl<'t> Node<'t> {
    /// The name of its rule or terminal, without quotes.
    pub fn name(self) -> &'static str {
        self.stored.name
    }

    /// From its first token to its last; without tokens, empty at the end of the token before it.
    pub fn span(self) -> Range<usize> {
        self.stored.span.clone()
    }

    /// Whether it is a token, or `error`.
    pub fn is_terminal(self) -> bool {
        self.stored.children.is_none()
    }

    /// Its children, from left to right. Those of a list, option, group or inline rule stand
    /// directly in the rule that uses it.
    pub fn children(self) -> Children<'t> {
        let range = self.stored.children.clone().unwrap_or(0..0);
        Children { tree: self.tree, rest: self.tree.nodes[range].iter() }
    }

    /// This node and all below it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Node<'t>> {
        let mut pending = alloc::vec![self];
        core::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().rev());
            Some(node)
        })
    }
}

/// The children of a [`Node`].
#[derive(Clone)]
pub struct Children<'t> {
    tree: &'t Tree,
    rest: core::slice::Iter<'t, Stored>,
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Node<'t>> {
        Some(Node { tree: self.tree, stored: self.rest.nth(n)? })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl DoubleEndedIterator for Children<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(Node { tree: self.tree, stored: self.rest.next_back()? })
    }
}

impl ExactSizeIterator for Children<'_> {}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = Vec::new();
        let mut next = Some(*self);
        loop {
            match next {
                Some(node) if node.is_terminal() => f.write_str(node.name())?,
                Some(node) => {
                    write!(f, "({}", node.name())?;
                    open.push(node.children());
                }
                None => {
                    f.write_str(")")?;
                    open.pop();
                }
            }
            let Some(siblings) = open.last_mut() else { return Ok(()) };
            next = siblings.next();
            if next.is_some() {
                f.write_str(" ")?;
            }
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} @ {:?}", self.span())
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Children<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
