//! Snapshots, and lexing on after an inserted or deleted token.

use fastrand::Rng;
use lrgen_lexer::Condition;
use lrgen_runtime::__private::{Found, Scanner};

use crate::layout::python;
use crate::support::{Draft, pick, pieces};

fn stateful() -> Draft {
    let main = python().token("regex", "/a/").when(Condition::NotAfter, "x").literals("/");
    main.literals("`").push("Text").mode("Text").token("chars", "[^`]+").literals("`").pop()
}

/// The tokens from the one with this index on, if it is deleted or another is inserted before it.
fn edited(text: &str, index: usize, inserted: Option<&str>) -> String {
    let draft = stateful();
    let lexer = draft.build();
    let tables = lexer.tables();
    let mut scanner = Scanner::<_, false>::new(&tables, text.as_bytes());
    scanner.by_ref().take(index).for_each(drop);
    let before = scanner.snapshot();
    let Found::Token(terminal, _) = scanner.next().unwrap().found else { panic!("no token") };
    let state = match inserted {
        Some(name) => scanner.after_insertion(before, draft.terminal(name)),
        None => scanner.after_deletion(before, scanner.snapshot(), terminal),
    };
    scanner.restore(state);
    draft.show(text.as_bytes(), scanner)
}

#[test]
fn an_inserted_terminal_has_its_effects() {
    assert_eq!(edited("a (b\n c", 3, Some(")")), "; > x ; <");
    assert_eq!(edited("a b`", 1, Some("`")), "chars ` ;");
    assert_eq!(edited("`a b", 1, Some("`")), "x x ;");
    assert_eq!(edited("a /a/", 1, Some("/")), "regex ;");
    assert_eq!(edited("a\n b c\nd", 4, Some(";")), "x ; < x ;");
}

#[test]
fn a_deleted_token_loses_its_effects() {
    assert_eq!(edited("a (\n b", 1, None), "; > x ; <");
    assert_eq!(edited("a ` b", 1, None), "x ;");
    assert_eq!(edited("a\n(\nb", 2, None), "x ;");
    assert_eq!(edited("a\n b\n c\nd", 2, None), "x ; x ; x ;");
    assert_eq!(edited("a\n b", 1, None), "x ;");
    assert_eq!(edited("a", 1, None), "");
    assert_eq!(edited("a\n b", 5, None), "");
}

#[test]
fn every_snapshot_leads_to_the_same_pieces_again_and_equals_only_its_like() {
    let lexer = stateful().build();
    let tables = lexer.tables();
    let parts = [
        "a", " ", "\t", "\n", "\n ", "\n  ", "\r", "(", ")", "`", "/a/", "#", "'", "$", "/*", "*/",
    ];
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let text: String = (0..30).map(|_| pick(rng, &parts)).collect();
        let all = pieces(&lexer, text.as_bytes());
        let mut scanner = Scanner::<_, false>::new(&tables, text.as_bytes());
        let mut snapshots = vec![scanner.snapshot()];
        while scanner.next().is_some() {
            snapshots.push(scanner.snapshot());
        }
        let from = rng.usize(..snapshots.len());
        scanner.restore(snapshots[from]);
        for (index, piece) in all.iter().enumerate().skip(from) {
            assert_eq!(scanner.next(), Some(*piece), "{text:?}");
            assert!(scanner.is_same_state(&scanner.snapshot(), &snapshots[index + 1]), "{text:?}");
            assert!(!scanner.is_same_state(&scanner.snapshot(), &snapshots[index]), "{text:?}");
        }
        assert_eq!(scanner.next(), None);
    }
}
