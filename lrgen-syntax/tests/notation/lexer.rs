//! The description that `%lexer` lowers to.

use lrgen_lexer::{Condition, ModeChange, ModeId, Pattern};
use lrgen_syntax::program::{Input, LexerProgram};

use crate::{assert_diagnostics, read};

fn lexer(text: &str) -> LexerProgram {
    let lowered = read(text);
    assert!(lowered.grammar.is_some(), "{:#?}", lowered.diagnostics);
    let Input::Lexer(lexer) = lowered.program.input else { panic!("{text}") };
    *lexer
}

/// Each entry on a line: its mode, terminal, pattern and clauses.
fn entries(lexer: &LexerProgram) -> Vec<String> {
    let description = &lexer.description;
    let name = |id: &lrgen_core::TerminalId| description.terminal_names[id.index()].as_str();
    let mode = |id: ModeId| &description.modes[id.index()].name;
    let line = |(entry, code): (&lrgen_lexer::Entry, &lrgen_syntax::program::EntryCode)| {
        let mut words =
            vec![mode(entry.mode).clone(), entry.terminal.as_ref().map_or("-", name).into()];
        words.extend(code.skip_name.as_ref().map(ToString::to_string));
        words.push(match &entry.pattern {
            Pattern::Literal(text) => format!("'{text}'"),
            Pattern::Regex(text) => format!("/{text}/"),
            Pattern::Nested { open, close } => format!("{open}…{close}"),
        });
        words.extend(match &entry.condition {
            Condition::Always => None,
            Condition::After(all) => {
                Some(format!("after {:?}", Vec::from_iter(all.iter().map(name))))
            }
            Condition::NotAfter(all) => {
                Some(format!("not {:?}", Vec::from_iter(all.iter().map(name))))
            }
        });
        words.extend(match entry.mode_change {
            ModeChange::Stay => None,
            ModeChange::Push(next) => Some(format!("push {}", mode(next))),
            ModeChange::Pop => Some("pop".to_owned()),
        });
        words.extend(entry.has_scan.then(|| "scan".to_owned()));
        words.extend(
            code.value.as_ref().map(|_| if code.is_fallible { "=>?" } else { "=>" }.into()),
        );
        words.join(" ")
    };
    description.entries.iter().zip(&lexer.code).map(line).collect()
}

#[test]
fn every_form_of_entry_is_described() {
    let lexer = lexer(
        r#"%lexer {
            ignore_case,
            define digit = "[0-9]",
            /// Documented.
            skip " +",
            skip comment = nested("/*", "*/"),
            num: u8 = "(?&digit)+",
            num: u8 = "x[0-9]+" =>? |text| { text[1..].parse() },
            long = "=+" => |mut text| { text } not_after(num, ")",) scan |start, _| { None },
            "`" push Text,
            mode Text { chars = "[^`$]+" after("`"), "$" push Main, "`" pop, ")" }
            "}" pop,
        }
        %layout newline indent dedent;
        S -> num long "`" chars "$" "}" "(" ")" newline indent dedent;"#,
    );
    assert_eq!(
        entries(&lexer),
        [
            "Main - / +/",
            "Main - comment /*…*/",
            "Main num /(?&digit)+/",
            "Main num /x[0-9]+/ =>?",
            r#"Main long /=+/ not ["num", ")"] scan =>"#,
            "Main ` '`' push Text",
            r#"Text chars /[^`$]+/ after ["`"]"#,
            "Text $ '$' push Main",
            "Text ` '`' pop",
            "Text ) ')'",
            "Main } '}' pop",
            "Main ( '('",
        ]
    );
    let description = &lexer.description;
    assert!(description.ignores_case && !description.reads_bytes && description.layout.is_some());
    assert_eq!((description.defines.len(), description.brackets.len()), (1, 1));
}

#[test]
fn the_words_of_the_lexer_are_still_names() {
    let words = "skip define mode push pop scan after not_after bytes ignore_case nested";
    let declarations: String =
        words.split(' ').map(|word| format!("{word} = \"{word}\", ")).collect();
    let lexer = lexer(&format!("%lexer {{ {declarations} skip nested = \" \" }} S -> {words};"));
    let mut expected: Vec<_> =
        words.split(' ').map(|word| format!("Main {word} /{word}/")).collect();
    expected.push("Main - nested / /".to_owned());
    assert_eq!(entries(&lexer), expected);
}

#[test]
#[rustfmt::skip]
fn mistakes_in_entries_are_located() {
    let with = |entries: &str| format!("%lexer {{ {entries}, z = \"z\" }} S -> a z;");
    assert_diagnostics(&[
        (with(r#"a = "a" push Txet, mode Text { "b" pop }"#), "unknown mode `Txet`", "Txet"),
        (with(r#"a = "a" push M, mode M { "b" pop }, mode M { "c" }"#), "mode `M` is declared twice", "M"),
        (with(r#"a = "a" push M, mode M { "b" pop, bytes }"#), "`bytes` cannot stand inside a mode", "bytes"),
        (with(r#"a = "a" push Main pop"#), "an entry has only one `push` or `pop`", "pop"),
        (with(r#"a = "a" after(z) not_after(z)"#), "an entry has only one `after` or `not_after`", "not_after(z)"),
        (with(r#"a = "a" after(nothing)"#), "`nothing` is neither a rule nor a terminal", "nothing"),
        (with(r#"a = "a" after(S)"#), "`after` takes the terminals of tokens, and `S` is none", "S"),
        (with(r#"a: u8 = "1", a: u16 = "2""#), "an earlier entry gives `a` the type `u8`", "a"),
        (with(r#"a = "a", skip " " => |t| { t }"#), "a skip has no value", "=> |t| { t }"),
        (with(r#"a = "a", "b" => |t| { 1 }"#), r#"this entry has a closure, but `"b"` has no value"#, r#""b""#),
        (with(r#"bytes, a: u8 = "1""#), "`a` has a type, so with `bytes` it needs a closure", "a"),
        (with(r#"a = "a" => f"#), "expected a closure, as in `=> |text| { … }`, found `f`", "f"),
        (with(r#"a = "a" => |t| t"#), "expected a block in braces, as in `=> |text| { … }`, found `t`", "t"),
        (with(r#"a = nested("a")"#), "expected `,` and the closing text, found the closing bracket", r#""a""#),
        (with("a push Main"), "expected `=` and a pattern, found `push`", "push"),
        (with(r#"a = "a""#) + "%layout a b c;", "terminal `a` is declared twice", "a"),
        (with(r#"a = "a""#) + "%layout b c;", "expected three terminals, as in `%layout newline indent dedent;`, found `;`", ";"),
    ]);
}
