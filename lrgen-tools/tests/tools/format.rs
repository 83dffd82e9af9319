//! The layout, and that nothing but white space changes.

use lrgen_load::Format;
use lrgen_load::tokens::tokenise;
use proc_macro2::{TokenStream, TokenTree};

use crate::load;

/// Grammars that are laid out as they should be, with every form that the formatter tells apart.
const FULL: &str = include_str!("full.lrgen");
const PLAIN: &str = include_str!("plain.lrgen");

fn formatted(text: &str, format: Format) -> String {
    let file = load(text, format);
    let source = lrgen_tools::format::format(&file);
    source.unwrap_or_else(|_| panic!("{text}\n{:#?}", file.grammars()[0].check())).text().to_owned()
}

#[track_caller]
fn assert_layout(format: Format, before: &str, after: &str) {
    assert_eq!(formatted(before, format), after);
    assert_eq!(formatted(after, format), after);
}

#[test]
fn a_good_layout_stays() {
    assert_layout(Format::Notation, FULL, FULL);
    assert_layout(Format::Notation, PLAIN, PLAIN);
}

#[test]
fn the_plain_notation_gets_one_space_between_symbols() {
    assert_layout(
        Format::Notation,
        "\n\n%left   + ;E->E+E|(E)|E||E|E= =E|;\n\n\n\nT\n->a",
        "%left +;\nE -> E + E | ( E ) | E || E | E = = E | ;\n\nT -> a\n",
    );
}

#[test]
fn the_full_notation_keeps_a_symbol_together() {
    assert_layout(
        Format::Notation,
        r#"%tokens u8{a=1}pub(crate)S :u8->mut x : @ Sep < ( a|a ) * ,a > ? a=>? | s |{ 1+1 } ;"#,
        "%tokens u8 {a=1}\npub(crate) S: u8 -> mut x:@Sep<(a | a)*, a>? a =>? |s| { 1+1 };\n",
    );
}

#[test]
fn tuples_positions_and_conditions_are_laid_out() {
    assert_layout(
        Format::Notation,
        r#"%location  P;%context  #[copy]  n: u8;%tokens u8{a=1}pub S:u8->l : % ahead( x ,( mut y,.. ) ) : T<"a">=>{1};
            T<M>->(%ahead a%behind)*%if M=="a"&&M!="b"||M=="c"|r:%recovered;"#,
        r#"%location P;
%context #[copy] n: u8;
%tokens u8 {a=1}
pub S: u8 -> l:%ahead (x, (mut y, ..)):T<"a"> => {1};
T<M> -> (%ahead a %behind)* %if M == "a" && M != "b" || M == "c" | r:%recovered;
"#,
    );
}

#[test]
fn several_actions_get_a_line_each_and_are_aligned() {
    assert_layout(
        Format::Notation,
        "%tokens u8 { a = 1 }\nS: u8 -> a => { 1 } | a a a => { 2 } | a a;",
        "%tokens u8 { a = 1 }\nS: u8\n    -> a     => { 1 }\n     | a a a => { 2 }\n     | a a;\n",
    );
}

#[test]
fn rust_around_the_macro_and_in_actions_is_only_indented() {
    let before = "mod  m{\n\tlalr_grammar!( %tokens u8 { a = 1 } S: &str -> a => {\n  let  x=1;\n\n    \"two\n lines\"\n     } );let  y;}";
    let after = "mod  m{\n\tlalr_grammar!(\n\t    %tokens u8 { a = 1 }\n\t    S: &str -> a => {\n\t        let  x=1;\n\n\t          \"two\n lines\"\n\t    }\n\t);let  y;}";
    assert_layout(Format::Rust, before, after);
}

#[test]
fn calls_that_share_a_line_are_indented_alike() {
    assert_layout(
        Format::Rust,
        "lalr_grammar!{\n      S->a;} lalr_grammar!{T->b;}",
        "lalr_grammar!{\n    S -> a;\n} lalr_grammar!{\n    T -> b;\n}",
    );
}

#[test]
fn what_is_not_a_grammar_is_left_alone() {
    for text in ["fn  main(){}", "macro_rules! m { ($s:tt) => { lalr_grammar!{$s->a} } }"] {
        assert_layout(Format::Rust, text, text);
    }
    for text in ["S -> ( a;", "S -> a T -> b;", "S -> a => { f(x) };"] {
        assert!(lrgen_tools::format::format(&load(text, Format::Notation)).is_err());
    }
}

#[test]
fn a_part_keeps_its_spacing_unless_it_shows_its_notation() {
    assert_layout(
        Format::Rust,
        "lalr_rules! {\n    a {S->b + + c*|d}\n    pub(crate) b {T->x : c + =>{ }}\n}",
        "lalr_rules! {\n    a {\n        S -> b + + c* | d\n    }\n    pub(crate) b {\n        T -> x:c+ => { }\n    }\n}",
    );
    let joined = load("lalr_rules! { a { S -> b T -> c } }", Format::Rust);
    assert!(lrgen_tools::format::format(&joined).is_err());
}

/// The text of every token and bracket.
fn leaves(tokens: TokenStream, found: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                found.push(format!("{:?}", group.delimiter()));
                leaves(group.stream(), found);
                found.push(String::new());
            }
            other => found.push(other.to_string()),
        }
    }
}

/// All that formatting must keep: the characters, the tokens and the productions.
fn substance(text: &str) -> (String, Vec<String>, Vec<String>) {
    let mut tokens = Vec::new();
    leaves(tokenise(text).unwrap(), &mut tokens);
    let file = load(text, Format::Notation);
    let grammar = file.grammars()[0].grammar().unwrap_or_else(|| panic!("{text}"));
    let productions = grammar.productions().map(|id| grammar.production_text(id)).collect();
    (text.split_whitespace().collect(), tokens, productions)
}

#[test]
fn any_white_space_and_comments_survive_and_settle_at_once() {
    let long = format!(" /* {} */ ", "x".repeat(70));
    let gaps = [
        "  ",
        "\n",
        "\n\n\n\t",
        " // a\n",
        "\n// b\n\n",
        " /* c /* d */ */ ",
        "\n/* e\n f */ ",
        &long,
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..200 {
        let mut text = String::new();
        for line in [FULL, PLAIN][round % 2].split_inclusive('\n') {
            // No gap is put into a comment.
            let (code, comment) =
                line.split_at(line.find(" /").or(line.find("//")).unwrap_or(line.len()));
            for character in code.chars() {
                let is_changed = character == ' ' && random.usize(..round + 2) < 8;
                text.push(character);
                text += if is_changed { random.choice(gaps).unwrap() } else { "" };
            }
            text += comment;
        }
        let once = formatted(&text, Format::Notation);
        assert_eq!(substance(&once), substance(&text), "{text}");
        let twice = formatted(&once, Format::Notation);
        assert!(twice == once, "{text}\n=====\n{once}\n=====\n{twice}");
    }
}
