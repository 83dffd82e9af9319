//! Finds the tops of stacks from which a parser would reduce for ever, reachable or not.
//!
//! An endless run of reductions either keeps its stack bounded, and then some `A` derives `A`, or
//! piles up symbols that derive nothing, and then the gotos on nullable nonterminals have a cycle.
//! Few grammars have either, and the others are done with after a glance.

use super::cycles::behind_cycles;
use crate::collections::{FastMap, FastSet};
use crate::grammar::nullable;
use crate::{
    Action, Grammar, NonterminalId, ParsingTable, ProductionId, StateId, Symbol, TerminalId,
};

/// The two states on top of a stack, and the lookahead. Without one, only eager reductions run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Top {
    /// The state under the top one.
    pub below: StateId,
    /// The state on top.
    pub state: StateId,
    /// The next terminal, if the parser has read it.
    pub lookahead: Option<TerminalId>,
}

/// Whether some stack, reachable or not, makes the parser loop.
pub(crate) fn may_loop(grammar: &Grammar, table: &ParsingTable) -> bool {
    !endless_tops(grammar, table).is_empty()
}

/// Whether some choice of actions at the forks may make a single stack loop.
pub(crate) fn may_loop_at_forks(grammar: &Grammar, table: &ParsingTable) -> bool {
    !table.forks().is_empty() && !suspects(grammar, table).is_empty()
}

/// What the runtime reduces in a state. At a fork it follows all actions on a graph of stacks, which
/// cannot loop unless the grammar has a cycle, so that counts as the end of a run of reductions.
pub(crate) fn reduction(
    table: &ParsingTable,
    state: StateId,
    lookahead: Option<TerminalId>,
) -> Option<ProductionId> {
    table.eager_reduction(state).or_else(|| match table.action(state, lookahead?)? {
        Action::Reduce(production) if table.fork(state, lookahead?).is_none() => Some(production),
        _ => None,
    })
}

/// The tops of stacks from which the parser reduces for ever. Every endless run passes through one
/// of them again and again.
pub fn endless_tops(grammar: &Grammar, table: &ParsingTable) -> Vec<Top> {
    let transitions = suspects(grammar, table);
    let mut tops = Vec::new();
    if transitions.is_empty() {
        return tops;
    }
    for index in 0..=grammar.terminals.len() {
        let lookahead = if index == 0 { None } else { Some(TerminalId::new(index - 1)) };
        let (known, answers) = (FastMap::default(), FastMap::default());
        let mut fates = Fates { grammar, table, lookahead, known, answers };
        let (mut last, mut reduces) = (None, false);
        for &(below, state) in &transitions {
            if last.replace(state) != Some(state) {
                reduces = reduction(table, state, lookahead).is_some();
            }
            if reduces && fates.is_endless(below, state) {
                tops.push(Top { below, state, lookahead });
            }
        }
    }
    tops
}

/// The transitions that may lie on a loop, by target.
fn suspects(grammar: &Grammar, table: &ParsingTable) -> Vec<(StateId, StateId)> {
    let (nullable, layout) = (nullable(grammar), &table.automaton().layout);
    let nonterminal = |state: StateId| match layout.symbol(state) {
        Some(Symbol::Nonterminal(nonterminal)) => Some(nonterminal.index()),
        _ => None,
    };
    let is_nullable =
        |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(n) if nullable[n.index()]);
    let mut renamings = Vec::new();
    for production in &grammar.productions {
        if let [Symbol::Nonterminal(first), ref rest @ ..] = production.rhs[..]
            && rest.iter().all(is_nullable)
        {
            renamings.push((first.0, production.lhs.0));
        }
    }
    let is_cyclic = near_cycles(grammar.nonterminals.len(), &renamings);

    let (mut is_empty, mut empty_gotos) = (Vec::new(), Vec::new());
    for state in layout.states() {
        is_empty.push(matches!(nonterminal(state), Some(n) if nullable[n]));
    }
    for state in layout.states() {
        if !is_empty[state.index()] {
            continue;
        }
        let (targets, is_empty, mut i) = (layout.targets(state), is_empty.as_slice(), 0);
        while i < targets.len() {
            if is_empty[targets[i].index()] {
                empty_gotos.push((state.0, targets[i].0));
            }
            i += 1;
        }
    }
    let piles_up = near_cycles(is_empty.len(), &empty_gotos);
    if !is_cyclic.contains(&true) && !piles_up.contains(&true) {
        return Vec::new();
    }

    let (predecessors, mut suspects) = (layout.predecessors(), Vec::new());
    for state in layout.states() {
        if piles_up[state.index()] || matches!(nonterminal(state), Some(n) if is_cyclic[n]) {
            for &below in predecessors.row(state.index()) {
                if table.is_reachable(below) {
                    suspects.push((below, state));
                }
            }
        }
    }
    suspects
}

