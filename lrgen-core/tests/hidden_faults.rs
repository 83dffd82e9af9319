//! The faults that settling conflicts can hide, against brute force and in chosen grammars.

mod support;

use lrgen_core::check::{check, merge_rejection};
use lrgen_core::grammar::Expectation;
use lrgen_core::{
    Action, Algorithm, Code, Diagnostic, Grammar, GrammarBuilder, ParsingTable, Place, StateId,
    TerminalId,
};
use support::{accepts, all_strings, builder, grammar, terminals};

fn diagnostics(builder: GrammarBuilder) -> Vec<Diagnostic> {
    check(&builder.build().unwrap().0, Algorithm::Lalr).diagnostics
}

fn only(text: &str, code: Code) -> Diagnostic {
    let mut found = diagnostics(builder(text));
    assert_eq!(found.iter().map(|d| d.code).collect::<Vec<_>>(), [code], "{found:?}");
    found.remove(0)
}

/// With the `%expect` and `%expect_rr` that the grammar needs.
fn expecting(text: &str) -> GrammarBuilder {
    let counts = ParsingTable::build(&grammar(text), Algorithm::Lalr).unwrap().conflict_counts();
    let mut builder = builder(text);
    let expect = |count| Some(Expectation { count, place: Place::new(0) });
    builder.settings.shift_reduce = expect(counts.shift_reduce);
    builder.settings.reduce_reduce = expect(counts.reduce_reduce);
    builder
}

fn is_endless(builder: GrammarBuilder) -> bool {
    diagnostics(builder).iter().any(|diagnostic| diagnostic.code == Code::EndlessReduction)
}

/// Whether some input makes the runtime's algorithm loop. A token of `pattern` that is `None`
/// stands for every terminal and for a token that is no terminal.
fn loops(
    grammar: &Grammar,
    table: &ParsingTable,
    stack: &[StateId],
    pattern: &[Option<TerminalId>],
) -> bool {
    let Some((&next, rest)) = pattern.split_first() else { return false };
    let lookaheads = [None].into_iter().chain(grammar.terminals().map(Some));
    lookaheads.filter(|&lookahead| next.is_none() || lookahead == next).any(|lookahead| {
        let mut stack = stack.to_vec();
        for _ in 0..300 {
            let state = stack[stack.len() - 1];
            let eager = table.eager_reduction(state).map(Action::Reduce);
            match eager.or_else(|| table.action(state, lookahead?)) {
                Some(Action::Reduce(id)) => {
                    let production = grammar.production(id);
                    stack.truncate(stack.len() - production.rhs.len());
                    stack.push(table.goto(stack[stack.len() - 1], production.lhs).unwrap());
                }
                Some(Action::Shift(target)) => {
                    stack.push(target);
                    return loops(grammar, table, &stack, rest);
                }
                _ => return false,
            }
        }
        true
    })
}

#[test]
fn endless_reduction_is_exact() {
    let mut endless = 0;
    for (text, grammar) in support::random_grammars(5, 1_500, true) {
        let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
        let error = diagnostics(expecting(&text)).into_iter().find(Diagnostic::is_error);
        let pattern = error.as_ref().map_or(vec![None; 6], |error| {
            let shown =
                error.notes[0].strip_prefix("after `").and_then(|note| note.split('`').next());
            let input = terminals(&grammar, shown.unwrap_or_default());
            input.into_iter().map(Some).chain([None]).collect()
        });
        assert_eq!(
            loops(&grammar, &table, &[StateId::new(0)], &pattern),
            error.is_some(),
            "{text}"
        );
        endless += usize::from(error.is_some());
    }
    assert!(endless >= 20, "only {endless} grammars loop");
}

#[test]
fn a_cycle_that_precedence_hides() {
    let error = only("%left ]; L -> [ X ]; X -> Y | n; Y -> X %prec ]", Code::EndlessReduction);
    assert_eq!(error.message, "the parser can reduce for ever without reading");
    assert_eq!(
        error.notes[0],
        "after `[ n`, whatever comes next, it goes round this cycle:\n  reduce Y -> X\n  reduce X -> Y"
    );
}

#[test]
fn a_long_cycle() {
    let cycle: String = (0..500).map(|i| format!("; A{i} -> A{} %prec y", (i + 1) % 500)).collect();
    let error = only(&format!("%left y; S -> A0 y; A0 -> x{cycle}"), Code::EndlessReduction);
    assert!(error.to_string().lines().count() < 20, "{error}");
}

