//! What a LALRPOP file means.

use lrgen_lalrpop::{LalrpopFile, read};

fn read_with_feature(text: &str) -> LalrpopFile {
    read(text, &|name, value| (name, value) == ("feature", Some("on")))
}

fn productions(items: &str) -> String {
    let file = read_with_feature(&format!("grammar;\n{items}"));
    let grammar = file.grammar.unwrap_or_else(|| panic!("{:#?}", file.diagnostics));
    let own = grammar.productions().filter(|&id| !grammar.is_start(id));
    own.map(|id| grammar.production_text(id).replace('"', "")).collect::<Vec<_>>().join("; ")
}

#[test]
fn rust_bindings_and_positions_are_stepped_over() {
    let text = r##"#![allow(unused)] use a::{b, c};
        #[LALR] grammar<'a, T>(x: &'a [u8; 2], y: T) where T: Fn(u8) -> u8;
        extern { type Error = (); enum Tok<'a> { "+" => Tok::Plus(<u8>, _), `a b` => Tok::C(','), } }
        pub(crate) S: Vec<(u8, u8)> = {
            <l:@L> <mut a:"+"> <(b, (c, d)):T> <`a b`> @R => { f('}', r#"";"#, "\"}", &'a x) /* } */ },
            =>? Ok(()), // ,
        };
        T = (<"+"> !) =>@L;"##;
    let file = read_with_feature(text);
    let grammar = file.grammar.unwrap_or_else(|| panic!("{:#?}", file.diagnostics));
    let texts: Vec<_> = grammar.productions().map(|id| grammar.production_text(id)).collect();
    assert_eq!(texts[1..], [r#"S -> "+" T a b"#, "S -> %empty", r#"T -> "+" !"#]);
    assert_eq!(grammar.settings().algorithm.name(), "lalr");
    assert!(file.lexer.is_none() && grammar.error_terminal().is_some());
}

#[test]
fn options_and_inline_rules_are_multiplied_out() {
    assert_eq!(
        productions(r#"pub S = "a"? Op "c"*; #[inline] Op = { "x", "y" };"#),
        "S -> x; S -> x c+; S -> y; S -> y c+; S -> a x; S -> a x c+; S -> a y; S -> a y c+; c+ -> c; c+ -> c+ c"
    );
}

#[test]
fn macros_test_their_arguments() {
    assert_eq!(
        productions(
            r#"pub S = M<"ab", "t"> M<"c", "t">; M<K, T> = { T if K == "c", T T if K ~~ "^a", T T T if K !~ "b" };"#
        ),
        "S -> M<ab, t> M<c, t>; M<ab, t> -> t t; M<c, t> -> t; M<c, t> -> t t t"
    );
}

#[test]
fn levels_become_rules() {
    let rule = r#"pub E = {
        #[precedence(level="0")] "n",
        #[precedence(level="2")] #[assoc(side="right")] E "^" E,
        #[precedence(level="1")] "-" E,
        #[precedence(level="3")] #[assoc(side="left")] E "+" E,
        E "-" E,
        #[assoc(side="none")] E "<" E,
    }"#;
    assert_eq!(
        productions(rule),
        "E0 -> n; E1 -> - E1; E1 -> E0; E2 -> E1 ^ E2; E2 -> E1; E -> E + E2; E -> E - E2; E -> E2 < E2; E -> E2"
    );
}

#[test]
fn cfg_switches_items_off() {
    let items = r#"pub S = { #[cfg(feature = "on")] "a", #[cfg(not(feature = "on"))] "b" };
        #[cfg(any(feature = "off"))] S = "c";"#;
    assert_eq!(productions(items), "S -> a");
}

#[test]
fn each_mistake_is_located() {
    for (marked, cause) in [
        ("«p»ub S = \"a\";", "expected `grammar`"),
        ("grammar; pub S = «Exrp»; Expr = \"a\";", "did you mean `Expr`"),
        ("grammar; match { \"a\" } pub S = «\"b\"»;", "neither a rule nor a declared terminal"),
        ("grammar; pub S = \"a\" => «{» (x);", "never closed"),
        ("grammar; pub S = \"a\"; «S» = \"b\";", "defined twice"),
        ("grammar; pub S = A; #[inline] A = «A»;", "use themselves"),
        ("grammar; pub S = M<\"a\">; M<X> = «M<(X X)>»;", "grow"),
        ("grammar; pub S = «M<S, S>»; M<X> = X;", "1 parameters, but gets 2"),
        ("grammar; pub S = M<S>; M<X> = «X if X == \"a\"»;", "needs a string literal"),
    ] {
        let file = read_with_feature(&marked.replace(['«', '»'], ""));
        let [error] = &file.diagnostics[..] else { panic!("{marked}: {:#?}", file.diagnostics) };
        assert!(error.to_string().contains(cause), "{marked}: {error}");
        let range = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        assert_eq!(file.places[error.place.index()], range, "{marked}");
    }
}

#[test]
fn large_and_cut_off_files_are_refused() {
    for rule in ["(".repeat(100_000), format!("S{}", "+".repeat(100_000)), "\"a\"? ".repeat(40)] {
        let file = read_with_feature(&format!("grammar; pub S = {rule};"));
        assert_eq!(file.diagnostics[0].code, lrgen_core::Code::TooLarge);
    }
    let text =
        "grammar; match { r#\"é\"# => A, _ } pub S: u8 = { <x:A> \"\\x41é\" => '\\é' /* é */ }";
    for (end, _) in text.char_indices() {
        let file = read_with_feature(&text[..end]);
        assert!(
            file.grammar.is_none()
                && text.get(file.places[file.diagnostics[0].place.index()].clone()).is_some()
        );
    }
}
