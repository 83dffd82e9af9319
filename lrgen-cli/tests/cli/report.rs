//! The reports. What the HTML one shows is tested in a browser, by `.ci/html-report`.

use serde_json::json;

use crate::support::{G1, notation};

#[test]
fn json_for_g1_has_the_papers_figures() {
    let json = notation(G1).run("report", &["--format", "json", "--symbolic"]).exits(0).json();
    assert_eq!(json["algorithm"], "lalr");
    assert_eq!(json["rules"][0], json!({"lhs": "S'", "rhs": ["S"]}));
    assert_eq!(json["rules"][1], json!({"lhs": "S", "rhs": ["L", "=", "R"]}));
    assert_eq!(json["states"].as_array().unwrap().len(), 10);
    assert_eq!(
        json["states"][2],
        json!({"kernel": [[1, 1], [5, 1]], "actions": {"=": "s6", "$end": "r5"}, "gotos": {}})
    );
    assert_eq!(json["states"][0]["gotos"], json!({"S": 1, "L": 2, "R": 3}));
    assert_eq!(json["states"][1]["actions"], json!({"$end": "acc"}));
    assert_eq!(json["conflicts"], json!([]));
    assert_eq!(json["nonterminals"]["R"]["follow"], json!(["=", "$end"]));

    let symbolic = &json["symbolic"];
    assert_eq!(symbolic["equations"]["x5"], json!(["=", "x0", "x5", "x7"]));
    assert_eq!(
        symbolic["classes"],
        json!({"x0": "x0", "x1": "x0", "x2": "x0", "x5": "x5", "x7": "x0"})
    );
    assert_eq!(symbolic["reduced"], json!({"x0": ["$end"], "x5": ["=", "x0"]}));
    assert_eq!(symbolic["values"]["x5"], json!(["=", "$end"]));
}

#[test]
fn under_slr_g1_has_its_conflict() {
    let project = notation(G1);
    let json = project.run("report", &["-f", "json", "-a", "slr"]).exits(0).json();
    let conflict = json!({"state": 2, "terminal": "=", "kind": "shift/reduce", "rules": [5]});
    assert_eq!(json["conflicts"], json!([conflict]));
    assert_eq!(json["states"][2]["actions"]["="], "s6");
    let text = project.run("report", &["-a", "slr"]).prints("       2 | s6/r5");
    text.prints("State 2\n    S -> L • = R\n    R -> L •\n");
}

#[test]
fn a_terminal_is_never_taken_for_a_variable() {
    let project = notation("S -> A x0; A -> a;");
    let json = project.run("report", &["-f", "json", "--symbolic"]).json();
    assert_eq!(json["symbolic"]["equations"]["x3"], json!(["\"x0\""]));
}

#[test]
fn text_has_the_papers_items_equations_and_table() {
    (notation(G1).run("report", &["--symbolic"]).exits(0))
        .prints("  L  {*, id}  {=, $end}\n")
        .prints("  + L -> • * R    {=, x0}\n")
        .prints("  x5 = {=, x0} ∪ {x5} ∪ {x7}\n")
        .prints("  class of x0: x0, x1, x2, x7\n")
        .prints("  x0 = {$end}\n  x5 = {=, x0}\n")
        .prints("  val(x9) = {=, $end}\n")
        .prints("   state | =   *   id  $end | S  L  R\n")
        .prints("       2 | s6          r5   |\n");
}

#[test]
fn lr1_items_keep_apart_the_lookaheads_that_lalr_merges() {
    let count = |algorithm, line| {
        let text = notation(G1).run("report", &["-a", algorithm]).stdout;
        text.lines().filter(|&other| other == line).count()
    };
    let (merged, alone) = ("    L -> * • R  {=, $end}", "    L -> * • R  {$end}");
    assert_eq!([count("lr1", merged), count("lr1", alone)], [1, 1]);
    assert_eq!([count("lalr", merged), count("lalr", alone)], [1, 0]);
}

#[test]
fn text_tells_what_precedence_decided() {
    let grammar = "%nonassoc <; %left +; %right ^; E -> E < E | E + E | E ^ E | id;";
    let run = notation(grammar).run("report", &[]);
    run.prints("by precedence, < is an error, + shifts, ^ shifts");
}

#[test]
fn text_for_many_keywords_names_each_long_set_once() {
    let words: Vec<String> = (0..200).map(|i| format!("k{i}")).collect();
    let grammar = format!("S -> Name | S Name; Name -> {};", words.join(" | "));
    let run = notation(&grammar).run("report", &[]).prints("+ Name -> • … (200 items)  Δ2");
    assert_eq!(run.stdout.matches("k198,").count(), 2, "FIRST, and FOLLOW with `$end`");
}

#[test]
fn dot_escapes_names() {
    let run = notation(r#"S -> "\"" "\\" "&lt;";"#).run("report", &["-f", "dot"]).exits(0);
    (run.prints(r#"0 -> 2 [label="\"\\\"\""];"#))
        .prints(r#"2 -> 3 [label="\"\\\\\""];"#)
        .prints(r#"3 -> 4 [label="\"&amp;lt;\""];"#);
}

#[test]
fn html_holds_no_markup_from_the_grammar() {
    let page = notation(r#"S -> "</script>" "<!--";"#).run("report", &["-f", "html"]).stdout;
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<!--") && !page.contains("\nimport "));
}

#[test]
fn flags_that_cannot_apply_are_refused() {
    let project = notation(G1);
    project.run("report", &["--input", "id"]).exits(2).says("--format html");
    project.run("report", &["--symbolic", "-a", "lr1"]).exits(2).says("--algorithm lalr");
}
