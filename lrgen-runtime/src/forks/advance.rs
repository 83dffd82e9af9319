//! Reads one terminal on all the stacks of a graph.
//!
//! The reductions are those of Tomita's algorithm with Nozohoor-Farshi's correction for empty
//! productions: when an edge is added under a node that empty symbols already stand on, the
//! reductions above it are tried again through that edge.

use alloc::vec::Vec;

use super::graph::{Base, Derivation, EdgeId, Graph, Leaf, Link, NodeId, Shift};
use crate::tables::{Action, Production, Tables, Terminal};
use crate::vocabulary::{Alternative, Candidates, ReadAs};

/// How many edges of a node are searched one by one.
const SEARCHED_EDGES: usize = 8;

/// What a graph needs to know to read a terminal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context<'a, T> {
    pub tables: T,
    pub base: Base<'a>,
    /// By production. It may be empty if it does not matter which derivation is preferred.
    pub alternatives: &'a [Alternative],
}

/// The tops of the stacks after a token.
#[derive(Debug, Default)]
pub(crate) struct Frontier {
    /// Those that have shifted it.
    pub heads: Vec<NodeId>,
    /// Those that have accepted the input.
    pub accepted: Vec<NodeId>,
}

impl Frontier {
    pub fn is_empty(&self) -> bool {
        self.heads.is_empty() && self.accepted.is_empty()
    }

    pub fn clear(&mut self) {
        self.heads.clear();
        self.accepted.clear();
    }
}

/// The paths down from a node along which to reduce.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Paths {
    All,
    /// Those that start with this edge; the empty path too, if it is the node's first.
    From(EdgeId, bool),
    /// Those that reach this edge over empty symbols.
    Through(EdgeId),
}

impl Graph {
    /// Reads a token on the stacks that end in `heads`. Each head reads it in the first way that
    /// it can take. `token` is the number that its leaves get.
    pub fn read<T: Tables>(
        &mut self,
        context: Context<'_, T>,
        heads: &[NodeId],
        (candidates, token): (Candidates<'_>, usize),
        next: &mut Frontier,
    ) {
        if !candidates.has_choice() {
            let leaf = Leaf { terminal: candidates.terminal, token, piece: None };
            return self.advance(context, heads, leaf, next);
        }
        let choose = |&head: &NodeId| candidates.choose(|all| self.takes(context, &[head], all));
        let chosen: Vec<_> = heads.iter().map(choose).collect();
        for way in candidates.ways() {
            let choosers = heads.iter().zip(&chosen).filter(|(_, chosen)| **chosen == Some(way));
            let mut heads: Vec<_> = choosers.map(|(&head, _)| head).collect();
            let terminals = candidates.terminals(way);
            for (index, &terminal) in terminals.iter().enumerate() {
                let piece = match way {
                    ReadAs::Pieces(split) => Some((split as u8, index as u8)),
                    _ => None,
                };
                let leaf = Leaf { terminal, token, piece };
                if index + 1 == terminals.len() {
                    self.advance(context, &heads, leaf, next);
                } else {
                    heads = self.advanced(context, &heads, leaf).heads;
                }
            }
        }
    }

    /// Whether any of the stacks takes all these terminals. The graph stays as it is.
    pub fn takes<T: Tables>(
        &mut self,
        context: Context<'_, T>,
        heads: &[NodeId],
        terminals: &[Terminal],
    ) -> bool {
        let size = self.size();
        let mut frontier = Frontier { heads: heads.to_vec(), accepted: Vec::new() };
        for &terminal in terminals {
            frontier =
                self.advanced(context, &frontier.heads, Leaf { terminal, ..Leaf::default() });
        }
        self.truncate(size);
        !frontier.is_empty()
    }

    fn advanced<T: Tables>(
        &mut self,
        context: Context<'_, T>,
        heads: &[NodeId],
        leaf: Leaf,
    ) -> Frontier {
        let mut next = Frontier::default();
        self.advance(context, heads, leaf, &mut next);
        next
    }

    /// Makes every reduction that the leaf's terminal calls for, and then every shift. The heads
    /// themselves get no new edge, so that a truncation undoes it all.
    fn advance<T: Tables>(
        &mut self,
        context: Context<'_, T>,
        heads: &[NodeId],
        leaf: Leaf,
        next: &mut Frontier,
    ) {
        let (first_node, mut edge) = (self.nodes.len(), EdgeId(self.edges.len()));
        self.shifts.clear();
        if !self.crowded.is_empty() {
            self.crowded.clear();
        }
        let accepted = &mut next.accepted;
        let mut level =
            Level { graph: self, context, terminal: leaf.terminal, first_node, accepted };
        for &head in heads {
            level.act(head, Paths::All);
        }
        // New nodes are numbered in the order of their first edges.
        let mut unvisited = NodeId(level.graph.first_node + first_node);
        while let Some(node) = level.graph.edges.get(edge.0).map(|edge| edge.upper) {
            let is_first = node == unvisited;
            unvisited.0 += usize::from(is_first);
            level.act(node, Paths::From(edge, is_first));
            if !is_first && level.graph.node(node).is_some_and(|node| node.bears_empty) {
                for above in level.graph.first_node + first_node..unvisited.0 {
                    level.act(NodeId(above), Paths::Through(edge));
                }
            }
            edge.0 += 1;
        }
        for index in 0..self.shifts.len() {
            let Shift { node: lower, to: state, .. } = self.shifts[index];
            let known = next.heads.iter().find(|&&head| self.state(context.base, head) == state);
            let upper = known.copied().unwrap_or_else(|| {
                let head = self.push(lower, state);
                next.heads.push(head);
                head
            });
            self.add_edge((upper, lower), false, Derivation::Shifted(leaf));
        }
    }
}

/// The reductions on one terminal.
struct Level<'g, 'a, T> {
    graph: &'g mut Graph,
    context: Context<'a, T>,
    terminal: Terminal,
    /// The index in the graph of the first node that they have made.
    first_node: usize,
    accepted: &'g mut Vec<NodeId>,
}

impl<T: Tables> Level<'_, '_, T> {
    /// Takes the actions of a node.
    #[inline]
    fn act(&mut self, node: NodeId, paths: Paths) {
        let (tables, state) = (self.context.tables, self.graph.state(self.context.base, node));
        let is_first_visit = matches!(paths, Paths::All | Paths::From(_, true));
        let cell = tables.next_action(state, self.terminal);
        let fork = if let Action::Fork(fork) = cell { Some(fork) } else { None };
        for index in 0.. {
            match fork.map_or(cell, |fork| tables.choice(fork, index)) {
                Action::Shift(to) if is_first_visit => {
                    self.graph.shifts.push(Shift { node, from: state, to })
                }
                Action::Accept if is_first_visit => self.accepted.push(node),
                Action::Reduce(production) => {
                    let len = tables.shape(production).len;
                    if len > 0 {
                        self.reduce_paths(node, paths, (production, len), fork.is_some());
                    } else if is_first_visit {
                        self.graph.path.clear();
                        self.reduce(node, production, fork.is_some());
                    }
                }
                Action::Error => break,
                _ => {}
            }
            if fork.is_none() {
                break;
            }
        }
    }

