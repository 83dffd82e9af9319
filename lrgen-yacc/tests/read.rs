//! What a file means. Bison 3.8 is the reference.

use lrgen_core::{Algorithm, Code, Grammar, ParsingTable, TerminalId};
use lrgen_yacc::read;

const FEATURES: &str = include_str!("features.y");

fn grammar(text: &str) -> Grammar {
    let reading = read(text);
    reading.grammar.unwrap_or_else(|| panic!("{text}\n{:#?}", reading.diagnostics))
}

/// The productions by symbol name, without the added start rule.
fn rules(text: &str) -> String {
    let grammar = grammar(text);
    let rules = grammar.productions().filter(|&id| !grammar.is_start(id)).map(|id| {
        let production = grammar.production(id);
        let body = production.rhs.iter().map(|&symbol| format!(" {}", grammar.name(symbol)));
        format!("{}:{}", grammar.name(production.lhs), body.collect::<String>())
    });
    rules.collect::<Vec<_>>().join("; ")
}

fn conflicts(text: &str) -> usize {
    ParsingTable::build(&grammar(text), Algorithm::Lalr).unwrap().conflicts().len()
}

#[test]
fn a_file_with_every_kind_of_declaration() {
    assert!(read(FEATURES).diagnostics.is_empty());
    assert_eq!(
        rules(FEATURES),
        "line.list:; line.list: line.list a-line; a-line: sum \\n; $@1:; a-line: NAME $@1 := sum ;; \
         a-line: error \\n; unit: line.list $end; sum: sum + sum; sum: sum < sum; sum: - sum; \
         sum: NUMBER; sum: { sum }; sum: LATE"
    );
    assert_eq!(conflicts(FEATURES), 0);
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    assert_eq!(rules(&format!("\u{feff}{}", FEATURES.replace('\n', "\r\n"))), rules(FEATURES));
}

#[test]
fn code_ends_at_its_own_brace() {
    for code in [
        r#"{ "}" }"#,
        r#"{ "\"}" "\\" }"#,
        r#"{ '}' '\'' '"' }"#,
        "{ /* } ' */ }",
        "{ // } '\n }",
        "{ // \\\n } \n }",
        "{ // \\\r\n } \r\n }",
        "{ \"a\\\n}\" }",
        "{ /\\\n* } *\\\n/ }",
        "{ { } <% } { %> }",
        "{ a <<% b; c = d / e %% f; }",
    ] {
        assert_eq!(rules(&format!("%% s: 'a' {code} | 'b';")), "s: a; s: b", "{code}");
    }
}

#[test]
fn an_action_is_a_rule_only_if_something_follows_it() {
    assert_eq!(rules("%% s: {} 'a' {} {};"), "$@1:; $@2:; s: $@1 a $@2");
    assert_eq!(rules("%% s: 'a' {} %prec 'a';"), "s: a");
    assert_eq!(rules("%% s: {} %prec 'a' {};"), "$@1:; s: $@1");
    assert_eq!(rules("%glr-parser %% s: %?{ ok } 'a' %dprec 1 %merge <f>;"), "$@1:; s: $@1 a");
    let starts_with_an_action = grammar("%% s: {} 'a';");
    assert_eq!(starts_with_an_action.name(starts_with_an_action.entries()[0]), "s");
}

#[test]
fn semicolons_are_optional_and_end_nothing() {
    assert_eq!(rules("%% s: t t[x]: 'a' ;; | 'b' t: 'c'"), "s: t; t: a; t: b; t: c");
}

