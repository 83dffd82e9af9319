//! Compares random lexers with `regex-automata`, which runs each pattern alone and on UTF-8.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use lrgen_core::Code;
use lrgen_runtime::__private::{Found, Scanned, Scanner};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::{primitives::StateID, start, syntax};
use regex_automata::{Anchored, MatchKind, nfa::thompson};

use crate::support::{Draft, pick, pieces};

const CHARACTERS: &[&str] = &[
    "a", "a", "b", "b", "k", "K", "s", "0", "_", " ", " ", "\n", "\r", "-", "é", "è", "ſ",
    "\u{212a}", "σ", "ς", "\u{2003}", "語", "🦀",
];
const ATOMS: &[&str] = &[
    "a",
    "b",
    "k",
    "0",
    " ",
    "-",
    "é",
    "語",
    "ab",
    "[ab]",
    "[a-z]",
    "[^a]",
    ".",
    "(?s:.)",
    r"\s",
    r"\n",
    r"\r",
    "(?i:k)",
    "(?i:as)",
    "(?i:σ)",
    "[α-ω🦀]",
    r"[^\x00-\x7f]",
    "[[:word:]]",
];
const BYTE_ATOMS: &[&str] =
    &["a", "b", " ", "[^a]", ".", r"\w", r"[\x80-\xff]", r"\xc3", "(?i:k)", "(?u:[à-ς])", "(?u:é)"];
const ANCHORS: &[&str] = &[
    "$",
    r"\A",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
/// Patterns of the kinds that the shortcut treats specially.
const COMMON: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zé語][a-zéσ0]*-?",
    r"\s+",
    " +",
    " ",
    "[^a-z]+",
    "ab",
    "bab",
    "(?i)ask",
    "a-b",
    r"k(?-u:\b)",
    "b[0a]{1,2}",
    "-[^-]*-",
];

fn expression(rng: &mut Rng, atoms: &[&str], depth: u32) -> String {
    let part = |rng: &mut Rng| expression(rng, atoms, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..8) } {
        0 | 1 => pick(rng, atoms).to_owned(),
        2 | 3 => part(rng) + &part(rng),
        4 => format!("({}|{})", part(rng), part(rng)),
        5 => part(rng) + pick(rng, ANCHORS),
        _ => {
            format!("(?:{}){}", part(rng), pick(rng, &["+", "+", "*", "?", "{2}", "{1,3}", "{2,}"]))
        }
    }
}

/// A pattern, and what the oracle needs to match it.
struct Sample {
    pattern: String,
    is_skip: bool,
    is_lazy: bool,
    /// The character that a lookahead tests, and whether it has to come next.
    lookahead: Option<(&'static str, bool)>,
    dfa: dense::DFA<Vec<u32>>,
}

impl Sample {
    fn new(rng: &mut Rng, reads_bytes: bool, has_additions: bool) -> Self {
        let atoms = if reads_bytes { BYTE_ATOMS } else { ATOMS };
        let is_lazy = has_additions && rng.u8(..3) == 0;
        let mut pattern = match () {
            () if is_lazy => {
                [expression(rng, atoms, 1), format!("(?:{})*?", pick(rng, atoms)), "b".into()]
                    .concat()
            }
            () if !reads_bytes && rng.bool() => pick(rng, COMMON).to_owned(),
            () => expression(rng, atoms, 3),
        };
        let dfa = dense::Builder::new()
            .configure(
                dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored),
            )
            .syntax(syntax::Config::new().unicode(!reads_bytes).utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(&pattern)
            .unwrap();
        let lookahead =
            (has_additions && rng.bool()).then(|| (pick(rng, &["b", " ", "-"]), rng.bool()));
        if let Some((next, is_wanted)) = lookahead {
            pattern = format!("(?:{pattern})(?{}{next})", if is_wanted { '=' } else { '!' });
        }
        Self { pattern, is_skip: rng.u8(..4) == 0, is_lazy, lookahead, dfa }
    }

    /// The length of the match at the start of a text, and the states on the way.
    fn run(&self, text: &[u8]) -> (Option<usize>, Vec<StateID>) {
        let mut state =
            self.dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap();
        let (mut ends, mut states) = (Vec::new(), Vec::new());
        for len in 0..=text.len() {
            states.push(state);
            state = match text.get(len) {
                Some(&byte) => self.dfa.next_state(state, byte),
                None => self.dfa.next_eoi_state(state),
            };
            let fits = |(next, is_wanted): (&str, bool)| {
                text[len..].starts_with(next.as_bytes()) == is_wanted
            };
            if self.dfa.is_match_state(state) && self.lookahead.is_none_or(fits) {
                ends.push(len);
            }
            if self.dfa.is_dead_state(state) {
                break;
            }
        }
        (if self.is_lazy { ends.first() } else { ends.last() }.copied(), states)
    }

