//! Runs the driver on any form of a table, and records all that a user could observe.

use std::convert::Infallible;
use std::ops::Range;

use fastrand::Rng;
use lrgen_core::encode::{Encoding, Plan};
use lrgen_core::interpret::PlainTables;
use lrgen_core::{Algorithm, Code, Conflict, Grammar, ParsingTable, ProductionId};
use lrgen_runtime::__private::{
    Alternative, Fault, ForkSlot, Guide, Hints, Parser, Pieces, Production, Reduction, Semantics,
    Spans, State, Tables, Terminal, ValueStack, Vocabulary, repairing,
};
use lrgen_runtime::{NoRecovery, ParseError};

pub const NAMES: [&str; 4] = ["a", "b", "c", "error"];

/// A grammar with its table, and with declarations drawn at random.
pub struct Case {
    pub text: String,
    pub grammar: Grammar,
    pub table: ParsingTable,
    pub names: Vec<&'static str>,
    /// By production.
    pub texts: Vec<&'static str>,
    /// By production.
    pub passes_through: Vec<bool>,
    /// A terminal and its fallback.
    pub fallback: Option<(Terminal, Terminal)>,
    /// A terminal and its pieces.
    pub split: Option<(Terminal, [Terminal; 2])>,
    pub forks: Vec<Conflict>,
}

impl Case {
    /// `None` if the grammar derives nothing, or if the macro would refuse its parser as endless.
    pub fn new(text: String, rng: &mut Rng) -> Option<Self> {
        let (grammar, _) = super::builder(&text).build().ok()?;
        let mut case = Self::of(text, grammar, rng);
        if can_loop(&case.text, &case.table) {
            return None;
        }
        let id = |name| Some(Terminal(case.names.iter().position(|&known| known == name)?));
        case.fallback = id("a").zip(id("b")).filter(|_| rng.u8(..4) == 0);
        case.split = id("c").zip(id("b")).map(|(c, b)| (c, [b, b])).filter(|_| rng.u8(..4) == 0);
        Some(case)
    }

    /// A case without `%fallback` or `%split`.
    pub fn of(text: String, grammar: Grammar, rng: &mut Rng) -> Self {
        let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
        let name = |t| NAMES.into_iter().find(|&name| name == grammar.name(t)).unwrap_or("$end");
        let names: Vec<_> = grammar.terminals().map(name).collect();
        let texts = grammar.productions().map(|p| &*grammar.production_text(p).leak()).collect();
        let is_unit = |p| grammar.production(p).rhs.len() == 1;
        let passes_through = grammar.productions().map(|p| is_unit(p) && rng.u8(..4) > 0).collect();
        let (fallback, split, forks) = (None, None, table.forks().to_vec());
        Self { text, grammar, table, names, texts, passes_through, fallback, split, forks }
    }

    /// The dense encoding laid out whole and in blocks, if the table allows, and the packed one.
    pub fn encodings(&self) -> Vec<Encoding> {
        let (grammar, table) = (&self.grammar, &self.table);
        let plan = |max_chains| Plan {
            passes_through: &self.passes_through,
            waits: &[],
            value_stack: &|_| 1,
            forks: &self.forks,
            max_chains,
            ignores_values: false,
        };
        let dense = [(0, 100), (1, 0)]
            .map(|(bits, chains)| Encoding::dense(grammar, table, &plan(chains), Some(bits)));
        dense.into_iter().flatten().chain([Encoding::packed(grammar, table, &plan(0))]).collect()
    }

    /// Whether generated code would have `Semantics::SIMULATES`.
    fn simulates(&self) -> bool {
        self.grammar.error_terminal().is_some() || self.fallback.is_some() || self.split.is_some()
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
struct Log<'a, T, const SIMULATES: bool> {
    case: &'a Case,
    tables: T,
    vocabulary: Vocabulary<'a>,
    guide: Guide<'a>,
    /// By the number that the tables give it: the productions of a reduction.
    reductions: &'a [Vec<ProductionId>],
    pieces: Option<Pieces<'a>>,
    spans: Spans,
    forks: ForkSlot<Terminal>,
    values: Vec<String>,
    events: &'a mut Vec<String>,
}

impl<T: Tables, const SIMULATES: bool> Semantics<Terminal, Infallible> for Log<'_, T, SIMULATES> {
    type Tables = T;
    const SIMULATES: bool = SIMULATES;

    fn tables(&self) -> T {
        self.tables
    }

