//! Each kind of edit, as it comes out in the text.

use lrgen_core::{Anchor, Edit, Grammar, Place, ProductionId};
use lrgen_load::Format;
use lrgen_tools::fix::Rewriter;

use crate::load;

/// The text after the edits, or `None` if they are refused. It must still be a grammar.
fn edited(text: &str, edits: impl Fn(&Grammar) -> Vec<Edit>) -> Option<String> {
    let format = Format::of("g".as_ref(), text);
    let file = load(text, format);
    let loaded = file.grammars().last().unwrap();
    let edits = Rewriter::new(loaded)?.text_edits(&edits(loaded.grammar().unwrap()))?;
    let text = file.source().edited(&edits[0].1).text().to_owned();
    assert!(load(&text, format).grammars().last().unwrap().grammar().is_some(), "{text}");
    Some(text)
}

fn production(grammar: &Grammar, index: usize) -> Place {
    grammar.production(ProductionId::new(index)).place
}

fn level(grammar: &Grammar, index: usize) -> Place {
    grammar.precedences()[index].place
}

fn declared(text: &str, declaration: &str, at: fn(&Grammar) -> Anchor) -> String {
    edited(text, |g| vec![Edit::Declare { at: at(g), text: declaration.into() }]).unwrap()
}

#[test]
fn a_declaration_gets_its_own_line_and_parts_no_comment_from_its_subject() {
    let text = "  %left a; // first\n  // second\n  %left b;\n\n  /// Docs.\n  S -> a b c;\n";
    let between = text.replace("first\n", "first\n  %left c;\n");
    assert_eq!(declared(text, "%left c;", |g| Anchor::After(level(g, 0))), between);
    assert_eq!(declared(text, "%left c;", |g| Anchor::Before(level(g, 1))), between);
    assert_eq!(
        declared(text, "%left c;", |g| Anchor::Before(level(g, 0))),
        format!("  %left c;\n{text}")
    );
    assert_eq!(
        declared(text, "%left c;", |_| Anchor::Head),
        text.replace("b;\n", "b;\n  %left c;\n")
    );
    assert_eq!(
        declared("/// Docs.\nS -> c;", "%left c;", |_| Anchor::Head),
        "%left c;\n/// Docs.\nS -> c;"
    );
}

#[test]
fn a_grammar_on_one_line_stays_on_it() {
    let text = "lalr_grammar! { T -> t }\nlalr_grammar! { S -> c }";
    assert_eq!(declared(text, "%left c;", |_| Anchor::Head), text.replace("S ->", "%left c; S ->"));
}

#[test]
fn yacc_declarations_go_before_the_separator_or_get_a_semicolon() {
    assert_eq!(declared("%%\ns: 'c';", "%left 'c'", |_| Anchor::Head), "%left 'c'\n%%\ns: 'c';");
    assert_eq!(
        declared("%{\nint a;\n%}\n%token A\n  B /* b */\n\n%%\ns: A;", "%left A", |_| Anchor::Head),
        "%{\nint a;\n%}\n%token A\n  B /* b */\n%left A\n\n%%\ns: A;"
    );
    assert_eq!(
        declared("%%\ns: 'a' 'c';\n%left 'a';\n", "%left 'c'", |g| Anchor::Before(level(g, 0))),
        "%%\ns: 'a' 'c';\n%left 'c';\n%left 'a';\n"
    );
}

#[test]
fn a_level_is_changed_in_place() {
    let edits = |g: &Grammar| {
        vec![
            Edit::ReplaceDirective { name: level(g, 0), text: "%right".into() },
            Edit::AddNames { after: level(g, 0), text: "C".into() },
        ]
    };
    assert_eq!(
        edited("%precedence A 300 // a\n%%\ns: A;", edits).unwrap(),
        "%right A 300 C // a\n%%\ns: A;"
    );
    assert_eq!(edited("%precedence a; S -> a;", edits).unwrap(), "%right a C; S -> a;");
    let replace = |g: &Grammar| {
        vec![Edit::ReplaceDeclaration { within: level(g, 0), text: "%right b;".into() }]
    };
    assert_eq!(edited("%left a b; /* c */ S -> b;", replace).unwrap(), "%right b; /* c */ S -> b;");
}

