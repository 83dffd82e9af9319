//! LR(0)-items as consecutive integers.

use super::Grammar;
use crate::collections::Rows;
use crate::{ItemId, NonterminalId, ProductionId, Symbol};

/// All LR(0)-items of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Items {
    /// For each production, its item with the dot at the left.
    initial: Vec<ItemId>,
    production: Vec<ProductionId>,
    after_dot: Vec<Option<Symbol>>,
    /// For each nonterminal `B`, the items `B -> • γ`.
    closure_items: Rows<ItemId>,
}

impl Items {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut items = Self::default();
        for production in grammar.productions() {
            items.initial.push(ItemId::new(items.after_dot.len()));
            for &symbol in &grammar.production(production).rhs {
                items.after_dot.push(Some(symbol));
            }
            items.after_dot.push(None);
            items.production.resize(items.after_dot.len(), production);
        }
        items.closure_items = grammar.by_lhs.map(|&production| items.initial(production));
        items
    }

    /// The number of items.
    pub fn count(&self) -> usize {
        self.production.len()
    }

    /// `A -> • β`.
    #[inline(always)]
    pub fn initial(&self, production: ProductionId) -> ItemId {
        self.initial.as_slice()[production.index()]
    }

    /// The item's production.
    #[inline(always)]
    pub fn production(&self, item: ItemId) -> ProductionId {
        self.production.as_slice()[item.index()]
    }

    /// The number of symbols before the dot.
    #[inline(always)]
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.initial(self.production(item)).index()
    }

    /// The symbol after the dot; `None` in a reducing or accepting item.
    #[inline(always)]
    pub fn after_dot(&self, item: ItemId) -> Option<Symbol> {
        self.after_dot.as_slice()[item.index()]
    }

    /// [`Self::after_dot`] for every item, for hot loops.
    #[inline(always)]
    pub fn all_after_dot(&self) -> &[Option<Symbol>] {
        &self.after_dot
    }

    /// The items `B -> • γ`, in the order of the productions.
    #[inline(always)]
    pub fn closure_items(&self, nonterminal: NonterminalId) -> &[ItemId] {
        self.closure_items.row(nonterminal.index())
    }
}
