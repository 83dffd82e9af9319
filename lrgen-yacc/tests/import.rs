//! What `import` prints, and that the notation's reader makes the same table of it.

use std::collections::HashMap;
use std::path::Path;

use lrgen_core::{Action, Grammar, ParsingTable, Symbol, TerminalId, check};
use lrgen_yacc::{import, read};

fn imported(text: &str) -> String {
    import(&read(text))
}

/// The symbols of one grammar in terms of the other's, paired by their positions in the rules.
fn paired_symbols(yacc: &Grammar, plain: &Grammar) -> HashMap<Symbol, Symbol> {
    assert_eq!(yacc.productions().len(), plain.productions().len());
    let mut pairs = HashMap::from([(TerminalId::END.into(), TerminalId::END.into())]);
    let mut inverse = pairs.clone();
    for id in yacc.productions() {
        let (a, b) = (yacc.production(id), plain.production(id));
        assert_eq!(a.rhs.len(), b.rhs.len());
        let bodies = a.rhs.iter().copied().zip(b.rhs.iter().copied());
        for (a, b) in bodies.chain([(a.lhs.into(), b.lhs.into())]) {
            assert_eq!(*pairs.entry(a).or_insert(b), b);
            assert_eq!(*inverse.entry(b).or_insert(a), a);
            let is_error = |grammar: &Grammar, symbol| {
                grammar.error_terminal().map(Symbol::from) == Some(symbol)
            };
            assert_eq!(is_error(yacc, a), is_error(plain, b));
        }
    }
    pairs
}

/// False if the text is no grammar.
fn round_trip(text: &str) -> bool {
    let reading = read(text);
    let Some(yacc) = &reading.grammar else { return false };
    let notation = import(&reading);
    let reread = lrgen_syntax::read(notation.parse().unwrap());
    assert!(reread.diagnostics.is_empty(), "{notation}\n{:#?}", reread.diagnostics);
    let plain = reread.grammar.unwrap();
    let algorithm = plain.settings().algorithm;
    assert_eq!(algorithm, yacc.settings().algorithm);

    let mut checked = check::check(&plain, algorithm);
    // No declaration makes the macro take a parser that can loop.
    checked.diagnostics.retain(|fault| fault.code != lrgen_core::Code::EndlessReduction);
    assert!(checked.diagnostics.is_empty(), "{notation}\n{:#?}", checked.diagnostics);

    let (expected, found) = (ParsingTable::build(yacc, algorithm).unwrap(), checked.table.unwrap());
    let pairs = paired_symbols(yacc, &plain);
    assert_eq!(expected.states().len(), found.states().len(), "{notation}");
    for state in expected.states() {
        let actions = expected.actions(state).into_iter();
        let row: HashMap<Symbol, Action> = actions.map(|(t, a)| (pairs[&t.into()], a)).collect();
        let found_row = found.actions(state).into_iter().map(|(t, a)| (t.into(), a)).collect();
        assert_eq!(row, found_row, "{notation}");
        let transitions = expected.transitions(state).map(|(symbol, to)| (pairs[&symbol], to));
        assert!(transitions.eq(found.transitions(state)), "{notation}");
    }
    true
}

#[test]
fn the_manuals_example_is_what_import_prints() {
    let manual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/migrating.md");
    let manual = std::fs::read_to_string(manual).unwrap().replace('\r', "");
    let section = manual.split_once("## From Yacc").unwrap().1;
    let between = |open, close| section.split_once(open).unwrap().1.split_once(close).unwrap().0;
    let shown = between("lalr_grammar! {\n", "}\n").lines();
    let shown: String = shown.map(|line| format!("{}\n", line.get(4..).unwrap_or(""))).collect();
    assert_eq!(imported(between("```yacc\n", "```")), shown);
}

#[test]
fn a_glr_grammar_becomes_one_that_forks() {
    let rules = "%% s: t %dprec 1 | 'a' %dprec 2; t: 'a';";
    let forking = "%fork;\n\ns\n    -> t %prefer 1\n     | \"a\" %prefer 2;\n\nt -> \"a\";\n";
    assert_eq!(imported(&format!("%glr-parser {rules}")), forking);
    let counted = format!("%glr-parser %expect-rr 1 {rules}");
    assert!(imported(&counted).starts_with("%fork;\n%expect_rr 1;\n") && round_trip(&counted));
}

