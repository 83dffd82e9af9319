//! Runs the driver with semantics that build a tree and log its moves.

use std::convert::Infallible;

use lrgen_runtime::__private::{
    Fault, ForkSlot, Found, Guide, Hints, Parser, Pieces, Production, Reduction, Scanned, Scanner,
    Semantics, Spans, State, Tables, Terminal, TreeBuilder, Vocabulary,
};
use lrgen_runtime::{ErrorMode, LexError, ParseError, Tree};

use super::input::Input;
use super::steps::Move;
use super::symbols::Symbols;
use crate::{ProductionId, TerminalId};

/// The most reductions between two shifts. Nested empty rules can ask for exponentially many.
pub const MAX_REDUCTIONS: usize = 10_000_000;

/// Some form of a parsing table, with all else that the driver needs to run on it.
pub struct Machine<'m, T> {
    pub tables: T,
    pub start: State,
    /// The production that each of the tables' numbers stands for.
    pub productions: &'m [ProductionId],
    pub symbols: &'m Symbols<'m>,
    pub aids: (Hints<'m>, Guide<'m>),
}

impl<T: Tables> Machine<'_, T> {
    pub fn run(
        &self,
        input: Input<'_>,
        errors: impl ErrorMode<Infallible, LexError>,
    ) -> (Result<Tree, ParseError>, Log) {
        let (symbols, mut log) = (self.symbols, Log::default());
        let names = &symbols.terminal_names;
        let recorder = Recorder {
            machine: self,
            vocabulary: Vocabulary {
                names,
                error: symbols.grammar.error_terminal().map(|error| Terminal(error.index())),
                alternatives: &symbols.alternatives(self.productions),
                hints: self.aids.0,
            },
            splits: symbols.grammar.terminals().map(|id| symbols.pieces(id).collect()).collect(),
            tree: TreeBuilder::default(),
            forks: ForkSlot::default(),
            log: &mut log,
        };
        let parser = Parser::new(recorder, self.start);
        let result = match input {
            Input::Tokens(tokens, text) => parser.parse_text(tokens.iter().cloned(), text, errors),
            Input::Text(tables, text) => {
                let convert = |_: &Scanner<'_, _>, piece: Scanned| match piece.found {
                    Found::Token(terminal, _) => Ok(TerminalId::new(terminal.0)),
                    Found::Error(error) => {
                        Err(error.to_lex_error(tables, &text[piece.span()], names))
                    }
                    Found::Trivia(_) => unreachable!("this scanner leaves out skipped text"),
                };
                parser.parse_scanned(|| Scanner::new(tables, text), convert, text, errors)
            }
        };
        (result.map(|recorder| recorder.tree.finish()), log)
    }
}

/// The moves of a parse.
#[derive(Default)]
pub struct Log {
    pub moves: Vec<Move>,
    reductions_in_a_row: usize,
}

impl Log {
    pub fn is_too_long(&self) -> bool {
        self.reductions_in_a_row > MAX_REDUCTIONS
    }

    /// The terminals that were shifted, without the end marker.
    pub fn shifted(&self) -> Vec<TerminalId> {
        let shifted = self.moves.iter().filter_map(|each| match *each {
            Move::Shift(terminal) if terminal != TerminalId::END => Some(terminal),
            _ => None,
        });
        shifted.collect()
    }

    /// The whole `input` of a parse without repair, with its pieces for each token that was split.
    pub fn with_unread(&self, input: &[TerminalId], symbols: &Symbols<'_>) -> Vec<TerminalId> {
        let (shifted, mut terminals) = (self.shifted(), Vec::new());
        for &token in input {
            let rest = shifted.get(terminals.len()..).unwrap_or_default();
            let was_read = |way: &Pieces<'_>| {
                let count = way.terminals.len();
                rest.iter()
                    .take(count)
                    .map(|it| Terminal(it.index()))
                    .eq(way.terminals.iter().copied())
            };
            match symbols.pieces(token).find(was_read) {
                Some(way) => terminals.extend(&rest[..way.terminals.len()]),
                None => terminals.push(token),
            }
        }
        terminals
    }
}

struct Recorder<'r, T> {
    machine: &'r Machine<'r, T>,
    vocabulary: Vocabulary<'r>,
    /// For each terminal, the ways to read it in pieces.
    splits: Vec<Vec<Pieces<'r>>>,
    tree: TreeBuilder,
    forks: ForkSlot<TerminalId>,
    /// It is borrowed because the driver gives nothing back after an error.
    log: &'r mut Log,
}

impl<T: Tables> Semantics<TerminalId, Infallible> for Recorder<'_, T> {
    type Tables = T;

    const SIMULATES: bool = true;

    fn tables(&self) -> T {
        self.machine.tables
    }

    fn vocabulary(&self) -> &Vocabulary<'_> {
        &self.vocabulary
    }

    fn guide(&self) -> &Guide<'_> {
        &self.machine.aids.1
    }

    fn terminal(token: &TerminalId) -> Terminal {
        Terminal(token.index())
    }

    fn fallback(&self, terminal: Terminal, _: Option<&TerminalId>) -> Option<Terminal> {
        let fallback = self.machine.symbols.grammar.terminals.get(terminal.0)?.fallback?;
        Some(Terminal(fallback.index()))
    }

    fn splits(&self, terminal: Terminal) -> &[Pieces<'_>] {
        self.splits.get(terminal.0).map_or(&[], Vec::as_slice)
    }

    fn shift(&mut self, terminal: Terminal, _: TerminalId) {
        self.shift_marker(terminal);
    }

    fn shift_marker(&mut self, terminal: Terminal) {
        self.log.moves.push(Move::Shift(TerminalId::new(terminal.0)));
        self.log.reductions_in_a_row = 0;
        self.tree.leaf(self.vocabulary.names[terminal.0]);
    }

    fn reduce(
        &mut self,
        production: Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<Infallible>> {
        self.log.reductions_in_a_row += 1;
        if self.log.is_too_long() {
            return Err(Fault::TooDeep);
        }
        let Machine { tables, productions, symbols, .. } = *self.machine;
        let (id, shape) = (productions[production.0], tables.shape(production));
        self.log.moves.push(Move::Reduce(id));
        self.tree.reduce(symbols.node_names[symbols.grammar.production(id).lhs.index()], shape.len);
        self.complete(reduction, shape)
    }

    fn spans(&mut self) -> Option<&mut Spans> {
        Some(&mut self.tree.spans)
    }

    fn forks(&self) -> Option<&ForkSlot<TerminalId>> {
        Some(&self.forks)
    }
}
