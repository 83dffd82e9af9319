//! What the notation lowers to, and what it refuses.

mod annotations;
mod habits;
mod helpers;
#[cfg(feature = "lexer")]
mod lexer;
mod limits;
mod mistakes;
mod parts;
mod plain;
mod values;

use lrgen_core::Grammar;
use lrgen_syntax::Lowered;

fn read(text: &str) -> Lowered {
    lrgen_syntax::read_with(text.parse().unwrap(), &mut parts::Crate)
}

/// A grammar in the full notation, whose terminals are `"a"` to `"h"`, some operators, and `n`.
fn full(statements: &str) -> String {
    let literals: String = "abcdefgh+,()>".chars().map(|c| format!("\"{c}\" = '{c}', ")).collect();
    format!(
        "%allow unused_terminal; %tokens char {{ {literals} \">>\" = '»', n: char = n }} {statements}"
    )
}

/// The grammar of a text that has no diagnostics.
fn grammar(text: &str) -> Grammar {
    let lowered = read(text);
    assert!(lowered.diagnostics.is_empty(), "{:#?} for {text}", lowered.diagnostics);
    lowered.grammar.unwrap()
}

/// The productions other than the added ones, each followed by what `describe` says of it.
fn productions(grammar: &Grammar, describe: fn(&lrgen_core::Production) -> String) -> Vec<String> {
    let written = grammar.productions().filter(|&id| !grammar.is_start(id));
    written.map(|id| grammar.production_text(id) + &describe(grammar.production(id))).collect()
}

/// Checks that each text has one diagnostic, with this message, on these tokens.
fn assert_diagnostics(cases: &[(String, &str, &str)]) {
    let mut failures = Vec::new();
    for (text, message, tokens) in cases {
        let lowered = read(text);
        let describe = |diagnostic: &lrgen_core::Diagnostic| {
            let (first, last) = lowered.places.spans(diagnostic.place);
            (diagnostic.message.clone(), &text[first.byte_range().start..last.byte_range().end])
        };
        let found: Vec<_> = lowered.diagnostics.iter().map(describe).collect();
        if found != [(message.to_string(), *tokens)] {
            failures.push(format!("{text}\n    {found:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
