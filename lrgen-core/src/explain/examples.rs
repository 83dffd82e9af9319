//! Finds a conflict's cause, and two readings that show it.

use super::explanation::{Cause, Explanation, Witness};
use crate::search::ambiguity::{self, Rivals};
use crate::search::completion::{Next, complete};
use crate::search::derivation::Derivation;
use crate::search::machine::{Choice, Machine, Run};
use crate::search::tables::{Refinement, Tables};
use crate::{Algorithm, Conflict, StateId};

/// Steps of the search for an ambiguity, for one conflict.
const STEPS: usize = 12_000;
/// Steps of that search for all conflicts together. Beyond them each has only [`FEWEST_STEPS`].
const TOTAL_STEPS: usize = 4_000_000;
const FEWEST_STEPS: usize = 200;
/// Other states in which to look for an example of a reduction that SLR(1) wrongly allows.
const OTHER_STATES: usize = 64;

pub(super) struct Examples<'g> {
    tables: &'g Tables<'g>,
    pub machine: Machine<'g>,
    lenient: Option<Machine<'g>>,
    /// A strict and a lenient machine on the IELR(1) table, once they have been needed.
    ielr: [Option<Machine<'g>>; 2],
    steps_left: usize,
}

impl<'g> Examples<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        let machine = Machine::new(tables.grammar, tables.table, false);
        Self { tables, machine, lenient: None, ielr: [None, None], steps_left: TOTAL_STEPS }
    }

    /// A derivation for each of a conflict's first two actions, on one stack if that is quickly
    /// found. It costs much less than [`Self::explain`], but says nothing of the cause.
    pub fn derivations(&mut self, conflict: &Conflict) -> Option<[Derivation; 2]> {
        let (state, rivals) = (conflict.state, Rivals::pairs(conflict)[0]);
        let [first, second] = match with_one_stack(&mut self.machine, state, rivals) {
            Some(runs) => runs,
            None => {
                let ([one, other], machine) = (rivals.actions(), self.lenient());
                [complete(machine, &[state], one)?, complete(machine, &[state], other)?]
            }
        };
        Some([self.derivation(&first), self.derivation(&second)])
    }

    /// Finds everything about a conflict but its fixes.
    pub fn explain(&mut self, conflict: &Conflict) -> Explanation {
        let pairs = Rivals::pairs(conflict);
        // The pairs of actions for which one stack suits both, with their runs.
        let mut shared: Vec<(Rivals, [Run; 2])> = Vec::new();
        for &rivals in &pairs {
            if let Some(runs) = with_one_stack(&mut self.machine, conflict.state, rivals) {
                shared.push((rivals, runs));
            }
        }
        // One stack that suits two actions is a conflict in LR(1) too, unless precedence has had a
        // hand in the cell: its verdict depends on which reductions meet there.
        let table = self.tables.table;
        let overruled = table.set(table.removed_shifts(conflict.state)).contains(conflict.terminal);
        let mut hint = None;
        if shared.is_empty() || overruled || self.tables.algorithm == Algorithm::Slr {
            if let Some(cause) = blame_algorithm(self.tables, conflict) {
                return self.apart(cause, conflict.state, pairs[0]);
            }
            if shared.is_empty() {
                hint = self.stack_from_ielr(conflict);
            }
            if let Some((rivals, stack)) = &hint
                && let Some(first) = self.strictly(stack, rivals.actions()[0])
                && let Some(second) = self.strictly(stack, rivals.actions()[1])
            {
                shared.push((*rivals, [first, second]));
            }
        }

        let alone = [conflict.state];
        let granted = self.steps_left.clamp(FEWEST_STEPS, STEPS);
        for &rivals in &pairs {
            let mut contexts = vec![&alone[..]];
            for (other, runs) in &shared {
                if *other == rivals {
                    contexts.insert(0, &runs[0].stack);
                }
            }
            let mut budget = granted / pairs.len();
            let found =
                ambiguity::find(&mut self.machine, rivals, &contexts, &|_, _| true, &mut budget);
            self.steps_left = self.steps_left.saturating_sub(granted / pairs.len() - budget);
            if let Some(runs) = found {
                return self.explanation(Cause::Ambiguous, rivals, &runs);
            }
        }
        let Some((rivals, runs)) = shared.first() else {
            return self.despite_precedence(conflict.state, &pairs, hint);
        };
        let mut explanation = self.explanation(Cause::Undetermined, *rivals, runs);
        if self.machine.form(&runs[0]) == self.machine.form(&runs[1]) {
            explanation.cause = Cause::Ambiguous;
        }
        explanation
    }

    /// IELR(1) keeps apart the stacks on which a cell's actions differ, so in its state a stack
    /// that suits the losing action suits the winning one too.
    fn stack_from_ielr(&mut self, conflict: &Conflict) -> Option<(Rivals, Vec<StateId>)> {
        let (grammar, refined) = (self.tables.grammar, self.tables.ielr()?);
        let counterpart = refined.counterpart(conflict)?;
        let rivals = *Rivals::pairs(counterpart).iter().find(|rivals| rivals.is_in(conflict))?;
        for lenient in [false, true] {
            let machine = self.ielr[usize::from(lenient)]
                .get_or_insert_with(|| Machine::new(grammar, &refined.table, lenient));
            if let Some([mut run, _]) = with_one_stack(machine, counterpart.state, rivals) {
                for state in &mut run.stack {
                    *state = refined.cores[state.index()];
                }
                return Some((rivals, run.stack));
            }
        }
        None
    }

    /// A run from a stack that was found by another machine.
    fn strictly(&mut self, stack: &[StateId], next: Next) -> Option<Run> {
        for index in 1..stack.len() {
            if !self.machine.can_enter(stack[index - 1], stack[index]) {
                return None;
            }
        }
        complete(&mut self.machine, stack, next)
    }

    /// Explains a conflict that precedence keeps every input from getting past, on one side or both.
    fn despite_precedence(
        &mut self,
        state: StateId,
        pairs: &[Rivals],
        hint: Option<(Rivals, Vec<StateId>)>,
    ) -> Explanation {
        let mut candidates = Vec::new();
        for &rivals in pairs {
            for &next in &rivals.actions() {
                if let Some(run) = complete(&mut self.machine, &[state], next) {
                    candidates.push((rivals, run.stack));
                }
            }
            if let Some([run, _]) = with_one_stack(self.lenient(), state, rivals) {
                candidates.push((rivals, run.stack));
            }
        }
        if let Some(hint) = hint {
            candidates.push(hint);
        }
        for (rivals, stack) in &candidates {
            let mut run =
                |next| self.strictly(stack, next).or_else(|| complete(self.lenient(), stack, next));
            if let (Some(first), Some(second)) =
                (run(rivals.actions()[0]), run(rivals.actions()[1]))
            {
                return self.explanation(Cause::Undetermined, *rivals, &[first, second]);
            }
        }
        self.apart(Cause::Undetermined, state, pairs[0])
    }

    fn lenient(&mut self) -> &mut Machine<'g> {
        let Tables { grammar, table, .. } = *self.tables;
        self.lenient.get_or_insert_with(|| Machine::new(grammar, table, true))
    }

    /// An example for each action, in a context of its own.
    fn apart(&mut self, cause: Cause, state: StateId, rivals: Rivals) -> Explanation {
        let anywhere = self.tables.algorithm == Algorithm::Slr;
        let mut readings = Vec::new();
        for &choice in &rivals.choices() {
            let next = Next::Action(rivals.terminal, choice);
            let run = alone(&mut self.machine, state, next, anywhere);
            if let Some(run) = run.or_else(|| alone(self.lenient(), state, next, anywhere)) {
                readings.push(self.reading(choice, &run));
            }
        }
        Explanation { cause, readings, fixes: Vec::new() }
    }

    fn explanation(&self, cause: Cause, rivals: Rivals, runs: &[Run; 2]) -> Explanation {
        let [first, second] = rivals.choices();
        let readings = vec![self.reading(first, &runs[0]), self.reading(second, &runs[1])];
        Explanation { cause, readings, fixes: Vec::new() }
    }

    fn reading(&self, choice: Choice, run: &Run) -> Witness {
        Witness { choice, derivation: self.derivation(run), blocked: run.lenient }
    }

    fn derivation(&self, run: &Run) -> Derivation {
        Derivation::new(self.tables.grammar, &self.machine.symbols(&run.stack), &run.steps)
    }
}

