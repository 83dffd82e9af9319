//! A tree as the parser records it: its tokens in order, and its nodes as ranges of them.

use alloc::vec::Vec;
use core::ops::Range;

use super::element::{KindId, RoleId};
use crate::tables::Terminal;

/// The index of no node, and the offset of a token that has no place in the text.
pub const NONE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct Draft {
    pub leaves: Vec<Leaf>,
    pub nodes: Vec<Node>,
    /// What repair deleted or the lexer refused, in order, with its terminal if it has one.
    pub skipped: Vec<(Option<Terminal>, Range<usize>)>,
}

/// A token, or a placeholder for a symbol without tokens. Every symbol thus has a leaf of its own.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    /// [`NONE`] for a token that repair inserted, and for a placeholder.
    pub start: u32,
    pub end: u32,
    /// The largest of the nodes that start with it.
    pub outermost: u32,
    /// A placeholder has the number of the end marker.
    pub terminal: u16,
    pub marks: Marks,
}

impl Leaf {
    pub const PLACEHOLDER: Self =
        Self { start: NONE, end: NONE, outermost: NONE, terminal: 0, marks: Marks::NONE };

    #[inline(always)]
    pub fn is_placeholder(&self) -> bool {
        self.terminal == 0
    }
}

/// A node, or a run of children that has marks but makes no node, such as a list with a binding.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// The index after its last leaf.
    pub end: u32,
    /// The next smaller node that starts with the same leaf.
    pub inner: u32,
    /// [`KindId::ERROR`] for a run.
    pub kind: KindId,
    pub marks: Marks,
}

/// A role, and whether that of an enclosing run is added to it.
#[derive(Clone, Copy, Debug)]
pub struct Marks(u16);

impl Marks {
    pub const NONE: Self = Self(0);
    const STANDS_APART: u16 = 1 << 15;

    #[inline(always)]
    pub fn new(role: RoleId, inherits: bool) -> Self {
        Self(role.0 | if inherits { 0 } else { Self::STANDS_APART })
    }

    #[inline(always)]
    pub fn role(self) -> RoleId {
        RoleId(self.0 & !Self::STANDS_APART)
    }

    #[inline(always)]
    pub fn inherits(self) -> bool {
        self.0 & Self::STANDS_APART == 0
    }
}
