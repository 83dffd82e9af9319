//! Finds a short way from the top of a stack to acceptance.
//!
//! Only the top of the stack need be given. When a reduction pops below what is known, the search
//! tries each state that could lie there, so it finds the text before the conflict along with the
//! text after it. Once the lookahead is read it only finishes open items, with their remaining
//! symbols as leaves, which keeps the search polynomial.

use super::machine::{Choice, Machine, Run, Step};
use super::queue::Queue;
use crate::collections::{FastMap, FastSet, SetId, mix};
use crate::{ItemId, NonterminalId, ProductionId, StateId, Symbol, TerminalId};

/// The cost of a symbol in the example, against 1 for a reduction.
const SYMBOL: u32 = 8;
/// The estimated cost of popping a state. Without it, all contexts would be tried abreast.
const POP: u32 = 4;
/// Entries in one search, besides [`STEPS_PER_ITEM`].
const STEPS: usize = 20_000;
const STEPS_PER_ITEM: usize = 8;

/// What must come next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Next {
    /// This terminal, and this action on it.
    Action(TerminalId, Choice),
    /// This terminal, as a leaf.
    Terminal(TerminalId),
    /// Any symbol that can begin with one of these.
    AnyOf(SetId),
}

/// A stack, as its top state and an index for the rest.
#[derive(Clone, Copy)]
struct Cell {
    state: StateId,
    below: Option<usize>,
    /// The number of states, those on the shortest way to the bottom state included.
    height: u32,
    bottom: StateId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    stack: usize,
    next: Next,
    /// A reduction under way: its left side, and the states that it has yet to pop.
    reducing: Option<(NonterminalId, usize)>,
    variety: Variety,
}

/// What sets a run apart from the others that [`complete_variously`] returns.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Variety {
    /// A hash of the first items that the run has finished.
    hash: u64,
    /// How many more items go into the hash.
    left: usize,
}

#[derive(Clone, Copy)]
enum Move {
    Start,
    Shift(TerminalId),
    Reduce(ProductionId),
    /// Shift the rest of a kernel item and reduce it.
    Finish(ItemId),
    /// Suppose that this state lies under the stack.
    Underlay(StateId),
}

/// A move that is only made, and found possible or not, when its turn comes.
#[derive(Clone, Copy)]
struct Entry {
    before: Configuration,
    step: Move,
    parent: usize,
    cost: u32,
}

struct Search<'m, 'g> {
    machine: &'m mut Machine<'g>,
    cells: Vec<Cell>,
    cell_index: FastMap<(Option<usize>, StateId), usize>,
    entries: Vec<Entry>,
    queue: Queue,
}

/// A run whose stack ends with `top`, all of whose states must be reachable.
pub(crate) fn complete(machine: &mut Machine<'_>, top: &[StateId], next: Next) -> Option<Run> {
    let mut budget = STEPS + STEPS_PER_ITEM * machine.grammar.items().count();
    complete_variously(machine, top, next, 0, &mut budget).pop()
}

/// Runs as [`complete`] finds them, shortest first: one for each way to finish the `depth`
/// innermost productions around the lookahead. The steps taken are deducted from `budget`.
pub(crate) fn complete_variously(
    machine: &mut Machine<'_>,
    top: &[StateId],
    next: Next,
    depth: usize,
    budget: &mut usize,
) -> Vec<Run> {
    let (cells, entries, cell_index) = (Vec::new(), Vec::new(), FastMap::default());
    let mut search = Search { machine, cells, cell_index, entries, queue: Queue::default() };
    let mut stack = search.cell(None, top[0]);
    for &state in &top[1..] {
        stack = search.cell(Some(stack), state);
    }
    let variety = Variety { hash: 0, left: depth };
    search.offer(Configuration { stack, next, reducing: None, variety }, Move::Start, 0, 0);
    let (mut runs, mut seen, mut found) = (Vec::new(), FastSet::default(), FastSet::default());
    while let Some((_, index)) = search.queue.pop() {
        let entry = search.entries[index];
        if entry.before.variety.left == 0 && found.contains(&entry.before.variety.hash) {
            continue;
        }
        let Some(configuration) = search.make(entry.before, entry.step) else { continue };
        if search.accepts(configuration) {
            runs.push(search.run(index, top));
            if depth == 0 {
                break;
            }
            found.insert(configuration.variety.hash);
        }
        let is_new = !search.repeats(configuration, top.len()) && seen.insert(configuration);
        if is_new && search.entries.len() < *budget {
            search.expand(configuration, index, entry.cost);
        }
    }
    *budget = budget.saturating_sub(search.entries.len());
    runs
}

