//! Inputs on which a scanner without memory would take hours. These tests time nothing: they end.

use lrgen_runtime::__private::{Found, Scanner};

use crate::support::Draft;

const REPEATS: usize = 100_000;

#[test]
fn runs_that_fail_far_ahead_are_not_repeated() {
    for (draft, piece) in [
        (Draft::new().skip(r"/\*([^*]|\*+[^*/])*\*+/").literals("/ * é"), "/*é"),
        (Draft::new().token("long", "(aaa)*b").literals("a"), "aaa"),
        (Draft::new().token("call", r"[a-c]+(?=\()").literals("a b c"), "abc"),
    ] {
        let (lexer, text) = (draft.build(), piece.repeat(REPEATS));
        assert_eq!(Scanner::<_, false>::new(&lexer.tables(), text.as_bytes()).count(), 3 * REPEATS);
    }
}

#[test]
fn blanks_at_the_end_are_read_once() {
    let (lexer, text) = (Draft::new().skip(" ").build(), " ".repeat(10 * REPEATS));
    assert_eq!(Scanner::<_, false>::new(&lexer.tables(), text.as_bytes()).count(), 0);
}

#[test]
fn long_matches_are_not_repeated_after_restores() {
    let main = Draft::new().literals("a '").push("Text");
    let draft = main.mode("Text").token("chars", "[^']+").literals("'").pop();
    let (lexer, text) = (draft.build(), "a".repeat(REPEATS));
    let tables = lexer.tables();
    let mut scanner = Scanner::<_, false>::new(&tables, text.as_bytes());
    for _ in 0..REPEATS {
        let before = scanner.snapshot();
        let in_text = scanner.after_insertion(before, draft.terminal("'"));
        scanner.restore(in_text);
        assert_eq!(scanner.next().unwrap().end, REPEATS);
        scanner.restore(before);
        assert!(matches!(scanner.next().unwrap().found, Found::Token(..)));
    }
}
