//! Numbers the isocores as the paper would, by Algorithm 1. Those that lost every transition into
//! them during the splitting drop out.

use crate::automaton::generic::{self, Instance};
use crate::automaton::{Layout, Reduction, targets::Split};
use crate::collections::Rows;
use crate::grammar::First;
use crate::ids::id;
use crate::{Diagnostic, Grammar, ItemId, StateId, Symbol, limits};

id! {
    /// A copy of an LALR(1) state, which is its *core*. Isocore `i` is the first of state `i`.
    IsocoreId
}

/// The result of splitting, by isocore.
pub struct Copies {
    pub cores: Vec<StateId>,
    /// A transition that is not listed leads to the first isocore of its target.
    pub targets: Rows<IsocoreId>,
}

pub fn lay_out(
    grammar: &Grammar,
    first: &First,
    lalr: &Layout,
    copies: &Copies,
) -> Result<(Layout, Rows<Reduction>), Box<Diagnostic>> {
    let mut numbering = Numbering {
        grammar,
        lalr,
        copies,
        isocores: (0..grammar.entries.len()).map(IsocoreId::new).collect(),
        states: vec![None; copies.cores.len()],
        by_symbol: vec![IsocoreId(0); grammar.terminals.len() + grammar.nonterminals.len()],
        items_seen: 0,
    };
    generic::construct(grammar, first, &mut numbering)
}

struct Numbering<'a> {
    grammar: &'a Grammar,
    lalr: &'a Layout,
    copies: &'a Copies,
    /// For each state of the new layout, the isocore that it is.
    isocores: Vec<IsocoreId>,
    /// The state of each isocore, but for the initial ones, to which no transition leads.
    states: Vec<Option<StateId>>,
    /// The targets of the current state, terminals first.
    by_symbol: Vec<IsocoreId>,
    items_seen: usize,
}

impl Instance for Numbering<'_> {
    fn identify(
        &mut self,
        state: StateId,
        split: Split<'_>,
        targets: &mut Vec<StateId>,
    ) -> Result<(), Box<Diagnostic>> {
        let (isocore, terminals) = (self.isocores[state.index()], self.grammar.terminals.len());
        let (by_symbol, symbols) = (self.by_symbol.as_mut_slice(), self.lalr.symbols());
        let (cores, mut k) = (self.lalr.targets(self.copies.cores[isocore.index()]), 0);
        while k < cores.len() {
            by_symbol[column(symbols[cores[k].index()], terminals)] = IsocoreId(cores[k].0);
            k += 1;
        }
        for &copy in self.copies.targets.row(isocore.index()) {
            by_symbol[column(symbols[self.copies.cores[copy.index()].index()], terminals)] = copy;
        }

        if targets.len() < cores.len() {
            targets.resize(cores.len(), StateId(0));
        }
        let (targets, states) = (targets.as_mut_slice(), self.states.as_mut_slice());
        let after_dot = self.grammar.items().all_after_dot();
        k = 0;
        while k < cores.len() {
            let ItemId(moved) = split.items[split.bounds[k] as usize];
            let target = by_symbol[column(after_dot[moved as usize - 1], terminals)];
            targets[k] = match states[target.index()] {
                Some(known) => known,
                None => {
                    self.isocores.push(target);
                    *states[target.index()].insert(StateId::new(self.isocores.len() - 1))
                }
            };
            k += 1;
        }

        self.items_seen += split.items.len() + split.reducing.len();
        if self.items_seen > limits::STATE_ITEMS {
            let place = self.grammar.place();
            return Err(limits::exceeded("items in its states", limits::STATE_ITEMS, place).into());
        }
        Ok(())
    }
}

#[inline(always)]
fn column(symbol: Option<Symbol>, terminals: usize) -> usize {
    match symbol {
        Some(Symbol::Terminal(terminal)) => terminal.index(),
        Some(Symbol::Nonterminal(nonterminal)) => terminals + nonterminal.index(),
        None => unreachable!("every transition has a symbol"),
    }
}
