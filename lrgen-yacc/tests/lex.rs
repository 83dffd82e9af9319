//! The `.l` files of grmtools, with lrlex as the oracle.

use std::ops::Range;

use fastrand::Rng;
use lrgen_core::Code;
use lrgen_runtime::__private::{Found, Scanner};
use lrgen_yacc::{Origin, read_with_lexer};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexError, Lexeme, Lexer};

const GRAMMAR: &str = "%%\nS -> (): 'T0' { () };";

/// The tokens up to the first error, which has no name.
type Tokens = Vec<(Option<String>, Range<usize>)>;

fn pattern(rng: &mut Rng, depth: usize) -> String {
    let atoms = ["a", "b", "ab", "é", "[ab]", "[^a]", ".", r"\n", r"\<", "(?i:A)", r"\w"];
    let mut part = || pattern(rng, depth.saturating_sub(1));
    if depth == 0 {
        return rng.choice(atoms).unwrap().to_owned();
    }
    let (one, other) = (part(), part());
    match rng.u8(..6) {
        0 => format!("{one}|{other}"),
        1 => format!("({one}|{other})"),
        2 | 3 => format!("({one}){}", rng.choice(["*", "+", "?", "*?", "+?", "{1,2}"]).unwrap()),
        _ => one + &other,
    }
}

fn lex_file(rng: &mut Rng) -> String {
    let mut text = "%s ONE\n%x TWO\n%%\n".to_owned();
    for index in 0..rng.usize(2..7) {
        let states = rng.choice(["", "", "<ONE>", "<TWO>", "<INITIAL,TWO>"]).unwrap();
        let change = rng.choice(["", "", "", "<+ONE>", "<+TWO>", "<-ONE>", "<TWO>", "<INITIAL>"]);
        let name = if index > 0 && rng.u8(..5) == 0 { ";".into() } else { format!("\"T{index}\"") };
        let depth = rng.usize(..4);
        // lrlex unescapes only the rules without states, and `\<` is a word boundary in the others.
        let pattern =
            pattern(rng, depth).replace(if states.is_empty() { "\0" } else { r"\<" }, "<");
        text += &format!("{states}{pattern} {}{name}\n", change.unwrap());
    }
    text
}

#[test]
fn random_lexers_give_the_tokens_of_lrlex() {
    let mut compared = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let text = lex_file(&mut rng);
        let Ok(oracle) = LRNonStreamingLexerDef::<DefaultLexerTypes>::from_str(&text) else {
            continue;
        };
        let file = read_with_lexer(GRAMMAR, &text);
        if file.diagnostics.iter().any(|found| found.code == Code::ShadowedTerminal) {
            continue;
        }
        let description = file.lexer.unwrap_or_else(|| panic!("{text}{:?}", file.diagnostics));
        let built = lrgen_lexer::build(&description);
        let lexer = built.lexer.unwrap_or_else(|| panic!("{text}{:?}", built.diagnostics));
        for _ in 0..30 {
            let input: String = (0..rng.usize(..9))
                .map(|_| rng.choice(['a', 'a', 'b', 'é', '\n', '<']).unwrap())
                .collect();
            let expected: Tokens = (oracle.lexer(&input).iter())
                .map(|lexeme| match lexeme {
                    Ok(it) => {
                        let name = oracle.get_rule_by_id(it.tok_id()).name().map(String::from);
                        (name, it.span().start()..it.span().end())
                    }
                    Err(error) => (None, error.span().start()..error.span().start()),
                })
                .collect();
            let mut tokens = Tokens::new();
            for piece in Scanner::<_, false>::new(&lexer.tables(), input.as_bytes()) {
                let Found::Token(terminal, _) = piece.found else {
                    tokens.push((None, piece.start..piece.start));
                    break;
                };
                tokens.push((Some(description.terminal_names[terminal.0].clone()), piece.span()));
            }
            assert_eq!(tokens, expected, "seed {seed}, {input:?} in\n{text}");
        }
        compared += 1;
    }
    assert!(compared > 250, "{compared}");
}

#[test]
fn a_mistake_is_located_in_the_lexer() {
    for (text, message, marked) in [
        ("a \"T0\"", "expected `%s`, `%x` or `%%`", "a"),
        ("%%\n(a \"T0\"", "invalid regular expression: unclosed group", "(a"),
        ("%%\n<X>a \"T0\"", "no start state is named `X`", "X"),
        ("%%\na T0", "expected a token's name in quotes, or `;`", "T0"),
        ("%x A A\n%%", "`A` is already a start state", "A"),
        ("%grmtools{fast}\n%%", "lrlex has no such flag", "fast"),
    ] {
        let file = read_with_lexer(GRAMMAR, text);
        let error = &file.diagnostics[0];
        assert!(file.grammar.is_none() && file.places.origin(error.place) == Origin::Lexer);
        assert_eq!((&error.message[..], &text[file.places.range(error.place)]), (message, marked));
    }
}
