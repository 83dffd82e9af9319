//! Follows the transitions from the entry points, with unit rules skipped, and notes what the
//! parser can still reach and reduce.

use super::merge::{TargetId, Targets};
use super::source::Source;
use crate::{NonterminalId, ProductionId, StateId, Symbol, TerminalId};

/// The transitions of a state.
#[derive(Clone, Debug, Default)]
pub(super) struct Transitions {
    pub shifts: Vec<(TerminalId, TargetId)>,
    pub gotos: Vec<(NonterminalId, TargetId)>,
}

/// The reachable part of the automaton.
pub(super) struct Links {
    pub targets: Targets,
    /// By entry point.
    pub starts: Vec<TargetId>,
    /// By state; `None` if no row stands for it.
    pub transitions: Vec<Option<Transitions>>,
    /// By target: whether a transition leads to it.
    pub is_entered: Vec<bool>,
    /// By target: whether it is entered, or is part of a merged row that is.
    pub is_used: Vec<bool>,
    /// By production: whether a cell reduces it.
    pub is_reduced: Vec<bool>,
    /// By nonterminal: whether anything is reduced to it, so that its gotos are needed.
    pub needs_gotos: Vec<bool>,
}

impl Links {
    /// `merged_rows` is the most that may be made; `None` skips no unit rule at all.
    pub fn new(source: &Source<'_>, merged_rows: Option<usize>) -> Self {
        let mut search = Search::new(source, merged_rows);
        for start in search.links.starts.clone() {
            search.enter(start);
        }
        // Breadth first, so that if the room for merged rows runs out, the least nested have it.
        let mut next = 0;
        while next < search.queue.len() {
            search.visit(search.queue[next]);
            next += 1;
        }
        search.links
    }

    /// The transitions of a state for which a row stands.
    pub fn of(&self, state: StateId) -> &Transitions {
        static NONE: Transitions = Transitions { shifts: Vec::new(), gotos: Vec::new() };
        self.transitions[state.index()].as_ref().unwrap_or(&NONE)
    }

    /// The states that a row stands for, and that stay on the stack.
    pub fn states_behind(&self, source: &Source<'_>, row: TargetId) -> Vec<StateId> {
        let (mut states, mut pending) = (Vec::new(), vec![row]);
        while let Some(target) = pending.pop().map(|id| self.targets.get(id)) {
            if source.stays(target.state) && !states.contains(&target.state) {
                states.push(target.state);
                pending.extend(target.followers.iter().map(|follower| follower.1));
            }
        }
        states
    }
}

struct Search<'a> {
    source: &'a Source<'a>,
    links: Links,
    queue: Vec<TargetId>,
    /// By nonterminal: the targets of its gotos, until something is reduced to it.
    waiting: Vec<Vec<TargetId>>,
    /// By state: its reductions that can be shortened, as their indices and left sides.
    unit_rules: Vec<Vec<(usize, NonterminalId)>>,
    /// By state: the origin from which it was last resolved, and the result.
    resolved: Vec<(u32, TargetId)>,
    /// By nonterminal: its goto from the origin whose transitions are being resolved.
    gotos: Vec<StateId>,
}

impl<'a> Search<'a> {
    fn new(source: &'a Source<'a>, merged_rows: Option<usize>) -> Self {
        let (grammar, table) = (source.grammar, source.table);
        let (states, nonterminals) = (table.states().len(), grammar.nonterminals.len());
        let mut unit_rules = vec![Vec::new(); states];
        for state in table.states().filter(|_| merged_rows.is_some()) {
            for (index, reduction) in table.reductions(state).iter().enumerate() {
                if Targets::can_shorten(source, state, reduction.production) {
                    let lhs = grammar.production(reduction.production).lhs;
                    unit_rules[state.index()].push((index, lhs));
                }
            }
        }
        // Eager states that are popped at once differ only in their productions.
        let mut first_states = vec![None; grammar.productions.len()];
        let plain = |state: StateId| match source.eager[state.index()] {
            Some(eager) if !source.stays(state) => {
                *first_states[eager.index()].get_or_insert(state)
            }
            _ => state,
        };
        let resolved =
            table.states().map(plain).map(|state| (u32::MAX, TargetId(state.0))).collect();
        let links = Links {
            targets: Targets::new(source, merged_rows.unwrap_or_default()),
            starts: (0..grammar.entries.len()).map(TargetId::new).collect(),
            transitions: vec![None; states],
            is_entered: vec![false; states],
            is_used: vec![false; states],
            is_reduced: vec![false; grammar.productions.len()],
            needs_gotos: vec![false; nonterminals],
        };
        let (waiting, gotos) = (vec![Vec::new(); nonterminals], vec![StateId(0); nonterminals]);
        Self { source, links, queue: Vec::new(), waiting, unit_rules, resolved, gotos }
    }

    fn enter(&mut self, target: TargetId) {
        self.links.is_entered[target.index()] = true;
        self.use_target(target);
    }

