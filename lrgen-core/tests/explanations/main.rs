//! Checks the explanations of random grammars' conflicts, with code that shares nothing with the
//! searches that found them.

mod derivations;
mod fixes;
#[path = "../support/mod.rs"]
mod support;

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};

use lrgen_core::check::{check, check_and_explain};
use lrgen_core::explain::{Cause, Explanation};
use lrgen_core::{
    Algorithm, Code, Conflict, Diagnostic, Edit, Fix, Grammar, ItemId, ParsingTable, StateId,
    TerminalId,
};

fn kernel(table: &ParsingTable, state: StateId) -> Vec<ItemId> {
    let mut kernel = table.automaton().layout.kernel(state).to_vec();
    kernel.sort();
    kernel
}

/// Whether `other` has a conflict on the same terminal in a state with the same items.
fn recurs(table: &ParsingTable, conflict: &Conflict, other: &ParsingTable) -> bool {
    other.conflicts().iter().any(|found| {
        found.terminal == conflict.terminal
            && kernel(other, found.state) == kernel(table, conflict.state)
    })
}

fn check_cause(grammar: &Grammar, table: &ParsingTable, conflict: &Conflict, cause: Cause) {
    let has =
        |algorithm| recurs(table, conflict, &ParsingTable::build(grammar, algorithm).unwrap());
    match cause {
        Cause::SlrFollow => assert!(!has(Algorithm::Lalr)),
        Cause::LalrMerge => assert!(has(Algorithm::Lalr) && !has(Algorithm::Lr1)),
        Cause::Ambiguous | Cause::Undetermined => assert!(has(Algorithm::Lr1)),
    }
}

/// Where precedence has `overruled` a shift, LR(1) may have other actions in conflict than these.
fn check_examples(explanation: &Explanation, overruled: bool) {
    let [first, second] = &explanation.readings[..] else { panic!("no examples") };
    assert_ne!(first.choice, second.choice);
    let examples = explanation.examples();
    let (one, other) = (&first.derivation, &second.derivation);
    if explanation.cause == Cause::Ambiguous {
        assert!(!first.blocked && !second.blocked);
        assert_eq!(examples, [one.leaves()]);
        assert_eq!(one.leaves(), other.leaves());
        assert_ne!(one.nodes, other.nodes);
        return;
    }
    assert_eq!(examples.len(), 2);
    if explanation.cause == Cause::Undetermined && !overruled {
        assert_eq!(one.leaves()[..one.dot], other.leaves()[..other.dot]);
    }
}

/// A loss that a fix shows must be real, and a fix that shows none must have none.
fn check_language(
    text: &str,
    sentences: &BTreeSet<Vec<TerminalId>>,
    before: &ParsingTable,
    after: &(Grammar, ParsingTable),
    fix: &Fix,
) -> &'static str {
    if let Some(input) = fixes::shown_loss(fix) {
        assert!(!fix.is_automatic);
        assert_ne!(
            fixes::can_accept(&support::grammar(text), before, &input),
            Some(false),
            "{}",
            fix.text
        );
        assert_ne!(fixes::can_accept(&after.0, &after.1, &input), Some(true), "{}", fix.text);
        return "loss shown";
    }
    // The search for lost input is bounded, but it has no excuse in grammars as small as these.
    assert_eq!(fixes::any_loss(text, sentences, before, after), None, "{}", fix.text);
    "no loss"
}

/// What an error says of its culprit must hold for the grammar without that alternative.
fn check_culprit(text: &str, algorithm: Algorithm, error: &Diagnostic) -> bool {
    let labels = error.related.iter().map(|label| (label.place, &label.text));
    let claims = labels
        .chain([(error.place, &error.label)])
        .filter(|claim| claim.1.contains("without this"));
    let check = |(alternative, claim): (_, &String)| {
        let removal = Edit::ReplaceAlternative { alternative, texts: Vec::new() };
        let grammar = support::grammar(&support::edits::apply(text, &[removal]).0);
        let left = ParsingTable::build(&grammar, algorithm).unwrap().conflicts().len();
        let ending = if left == 0 { "no conflict".to_owned() } else { format!("drop to {left}") };
        assert!(claim.ends_with(&ending), "{left} are left: {error}");
    };
    claims.map(check).count() > 0
}

/// Names the grammar when an assertion fails.
struct Case<'a>(&'a str, Algorithm);

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("under {}: {}", self.1.name(), self.0);
        }
    }
}

