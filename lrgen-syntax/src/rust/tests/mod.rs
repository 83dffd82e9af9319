//! Compares the recognizer with `syn`'s full parser, and checks what it finds in types and patterns.

mod generate;

use fastrand::Rng;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};

use super::bindings::Bindings;
use super::*;
use crate::token::Token;
use generate::generate;

fn tokens(text: &str) -> Vec<Token> {
    Token::list(text.parse().unwrap())
}

/// The number of tokens that `parse` takes from the start of `stream`, if it succeeds.
fn syn_len<T>(stream: TokenStream, parse: fn(ParseStream<'_>) -> syn::Result<T>) -> Option<usize> {
    let all = stream.clone().into_iter().count();
    let rest = |input: ParseStream<'_>| parse(input).and_then(|_| input.parse::<TokenStream>());
    Some(all - rest.parse2(stream).ok()?.into_iter().count())
}

/// Checks that both find the same end of each generated piece that `syn` accepts, as most must be.
fn compare<T>(
    nonterminal: char,
    followers: &[&str],
    ours: fn(&[Token]) -> Option<usize>,
    theirs: fn(ParseStream<'_>) -> syn::Result<T>,
) {
    let (mut rng, mut compared) = (Rng::with_seed(nonterminal.into()), 0);
    for case in 0..3000 {
        let piece = generate(nonterminal, 1 + case % 4, &mut rng);
        let text = format!("{piece} {}", followers[case % followers.len()]);
        if syn_len(text.parse().unwrap(), theirs) == Some(tokens(&piece).len()) {
            assert_eq!(ours(&tokens(&text)), Some(tokens(&piece).len()), "{text}");
            compared += 1;
        }
    }
    assert!(compared > 2700, "only {compared} pieces were Rust");
}

fn type_len(tokens: &[Token]) -> Option<usize> {
    read_type(tokens, Follower::Other).ok().map(|read| read.0)
}

#[test]
fn types_end_where_syn_says() {
    compare('T', &["", "= Tok::A, b", ", x: u8", "; S", "{ a = A }"], type_len, syn::Type::parse);
}

#[test]
fn patterns_end_where_syn_says() {
    let followers = ["", ", b: B<C, D> = E", "if a < b, c = D"];
    compare('P', &followers, |all| pattern_len(all).ok(), syn::Pat::parse_multi_with_leading_vert);
}

#[test]
fn expressions_end_where_syn_says() {
    let followers = ["", ", b: B<C, D> = E | F", ", \">\" = G if |a| b > c"];
    compare('E', &followers, |all| expression_len(all).ok(), syn::Expr::parse);
}

#[test]
fn generics_end_where_syn_says() {
    let theirs = |input: ParseStream<'_>| {
        input.parse::<syn::Generics>().and_then(|_| input.parse::<Option<syn::WhereClause>>())
    };
    compare('G', &["", "; S"], |all| read_generics(all).ok().map(|read| read.0), theirs);
}

#[test]
fn the_last_arrow_of_a_header_belongs_to_the_rule() {
    let mut rng = Rng::with_seed(1);
    let bodies = ["", "a;", "A<b> c;", "(a | b)+;", "x:A => { x } | B;", "A+ B -> c;", "\"fn\";"];
    for case in 0..3000 {
        let ty = generate('T', 1 + case % 4, &mut rng);
        let header = format!("{ty} -> {}", bodies[case % bodies.len()]);
        if syn::parse_str::<syn::Type>(&ty).is_ok() {
            let len = read_type(&tokens(&header), Follower::Arrow).ok().map(|read| read.0);
            assert_eq!(len, Some(tokens(&ty).len()), "{header}");
        }
    }
}

/// A malformed type would spoil the whole expansion, so none may pass.
#[test]
fn a_mangled_type_passes_only_if_syn_takes_it() {
    let (mut rng, mut refused, mut malformed) = (Rng::with_seed(2), 0, Vec::new());
    for _ in 0..5000 {
        let stream: TokenStream = generate('T', 2, &mut rng).parse().unwrap();
        let mut trees: Vec<TokenTree> = stream.into_iter().collect();
        let (here, there) = (rng.usize(..trees.len()), rng.usize(..trees.len()));
        match rng.u8(..3) {
            0 => drop(trees.remove(here)),
            1 => trees.insert(here, trees[there].clone()),
            _ => trees.swap(here, there),
        }
        let (len, stream) = (trees.len(), TokenStream::from_iter(trees));
        if type_len(&Token::list(stream.clone())) == Some(len) {
            // rustc reads `for<'b> Fn()` and `Fn() +` as trait objects without `dyn`, and `syn`
            // does not.
            let text = stream.to_string();
            let is_bare_object =
                text.contains("(for <'b > Fn") || text.contains("Fn") && text.ends_with("+>");
            if !is_bare_object && syn::parse2::<syn::Type>(stream).is_err() {
                malformed.push(text);
            }
        } else {
            refused += 1;
        }
    }
    assert!(malformed.is_empty(), "{malformed:#?}");
    assert!(refused > 2000);
}

#[test]
fn a_lifetime_may_have_any_name_that_some_edition_allows() {
    for (text, is_type) in [("&'async u8", true), ("&'static u8", true), ("&'mut u8", false)] {
        let all = tokens(text);
        assert_eq!(type_len(&all) == Some(all.len()), is_type, "{text}");
    }
}

#[test]
fn literals_have_the_values_that_syn_gives_them() {
    #[rustfmt::skip]
    let literals = [
        r#""a\n\r\t\0\\\'\"\x41\u{1F_600}é""#, "\"a\\\n   b\"", "\"\"", r##"r#"a"\n"#"##, "r\"#\"",
        r"'\''", r"'\u{2192}'", "'\"'", r#""a"suffix"#, r#"r"a"suffix"#, r#"b"a""#, "b'a'", r#"c"a""#,
        "0", "1_000", "0xE3", "0b1u8", "1em", "1.5", "1e3", "1E-3", "2.",
    ];
    for text in literals {
        let literal: proc_macro2::Literal = text.parse().unwrap();
        let expected = match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(string) if string.suffix().is_empty() => Value::String(string.value()),
            syn::Lit::Char(character) => Value::Char(character.value()),
            syn::Lit::Int(_) => Value::Integer(text.to_owned()),
            _ => Value::Other,
        };
        assert_eq!(literal_value(&literal), expected, "{text}");
    }
}

