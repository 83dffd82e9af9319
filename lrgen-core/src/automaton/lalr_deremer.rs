//! LALR(1) by DeRemer and Pennello's relations on the LR(0)-automaton (*Efficient Computation of
//! LALR(1) Look-Ahead Sets*, 1982). A *goto* `(p, A)` is a transition on a nonterminal.
//!
//! - `Read(p, A)` is what can be shifted after the goto, directly or past nullable symbols (`reads`).
//! - `Follow(p, A)` adds `Follow(p', B)` where `B -> β A γ`, `γ` is nullable and `β` leads from `p'`
//!   to `p` (`includes`).
//! - `LA(q, A -> ω)` unites `Follow(p, A)` over the states from which `ω` leads to `q` (`lookback`).

use super::steps::Steps;
use super::{Automaton, Layout, Reduction, lr0};
use crate::collections::{BitMatrix, Rows, SetPool, SortByRank, insert, union_into, words_for};
use crate::grammar::First;
use crate::limits;
use crate::{
    Diagnostic, Grammar, NonterminalId, ProductionId, StateId, Symbol, TerminalId, digraph,
};

#[cfg_attr(not(feature = "tools"), expect(dead_code, reason = "IELR needs only the relations"))]
pub fn build(grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
    let first = First::new(grammar);
    let (layout, reducing) = lr0::build(grammar, &first)?;
    let steps = &mut Steps::new(grammar, limits::LOOKAHEAD_STEPS);
    let (reductions, sets) = lookaheads(grammar, &first, &layout, &reducing, steps, |_, _| true)?;
    Ok(Automaton { layout, reductions, sets })
}

/// Gives the `reducing` items of any layout their lookaheads, which travel only along the
/// transitions for which `carries(source, target)` holds.
pub fn lookaheads(
    grammar: &Grammar,
    first: &First,
    layout: &Layout,
    reducing: &Rows<Reduction>,
    steps: &mut Steps,
    carries: impl Fn(StateId, StateId) -> bool,
) -> Result<(Rows<Reduction>, SetPool), Box<Diagnostic>> {
    let relations = Relations { grammar, first, layout, reducing, gotos: gotos(layout) };
    let mut follow = relations.read();
    let (includes, lookback) = relations.includes_and_lookback(steps, carries)?;
    digraph::solve(&includes, &mut follow);

    let mut sets = SetPool::new(grammar.terminals.len());
    let mut lookbacks = (0..lookback.len()).map(|reduction| lookback.row(reduction));
    let reductions = reducing.map(|&Reduction { production, .. }| {
        let mut union = vec![0; sets.width()];
        for &goto in lookbacks.next().unwrap_or_default() {
            union_into(&mut union, follow.row(goto as usize));
        }
        Reduction { production, lookaheads: sets.intern(&union) }
    });
    Ok((reductions, sets))
}

/// For each state its gotos, by ascending nonterminal. A goto is known by its index among all.
fn gotos(layout: &Layout) -> Rows<(NonterminalId, StateId)> {
    let (mut gotos, mut row) = (Rows::default(), Vec::new());
    for state in layout.states() {
        row.clear();
        for &target in layout.targets(state) {
            if let Some(Symbol::Nonterminal(nonterminal)) = layout.symbol(target) {
                row.push((nonterminal, target));
            }
        }
        row.sort_by_rank(|goto| goto.0.0.into());
        gotos.push_row(&row);
    }
    gotos
}

struct Relations<'a> {
    grammar: &'a Grammar,
    first: &'a First,
    layout: &'a Layout,
    reducing: &'a Rows<Reduction>,
    gotos: Rows<(NonterminalId, StateId)>,
}

impl Relations<'_> {
    /// Computes `Read` for each goto. It depends only on the target, so `reads` is solved on states.
    fn read(&self) -> BitMatrix {
        let (layout, width) = (self.layout, words_for(self.grammar.terminals.len()));
        let mut by_state = BitMatrix::new(layout.states().len(), width);
        let mut reads = Rows::default();
        for state in layout.states() {
            let direct = by_state.row_mut(state.index());
            if self.grammar.is_start(self.grammar.items().production(layout.kernel(state)[0])) {
                insert(direct, TerminalId::END.index());
            }
            if let Some(Symbol::Nonterminal(_)) = layout.symbol(state) {
                for (symbol, target) in layout.transitions(state) {
                    match symbol {
                        Symbol::Terminal(terminal) => insert(direct, terminal.index()),
                        _ if self.first.is_nullable(symbol) => reads.push(target.0),
                        _ => {}
                    }
                }
            }
            reads.end_row();
        }
        digraph::solve(&reads, &mut by_state);
        let mut by_goto = BitMatrix::new(0, width);
        for (_, target) in self.gotos.values() {
            by_goto.push_row(by_state.row(target.index()));
        }
        by_goto
    }

    /// Walks every body of `B` from every goto `(p', B)`. The rows of `includes` are gotos, and
    /// those of `lookback` are the reducing items of all states.
    fn includes_and_lookback(
        &self,
        steps: &mut Steps,
        carries: impl Fn(StateId, StateId) -> bool,
    ) -> Result<(Rows<u32>, Rows<u32>), Box<Diagnostic>> {
        let (mut includes, mut lookback) = (Vec::new(), Vec::new());
        for origin in self.layout.states() {
            for goto in self.gotos.range(origin.index()) {
                let mut symbols = 0;
                for &production in self.grammar.productions_of(self.gotos.values()[goto].0) {
                    let include = |includer| includes.push((includer, goto as u32));
                    if let Some(end) = self.walk(origin, production, &carries, include) {
                        lookback.push((self.reduction(end, production), goto as u32));
                    }
                    symbols += self.grammar.production(production).rhs.len();
                }
                steps.spend(symbols)?;
            }
        }
        Ok((
            Rows::from_pairs(self.gotos.values().len(), &includes),
            Rows::from_pairs(self.reducing.values().len(), &lookback),
        ))
    }

    /// Follows a body, reports the gotos behind which it is nullable, and returns where it ends.
    fn walk(
        &self,
        mut state: StateId,
        production: ProductionId,
        carries: impl Fn(StateId, StateId) -> bool,
        mut include: impl FnMut(u32),
    ) -> Option<StateId> {
        let body = &self.grammar.production(production).rhs;
        let last_solid = body.iter().rposition(|&symbol| !self.first.is_nullable(symbol));
        for (position, &symbol) in body.iter().enumerate() {
            if let (Symbol::Nonterminal(nonterminal), true) = (symbol, Some(position) >= last_solid)
            {
                let row = self.gotos.row(state.index());
                let offset = row.partition_point(|goto| goto.0 < nonterminal);
                include((self.gotos.range(state.index()).start + offset) as u32);
            }
            state = self.layout.target(state, symbol).filter(|&next| carries(state, next))?;
        }
        Some(state)
    }

    fn reduction(&self, state: StateId, production: ProductionId) -> u32 {
        let row = self.reducing.row(state.index());
        let offset = row.partition_point(|reduction| reduction.production < production);
        (self.reducing.range(state.index()).start + offset) as u32
    }
}
