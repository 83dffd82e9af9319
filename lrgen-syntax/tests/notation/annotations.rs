//! Labels, messages, `%missing`, `%fork` and `%prefer`, through EBNF, templates and inline rules.

use lrgen_core::{Grammar, Production, Symbol};

use crate::{full, grammar, productions, read};

fn hints(production: &Production) -> String {
    let all = production.hints.iter();
    all.map(|hint| format!(" {:?}({}) at {}", hint.kind, hint.text, hint.position)).collect()
}

fn marks(production: &Production) -> String {
    let preference = production.preference.map(|number| format!(" %prefer {number}"));
    format!("{}{}", if production.forks { " %fork" } else { "" }, preference.unwrap_or_default())
}

#[test]
fn a_message_stays_before_its_symbol_in_every_expansion() {
    let text = r#"S -> "a"? #[message("b")] "b"? #[message("c")] x:("c" #[message("d")] "d");"#;
    assert_eq!(
        productions(&grammar(&full(text)), hints),
        [
            r#"S -> "c" "d" Message(c) at 0 Message(d) at 1"#,
            r#"S -> "b" "c" "d" Message(b) at 0 Message(c) at 1 Message(d) at 2"#,
            r#"S -> "a" "c" "d" Message(c) at 1 Message(d) at 2"#,
            r#"S -> "a" "b" "c" "d" Message(b) at 1 Message(c) at 2 Message(d) at 3"#,
        ]
    );
}

#[test]
fn templates_lists_and_inline_rules_keep_their_hints() {
    let text = r#"
        S -> "a" #[message("host")] Op Within<(#[message("element")] "b")+>;
        #[inline] #[label("an operator")] Op -> #[message("hidden")] "+" #[message("second")] "+";
        Within<X> -> "(" X #[message("close")] ")";"#;
    assert_eq!(
        productions(&grammar(&full(text)), hints),
        [
            r#"S -> "a" "+" "+" Within<("b")+> Message(host) at 1 Label(an operator) at 1 Message(second) at 2"#,
            r#"Within<("b")+> -> "(" ("b")+ ")" Message(close) at 2"#,
            r#"("b")+ -> "b" Message(element) at 0"#,
            r#"("b")+ -> ("b")+ "b" Message(element) at 1"#,
        ]
    );
}

#[test]
fn the_plain_notation_has_labels_and_messages() {
    let text = r#"#[label("a call")] S -> f #[message("open")] ( #[message("x")] x #[message("close")] );"#;
    let grammar = grammar(text);
    assert_eq!(grammar.description(grammar.entries()[0]).label.as_deref(), Some("a call"));
    assert_eq!(
        productions(&grammar, hints),
        ["S -> f ( x ) Message(open) at 1 Message(x) at 2 Message(close) at 3"]
    );
}

fn symbol(grammar: &Grammar, name: &str) -> Symbol {
    let terminals = grammar.terminals().map(Symbol::from);
    let mut all = terminals.chain(grammar.nonterminals().map(Symbol::from));
    all.find(|&symbol| grammar.name(symbol) == name).unwrap()
}

#[test]
fn a_symbol_is_insertable_without_a_value_or_with_missing() {
    let lowered = read(
        r#"%tokens char { #[label("a comma")] "," = ',', d: char = d @ '0'..='9', w: char = w }
        %missing d => { '0' };
        %missing Many => |span| { Vec::new() };
        S: char -> Many<d> "," Many<w> "," Word => { ' ' };
        #[label("a list")] Many<X>: Vec<X> -> X+;
        Word: char -> w;"#,
    );
    let (grammar, program) = (lowered.grammar.unwrap(), lowered.program);
    let names = [",", "d", "w", "Many<d>", "Many<w>", "Word", "d+"];
    let described = names.map(|name| grammar.description(symbol(&grammar, name)));
    assert_eq!(described.map(|d| d.is_insertable()), [true, true, false, true, true, false, false]);
    let labels: Vec<_> = described.iter().filter_map(|d| d.label.as_deref()).collect();
    assert_eq!(labels, ["a comma", "a list", "a list"]);
    let made = program.missing.iter().map(|missing| {
        let action = &program.actions[missing.action.index()];
        (grammar.name(missing.symbol), program.types.text(action.result), action.span.is_some())
    });
    assert_eq!(
        made.collect::<Vec<_>>(),
        [("d", "char", false), ("Many<d>", "Vec<char>", true), ("Many<w>", "Vec<char>", true)]
    );
}

#[test]
fn every_terminal_of_a_tree_is_insertable() {
    let grammar = grammar(&full("S -> n;"));
    assert!(grammar.terminals().all(|terminal| grammar.description(terminal).is_insertable()));
}

#[test]
fn fork_and_prefer_reach_every_production_of_their_alternative() {
    let text = r#"
        S -> ("a" "b"+)+ R %fork %prefer 2 | I "c"+ | I "d" %prefer 3;
        #[inline] I -> "e" %prefer 1 | "f";
        R -> "g";"#;
    assert_eq!(
        productions(&grammar(&full(text)), marks),
        [
            r#"S -> ("a" "b"+)+ R %fork %prefer 2"#,
            r#"S -> "e" "c"+ %prefer 1"#,
            r#"S -> "f" "c"+"#,
            r#"S -> "e" "d" %prefer 3"#,
            r#"S -> "f" "d" %prefer 3"#,
            r#"R -> "g""#,
            r#"("a" "b"+)+ -> "a" "b"+ %fork"#,
            r#"("a" "b"+)+ -> ("a" "b"+)+ "a" "b"+ %fork"#,
            r#""c"+ -> "c""#,
            r#""c"+ -> "c"+ "c""#,
            r#""b"+ -> "b" %fork"#,
            r#""b"+ -> "b"+ "b" %fork"#,
        ]
    );
    assert_eq!(
        productions(&grammar("S -> a %prefer 2 %fork | %empty %fork | b %prefer 0 %shift"), marks),
        ["S -> a %fork %prefer 2", "S -> %empty %fork", "S -> b %prefer 0"]
    );
}