#[test]
fn a_type_mentions_its_free_lifetimes_and_its_holes() {
    for (ty, lifetimes, is_inferred) in [
        ("&'a dyn for<'b> Tr<'b, 'c, 'static>", "a c", false),
        ("(for<'b> fn(&'b u8), &'b u8)", "b", false),
        ("fn(_: u8) -> Token![_]", "", false),
        ("Letter<'x', { 'a: { 1 } }>", "", false),
        ("Vec<(u8, _)>", "", true),
        ("Box<impl Send>", "", true),
    ] {
        let Ok((_, mentions)) = read_type(&tokens(ty), Follower::Other) else { panic!("{ty}") };
        let found = (mentions.lifetimes.join(" "), mentions.is_inferred);
        assert_eq!(found, (lifetimes.to_owned(), is_inferred), "{ty}");
    }
}

#[test]
fn elided_lifetimes_are_named_outside_signatures_and_constants() {
    for (ty, named) in [
        ("&mut &[(&str, Tok<'_>)]", "&'x mut&'x [(&'x str, Tok<'x>)]"),
        ("&dyn Fn(&u8) -> Map<&u8, &u8>", "&'x dyn Fn(&u8)->Map<&u8, &u8>"),
        ("(fn(&u8), &'a [u8; A & B], &m!(&))", "(fn(&u8), &'a [u8; A&B], &'x m!(&))"),
    ] {
        let result = name_elided_lifetimes(&ty.parse().unwrap(), &mut || "'x".parse().unwrap());
        assert_eq!(type_text(&result), named);
    }
}

#[test]
fn a_parameter_is_replaced_only_where_it_names_a_type() {
    let argument: TokenStream = "u8".parse().unwrap();
    let ty = "(X, a::X, &'X X, X![X], fn(X: X), Box<dyn Tr<X = X>>, [X::A; size::<X>()])";
    let result = substitute(&ty.parse().unwrap(), &|name| (name == "X").then_some(&argument));
    assert_eq!(
        type_text(&result),
        "(u8, a::X, &'X u8, X![u8], fn(X:u8), Box<dyn Tr<X=u8>>, [u8::A; size::<u8>()])"
    );
}

#[test]
fn bindings_are_found_and_removed() {
    for (pattern, without, names) in [
        ("tok::Tok::Num(ref mut n)", "tok::Tok::Num(_)", "n"),
        (
            "Tok::<u8, fn(a) -> b>::Word { text, kind: k, #[a] ref c, flag: true, .. }",
            "Tok::<u8,fn(a)->b>::Word{text:_,kind:_,#[a]c:_,flag:true,..}",
            "text k c",
        ),
        ("t @ (A | B(_x, m!(y)))", "(A|B(_,m!(y)))", "t"),
        ("&mut [c, 0..=MAX] | &mut [1, c]", "&mut[_,0..=MAX]|&mut[1,_]", "c"),
        ("(low..=high, low.., <u8 as a>::b, .., N @ 1)", "(low..=high,low..,<u8asa>::b,..,1)", "N"),
        ("[.., last]", "[..,_]", "last"),
    ] {
        let found = Bindings::of(&pattern.parse().unwrap());
        let found_names: Vec<_> = found.names.iter().map(ToString::to_string).collect();
        assert_eq!(found.without_bindings.to_string().replace(' ', ""), without);
        assert_eq!(found_names.join(" "), names);
    }
}

#[test]
fn a_pattern_covers_only_what_it_surely_matches() {
    let pattern = |text| TokenPattern::new(&tokens(text), None, false).unwrap();
    for (general, specific, expected) in [
        ("t", "Tok::Async", true),
        ("Tok::Word(s)", r#"Tok::Word("as" | "AS")"#, true),
        ("Tok::Word(s)", "Tok::Async", false),
        ("Tok::Word(s)", r#"Tok::Word("as") | Tok::As"#, false),
        ("Tok::Word(Kind::Name, s)", "Tok::Word(Kind::Async, _)", false),
        ("Tok { text, .. }", "Tok { kind: Async, .. }", true),
        ("Tok { kind: Name, text }", r#"Tok { text: "as", .. }"#, false),
        ("Tok(.., 1, s)", "Tok(2, 1, ..)", false),
        ("Tok(s, _)", "Tok(Kind::<A, B>::Async, 1)", true),
    ] {
        assert_eq!(
            pattern(general).covers(&pattern(specific)),
            expected,
            "{general} over {specific}"
        );
    }
}
