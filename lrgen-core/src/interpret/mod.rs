//! Runs the driver of generated parsers directly on a [`ParsingTable`], and records its steps.
//!
//! `tables` shows the table to the driver, `recorder` builds the tree and notes each move, and
//! `steps` lays those moves out as the paper's trace.

mod recorder;
mod steps;
mod tables;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use lrgen_runtime::__private::{
    self as runtime, Alternative, Parser, Pieces, State, Terminal, Vocabulary,
};
use lrgen_runtime::{LexError, NoRecovery, ParseError, Tree};

use crate::encode::{Split, splits};
use crate::grammar::NonterminalKind;
use crate::{Grammar, ParsingTable, TerminalId};
pub use recorder::MAX_REDUCTIONS;
use recorder::{Log, Recorder};
pub use steps::Step;
pub use tables::PlainTables;

/// A terminal, and the bytes of the input that it stands for.
pub type Token = (TerminalId, Range<usize>);

/// A finished parse.
#[derive(Debug)]
pub struct Interpretation {
    /// Every move, with the accepting or failing one last. After a fork they are the moves of the
    /// reading that wins, and if none does, they end at the fork.
    pub steps: Vec<Step>,
    /// The input as the steps count it, which has the pieces of each token that was split.
    pub terminals: Vec<TerminalId>,
    /// The tree or the first error.
    pub result: Result<Tree, ParseError>,
    /// Why the parse was stopped, if its error is not that of a generated parser.
    pub cut_off: Option<CutOff>,
}

/// A reason to stop a parser that reduces without reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CutOff {
    /// It would never end.
    Endless,
    /// It has made [`MAX_REDUCTIONS`] in a row.
    TooLong,
}

/// A parser for any number of inputs.
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    tables: PlainTables<'a>,
    terminal_names: Vec<&'static str>,
    /// The name of each nonterminal's nodes. It is empty if its children join its parent.
    node_names: Vec<&'static str>,
    alternatives: Vec<Alternative>,
    /// For each terminal, the ways to read it in pieces, with the bytes in each piece.
    splits: Vec<Vec<(Vec<Terminal>, Vec<usize>)>>,
}

impl<'a> Interpreter<'a> {
    /// As in the paper, every reduction will consult the lookahead.
    pub fn new(grammar: &'a Grammar, table: &'a ParsingTable) -> Self {
        let node_name = |id| match grammar.nonterminal(id).kind {
            NonterminalKind::Ebnf => "",
            _ => lasting(grammar.name(id)),
        };
        let alternative = |id| {
            let production = grammar.production(id);
            let preference =
                production.preference.map(|rank| (production.lhs.index(), rank as usize));
            Alternative { text: lasting(&grammar.production_text(id)), preference }
        };
        let way = |Split { terminals, lengths }| {
            (terminals.into_iter().map(|piece| Terminal(piece.index())).collect(), lengths)
        };
        let forking = grammar.productions().filter(|_| !table.forks().is_empty());
        Self {
            grammar,
            table,
            tables: PlainTables::new(grammar, table, table.forks(), false),
            terminal_names: grammar.terminals().map(|id| lasting(grammar.name(id))).collect(),
            node_names: grammar.nonterminals().map(node_name).collect(),
            alternatives: forking.map(alternative).collect(),
            splits: grammar
                .terminals()
                .map(|id| splits(grammar, id).into_iter().map(way).collect())
                .collect(),
        }
    }

    /// The name of each terminal, as errors show it.
    pub fn terminal_names(&self) -> &[&'static str] {
        &self.terminal_names
    }

    /// Parses from the entry point with this index. No token is the end marker. If the lexer has
    /// found an error, that comes after the tokens.
    pub fn parse(
        &self,
        entry: usize,
        tokens: &[Token],
        lex_error: Option<(LexError, Range<usize>)>,
    ) -> Interpretation {
        fn pieces((terminals, lengths): &(Vec<Terminal>, Vec<usize>)) -> Pieces<'_> {
            Pieces { terminals, lengths }
        }
        let splits: Vec<Vec<_>> =
            self.splits.iter().map(|ways| ways.iter().map(pieces).collect()).collect();
        let vocabulary = Vocabulary {
            names: &self.terminal_names,
            error: self.grammar.error_terminal().map(|error| Terminal(error.index())),
            alternatives: &self.alternatives,
        };
        let mut log = Log::new(tokens);
        let recorder = Recorder::new(&self.tables, vocabulary, &self.node_names, &splits, &mut log);
        let input = tokens.iter().map(|(terminal, span)| (Ok(*terminal), span.clone()));
        let input = input.chain(lex_error.map(|(error, span)| (Err(error), span)));
        let result =
            Parser::new(recorder, State(entry)).parse_text(input, NoRecovery).map(Recorder::finish);

        let (is_too_long, moves, terminals) = log.finish();
        let steps =
            steps::lay_out(self.grammar, self.table, entry, &moves, &terminals, result.is_ok());
        let refused = steps[steps.len() - 1].lookahead;
        let is_endless = self.tables.take_loops().contains(&refused) && result.is_err();
        let cut_off =
            is_too_long.then_some(CutOff::TooLong).or(is_endless.then_some(CutOff::Endless));
        Interpretation { steps, terminals, result, cut_off }
    }
}

/// Parses one input, as [`Interpreter::parse`] does.
pub fn interpret(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: usize,
    tokens: &[Token],
) -> Interpretation {
    Interpreter::new(grammar, table).parse(entry, tokens, None)
}

/// Splits text into the names of terminals, as `parse_str` does in the plain notation.
pub fn split(grammar: &Grammar, text: &str) -> Vec<(Result<TerminalId, LexError>, Range<usize>)> {
    let names: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    let tokens = runtime::Split::new(&names, text);
    tokens
        .map(|(terminal, span)| (terminal.map(|terminal| TerminalId::new(terminal.0)), span))
        .collect()
}

/// A copy of a name that is kept until the process ends, since trees and errors hold `&'static str`.
/// Each distinct name is kept once.
fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.get(name).copied().unwrap_or_else(|| {
        let kept = &*name.to_owned().leak();
        names.insert(kept);
        kept
    })
}
