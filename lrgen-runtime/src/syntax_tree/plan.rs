//! The static tables from which a grammar's trees are built.
//!
//! Records are kept as bytes, since rustc compiles a byte string much faster than an array of structs.

use super::element::{KindId, RoleId};
use crate::tables::{Production, Terminal};

/// All that the macro knows about the trees of one grammar.
#[derive(Debug)]
pub struct SyntaxPlan {
    /// A [`NodePlan`] for each production, as the tables number them.
    pub nodes: &'static [u8],
    /// The [`Marking`]s of all productions.
    pub markings: &'static [u8],
    /// Two roles and the role that has the bindings of both, in ascending order. It lists only the
    /// pairs that can occur.
    pub unions: &'static [[u16; 3]],
    /// By terminal. The recovery terminal has [`KindId::ERROR`].
    pub terminal_kinds: &'static [u16],
    /// By entry of `%lexer`: the kind of a named skip, or else [`KindId::TRIVIA`]. It is empty if no
    /// skip has a name.
    pub skip_kinds: &'static [u16],
    /// By kind.
    pub names: &'static [&'static str],
}

impl SyntaxPlan {
    #[inline(always)]
    pub(super) fn node(&self, production: Production) -> NodePlan {
        NodePlan::from_bytes(&self.nodes.as_chunks().0[production.0])
    }

    #[inline(always)]
    pub(super) fn markings(&self, node: &NodePlan) -> impl Iterator<Item = Marking> {
        let all = &self.markings.as_chunks().0[node.first_marking as usize..];
        all[..node.marking_count as usize].iter().map(|&bytes| Marking::from_bytes(bytes))
    }

    #[inline(always)]
    pub(super) fn terminal_kind(&self, terminal: Terminal) -> KindId {
        self.terminal_kinds.get(terminal.0).map_or(KindId::ERROR, |&kind| KindId(kind))
    }

    /// The role that has the bindings of both.
    #[inline(always)]
    pub(super) fn union(&self, outer: RoleId, inner: RoleId) -> RoleId {
        if outer.0.min(inner.0) == RoleId::NONE.0 {
            return RoleId(outer.0 | inner.0);
        }
        let found = self.unions.binary_search_by_key(&[outer.0, inner.0], |row| [row[0], row[1]]);
        found.map_or(inner, |index| RoleId(self.unions[index][2]))
    }
}

/// An entry point, as far as it decides the root of a tree.
#[derive(Clone, Copy, Debug)]
pub struct SyntaxRoot {
    /// What [`NodePlan::entry`] is for the productions of its rule.
    pub entry: u16,
    /// The kind of the root where the rule makes no node itself.
    pub kind: KindId,
}

/// What a reduction does to the tree.
#[derive(Clone, Copy, Debug)]
pub struct NodePlan {
    /// The kind of its node, or [`KindId::ERROR`] if it makes none.
    pub kind: KindId,
    /// The number of its rule among the entry points, from 1; or 0 for any other rule.
    pub entry: u16,
    /// Where its markings start in `SyntaxPlan::markings`.
    pub first_marking: u32,
    /// The number of its markings.
    pub marking_count: u32,
}

impl NodePlan {
    /// The record in [`SyntaxPlan::nodes`].
    pub fn to_bytes(self) -> [u8; 12] {
        let ([a, b], [c, d]) = (self.kind.0.to_le_bytes(), self.entry.to_le_bytes());
        let ([e, f, g, h], [i, j, k, l]) =
            (self.first_marking.to_le_bytes(), self.marking_count.to_le_bytes());
        [a, b, c, d, e, f, g, h, i, j, k, l]
    }

    #[inline(always)]
    fn from_bytes(bytes: &[u8; 12]) -> Self {
        let (halves, words) = (bytes.as_chunks().0, bytes.as_chunks().0);
        Self {
            kind: KindId(u16::from_le_bytes(halves[0])),
            entry: u16::from_le_bytes(halves[1]),
            first_marking: u32::from_le_bytes(words[1]),
            marking_count: u32::from_le_bytes(words[2]),
        }
    }
}

/// Gives a role to the children that one symbol of a production stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marking {
    /// The index of the symbol in the body.
    pub position: u32,
    /// The bindings of the production that stand for the symbol.
    pub role: RoleId,
    /// Whether the bindings on the production's own left side stand for the symbol too. They do not
    /// for the separators of a list.
    pub inherits: bool,
    /// Whether the symbol always is one node or token that has no role yet.
    pub is_single: bool,
}

impl Marking {
    /// The record in [`SyntaxPlan::markings`].
    pub fn to_bytes(self) -> [u8; 8] {
        let ([a, b, c, d], [e, f]) = (self.position.to_le_bytes(), self.role.0.to_le_bytes());
        [a, b, c, d, e, f, self.inherits.into(), self.is_single.into()]
    }

    #[inline(always)]
    fn from_bytes([a, b, c, d, e, f, inherits, is_single]: [u8; 8]) -> Self {
        Self {
            position: u32::from_le_bytes([a, b, c, d]),
            role: RoleId(u16::from_le_bytes([e, f])),
            inherits: inherits != 0,
            is_single: is_single != 0,
        }
    }
}
