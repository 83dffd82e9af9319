//! The canonical LR(1)-automaton: Algorithm 1 with `closure₁`.

use super::generic::{self, Instance};
use super::targets::{Source, Split};
use super::{Automaton, closure::Closure};
use crate::collections::{HashChains, Rows, SetId, SetPool, insert, mix, union_into};
use crate::grammar::{Dialect, First};
use crate::{Code, Diagnostic, Grammar, ItemId, StateId, TerminalId, limits};

pub fn build(grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
    let budget = Budget { states: limits::LR1_STATES, items: limits::LR1_ITEMS };
    let mut states = Lr1States::new(grammar, budget);
    let (layout, reductions) = generic::construct(grammar, &First::new(grammar), &mut states)
        .map_err(|error| advise_ielr(grammar, *error))?;
    Ok(Automaton { layout, reductions, sets: states.sets })
}

fn advise_ielr(grammar: &Grammar, error: Diagnostic) -> Diagnostic {
    let settings = grammar.settings();
    let is_declared = settings.algorithm_place.is_some() && settings.dialect != Dialect::Yacc;
    let choice = if is_declared { "write `%algorithm ielr;`" } else { "use the algorithm `ielr`" };
    error.with_help(format!("{choice}: it parses as canonical LR(1) does, at about LALR(1)'s size"))
}

/// The size past which the construction gives up.
#[derive(Clone, Copy)]
pub struct Budget {
    pub states: usize,
    /// The most items in all states together, closure items included.
    pub items: usize,
}

/// The collection of LR(1) states, searchable by kernel.
pub struct Lr1States<'g> {
    grammar: &'g Grammar,
    budget: Budget,
    items_seen: usize,
    pub sets: SetPool,
    kernels: Rows<(ItemId, SetId)>,
    /// The hash index of the kernels, in which entry `i` is state `i`.
    chains: HashChains,
    /// For each source, the lookahead-sets of the state last closed.
    closed: Vec<SetId>,
    /// For each item, its lookahead-set in the kernel being looked for. Empty between searches, and no
    /// item of a reduced grammar has an empty one.
    wanted: Vec<SetId>,
}

impl<'g> Lr1States<'g> {
    /// A collection that holds the initial states.
    pub fn new(grammar: &'g Grammar, budget: Budget) -> Self {
        let mut sets = SetPool::new(grammar.terminals.len());
        let mut end = vec![0; sets.width()];
        insert(&mut end, TerminalId::END.index());
        let mut states = Self {
            grammar,
            budget,
            items_seen: 0,
            closed: vec![sets.intern(&end)],
            sets,
            kernels: Rows::default(),
            chains: HashChains::default(),
            wanted: vec![SetId::EMPTY; grammar.items().count()],
        };
        for start in grammar.productions().take(grammar.entries.len()) {
            states.intern(&[grammar.items().initial(start)], &[0], 0, 1);
        }
        states
    }

    /// The state whose kernel is `items[start..end]`, with the lookahead-sets of their sources.
    #[inline(always)]
    fn intern(
        &mut self,
        items: &[ItemId],
        sources: &[Source],
        start: usize,
        end: usize,
    ) -> StateId {
        let (closed, wanted) = (self.closed.as_slice(), self.wanted.as_mut_slice());
        let (mut hash, mut i) = (0, start);
        while i < end {
            let set = closed[sources[i] as usize];
            wanted[items[i].index()] = set;
            hash ^= mix(0, mix(0, (set.0 as u64) << 32 | items[i].0 as u64));
            i += 1;
        }
        let kernels = &self.kernels;
        let known = self.chains.find(hash, |state| matches(kernels, state, end - start, wanted));
        i = start;
        while i < end {
            if known.is_none() {
                self.kernels.push((items[i], wanted[items[i].index()]));
            }
            wanted[items[i].index()] = SetId::EMPTY;
            i += 1;
        }
        if let Some(state) = known {
            return StateId::new(state);
        }
        self.kernels.end_row();
        StateId::new(self.chains.push(hash))
    }

    fn check_size(&self) -> Result<(), Box<Diagnostic>> {
        let (what, limit) = if self.kernels.len() > self.budget.states {
            ("states", self.budget.states)
        } else if self.items_seen > self.budget.items {
            ("items in its states", self.budget.items)
        } else {
            return Ok(());
        };
        let message = format!(
            "the canonical LR(1) automaton is too large: it needs more than {limit} {what}"
        );
        let place = self.grammar.settings().algorithm_place.unwrap_or(self.grammar.place());
        Err(Diagnostic::error(Code::TooLarge, message, place).into())
    }
}

#[inline(always)]
fn matches(kernels: &Rows<(ItemId, SetId)>, state: usize, length: usize, wanted: &[SetId]) -> bool {
    let (items, range) = (kernels.values(), kernels.range(state));
    let mut i = range.start;
    while i < range.end && wanted[items[i].0.index()].0 == items[i].1.0 {
        i += 1;
    }
    i == range.end && range.end - range.start == length
}

impl Instance for Lr1States<'_> {
    fn close(&mut self, closure: &mut Closure<'_>, state: StateId, kernel: &[ItemId]) {
        let (own, sets) = (self.kernels.row(state.index()), &self.sets);
        let members = closure.close1(kernel, sets.width(), |i, set| {
            union_into(set, sets.get(own[i].1).0);
        });
        self.closed.clear();
        self.closed.extend(own.iter().map(|&(_, set)| set));
        for member in 0..closure.members().len() {
            self.closed.push(self.sets.intern(members.row(member)));
        }
    }

    fn lookaheads(&self, source: Source) -> SetId {
        self.closed[source as usize]
    }

    fn identify(
        &mut self,
        _state: StateId,
        split: Split<'_>,
        targets: &mut Vec<StateId>,
    ) -> Result<(), Box<Diagnostic>> {
        let count = split.bounds.len() - 1;
        if targets.len() < count {
            targets.resize(count, StateId(0));
        }
        let (targets, mut k) = (targets.as_mut_slice(), 0);
        while k < count {
            let (start, end) = (split.bounds[k] as usize, split.bounds[k + 1] as usize);
            targets[k] = self.intern(split.items, split.sources, start, end);
            k += 1;
        }
        self.items_seen += split.items.len() + split.reducing.len();
        self.check_size()
    }
}
