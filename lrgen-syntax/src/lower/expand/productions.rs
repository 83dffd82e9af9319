//! What expansion yields beside the drafts of the productions.

use std::rc::Rc;

use lrgen_core::collections::{FastMap, FastSet};
use lrgen_core::{DraftId, NonterminalId, Production};

use crate::lower::terms::TermId;
use crate::program::{ProductionPositions, Value};

/// The options and groups that must be expanded in place, however many productions that makes.
#[derive(Default)]
pub struct InPlace {
    terms: FastSet<TermId>,
    is_all: bool,
}

impl InPlace {
    /// All of them, so that the grammar has no helpers.
    pub fn all() -> Self {
        Self { terms: FastSet::default(), is_all: true }
    }

    /// Adds the terms of these helpers.
    pub fn add(&mut self, helpers: &[NonterminalId], productions: &Productions) {
        self.terms.extend(helpers.iter().map(|helper| productions.terms[helper.index()]));
    }

    pub(super) fn contains(&self, term: TermId) -> bool {
        self.is_all || self.terms.contains(&term)
    }
}

/// How the nonterminals and the productions of a grammar relate to its terms.
pub struct Productions {
    /// By nonterminal.
    pub(in crate::lower) terms: Vec<TermId>,
    /// By term.
    pub(in crate::lower) nonterminals: Vec<Option<NonterminalId>>,
    /// By draft: how the production's value is made.
    pub(in crate::lower) values: Vec<Rc<Value>>,
    /// By draft, if the grammar has `%ahead` or `%behind`.
    pub(in crate::lower) positions: Vec<ProductionPositions>,
    /// By nonterminal.
    pub(in crate::lower) is_helper: Vec<bool>,
    /// The productions that are left without a precedence, each with the helpers that decide it.
    pub(super) unranked: FastMap<DraftId, Vec<NonterminalId>>,
}

impl Productions {
    pub(super) fn new(terms: usize) -> Self {
        Self {
            terms: Vec::new(),
            nonterminals: vec![None; terms],
            values: Vec::new(),
            positions: Vec::new(),
            is_helper: Vec::new(),
            unranked: FastMap::default(),
        }
    }

    /// The nonterminal of a term. A new one gets its productions later.
    pub(super) fn nonterminal(&mut self, term: TermId) -> NonterminalId {
        *self.nonterminals[term.index()].get_or_insert_with(|| {
            self.terms.push(term);
            self.is_helper.push(false);
            NonterminalId::new(self.terms.len() - 1)
        })
    }

    pub fn has_helpers(&self) -> bool {
        self.is_helper.contains(&true)
    }

    /// The helpers that may be to blame if this production is reduced in a conflict.
    pub fn suspects(&self, production: &Production) -> Vec<NonterminalId> {
        let Some(draft) = production.draft else { return Vec::new() };
        let mut suspects = self.unranked.get(&draft).cloned().unwrap_or_default();
        suspects.extend(self.is_helper[production.lhs.index()].then_some(production.lhs));
        suspects
    }
}