impl Search<'_, '_> {
    fn cell(&mut self, below: Option<usize>, state: StateId) -> usize {
        *self.cell_index.get_or_insert_with((below, state), || {
            let (height, bottom) = match below {
                Some(below) => (self.cells[below].height + 1, self.cells[below].bottom),
                None => (self.machine.distance(state), state),
            };
            self.cells.push(Cell { state, below, height, bottom });
            self.cells.len() - 1
        })
    }

    fn offer(&mut self, before: Configuration, step: Move, parent: usize, cost: u32) {
        let Cell { mut height, mut bottom, .. } = self.cells[before.stack];
        if let Move::Underlay(state) = step {
            (height, bottom) = (self.machine.distance(state), state);
        }
        let estimate = SYMBOL * self.machine.distance(bottom) + POP * height;
        self.queue.push(cost.saturating_add(estimate), self.entries.len());
        self.entries.push(Entry { before, step, parent, cost });
    }

    fn accepts(&self, configuration: Configuration) -> bool {
        let ends = match configuration.next {
            Next::Action(_, Choice::Reduce(_)) => false,
            Next::Action(terminal, _) | Next::Terminal(terminal) => terminal == TerminalId::END,
            Next::AnyOf(set) => self.machine.set(set).contains(TerminalId::END),
        };
        let state = self.cells[configuration.stack].state;
        ends && configuration.reducing.is_none() && self.machine.accepts(state)
    }

    /// Whether empty reductions have piled a state on itself, which leads nowhere new. The first
    /// `given` cells are the stack that the search began with.
    fn repeats(&self, configuration: Configuration, given: usize) -> bool {
        let (Next::Terminal(_), None) = (configuration.next, configuration.reducing) else {
            return false;
        };
        let top = self.cells[configuration.stack];
        let below = std::iter::successors(top.below, |&cell| self.cells[cell].below);
        let pushed = below.take_while(|&cell| cell >= given && self.cells[cell].below.is_some());
        pushed.map(|cell| self.cells[cell].state).any(|state| state == top.state)
    }

    /// Offers the likelier moves last, since the queue prefers them among equals.
    fn expand(&mut self, from: Configuration, parent: usize, cost: u32) {
        let (grammar, state) = (self.machine.grammar, self.cells[from.stack].state);
        if from.reducing.is_some() {
            let cost =
                cost.saturating_add(SYMBOL * self.machine.length(self.machine.symbol(state)));
            for &below in self.machine.predecessors(state).iter().rev() {
                self.offer(from, Move::Underlay(below), parent, cost);
            }
            return;
        }
        let cost = cost.saturating_add(1);
        match from.next {
            Next::Action(_, Choice::Reduce(p)) => self.offer(from, Move::Reduce(p), parent, cost),
            Next::Action(terminal, _) => self.offer(from, Move::Shift(terminal), parent, cost),
            Next::Terminal(terminal) => {
                for &(production, _) in self.machine.moves(state).reductions.iter().rev() {
                    self.offer(from, Move::Reduce(production), parent, cost);
                }
                self.offer(from, Move::Shift(terminal), parent, cost);
            }
            Next::AnyOf(_) => {
                for &item in self.machine.table.automaton().layout.kernel(state).iter().rev() {
                    if !grammar.is_start(grammar.items().production(item)) {
                        let length: u32 =
                            self.rest(item).iter().map(|&y| self.machine.length(y)).sum();
                        let cost = cost.saturating_add(SYMBOL * length);
                        self.offer(from, Move::Finish(item), parent, cost);
                    }
                }
            }
        }
    }

