//! The driver on random grammars: every encoding against the plain table, pull against push, and
//! expected terminals against trying each one.

mod support;

use fastrand::Rng;
use lrgen_core::encode::Format;
use lrgen_core::{Action, Algorithm, Grammar, ParsingTable, StateId, TerminalId};
use lrgen_runtime::__private::Terminal;
use support::observe::{Case, NAMES, Options, PLAIN, observe_encoded, observe_plain};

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
        cases.extend(Case::new(text, &mut rng));
    }
    cases
}

/// Mostly viable input, by following the expected terminals, with some tokens drawn blindly.
fn random_input(rng: &mut Rng, case: &Case) -> Vec<Terminal> {
    let mut input = Vec::new();
    let mut viable = Vec::new();
    let mut choices: Vec<_> = (1..=case.names.len()).map(Terminal).collect();
    choices.retain(|terminal| case.names.get(terminal.0) != Some(&"error"));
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
        let terminal = case.grammar.terminals().nth(terminal.0)?;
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
        let pieces = case.split.filter(|split| split.0 == terminal).map(|split| split.1);
        (read(&stack, terminal).or_else(|| read(&stack, fallback?.1)))
            .or_else(|| read(&read(&stack, pieces?[0])?, pieces?[1]))
    };
    input.iter().try_fold(vec![StateId::new(0)], step).is_some()
}

#[test]
fn no_encoding_changes_anything_that_can_be_observed() {
    let mut rng = Rng::with_seed(7);
    let (mut accepted, mut recovered) = (0, 0);
    for case in cases(1, 600, &NAMES[..3]).iter().chain(&cases(2, 1_200, &NAMES)) {
        let encodings = case.encodings();
        assert_eq!(encodings[0].format, Format::Dense);
        for _ in 0..8 {
            let input = random_input(&mut rng, case);
            let max_depth = if rng.u8(..6) == 0 { rng.usize(..6) } else { usize::MAX };
            let options =
                Options { recover: rng.u8(..3) > 0, push: rng.u8(..4) == 0, max_depth, ..PLAIN };
            let plain = observe_plain(case, &input, options);
            accepted += usize::from(plain.result.is_ok());
            recovered += usize::from(plain.result.is_ok() && !plain.errors.is_empty());
            for encoding in &encodings {
                let encoded = observe_encoded(case, encoding, &input, options);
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
            && case.fallback.is_none()
            && case.split.is_none();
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
            let is_taken = |&id: &usize| is_viable(case, &[read, &[Terminal(id)]].concat());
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
    let tokens: Vec<_> = input.iter().map(|token| (TerminalId::new(token.0), 0..0)).collect();
    let steps = lrgen_core::interpret::interpret(grammar, table, 0, &tokens).steps;
    steps.iter().find(|step| step.position == input.len()).unwrap().state
}

#[test]
fn nothing_wraps_at_16_bits_and_long_chains_are_skipped() {
    let long_body = format!("S -> {}", "a b ".repeat(35_000));
    let links: String = (0..1_500).map(|i| format!("N{i} -> N{}; ", i + 1)).collect();
    for (text, format, len) in
        [(long_body, Format::Packed, 70_000), (links + "N1500 -> a b", Format::Dense, 2)]
    {
        let mut case = Case::new(text, &mut Rng::with_seed(1)).unwrap();
        let is_unit = |p| case.grammar.production(p).rhs.len() == 1;
        (case.passes_through, case.fallback) =
            (case.grammar.productions().map(is_unit).collect(), None);
        let encoding = case.encodings().swap_remove(0);
        assert_eq!(encoding.format, format);
        let input: Vec<_> = (0..len).map(|i| Terminal(1 + i % 2)).collect();
        assert!(observe_encoded(&case, &encoding, &input, PLAIN).result.is_ok());
        let short = observe_encoded(&case, &encoding, &input[..len - 1], PLAIN);
        assert_eq!(short.result.unwrap_err().expected(), ["b"]);
    }
}
