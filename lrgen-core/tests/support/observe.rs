//! Runs the driver on any form of a table, and records all that a user could observe.

use std::convert::Infallible;
use std::ops::Range;

use fastrand::Rng;
use lrgen_core::encode::{Encoding, Format, Plan};
use lrgen_core::interpret::PlainTables;
use lrgen_core::{Algorithm, Code, Grammar, ParsingTable, ProductionId};
use lrgen_runtime::__private::{
    DenseTables, Driver, Fault, PackedTables, Production, Reduction, Semantics, Spans, State,
    Tables, Terminal, ValueStack, Vocabulary,
};
use lrgen_runtime::{NoRecovery, ParseError};

pub const NAMES: [&str; 4] = ["a", "b", "c", "error"];

pub struct Case {
    pub text: String,
    pub grammar: Grammar,
    pub table: ParsingTable,
    pub names: Vec<&'static str>,
    pub silent: Vec<bool>,
    /// A terminal and its fallback.
    pub fallback: Option<(Terminal, Terminal)>,
}

impl Case {
    /// `None` if the grammar derives nothing, or if the macro would refuse its parser as endless.
    pub fn new(text: String, rng: &mut Rng) -> Option<Self> {
        let (grammar, _) = super::builder(&text).build().ok()?;
        let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
        if can_loop(&text, &table) {
            return None;
        }
        let name = |t| NAMES.into_iter().find(|&name| name == grammar.name(t)).unwrap_or("$end");
        let names: Vec<_> = grammar.terminals().map(name).collect();
        let is_unit = |p| grammar.production(p).rhs.len() == 1;
        let silent = grammar.productions().map(|p| is_unit(p) && rng.u8(..5) > 0).collect();
        let id = |name| Some(Terminal(names.iter().position(|&known| known == name)?));
        let fallback = id("a").zip(id("b")).filter(|_| rng.u8(..4) == 0);
        Some(Self { text, grammar, table, names, silent, fallback })
    }

    /// The dense and the packed encoding, with the productions in this order.
    pub fn encodings(&self, order: &[ProductionId]) -> [Encoding; 2] {
        let plan = Plan { order, silent: &self.silent, value_stack: &|_| ValueStack(1) };
        [Encoding::new, Encoding::packed].map(|new| new(&self.grammar, &self.table, &plan))
    }
}

fn can_loop(text: &str, table: &ParsingTable) -> bool {
    let (mut builder, counts) = (super::builder(text), table.conflict_counts());
    let expect =
        |count| Some(lrgen_core::grammar::Expectation { count, place: Default::default() });
    builder.settings.shift_reduce = expect(counts.shift_reduce);
    builder.settings.reduce_reduce = expect(counts.reduce_reduce);
    builder.settings.allowed = Code::WARNINGS.to_vec();
    let checked = lrgen_core::check::check(&builder.build().unwrap().0, Algorithm::Lalr);
    checked.diagnostics.iter().any(|error| error.code == Code::EndlessReduction)
}

/// Semantics that write down everything that an action could observe.
struct Log<'a, T> {
    case: &'a Case,
    tables: T,
    order: &'a [ProductionId],
    spans: Spans,
    values: Vec<String>,
    events: &'a mut Vec<String>,
}

