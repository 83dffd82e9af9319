//! Takes unit rules, such as `Sum -> Product`, out of a table.
//!
//! Reducing one only swaps the top state for another target of the state beneath, so where it leads
//! is known when the transition is taken. There are three shortcuts:
//!
//! - A transition into an eager state whose unit rule passes its value through goes straight to
//!   the final target.
//! - Where the swaps depend on the lookahead, it leads to a *merged row*, which for each terminal
//!   acts as the state in which the swaps would end. Tiers of expressions then cost nothing.
//! - Where an eager unit rule has an action and leads to another eager state, the two are reduced
//!   as one *chain*.

use super::source::Source;
use crate::collections::{HashChains, mix};
use crate::ids::id;
use crate::{Action, ProductionId, StateId, Symbol};

/// The states with gotos behind one merged row. The bound keeps the work in proportion to the table.
const MAX_OWNERS: usize = 16;
/// The productions in a chain.
const MAX_CHAIN: usize = 4;

id! {
    /// Where a transition leads. The first ids are those of the automaton's states.
    TargetId
}

/// An index into a state's reductions, and the target that follows that reduction.
pub(super) type Follower = (usize, TargetId);

/// A state, with the places to which some of its unit rules lead.
#[derive(Clone, Debug, Default)]
pub(super) struct Target {
    pub state: StateId,
    /// If there are any, this is a chain for an eager state, and otherwise a merged row.
    pub followers: Vec<Follower>,
    /// The states whose gotos it has.
    pub owners: Vec<StateId>,
    /// What it does with `error` as the lookahead.
    on_error: Option<Action>,
}

/// All targets, each stored once.
pub(super) struct Targets {
    pub all: Vec<Target>,
    /// The shortcuts that were asked for, with the answers.
    asked: Vec<(StateId, Vec<Follower>, TargetId)>,
    index: HashChains,
    merged_rows_left: usize,
    chains_left: usize,
}

impl Targets {
    /// The automaton's states, with room for this many merged rows.
    pub fn new(source: &Source<'_>, merged_rows: usize) -> Self {
        let layout = &source.table.automaton().layout;
        let plain = |state| {
            let (targets, symbols) = (layout.targets(state), layout.symbols());
            let mut i = 0;
            while i < targets.len()
                && !matches!(symbols[targets[i].index()], Some(Symbol::Nonterminal(_)))
            {
                i += 1;
            }
            let has_gotos = i < targets.len() && source.stays(state);
            let on_error = match source.eager[state.index()] {
                Some(production) => Some(Action::Reduce(production)),
                None => source.grammar.error.and_then(|error| source.table.action(state, error)),
            };
            let owners = if has_gotos { vec![state] } else { Vec::new() };
            Target { state, followers: Vec::new(), owners, on_error }
        };
        Self {
            all: layout.states().map(plain).collect(),
            asked: Vec::new(),
            index: HashChains::default(),
            merged_rows_left: merged_rows,
            chains_left: source.plan.max_chains,
        }
    }

    #[inline(always)]
    pub fn get(&self, target: TargetId) -> &Target {
        &self.all.as_slice()[target.index()]
    }

    /// Whether it can help to know where a reduction of a state leads. A production with `%prefer`
    /// is left alone, because two readings must meet in it.
    pub fn can_shorten(source: &Source<'_>, state: StateId, production: ProductionId) -> bool {
        let body = source.grammar.production(production);
        let can_chain = source.eager[state.index()].is_some() && source.plan.max_chains > 0;
        body.rhs.len() == 1
            && body.preference.is_none()
            && (can_chain || source.plan.passes_through[production.index()])
    }