/// The vertices that both come from a cycle and lead to one.
fn near_cycles(count: usize, edges: &[(u32, u32)]) -> Vec<bool> {
    let mut near = behind_cycles(count, edges);
    if near.contains(&true) {
        let mut reversed = Vec::new();
        for &(from, to) in edges {
            reversed.push((to, from));
        }
        let leads = behind_cycles(count, &reversed);
        for vertex in 0..count {
            near[vertex] &= leads[vertex];
        }
    }
    near
}

/// What becomes of a state on top of the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// The reductions end with it still on the stack.
    Stays,
    /// A reduction to this nonterminal pops it, and so many states more.
    Popped(NonterminalId, usize),
    Endless,
}

/// Fates under one lookahead. Each is worked out once, though a run may be exponentially long.
struct Fates<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    lookahead: Option<TerminalId>,
    known: FastMap<StateId, Fate>,
    /// Whether each transition starts an endless run. Those on one chain of reductions agree.
    answers: FastMap<(StateId, StateId), bool>,
}

/// A state with another on top of it, and those that have been there before.
struct Frame {
    below: StateId,
    state: StateId,
    earlier: FastSet<StateId>,
}

impl Fates<'_> {
    fn is_endless(&mut self, below: StateId, state: StateId) -> bool {
        let mut frames = vec![Frame { below, state, earlier: FastSet::default() }];
        while let (depth, Some(frame)) = (frames.len(), frames.last_mut()) {
            if let Some(&answer) =
                self.answers.get(&(frame.below, frame.state)).filter(|_| depth == 1)
            {
                return self.answer(frame, answer);
            }
            let Some(&fate) = self.known.get(&frame.state) else {
                if let Some(opened) = self.begin(frame.state) {
                    frames.push(opened);
                }
                continue;
            };
            let fate_below = match fate {
                Fate::Popped(_, 0) if !frame.earlier.insert(frame.state) => Fate::Endless,
                Fate::Popped(lhs, 0) => {
                    frame.state = self.goto(frame.below, lhs);
                    continue;
                }
                Fate::Popped(lhs, more) => Fate::Popped(lhs, more - 1),
                other => other,
            };
            if depth == 1 {
                return self.answer(frame, fate_below == Fate::Endless);
            }
            self.known.insert(frame.below, fate_below);
            frames.pop();
        }
        false
    }

    fn answer(&mut self, frame: &Frame, is_endless: bool) -> bool {
        for &state in frame.earlier.iter() {
            self.answers.insert((frame.below, state), is_endless);
        }
        is_endless
    }

    /// Notes a state's fate. After an empty reduction that is up to the frame returned; until
    /// then it is `Endless`, which is right if the state turns up again on top of itself.
    fn begin(&mut self, state: StateId) -> Option<Frame> {
        let reduced =
            reduction(self.table, state, self.lookahead).map(|id| self.grammar.production(id));
        let fate = reduced.map_or(Fate::Stays, |production| match production.rhs.len() {
            0 => Fate::Endless,
            length => Fate::Popped(production.lhs, length - 1),
        });
        self.known.insert(state, fate);
        let lhs = reduced.filter(|_| fate == Fate::Endless)?.lhs;
        Some(Frame { below: state, state: self.goto(state, lhs), earlier: FastSet::default() })
    }

    fn goto(&self, state: StateId, lhs: NonterminalId) -> StateId {
        self.table.goto(state, lhs).expect("the state predicts what is reduced above it")
    }
}
