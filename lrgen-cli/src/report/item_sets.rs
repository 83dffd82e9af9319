//! The full items of each state, with their lookahead-sets.
//!
//! A table keeps only the lookaheads of reducing items. The others follow from the automaton's
//! transitions, whichever construction made them: they are the least sets that `closure₁` and the
//! transitions leave unchanged.

use std::collections::VecDeque;

use lrgen_core::automaton::Layout;
use lrgen_core::automaton::closure::Closure;
use lrgen_core::automaton::symbolic::VariableId;
use lrgen_core::collections::{BitMatrix, TerminalSet, Word, insert, union_into, words_for};
use lrgen_core::{Algorithm, Grammar, ItemId, NonterminalId, StateId, TerminalId};

use super::{Report, Symbolic};

/// A lookahead-set. Only those of the symbolic automaton have variables.
#[derive(Clone, Debug)]
pub struct Lookaheads {
    terminals: Vec<Word>,
    pub variables: Vec<VariableId>,
}

impl Lookaheads {
    pub fn new(terminals: &[Word], variables: &[VariableId]) -> Self {
        Self { terminals: terminals.to_vec(), variables: variables.to_vec() }
    }

    pub fn terminals(&self) -> TerminalSet<'_> {
        TerminalSet(&self.terminals)
    }
}

/// The items of a state. LR(0)-items have no lookaheads.
pub struct ItemSet {
    pub kernel: Vec<(ItemId, Option<Lookaheads>)>,
    /// The nonterminals of the closure. All items `B -> • γ` of one `B` share their lookaheads.
    pub closure: Vec<(NonterminalId, Option<Lookaheads>)>,
}

impl ItemSet {
    pub fn closure_size(&self, grammar: &Grammar) -> usize {
        self.closure.iter().map(|&(member, _)| grammar.productions_of(member).len()).sum()
    }
}

enum Kind<'r> {
    Lr0,
    /// A row for each kernel item of each state.
    Lr1(BitMatrix),
    Symbolic(&'r Symbolic),
}

/// Makes the [`ItemSet`] of one state at a time.
pub struct ItemSets<'r> {
    layout: &'r Layout,
    closure: Closure<'r>,
    width: usize,
    kind: Kind<'r>,
}

impl<'r> ItemSets<'r> {
    /// Makes item sets with variables if the report is a symbolic one, and otherwise as [`Self::actual`].
    pub fn new(report: &'r Report) -> Self {
        match &report.symbolic {
            Some(symbolic) => Self::of_kind(report, Kind::Symbolic(symbolic)),
            None => Self::actual(report),
        }
    }

    /// Makes item sets whose lookaheads are terminals. Under SLR(1) they have none.
    pub fn actual(report: &'r Report) -> Self {
        let mut sets = Self::of_kind(report, Kind::Lr0);
        if report.algorithm != Algorithm::Slr {
            sets.kind = Kind::Lr1(sets.propagate(report.grammar));
        }
        sets
    }

    fn of_kind(report: &'r Report, kind: Kind<'r>) -> Self {
        let closure = Closure::new(report.grammar, &report.first);
        let width = words_for(report.grammar.terminals().len());
        Self { layout: report.layout(), closure, width, kind }
    }

    pub fn of(&mut self, state: StateId) -> ItemSet {
        let (kernel, slots) = (self.layout.kernel(state), self.layout.kernel_range(state));
        let set = Lookaheads::new;
        let mut sets = Vec::new();
        match &self.kind {
            Kind::Lr0 => _ = self.closure.close0(kernel),
            Kind::Lr1(rows) => {
                let members = self.closure.close1(kernel, self.width, |i, set| {
                    union_into(set, rows.row(slots.start + i));
                });
                sets.extend(slots.map(|slot| set(rows.row(slot), &[])));
                sets.extend((0..self.closure.members().len()).map(|i| set(members.row(i), &[])));
            }
            Kind::Symbolic(Symbolic { automaton, .. }) => {
                sets.extend(automaton.variables(state).map(|x| set(&vec![0; self.width], &[x])));
                sets.extend((0..self.closure.close0(kernel).len()).map(|member| {
                    let delta = automaton.closure_lookaheads(state, member);
                    set(automaton.equations.ground(delta).0, automaton.equations.variables(delta))
                }));
            }
        }
        let mut sets = sets.into_iter();
        ItemSet {
            kernel: kernel.iter().map(|&item| (item, sets.next())).collect(),
            closure: self.closure.members().iter().map(|&member| (member, sets.next())).collect(),
        }
    }