    /// The shortest way to go on from a state whose unit rules lead to `followers`.
    pub fn shortcut(
        &mut self,
        source: &Source<'_>,
        state: StateId,
        followers: &[Follower],
    ) -> TargetId {
        let eager = source.eager[state.index()];
        if let (Some(production), [(_, next)]) = (eager, followers)
            && source.plan.passes_through[production.index()]
        {
            return *next;
        }
        let (mut hash, mut i) = (state.0.into(), 0);
        while i < followers.len() {
            hash = mix(hash, followers[i].1.0.into());
            i += 1;
        }
        let is_same =
            |known: usize| self.asked[known].0 == state && self.asked[known].1 == followers;
        if let Some(known) = self.index.find(hash, is_same) {
            return self.asked[known].2;
        }
        let made = match eager {
            Some(_) => self.chain(source, state, followers),
            None => self.merged_row(source, state, followers),
        };
        let id = TargetId::new(if made.is_some() { self.all.len() } else { state.index() });
        self.all.extend(made);
        self.index.push(hash);
        self.asked.push((state, followers.to_vec(), id));
        id
    }

    /// The productions that an eager target reduces, in order.
    pub fn productions(&self, source: &Source<'_>, target: TargetId) -> Vec<ProductionId> {
        let (mut productions, mut next) = (Vec::new(), Some(target));
        while let Some(target) = next.map(|next| self.get(next)) {
            productions.extend(source.eager[target.state.index()]);
            next = target.followers.first().map(|follower| follower.1);
        }
        productions
    }

    fn chain(
        &mut self,
        source: &Source<'_>,
        state: StateId,
        followers: &[Follower],
    ) -> Option<Target> {
        let next = followers.first()?.1;
        if source.stays(self.get(next).state) || self.productions(source, next).len() >= MAX_CHAIN {
            return None;
        }
        self.chains_left = self.chains_left.checked_sub(1)?;
        Some(Target { followers: followers.to_vec(), ..self.all[state.index()].clone() })
    }

    /// Merges a state with those of its followers that one row can stand for. The other unit rules
    /// stay ordinary reductions.
    fn merged_row(
        &mut self,
        source: &Source<'_>,
        state: StateId,
        followers: &[Follower],
    ) -> Option<Target> {
        if self.merged_rows_left == 0 || self.handles_error(source, state) {
            return None;
        }
        let mut row = self.all[state.index()].clone();
        let reductions = source.table.reductions(state);
        // Recovery asks about `error` after another lookahead has chosen where the swaps end. The
        // merged row cannot tell which that was, so the answer must not depend on it. The follower
        // that gives the answer is therefore taken first.
        let own_answer = row.on_error;
        let answers =
            |index: usize| own_answer == Some(Action::Reduce(reductions[index].production));
        for first_round in [true, false] {
            for &(index, id) in followers.iter().filter(|entry| answers(entry.0) == first_round) {
                let follower = self.get(id);
                let can_refuse = source.eager[follower.state.index()].is_none();
                let recovers_alike =
                    first_round || !can_refuse || follower.on_error == row.on_error;
                if (recovers_alike || source.grammar.error.is_none())
                    && !self.handles_error(source, follower.state)
                    && add_owners(source, &mut row.owners, &follower.owners)
                {
                    row.followers.push((index, id));
                    row.on_error = if first_round { follower.on_error } else { row.on_error };
                }
            }
        }
        self.merged_rows_left -= usize::from(!row.followers.is_empty());
        (!row.followers.is_empty()).then_some(row)
    }

    /// Whether recovery may stop popping at a state.
    fn handles_error(&self, source: &Source<'_>, state: StateId) -> bool {
        let Some(error) = source.grammar.error else { return false };
        source.fork(state, error).is_some()
            || match self.all[state.index()].on_error {
                Some(Action::Reduce(production)) => {
                    source.grammar.production(production).rhs.is_empty()
                }
                action => matches!(action, Some(Action::Shift(_))),
            }
    }
}

/// Adds states to `owners`, unless their gotos disagree with those that are there.
fn add_owners(source: &Source<'_>, owners: &mut Vec<StateId>, added: &[StateId]) -> bool {
    let layout = &source.table.automaton().layout;
    for &old in owners.iter() {
        for &new in added {
            for (symbol, target) in layout.transitions(new) {
                if let Symbol::Nonterminal(_) = symbol
                    && layout.target(old, symbol).is_some_and(|other| other != target)
                {
                    return false;
                }
            }
        }
    }
    let has_room = owners.len() + added.len() <= MAX_OWNERS;
    if has_room {
        owners.extend_from_slice(added);
    }
    has_room
}
