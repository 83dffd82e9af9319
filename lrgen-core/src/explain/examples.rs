//! Finds a conflict's cause, and two readings that show it.

use super::ambiguity::{self, Fork};
use super::completion::{Next, complete};
use super::finer::{Finer, Tables};
use super::machine::{Machine, Run};
use super::{Cause, Choice, Derivation, Explanation, Reading};
use crate::{Algorithm, Conflict, StateId};

/// Steps of the search for an ambiguity, for one conflict.
const STEPS: usize = 12_000;
/// The same for all conflicts together. Beyond it each has only [`FEWEST_STEPS`].
const TOTAL_STEPS: usize = 4_000_000;
const FEWEST_STEPS: usize = 200;
/// Pairs of actions that are tried in a cell with more than two.
const FORKS: usize = 3;
/// Other states in which to look for an example of a reduction that SLR(1) wrongly allows.
const OTHER_STATES: usize = 64;

pub(super) struct Examples<'g> {
    tables: &'g Tables<'g>,
    pub machine: Machine<'g>,
    lenient: Option<Machine<'g>>,
    /// Strict and lenient.
    ielr: [Option<Machine<'g>>; 2],
    steps_left: usize,
}

impl<'g> Examples<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        let machine = Machine::new(tables.grammar, tables.table, false);
        Self { tables, machine, lenient: None, ielr: [None, None], steps_left: TOTAL_STEPS }
    }

    /// All but the fixes.
    pub fn explain(&mut self, conflict: &Conflict) -> Explanation {
        let forks = forks(conflict);
        let mut shared: Vec<(Fork, [Run; 2])> = (forks.iter())
            .filter_map(|&fork| {
                Some((fork, with_one_stack(&mut self.machine, conflict.state, fork)?))
            })
            .collect();
        // One stack that suits two actions is a conflict in LR(1) too, unless precedence has had a
        // hand in the cell: its verdict depends on which reductions meet there.
        let table = self.tables.table;
        let overruled = table.set(table.removed_shifts(conflict.state)).contains(conflict.terminal);
        let mut hint = None;
        if shared.is_empty() || overruled || self.tables.algorithm == Algorithm::Slr {
            if let Some(cause) = blame_algorithm(self.tables, conflict) {
                return self.apart(cause, conflict.state, forks[0]);
            }
            if shared.is_empty() {
                hint = self.stack_from_ielr(conflict);
                shared.extend(hint.as_ref().and_then(|(fork, stack)| {
                    let [first, second] = fork.actions().map(|next| self.strictly(stack, next));
                    Some((*fork, [first?, second?]))
                }));
            }
        }

        let alone = [conflict.state];
        let granted = self.steps_left.clamp(FEWEST_STEPS, STEPS);
        for &fork in &forks {
            let known = shared.iter().filter(|(other, _)| *other == fork);
            let contexts: Vec<&[StateId]> =
                known.map(|(_, runs)| &runs[0].stack[..]).chain([&alone[..]]).collect();
            let mut budget = granted / forks.len();
            let found = ambiguity::find(&mut self.machine, fork, &contexts, &mut budget);
            self.steps_left = self.steps_left.saturating_sub(granted / forks.len() - budget);
            if let Some(runs) = found {
                return self.explanation(Cause::Ambiguous, fork, &runs);
            }
        }
        let Some((fork, runs)) = shared.first() else {
            return self.despite_precedence(conflict.state, &forks, hint);
        };
        let mut explanation = self.explanation(Cause::Undetermined, *fork, runs);
        if let [first, second] = &explanation.examples()[..]
            && first == second
        {
            explanation.cause = Cause::Ambiguous;
        }
        explanation
    }

    /// IELR(1) keeps apart the stacks on which a cell's actions differ, so in its state a stack
    /// that suits the losing action suits the winning one too.
    fn stack_from_ielr(&mut self, conflict: &Conflict) -> Option<(Fork, Vec<StateId>)> {
        let (grammar, finer) = (self.tables.grammar, self.tables.ielr()?);
        let counterpart = finer.counterpart(conflict)?;
        let fork = forks(counterpart).into_iter().find(|fork| fork.is_in(conflict))?;
        let [run, _] = self.ielr.iter_mut().zip([false, true]).find_map(|(machine, lenient)| {
            let machine =
                machine.get_or_insert_with(|| Machine::new(grammar, &finer.table, lenient));
            with_one_stack(machine, counterpart.state, fork)
        })?;
        Some((fork, run.stack.iter().map(|state| finer.cores[state.index()]).collect()))
    }

    /// A run from a stack that was found by another machine.
    fn strictly(&mut self, stack: &[StateId], next: Next) -> Option<Run> {
        let is_possible = stack.windows(2).all(|pair| self.machine.can_enter(pair[0], pair[1]));
        is_possible.then(|| complete(&mut self.machine, stack, next))?
    }

    /// For a conflict that precedence keeps every input from getting past, on one side or both.
    fn despite_precedence(
        &mut self,
        state: StateId,
        forks: &[Fork],
        hint: Option<(Fork, Vec<StateId>)>,
    ) -> Explanation {
        let mut candidates = Vec::new();
        for &fork in forks {
            let open = fork.actions().map(|next| complete(&mut self.machine, &[state], next));
            let any = with_one_stack(self.lenient(), state, fork).map(|[run, _]| run);
            candidates.extend(open.into_iter().chain([any]).flatten().map(|run| (fork, run.stack)));
        }
        for (fork, stack) in candidates.into_iter().chain(hint) {
            let runs = fork.actions().map(|next| {
                self.strictly(&stack, next).or_else(|| complete(self.lenient(), &stack, next))
            });
            if let [Some(first), Some(second)] = runs {
                return self.explanation(Cause::Undetermined, fork, &[first, second]);
            }
        }
        self.apart(Cause::Undetermined, state, forks[0])
    }

    fn lenient(&mut self) -> &mut Machine<'g> {
        let Tables { grammar, table, .. } = *self.tables;
        self.lenient.get_or_insert_with(|| Machine::new(grammar, table, true))
    }

    /// An example for each action, in a context of its own.
    fn apart(&mut self, cause: Cause, state: StateId, fork: Fork) -> Explanation {
        let anywhere = self.tables.algorithm == Algorithm::Slr;
        let runs = fork.actions().map(|next| {
            alone(&mut self.machine, state, next, anywhere)
                .or_else(|| alone(self.lenient(), state, next, anywhere))
        });
        let found = fork.choices().into_iter().zip(&runs);
        let readings = found.filter_map(|(choice, run)| Some(self.reading(choice, run.as_ref()?)));
        Explanation { cause, readings: readings.collect(), fixes: Vec::new() }
    }

    fn explanation(&self, cause: Cause, fork: Fork, runs: &[Run; 2]) -> Explanation {
        let readings = fork.choices().into_iter().zip(runs).map(|(c, run)| self.reading(c, run));
        Explanation { cause, readings: readings.collect(), fixes: Vec::new() }
    }

    fn reading(&self, choice: Choice, run: &Run) -> Reading {
        let stack = self.machine.symbols(&run.stack);
        let derivation = Derivation::new(self.tables.grammar, &stack, &run.steps);
        Reading { choice, derivation, blocked: run.lenient }
    }
}

