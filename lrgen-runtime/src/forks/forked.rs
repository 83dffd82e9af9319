//! A parser that has forked: its stacks, and the tokens that wait for one of them to win.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;
use core::ops::Range;

use super::advance::{Context, Frontier};
use super::branches::{Branched, Branches};
use super::forest::{Ambiguity, Move};
use super::graph::{Base, EdgeId, Graph, Leaf, NodeId};
use crate::tables::{Tables, Terminal};
use crate::vocabulary::{Candidates, Vocabulary};

/// The steps that the stacks may take for one token, besides those that their height calls for.
pub(crate) const STEPS_FOR_A_TOKEN: usize = 1_000_000;
/// The further steps for each symbol and waiting token, since one token may reduce them all.
const STEPS_FOR_A_SYMBOL: usize = 64;

/// What the parser reads in one go.
#[derive(Debug)]
pub(crate) enum Symbol<Token> {
    Token(Token),
    /// A symbol without a token; see `Semantics::shift_marker`.
    Marker(Terminal),
}

/// A symbol that was read during a fork.
pub(crate) struct Waiting<Token> {
    /// It is taken out when it is shifted.
    pub symbol: Option<Symbol<Token>>,
    pub span: Option<Range<usize>>,
    pub terminal: Terminal,
}

/// What became of a symbol that was offered to all the stacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    /// No stack takes it, and nothing has changed.
    Refused,
    /// It needs more than the steps for one token, and nothing has changed.
    OutOfSteps,
    /// Several stacks are left.
    Undecided,
    /// One stack is left.
    Decided,
    /// The input is accepted, and no stack goes on.
    Accepted,
}

/// Holds a parser's `Forked` from its first fork on, so that later forks reuse the memory. It is
/// a cell because even asking what can come next uses the graph as room to work in.
pub struct ForkSlot<Token>(Cell<Option<Box<Forked<Token>>>>);

impl<Token> Default for ForkSlot<Token> {
    fn default() -> Self {
        Self(Cell::new(None))
    }
}

impl<Token> fmt::Debug for ForkSlot<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ForkSlot")
    }
}

impl<Token> ForkSlot<Token> {
    pub(crate) fn take(&self) -> Box<Forked<Token>> {
        self.0.take().unwrap_or_else(|| {
            Box::new(Forked {
                branches: Branches::default(),
                uses_graph: false,
                graph: Graph::default(),
                heads: Vec::new(),
                accepted: Vec::new(),
                next: Frontier::default(),
                position: 0,
                waiting: Vec::new(),
                moves: Vec::new(),
                pending: Vec::new(),
                ambiguity: None,
            })
        })
    }

    pub(crate) fn put(&self, forked: Box<Forked<Token>>) {
        self.0.set(Some(forked));
    }
}

/// The stacks of a parser that has forked.
pub(crate) struct Forked<Token> {
    branches: Branches,
    /// Whether the graph holds the stacks, and not the branches.
    uses_graph: bool,
    pub(super) graph: Graph,
    /// The tops of the stacks.
    pub(super) heads: Vec<NodeId>,
    /// The stacks that have accepted, while others go on reading the end marker.
    accepted: Vec<NodeId>,
    next: Frontier,
    /// The end of the last token before the fork.
    pub position: usize,
    /// What has been read since the fork.
    pub waiting: Vec<Waiting<Token>>,
    /// The moves of the winner, the last first.
    pub moves: Vec<Move>,
    pending: Vec<EdgeId>,
    /// An ambiguity that every stack has. It is reported only if the input turns out to have no
    /// syntax error, so until then the parser goes on without actions.
    pub ambiguity: Option<Ambiguity>,
}

impl<Token> Forked<Token> {
    /// Starts with the parser's own stack as the only one.
    pub fn start(&mut self, base: Base<'_>) {
        self.branches.start(base.below.len(), base.top);
        self.waiting.clear();
        (self.uses_graph, self.ambiguity) = (false, None);
    }

    /// Moves the stacks from the branches to the graph, by reading the waiting symbols again.
    pub fn use_graph<T: Tables>(&mut self, context: Context<'_, T>) {
        if core::mem::replace(&mut self.uses_graph, true) {
            return;
        }
        self.graph.reset(context.base);
        self.heads.clear();
        self.heads.push(context.base.top_node());
        self.accepted.clear();
        for index in 0..self.waiting.len() {
            self.read_on_graph(context, (Candidates::only(self.waiting[index].terminal), index));
        }
    }

    /// Gives the graph the steps for one token.
    pub(super) fn allow_steps(&mut self) {
        let symbols = self.graph.first_node + self.waiting.len();
        self.graph.steps = symbols.saturating_mul(STEPS_FOR_A_SYMBOL) + STEPS_FOR_A_TOKEN;
    }

    /// Offers a symbol to all the stacks. If they take it, the caller adds it to `waiting`.
    #[inline]
    pub fn read<T: Tables>(
        &mut self,
        context: Context<'_, T>,
        candidates: Candidates<'_>,
    ) -> Progress {
        let token = self.waiting.len();
        if !self.uses_graph && !candidates.has_choice() {
            match self
                .branches
                .read(context, Leaf { terminal: candidates.terminal, token, piece: None })
            {
                Branched::Shifted(1) => return Progress::Decided,
                Branched::Shifted(_) => return Progress::Undecided,
                Branched::Accepted => return Progress::Accepted,
                Branched::GaveUp => {}
            }
        }
        self.use_graph(context);
        self.read_on_graph(context, (candidates, token))
    }

    fn read_on_graph<T: Tables>(
        &mut self,
        context: Context<'_, T>,
        symbol: (Candidates<'_>, usize),
    ) -> Progress {
        let size = self.graph.size();
        self.allow_steps();
        self.next.clear();
        self.graph.read(context, &self.heads, symbol, &mut self.next);
        if self.graph.steps == 0 || self.next.is_empty() && self.accepted.is_empty() {
            self.graph.truncate(size);
            return if self.graph.steps == 0 { Progress::OutOfSteps } else { Progress::Refused };
        }
        core::mem::swap(&mut self.heads, &mut self.next.heads);
        self.accepted.append(&mut self.next.accepted);
        match self.heads[..] {
            [] => Progress::Accepted,
            _ if self.ambiguity.is_some() => Progress::Undecided,
            [only] if self.accepted.is_empty() && self.graph.is_alone(only) => Progress::Decided,
            _ => Progress::Undecided,
        }
    }

    /// Where the symbol starts that the next shift in `moves` takes, if it has a token.
    pub fn next_start(&self) -> Option<usize> {
        let leaf = self.moves.iter().rev().find_map(|next| match next {
            Move::Shift(_, leaf) => Some(leaf),
            Move::Reduce(_) => None,
        });
        Some(self.waiting[leaf?.token].span.as_ref()?.start)
    }

    /// Fills `moves` for the stack that has accepted, or else for the first that is left.
    pub fn choose(
        &mut self,
        tables: impl Tables,
        vocabulary: &Vocabulary<'_>,
    ) -> Result<(), Ambiguity> {
        if !self.uses_graph {
            self.branches.list_moves(&mut self.moves);
            return Ok(());
        }
        if let Some(ambiguity) = &self.ambiguity {
            return Err(ambiguity.clone());
        }
        let winner = match self.accepted[..] {
            [] => self.heads[0],
            [only] => only,
            [a, b, ..] => return Err(self.graph.describe_accepted(tables, vocabulary, [a, b])),
        };
        self.graph.moves((tables, vocabulary), winner, (&mut self.moves, &mut self.pending))
    }
}
