//! Looks for one sentential form with two derivations that part at a conflict.
//!
//! The idea is Isradisaikul and Myers's (*Finding Counterexamples from Parsing Conflicts*, 2015):
//! two parsers start at the conflict, take different actions, and read the same symbols, while the
//! text before the conflict grows leftwards on demand. Their parsers walk items. These walk the
//! table's states, which spares them guessing productions and lets precedence and lookaheads prune.
//! The form is ambiguous as soon as the two stacks are equal.

use super::completion::{Next, complete};
use super::estimate::{Estimator, WAY};
use super::machine::{Choice, Machine, Run, Step};
use super::queue::Queue;
use crate::collections::{HashChains, SetId, mix};
use crate::{Conflict, ProductionId, StateId, Symbol, TerminalId};

/// The cost of a symbol in the example, against 1 for a reduction.
const SYMBOL: u32 = 16;
/// The cost of each doubling of the contexts tried. Most of them are alike, so the search should
/// get far in the first before it turns to the hundredth.
const DETOUR: u32 = 32;
/// The extra cost of a symbol that begins new phrases for both parsers, different ones or the same.
const OPENING: u32 = 16;
const SAME_OPENING: u32 = 64;
/// The pairs of actions that are tried in a cell with more than two.
const PAIRS: usize = 3;
/// Completing an example counts as this many steps.
const COMPLETION_STEPS: usize = 500;

/// Between two shifts, parser 0 makes all its reductions and then parser 1 makes its own.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Control {
    turn: usize,
    /// A reduction that must come next.
    due: Option<ProductionId>,
    /// The lookaheads that allow all reductions since the last shift.
    allowed: SetId,
    /// Whether the conflict's terminal has been shifted.
    past_conflict: bool,
}

#[derive(Clone, Copy)]
enum Move {
    /// Begin with the context of this index.
    Start(usize),
    Shift(Symbol),
    Reduce(usize, ProductionId),
    /// Suppose that this state lies under both stacks.
    Underlay(StateId),
    Wait,
}

#[derive(Clone, Copy)]
struct Entry {
    /// The stacks are `states[bounds[0]..bounds[1]]` and `states[bounds[1]..bounds[2]]`.
    bounds: [usize; 3],
    control: Control,
    cost: u32,
    parent: usize,
    step: Move,
    /// The predecessors of the bottom state that have been tried; they can be thousands.
    underlaid: usize,
}

/// Two actions that compete in a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rivals {
    pub terminal: TerminalId,
    pub reduction: ProductionId,
    pub other: Choice,
}

impl Rivals {
    /// The first few pairs of a cell's actions, those with its shift first.
    pub fn pairs(conflict: &Conflict) -> Vec<Self> {
        let (terminal, mut pairs) = (conflict.terminal, Vec::new());
        let reductions = &conflict.reductions[..conflict.reductions.len().min(PAIRS + 1)];
        for &reduction in if conflict.shift { reductions } else { &[] } {
            pairs.push(Self { terminal, reduction, other: Choice::Shift });
        }
        for (index, &reduction) in reductions.iter().enumerate() {
            for &second in &reductions[index + 1..] {
                pairs.push(Self { terminal, reduction, other: Choice::Reduce(second) });
            }
        }
        pairs.truncate(PAIRS);
        pairs
    }

    /// The two actions, a reduction first.
    pub fn choices(self) -> [Choice; 2] {
        [Choice::Reduce(self.reduction), self.other]
    }

    /// The two actions, as the starts of completions.
    pub fn actions(self) -> [Next; 2] {
        let [first, second] = self.choices();
        [Next::Action(self.terminal, first), Next::Action(self.terminal, second)]
    }

    /// Whether both actions compete in a conflict.
    pub fn is_in(self, conflict: &Conflict) -> bool {
        conflict.reductions.contains(&self.reduction)
            && match self.other {
                Choice::Shift => conflict.shift,
                Choice::Reduce(production) => conflict.reductions.contains(&production),
            }
    }
}

struct Search<'m, 'g> {
    machine: &'m mut Machine<'g>,
    rivals: Rivals,
    states: Vec<StateId>,
    entries: Vec<Entry>,
    index: HashChains,
    queue: Queue,
    steps: usize,
    estimator: Estimator,
}

