//! Patterns to tables to tokens. The first byte has options. Then come lines, each with one entry,
//! and after an empty line the text.

#![no_main]

#[allow(dead_code)]
#[path = "../../lrgen-lexer/tests/lexer/support.rs"]
mod support;

use lrgen_lexer::{Condition, build};
use lrgen_runtime::__private::Scanner;
use support::{Draft, pieces};

const TERMINALS: [&str; 4] = ["a", "b", "(", ")"];

/// Adds an entry. The first character of its line says which kind.
fn add_entry(draft: Draft, line: &str) -> Draft {
    let mut characters = line.chars();
    let (kind, pattern) = (characters.next().unwrap_or_default(), characters.as_str());
    let terminal = TERMINALS[kind as usize % TERMINALS.len()];
    match kind {
        's' => draft.skip(pattern),
        'l' => draft.literals(pattern),
        'd' => draft.define("d", pattern),
        'n' => draft.nested(pattern, "*/"),
        'm' => draft.mode("M").token(terminal, pattern),
        '>' => draft.token(terminal, pattern).push("M"),
        '<' => draft.token(terminal, pattern).pop(),
        '+' => draft.token(terminal, pattern).when(Condition::After, "a"),
        '-' => draft.token(terminal, pattern).when(Condition::NotAfter, "b"),
        _ => draft.token(terminal, pattern),
    }
}

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (options, input) = input;
    let Some((entries, text)) = input.split_once("\n\n") else { return };
    let mut draft = entries.lines().fold(Draft::new(), add_entry);
    draft.description.reads_bytes = options & 1 != 0;
    draft.description.ignores_case = options & 2 != 0;
    if options & 4 != 0 {
        draft = draft.layout();
    }
    let Some(lexer) = build(&draft.description).lexer else { return };
    let found = pieces(&lexer, text.as_bytes());
    if !draft.description.reads_bytes {
        assert!(found.iter().all(|piece| text.get(piece.span()).is_some()));
    }

    let without_shortcut = draft.with(|description| description.optimizes_size = true).build();
    assert_eq!(pieces(&without_shortcut, text.as_bytes()), found);

    let tables = lexer.tables();
    let mut scanner = Scanner::<_, false>::new(&tables, text.as_bytes());
    let start = scanner.snapshot();
    for _ in 0..3 {
        assert_eq!(scanner.by_ref().collect::<Vec<_>>(), found);
        scanner.restore(start);
    }
});