    fn use_target(&mut self, target: TargetId) {
        if !std::mem::replace(&mut self.links.is_used[target.index()], true) {
            self.queue.push(target);
        }
    }

    fn reduce(&mut self, production: ProductionId) {
        self.links.is_reduced[production.index()] = true;
        self.need_gotos(production);
    }

    fn need_gotos(&mut self, production: ProductionId) {
        let lhs = self.source.grammar.production(production).lhs.index();
        self.links.needs_gotos[lhs] = true;
        for target in std::mem::take(&mut self.waiting[lhs]) {
            self.enter(target);
        }
    }

    fn visit(&mut self, id: TargetId) {
        let (source, target) = (self.source, self.links.targets.get(id).clone());
        if source.eager[target.state.index()].is_some() {
            let productions = self.links.targets.productions(source, id);
            self.need_gotos(productions[productions.len() - 1]);
        } else {
            for (index, reduction) in source.table.reductions(target.state).iter().enumerate() {
                match target.followers.iter().find(|follower| follower.0 == index) {
                    Some(follower) => self.use_target(follower.1),
                    None => self.reduce(reduction.production),
                }
            }
            for fork in source.forks(target.state).0 {
                fork.reductions.iter().for_each(|&production| self.reduce(production));
            }
        }
        if source.stays(target.state) && self.links.transitions[target.state.index()].is_none() {
            self.links.transitions[target.state.index()] = Some(self.follow(target.state));
        }
    }

    /// Resolves and enters the transitions of a state.
    fn follow(&mut self, origin: StateId) -> Transitions {
        let (table, grammar) = (self.source.table, self.source.grammar);
        let (layout, removed) =
            (&table.automaton().layout, table.set(table.removed_shifts(origin)));
        let (targets, symbols) = (layout.targets(origin), layout.symbols());
        let mut i = 0;
        while i < targets.len() {
            if let Some(Symbol::Nonterminal(lhs)) = symbols[targets[i].index()] {
                self.gotos[lhs.index()] = targets[i];
            }
            i += 1;
        }
        let mut transitions = Transitions { shifts: Vec::with_capacity(i), gotos: Vec::new() };
        while i > 0 {
            i -= 1;
            let state = targets[i].index();
            let symbol = symbols[state];
            if matches!(symbol, Some(Symbol::Terminal(terminal)) if removed.contains(terminal)) {
                continue;
            }
            if !self.unit_rules.as_slice()[state].is_empty() {
                self.resolve(origin, targets[i]);
            }
            let target = self.resolved.as_slice()[state].1;
            match symbol {
                Some(Symbol::Terminal(terminal)) => transitions.shifts.push((terminal, target)),
                Some(Symbol::Nonterminal(lhs)) => {
                    transitions.gotos.push((lhs, target));
                    if !self.links.needs_gotos[lhs.index()] && !grammar.description(lhs).has_missing
                    {
                        self.waiting[lhs.index()].push(target);
                        continue;
                    }
                }
                None => {}
            }
            if !self.links.is_entered.as_slice()[target.index()] {
                self.enter(target);
            }
        }
        transitions
    }

    /// Brings `resolved` up to date for a target of `origin`, and first for the states to which its
    /// unit rules lead.
    fn resolve(&mut self, origin: StateId, first: StateId) {
        let (resolved, gotos) = (self.resolved.as_mut_slice(), self.gotos.as_slice());
        if resolved[first.index()].0 == origin.0 {
            return;
        }
        // By far the commonest case is a keyword that is passed through to a rule already resolved.
        if let Some(production) = self.source.eager.as_slice()[first.index()]
            && self.source.plan.passes_through[production.index()]
            && let next = gotos[self.source.grammar.production(production).lhs.index()].index()
            && (resolved[next].0 == origin.0 || self.unit_rules.as_slice()[next].is_empty())
        {
            resolved[first.index()] = (origin.0, resolved[next].1);
            return;
        }
        // A state counts as resolved to itself while its followers are, which ends a cycle of unit
        // rules. Only a state that no input reaches can be in one.
        resolved[first.index()] = (origin.0, TargetId(first.0));
        let mut pending = vec![first];
        'pending: while let Some(&state) = pending.last() {
            let mut followers = Vec::new();
            for &(index, lhs) in &self.unit_rules[state.index()] {
                let next = gotos[lhs.index()];
                if resolved[next.index()].0 != origin.0 && !self.unit_rules[next.index()].is_empty()
                {
                    resolved[next.index()] = (origin.0, TargetId(next.0));
                    pending.push(next);
                    continue 'pending;
                }
                followers.push((index, resolved[next.index()].1));
            }
            resolved[state.index()].1 = self.links.targets.shortcut(self.source, state, &followers);
            pending.pop();
        }
        self.links.is_entered.resize(self.links.targets.all.len(), false);
        self.links.is_used.resize(self.links.targets.all.len(), false);
    }
}