#[test]
fn characters_are_compared_by_value_and_strings_by_spelling() {
    assert_eq!(rules(r"%% s: 'A' '\101' '\x41' '\u0041';"), "s: A A A A");
    assert_eq!(rules(r#"%% s: "A" "\101";"#), r#"s: A "\101""#);
}

#[test]
fn names_stay_distinct() {
    assert_eq!(
        rules(r#"%token a %% s: 'a' a "a" 's' "$end" "error" "" ' ' '\n' "\\n";"#),
        r#"s: 'a' a "a" 's' "$end" "error" "" \x20 \n "\\n""#
    );
    assert_eq!(grammar(r#"%% s: "s'";"#).production_text(Default::default()), "s'' -> s");
}

#[test]
fn an_alias_is_its_token_wherever_it_is_declared() {
    assert_eq!(rules(r#"%% s: "+" PLUS; %token PLUS "+";"#), "s: + +");
    assert_eq!(rules(r#"%token A "x" B "x" %% s: A B "x";"#), "s: A B A");
    assert_eq!(conflicts(r#"%left "+" %token PLUS "+" %% e: e PLUS e | 'n';"#), 0);
    // In a precedence declaration, a string after a name is a token of its own.
    assert_eq!(rules(r#"%left PLUS "+" %% s: PLUS "+";"#), "s: PLUS +");
}

#[test]
fn the_end_marker_is_token_zero_or_else_yyeof() {
    assert_eq!(rules("%token STOP 0 %% s: 'a' STOP;"), "s: a $end");
    assert_eq!(rules("%% s: 'a' YYEOF YYerror;"), "s: a $end error");
    assert_eq!(grammar("%token STOP 0 %% s: 'a';").spelling(TerminalId::END), "STOP");
}

#[test]
fn precedence_is_settled_once_the_whole_file_is_read() {
    assert_eq!(conflicts("%% e: e '+' e | 'n'; %left '+';"), 0);
    assert_eq!(conflicts("%left '+' %% e: e '+' e | 'n'; %no-default-prec;"), 1);
    assert_eq!(conflicts("%no-default-prec %left '+' %% e: e '+' e %prec '+' | 'n';"), 0);
    assert_eq!(conflicts("%left '+' %% e: e '+' e %prec 'n' | 'n';"), 1);
}

#[test]
fn settings_are_kept() {
    let grammar = grammar("%expect 2 %expect-rr 0x10 %start a b %% a: error; b: 'b';");
    assert_eq!(grammar.settings().shift_reduce.unwrap().count, 2);
    assert_eq!(grammar.settings().reduce_reduce.unwrap().count, 16);
    assert_eq!(grammar.entries().len(), 2);
    assert_eq!(grammar.name(grammar.error_terminal().unwrap()), "error");
    for (value, name) in [("lalr", "lalr"), ("{ielr}", "ielr"), ("\"canonical-lr\"", "lr1")] {
        let grammar = self::grammar(&format!("%define lr.type {value} %% s: 'a';"));
        assert_eq!(grammar.settings().algorithm.name(), name);
    }
}

#[test]
fn a_token_may_be_one_of_several_start_symbols() {
    let text = "%token T %start a T 'x' T %% a: T T;";
    assert_eq!(rules(text), "a: T T; $start_T: T; $start_x: x");
    assert_eq!(grammar(text).entries().len(), 3);
}

#[test]
fn directives_that_bison_lets_a_rule_repeat() {
    assert_eq!(
        rules("%% s: 'a' %expect-rr 1 {} 'b' %expect-rr 0 %expect 0 %expect 0;"),
        "$@1:; s: a $@1 b"
    );
    assert_eq!(rules("%% s: 'a' %merge <f> %merge <g>;"), "s: a");
}

#[test]
fn a_translated_alias_ends_at_its_bracket() {
    assert_eq!(rules(r#"%token A _("a"b") B _("b") %% s: A "b";"#), "s: A b");
}

#[test]
fn a_glr_parser_forks_and_prefers() {
    let rules = "%% s: 'a' %dprec 2 {} 'b' | 'a' 'b' %merge <f>;";
    let preferences = |text: &str| {
        let grammar = grammar(text);
        grammar.productions().map(|id| grammar.production(id).preference).collect::<Vec<_>>()
    };
    let glr = format!("%glr-parser {rules}");
    assert_eq!(preferences(&glr), [None, None, Some(2), None]);
    assert_eq!(conflicts(&glr), 0);
    assert!(read(&glr).diagnostics[0].message.contains("no equivalent of `%merge`"));

    assert_eq!(preferences(rules), [None; 4]);
    assert_eq!((conflicts(rules), read(rules).diagnostics.len()), (1, 0));
}

#[test]
fn conflicts_in_unreachable_states_count_on_request() {
    let text = "%left 'a' %% s: x 'a' | 'a' 'a' e; x: 'a'; e: e e | 'n';";
    for (definition, count) in [("state", 1), ("states true", 1), ("state false", 0)] {
        let grammar = grammar(&format!("%define lr.keep-unreachable-{definition} {text}"));
        let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
        assert_eq!(table.conflict_counts().shift_reduce, count, "{definition}");
    }
}

#[test]
fn the_dialect_of_grmtools() {
    let text = r#"%grmtools{yacckind: Grmtools, recoverer: RecoveryKind::None}
        %start e
        %parse-param depth: &'a [u8; 2]
        %epp NUM "a \"number\""
        %token NUM 'MINUS'
        %avoid_insert "NUM"
        %expect-unused spare 'JUNK'
        %left '+' MINUS
        %%
        e->Result<std::ops::Range<u8>, &'input str>
            : e "+" e { f::<'a>($1?, $3?) } | e 'MINUS' e | "NUM" | NUM error "e" "\";
        error -> (): %empty { };
        spare -> (): 'JUNK';
        %%
        fn f<'a>() {}"#;
    assert_eq!(rules(text), r#"e: e + e; e: e MINUS e; e: NUM; e: NUM error "e" \; error:"#);
    assert!(read(text).diagnostics.is_empty() && grammar(text).error_terminal().is_none());
    assert_eq!((conflicts(text), grammar(text).settings().algorithm), (0, Algorithm::Ielr));
    assert_eq!(rules("%%\ns -> u8: 'LONG' ;"), "s: LONG");
    assert!(
        read("%precedence A\n%%\ns -> u8: A;").diagnostics[0].message.contains("grmtools has no")
    );
}

#[test]
fn useless_rules_warn_and_unused_tokens_do_not() {
    let text = "%token IDLE %nterm bare %type <t> ghost %% s: 'a' | bare; stray: 'b';";
    assert_eq!(rules(text), "s: a");
    let codes: Vec<Code> = read(text).diagnostics.iter().map(|warning| warning.code).collect();
    assert_eq!(codes, [Code::UnusedRule; 2]);
}