/// The cause of a conflict that a more exact construction does not have.
pub(super) fn blame_algorithm(tables: &Tables<'_>, conflict: &Conflict) -> Option<Cause> {
    let lacks =
        |refined: Option<&Refinement>| refined.is_some_and(|f| f.counterpart(conflict).is_none());
    if lacks(tables.lalr()) {
        Some(Cause::SlrFollow)
    } else {
        lacks(tables.ielr()).then_some(Cause::LalrMerge)
    }
}

/// A run for each action, on a stack that was found for one of them.
fn with_one_stack(machine: &mut Machine<'_>, state: StateId, rivals: Rivals) -> Option<[Run; 2]> {
    let actions = rivals.actions();
    let first = complete(machine, &[state], actions[0])?;
    if let Some(second) = complete(machine, &first.stack, actions[1]) {
        return Some([first, second]);
    }
    let second = complete(machine, &[state], actions[1])?;
    Some([complete(machine, &second.stack, actions[0])?, second])
}

/// A run that takes an action in `state` or else, if `anywhere`, in some other state.
fn alone(machine: &mut Machine<'_>, state: StateId, next: Next, anywhere: bool) -> Option<Run> {
    let here = complete(machine, &[state], next);
    let (None, true, Next::Action(_, Choice::Reduce(production))) = (&here, anywhere, next) else {
        return here;
    };
    let (automaton, mut tried) = (machine.table.automaton(), 0);
    for other in machine.table.states() {
        let reduces = automaton.reductions(other).iter().any(|r| r.production == production);
        if reduces && machine.is_reachable(other) && tried < OTHER_STATES {
            tried += 1;
            if let run @ Some(_) = complete(machine, &[other], next) {
                return run;
            }
        }
    }
    None
}