    fn make(&mut self, from: Configuration, step: Move) -> Option<Configuration> {
        let (grammar, state) = (self.machine.grammar, self.cells[from.stack].state);
        match (step, from.next) {
            (Move::Start, _) => Some(from),
            (Move::Underlay(below), _) => {
                let (lhs, pops) = from.reducing?;
                let stack = self.cell(None, below);
                Some(self.reduce(Configuration { stack, ..from }, lhs, pops - 1))
            }
            (Move::Shift(terminal), _) => {
                let target = self.machine.target(state, terminal.into())?;
                let stack = self.cell(Some(from.stack), target);
                Some(Configuration { stack, next: Next::AnyOf(self.machine.anything), ..from })
            }
            (Move::Reduce(reduced), Next::Action(terminal, _) | Next::Terminal(terminal)) => {
                let lookaheads = self.lookaheads(state, reduced)?;
                let production = grammar.production(reduced);
                let (lhs, pops) = (production.lhs, production.rhs.len());
                if !self.machine.set(lookaheads).contains(terminal) {
                    return None;
                }
                Some(self.reduce(
                    Configuration { next: Next::Terminal(terminal), ..from },
                    lhs,
                    pops,
                ))
            }
            (Move::Finish(item), Next::AnyOf(allowed)) => {
                let next = Next::AnyOf(self.finish(state, item, allowed)?);
                let production = grammar.production(grammar.items().production(item));
                let mut variety = from.variety;
                // A chain of unit rules makes no new kind of input.
                if variety.left > 0 && production.rhs.len() > 1 {
                    variety =
                        Variety { hash: mix(variety.hash, item.0.into()), left: variety.left - 1 };
                }
                let pops = grammar.items().dot(item);
                Some(self.reduce(Configuration { next, variety, ..from }, production.lhs, pops))
            }
            (Move::Reduce(_) | Move::Finish(_), _) => None,
        }
    }

    fn lookaheads(&mut self, state: StateId, production: ProductionId) -> Option<SetId> {
        let moves = self.machine.moves(state);
        moves.reductions.iter().find(|reduction| reduction.0 == production).map(|found| found.1)
    }

    fn rest(&self, item: ItemId) -> &[Symbol] {
        let items = self.machine.grammar.items();
        &self.machine.grammar.production(items.production(item)).rhs[items.dot(item)..]
    }

    /// The lookaheads that can follow when the rest of an item is read and reduced.
    fn finish(
        &mut self,
        mut state: StateId,
        mut item: ItemId,
        mut allowed: SetId,
    ) -> Option<SetId> {
        let items = self.machine.grammar.items();
        while let Some(symbol) = items.after_dot(item) {
            let moves = self.machine.moves(state);
            let starts = self.machine.both(allowed, moves.starts);
            allowed = if self.machine.can_begin(symbol, starts) {
                self.machine.anything
            } else if self.machine.first.is_nullable(symbol) {
                self.machine.both(allowed, moves.empty)
            } else {
                return None;
            };
            (state, item) = (self.machine.target(state, symbol)?, item.advanced());
        }
        let lookaheads = self.lookaheads(state, items.production(item))?;
        Some(self.machine.both(allowed, lookaheads)).filter(|&set| set != SetId::EMPTY)
    }

    fn reduce(&mut self, from: Configuration, lhs: NonterminalId, pops: usize) -> Configuration {
        let mut stack = from.stack;
        for left in (1..=pops).rev() {
            match self.cells[stack].below {
                Some(below) => stack = below,
                None => return Configuration { stack, reducing: Some((lhs, left)), ..from },
            }
        }
        let target = self.machine.goto(self.cells[stack].state, lhs);
        Configuration { stack: self.cell(Some(stack), target), reducing: None, ..from }
    }

    fn run(&self, last: usize, top: &[StateId]) -> Run {
        let (mut under, mut steps, mut index) = (Vec::new(), Vec::new(), last);
        while index != 0 {
            match self.entries[index].step {
                Move::Start => {}
                Move::Underlay(state) => under.push(state),
                Move::Shift(terminal) => steps.push(Step::Shift(terminal.into())),
                Move::Reduce(production) => steps.push(Step::Reduce(production)),
                Move::Finish(item) => {
                    steps.push(Step::Reduce(self.machine.grammar.items().production(item)));
                    steps.extend(self.rest(item).iter().rev().map(|&symbol| Step::Shift(symbol)));
                }
            }
            index = self.entries[index].parent;
        }
        steps.reverse();
        under.extend_from_slice(top);
        let mut stack = self.machine.shortest_stack(under[0]);
        stack.extend_from_slice(&under[1..]);
        Run { stack, steps, lenient: self.machine.lenient }
    }
}
