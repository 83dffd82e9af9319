//! Finds the patterns of `%lexer` that earlier ones leave nothing to match.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Class, Hir, HirKind};

/// Past this size an automaton is given up, and its pattern is not reported.
const MAX_BYTES: Option<usize> = Some(1 << 21);
/// The same for the length of a sample.
const MAX_SAMPLE: usize = 64;

/// The indices of the shadowed patterns.
pub fn shadowed(patterns: &[String]) -> Vec<usize> {
    let parsed: Result<Vec<Hir>, ()> =
        patterns.iter().map(|p| regex_syntax::parse(p).map_err(drop)).collect();
    let Ok(hirs) = parsed else { return Vec::new() };
    // Automata are slow to build unoptimised, and a sample clears nearly every pattern.
    let is_suspect = |&index: &usize| {
        [false, true].into_iter().all(|last| {
            let mut text = String::new();
            sample(&hirs[index], last, &mut text);
            let matches = |earlier| ends(earlier, &text, vec![0]).contains(&text.len());
            text.len() < MAX_SAMPLE && hirs[..index].iter().any(matches)
        })
    };
    (0..hirs.len())
        .filter(is_suspect)
        .filter(|&index| last_can_win(&hirs[..=index]) == Some(false))
        .collect()
}

/// Appends a short match, by the first or the last of every choice.
fn sample(hir: &Hir, last: bool, text: &mut String) {
    let pick = |count: usize| if last { count.saturating_sub(1) } else { 0 };
    match hir.kind() {
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(class) => {
            let ranges = ranges(class);
            text.extend(
                ranges.get(pick(ranges.len())).map(|range| if last { range.1 } else { range.0 }),
            );
        }
        HirKind::Alternation(choices) => sample(&choices[pick(choices.len())], last, text),
        HirKind::Repetition(repetition) => {
            for _ in 0..repetition.min.min(MAX_SAMPLE as u32) {
                if text.len() < MAX_SAMPLE {
                    sample(&repetition.sub, last, text);
                }
            }
        }
        kind => kind.subs().iter().for_each(|part| sample(part, last, text)),
    }
}

fn ranges(class: &Class) -> Vec<(char, char)> {
    match class {
        Class::Unicode(class) => class.iter().map(|range| (range.start(), range.end())).collect(),
        Class::Bytes(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
    }
}

/// Where a match that starts at one of `starts` may end. Counts and assertions are ignored, which
/// can only make a pattern a suspect.
fn ends(hir: &Hir, text: &str, starts: Vec<usize>) -> Vec<usize> {
    let step = |len: &dyn Fn(&str) -> Option<usize>| {
        starts.iter().filter_map(|&at| Some(at + len(&text[at..])?)).collect()
    };
    match hir.kind() {
        _ if starts.is_empty() => starts,
        HirKind::Literal(literal) => {
            step(&|rest| rest.as_bytes().starts_with(&literal.0).then_some(literal.0.len()))
        }
        HirKind::Class(class) => {
            let ranges = ranges(class);
            let is_member =
                |next: &char| ranges.iter().any(|range| (range.0..=range.1).contains(next));
            step(&|rest| rest.chars().next().filter(is_member).map(char::len_utf8))
        }
        HirKind::Alternation(choices) => {
            let all: Vec<_> =
                choices.iter().flat_map(|choice| ends(choice, text, starts.clone())).collect();
            (0..=text.len()).filter(|end| all.contains(end)).collect()
        }
        HirKind::Repetition(repetition) => {
            let mut all = if repetition.min == 0 { starts.clone() } else { Vec::new() };
            let mut fresh = starts;
            while !fresh.is_empty() {
                fresh = ends(&repetition.sub, text, fresh);
                fresh.retain(|end| !all.contains(end));
                all.extend(&fresh);
            }
            all
        }
        kind => kind.subs().iter().fold(starts, |starts, part| ends(part, text, starts)),
    }
}

/// Whether some text matches the last pattern alone; `None` if that is too costly to find out.
fn last_can_win(patterns: &[Hir]) -> Option<bool> {
    let dfa = automaton(patterns)?;
    let mut states = vec![dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?];
    let mut seen = lrgen_core::collections::FastSet::default();
    while let Some(state) = states.pop() {
        // A match shows one step late.
        let end = dfa.next_eoi_state(state);
        if dfa.is_match_state(end)
            && dfa.match_len(end) == 1
            && dfa.match_pattern(end, 0).as_usize() == patterns.len() - 1
        {
            return Some(true);
        }
        let bytes = dfa.byte_classes().representatives(..).filter_map(|unit| unit.as_u8());
        states.extend(
            bytes.map(|byte| dfa.next_state(state, byte)).filter(|&next| seen.insert(next)),
        );
    }
    Some(false)
}

/// The automaton that `logos` would build, unless it is too large.
pub fn automaton(patterns: &[Hir]) -> Option<dense::DFA<Vec<u32>>> {
    let limits = thompson::Config::new().nfa_size_limit(MAX_BYTES);
    let nfa = thompson::Compiler::new().configure(limits).build_many_from_hir(patterns).ok()?;
    let limits = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .determinize_size_limit(MAX_BYTES)
        .dfa_size_limit(MAX_BYTES);
    dense::Builder::new().configure(limits).build_from_nfa(&nfa).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_pattern_is_shadowed_only_if_it_can_never_win() {
        let patterns =
            ["[a-f]+", "[a-z0-9]+", "[0-9]+", "(?i)select", "a|#|z", r"\s+", r"\n+", "x{2}"];
        assert_eq!(super::shadowed(&patterns.map(String::from)), [2, 6, 7]);
    }
}
