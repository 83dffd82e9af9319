//! Repair on random grammars and random tokens.

mod support;

use fastrand::Rng;
use lrgen_core::encode::Encoding;
use lrgen_runtime::__private::Terminal;
use lrgen_runtime::{Edit, ParseError};
use support::observe::{Case, NAMES, Observed, Options, PLAIN, observe_encoded};

const REPAIR: Options = Options { repair: true, ..PLAIN };

/// Random grammars with conflicts and precedence. Some terminals have values, and so cannot be
/// inserted; with `has_rules` some rules can.
fn cases(seed: u64, count: usize, has_rules: bool) -> Vec<Case> {
    let (mut rng, mut cases) = (Rng::with_seed(seed), Vec::new());
    while cases.len() < count {
        let (terminals, precedence) = (&NAMES[..rng.usize(3..=4)], rng.bool());
        let text = support::random_text(&mut rng, terminals, precedence);
        let Some(mut case) = Case::new(text, &mut rng) else { continue };
        let mut builder = support::builder(&case.text);
        for terminal in builder.terminals.iter_mut().skip(1) {
            terminal.description.has_value = rng.u8(..5) == 0;
        }
        for nonterminal in &mut builder.nonterminals {
            nonterminal.description.has_missing = has_rules && rng.bool();
        }
        if !precedence && !support::is_cyclic(&case.grammar) && rng.bool() {
            builder.fork_everywhere(Default::default());
            case = Case::of(case.text, builder.build().unwrap().0, &mut rng);
        } else {
            case.grammar = builder.build().unwrap().0;
        }
        cases.push(case);
    }
    cases
}

fn random_input(rng: &mut Rng, case: &Case) -> Vec<Terminal> {
    let mut input: Vec<_> =
        (0..rng.usize(..14)).map(|_| Terminal(rng.usize(1..=case.names.len()))).collect();
    input.retain(|terminal| case.names.get(terminal.0) != Some(&"error"));
    input
}

/// Whether the table accepts a short sentence of terminals that may be inserted.
fn can_be_completed(case: &Case, encoding: &Encoding) -> bool {
    let is_insertable = |&terminal: &_| {
        case.grammar.description(terminal).is_insertable() && case.grammar.name(terminal) != "error"
    };
    let sentences = support::all_strings(&case.grammar, 4).into_iter();
    sentences.filter(|sentence| sentence.iter().all(is_insertable)).any(|sentence| {
        let input: Vec<_> = sentence.iter().map(|terminal| Terminal(terminal.index())).collect();
        // A token may be read as another, whereas what repair inserts is always itself.
        let is_itself = |name| !input.iter().any(|terminal| case.names[terminal.0] == name);
        (case.fallback.is_none() || is_itself("a"))
            && (case.split.is_none() || is_itself("c"))
            && observe_encoded(case, encoding, &input, PLAIN).result.is_ok()
    })
}

/// The input with the edits of all its errors.
fn apply(case: &Case, input: &[Terminal], errors: &[ParseError]) -> Vec<Terminal> {
    let edits: Vec<&Edit> = errors.iter().flat_map(ParseError::edits).collect();
    let inserted = |position: usize| {
        let names = edits
            .iter()
            .filter(move |edit| edit.span().end == position)
            .filter_map(|edit| edit.inserted());
        names.map(|name| Terminal(case.names.iter().position(|&known| known == name).unwrap()))
    };
    let mut mended: Vec<_> = inserted(0).collect();
    for (index, &token) in input.iter().enumerate() {
        let is_deleted = edits.iter().any(|edit| edit.span() == (2 * index..2 * index + 1));
        mended.extend((!is_deleted).then_some(token));
        mended.extend(inserted(2 * index + 1));
    }
    mended
}

/// The values and the actions, without the spans.
fn shape(observed: &Observed) -> (String, &[String]) {
    let (mut text, mut is_span) = (observed.result.as_ref().unwrap().concat(), false);
    text.retain(|character| {
        is_span = character == '@' || is_span && !matches!(character, ' ' | ')');
        !is_span
    });
    (text, &observed.events)
}

