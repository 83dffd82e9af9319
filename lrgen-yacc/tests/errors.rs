//! Every mistake gets one error, at its place.

use lrgen_yacc::read;

/// `marked` has `«` and `»` around the text at fault.
fn assert_error(marked: &str, expected: &str) {
    let text = marked.replace(['«', '»'], "");
    let range = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
    let reading = read(&text);
    assert!(reading.grammar.is_none(), "{marked}");
    let [error] = &reading.diagnostics[..] else { panic!("{marked}: {:#?}", reading.diagnostics) };
    assert!(error.to_string().contains(expected), "{marked}: {error}");
    assert_eq!(reading.places.range(error.place), range, "{marked}");
}

#[test]
fn unclosed_things() {
    assert_error("%% s: «{» { };", "block of code has no closing `}`");
    assert_error("«%{» int a; %% s: ;", "prologue has no closing `%}`");
    assert_error("%% s: «/*» ;", "comment has no closing `*/`");
    assert_error("%% s: { «/*» };", "comment has no closing `*/`");
    assert_error("%% s: { «\"» };\n t: { \" };", "string has no closing");
    assert_error("%token «<»a<b> A %% s: A;", "type tag has no closing `>`");
    assert_error("%% s: «'a ;»\r\n t: ;", "literal has no closing `'`");
}

#[test]
fn bad_tokens() {
    assert_error("%% s: «''»;", "empty");
    assert_error("%% s: «'<='»;", "double quotes");
    assert_error("%% s: «'→'»;", "does not fit in a byte");
    assert_error(r"%% s: «'\0'»;", "null character");
    assert_error(r"%% s: «'\400'»;", "above 255");
    assert_error(r"%% s: «'\x'»;", "lacks digits");
    assert_error(r#"%% s: «"\q"»;"#, r"unknown escape `\q`");
    assert_error("%% s: «1st»;", "cannot start with a digit");
    assert_error("%expect «99999999999» %% s: ;", "too large");
    assert_error("%% s: s «+» s;", "write '+'");
    assert_error("%% s: 'a' «[»'b'];", "do not mark an optional part");
    assert_error("«#include <stdio.h>»\n%% s: ;", "between `%{` and `%}`");
    assert_error("«%ifdef» A %% s: A;", "preprocessor");
    assert_error("«%tokne» A %% s: A;", "did you mean `%token`?");
}

#[test]
fn bad_structure() {
    assert_error("«»", "expected `%%`");
    assert_error("%token A «s»: A;", "expected `%%` before the rules");
    assert_error("«%%» %% s: ;", "no rules");
    assert_error("«»%% %token A;", "no rules");
    assert_error("%left «%%» s: ;", "expected a symbol");
    assert_error("%token «<*>» A %% s: ;", "expected a symbol");
    assert_error("%token «\"a\"» %% s: ;", "must follow a token's name");
    assert_error("%% s «'a'»;", "expected `:` after `s`");
    assert_error("%% s «->» 'a';", "a Yacc rule is `a: b c;`");
    assert_error("%% s: ; %token A «t»: A;", "expected `;` after a declaration between rules");
    assert_error("%% s: ; «%define» a b", "belongs before the first `%%`");
    assert_error("%% s: 'a'; «%prec» 'a'", "belongs in a rule");
    assert_error("%% s: 'a' «=» { };", "`=` before an action");
    assert_error("%% s: 'a' %prec«»", "found the end of the grammar");
    assert_error("%% s: «%empty» { } { };", "not empty");
    assert_error("%% s: %prec 'a' «%prec» 'b';", "already has `%prec`");
    assert_error("%% s: %dprec «0»;", "positive");
}

#[test]
fn bad_symbols() {
    assert_error("%% s: «exrp» exrp; expr: ;", "did you mean `expr`?");
    assert_error("%type <t> x %% s: «x»;", "`%token x`");
    assert_error("%start «porgram» %% program: ;", "did you mean `program`?");
    assert_error("%token A %start «A» %% s: A;", "is a token");
    assert_error("%token A %% s: A; «A»: ;", "cannot have rules");
    assert_error("%% s: ; «error»: ;", "predefines");
    assert_error("%% s: 'a' %prec «t»; t: ;", "a token is needed here");
    assert_error("%left A %right «A» %% s: A;", "already has a precedence");
    assert_error("%left A «\"a\"» %token A \"a\" %% s: A;", "already has a precedence");
    assert_error("%token <a> A %type <b> «A» %% s: A;", "already has a type");
    assert_error("%token A 1 «A» 2 %% s: A;", "already has a number");
    assert_error("%token A 97 %% s: A «'a'»;", "both have the number 97");
    assert_error("%define «lr.type slr» %% s: ;", "`canonical-lr`");
    assert_error("%define «lr.keep-unreachable-state yes» %% s: ;", "`true` or `false`");
    assert_error("%define a b %define «a c» %% s: ;", "already defined");
    assert_error("%% «s»: s 'a';", "derives no sentence");
}

#[test]
fn one_run_reports_several_errors_but_not_without_end() {
    assert_eq!(read("%left %token 3 %% s: = ; t: 3; u: ;").diagnostics.len(), 4);
    assert_eq!(read(&"$ ".repeat(10_000)).diagnostics.len(), 100);
    let undefined: String = (0..10_000).map(|number| format!(" x{number}")).collect();
    assert_eq!(read(&format!("%% s: {undefined};")).diagnostics.len(), 100);
}

#[test]
fn nesting_takes_no_stack() {
    let nest = |open: &str, close: &str| open.repeat(200_000) + &close.repeat(200_000);
    let text = format!("%token {} A %% s: A {};", nest("<", ">"), nest("{", "}"));
    assert!(read(&text).grammar.is_some());
}

#[test]
fn damaged_files_are_read_or_refused_with_a_place() {
    let original: Vec<char> = include_str!("features.y").chars().collect();
    let inserted: Vec<char> = "%{}<>[]'\"\\/*:;|_(0é\0\n".chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..original.len() + 2000 {
        let mut text = original[..round.min(original.len())].to_vec();
        for _ in 0..if round > original.len() { 2 } else { 0 } {
            text.insert(random.usize(..text.len()), inserted[random.usize(..inserted.len())]);
            text.remove(random.usize(..text.len()));
        }
        let text: String = text.into_iter().collect();
        let reading = read(&text);
        assert_eq!(reading.grammar.is_none(), reading.diagnostics.iter().any(|d| d.is_error()));
        for diagnostic in &reading.diagnostics {
            assert!(text.get(reading.places.range(diagnostic.place)).is_some(), "{text}");
        }
    }
}
