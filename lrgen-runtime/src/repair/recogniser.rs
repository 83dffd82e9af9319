//! Runs the table on stacks that share their lower parts, so that keeping one costs nothing.

use alloc::vec::Vec;

use crate::forks::{Base, Context, Frontier, Graph, NodeId, STEPS_FOR_A_TOKEN, Size};
use crate::simulation::{Borrowed, Shortcuts, Simulation, Verdict};
use crate::tables::{State, Tables, Terminal};
use crate::vocabulary::Candidates;

/// The tops of the stacks at some point of the input. There are several only during a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Heads {
    pub first: NodeId,
    /// If there are several: where they all are in [`Recogniser::lists`], and their number.
    list: (u32, u32),
}

/// What became of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Read {
    Shifted(Heads),
    Accepted,
    Refused,
}

/// The size of a recogniser at some time.
#[derive(Clone, Copy)]
pub(super) struct Extent(Size, NodeId, usize);

/// The states of a stack up to a node of the graph, as the lower part of a simulation.
#[derive(Clone, Copy)]
struct Below<'g> {
    graph: &'g Graph,
    base: Base<'g>,
    /// The id before 0 if there are no states.
    node: NodeId,
}

impl Borrowed for Below<'_> {
    #[inline]
    fn height(self) -> usize {
        self.graph.height(self.node).wrapping_add(1)
    }

    #[inline]
    fn last(self) -> State {
        self.graph.state(self.base, self.node)
    }

    #[inline]
    fn pop(mut self, count: usize) -> Option<Self> {
        for _ in 0..count {
            self.node = self.graph.only_parent(self.node)?;
        }
        Some(self)
    }

    #[inline]
    fn key(self) -> usize {
        self.node.0.wrapping_add(1)
    }

    #[inline]
    fn with_key(self, key: usize) -> Self {
        Self { node: NodeId(key.wrapping_sub(1)), ..self }
    }
}

pub(super) struct Recogniser<'a, T> {
    pub tables: T,
    base: Base<'a>,
    pub graph: Graph,
    lists: Vec<NodeId>,
    shortcuts: Shortcuts,
    frontier: Frontier,
    /// The states in which the last terminal that was shifted starts a symbol, the outermost first.
    pub states: Vec<State>,
    /// The work done so far, in symbols read and steps of forks.
    pub steps: usize,
}

impl<'a, T: Tables> Recogniser<'a, T> {
    /// A recogniser that goes on from the parser's own stack, and the head of that.
    pub fn new(tables: T, base: Base<'a>) -> (Self, Heads) {
        let (mut graph, lists, shortcuts, frontier, states) = Default::default();
        Graph::reset(&mut graph, base);
        let recogniser = Self { tables, base, graph, lists, shortcuts, frontier, states, steps: 0 };
        (recogniser, Heads { first: base.top_node(), list: (0, 0) })
    }

    pub fn state(&self, node: NodeId) -> State {
        self.graph.state(self.base, node)
    }

    pub fn all<'s>(&'s self, heads: &'s Heads) -> &'s [NodeId] {
        Self::listed(&self.lists, heads)
    }

    fn listed<'s>(lists: &'s [NodeId], heads: &'s Heads) -> &'s [NodeId] {
        match heads.list {
            (_, 0) => core::slice::from_ref(&heads.first),
            (start, len) => &lists[start as usize..][..len as usize],
        }
    }

    pub fn extent(&self) -> Extent {
        Extent(self.graph.size(), self.graph.next_node(), self.lists.len())
    }

    /// Drops the stacks that were made since the recogniser had this extent.
    pub fn truncate(&mut self, Extent(size, next_node, lists): Extent) {
        self.graph.truncate(size);
        self.lists.truncate(lists);
        self.shortcuts.forget_above(next_node.0);
    }

