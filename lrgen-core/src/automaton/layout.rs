//! The states and transitions of an automaton, without lookaheads.

use std::sync::OnceLock;

use crate::collections::Rows;
use crate::collections::SortByRank;
use crate::{Grammar, ItemId, StateId, Symbol};

/// States, as the projections of their kernels, and the transition function `τ`.
#[derive(Clone, Debug)]
pub struct Layout {
    kernels: Rows<ItemId>,
    /// All transitions into a state have one symbol, so a transition is just its target.
    targets: Rows<StateId>,
    symbols: Vec<Option<Symbol>>,
    /// `targets` ordered by symbol. Building and packing a table never look a transition up.
    sorted_targets: OnceLock<Rows<StateId>>,
}

impl Layout {
    /// Both arguments have a row for each state, in the paper's order.
    pub fn new(grammar: &Grammar, kernels: Rows<ItemId>, targets: Rows<StateId>) -> Self {
        let symbols = (0..kernels.len())
            .map(|state| {
                let item = kernels.row(state)[0];
                let is_initial = grammar.items().dot(item) == 0;
                if is_initial { None } else { grammar.items().after_dot(ItemId(item.0 - 1)) }
            })
            .collect();
        Self { kernels, targets, symbols, sorted_targets: OnceLock::new() }
    }

    /// All states.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.kernels.len()).map(StateId::new)
    }

    /// A state's kernel items, in the order in which the construction first met them.
    #[inline(always)]
    pub fn kernel(&self, state: StateId) -> &[ItemId] {
        self.kernels.row(state.index())
    }

    /// Where a state's kernel items lie among those of all states.
    #[inline(always)]
    pub fn kernel_range(&self, state: StateId) -> std::ops::Range<usize> {
        self.kernels.range(state.index())
    }

    /// The symbol of the transitions into a state; `None` for an initial state.
    #[inline(always)]
    pub fn symbol(&self, state: StateId) -> Option<Symbol> {
        self.symbols.as_slice()[state.index()]
    }

    /// [`Self::symbol`] for every state, for hot loops.
    #[inline(always)]
    pub fn symbols(&self) -> &[Option<Symbol>] {
        &self.symbols
    }

    /// The targets of a state's transitions, in the paper's order.
    #[inline(always)]
    pub fn targets(&self, state: StateId) -> &[StateId] {
        self.targets.row(state.index())
    }

    /// A state's transitions, in the paper's order.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        self.targets(state).iter().filter_map(|&target| Some((self.symbol(target)?, target)))
    }

    /// Where the transition on a symbol leads: the paper's `τ(state, symbol)`.
    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let row = self.sorted_targets.get_or_init(|| self.sort_targets()).row(state.index());
        let (symbols, wanted) = (self.symbols(), rank(Some(symbol)));
        let (mut low, mut high) = (0, row.len());
        while low < high {
            let middle = (low + high) / 2;
            let found = rank(symbols[row[middle].index()]);
            if found == wanted {
                return Some(row[middle]);
            } else if found < wanted {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        None
    }

    /// For each state, the states with a transition to it, in ascending order.
    pub fn predecessors(&self) -> Rows<StateId> {
        invert(&self.targets, self.states())
    }

    /// Orders states by their symbols, terminals first.
    pub(crate) fn rank(&self, state: StateId) -> u64 {
        rank(self.symbol(state)).into()
    }

    /// Inverting twice sorts every row in linear time.
    fn sort_targets(&self) -> Rows<StateId> {
        let mut by_symbol: Vec<StateId> = self.states().collect();
        by_symbol.sort_by_rank(|&state| self.rank(state));
        invert(&self.predecessors(), by_symbol.into_iter())
    }
}

#[inline(always)]
fn rank(symbol: Option<Symbol>) -> u32 {
    match symbol {
        Some(Symbol::Terminal(terminal)) => terminal.0,
        Some(Symbol::Nonterminal(nonterminal)) => 1 << 31 | nonterminal.0,
        None => u32::MAX,
    }
}

/// The inverse relation, each of whose rows follows `order`.
fn invert(relation: &Rows<StateId>, order: impl Iterator<Item = StateId>) -> Rows<StateId> {
    let mut pairs = vec![(0, StateId(0)); relation.values().len()];
    let (slots, mut filled) = (&mut pairs[..], 0);
    for source in order {
        let (row, mut i) = (relation.row(source.index()), 0);
        while i < row.len() {
            slots[filled + i] = (row[i].0, source);
            i += 1;
        }
        filled += i;
    }
    Rows::from_pairs(relation.len(), &pairs)
}
