//! The stages of the paper's symbolic construction, which building a table does not keep.

use lrgen_core::automaton::symbolic::{ReducedSystem, Solution, SymbolicAutomaton, VariableId};
use lrgen_core::{Diagnostic, Grammar};

use super::item_sets::Lookaheads;

/// An equation with more contributions is shown as one set.
const MAX_CONTRIBUTIONS: usize = 6;

pub struct Symbolic {
    pub automaton: SymbolicAutomaton,
    pub reduced: ReducedSystem,
    pub solution: Solution,
}

impl Symbolic {
    pub fn new(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        let automaton = SymbolicAutomaton::new(grammar)?;
        let reduced = ReducedSystem::new(&automaton.equations);
        let solution = Solution::new(&automaton.equations, &reduced);
        Ok(Self { automaton, reduced, solution })
    }

    /// The right side of a variable's equation. As in the paper, it has a set for each transition that
    /// contributes: `{=, x0} ∪ {x5} ∪ {x7}`.
    pub fn right_side(&self, x: VariableId) -> Vec<Lookaheads> {
        let equations = &self.automaton.equations;
        let contributions = equations.contributions(x);
        if contributions.len() > MAX_CONTRIBUTIONS {
            let (ground, variables) = equations.right_side(x);
            return vec![Lookaheads::new(&ground, &variables)];
        }
        let set = |&set| Lookaheads::new(equations.ground(set).0, equations.variables(set));
        contributions.iter().map(set).collect()
    }
}