#[test]
fn left_recursion_behind_an_empty_rule() {
    let error = only("%left n; S -> Gap S ! | n; Gap -> %prec n", Code::EndlessReduction);
    assert_eq!(error.message, "the parser can grow its stack for ever without reading");
}

#[test]
fn cycles_that_are_never_entered_are_accepted() {
    assert!(!is_endless(expecting("L -> | L X; X -> | x")));
    // The state after `Gap` is reachable by its goto, but `Gap` always loses to the shift.
    let text = "%left n; S -> Gap X ! | n n; Gap -> %shift; X -> Y | n; Y -> X %prec n";
    assert!(!is_endless(expecting(&format!("%left !; {text}"))));
    assert!(is_endless(expecting(&format!("%left !; {}", text.replace("%shift", "%prec n")))));
}

#[test]
fn a_cycle_on_the_error_terminal() {
    let text = "%left error; %left n; S -> X error | X n; X -> Y | n; Y -> X %prec error";
    let error = only(text, Code::EndlessReduction);
    assert!(error.notes[0].contains("with `error` next"), "{error}");
}

#[test]
fn merging_with_precedence_rejects_input() {
    let text = "%left x; S -> a T x | b T b | c T c | c x !; T -> x | x x";
    let warning = only(text, Code::MergeRejects);
    assert_eq!(warning.message, "precedence makes LALR(1) reject `b x x b`, which LR(1) accepts");
    let grammar = grammar(text);
    assert_eq!(merge_rejection(&grammar).unwrap().input, terminals(&grammar, "b x x b"));
    assert!(check(&grammar, Algorithm::Ielr).diagnostics.is_empty());

    let mut allowing = builder(text);
    allowing.settings.allowed.push(Code::MergeRejects);
    assert!(diagnostics(allowing).is_empty());
}

#[test]
fn merge_rejections_are_real_and_none_is_missed() {
    let mut rng = fastrand::Rng::with_seed(6);
    let contexts: Vec<String> = (0..500).map(|_| support::random_contexts(&mut rng)).collect();
    let others = support::random_grammars(7, 500, true).into_iter().map(|(text, _)| text);
    let mut rejecting = 0;
    for text in contexts.into_iter().chain(others) {
        let grammar = grammar(&text);
        let [lalr, lr1] =
            [Algorithm::Lalr, Algorithm::Lr1].map(|a| ParsingTable::build(&grammar, a).unwrap());
        let differs = |input: &[TerminalId]| {
            accepts(&grammar, &lr1, input) == Some(true)
                && accepts(&grammar, &lalr, input) != Some(true)
        };
        if let Some(rejection) = merge_rejection(&grammar) {
            assert!(differs(&rejection.input), "{text}");
            rejecting += 1;
        } else if lalr.conflicts().is_empty() && !is_endless(builder(&text)) {
            assert!(!all_strings(&grammar, 5).iter().any(|input| differs(input)), "{text}");
        }
    }
    assert!(rejecting >= 10, "only {rejecting} grammars reject input");
}

#[test]
fn productions_that_are_never_reduced() {
    let text = "%nonassoc +; S -> A + a | n + b | z; A -> n %prec +";
    let found = diagnostics(builder(text));
    let messages: Vec<&str> = found.iter().map(|warning| warning.message.as_str()).collect();
    assert_eq!(messages, ["`S -> n + b` is never reduced", "`A -> n` is never reduced"]);
    assert!(found.iter().all(|warning| warning.code == Code::NeverReduced && !warning.is_error()));

    let mut allowing = builder(text);
    allowing.settings.allowed.push(Code::NeverReduced);
    assert!(diagnostics(allowing).is_empty());
}

#[test]
fn a_conflict_in_a_stranded_state_is_no_error() {
    let found =
        diagnostics(builder("%left k; S -> E k | k R; E -> %prec k; R -> A | B; A -> r; B -> r"));
    assert!(found.len() == 5 && found.iter().all(|warning| warning.code == Code::NeverReduced));
}

#[test]
fn unused_precedence() {
    let warning = only("%left +; %left (; E -> E + E | ( E ) | n", Code::UnusedPrecedence);
    assert_eq!(warning.message, "the precedence of `(` settles no conflict");
    // The builder has warned about the terminal itself.
    assert!(diagnostics(builder("%left + *; E -> E + E | n")).is_empty());
    only("%left (; E -> E + E | ( E ) | n", Code::Conflict);
}