/// Finds two runs on one form that part at `rivals`, and that `is_wanted` accepts. Each of `contexts`
/// is the top of a stack to start from. The steps taken are deducted from `budget`.
pub(crate) fn find(
    machine: &mut Machine<'_>,
    rivals: Rivals,
    contexts: &[&[StateId]],
    is_wanted: &dyn Fn(&Machine<'_>, &[Run; 2]) -> bool,
    budget: &mut usize,
) -> Option<[Run; 2]> {
    let allowed = machine.only(rivals.terminal);
    let control = Control { turn: 0, due: Some(rivals.reduction), allowed, past_conflict: false };
    let (states, entries, estimator) = (Vec::new(), Vec::new(), Estimator::default());
    let (index, queue) = (HashChains::default(), Queue::default());
    let mut search = Search { machine, rivals, states, entries, index, queue, steps: 0, estimator };
    for (i, &context) in contexts.iter().enumerate() {
        let cost = SYMBOL * context.len() as u32;
        search.offer([context, context], control, cost, 0, Move::Start(i));
    }
    let mut found = None;
    while let Some((priority, index)) = search.queue.pop().filter(|_| search.steps < *budget) {
        found =
            search.visit(index, priority, contexts).filter(|runs| is_wanted(search.machine, runs));
        if found.is_some() {
            break;
        }
    }
    *budget = budget.saturating_sub(search.steps);
    found
}

impl Search<'_, '_> {
    fn visit(&mut self, index: usize, priority: u32, contexts: &[&[StateId]]) -> Option<[Run; 2]> {
        let Entry { bounds, control, cost, .. } = self.entries[index];
        let states = self.states[bounds[0]..bounds[2]].to_vec();
        let stacks: [&[StateId]; 2] = states.split_at(bounds[1] - bounds[0]).into();
        self.steps += 1;
        if let Some(production) = control.due {
            if self.machine.grammar.production(production).rhs.len() < stacks[control.turn].len() {
                self.reduce(index, stacks, production);
            } else {
                self.underlay(index, stacks, priority);
            }
            return None;
        }
        if stacks[0] == stacks[1] && (control.turn == 1 || control.past_conflict) {
            self.steps += COMPLETION_STEPS;
            return self.runs(index, stacks[0], contexts);
        }

        let moves = self.machine.moves(stacks[0][stacks[0].len() - 1]);
        let shiftable = self.machine.both(control.allowed, moves.starts);
        if control.turn == 1 {
            self.shift(index, stacks, shiftable);
            if control.past_conflict || self.rivals.other != Choice::Shift {
                self.reduce_any(index, stacks, shiftable);
            }
            return None;
        }
        self.reduce_any(index, stacks, control.allowed);
        if shiftable != SetId::EMPTY {
            let due = match self.rivals.other {
                Choice::Reduce(production) if !control.past_conflict => Some(production),
                _ => None,
            };
            self.offer(stacks, Control { turn: 1, due, ..control }, cost, index, Move::Wait);
        }
        None
    }

    /// Offers the reductions that one of the `useful` lookaheads calls for.
    fn reduce_any(&mut self, parent: usize, stacks: [&[StateId]; 2], useful: SetId) {
        let stack = stacks[self.entries[parent].control.turn];
        for &(production, lookaheads) in &self.machine.moves(stack[stack.len() - 1]).reductions {
            if self.machine.set(lookaheads).intersects(self.machine.set(useful)) {
                self.reduce(parent, stacks, production);
            }
        }
    }

    fn reduce(&mut self, parent: usize, stacks: [&[StateId]; 2], reduced: ProductionId) {
        let Entry { mut control, cost, .. } = self.entries[parent];
        let (production, stack) = (self.machine.grammar.production(reduced), stacks[control.turn]);
        if production.rhs.len() >= stack.len() {
            control.due = Some(reduced);
            return self.offer(stacks, control, cost, parent, Move::Wait);
        }
        for &(candidate, lookaheads) in &self.machine.moves(stack[stack.len() - 1]).reductions {
            if candidate == reduced {
                control.allowed = self.machine.both(control.allowed, lookaheads);
            }
        }
        control.due = None;
        let mut stack = stack[..stack.len() - production.rhs.len()].to_vec();
        stack.push(self.machine.goto(stack[stack.len() - 1], production.lhs));
        let mut stacks = stacks;
        stacks[control.turn] = &stack;
        let cost = cost + if production.rhs.is_empty() { SYMBOL / 2 } else { 1 };
        self.offer(stacks, control, cost, parent, Move::Reduce(control.turn, reduced));
    }

    /// Tries the next state that can lie under the stacks, and queues the entry again for the rest.
    fn underlay(&mut self, parent: usize, stacks: [&[StateId]; 2], priority: u32) {
        let Entry { control, cost, underlaid, .. } = self.entries[parent];
        let candidates = self.machine.predecessors(stacks[0][0]);
        let Some(&below) = candidates.get(underlaid) else { return };
        let detour = |rank: usize| DETOUR * (rank + 1).ilog2();
        if let Some(&next) = candidates.get(underlaid + 1) {
            let further =
                WAY * (self.machine.distance(next).saturating_sub(self.machine.distance(below)));
            self.entries[parent].underlaid += 1;
            self.queue.push(priority + further + detour(underlaid + 1) - detour(underlaid), parent);
        }
        let [first, second] = stacks.map(|stack| [&[below], stack].concat());
        let length = self.machine.length(self.machine.symbol(stacks[0][0]));
        let cost = cost + SYMBOL * length + detour(underlaid);
        self.offer([&first, &second], control, cost, parent, Move::Underlay(below));
    }

    fn shift(&mut self, parent: usize, stacks: [&[StateId]; 2], allowed: SetId) {
        let Entry { control, cost, .. } = self.entries[parent];
        let tops = stacks.map(|stack| stack[stack.len() - 1]);
        let moves = self.machine.moves(tops[1]);
        let allowed = self.machine.both(allowed, moves.starts);
        if allowed == SetId::EMPTY {
            return;
        }
        let anything = self.machine.anything;
        let after = Control { turn: 0, due: None, allowed: anything, past_conflict: true };
        let targets = self.machine.table.automaton().layout.targets(tops[0]);
        self.steps += targets.len() / 16;
        for &target in targets.iter().rev() {
            let symbol = self.machine.symbol(target);
            let fits = control.past_conflict || matches!(symbol, Symbol::Terminal(_));
            if !fits || !self.machine.can_begin(symbol, allowed) {
                continue;
            }
            let Some(other) = self.machine.target(tops[1], symbol) else { continue };
            let Some(extra) = self.opening([target, other], control.past_conflict) else {
                continue;
            };
            if self.machine.can_enter(tops[0], target) {
                let stacks = [[stacks[0], &[target]].concat(), [stacks[1], &[other]].concat()];
                let cost = cost + SYMBOL * self.machine.length(symbol) + extra;
                self.offer([&stacks[0], &stacks[1]], after, cost, parent, Move::Shift(symbol));
            }
        }
    }

    /// The extra cost of shifting into these states. `None` where both parsers would begin one and
    /// the same production, since shifting its left side does as well.
    fn opening(&self, targets: [StateId; 2], past_conflict: bool) -> Option<u32> {
        let (layout, items) =
            (&self.machine.table.automaton().layout, self.machine.grammar.items());
        let only_begins = |state| layout.kernel(state).iter().all(|&item| items.dot(item) == 1);
        if !(past_conflict && only_begins(targets[0]) && only_begins(targets[1])) {
            Some(0)
        } else if targets[0] != targets[1] {
            Some(OPENING)
        } else {
            (layout.kernel(targets[0]).len() > 1).then_some(SAME_OPENING)
        }
    }

    fn offer(
        &mut self,
        stacks: [&[StateId]; 2],
        control: Control,
        cost: u32,
        parent: usize,
        step: Move,
    ) {
        let start = self.states.len();
        let bounds = [start, start + stacks[0].len(), start + stacks[0].len() + stacks[1].len()];
        self.states.extend_from_slice(stacks[0]);
        self.states.extend_from_slice(stacks[1]);
        self.steps += 1 + (bounds[2] - start) / 32;

        let (states, entries) = (self.states.as_slice(), self.entries.as_slice());
        let (mut hash, mut i) = (mix(control.allowed.0.into(), control.turn as u64), start);
        while i < bounds[2] {
            hash = mix(hash, states[i].0 as u64);
            i += 1;
        }
        let is_same = |other: usize| {
            let [from, middle, to] = entries[other].bounds;
            entries[other].control == control
                && [&states[from..middle], &states[middle..to]] == stacks
        };
        if self.index.find(hash, is_same).is_some() {
            return self.states.truncate(start);
        }
        let priority = cost + self.estimator.estimate(self.machine, stacks);
        self.queue.push(priority, self.index.push(hash));
        self.entries.push(Entry { bounds, control, cost, parent, step, underlaid: 0 });
    }

    /// The two runs through an entry whose stacks are equal, if precedence lets them end.
    fn runs(
        &mut self,
        last: usize,
        stack: &[StateId],
        contexts: &[&[StateId]],
    ) -> Option<[Run; 2]> {
        let Control { allowed, past_conflict, .. } = self.entries[last].control;
        let next = match self.rivals.other {
            _ if past_conflict => Next::AnyOf(allowed),
            Choice::Shift => Next::Action(self.rivals.terminal, Choice::Shift),
            Choice::Reduce(_) => Next::Terminal(self.rivals.terminal),
        };
        let ending = complete(self.machine, stack, next)?;
        let mut at_conflict = ending.stack[..ending.stack.len() - stack.len()].to_vec();
        let (mut steps, mut index) = ([Vec::new(), Vec::new()], last);
        loop {
            match self.entries[index].step {
                Move::Start(context) => break at_conflict.extend_from_slice(contexts[context]),
                Move::Underlay(state) => at_conflict.push(state),
                Move::Shift(symbol) => steps.iter_mut().for_each(|s| s.push(Step::Shift(symbol))),
                Move::Reduce(parser, production) => steps[parser].push(Step::Reduce(production)),
                Move::Wait => {}
            }
            index = self.entries[index].parent;
        }
        Some(steps.map(|mut steps| {
            steps.reverse();
            steps.extend_from_slice(&ending.steps);
            Run { stack: at_conflict.clone(), steps, lenient: false }
        }))
    }
}
