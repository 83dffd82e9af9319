//! Asks what a parser would take next, whether it has one stack or several.

use alloc::vec::Vec;

use super::advance::Context;
use super::forked::ForkSlot;
use super::graph::Base;
use crate::simulation::{Shortcuts, Simulation, Verdict};
use crate::tables::{State, Tables, Terminal};
use crate::vocabulary::Alternative;

/// The stacks that the next token will meet.
pub(crate) struct Stacks<'a, T, Token> {
    pub tables: T,
    pub base: Base<'a>,
    pub alternatives: &'a [Alternative],
    /// Where the graph is, if the tables have forks.
    pub slot: Option<&'a ForkSlot<Token>>,
    /// Whether the slot holds the stacks. If not, the base is the only one.
    pub is_forked: bool,
    /// A terminal that is read before those that are asked about: `error`, during recovery.
    pub first: Option<Terminal>,
}

impl<'a, T: Tables, Token> Stacks<'a, T, Token> {
    /// A simulation on the base alone.
    pub fn simulation(&self) -> Simulation<T, &'a [State]> {
        Simulation::new(self.tables, self.base.below, self.base.top)
    }

    /// Whether all these terminals would be shifted in turn, or the input accepted.
    pub fn takes(&self, terminals: &[Terminal], shortcuts: &mut Shortcuts) -> bool {
        self.follow(terminals, shortcuts, None)
    }

    /// Like [`Self::takes`]. It also adds to `states` those in which the last terminal starts a
    /// symbol, the outermost first.
    pub fn follow(
        &self,
        terminals: &[Terminal],
        shortcuts: &mut Shortcuts,
        states: Option<&mut Vec<State>>,
    ) -> bool {
        let mut verdict = if self.is_forked { Verdict::Forked } else { Verdict::Shifted };
        let mut simulation = self.simulation();
        for &terminal in self.first.iter().chain(terminals) {
            if verdict == Verdict::Shifted {
                verdict = simulation.read(terminal, shortcuts);
            }
        }
        if T::FORKS && verdict == Verdict::Forked {
            return self.follow_forks(terminals, states);
        }
        if let (Some(states), Verdict::Shifted) = (states, verdict) {
            states.extend(simulation.pushed.states());
        }
        verdict != Verdict::Refused
    }

    fn follow_forks(&self, terminals: &[Terminal], states: Option<&mut Vec<State>>) -> bool {
        let Some(slot) = self.slot else { crate::values::corrupt() };
        let mut forked = slot.take();
        if !self.is_forked {
            forked.start(self.base);
        }
        let context =
            Context { tables: self.tables, base: self.base, alternatives: self.alternatives };
        forked.use_graph(context);
        forked.allow_steps();
        let all: Vec<Terminal> = self.first.iter().chain(terminals).copied().collect();
        let is_taken = forked.graph.takes(context, &forked.heads, &all);
        if let Some(states) = states {
            states.extend(forked.graph.shifting_states());
        }
        // Where the steps have run out, reading the token is what reports it.
        let is_taken = is_taken || forked.graph.steps == 0;
        slot.put(forked);
        is_taken
    }
}
