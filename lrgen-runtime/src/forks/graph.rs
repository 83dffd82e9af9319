//! The graph-structured stack: many stacks of states that share their bottoms and their tops.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::tables::{Production, State, Terminal};

/// A state on some of the stacks. The states of the [`Base`] come first, from the bottom up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeId(pub usize);

/// A symbol between two nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct EdgeId(pub usize);

impl EdgeId {
    /// Ends a list of edges. On a path it stands for a symbol whose derivation is not recorded,
    /// such as one that is on the parser's own stack.
    pub const NONE: Self = Self(usize::MAX);
}

/// The parser's own stack, on which all the stacks of a graph stand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Base<'s> {
    pub below: &'s [State],
    pub top: State,
}

impl Base<'_> {
    pub fn top_node(self) -> NodeId {
        NodeId(self.below.len())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub state: State,
    /// The node under it on its first stack.
    pub parent: NodeId,
    /// The number of symbols on that stack.
    pub height: usize,
    /// Its first edge. Those of empty symbols precede the others.
    pub edges: EdgeId,
    /// Whether it has several edges.
    pub is_shared: bool,
    /// Whether an empty symbol stands on it.
    pub bears_empty: bool,
    /// Whether it has been found to be on several stacks.
    pub is_contested: bool,
}

/// A terminal that was shifted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Leaf {
    pub terminal: Terminal,
    /// Which of the waiting tokens it comes from.
    pub token: usize,
    /// If that token was split: in which of its ways, and which piece this is.
    pub piece: Option<(u8, u8)>,
}

/// How the symbol of an edge came about.
#[derive(Clone, Copy, Debug)]
pub(super) enum Derivation {
    Shifted(Leaf),
    Reduced {
        production: Production,
        /// Where the edges of its body start in [`Graph::bodies`], the last symbol first.
        body: usize,
        /// Whether it was one of the choices of a fork.
        is_choice: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub upper: NodeId,
    pub lower: NodeId,
    /// The next edge of `upper`.
    pub next: EdgeId,
    /// Whether its symbol has no tokens.
    pub is_empty: bool,
    /// The preferred derivation.
    pub derivation: Derivation,
    /// Another derivation, which `derivation` does not beat: an index into [`Graph::rivals`].
    pub rival: Option<usize>,
}

/// One step down from a node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub edge: EdgeId,
    pub lower: NodeId,
}

/// A shift that waits until all reductions are made.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    pub node: NodeId,
    /// The node's state.
    pub from: State,
    pub to: State,
}

/// Nodes and edges are only ever added, and a node gets no edge once a token is shifted past it.
/// So any earlier set of stacks stays valid, and going back to it is a truncation.
#[derive(Debug, Default)]
pub(crate) struct Graph {
    /// The id of `nodes[0]`, which is the number of states in the base.
    pub(super) first_node: usize,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) bodies: Vec<EdgeId>,
    pub(super) rivals: Vec<Derivation>,
    /// The steps that are left. At zero the graph stops working, and its results mean nothing.
    pub steps: usize,
    /// The rest is room for one call of `advance` to work in.
    pub(super) path: Vec<Link>,
    pub(super) shifts: Vec<Shift>,
    /// The edges of nodes that have too many to search, by their two ends.
    pub(super) crowded: BTreeMap<(NodeId, NodeId), EdgeId>,
}

/// The size of a graph at some time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size([usize; 4]);

impl Graph {
    /// Empties the graph, and puts it on a base.
    pub fn reset(&mut self, base: Base<'_>) {
        self.first_node = base.below.len() + 1;
        self.truncate(Size([0; 4]));
    }

    #[inline]
    pub fn size(&self) -> Size {
        Size([self.nodes.len(), self.edges.len(), self.bodies.len(), self.rivals.len()])
    }

