//! Runs the driver of generated parsers on a [`ParsingTable`], without generating any code.
//!
//! | file | job |
//! |---|---|
//! | `input` | What is parsed: tokens, or text with its lexer. |
//! | `tables` | Shows the table to the driver as it is, with a guard against endless reduction. |
//! | `symbols` | What the driver needs to know of a grammar besides its table. |
//! | `recorder` | Builds the tree, and logs each move. |
//! | `steps` | Lays those moves out as the paper's trace. |

mod input;
mod recorder;
mod steps;
mod symbols;
mod tables;

use std::ops::Range;

use lrgen_runtime::__private::{self as runtime, Guide, Hints, State, Terminal, repairing};
use lrgen_runtime::{NoRecovery, ParseError, Tree};

use crate::check::check;
use crate::encode::{AnyMatrix, Encoding, Plan};
use crate::search::loops::may_loop;
use crate::{Diagnostic, Grammar, ParsingTable, ProductionId, TerminalId};
pub use input::{Input, Token};
pub use recorder::MAX_REDUCTIONS;
use recorder::{Log, Machine};
pub use steps::Step;
use symbols::{Symbols, lasting};
pub use tables::PlainTables;

/// A finished parse.
#[derive(Debug)]
pub struct Interpretation {
    /// Every move, with the accepting or failing one last. After a fork they are the moves of the
    /// reading that wins, and if none does, they end at the fork.
    pub steps: Vec<Step>,
    /// The input as the steps count it: after repair, and with the pieces of each split token.
    pub terminals: Vec<TerminalId>,
    /// The tree, or the error that ended the parse.
    pub result: Result<Tree, ParseError>,
    /// The errors that repair has mended.
    pub mended: Vec<ParseError>,
    /// Why the parse was stopped, if its error is not one that a generated parser would give.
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

/// A parser for any number of inputs. An `entry` is the index of an entry point.
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    tables: PlainTables<'a>,
    symbols: Symbols<'a>,
    productions: Vec<ProductionId>,
}

impl<'a> Interpreter<'a> {
    /// The table may have conflicts, in which the parser then takes Yacc's choice.
    pub fn new(grammar: &'a Grammar, table: &'a ParsingTable) -> Self {
        let tables = PlainTables::new(grammar, table, table.forks(), false);
        let symbols = Symbols::new(grammar, !table.forks().is_empty());
        Self { grammar, table, tables, symbols, productions: grammar.productions().collect() }
    }

    /// Parses up to the first error. As in the paper, every reduction consults the lookahead. The
    /// error knows nothing of labels and messages: [`Self::worded_error`] gives one that does.
    pub fn parse(&self, entry: usize, input: Input<'_>) -> Interpretation {
        let machine = Machine {
            tables: &self.tables,
            start: State(entry),
            productions: &self.productions,
            symbols: &self.symbols,
            aids: (Hints::EMPTY, Guide::EMPTY),
        };
        let (result, log) = machine.run(input, NoRecovery);
        let terminals = log.with_unread(&input.terminals(), &self.symbols);
        let mut run = self.interpretation(entry, result, &log, terminals);
        let refused = run.steps[run.steps.len() - 1].lookahead;
        if self.tables.take_loops().contains(&refused) && run.result.is_err() {
            run.cut_off = Some(CutOff::Endless);
        }
        run
    }

    /// The error for an input as a generated parser words it. Returns `None` if there is none, or if
    /// no parser can be generated.
    pub fn worded_error(&self, entry: usize, input: Input<'_>) -> Option<ParseError> {
        self.with_encoding(entry, |machine| machine.run(input, NoRecovery).0).ok()?.err()
    }

    /// Mends the input and parses that. Since only a tree is built, any terminal may be inserted.
    ///
    /// # Errors
    /// If the parser could reduce for ever, against which repair has no guard.
    pub fn repair(
        &self,
        entry: usize,
        input: Input<'_>,
    ) -> Result<Interpretation, Box<Diagnostic>> {
        let mut mended = Vec::new();
        let (result, log) =
            self.with_encoding(entry, |it| it.run(input, repairing(&mut mended)))?;
        Ok(Interpretation { mended, ..self.interpretation(entry, result, &log, log.shifted()) })
    }

    /// Lends `work` a machine that has the tables of a generated parser.
    fn with_encoding<T>(
        &self,
        entry: usize,
        work: impl FnOnce(Machine<'_, &EncodedTables<'_>>) -> T,
    ) -> Result<T, Box<Diagnostic>> {
        let Self { grammar, table, .. } = *self;
        // Few tables have a loop at all. Only `check` can tell whether any input reaches it.
        if may_loop(grammar, table) {
            let mut faults = check(grammar, grammar.settings().algorithm).diagnostics.into_iter();
            faults.find(Diagnostic::is_error).map_or(Ok(()), Err)?;
        }
        let plan = Plan {
            passes_through: &vec![false; self.productions.len()],
            waits: &[],
            value_stack: &|_| 0,
            forks: table.forks(),
            max_chains: 0,
            ignores_values: true,
        };
        let encoding = Encoding::packed(grammar, table, &plan);
        let texts: Vec<_> = encoding.texts.iter().map(|text| lasting(text)).collect();
        // The plan joins no reductions, so each is of one production.
        let productions: Vec<_> = encoding.reductions.iter().map(|it| it.productions[0]).collect();
        Ok(work(Machine {
            tables: &encoding.reader(),
            start: State(encoding.starts[entry]),
            productions: &productions,
            symbols: &self.symbols,
            aids: encoding.aids(&texts, &[]),
        }))
    }

    fn interpretation(
        &self,
        entry: usize,
        result: Result<Tree, ParseError>,
        log: &Log,
        terminals: Vec<TerminalId>,
    ) -> Interpretation {
        let steps =
            steps::lay_out(self.grammar, self.table, entry, &log.moves, &terminals, result.is_ok());
        let cut_off = log.is_too_long().then_some(CutOff::TooLong);
        Interpretation { steps, terminals, result, mended: Vec::new(), cut_off }
    }
}

type EncodedTables<'e> = runtime::EncodedTables<'e, AnyMatrix<'e>, true>;

/// Parses one list of terminals, none of them the end marker, as [`Interpreter::parse`] does.
pub fn interpret(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: usize,
    tokens: &[(TerminalId, Range<usize>)],
) -> Interpretation {
    let tokens: Vec<Token> =
        tokens.iter().map(|(terminal, span)| (Ok(*terminal), span.clone())).collect();
    Interpreter::new(grammar, table).parse(entry, Input::Tokens(&tokens, &[]))
}

/// Splits text into the names of terminals, as `parse_str` does in the plain notation.
pub fn split(grammar: &Grammar, text: &str) -> Vec<Token> {
    let names: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    let error = grammar.error_terminal().map(|error| Terminal(error.index()));
    let tokens = runtime::Split::new(&names, text).without(error);
    tokens.map(|(found, span)| (found.map(|terminal| TerminalId::new(terminal.0)), span)).collect()
}