    /// Reads a token in the first way that fits, as the driver would.
    #[inline]
    pub fn read(&mut self, heads: Heads, candidates: &Candidates<'_>) -> Read {
        self.steps += 1;
        let mut read = Some(Read::Refused);
        for way in candidates.ways() {
            read = self.read_alone(heads, candidates.terminals(way));
            if read != Some(Read::Refused) {
                break;
            }
        }
        match read {
            Some(read) => read,
            None if T::FORKS => self.read_forked(heads, *candidates),
            None => crate::values::corrupt(),
        }
    }

    /// `None` if there is more than one stack, or more than one action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_alone(&mut self, heads: Heads, terminals: &[Terminal]) -> Option<Read> {
        let (head, top) = (heads.first, self.state(heads.first));
        let parent = self.graph.only_parent(head).filter(|_| heads.list.1 == 0)?;
        let below = Below { graph: &self.graph, base: self.base, node: parent };
        let mut simulation = Simulation::new(self.tables, below, top);
        for &terminal in terminals {
            match simulation.read(terminal, &mut self.shortcuts) {
                Verdict::Shifted => {}
                Verdict::Accepted => return Some(Read::Accepted),
                Verdict::Refused => return Some(Read::Refused),
                Verdict::Forked => return None,
            }
        }
        let (mut node, last) = (simulation.borrowed.node, simulation.top);
        self.states.clear();
        self.states.extend(simulation.pushed.states());
        for &state in &self.states {
            // A node that stays on the stack keeps its id, by which its token can be found.
            node = if node == parent && state == top { head } else { self.graph.push(node, state) };
        }
        Some(Read::Shifted(Heads { first: self.graph.push(node, last), list: (0, 0) }))
    }

    fn read_forked(&mut self, heads: Heads, candidates: Candidates<'_>) -> Read {
        let context = Context { tables: self.tables, base: self.base, alternatives: &[] };
        let allowed = STEPS_FOR_A_TOKEN + self.graph.next_node().0.saturating_mul(16);
        self.graph.steps = allowed;
        self.frontier.clear();
        let all = Self::listed(&self.lists, &heads);
        self.graph.read(context, all, (candidates, 0), &mut self.frontier);
        self.steps += allowed - self.graph.steps;
        self.states.clear();
        self.states.extend(self.graph.shifting_states());
        match self.frontier.heads[..] {
            _ if !self.frontier.accepted.is_empty() => Read::Accepted,
            [] => Read::Refused,
            [first] => Read::Shifted(Heads { first, list: (0, 0) }),
            [first, ..] => {
                let list = (self.lists.len() as u32, self.frontier.heads.len() as u32);
                self.lists.extend_from_slice(&self.frontier.heads);
                Read::Shifted(Heads { first, list })
            }
        }
    }

    /// See [`Simulation::height_after`]. It is 0 during a fork.
    pub fn height_after(&self, heads: Heads, terminal: Terminal) -> usize {
        let parent = self.graph.only_parent(heads.first).filter(|_| heads.list.1 == 0);
        parent.map_or(0, |node| {
            let below = Below { graph: &self.graph, base: self.base, node };
            Simulation::new(self.tables, below, self.state(heads.first)).height_after(terminal)
        })
    }

    /// Whether the input may end here.
    pub fn accepts_end(&mut self, mut heads: Heads) -> bool {
        /// How often productions may read the end marker for each symbol, before that is taken for
        /// a loop.
        const END_READS: usize = 64;
        for _ in 0..END_READS * (self.graph.height(heads.first) + 1) {
            match self.read(heads, &Candidates::only(Terminal::END)) {
                Read::Shifted(next) => heads = next,
                read => return read == Read::Accepted,
            }
        }
        false
    }

    /// Whether two sets of stacks are known to have the same states.
    pub fn are_same(&self, first: Heads, second: Heads) -> bool {
        let (mut a, mut b) = (first.first, second.first);
        if first.list.1 + second.list.1 > 0 || self.graph.height(a) != self.graph.height(b) {
            return first == second;
        }
        while a != b && self.state(a) == self.state(b) {
            match (self.graph.only_parent(a), self.graph.only_parent(b)) {
                (Some(below_a), Some(below_b)) => (a, b) = (below_a, below_b),
                _ => return false,
            }
        }
        a == b
    }
}
