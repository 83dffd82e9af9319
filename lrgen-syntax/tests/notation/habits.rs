//! A habit from LALRPOP gets one error, however often it occurs, and that shows lrgen's spelling.

use crate::{assert_diagnostics, full, grammar, read};

/// Checks that each text has one diagnostic for each spelling, in whose help that stands.
fn assert_helps(cases: &[(String, &[&str])]) {
    let mut failures = Vec::new();
    for (text, spellings) in cases {
        let found: Vec<String> = read(text).diagnostics.iter().map(ToString::to_string).collect();
        let shows = |(found, spelling): (&String, &&str)| found.contains(spelling);
        if found.len() != spellings.len() || !found.iter().zip(*spellings).all(shows) {
            failures.push(format!("{text}\n    {found:#?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
#[rustfmt::skip]
fn habits_in_an_alternative() {
    let (binding, selection) = ("`name:Symbol`", "remove the `<` and `>`");
    assert_helps(&[
        (full("S: char -> <a:n> S <mut b:n> <(c, d):(n n)> => { a } | <e:Sep<n, n>> => { 'e' };"), &[binding]),
        (full(r#"S: char -> "(" <S> ")" | n <n> | "a" x:(<n> n)* => { x[0] };"#), &[selection]),
        (full("S: char -> n <S> n | n;"), &[selection]),
        (full("S: usize -> l:@L n r:@R => { r - l };"), &["`l:%ahead`"]),
        (full("S: usize -> <l:@L> n <r:@R> => { r - l } | @L | n n <@R> | n n n =>@L;"), &["`l:%ahead`"]),
        (full("S: usize -> <l:@L> <x:n> <r:@R> => { r - l };"), &["`l:%ahead`", binding]),
        (full(r#"S: u8 -> ! "a" => { 0 } | <e:!> => { 1 } | n e:! => { 2 } | n n !=> { 3 };"#), &["`r:%recovered`"]),
        (full(r#"S -> T<"x">; T<M> -> n if M != "x" | n n if M == "x" | "a" if M ~~ "x|y";"#), &["`%if Mode"]),
        (full(r#"S -> T<"x">; T<M> -> n %if M !~ "x" | n n;"#), &["`==`, `!=`"]),
        (full(r#"S: u8 -> #[precedence(level="0")] n => { 1 }
            | #[precedence(level="1")] #[assoc(side="left")] a:S "+" b:S => { a + b };"#), &["%left"]),
        (full("S: bool -> n => true | n n => a || b; T: F -> n => |x| x; U: P -> n => P { x: 1 };"), &["`=> { a + b }`"]),
        (full("S: u8 -> n => { 1 }, n n => { 2 }, n n n => { 3 },;"), &["separated by `|`"]),
        (full("S: V -> n => { Some(<>) } | n n => { vec![<>] } | S n => { P { <> } };"), &["`n:num => { Some(n) }`"]),
        (full("S: V -> n => { match <> { _ => 1 } };"), &["`n:num => { Some(n) }`"]),
    ]);
}

#[test]
fn angle_brackets_that_are_rust_stay() {
    grammar(&full("S: V -> n => { let x: V<> = f::<>(html! { <> </> }, \"<>\"); x };"));
}

#[test]
#[rustfmt::skip]
fn habits_in_statements() {
    let arrow = "`Name: Type -> … | …;`";
    assert_helps(&[
        (full("pub S: u8 = { n => 1, T => 2, }; T: char = n; U = { n }; V: char -> u:U => { u };"), &[arrow]),
        (full("grammar<'a>(scale: &'a u8,); S: &'a u8 -> n => { scale };"), &["%context"]),
        (full("use crate::ast::{A, B}; use std::mem; S: A -> n => { A };"), &["above the macro"]),
        ("extern { type Location = usize; enum T { Id => T::Id } } pub S: u8 -> Id \"+\" => { 1 };".into(), &["%tokens Tok"]),
        ("match { r\"x\" => X } else { _ } pub S: &'input str -> X;".into(), &["%lexer {"]),
        ("%tokens T { \"+\" => T::Plus, n => T::N(<u8>) } S: u8 -> \"+\" n;".into(), &["`\"+\" = Tok::Plus`"]),
        ("%tokens T { a = T::A(<u8>), b = T::B(<&'a str>) } S: u8 -> a | b;".into(), &["`num: i64 = Tok::Num(n)`"]),
        (
            "use std::str::FromStr; #[LALR] grammar; pub T: i32 = { <n:N> => n, \"(\" <t:T> \")\" => t };
             N: i32 = { <s:r\"[0-9]+\"> => i32::from_str(s).unwrap() };".into(),
            &["above the macro", "lrgen import", arrow],
        ),
    ]);
}

#[test]
fn the_words_of_those_statements_still_name_rules() {
    grammar("grammar -> match use extern; match -> a; use -> b { c }; extern -> d;");
    grammar(&full("S -> grammar<n> if n; grammar<X> -> X; if -> n;"));
}

#[test]
#[rustfmt::skip]
fn a_value_that_lalrpop_would_infer_is_missed() {
    assert_diagnostics(&[
        (full("S: char -> x:T => { x }; T -> n;"), "`x` is `()`, since `T` has no type", "T"),
        (full(r#"S: char -> x:"+" => { x };"#), r#"`x` is `()`, since `"+"` has no type"#, r#""+""#),
    ]);
    // Only rustc can tell whether this is wrong.
    let unsure = read(&full("S: V -> x:T => { f(x) }; T -> n;"));
    assert!(unsure.grammar.is_some() && unsure.diagnostics.len() == 1);
    for meant in ["x", "let () = x;", "let _: () = x;", "let _ = x;", "drop(x)", "assert_eq!(x, ())"] {
        let text = full(&format!("S -> x:T => {{ {meant} }}; T -> n;"));
        assert!(read(&text).diagnostics.is_empty(), "{meant}");
    }
    grammar(&full(r#"S: V -> x:T y:@"a" z:W<"a"> => { f(x, y, z) }; T: () -> n; W<X>: X -> x:X => { x };"#));
}
