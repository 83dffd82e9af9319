//! Runs the driver of generated parsers directly on a [`ParsingTable`], and records its steps.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::convert::Infallible;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use lrgen_runtime::__private::{
    self as runtime, Fault, Goto, Parser, Reduction, Semantics, Shape, Spans, State, Tables,
    Terminal, TreeBuilder, ValueStack, Vocabulary,
};
use lrgen_runtime::{LexError, NoRecovery, ParseError, Tree};

use crate::grammar::NonterminalKind;
use crate::{
    Action, Conflict, Grammar, NonterminalId, ParsingTable, ProductionId, StateId, Symbol,
    TerminalId,
};

/// The table as it is, in the paper's numbering.
#[derive(Debug)]
pub struct PlainTables<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    forks: &'a [Conflict],
    eager: bool,
    /// Reductions in a row that are taken for an endless loop, and answered with an error.
    patience: usize,
    reductions: Cell<usize>,
}

impl<'a> PlainTables<'a> {
    /// With `eager`, states that can only reduce do so without a lookahead, as in generated
    /// parsers. `tokens` is the length of the input.
    pub fn new(
        grammar: &'a Grammar,
        table: &'a ParsingTable,
        forks: &'a [Conflict],
        eager: bool,
        tokens: usize,
    ) -> Self {
        let spare = if forks.is_empty() { 1_000 } else { 10_000_000 };
        let patience = spare + (tokens + 1) * grammar.nonterminals.len() * 2;
        Self { grammar, table, forks, eager, patience, reductions: Cell::new(0) }
    }

    /// The index of the first fork that is not before this cell.
    fn fork_from(&self, state: StateId, terminal: TerminalId) -> usize {
        self.forks.partition_point(|fork| (fork.state, fork.terminal) < (state, terminal))
    }
}

impl Tables for &PlainTables<'_> {
    const FORKS: bool = true;

    fn choice(self, fork: runtime::Fork, index: usize) -> runtime::Action {
        let fork = &self.forks[fork.0];
        let reduction = index.checked_sub(usize::from(fork.shift)).map(|i| fork.reductions.get(i));
        convert(match reduction {
            Some(production) => production.map(|&production| Action::Reduce(production)),
            None => self.table.action(fork.state, fork.terminal),
        })
    }

    fn action(self, state: State, terminal: Terminal) -> runtime::Action {
        let reductions = self.reductions.replace(0);
        if terminal.0 >= self.grammar.terminals.len() || reductions >= self.patience {
            return runtime::Action::Error;
        }
        let cell = (StateId::new(state.0), TerminalId::new(terminal.0));
        let fork = self.fork_from(cell.0, cell.1);
        if self.forks.get(fork).is_some_and(|fork| (fork.state, fork.terminal) == cell) {
            return runtime::Action::Fork(runtime::Fork(fork));
        }
        let action = convert(self.table.action(cell.0, cell.1));
        if let runtime::Action::Reduce(_) = action {
            self.reductions.set(reductions + 1);
        }
        action
    }

    fn eager(self, state: State) -> Option<runtime::Production> {
        let state = StateId::new(state.0);
        let fork = self.forks.get(self.fork_from(state, TerminalId::END));
        let is_eager = self.eager && fork.is_none_or(|fork| fork.state != state);
        let production = is_eager.then(|| self.table.eager_reduction(state))??;
        Some(runtime::Production(production.index()))
    }

    fn goto(self, state: State, column: usize) -> State {
        let target = self.table.goto(StateId::new(state.0), NonterminalId::new(column));
        State(target.expect("a reduction uncovers a state with a goto on its left side").index())
    }

    fn shape(self, production: runtime::Production) -> Shape {
        let production = self.grammar.production(ProductionId::new(production.0));
        Shape { len: production.rhs.len(), goto: Goto::Column(production.lhs.index()) }
    }

    fn value_stack(self, _: State) -> ValueStack {
        ValueStack(0)
    }
}

fn convert(action: Option<Action>) -> runtime::Action {
    match action {
        Some(Action::Shift(target)) => runtime::Action::Shift(State(target.index())),
        Some(Action::Reduce(production)) => {
            runtime::Action::Reduce(runtime::Production(production.index()))
        }
        Some(Action::Accept) => runtime::Action::Accept,
        Some(Action::Nonassoc) | None => runtime::Action::Error,
    }
}

/// One move of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The row of the cell in use: the state on top of the stack.
    pub state: StateId,
    /// The number of tokens shifted before this step.
    pub position: usize,
    /// The column of the cell in use.
    pub lookahead: TerminalId,
    /// The cell; `None` or `Nonassoc` in the last step of a failed parse.
    pub action: Option<Action>,
    /// The state that the step pushes: a shift's target, or a reduction's goto.
    pub pushed: Option<StateId>,
}

/// A finished parse.
#[derive(Debug)]
pub struct Interpretation {
    /// Every move, with the accepting or failing one last.
    pub steps: Vec<Step>,
    /// The tree or the first error.
    pub result: Result<Tree, ParseError>,
    /// Whether the parse was cut off because it kept reducing without reading.
    pub endless: bool,
}