impl<T: Tables> Semantics<Terminal, Infallible> for Log<'_, T> {
    type Tables = T;
    const REHEARSES: bool = true;

    fn tables(&self) -> T {
        self.tables
    }

    fn vocabulary(&self) -> Vocabulary<'_> {
        let error = self.case.grammar.error_terminal().map(|error| Terminal(error.index()));
        Vocabulary { names: &self.case.names, error }
    }

    fn terminal(token: &Terminal) -> Terminal {
        *token
    }

    fn fallback(&self, terminal: Terminal, _: Option<&Terminal>) -> Option<Terminal> {
        self.case.fallback.filter(|pair| pair.0 == terminal).map(|pair| pair.1)
    }

    fn shift(&mut self, terminal: Terminal, _: Terminal) {
        self.shift_marker(terminal);
    }

    fn shift_marker(&mut self, terminal: Terminal) {
        let name = self.case.names[terminal.0];
        self.values.push(format!("{name}@{:?}", self.spans.between(1, 0)));
    }

    fn reduce(
        &mut self,
        production: Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<Infallible>> {
        let (id, shape) = (self.order[production.0], self.tables.shape(production));
        if !self.case.silent[id.index()] {
            let body = self.values.split_off(self.values.len() - shape.len).join(" ");
            self.values.push(format!(
                "({} {body} @{:?})",
                id.index(),
                self.spans.between(shape.len, 0)
            ));
            self.events.push(format!("reduce {}", id.index()));
        }
        self.complete(reduction, shape)
    }

    fn discard(&mut self, _: ValueStack) {
        self.events.push(format!("drop {}", self.values.pop().unwrap()));
    }

    fn spans(&mut self) -> Option<&mut Spans> {
        Some(&mut self.spans)
    }
}

#[derive(Debug, PartialEq)]
pub struct Observed {
    pub result: Result<Vec<String>, ParseError>,
    pub errors: Vec<ParseError>,
    pub events: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub recover: bool,
    pub push: bool,
    pub max_depth: usize,
}

pub const PLAIN: Options = Options { recover: false, push: false, max_depth: usize::MAX };

fn observe<T: Tables>(
    case: &Case,
    (tables, order, start): (T, &[ProductionId], State),
    input: &[Terminal],
    options: Options,
) -> Observed {
    let (mut events, mut errors) = (Vec::new(), Vec::new());
    let log = Log {
        case,
        tables,
        order,
        spans: Spans::default(),
        values: Vec::new(),
        events: &mut events,
    };
    let mut driver = Driver::new(log, start);
    driver.set_max_depth(options.max_depth);
    let mut tokens = input.iter().copied().zip((0..).map(|i| -> Range<usize> { 2 * i..2 * i + 1 }));
    let result = match (options.push, options.recover) {
        (false, false) => driver.parse_spanned(tokens, NoRecovery),
        (false, true) => driver.parse_spanned(tokens, &mut errors),
        (true, false) => (tokens
            .try_for_each(|(token, span)| driver.push(token, span, &mut NoRecovery)))
        .and_then(|()| driver.finish(NoRecovery)),
        (true, true) => (tokens
            .try_for_each(|(token, span)| driver.push(token, span, &mut &mut errors)))
        .and_then(|()| driver.finish(&mut errors)),
    };
    Observed { result: result.map(|log| log.values), errors, events }
}

pub fn observe_plain(case: &Case, input: &[Terminal], options: Options) -> Observed {
    let tables = PlainTables::new(&case.grammar, &case.table, true, input.len());
    let order: Vec<_> = case.grammar.productions().collect();
    observe(case, (&tables, &order, State(0)), input, options)
}

pub fn observe_encoded(
    case: &Case,
    (encoding, order): (&Encoding, &[ProductionId]),
    input: &[Terminal],
    options: Options,
) -> Observed {
    let number = |name| encoding.numbers.iter().find(|field| field.0 == name).unwrap().1;
    macro_rules! run {
        ($type:ident: $($array:ident)*; $($number:ident)*) => {{
            let tables = $type {
                $($array: encoding.array(stringify!($array)),)*
                $($number: number(stringify!($number)),)*
            };
            observe(case, (&tables, order, encoding.starts[0]), input, options)
        }};
    }
    match encoding.format {
        Format::Dense => {
            run!(DenseTables: cells lengths gotos value_stacks; width eager_start rows_end shifts_end)
        }
        Format::Packed => run!(PackedTables: action_bases goto_bases shift_sets reduce_sets
            usual_reductions usual_shifts usual_gotos checks entries sets lengths gotos value_stacks;
            set_bytes eager_start rows_end shifts_end accept),
    }
}
