//! The semantics of an interpreted parser, which build a tree and log the driver's moves.

use std::convert::Infallible;

use lrgen_runtime::__private::{
    Fault, ForkSlot, Pieces, Production, Reduction, Semantics, Spans, Tables, Terminal,
    TreeBuilder, Vocabulary,
};
use lrgen_runtime::Tree;

use super::Token;
use super::steps::Move;
use super::tables::PlainTables;
use crate::{ProductionId, TerminalId};

/// The most reductions between two shifts. Nested empty rules can ask for exponentially many.
pub const MAX_REDUCTIONS: usize = 10_000_000;

/// The moves so far, and how far they have got in the input.
pub struct Log<'t> {
    moves: Vec<Move>,
    /// The tokens that have not been shifted, or not all of whose pieces have.
    unread: &'t [Token],
    /// The terminals before those, and the pieces of the first of them that have been shifted.
    read: Vec<TerminalId>,
    pieces: Vec<Terminal>,
    reductions_in_a_row: usize,
}

impl<'t> Log<'t> {
    pub fn new(unread: &'t [Token]) -> Self {
        Self {
            moves: Vec::new(),
            unread,
            read: Vec::new(),
            pieces: Vec::new(),
            reductions_in_a_row: 0,
        }
    }

    /// Whether the limit on reductions was passed, the moves, and the whole input.
    pub fn finish(mut self) -> (bool, Vec<Move>, Vec<TerminalId>) {
        self.read.extend(self.unread.iter().map(|token| token.0));
        (self.reductions_in_a_row > MAX_REDUCTIONS, self.moves, self.read)
    }
}

pub struct Recorder<'r, 't> {
    tables: &'r PlainTables<'r>,
    vocabulary: Vocabulary<'r>,
    node_names: &'r [&'static str],
    splits: &'r [Vec<Pieces<'r>>],
    tree: TreeBuilder,
    forks: ForkSlot<TerminalId>,
    /// It is borrowed because the driver gives nothing back after an error.
    log: &'r mut Log<'t>,
}

impl<'r, 't> Recorder<'r, 't> {
    pub fn new(
        tables: &'r PlainTables<'r>,
        vocabulary: Vocabulary<'r>,
        node_names: &'r [&'static str],
        splits: &'r [Vec<Pieces<'r>>],
        log: &'r mut Log<'t>,
    ) -> Self {
        let (tree, forks) = Default::default();
        Self { tables, vocabulary, node_names, splits, tree, forks, log }
    }

    pub fn finish(self) -> Tree {
        self.tree.finish()
    }

    fn push_leaf(&mut self, terminal: Terminal) {
        self.log.moves.push(Move::Shift(TerminalId::new(terminal.0)));
        self.log.reductions_in_a_row = 0;
        self.tree.leaf(self.vocabulary.names[terminal.0]);
    }
}

impl<'r> Semantics<TerminalId, Infallible> for Recorder<'r, '_> {
    type Tables = &'r PlainTables<'r>;

    const SIMULATES: bool = true;

    fn tables(&self) -> Self::Tables {
        self.tables
    }

    fn vocabulary(&self) -> &Vocabulary<'_> {
        &self.vocabulary
    }

    fn terminal(token: &TerminalId) -> Terminal {
        Terminal(token.index())
    }

    fn fallback(&self, terminal: Terminal, _: Option<&TerminalId>) -> Option<Terminal> {
        let fallback = self.tables.grammar.terminal(TerminalId::new(terminal.0)).fallback?;
        Some(Terminal(fallback.index()))
    }

    fn splits(&self, terminal: Terminal) -> &[Pieces<'_>] {
        &self.splits[terminal.0]
    }

    fn shift(&mut self, terminal: Terminal, token: TerminalId) {
        self.push_leaf(terminal);
        self.log.read.push(token);
        self.log.unread = &self.log.unread[1..];
    }

    /// Without recovery, a marker is the end of input or a piece of the next token.
    fn shift_marker(&mut self, terminal: Terminal) {
        self.push_leaf(terminal);
        let log = &mut *self.log;
        let Some(((whole, _), later)) = log.unread.split_first() else { return };
        log.read.push(TerminalId::new(terminal.0));
        log.pieces.push(terminal);
        if self.splits[whole.index()].iter().any(|way| way.terminals == log.pieces) {
            log.pieces.clear();
            log.unread = later;
        }
    }

    fn reduce(
        &mut self,
        production: Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<Infallible>> {
        self.log.reductions_in_a_row += 1;
        if self.log.reductions_in_a_row > MAX_REDUCTIONS {
            return Err(Fault::TooDeep);
        }
        let (id, shape) = (ProductionId::new(production.0), self.tables.shape(production));
        self.log.moves.push(Move::Reduce(id));
        self.tree
            .reduce(self.node_names[self.tables.grammar.production(id).lhs.index()], shape.len);
        self.complete(reduction, shape)
    }

    fn spans(&mut self) -> Option<&mut Spans> {
        Some(&mut self.tree.spans)
    }

    fn forks(&self) -> Option<&ForkSlot<TerminalId>> {
        Some(&self.forks)
    }
}
