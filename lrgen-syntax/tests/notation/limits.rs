//! Each limit stops the grammars that pass it, with its own message.

use crate::read;

#[test]
fn deep_nesting_and_explosions_are_refused() {
    let nest = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(500), close.repeat(500))
    };
    let full = |rules: String| format!("%tokens char {{ a = 'a' }} {rules}");
    let token = |pattern: String| format!("%tokens char {{ a = {pattern} }} S -> a;");
    let chain =
        |link: &dyn Fn(usize) -> String| (0..500).map(link).collect::<String>() + "R500 -> a;";
    let doubled = "D<".repeat(40) + "a" + &">".repeat(40);

    let nested = "this is nested more than 48 deep";
    let endless = "this expands without end, or too far";
    for (grammar, message) in [
        (format!("S -> {};", nest("(", "a", ")")), nested),
        (full(format!("S -> {};", nest("(a ", "a", ")"))), nested),
        (full(format!("S -> {};", nest("", "a", "?"))), nested),
        (full(format!("S -> {};", nest("Sep<", "a", ", a>"))), nested),
        (full(format!("S: {} -> a;", nest("Vec<", "u8", ">"))), nested),
        (full(format!("S: {} -> a;", nest("& ", "u8", ""))), nested),
        (full(format!("S: {} -> a;", nest("fn() -> ", "u8", ""))), nested),
        (full(format!("S: Box<dyn {}> -> a;", nest("(", "Send", ")"))), nested),
        (full(format!("%generics<T: {}>; S -> a;", nest("A<B: ", "C", ">"))), nested),
        (token(nest("Some(", "_", ")")), nested),
        (token(format!("_ if {}", nest("<", "A", ">::B"))), nested),
        (full("S -> T<a>; T<X> -> X | T<X?> T<X+>;".to_owned()), endless),
        (full("S -> T<a>; #[inline] T<X> -> X | T<X+>;".to_owned()), endless),
        (full(format!("S -> {doubled}; D<X>: (X, X) -> X => {{}};")), endless),
        (
            full("S -> R0;".to_owned() + &chain(&|i| format!("#[inline] R{i} -> R{};", i + 1))),
            "inline rules are nested too deeply here",
        ),
        (
            full(
                "S -> R470;".to_owned()
                    + &chain(&|i| format!("#[inline] R{i} -> R{0} R{0};", i + 1)),
            ),
            "the expansion of the grammar grows too large here",
        ),
        (
            full(format!("S -> {}; #[inline] B -> a | a a;", "B ".repeat(13))),
            "this expands to more than 4096 productions",
        ),
        (
            "%split a: b b b b; %split b: c c c; S -> c;".to_owned(),
            "`a` is split into more than 8 pieces",
        ),
    ] {
        let first = read(&grammar).diagnostics.first().map(|error| error.message.clone());
        assert_eq!(first.as_deref(), Some(message), "{grammar:.80}");
    }
}

#[test]
fn length_is_no_nesting() {
    let repeat = |piece: &str| piece.repeat(500);
    let text = format!(
        "%tokens char {{ a = {}'a' if {}true }} S: ({}) -> a => {{ todo!() }} Next: u8 -> a;",
        repeat("'a'..='b' | "),
        repeat("!x.y.z && -1 == *w || "),
        repeat("&'static mut u8, "),
    );
    let messages: Vec<_> = read(&text).diagnostics.into_iter().map(|error| error.message).collect();
    assert_eq!(messages[0], "missing `;` after rule `S`");
    assert!(messages.iter().all(|message| !message.contains("nested")), "{messages:?}");
}
