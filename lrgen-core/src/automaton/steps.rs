//! The budget of the constructions that trace lookaheads through the automaton.

use crate::limits::exceeded;
use crate::{Diagnostic, Grammar, Place};

/// Counts the steps in which lookaheads are traced.
pub(crate) struct Steps {
    spent: usize,
    limit: usize,
    place: Place,
}

impl Steps {
    pub fn new(grammar: &Grammar, limit: usize) -> Self {
        let place = grammar.settings().algorithm_place.unwrap_or(grammar.place());
        Self { spent: 0, limit, place }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Box<Diagnostic>> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent <= self.limit {
            return Ok(());
        }
        let error = exceeded("steps to trace its lookaheads", self.limit, self.place);
        Err(error.with_help("the algorithm `lalr` does not take these steps").into())
    }
}
