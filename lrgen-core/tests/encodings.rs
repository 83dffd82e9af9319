//! The driver on random grammars: every encoding against the plain table, pull against push, and
//! expected terminals against trying each one.

mod support;

use std::convert::Infallible;
use std::ops::Range;

use fastrand::Rng;
use lrgen_core::encode::{Encoding, Format, Plan};
use lrgen_core::interpret::PlainTables;
use lrgen_core::{
    Action, Algorithm, Code, Grammar, ParsingTable, ProductionId, StateId, Symbol, TerminalId,
};
use lrgen_runtime::__private::{
    DenseTables, Driver, Failure, PackedTables, Production, Semantics, Shape, Spans, State, Tables,
    Terminal, ValueStack, Vocabulary,
};
use lrgen_runtime::{NoRecovery, ParseError};

const NAMES: [&str; 4] = ["a", "b", "c", "error"];

struct Case {
    text: String,
    grammar: Grammar,
    table: ParsingTable,
    names: Vec<&'static str>,
    silent: Vec<bool>,
    /// A terminal and its fallback.
    fallback: Option<(Terminal, Terminal)>,
}

/// Random grammars, with conflicts and precedence, whose parsers the macro would let stop.
fn cases(seed: u64, count: usize, terminals: &[&str]) -> Vec<Case> {
    let mut rng = Rng::with_seed(seed);
    let mut cases = Vec::new();
    while cases.len() < count {
        let precedence = rng.bool();
        let mut text = support::random_text(&mut rng, terminals, precedence);
        for _ in 0..rng.usize(..3) {
            let [lhs, unit] = [(); 2].map(|()| rng.choice(["S", "A", "B", "C"]).unwrap());
            if text.contains(&format!("{lhs} ->")) && text.contains(&format!("{unit} ->")) {
                text += &format!("{lhs} -> {unit}; ");
            }
        }
        let Ok((grammar, _)) = support::builder(&text).build() else { continue };
        let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
        if can_loop(&text, &table) {
            continue;
        }
        let name = |t| NAMES.into_iter().find(|&name| name == grammar.name(t)).unwrap_or("$end");
        let names: Vec<_> = grammar.terminals().map(name).collect();
        let is_unit = |p| grammar.production(p).rhs.len() == 1;
        let silent = grammar.productions().map(|p| is_unit(p) && rng.u8(..5) > 0).collect();
        let id = |name| Some(Terminal(names.iter().position(|&known| known == name)? as u32));
        let fallback = id("a").zip(id("b")).filter(|_| rng.u8(..4) == 0);
        cases.push(Case { text, grammar, table, names, silent, fallback });
    }
    cases
}

fn can_loop(text: &str, table: &ParsingTable) -> bool {
    let (mut builder, counts) = (support::builder(text), table.conflict_counts());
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
        let error = self.case.grammar.error_terminal().map(|error| Terminal(error.index() as u32));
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
        let name = self.case.names[terminal.0 as usize];
        self.values.push(format!("{name}@{:?}", self.spans.between(1, 0)));
    }

    fn reduce(&mut self, production: Production) -> Result<Shape, Failure<Infallible>> {
        let (id, shape) = (self.order[production.0 as usize], self.tables.shape(production));
        if !self.case.silent[id.index()] {
            let body = self.values.split_off(self.values.len() - shape.len).join(" ");
            self.values.push(format!(
                "({} {body} @{:?})",
                id.index(),
                self.spans.between(shape.len, 0)
            ));
            self.events.push(format!("reduce {}", id.index()));
        }
        Ok(shape)
    }

    fn discard(&mut self, _: ValueStack) {
        self.events.push(format!("drop {}", self.values.pop().unwrap()));
    }

    fn spans(&mut self) -> Option<&mut Spans> {
        Some(&mut self.spans)
    }
}