/// Splits text into the names of terminals, as `parse_str` does in the plain notation.
pub fn split(grammar: &Grammar, text: &str) -> Vec<(Result<TerminalId, LexError>, Range<usize>)> {
    let names: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    let tokens = runtime::Split::new(&names, text);
    tokens
        .map(|(terminal, span)| (terminal.map(|terminal| TerminalId::new(terminal.0)), span))
        .collect()
}

/// Parses tokens, none of them the end marker, from the entry point with this index. As in the
/// paper, every reduction consults the lookahead.
pub fn interpret(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: usize,
    tokens: &[(TerminalId, Range<usize>)],
) -> Interpretation {
    let tables = PlainTables::new(grammar, table, &[], false, tokens.len());
    let names: Vec<_> =
        grammar.terminals().map(|terminal| lasting(grammar.name(terminal))).collect();
    let mut trace =
        Trace { tokens, stack: vec![StateId::new(entry)], position: 0, steps: Vec::new() };
    let recorder = Recorder {
        tables: &tables,
        vocabulary: Vocabulary { names: &names, ..Vocabulary::EMPTY },
        tree: TreeBuilder::default(),
        trace: &mut trace,
    };
    let result = Parser::new(recorder, State(entry))
        .parse_spanned(tokens.iter().cloned(), NoRecovery)
        .map(|recorder| recorder.tree.finish());

    let (state, lookahead) = (trace.top(), trace.lookahead());
    let action = table.action(state, lookahead);
    let endless = matches!(action, Some(Action::Reduce(_) | Action::Shift(_)));
    if !endless {
        trace.steps.push(Step { state, position: trace.position, lookahead, action, pushed: None });
    }
    Interpretation { steps: trace.steps, result, endless }
}

/// Trees and errors hold `&'static str`, so each distinct name is kept until the process ends.
fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.get(name).copied().unwrap_or_else(|| {
        let kept = &*name.to_owned().leak();
        names.insert(kept);
        kept
    })
}

/// The driver's moves, with a copy of its stack.
struct Trace<'a> {
    tokens: &'a [(TerminalId, Range<usize>)],
    stack: Vec<StateId>,
    position: usize,
    steps: Vec<Step>,
}

impl Trace<'_> {
    fn top(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    fn lookahead(&self) -> TerminalId {
        self.tokens.get(self.position).map_or(TerminalId::END, |token| token.0)
    }

    /// Records a move that replaces `popped` symbols by `symbol`.
    fn record(&mut self, table: &ParsingTable, popped: usize, symbol: Symbol) {
        let state = self.top();
        self.stack.truncate(self.stack.len() - popped);
        let pushed = table.automaton().layout.target(self.top(), symbol);
        self.stack.extend(pushed);
        let lookahead = match symbol {
            Symbol::Terminal(shifted) => shifted,
            Symbol::Nonterminal(_) => self.lookahead(),
        };
        let action = table.action(state, lookahead);
        self.steps.push(Step { state, position: self.position, lookahead, action, pushed });
    }
}

struct Recorder<'r, 'a> {
    tables: &'r PlainTables<'a>,
    vocabulary: Vocabulary<'r>,
    tree: TreeBuilder,
    trace: &'r mut Trace<'a>,
}

impl<'r, 'a> Semantics<TerminalId, Infallible> for Recorder<'r, 'a> {
    type Tables = &'r PlainTables<'a>;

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

    fn shift(&mut self, terminal: Terminal, _: TerminalId) {
        self.shift_marker(terminal);
        self.trace.position += 1;
    }

    fn shift_marker(&mut self, terminal: Terminal) {
        self.trace.record(self.tables.table, 0, TerminalId::new(terminal.0).into());
        self.tree.leaf(self.vocabulary.names[terminal.0]);
    }

    fn reduce(
        &mut self,
        production: runtime::Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<Infallible>> {
        let (grammar, shape) = (self.tables.grammar, self.tables.shape(production));
        let lhs = grammar.production(ProductionId::new(production.0)).lhs;
        // A fallback's lookahead is the terminal that the token is read as.
        self.trace.record(self.tables.table, shape.len, lhs.into());
        if let Some(step) = self.trace.steps.last_mut() {
            let reduce = Some(Action::Reduce(ProductionId::new(production.0)));
            if step.action != reduce {
                step.lookahead =
                    grammar.terminal(step.lookahead).fallback.unwrap_or(step.lookahead);
                step.action = reduce;
            }
        }
        let is_spliced = grammar.nonterminal(lhs).kind == NonterminalKind::Ebnf;
        self.tree.reduce(if is_spliced { "" } else { lasting(grammar.name(lhs)) }, shape.len);
        self.complete(reduction, shape)
    }

    fn spans(&mut self) -> Option<&mut Spans> {
        Some(&mut self.tree.spans)
    }
}
