//! Fixing, on random grammars.

use lrgen_core::{Algorithm, Diagnostic, ParsingTable};
use lrgen_load::{Format, GrammarFile};
use lrgen_tools::fix::fix;

use crate::{load, random};

fn conflicts(file: &GrammarFile) -> Option<usize> {
    let table = ParsingTable::build(file.grammars()[0].grammar()?, Algorithm::Lalr).unwrap();
    Some(table.conflicts().len())
}

#[test]
fn fixing_keeps_comments_and_actions_and_tells_the_truth_about_what_is_left() {
    let mut improved = 0;
    for seed in 0..60 {
        let text = random::grammar(seed).replace(";\n", " { act(); }; // why\n");
        let file = load(&text, Format::Yacc);
        let Some(before) = conflicts(&file).filter(|count| (1..12).contains(count)) else {
            continue;
        };
        let fixed = fix(file, 0);
        let after = fixed.file.source().text();
        assert_eq!(fixed.applied.is_empty(), after == text);
        for kept in ["{ act(); }", "{}", "// why\n"] {
            assert_eq!(after.matches(kept).count(), text.matches(kept).count(), "{after}");
        }
        let mut left = load(after, Format::Yacc).grammars()[0].check();
        left.retain(Diagnostic::is_error);
        assert_eq!(fixed.errors, left, "{after}");
        improved += usize::from(conflicts(&fixed.file).unwrap() < before);
    }
    assert!(improved > 0);
}