    /// The lookaheads of all kernel items. A state is visited again when one of its sets grows.
    fn propagate(&mut self, grammar: &Grammar) -> BitMatrix {
        let (layout, items) = (self.layout, grammar.items());
        let count = layout.states().map(|state| layout.kernel(state).len()).sum();
        let mut rows = BitMatrix::new(count, self.width);
        for entry in 0..grammar.entries().len() {
            insert(rows.row_mut(entry), TerminalId::END.index());
        }
        // By item: its row in the state being visited, if it is a kernel item there.
        let mut kernel_rows = vec![None; items.count()];
        let mut pending: VecDeque<StateId> = layout.states().collect();
        let mut is_pending = vec![true; pending.len()];
        while let Some(state) = pending.pop_front() {
            is_pending[state.index()] = false;
            let (kernel, slots) = (layout.kernel(state), layout.kernel_range(state));
            let members = self.closure.close1(kernel, self.width, |i, set| {
                union_into(set, rows.row(slots.start + i));
            });
            kernel.iter().zip(slots).for_each(|(item, row)| kernel_rows[item.index()] = Some(row));
            for &target in layout.targets(state) {
                let mut grew = false;
                for (&item, row) in layout.kernel(target).iter().zip(layout.kernel_range(target)) {
                    grew |= if let Some(source) = kernel_rows[item.index() - 1] {
                        rows.union_rows(row, source)
                    } else {
                        let lhs = grammar.production(items.production(item)).lhs;
                        union_into(rows.row_mut(row), members.row(self.closure.position(lhs)))
                    };
                }
                if grew && !std::mem::replace(&mut is_pending[target.index()], true) {
                    pending.push_back(target);
                }
            }
            kernel.iter().for_each(|item| kernel_rows[item.index()] = None);
        }
        rows
    }
}

#[cfg(test)]
mod tests {
    use lrgen_core::{GrammarBuilder, ParsingTable, Symbol};

    use super::*;

    fn random_grammar(random: &mut fastrand::Rng) -> Option<Grammar> {
        let mut builder = GrammarBuilder::new();
        let rules = ["S", "A", "B", "C"].map(|name| builder.nonterminal(name));
        let terminals = ["a", "b", "c"].map(|name| Symbol::from(builder.terminal(name)));
        let symbols = [&terminals[..], &rules.map(Symbol::from)].concat();
        for lhs in rules.repeat(2) {
            let length = random.usize(..4);
            let rhs: Vec<_> = (0..length).map(|_| symbols[random.usize(..symbols.len())]).collect();
            builder.production(lhs, &rhs);
        }
        builder.entry(rules[0]);
        builder.entry(rules[1]);
        Some(builder.build().ok()?.0)
    }

    #[test]
    fn reducing_items_get_the_lookaheads_that_each_construction_gave_them() {
        let mut random = fastrand::Rng::with_seed(1);
        let algorithms = Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Slr);
        for &algorithm in algorithms.cycle().take(600) {
            let Some(grammar) = random_grammar(&mut random) else { continue };
            let table = ParsingTable::build(&grammar, algorithm).unwrap();
            let report = Report::new(String::new(), &grammar, algorithm, &table, None);
            let (mut item_sets, items) = (ItemSets::actual(&report), grammar.items());
            for state in table.states() {
                let ItemSet { kernel, closure } = item_sets.of(state);
                for reduction in table.automaton().reductions(state) {
                    let rule = grammar.production(reduction.production);
                    let item = items.initial(reduction.production).index() + rule.rhs.len();
                    let set = match kernel.iter().find(|it| it.0.index() == item) {
                        Some((_, set)) => set,
                        None => &closure.iter().find(|it| it.0 == rule.lhs).unwrap().1,
                    };
                    assert_eq!(set.as_ref().unwrap().terminals(), table.set(reduction.lookaheads));
                }
            }
        }
    }
}