    /// Removes all that was added since the graph had this size.
    #[inline]
    pub fn truncate(&mut self, Size([nodes, edges, bodies, rivals]): Size) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.bodies.truncate(bodies);
        self.rivals.truncate(rivals);
    }

    /// The id that the next node will have.
    #[inline]
    pub fn next_node(&self) -> NodeId {
        NodeId(self.first_node + self.nodes.len())
    }

    /// `None` for a node of the base.
    #[inline]
    pub(super) fn node(&self, node: NodeId) -> Option<&Node> {
        self.nodes.get(node.0.wrapping_sub(self.first_node))
    }

    #[inline]
    pub(super) fn node_mut(&mut self, node: NodeId) -> Option<&mut Node> {
        self.nodes.get_mut(node.0.wrapping_sub(self.first_node))
    }

    #[inline]
    pub fn state(&self, base: Base<'_>, node: NodeId) -> State {
        match self.node(node) {
            Some(node) => node.state,
            None => base.below.get(node.0).copied().unwrap_or(base.top),
        }
    }

    /// The number of symbols on a node's first stack.
    #[inline]
    pub fn height(&self, node: NodeId) -> usize {
        self.node(node).map_or(node.0, |node| node.height)
    }

    /// The node under this one on its first stack.
    #[inline]
    pub fn parent(&self, node: NodeId) -> NodeId {
        self.node(node).map_or(NodeId(node.0.wrapping_sub(1)), |node| node.parent)
    }

    /// The node under this one, unless there are several.
    #[inline]
    pub fn only_parent(&self, node: NodeId) -> Option<NodeId> {
        match self.node(node) {
            Some(node) => (!node.is_shared).then_some(node.parent),
            None => Some(NodeId(node.0.wrapping_sub(1))),
        }
    }

    /// Adds the nodes under this one that are not yet listed. Those made after it are left out, since
    /// they may lead back to it.
    pub fn add_parents(&self, node: NodeId, parents: &mut Vec<NodeId>) {
        let mut next = Some(self.first_link(node));
        while let Some(Link { edge, lower }) = next {
            if (lower < node || edge == EdgeId::NONE) && !parents.contains(&lower) {
                parents.push(lower);
            }
            next = self.edges.get(edge.0).and_then(|edge| self.link(edge.next));
        }
    }

    /// The states that have shifted the terminal that was read last.
    pub fn shifting_states(&self) -> impl Iterator<Item = State> {
        self.shifts.iter().map(|shift| shift.from)
    }

    /// Puts a state on a node, with no record of the symbol between them.
    #[inline]
    pub fn push(&mut self, parent: NodeId, state: State) -> NodeId {
        let (id, height) = (self.next_node(), self.height(parent).wrapping_add(1));
        let (edges, [is_shared, bears_empty, is_contested]) = (EdgeId::NONE, [false; 3]);
        self.nodes.push(Node {
            state,
            parent,
            height,
            edges,
            is_shared,
            bears_empty,
            is_contested,
        });
        id
    }

    #[inline]
    pub(super) fn link(&self, edge: EdgeId) -> Option<Link> {
        self.edges.get(edge.0).map(|found| Link { edge, lower: found.lower })
    }

    #[inline]
    pub(super) fn first_link(&self, node: NodeId) -> Link {
        let edge = self.node(node).map_or(EdgeId::NONE, |node| node.edges);
        self.link(edge).unwrap_or(Link { edge, lower: self.parent(node) })
    }

    /// Adds an edge under a node that is not in the base.
    #[inline]
    pub(super) fn add_edge(
        &mut self,
        (upper, lower): (NodeId, NodeId),
        is_empty: bool,
        derivation: Derivation,
    ) -> EdgeId {
        let id = EdgeId(self.edges.len());
        let node = &mut self.nodes[upper.0 - self.first_node];
        node.is_shared = node.edges != EdgeId::NONE;
        let (mut before, mut next) = (None, node.edges);
        while let Some(edge) = self.edges.get(next.0).filter(|edge| edge.is_empty) {
            (before, next) = (Some(next), edge.next);
        }
        match before {
            Some(before) => self.edges[before.0].next = id,
            None => node.edges = id,
        }
        self.edges.push(Edge { upper, lower, next, is_empty, derivation, rival: None });
        if is_empty && let Some(lower) = self.node_mut(lower) {
            lower.bears_empty = true;
        }
        id
    }

    /// Whether only one stack ends in this node. If not, that is noted in the nodes on the way
    /// down, so that asking after every token takes linear time in all.
    pub fn is_alone(&mut self, head: NodeId) -> bool {
        let mut last = head;
        let is_alone = loop {
            match self.node(last) {
                None => break true,
                Some(node) if node.is_shared || node.is_contested => break false,
                Some(node) => last = node.parent,
            }
        };
        let mut next = head;
        while next != last
            && !is_alone
            && let Some(node) = self.node_mut(next)
        {
            node.is_contested = true;
            next = node.parent;
        }
        is_alone
    }
}
