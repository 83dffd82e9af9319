//! Grammar to table to parse. The bytes up to the first 255 spell a grammar, and the rest tokens.

#![no_main]

#[path = "../../lrgen-core/tests/support/mod.rs"]
mod support;

use lrgen_core::{Algorithm, ParsingTable};
use lrgen_runtime::__private::Terminal;
use support::observe::{Case, NAMES, Options, PLAIN, observe_encoded, observe_plain};

const NONTERMINALS: [&str; 5] = ["S", "A", "B", "C", "D"];
const DIRECTIVES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

fn grammar_text(ranks: &[u8], bodies: &[u8]) -> String {
    let mut text = String::new();
    for (terminal, &rank) in NAMES.iter().zip(ranks).filter(|(_, rank)| **rank < 128) {
        text += &format!("{} {terminal}; ", DIRECTIVES[usize::from(rank % 4)]);
    }
    let mut defined = vec!["S"];
    text += "S ->";
    for byte in bodies.iter().map(|&byte| usize::from(byte)) {
        let (terminal, nonterminal) = (NAMES[byte / 8 % 4], NONTERMINALS[byte / 8 % 5]);
        text += &match byte % 8 {
            0..3 => format!(" {terminal}"),
            3..5 => format!(" {nonterminal}"),
            5 if byte > 200 => " %shift".to_owned(),
            5 => format!(" %prec {terminal}"),
            _ => {
                defined.push(nonterminal);
                format!("; {nonterminal} ->")
            }
        };
    }
    for missing in NONTERMINALS.iter().filter(|name| !defined.contains(name)) {
        text += &format!("; {missing} -> a");
    }
    text
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[mode, depth, ref ranks @ ..], rest)) = data.split_first_chunk::<6>() else {
        return;
    };
    let (bodies, tokens) = rest.split_at(rest.iter().position(|&byte| byte == 255).unwrap_or(0));
    let text = grammar_text(ranks, &bodies[..bodies.len().min(40)]);
    let Some(case) = Case::new(text, &mut fastrand::Rng::with_seed(mode.into())) else { return };

    for algorithm in [Algorithm::LalrMerged, Algorithm::LalrYacc, Algorithm::LalrDeRemer] {
        let other = ParsingTable::build(&case.grammar, algorithm).unwrap();
        assert!(case.table.states().all(|state| case.table.actions(state) == other.actions(state)));
    }
    if mode & 0b1100 == 0 {
        let algorithm = [Algorithm::Lalr, Algorithm::Slr, Algorithm::Lr1, Algorithm::Ielr]
            [usize::from(mode >> 6)];
        let (checked, explanations) =
            lrgen_core::check::check_and_explain(&case.grammar, algorithm);
        assert_eq!(checked.table.unwrap().conflicts().len(), explanations.len());
    }

    let terminal = |byte: &u8| Terminal(1 + usize::from(*byte) % case.names.len());
    let input: Vec<_> = tokens.iter().skip(1).take(120).map(terminal).collect();
    let max_depth = if depth < 32 { usize::from(depth) } else { usize::MAX };
    let options = Options { recover: mode & 1 == 0, repair: false, push: mode & 2 == 0, max_depth };
    let plain = observe_plain(&case, &input, options);
    for encoding in &case.encodings() {
        assert_eq!(observe_encoded(&case, encoding, &input, options), plain, "{}", case.text);
        // Repair leaves alone what is valid, and lists an error for whatever is not.
        let repaired = observe_encoded(&case, encoding, &input, Options { repair: true, ..PLAIN });
        let is_valid = observe_encoded(&case, encoding, &input, PLAIN).result.is_ok();
        assert_eq!(
            repaired.result.is_ok() && repaired.errors.is_empty(),
            is_valid,
            "{}",
            case.text
        );
    }
});
