//! LALR(1) by the paper's symbolic automaton: the construction that the macro runs.
//!
//! 1. `construction` builds the automaton, with a variable for each kernel item, and `Eqs`.
//! 2. `reduced_system` sets the reducing variables aside and sorts the rest into classes.
//! 3. `solution` solves the reduced system by strongly connected components, and from it gets
//!    the value of every variable and the lookahead function.

mod construction;
mod equations;
mod reduced_system;
mod solution;

pub use construction::SymbolicAutomaton;
pub use equations::{Equations, SymbolicSetId, VariableId};
pub use reduced_system::ReducedSystem;
pub use solution::Solution;

use super::Automaton;
use crate::{Diagnostic, Grammar};

/// Builds the LALR(1) automaton, by all the steps above.
pub fn build(grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
    let symbolic = SymbolicAutomaton::new(grammar)?;
    let reduced = ReducedSystem::new(&symbolic.equations);
    let mut solution = Solution::new(&symbolic.equations, &reduced);
    let reductions = symbolic.actualize(&mut solution);
    Ok(Automaton { layout: symbolic.layout, reductions, sets: solution.into_sets() })
}
