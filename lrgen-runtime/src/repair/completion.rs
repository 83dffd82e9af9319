//! The cheapest way to finish what is open, with symbols that repair may insert.
//!
//! The guide's exits give a lower bound for the cost, as in Merlin's recovery. They know nothing of
//! precedence, so the way itself is found on the real table, by an A* search with that bound.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::reader::Reader;
use super::recogniser::{Heads, Read};
use super::usage::Usage;
use crate::forks::NodeId;
use crate::tables::{State, Tables, Terminal};
use crate::vocabulary::Candidates;

/// The cost of what cannot be completed.
const IMPOSSIBLE: usize = usize::MAX;
/// How many stacks the search may try besides those on the cheapest way.
const DETOURS: usize = 2_000;

/// A stack, as the node under its top and the state on top.
type Key = (NodeId, State);

pub(super) struct Completer {
    /// The symbols that may be inserted, the most plausible first.
    symbols: Vec<Terminal>,
    /// The lower bounds that are known.
    bounds: BTreeMap<Key, usize>,
}

/// A stack that the search has reached.
struct Reached {
    heads: Heads,
    /// The index of the stack that it came from, and the symbol that was inserted there.
    from: Option<(usize, Terminal)>,
    cost: usize,
    bound: usize,
    /// How many of the symbols have been tried on it.
    tried: usize,
}

impl Completer {
    pub fn new<T: Tables>(reader: &Reader<'_, T>, usage: &Usage) -> Self {
        let terminals = reader.language.vocabulary.names.len();
        // A rule stands for whatever was meant, whereas a terminal would be a guess.
        let rank = |&symbol: &Terminal| (symbol.0 >= terminals, usage.of(None, symbol).to_bits());
        let ranked: BinaryHeap<_> =
            reader.language.guide.insertable().map(|s| (rank(&s), Reverse(s))).collect();
        let symbols = ranked.into_sorted_vec().iter().rev().map(|entry| entry.1.0).collect();
        Self { symbols, bounds: BTreeMap::new() }
    }

    /// Forgets the stacks from this node on, which the recogniser has dropped.
    pub fn forget_from(&mut self, node: NodeId) {
        self.bounds.split_off(&(node, State(0)));
    }

    /// The symbols that complete the input, each with the stacks after it. If there are more than
    /// `wanted`, the first `wanted` of them will do. `None` if none were found.
    pub fn complete<T: Tables>(
        &mut self,
        reader: &mut Reader<'_, T>,
        heads: Heads,
        wanted: usize,
    ) -> Option<Vec<(Terminal, Heads)>> {
        let bound = self.bound(reader, heads)?;
        let mut reached = alloc::vec![Reached { heads, from: None, cost: 0, bound, tried: 0 }];
        // Of equally cheap stacks the one nearest to the end comes first.
        let mut queue = BinaryHeap::from([Reverse((bound, bound, 0))]);
        for _ in 0..bound.min(wanted) + DETOURS {
            let Reverse(entry @ (_, _, index)) = queue.pop()?;
            let Reached { heads, cost, bound, tried, .. } = reached[index];
            // The bound misses a few stacks of a fork, so there it may be too high.
            let may_end = tried == 0 && (bound == 0 || T::FORKS);
            if cost >= wanted || may_end && reader.recogniser.accepts_end(heads) {
                let back = |&index: &usize| reached[index].from.map(|from| from.0);
                let way = core::iter::successors(Some(index), back);
                let step = |index: usize| Some((reached[index].from?.1, reached[index].heads));
                let mut way: Vec<_> = way.filter_map(step).collect();
                way.reverse();
                return Some(way);
            }
            for position in tried..self.symbols.len() {
                let symbol = self.symbols[position];
                let read = reader.recogniser.read(heads, &Candidates::only(symbol));
                let Read::Shifted(heads) = read else { continue };
                let Some(left) = self.bound(reader, heads) else { continue };
                queue.push(Reverse((cost + 1 + left, left, reached.len())));
                let from = Some((index, symbol));
                reached.push(Reached { heads, from, cost: cost + 1, bound: left, tried: 0 });
                // No other symbol can be better, so they wait until this one leads nowhere.
                if left < bound {
                    reached[index].tried = position + 1;
                    queue.push(Reverse(entry));
                    break;
                }
            }
        }
        None
    }

    /// The fewest symbols that could complete any of the stacks; `None` if none can be completed.
    pub fn bound<T: Tables>(&mut self, reader: &Reader<'_, T>, heads: Heads) -> Option<usize> {
        let (recogniser, mut keys, mut parents) = (&reader.recogniser, Vec::new(), Vec::new());
        for &head in recogniser.all(&heads) {
            recogniser.graph.add_parents(head, &mut parents);
            keys.extend(parents.drain(..).map(|parent| (parent, recogniser.state(head))));
        }
        let of_key = |key: Key| {
            // A bound depends on those of lower stacks, which wait here in place of a recursion.
            let mut pending = alloc::vec![key];
            while let Some(&next) = pending.last() {
                if self.bounds.contains_key(&next) {
                    pending.pop();
                } else if let Some(bound) = self.bound_or_needs(reader, next, &mut pending) {
                    self.bounds.insert(next, bound);
                }
            }
            self.bounds[&key]
        };
        keys.into_iter().map(of_key).min().filter(|&bound| bound != IMPOSSIBLE)
    }

    /// The bound of a stack, unless it needs those of lower stacks, which it then adds to `needs`.
    fn bound_or_needs<T: Tables>(
        &self,
        reader: &Reader<'_, T>,
        (below, top): Key,
        needs: &mut Vec<Key>,
    ) -> Option<usize> {
        let (recogniser, tables, known) =
            (&reader.recogniser, reader.recogniser.tables, needs.len());
        // The states that can take the place of the top, with what it costs to get there.
        let mut level = alloc::vec![(top, 0_usize)];
        let (mut best, mut next) = (IMPOSSIBLE, 0);
        // Where stacks have met during a fork, popping them leads to several nodes.
        let (mut origins, mut above) = (Vec::new(), Vec::new());
        while let Some(&(state, spent)) = level.get(next) {
            next += 1;
            let mut take = |popped: usize, target: &dyn Fn(State) -> State, cost: usize| {
                let cost = spent.saturating_add(cost);
                let Some(lower) = popped.checked_sub(1) else { return best = best.min(cost) };
                origins.clear();
                origins.push(below);
                for _ in 0..lower {
                    core::mem::swap(&mut origins, &mut above);
                    origins.clear();
                    above.iter().for_each(|&node| recogniser.graph.add_parents(node, &mut origins));
                }
                for &origin in &origins {
                    let key = (origin, target(recogniser.state(origin)));
                    if lower > 0 {
                        match self.bounds.get(&key) {
                            Some(&rest) => best = best.min(cost.saturating_add(rest)),
                            None => needs.push(key),
                        }
                    } else if level.iter().all(|&(known, least)| known != key.1 || least > cost) {
                        level.push((key.1, cost));
                    }
                }
            };
            match tables.eager(state).map(|production| tables.shape(production)) {
                Some(shape) if shape.len > 0 => take(shape.len, &|at| tables.target(at, shape), 0),
                _ => {
                    for exit in reader.language.guide.exits(state) {
                        take(exit.popped, &|origin| tables.goto(origin, exit.column), exit.cost);
                    }
                }
            }
        }
        (needs.len() == known).then_some(best)
    }
}
