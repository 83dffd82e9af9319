//! The paper's `Tmp`: for each symbol `Y`, the kernel of a state's `Y`-target.

use crate::collections::SortByRank;
use crate::{Grammar, ItemId, NonterminalId, ProductionId, Symbol};

/// Whose lookahead-set an item has: `i` for kernel item `i`, and the kernel's length plus `j` for
/// the items of closure member `j`.
pub type Source = u32;

/// Splits the items of one state after another by the symbol after the dot, reusing its memory.
pub struct Targets<'g> {
    grammar: &'g Grammar,
    /// For each symbol, terminals first, a count of items, then where the next one goes. 0 between uses.
    cursors: Vec<u32>,
    /// The symbols met, in order.
    order: Vec<u32>,
    /// The state's items that have a symbol after the dot: that symbol, the item, its source.
    movers: Vec<(u32, ItemId, Source)>,
    bounds: Vec<u32>,
    items: Vec<ItemId>,
    sources: Vec<Source>,
    reducing: Vec<(ProductionId, Source)>,
}

/// The targets of one state. Target `k` has the kernel `items[bounds[k]..bounds[k + 1]]`.
#[derive(Clone, Copy)]
pub struct Split<'a> {
    /// One more than there are targets.
    pub bounds: &'a [u32],
    /// The kernel items of the targets, whose dots have been advanced already.
    pub items: &'a [ItemId],
    /// For each of `items`, where it comes from.
    pub sources: &'a [Source],
    /// The state's reducing items, by ascending production.
    pub reducing: &'a [(ProductionId, Source)],
}

impl<'g> Targets<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let symbols = grammar.terminals.len() + grammar.nonterminals.len();
        let items = grammar.items().count();
        Self {
            grammar,
            cursors: vec![0; symbols],
            order: vec![0; symbols],
            movers: vec![(0, ItemId(0), 0); items],
            bounds: vec![0; symbols + 1],
            items: vec![ItemId(0); items],
            sources: vec![0; items],
            reducing: Vec::new(),
        }
    }

    /// Splits the state that has this kernel and these closure members.
    pub fn split(&mut self, kernel: &[ItemId], members: &[NonterminalId]) -> Split<'_> {
        let (target_count, mover_count) = self.count(kernel, members);
        let (cursors, order) = (self.cursors.as_mut_slice(), self.order.as_slice());
        let (bounds, movers) = (self.bounds.as_mut_slice(), self.movers.as_slice());
        let (items, sources) = (self.items.as_mut_slice(), self.sources.as_mut_slice());
        let mut i = 0;
        while i < target_count {
            bounds[i + 1] = bounds[i] + cursors[order[i] as usize];
            cursors[order[i] as usize] = bounds[i];
            i += 1;
        }
        i = 0;
        while i < mover_count {
            let (symbol, item, source) = movers[i];
            let slot = cursors[symbol as usize] as usize;
            cursors[symbol as usize] += 1;
            items[slot] = item.advanced();
            sources[slot] = source;
            i += 1;
        }
        i = 0;
        while i < target_count {
            cursors[order[i] as usize] = 0;
            i += 1;
        }
        self.reducing.sort_by_rank(|reducing| reducing.0.0.into());
        Split {
            bounds: &bounds[..target_count + 1],
            items: &items[..mover_count],
            sources: &sources[..mover_count],
            reducing: &self.reducing,
        }
    }

    /// Fills `movers`, `order` and `reducing`, and counts each symbol's items.
    fn count(&mut self, kernel: &[ItemId], members: &[NonterminalId]) -> (usize, usize) {
        let all_items = self.grammar.items();
        let after_dot = all_items.all_after_dot();
        let terminals = self.grammar.terminals.len() as u32;
        let (cursors, order) = (self.cursors.as_mut_slice(), self.order.as_mut_slice());
        let movers = self.movers.as_mut_slice();
        let (mut target_count, mut mover_count) = (0, 0);
        self.reducing.clear();
        for source in 0..kernel.len() + members.len() {
            let items = match source.checked_sub(kernel.len()) {
                None => std::slice::from_ref(&kernel[source]),
                Some(member) => all_items.closure_items(members[member]),
            };
            let (mut i, count) = (0, items.len());
            while i < count {
                let item = items[i];
                i += 1;
                let symbol = match after_dot[item.index()] {
                    Some(Symbol::Terminal(terminal)) => terminal.0,
                    Some(Symbol::Nonterminal(nonterminal)) => terminals + nonterminal.0,
                    None => {
                        let production = all_items.production(item);
                        if !self.grammar.is_start(production) {
                            self.reducing.push((production, source as Source));
                        }
                        continue;
                    }
                };
                if cursors[symbol as usize] == 0 {
                    order[target_count] = symbol;
                    target_count += 1;
                }
                cursors[symbol as usize] += 1;
                movers[mover_count] = (symbol, item, source as Source);
                mover_count += 1;
            }
        }
        (target_count, mover_count)
    }
}