#[test]
fn the_edits_give_an_input_that_parses_to_the_same_value() {
    let (mut rng, mut valid, mut mended) = (Rng::with_seed(1), 0, 0);
    for case in &cases(2, 500, false) {
        for encoding in &case.encodings() {
            let input = random_input(&mut rng, case);
            let [plain, repaired] =
                [PLAIN, REPAIR].map(|options| observe_encoded(case, encoding, &input, options));
            let context = format!("{} on {input:?}: {repaired:?}", case.text);
            match (&plain.result, &repaired.result) {
                (Ok(_) | Err(ParseError::Ambiguous { .. }), _) => {
                    assert_eq!(plain, repaired, "{context}");
                    valid += 1;
                }
                (_, Err(ParseError::Ambiguous { .. })) => {}
                (_, Err(_)) => assert!(!can_be_completed(case, encoding), "{context}"),
                (Err(first), Ok(_)) => {
                    let noticed = &repaired.errors[0];
                    assert_eq!(
                        (noticed.span(), noticed.expected()),
                        (first.span(), first.expected()),
                        "{context}"
                    );
                    let again = observe_encoded(
                        case,
                        encoding,
                        &apply(case, &input, &repaired.errors),
                        PLAIN,
                    );
                    assert!(again.result.is_ok(), "{context}: {again:?}");
                    assert_eq!(shape(&again), shape(&repaired), "{context}");
                    mended += 1;
                }
            }
        }
    }
    assert!(valid > 50 && mended > 700, "{valid} valid, {mended} mended");
}

#[test]
fn an_inserted_rule_stands_where_the_rule_can() {
    let (mut rng, mut inserted) = (Rng::with_seed(3), 0);
    for case in &cases(4, 400, true) {
        for encoding in &case.encodings() {
            let input = random_input(&mut rng, case);
            let repaired = observe_encoded(case, encoding, &input, REPAIR);
            match &repaired.result {
                Ok(values) => {
                    let edits = repaired.errors.iter().flat_map(ParseError::edits);
                    let rules = edits.filter(|edit| edit.inserted() == Some("rule")).count();
                    assert_eq!(
                        (values.len(), values[0].matches("rule").count()),
                        (1, rules),
                        "{}",
                        case.text
                    );
                    inserted += rules;
                }
                Err(ParseError::Ambiguous { .. }) => {}
                Err(error) => {
                    assert!(!can_be_completed(case, encoding), "{} {input:?} {error}", case.text)
                }
            }
        }
    }
    assert!(inserted > 100, "{inserted}");
}

/// Repairs an input with each encoding of a grammar that forks, and in which any rule may be inserted
/// if `has_rules` holds.
fn is_mended_with_forks(text: &str, has_rules: bool, input: &[usize]) -> bool {
    let mut builder = support::builder(text);
    builder.fork_everywhere(Default::default());
    builder.nonterminals.iter_mut().for_each(|rule| rule.description.has_missing = has_rules);
    let case = Case::of(text.to_owned(), builder.build().unwrap().0, &mut Rng::with_seed(1));
    let input: Vec<_> = input.iter().copied().map(Terminal).collect();
    case.encodings().iter().all(|encoding| {
        let result = observe_encoded(&case, encoding, &input, REPAIR).result;
        matches!(result, Ok(_) | Err(ParseError::Ambiguous { .. }))
    })
}

#[test]
fn completion_sees_every_stack_of_a_fork() {
    let text = "S -> A | C a A; A -> a C C; C -> b | b C | A S";
    assert!(is_mended_with_forks(text, false, &[1, 2, 1, 1, 3, 1, 1, 1, 2, 1, 3, 3]));
}

#[test]
fn an_inserted_rule_does_not_loop_through_a_fork() {
    let text = "S -> A | c B b; A -> A A a | c S | ; B -> a a S b";
    assert!(is_mended_with_forks(text, true, &[1, 4, 4, 4, 4]));
}