#[test]
fn a_mark_follows_the_symbols() {
    let marks = |g: &Grammar| {
        let own =
            g.productions().skip(1).filter(|&id| !g.name(g.production(id).lhs).starts_with('$'));
        own.map(|id| Edit::Mark { alternative: production(g, id.index()), text: "%prec X".into() })
            .collect()
    };
    assert_eq!(
        edited("%left X\n%%\ns: { a(); } | 'a' {} 'b'[b] { b(); }[c] | /* none */ ;", marks)
            .unwrap(),
        "%left X\n%%\ns: %prec X { a(); } | 'a' {} 'b'[b] %prec X { b(); }[c] | %prec X /* none */ ;"
    );
    assert_eq!(
        edited("%tokens u8 { a = 1 } %left X; S -> | a a? => |s| { };", marks).unwrap(),
        "%tokens u8 { a = 1 } %left X; S -> %prec X | a a? %prec X => |s| { };"
    );
}

#[test]
fn an_attribute_follows_the_docs() {
    let inline = |g: &Grammar| {
        vec![Edit::AddAttribute {
            rule: "T".into(),
            alternative: production(g, 2),
            text: "#[inline]".into(),
        }]
    };
    let text = "%tokens u8 { a = 1 }\nS -> T<a>;\n  /// Docs.\n  T<X> -> X;";
    assert_eq!(edited(text, inline).unwrap(), text.replace("  T<X>", "  #[inline]\n  T<X>"));
}

fn replaced(text: &str, index: usize, texts: &[&str]) -> Option<String> {
    let texts = || texts.iter().map(|&text| text.to_owned()).collect();
    edited(text, |g| {
        vec![Edit::ReplaceAlternative { alternative: production(g, index), texts: texts() }]
    })
}

#[test]
fn alternatives_are_replaced_in_the_rules_own_layout() {
    let tall = "S\n    -> a\n     | b\n     | c;";
    assert_eq!(
        replaced(tall, 1, &["x", "y"]).unwrap(),
        "S\n    -> x\n     | y\n     | b\n     | c;"
    );
    assert_eq!(replaced(tall, 1, &[]).unwrap(), "S\n    -> b\n     | c;");
    assert_eq!(replaced(tall, 2, &[]).unwrap(), "S\n    -> a\n     | c;");
    assert_eq!(replaced(tall, 3, &[]).unwrap(), "S\n    -> a\n     | b;");
    assert_eq!(replaced("S -> a | ;", 2, &["x", "y"]).unwrap(), "S -> a | x | y ;");
    assert_eq!(replaced("%%\ns: 'a';\ns: 'a';\nt: ;", 2, &[]).unwrap(), "%%\ns: 'a';\nt: ;");
}

#[test]
fn actions_bindings_and_comments_are_never_dropped() {
    for text in [
        "%%\ns: 'a' { f(); } | 'b';",
        "%%\ns: 'a' /* why */ 'c' | 'b';",
        "%tokens u8 { a = 1 } S -> a => { } | a a;",
        "S -> a // why\n | b;",
    ] {
        assert_eq!(replaced(text, 1, &[]), None, "{text}");
    }
    let remove =
        |_: &Grammar| vec![Edit::RemoveRule { rule: "t".into(), alternatives: Vec::new() }];
    assert_eq!(edited("%%\ns: ;\nt: 'a' { f(); };\n", remove), None);
    assert_eq!(
        edited("%%\nu: ;\nt: 'a'\n | 'b';\nv: ;\nt: ;\n", remove).unwrap(),
        "%%\nu: ;\nv: ;\n"
    );
}