#[test]
fn what_only_bison_can_declare_keeps_its_table() {
    assert!(round_trip("%token T %start a T '+' %% a: T '+';"));
    let rules = "%left 'a' %% s: x 'a' | 'a' 'a' e; x: 'a'; e: e e | 'n';";
    assert!(round_trip(&format!("%define lr.keep-unreachable-state %expect 1 {rules}")));
}

#[test]
fn conflicts_and_warnings_are_declared() {
    assert_eq!(
        imported("%define lr.type ielr %expect-rr 2 %left X %% e: e e | 'n'; stray: ;"),
        "\
%algorithm ielr;
%expect 1; // The Yacc file leaves these conflicts undeclared.
%expect_rr 0; // The Yacc file expects 2.
%allow unused_rule, unused_precedence;

%left \"X\";

e
    -> e e
     | \"n\";

stray -> %empty;
"
    );
}

#[test]
fn awkward_grammars_keep_their_tables() {
    for text in [
        include_str!("features.y"),
        // Names that the notation would read as something else.
        "%token If T _ __ _x x1 X1 pub self a.b Expr %% s: If T _ __ _x x1 X1 pub self a.b Expr;",
        "%% type: a.b a-b a_b a_b2 . _ Self pub type_; a.b:; a-b:; a_b:; a_b2:; .:; _:; Self:; pub:; type_:;",
        "%token action_1 %% s: {} action_1 action_2 {} 'x'; action_2: ;",
        r#"%token a %% s: a 'a' "a" 's' "error" error "$end" "%end" "" " " "a b" "ε";"#,
        r#"%% s: '\n' "\n" "\\n" ' ' '\\' '\'' '"' '\377' '|' ';' "->" "=>" '%' "/*";"#,
        // The start symbol.
        "%start b %% a: 'a'; b: a; a: 'c'; b: 'd';",
        "%start a b %% a: 'a'; b: 'b' a;",
        "%% s: {} 'a';",
        // Precedence.
        "%no-default-prec %left '+' '*' %% e: e '+' e | e '*' e %prec '*' | 'n';",
        "%left '+' %% e: e '+' e %prec NONE | 'n';",
        "%token END 0 %left 'a' %left END %left error %% s: e; e: 'a' | 'a' END | 'a' error | e error;",
        "%left Unused 'e' %left Neg %left '+' %% e: e '+' e | '-' e %prec Neg | 'n';",
        "%token STOP 0 %left STOP %% s: 'a' %prec STOP;",
        "%left error %% s: 'a' %prec error;",
        // Useless rules.
        "%nterm bare idle %token ONLY %% s: 'a' | bare ONLY | spin; spin: spin; stray: {} s;",
    ] {
        assert!(round_trip(text), "{text}");
    }
}

#[test]
fn random_grammars_keep_their_tables() {
    const RULES: [&str; 4] = ["s", "a.b", "a_b", "fn"];
    const TOKENS: [&str; 7] = ["'s'", "'+'", "\"+\"", "Tok", "\"a_b\"", "END", "error"];
    let mut random = fastrand::Rng::with_seed(3);
    let mut grammars = 0;
    for _ in 0..400 {
        let mut text = "%token Tok END 0\n".to_owned();
        for token in TOKENS {
            let kinds = ["%left", "%right", "%nonassoc", "%precedence", "%token", "%token"];
            let directive = random.choice(kinds).unwrap().replace("%token", "%type <t>");
            text += &format!("{directive} {token}\n");
        }
        text += random.choice(["%%", "%%", "%no-default-prec %%", "%start fn %%"]).unwrap();
        for index in 0..8 {
            text += &format!("\n{}:", RULES[if index < 4 { index } else { random.usize(..4) }]);
            for _ in 0..random.usize(..4) {
                let symbols = [&RULES[..], &TOKENS, &["{}"]].concat();
                text += &format!(" {}", random.choice(symbols).unwrap());
            }
            if random.u8(..4) == 0 {
                text += &format!(" %prec {}", random.choice(TOKENS).unwrap());
            }
        }
        grammars += usize::from(round_trip(&text));
    }
    assert!(grammars > 200, "{grammars}");
}

/// `LRGEN_YACC_FILES="a.y b.y" cargo test -p lrgen-yacc --test import -- --ignored`
#[test]
#[ignore = "needs grammars from elsewhere"]
fn given_files_keep_their_tables() {
    let paths = std::env::var("LRGEN_YACC_FILES").unwrap();
    let passed = paths.split_whitespace().filter(|path| {
        println!("{path}");
        round_trip(&String::from_utf8_lossy(&std::fs::read(path).unwrap()))
    });
    let count = passed.count();
    println!("{count} grammars keep their tables");
    assert!(count > 0);
}