/// Checks everything, and counts what it has seen.
fn check_grammar(text: &str, algorithm: Algorithm, seen: &mut BTreeMap<&'static str, usize>) {
    let _case = Case(text, algorithm);
    let grammar = support::grammar(text);
    let (checked, explanations) = check_and_explain(&grammar, algorithm);
    let table = checked.table.unwrap();
    assert_eq!(explanations.len(), table.conflicts().len());
    // Trying all sentences takes too long with many terminals.
    let length = if grammar.terminals().len() > 7 { 0 } else { fixes::LENGTH };
    let sentences =
        LazyCell::new(|| support::recogniser::sentences(&support::builder(text), length));
    let (mut tried, mut compared) = (Vec::new(), Vec::new());
    for (conflict, explanation) in table.conflicts().iter().zip(&explanations) {
        *seen.entry(explanation.cause.name()).or_default() += 1;
        check_cause(&grammar, &table, conflict, explanation.cause);
        let overruled = table.set(table.removed_shifts(conflict.state)).contains(conflict.terminal);
        check_examples(explanation, overruled);
        for reading in &explanation.readings {
            derivations::check(&grammar, &table, conflict, reading, algorithm == Algorithm::Slr);
        }
        for fix in &explanation.fixes {
            let after = fixes::check(text, algorithm, &table, conflict, fix);
            tried.push(fixes::kind(fix));
            if !compared.contains(&&fix.edits) {
                compared.push(&fix.edits);
                tried.push(check_language(text, &sentences, &table, &after, fix));
            }
        }
    }
    tried.into_iter().for_each(|kind| *seen.entry(kind).or_default() += 1);

    let errors: Vec<_> = checked.diagnostics.iter().filter(|d| d.code == Code::Conflict).collect();
    assert!(table.conflicts().is_empty() || !errors.is_empty());
    for error in &errors {
        *seen.entry("culprit").or_default() += usize::from(check_culprit(text, algorithm, error));
    }
    for line in errors
        .iter()
        .flat_map(|error| error.to_string().lines().map(String::from).collect::<Vec<_>>())
    {
        assert!(
            line.chars().count() + "error: ".len() <= 100 || line.contains(" conflict on "),
            "{line}"
        );
    }
    if errors.len() > 1 {
        let in_macro = check(&grammar, algorithm).diagnostics;
        assert!(in_macro.iter().zip(&checked.diagnostics).take(5).all(|(a, b)| a == b));
    }
}

fn assert_seen(seen: &BTreeMap<&str, usize>, kinds: &[&str]) {
    for kind in kinds {
        assert!(seen.get(kind).is_some_and(|&count| count >= 3), "too few {kind}: {seen:?}");
    }
}

#[test]
fn random_grammars() {
    let mut seen = BTreeMap::new();
    for (seed, precedence) in [(1, false), (2, true)] {
        let algorithms =
            [Algorithm::Lalr, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];
        let grammars = support::random_grammars(seed, 110, precedence);
        for ((text, _), &algorithm) in grammars.iter().zip(algorithms.iter().cycle()) {
            check_grammar(text, algorithm, &mut seen);
        }
    }
    assert_seen(&seen, &["ambiguous", "undetermined", "slr-follow"]);
    assert_seen(&seen, &["algorithm", "inline", "line", "prec", "shift", "fork", "culprit"]);
    assert_seen(&seen, &["loss shown", "no loss"]);
}

/// Random grammars hardly ever have a conflict that merging makes, so these are drawn to.
#[test]
fn random_contexts() {
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(3), BTreeMap::new());
    for _ in 0..120 {
        let text = support::random_contexts(&mut rng);
        check_grammar(&text, rng.choice([Algorithm::Lalr, Algorithm::Slr]).unwrap(), &mut seen);
    }
    assert_seen(&seen, &["lalr-merge", "undetermined", "algorithm"]);
}

#[test]
fn random_operators() {
    let shapes = [
        "E + E",
        "E * E",
        "E ^ E",
        "E @ E",
        "- E",
        "E - E",
        "E !",
        "E ? E : E",
        "E E",
        "E O E",
        "if E then E",
        "E [ E ]",
    ];
    let lines = ["%left +; ", "%right ?; ", "%precedence *; ", "%nonassoc @; "];
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(4), BTreeMap::new());
    for _ in 0..40 {
        let declared: String = lines.into_iter().filter(|_| rng.u8(..4) == 0).collect();
        let chosen: Vec<&str> =
            shapes.into_iter().filter(|_| rng.u8(..4) == 0).chain(["n"]).collect();
        check_grammar(
            &format!("{declared}E -> {}; O -> < | &", chosen.join(" | ")),
            Algorithm::Lalr,
            &mut seen,
        );
    }
    assert_seen(&seen, &["ambiguous", "line", "prec", "inline"]);
}
