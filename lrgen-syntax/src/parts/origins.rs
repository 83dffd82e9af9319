//! Which part each token of a whole grammar comes from.

use crate::token::PartId;

#[derive(Default)]
pub struct Origins {
    /// By token outside all brackets.
    pub(super) tokens: Vec<PartId>,
    /// The environment's ids of the parts, in the order of their inclusion.
    pub(super) ids: Vec<usize>,
}

impl Origins {
    /// The end of the input counts as the grammar's own.
    pub fn part_of_token(&self, index: usize) -> PartId {
        self.tokens.get(index).copied().unwrap_or(PartId::GRAMMAR)
    }

    /// Each included part, with the environment's id for it.
    pub fn included(&self) -> impl Iterator<Item = (PartId, usize)> {
        (1..).map(PartId::new).zip(self.ids.iter().copied())
    }

    /// A part of another reading of the same grammar, as this one numbers it.
    pub fn same_part(&self, other: &Self, part: PartId) -> Option<PartId> {
        let Some((_, id)) = other.included().find(|known| known.0 == part) else {
            return Some(PartId::GRAMMAR);
        };
        self.included().find(|known| known.1 == id).map(|known| known.0)
    }
}