    fn vocabulary(&self) -> &Vocabulary<'_> {
        &self.vocabulary
    }

    fn guide(&self) -> &Guide<'_> {
        &self.guide
    }

    fn terminal(token: &Terminal) -> Terminal {
        *token
    }

    fn fallback(&self, terminal: Terminal, _: Option<&Terminal>) -> Option<Terminal> {
        self.case.fallback.filter(|pair| pair.0 == terminal).map(|pair| pair.1)
    }

    fn splits(&self, terminal: Terminal) -> &[Pieces<'_>] {
        let is_split = self.case.split.is_some_and(|split| split.0 == terminal);
        if is_split { self.pieces.as_slice() } else { &[] }
    }

    fn shift(&mut self, terminal: Terminal, _: Terminal) {
        self.shift_marker(terminal);
    }

    fn shift_marker(&mut self, terminal: Terminal) {
        let name = self.case.names.get(terminal.0).unwrap_or(&"rule");
        self.values.push(format!("{name}@{:?}", self.spans.between(1, 0)));
    }

    fn reduce(
        &mut self,
        production: Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<Infallible>> {
        for &id in &self.reductions[production.0] {
            let (number, len) = (id.index(), self.case.grammar.production(id).rhs.len());
            if !self.case.passes_through[number] {
                let body = self.values.split_off(self.values.len() - len).join(" ");
                self.values.push(format!("({number} {body} @{:?})", self.spans.between(len, 0)));
                self.events.push(format!("reduce {number}"));
            }
        }
        self.complete(reduction, self.tables.shape(production))
    }

    fn discard(&mut self, _: ValueStack) {
        self.events.push(format!("drop {}", self.values.pop().unwrap()));
    }

    fn spans(&mut self) -> Option<&mut Spans> {
        Some(&mut self.spans)
    }

    fn forks(&self) -> Option<&ForkSlot<Terminal>> {
        Some(&self.forks)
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
    pub repair: bool,
    pub push: bool,
    pub max_depth: usize,
}

pub const PLAIN: Options =
    Options { recover: false, repair: false, push: false, max_depth: usize::MAX };

/// Token `i` has the span `2 * i..2 * i + 1`.
fn observe<T: Tables, const SIMULATES: bool>(
    case: &Case,
    (tables, reductions, start): (T, &[Vec<ProductionId>], State),
    (hints, guide): (Hints<'_>, Guide<'_>),
    input: &[Terminal],
    options: Options,
) -> Observed {
    let (mut events, mut errors) = (Vec::new(), Vec::new());
    let alternative = |productions: &Vec<ProductionId>| {
        let last = productions[productions.len() - 1];
        let production = case.grammar.production(last);
        let preference = production.preference.map(|rank| (production.lhs.index(), rank as usize));
        Alternative { text: case.texts[last.index()], preference }
    };
    let alternatives: Vec<_> = reductions.iter().map(alternative).collect();
    let error = case.grammar.error_terminal().map(|error| Terminal(error.index()));
    let log = Log::<T, SIMULATES> {
        case,
        tables,
        vocabulary: Vocabulary { names: &case.names, error, alternatives: &alternatives, hints },
        guide,
        reductions,
        pieces: case.split.as_ref().map(|split| Pieces { terminals: &split.1, lengths: &[] }),
        spans: Spans::default(),
        forks: ForkSlot::default(),
        values: Vec::new(),
        events: &mut events,
    };
    let mut parser = Parser::new(log, start);
    parser.set_max_depth(options.max_depth);
    let mut tokens = input.iter().copied().zip((0..).map(|i| -> Range<usize> { 2 * i..2 * i + 1 }));
    let result = match (options.push, options.recover) {
        _ if options.repair => parser.parse_spanned(tokens, repairing(&mut errors)),
        (false, false) => parser.parse_spanned(tokens, NoRecovery),
        (false, true) => parser.parse_spanned(tokens, &mut errors),
        (true, false) => (tokens
            .try_for_each(|(token, span)| parser.push(token, span, &mut NoRecovery)))
        .and_then(|()| parser.finish(NoRecovery)),
        (true, true) => (tokens
            .try_for_each(|(token, span)| parser.push(token, span, &mut &mut errors)))
        .and_then(|()| parser.finish(&mut errors)),
    };
    Observed { result: result.map(|log| log.values), errors, events }
}

/// Runs on the table as it is.
pub fn observe_plain(case: &Case, input: &[Terminal], options: Options) -> Observed {
    let tables = PlainTables::new(&case.grammar, &case.table, &case.forks, true);
    let reductions: Vec<_> = case.grammar.productions().map(|id| vec![id]).collect();
    observe::<_, true>(
        case,
        (&tables, &reductions, State(0)),
        (Hints::EMPTY, Guide::EMPTY),
        input,
        options,
    )
}

/// Runs on an encoding, with only those parts of the driver that generated code would have.
pub fn observe_encoded(
    case: &Case,
    encoding: &Encoding,
    input: &[Terminal],
    options: Options,
) -> Observed {
    let reductions: Vec<_> = encoding.reductions.iter().map(|r| r.productions.clone()).collect();
    // Without hints, errors equal those of the plain table.
    let aids = (Hints::EMPTY, encoding.aids(&[], &["rule"; 8]).1);
    macro_rules! run {
        ($forks:literal, $simulates:literal) => {{
            let parts = (&encoding.reader::<$forks>(), &reductions[..], State(encoding.starts[0]));
            observe::<_, $simulates>(case, parts, aids, input, options)
        }};
    }
    match (encoding.has_forks, case.simulates()) {
        (false, false) => run!(false, false),
        (false, true) => run!(false, true),
        (true, false) => run!(true, false),
        (true, true) => run!(true, true),
    }
}
