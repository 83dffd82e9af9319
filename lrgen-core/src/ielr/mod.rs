//! IELR(1), after Denny and Malloy, *The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution* (2010).
//!
//! It splits an LALR(1) state into *isocores* only where merging would change the action that wins
//! a cell. The first phases of that algorithm compute LALR(1) and how lookaheads flow between
//! kernel items; here the symbolic automaton's equations are that flow.
//!
//! 1. `annotations` finds the contested cells, and traces back which lookaheads decide them.
//! 2. `isocores` carries those lookaheads forward, and splits where `contest` sees two winners.
//! 3. `renumbering` lays the states out in the paper's order.
//! 4. DeRemer and Pennello's relations give the new layout its lookaheads.

mod annotations;
mod contest;
mod isocores;
mod renumbering;

use crate::automaton::steps::Steps;
use crate::automaton::symbolic::{ReducedSystem, Solution, SymbolicAutomaton};
use crate::automaton::{Automaton, lalr_deremer};
use crate::collections::SetId;
use crate::grammar::First;
use crate::{Diagnostic, Grammar, ParsingTable, StateId, Symbol};
use annotations::Annotations;
use isocores::Isocores;

/// Runs all the phases, and gives up after `max_steps`.
pub fn build(grammar: &Grammar, max_steps: usize) -> Result<Automaton, Box<Diagnostic>> {
    let steps = &mut Steps::new(grammar, max_steps);
    let automaton = split(grammar, steps)?;
    if grammar.precedences.is_empty() {
        return Ok(automaton);
    }
    without_stranded_lookaheads(grammar, automaton, steps)
}

fn split(grammar: &Grammar, steps: &mut Steps) -> Result<Automaton, Box<Diagnostic>> {
    let symbolic = SymbolicAutomaton::new(grammar)?;
    let mut solution = Solution::new(&symbolic.equations, &ReducedSystem::new(&symbolic.equations));
    let reductions = symbolic.actualize(&mut solution);
    let annotations = Annotations::new(grammar, &symbolic, &solution, &reductions, steps)?;
    let isocores = Isocores::new(grammar, &symbolic, &annotations, steps)?;
    let Some(copies) = isocores.into_copies() else {
        return Ok(Automaton { layout: symbolic.layout, reductions, sets: solution.into_sets() });
    };
    let first = First::new(grammar);
    let (layout, reducing) = renumbering::lay_out(grammar, &first, &symbolic.layout, &copies)?;
    drop(symbolic);
    let (reductions, sets) =
        lalr_deremer::lookaheads(grammar, &first, &layout, &reducing, steps, |_, _| true)?;
    Ok(Automaton { layout, reductions, sets })
}

/// A shift that precedence removes can strand an LR(1) state, whose conflicts then do not count.
/// Merged with a state that is still in use, it would bring them back. So if there are conflicts,
/// the states in use keep only the lookaheads that reach them through the table. No action changes.
fn without_stranded_lookaheads(
    grammar: &Grammar,
    automaton: Automaton,
    steps: &mut Steps,
) -> Result<Automaton, Box<Diagnostic>> {
    let table = ParsingTable::new(grammar, automaton);
    let removes_shifts = table.states().any(|state| table.removed_shifts(state) != SetId::EMPTY);
    if !removes_shifts || table.contest_counts() == Default::default() {
        return Ok(table.into_automaton());
    }
    let Automaton { layout, reductions, .. } = table.automaton();
    let carries = |source: StateId, target: StateId| {
        let is_removed = matches!(layout.symbol(target), Some(Symbol::Terminal(terminal))
            if table.set(table.removed_shifts(source)).contains(terminal));
        !table.is_reachable(target) || table.is_reachable(source) && !is_removed
    };
    let first = First::new(grammar);
    let (reductions, sets) =
        lalr_deremer::lookaheads(grammar, &first, layout, reductions, steps, carries)?;
    Ok(Automaton { layout: table.into_automaton().layout, reductions, sets })
}
