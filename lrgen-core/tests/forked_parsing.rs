//! The driver with forks on random grammars, against a recogniser that counts derivations.

mod support;

use std::collections::HashMap;

use fastrand::Rng;
use lrgen_core::{NonterminalId, ProductionId, Symbol};
use lrgen_runtime::__private::Terminal;
use lrgen_runtime::ParseError;
use support::observe::{Case, NAMES, Options, PLAIN, observe_encoded, observe_plain};

/// Lists the trees of a text by trying every way to divide it. It knows nothing of LR parsing.
struct Derivations<'a> {
    case: &'a Case,
    input: &'a [Terminal],
    /// At most two trees, by rule and text. It grows until nothing changes.
    known: HashMap<(NonterminalId, usize, usize), Vec<String>>,
}

impl Derivations<'_> {
    /// At most two trees of the whole input, written as `observe` writes values.
    fn of(case: &Case, input: &[Terminal]) -> Vec<String> {
        let mut all = Derivations { case, input, known: HashMap::new() };
        for len in 0..=input.len() {
            for start in 0..=input.len() - len {
                // Without cycles, each round settles at least one more rule.
                for _ in case.grammar.nonterminals() {
                    for rule in case.grammar.nonterminals() {
                        let trees = all.rule(rule, start, start + len);
                        all.known.insert((rule, start, start + len), trees);
                    }
                }
            }
        }
        all.known[&(case.grammar.entries()[0], 0, input.len())].clone()
    }

    fn rule(&self, rule: NonterminalId, start: usize, end: usize) -> Vec<String> {
        let grammar = &self.case.grammar;
        let bodies = |&id: &ProductionId| (id, self.body(&grammar.production(id).rhs, start, end));
        let mut found: Vec<_> = grammar.productions_of(rule).iter().map(bodies).collect();
        found.retain(|(_, bodies)| !bodies.is_empty());
        let preference = |id| grammar.production(id).preference;
        let best = found.iter().filter_map(|&(id, _)| preference(id)).max();
        found.retain(|&(id, _)| preference(id).is_none() || preference(id) == best);
        let last = (2 * end).saturating_sub(1);
        let span = if start == end { last..last } else { 2 * start..last };
        let trees = found.iter().flat_map(|(id, bodies)| {
            bodies.iter().map(|body| match self.case.passes_through[id.index()] {
                true => body.join(" "),
                false => format!("({} {} @{span:?})", id.index(), body.join(" ")),
            })
        });
        trees.take(2).collect()
    }

    fn body(&self, symbols: &[Symbol], start: usize, end: usize) -> Vec<Vec<String>> {
        let Some((&last, before)) = symbols.split_last() else {
            return vec![Vec::new(); usize::from(start == end)];
        };
        let mut bodies = Vec::new();
        for middle in start..=end {
            let trees = match last {
                Symbol::Terminal(t) if self.input[middle..end] == [Terminal(t.index())] => {
                    vec![format!("{}@{:?}", self.case.names[t.index()], 2 * middle..2 * middle + 1)]
                }
                Symbol::Terminal(_) => Vec::new(),
                Symbol::Nonterminal(rule) => {
                    self.known.get(&(rule, middle, end)).cloned().unwrap_or_default()
                }
            };
            for tree in trees {
                for body in self.body(before, start, middle) {
                    bodies.push([body, vec![tree.clone()]].concat());
                }
            }
        }
        bodies.truncate(2);
        bodies
    }
}

/// Random grammars in which every conflict is a fork.
fn cases(seed: u64, count: usize, terminals: &[&str]) -> Vec<Case> {
    let (mut rng, mut cases) = (Rng::with_seed(seed), Vec::new());
    while cases.len() < count {
        let text = support::random_text(&mut rng, terminals, false);
        let (mut builder, has_preferences) = (support::builder(&text), rng.bool());
        for draft in builder.drafts.iter_mut().filter(|_| has_preferences) {
            draft.preference = (rng.u8(..6) > 0).then(|| rng.u32(1..5));
        }
        let preferences: Vec<_> = builder.drafts.iter().map(|draft| draft.preference).collect();
        builder.fork_everywhere(Default::default());
        let Ok((grammar, _)) = builder.build() else { continue };
        let case = Case::of(format!("{text} {preferences:?}"), grammar, &mut rng);
        if !case.forks.is_empty() && !support::is_cyclic(&case.grammar) {
            cases.push(case);
        }
    }
    cases
}

fn forking(text: &str) -> Case {
    let mut builder = support::builder(text);
    builder.fork_everywhere(Default::default());
    Case::of(text.to_owned(), builder.build().unwrap().0, &mut Rng::with_seed(1))
}

/// A sentence, a little changed now and then.
fn random_input(rng: &mut Rng, case: &Case) -> Vec<Terminal> {
    let (grammar, mut input) = (&case.grammar, Vec::new());
    let mut pending = vec![Symbol::from(grammar.entries()[0])];
    for _ in 0..40 {
        match pending.pop().filter(|_| input.len() < 7) {
            Some(Symbol::Terminal(terminal)) => input.push(Terminal(terminal.index())),
            Some(Symbol::Nonterminal(rule)) => {
                let production = *rng.choice(grammar.productions_of(rule)).unwrap();
                pending.extend(grammar.production(production).rhs.iter().rev());
            }
            None => break,
        }
    }
    if rng.u8(..4) == 0 {
        input.insert(rng.usize(..=input.len()), Terminal(rng.usize(1..=case.names.len())));
    }
    input.retain(|terminal| case.names.get(terminal.0) != Some(&"error"));
    input
}