    /// Whether any text leads from a state to a match.
    fn is_live(&self, state: StateID) -> bool {
        let (mut open, mut seen) = (vec![state], BTreeSet::new());
        while let Some(state) = open.pop() {
            let bytes = self.dfa.byte_classes().representatives(..).filter_map(|unit| unit.as_u8());
            let nexts = bytes.map(|byte| self.dfa.next_state(state, byte));
            for next in nexts.chain([self.dfa.next_eoi_state(state)]) {
                if self.dfa.is_match_state(next) {
                    return true;
                }
                if seen.insert(next) {
                    open.push(next);
                }
            }
        }
        false
    }
}

/// The entry that wins at `start` or else `None`, and the span of that match or error.
fn expected(
    samples: &[Sample],
    text: &str,
    start: usize,
    reads_bytes: bool,
) -> (Option<usize>, Range<usize>) {
    let runs: Vec<_> = samples.iter().map(|sample| sample.run(&text.as_bytes()[start..])).collect();
    let matches = runs.iter().enumerate().filter_map(|(entry, run)| Some((entry, run.0?)));
    if let Some((entry, len)) = matches.rev().max_by_key(|&(_, len)| len) {
        return (Some(entry), start..start + len);
    }
    let viable = |(sample, run): (&Sample, &(_, Vec<_>))| {
        run.1.iter().rposition(|&state| sample.is_live(state))
    };
    let len = samples.iter().zip(&runs).filter_map(viable).max().unwrap_or(0).max(1);
    (None, start..(start + len..).find(|&end| reads_bytes || text.is_char_boundary(end)).unwrap())
}

fn draft(samples: &[Sample], reads_bytes: bool) -> Draft {
    let add = |draft: Draft, sample: &Sample| match sample.is_skip {
        true => draft.skip(&sample.pattern),
        false => draft.token(&sample.pattern, &sample.pattern),
    };
    samples.iter().fold(Draft::new(), add).with(|lexer| lexer.reads_bytes = reads_bytes)
}

fn random_text(rng: &mut Rng) -> String {
    let word = |rng: &mut Rng| match rng.u8(..8) {
        0 => pick(rng, &["ab", "bab", "ask", "AſK", "a-b", "\r\n"]).to_owned(),
        1 if rng.u8(..8) == 0 => pick(rng, CHARACTERS).repeat(40),
        _ => pick(rng, CHARACTERS).to_owned(),
    };
    (0..rng.usize(..24)).map(|_| word(rng)).collect()
}

fn compare(seeds: Range<u64>, reads_bytes: bool, has_additions: bool) {
    let mut tokens = 0;
    for seed in seeds.clone() {
        let rng = &mut Rng::with_seed(seed);
        let mut samples: Vec<_> =
            (0..rng.usize(1..7)).map(|_| Sample::new(rng, reads_bytes, has_additions)).collect();
        samples.retain(|sample| {
            let alone = draft(std::slice::from_ref(sample), reads_bytes);
            !alone.diagnostics().iter().any(|diagnostic| diagnostic.is_error())
        });
        let draft = draft(&samples, reads_bytes).with(|lexer| lexer.optimizes_size = seed % 8 == 0);
        let (lexer, diagnostics) = (draft.build(), draft.diagnostics());
        let tables = lexer.tables();
        let patterns: Vec<_> = samples.iter().map(|sample| &sample.pattern).collect();
        for text in (0..12).map(|_| random_text(rng)) {
            pieces(&lexer, text.as_bytes());
            let mut scanner = Scanner::<_, true>::new(&tables, text.as_bytes());
            let at_start = scanner.snapshot();
            let found: Vec<Scanned> = scanner.by_ref().collect();
            // The second and third time, the scanner fills and then uses its memory.
            for _ in 0..2 {
                scanner.restore(at_start);
                assert_eq!(scanner.by_ref().collect::<Vec<_>>(), found, "{patterns:?} on {text:?}");
            }
            for piece in found {
                let entry = match piece.found {
                    Found::Token(_, entry) | Found::Trivia(Some(entry)) => Some(entry.index()),
                    _ => None,
                };
                let (winner, span) = expected(&samples, &text, piece.start, reads_bytes);
                assert_eq!(entry, winner, "{patterns:?} on {text:?} at {}", piece.start);
                // The oracle does not know how the additions shorten an error.
                if winner.is_some() || !has_additions {
                    assert_eq!(piece.span(), span, "{patterns:?} on {text:?}");
                }
                let never_wins = |entry| {
                    (diagnostics.iter())
                        .any(|it| it.code == Code::UnusedTerminal && it.place.index() == entry + 1)
                };
                assert!(
                    !winner.is_some_and(never_wins),
                    "a false warning for {patterns:?} on {text:?}"
                );
                tokens += usize::from(winner.is_some());
            }
        }
    }
    assert!(tokens > 20 * seeds.count(), "only {tokens} matches were compared");
}

#[test]
fn tokens_and_errors_of_text_agree() {
    compare(0..90, false, false);
}

#[test]
fn tokens_and_errors_of_bytes_agree() {
    compare(1000..1025, true, false);
}

#[test]
fn lazy_repetitions_and_lookaheads_agree() {
    compare(2000..2045, false, true);
}