    /// Reduces along each of the paths that have the length of the production, depth first.
    fn reduce_paths(
        &mut self,
        node: NodeId,
        paths: Paths,
        (production, len): (Production, usize),
        is_choice: bool,
    ) {
        self.graph.path.clear();
        let mut next = match paths {
            Paths::From(edge, _) => self.graph.link(edge),
            _ => self.allowed(node, Some(self.graph.first_link(node)), paths),
        };
        while self.graph.steps > 0 {
            self.graph.steps -= 1;
            if let Some(link) = next {
                self.graph.path.push(link);
                if self.graph.path.len() < len {
                    next = self.allowed(link.lower, Some(self.graph.first_link(link.lower)), paths);
                    continue;
                }
                if self.awaited(paths).is_none() {
                    self.reduce(link.lower, production, is_choice);
                }
            }
            let Some(tried) = self.graph.path.pop() else { return };
            next = match self.graph.edges.get(tried.edge.0) {
                _ if self.graph.path.is_empty() && matches!(paths, Paths::From(..)) => return,
                Some(edge) if edge.is_empty || self.awaited(paths).is_none() => {
                    self.allowed(edge.upper, self.graph.link(edge.next), paths)
                }
                _ => None,
            };
        }
    }

    /// The edge that the path must pass and has not yet.
    #[inline]
    fn awaited(&self, paths: Paths) -> Option<EdgeId> {
        let Paths::Through(edge) = paths else { return None };
        self.graph.path.iter().all(|link| link.edge != edge).then_some(edge)
    }

    /// The first of a node's links from `link` on that the path may take.
    #[inline]
    fn allowed(&self, node: NodeId, link: Option<Link>, paths: Paths) -> Option<Link> {
        let Some(awaited) = self.awaited(paths) else { return link };
        let edges = &self.graph.edges;
        if edges.get(link?.edge.0)?.is_empty {
            return link;
        }
        let edge = &edges[awaited.0];
        self.graph.link(awaited).filter(|_| edge.upper == node && !edge.is_empty)
    }

    /// Puts the left side of a production on `lower`. Its body is the graph's `path`.
    #[inline]
    fn reduce(&mut self, lower: NodeId, production: Production, is_choice: bool) {
        let (graph, Context { tables, base, alternatives }) = (&mut *self.graph, self.context);
        let state = tables.target(graph.state(base, lower), tables.shape(production));
        let (body, mut is_empty) = (graph.bodies.len(), true);
        for link in &graph.path {
            is_empty &= graph.edges.get(link.edge.0).is_some_and(|edge| edge.is_empty);
            graph.bodies.push(link.edge);
        }
        let derivation = Derivation::Reduced { production, body, is_choice };
        let known = graph.nodes[self.first_node..].iter().position(|node| node.state == state);
        let Some(index) = known else {
            let upper = graph.push(lower, state);
            graph.add_edge((upper, lower), is_empty, derivation);
            return;
        };
        let upper = NodeId(graph.first_node + self.first_node + index);
        match graph.find_edge(upper, lower) {
            Some(edge) if graph.merge(edge, derivation, alternatives) => {}
            Some(_) => graph.bodies.truncate(body),
            None => {
                let edge = graph.add_edge((upper, lower), is_empty, derivation);
                graph.note_if_crowded(upper, edge);
            }
        }
    }
}

impl Graph {
    fn edges_of(&self, node: NodeId) -> impl Iterator<Item = Link> {
        let next = |link: &Link| self.link(self.edges[link.edge.0].next);
        core::iter::successors(Some(self.first_link(node)), next)
    }

    fn find_edge(&self, upper: NodeId, lower: NodeId) -> Option<EdgeId> {
        let near = self.edges_of(upper).take(SEARCHED_EDGES).find(|link| link.lower == lower);
        near.map(|link| link.edge).or_else(|| self.crowded.get(&(upper, lower)).copied())
    }

    /// Keeps every edge within reach of [`Self::find_edge`] after one was added.
    fn note_if_crowded(&mut self, upper: NodeId, added: EdgeId) {
        let displaced = self.edges_of(upper).nth(SEARCHED_EDGES);
        if let Some(displaced) = displaced {
            self.crowded.insert((upper, displaced.lower), displaced.edge);
            self.crowded.insert((upper, self.edges[added.0].lower), added);
        }
    }
}