/// The cause of a conflict that a more exact construction does not have.
pub(super) fn blame_algorithm(tables: &Tables<'_>, conflict: &Conflict) -> Option<Cause> {
    let lacks = |finer: Option<&Finer>| finer.is_some_and(|f| f.counterpart(conflict).is_none());
    if lacks(tables.lalr()) {
        Some(Cause::SlrFollow)
    } else {
        lacks(tables.ielr()).then_some(Cause::LalrMerge)
    }
}

impl Fork {
    fn choices(self) -> [Choice; 2] {
        [Choice::Reduce(self.reduction), self.other]
    }

    fn actions(self) -> [Next; 2] {
        self.choices().map(|choice| Next::Action(self.terminal, choice))
    }

    fn is_in(self, conflict: &Conflict) -> bool {
        self.choices().iter().all(|choice| match choice {
            Choice::Shift => conflict.shift,
            Choice::Reduce(production) => conflict.reductions.contains(production),
        })
    }
}

/// The first pairs of a cell's actions, those with its shift first.
fn forks(conflict: &Conflict) -> Vec<Fork> {
    let Conflict { terminal, shift, ref reductions, .. } = *conflict;
    let with_shift = reductions.iter().filter(|_| shift).map(|&first| (first, Choice::Shift));
    let without = reductions.iter().enumerate().flat_map(|(i, &first)| {
        reductions[i + 1..].iter().map(move |&second| (first, Choice::Reduce(second)))
    });
    let pairs = with_shift.chain(without).take(FORKS);
    pairs.map(|(reduction, other)| Fork { terminal, reduction, other }).collect()
}

/// A run for each action, on a stack that was found for one of them.
fn with_one_stack(machine: &mut Machine<'_>, state: StateId, fork: Fork) -> Option<[Run; 2]> {
    let actions = fork.actions();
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
    let automaton = machine.table.automaton();
    let reduces = |other| automaton.reductions(other).iter().any(|r| r.production == production);
    let others =
        machine.table.states().filter(|&other| machine.is_reachable(other) && reduces(other));
    let others: Vec<StateId> = others.take(OTHER_STATES).collect();
    others.into_iter().find_map(|other| complete(machine, &[other], next))
}
