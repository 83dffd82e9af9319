//! Nullable, FIRST and FOLLOW.

use super::{Grammar, Production, reduce::derivable};
use crate::collections::{
    BitMatrix, Rows, SetId, SetPool, TerminalSet, insert, union_into, words_for,
};
use crate::{ItemId, NonterminalId, Symbol, TerminalId, digraph};

/// By nonterminal: whether it derives the empty string.
pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    let bodies: Vec<_> = grammar.productions.iter().map(|p| (p.lhs, &p.rhs[..])).collect();
    derivable(grammar.nonterminals.len(), &bodies, false)
}

/// `first(A)` for every nonterminal and `first(β)` for every item `A -> α • B β`. The paper's
/// `ε ∈ first(_)` is kept apart, as "nullable".
#[derive(Clone, Debug)]
pub struct First {
    nullable: Vec<bool>,
    first: BitMatrix,
    /// By item; filled only where a nonterminal follows the dot.
    beyond: Vec<(SetId, bool)>,
    sets: SetPool,
}

impl First {
    /// Computes the sets.
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let nullable = nullable(grammar);

        let mut first = BitMatrix::new(count, words_for(grammar.terminals.len()));
        let mut edges = Vec::new();
        for Production { lhs, rhs, .. } in &grammar.productions {
            for symbol in rhs {
                match *symbol {
                    Symbol::Terminal(terminal) => {
                        insert(first.row_mut(lhs.index()), terminal.index());
                        break;
                    }
                    Symbol::Nonterminal(corner) => {
                        edges.push((lhs.0, corner.0));
                        if !nullable[corner.index()] {
                            break;
                        }
                    }
                }
            }
        }
        digraph::solve(&Rows::from_pairs(count, &edges), &mut first);

        let sets = SetPool::new(grammar.terminals.len());
        let mut result = Self { nullable, first, beyond: Vec::new(), sets };
        result.index_suffixes(grammar);
        result
    }

    /// Sweeps all bodies from right to left, carrying `first` of what lies behind.
    fn index_suffixes(&mut self, grammar: &Grammar) {
        let after_dot = grammar.items().all_after_dot();
        self.beyond = vec![(SetId::EMPTY, true); after_dot.len()];
        let empty = vec![0; self.sets.width()];
        let mut behind = empty.clone();
        let mut nullable = true;
        for item in (0..after_dot.len()).rev() {
            let Some(symbol) = after_dot[item] else {
                behind.copy_from_slice(&empty);
                nullable = true;
                continue;
            };
            if let Symbol::Nonterminal(_) = symbol {
                self.beyond[item] = (self.sets.intern(&behind), nullable);
            }
            if !self.is_nullable(symbol) {
                behind.copy_from_slice(&empty);
                nullable = false;
            }
            match symbol {
                Symbol::Terminal(terminal) => insert(&mut behind, terminal.index()),
                Symbol::Nonterminal(other) => _ = union_into(&mut behind, self.of(other).0),
            }
        }
    }

    /// Whether the symbol derives the empty string.
    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.nullable.as_slice()[id.index()])
    }

    /// The terminals that begin the sentences of a nonterminal.
    #[inline(always)]
    pub fn of(&self, nonterminal: NonterminalId) -> TerminalSet<'_> {
        TerminalSet(self.first.row(nonterminal.index()))
    }

    /// For an item `A -> α • B β`: `first(β)`, and whether `β` is nullable.
    #[inline(always)]
    pub fn beyond(&self, item: ItemId) -> (TerminalSet<'_>, bool) {
        let (set, nullable) = self.beyond.as_slice()[item.index()];
        (self.sets.get(set), nullable)
    }
}

/// `follow(A)` for every nonterminal.
#[derive(Clone, Debug)]
pub struct Follow(BitMatrix);

impl Follow {
    /// Computes the sets.
    pub fn new(grammar: &Grammar, first: &First) -> Self {
        let count = grammar.nonterminals.len();
        let mut follow = BitMatrix::new(count, words_for(grammar.terminals.len()));
        for start in &grammar.productions[..grammar.entries.len()] {
            insert(follow.row_mut(start.lhs.index()), TerminalId::END.index());
        }
        let items = grammar.items();
        let mut edges = Vec::new();
        for item in (0..items.count()).map(ItemId::new) {
            if let Some(Symbol::Nonterminal(followed)) = items.after_dot(item) {
                let (terminals, nullable) = first.beyond(item);
                union_into(follow.row_mut(followed.index()), terminals.0);
                if nullable {
                    edges.push((followed.0, grammar.production(items.production(item)).lhs.0));
                }
            }
        }
        digraph::solve(&Rows::from_pairs(count, &edges), &mut follow);
        Self(follow)
    }

    /// The terminals that can follow a nonterminal.
    pub fn of(&self, nonterminal: NonterminalId) -> TerminalSet<'_> {
        TerminalSet(self.0.row(nonterminal.index()))
    }
}