#[derive(Debug, PartialEq)]
struct Observed {
    result: Result<Vec<String>, ParseError>,
    errors: Vec<ParseError>,
    events: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
struct Options {
    recover: bool,
    push: bool,
    max_depth: usize,
}

const PLAIN: Options = Options { recover: false, push: false, max_depth: usize::MAX };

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

fn observe_plain(case: &Case, input: &[Terminal], options: Options) -> Observed {
    let tables = PlainTables::new(&case.grammar, &case.table, true, input.len());
    let order: Vec<_> = case.grammar.productions().collect();
    observe(case, (&tables, &order, State(0)), input, options)
}

fn observe_encoded(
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

/// Mostly viable input, by following the expected terminals, with some tokens drawn blindly.
fn random_input(rng: &mut Rng, case: &Case) -> Vec<Terminal> {
    let mut input = Vec::new();
    let mut viable = Vec::new();
    let mut choices: Vec<_> = (1..=case.names.len() as u32).map(Terminal).collect();
    choices.retain(|terminal| case.names.get(terminal.0 as usize) != Some(&"error"));
    for _ in 0..rng.usize(..10) {
        rng.shuffle(&mut choices);
        let fits = |&&next: &&Terminal| is_viable(case, &[&viable[..], &[next]].concat());
        match choices.iter().find(fits).filter(|_| rng.u8(..6) > 0) {
            Some(&next) => {
                viable.push(next);
                input.push(next);
            }
            None => input.push(choices[0]),
        }
    }
    input
}

/// Whether the textbook algorithm shifts every token. Shares no code with the driver.
fn is_viable(case: &Case, input: &[Terminal]) -> bool {
    let read = |stack: &[StateId], terminal: Terminal| {
        let mut stack = stack.to_vec();
        let terminal = case.grammar.terminals().nth(terminal.0 as usize)?;
        loop {
            match case.table.action(stack[stack.len() - 1], terminal)? {
                Action::Shift(target) => return Some([stack, vec![target]].concat()),
                Action::Reduce(production) => {
                    let production = case.grammar.production(production);
                    stack.truncate(stack.len() - production.rhs.len());
                    stack.push(case.table.goto(stack[stack.len() - 1], production.lhs)?);
                }
                action => return (action == Action::Accept).then_some(stack),
            }
        }
    };
    let step = |stack: Vec<StateId>, &terminal: &Terminal| {
        let fallback = case.fallback.filter(|pair| pair.0 == terminal);
        read(&stack, terminal).or_else(|| read(&stack, fallback?.1))
    };
    input.iter().try_fold(vec![StateId::new(0)], step).is_some()
}

#[test]
fn no_encoding_changes_anything_that_can_be_observed() {
    let mut rng = Rng::with_seed(7);
    let (mut accepted, mut recovered) = (0, 0);
    for case in cases(1, 600, &NAMES[..3]).iter().chain(&cases(2, 1_200, &NAMES)) {
        let mut order: Vec<_> = case.grammar.productions().skip(1).collect();
        rng.shuffle(&mut order);
        let plan =
            Plan { order: &order, silent: &case.silent, value_stack: &|_: Symbol| ValueStack(1) };
        let encodings =
            [Encoding::new, Encoding::packed].map(|new| new(&case.grammar, &case.table, &plan));
        assert_eq!(encodings[0].format, Format::Dense);
        for _ in 0..8 {
            let input = random_input(&mut rng, case);
            let max_depth = if rng.u8(..6) == 0 { rng.usize(..6) } else { usize::MAX };
            let options = Options { recover: rng.u8(..3) > 0, push: rng.u8(..4) == 0, max_depth };
            let plain = observe_plain(case, &input, options);
            accepted += usize::from(plain.result.is_ok());
            recovered += usize::from(plain.result.is_ok() && !plain.errors.is_empty());
            for encoding in &encodings {
                let encoded = observe_encoded(case, (encoding, &order), &input, options);
                assert_eq!(
                    encoded, plain,
                    "{:?} {} {input:?} {options:?}",
                    encoding.format, case.text
                );
            }
        }
    }
    assert!(accepted > 2_000 && recovered > 500, "{accepted} accepted, {recovered} recovered");
}

#[test]
fn pushing_gives_what_parsing_gives() {
    let mut rng = Rng::with_seed(8);
    for case in &cases(3, 600, &NAMES) {
        for recover in [false, true, true, false] {
            let input = random_input(&mut rng, case);
            let [pulled, pushed] = [false, true]
                .map(|push| observe_plain(case, &input, Options { recover, push, ..PLAIN }));
            assert_eq!(
                (pulled.result, pulled.errors),
                (pushed.result, pushed.errors),
                "{}",
                case.text
            );
            assert!(pulled.events.starts_with(&pushed.events), "{} {input:?}", case.text);
        }
    }
}

#[test]
fn expected_terminals_are_those_that_would_be_taken() {
    let mut rng = Rng::with_seed(9);
    let mut against_lr1 = 0;
    for case in &cases(4, 1_000, &NAMES) {
        let lr1 = ParsingTable::build(&case.grammar, Algorithm::Lr1).unwrap();
        let is_plain = case.table.conflicts().is_empty()
            && !case.text.contains('%')
            && case.fallback.is_none();
        for _ in 0..4 {
            let input = random_input(&mut rng, case);
            let Err(error) = observe_plain(case, &input, PLAIN).result else { continue };
            let read = &input[..error.span().start.div_ceil(2)];
            let listed: Vec<_> = error.expected().iter().map(|name| name.as_str()).collect();
            let sorted = |terminals: Vec<usize>| {
                let name = |id: usize| if id == 0 { "end of input" } else { case.names[id] };
                let mut names: Vec<_> =
                    terminals.into_iter().map(name).filter(|&n| n != "error").collect();
                names.sort_unstable();
                names
            };
            let is_taken = |&id: &usize| is_viable(case, &[read, &[Terminal(id as u32)]].concat());
            assert_eq!(
                listed,
                sorted((0..case.names.len()).filter(is_taken).collect()),
                "{}",
                case.text
            );
            if is_plain {
                let row = lr1.actions(state_after_reading(&case.grammar, &lr1, read));
                assert_eq!(
                    listed,
                    sorted(row.iter().map(|cell| cell.0.index()).collect()),
                    "{}",
                    case.text
                );
                against_lr1 += 1;
            }
        }
    }
    assert!(against_lr1 > 200, "{against_lr1}");
}

fn state_after_reading(grammar: &Grammar, table: &ParsingTable, input: &[Terminal]) -> StateId {
    let tokens: Vec<_> =
        input.iter().map(|token| (TerminalId::new(token.0 as usize), 0..0)).collect();
    let steps = lrgen_core::interpret::interpret(grammar, table, 0, &tokens).steps;
    steps.iter().find(|step| step.position == input.len()).unwrap().state
}