#[test]
fn no_derivation_is_a_syntax_error_one_is_that_tree_and_several_are_ambiguous() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [0; 3]);
    for case in &cases(2, 400, &NAMES[..2]) {
        let encodings = case.encodings();
        for _ in 0..5 {
            let input = random_input(&mut rng, case);
            let trees = Derivations::of(case, &input);
            counts[trees.len()] += 1;
            let options = Options { push: rng.bool(), ..PLAIN };
            let encoded = encodings.iter().map(|one| observe_encoded(case, one, &input, options));
            for observed in encoded.chain([observe_plain(case, &input, options)]) {
                let is_right = match &observed.result {
                    // Each action of the winner has run once, and no other.
                    Ok(values) => {
                        *values == trees && observed.events.len() == values[0].matches('(').count()
                    }
                    Err(ParseError::Ambiguous { .. }) => trees.len() == 2,
                    Err(error) => trees.is_empty() && !error.expected().is_empty(),
                };
                assert!(is_right, "{} on {input:?}: {observed:?}, not {trees:?}", case.text);
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 150), "{counts:?}");
}

#[test]
fn expected_terminals_are_the_union_over_the_readings() {
    let (mut rng, mut checked) = (Rng::with_seed(3), 0);
    for case in &cases(4, 300, &NAMES[..3]) {
        let encodings = case.encodings();
        let mut input = random_input(&mut rng, case);
        input.truncate(rng.usize(..5));
        // A token that is no terminal is refused everywhere, and so asks what could come.
        let unknown = Terminal(case.names.len());
        let read = |input: &[Terminal]| {
            let input = [input, &[unknown]].concat();
            observe_encoded(case, &encodings[0], &input, PLAIN).result.unwrap_err()
        };
        let error = read(&input);
        input.truncate(error.span().start / 2);
        for (id, name) in case.names.iter().enumerate().skip(1) {
            let is_taken =
                read(&[&input[..], &[Terminal(id)]].concat()).span().start / 2 > input.len();
            assert_eq!(error.expected().iter().any(|one| one == name), is_taken, "{}", case.text);
            checked += usize::from(is_taken);
        }
        let has_end = error.expected().iter().any(|name| name.is_end());
        assert_eq!(has_end, !Derivations::of(case, &input).is_empty(), "{} {input:?}", case.text);
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn forks_work_with_recovery_fallbacks_pieces_and_limits() {
    let (mut rng, mut recovered) = (Rng::with_seed(5), 0);
    for mut case in cases(6, 600, &NAMES) {
        let id = |name| Some(Terminal(case.names.iter().position(|&known| known == name)?));
        case.fallback = id("a").zip(id("b")).filter(|_| rng.bool());
        case.split = id("c").zip(id("b")).map(|(c, b)| (c, [b, b])).filter(|_| rng.bool());
        for encoding in &case.encodings() {
            let input = random_input(&mut rng, &case);
            let max_depth = if rng.u8(..6) == 0 { rng.usize(..6) } else { usize::MAX };
            let [pulled, pushed] = [false, true].map(|push| {
                observe_encoded(
                    &case,
                    encoding,
                    &input,
                    Options { recover: true, push, max_depth, ..PLAIN },
                )
            });
            recovered += usize::from(pulled.result.is_ok() && !pulled.errors.is_empty());
            assert!(pulled.result.iter().all(|values| values.len() == 1), "{}", case.text);
            assert_eq!(
                (pulled.result, pulled.errors),
                (pushed.result, pushed.errors),
                "{}",
                case.text
            );
        }
    }
    assert!(recovered > 100, "{recovered}");
}

#[test]
fn an_ambiguity_is_located_where_two_readings_first_meet() {
    let case = forking("S -> A; A -> c | A c A | c");
    for push in [false, true] {
        let options = Options { push, ..PLAIN };
        let observed = observe_encoded(&case, &case.encodings()[0], &[Terminal(1); 5], options);
        assert_eq!(observed.result.unwrap_err().span(), 0..1);
    }
}

#[test]
fn a_decision_may_be_far_away_and_too_many_readings_are_refused() {
    let parse = |text: &str, names: &[&str]| {
        let case = forking(text);
        let id = |name| Terminal(case.names.iter().position(|known| known == name).unwrap());
        let input: Vec<_> = names.iter().map(id).collect();
        observe_encoded(&case, &case.encodings()[0], &input, PLAIN).result
    };
    let far = [&["a"; 30_000][..], &["b", "a"]].concat();
    let text = "S -> A L b b | B L b c; A -> ; B -> ; L -> a L E | ; E -> ";
    let error = parse(text, &far).unwrap_err();
    assert_eq!(error.to_string(), "expected `b` or `c`, found `a`");
    assert_eq!(error.span(), 60_002..60_003);

    let error = parse("S -> S S S S S S S | S S | a", &["a"; 100]).unwrap_err();
    assert!(matches!(error, ParseError::Limit { limit: 1_000_000, .. }), "{error}");
}
