//! The record that a tree has for each node and each leaf.

/// A kind of node or leaf: the discriminant of a generated `Kind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct KindId(pub u16);

impl KindId {
    /// A node of what the parser did not take, or a leaf of text that is no token.
    pub const ERROR: Self = Self(0);
    /// Skipped text that has no name.
    pub const TRIVIA: Self = Self(1);
}

/// The set of bindings that stand for a child in its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RoleId(pub u16);

impl RoleId {
    /// No binding.
    pub const NONE: Self = Self(0);
    /// The number of roles that an [`Element`] has room for.
    pub const LIMIT: usize = 1 << ROLE_BITS;
}

const ROLE_BITS: u32 = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Node,
    Token,
    /// A token that repair inserted.
    Missing,
    Trivia,
}

/// A node or a leaf. A tree holds them in preorder, so the descendants of one follow it directly.
/// The leaves cover the text without gaps, so an element ends where the one at `next` starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element {
    pub kind: KindId,
    /// The class, above the bits of the role.
    tag: u16,
    pub start: u32,
    /// The index after its last descendant.
    pub next: u32,
    /// The index of its parent. The root has its own.
    pub parent: u32,
}

const _: () = assert!(size_of::<Element>() == 16);

impl Element {
    /// An element that has no descendants yet, and stands at `index`.
    #[inline(always)]
    pub fn new(
        kind: KindId,
        class: Class,
        role: RoleId,
        start: u32,
        index: u32,
        parent: u32,
    ) -> Self {
        Self {
            kind,
            tag: (class as u16) << ROLE_BITS | role.0,
            start,
            next: index.wrapping_add(1),
            parent,
        }
    }

    #[inline]
    pub fn is(&self, class: Class) -> bool {
        self.tag >> ROLE_BITS == class as u16
    }

    #[inline]
    pub fn role(&self) -> RoleId {
        RoleId(self.tag & ((1 << ROLE_BITS) - 1))
    }
}
