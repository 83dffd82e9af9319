//! `check`, `classify` and `import`.

use serde_json::json;

use crate::support::{AMBIGUOUS, G1, G1_YACC, Project, notation};

#[test]
fn a_sound_grammar_gets_its_counts_alone() {
    let run = notation(G1).run("check", &[]).exits(0);
    assert_eq!(run.stdout, "g.lrgen: 5 rules, 10 states, 0 conflicts (lalr)\n");
    assert_eq!(run.stderr, "");
}

#[test]
fn a_conflict_fails_check_but_not_report_or_classify() {
    let project = notation(AMBIGUOUS);
    let run = project.run("check", &[]).exits(1).prints("1 shift/reduce conflict (lalr); 1 error");
    run.says("--> g.lrgen:1:6").says("1 | E -> E + E | id;");
    project.run("classify", &[]).exits(0).prints("LR(1): no (1 conflict)");
    for format in ["text", "json", "dot", "html"] {
        project.run("report", &["--format", format]).exits(0);
    }
}

#[test]
fn warnings_are_shown_and_do_not_fail() {
    let project = Project::new("g.y", "%token a\n%%\ns: a;\nunused: a;\n");
    project.run("check", &[]).exits(0).says("warning[unused_rule]").prints("; 1 warning");
}

#[test]
fn a_grammar_with_errors_fails_every_command() {
    let project = Project::new("g.y", "%%\ns: missing;\n");
    for command in ["check", "classify", "report", "import"] {
        project.run(command, &[]).exits(1).says("g.y:2:4");
    }
    project.run("parse", &[""]).exits(1).says("g.y:2:4");
}

#[test]
fn the_flag_overrides_the_grammars_own_algorithm() {
    let project = notation(&format!("%algorithm lr1;\n{G1}"));
    project.run("check", &[]).exits(0).prints("14 states");
    project.run("check", &["--algorithm", "lalr-deremer"]).exits(0).prints("10 states");
    project.run("check", &["--algorithm", "glr"]).exits(2).says("ielr");
}

#[test]
fn json_locates_diagnostics_by_characters() {
    let json = notation("Expr -> \"é\" Exrp | x;").run("check", &["-f", "json"]).exits(1).json();
    let error = &json["diagnostics"][0];
    let found = ["severity", "code", "line", "column", "end_column"].map(|key| &error[key]);
    assert_eq!(json!(found), json!(["error", "unknown_name", 1, 13, 17]));
    assert_eq!(json["conflicts"], json!([]));
}

#[test]
fn json_explains_conflicts_that_expect_accepts() {
    let project = notation(&format!("%expect 1;\n{AMBIGUOUS}"));
    let json = project.run("check", &["--format", "json"]).exits(0).json();
    assert_eq!(json["diagnostics"], json!([]));
    assert_eq!(json["conflicts"][0]["cause"], "ambiguous");
    assert_eq!(json["conflicts"][0]["examples"], json!([["E", "+", "E", "+", "E"]]));
}

#[test]
fn classify_prints_a_line_for_each_class() {
    let run = notation(G1).run("classify", &[]).exits(0);
    assert_eq!(run.stdout, "SLR(1): no (1 conflict)\nLALR(1): yes\nLR(1): yes\n");
}

#[test]
fn classify_warns_of_input_that_merging_rejects() {
    let grammar = "%allow merge_rejects; %left x; S -> p A x | q A q; A -> x | x x;";
    notation(grammar).run("classify", &[]).exits(0).says("merge_rejects").says("q x x q");
}

#[test]
fn an_import_has_the_same_table() {
    let project = Project::new("g.y", G1_YACC);
    let imported = notation(&project.run("import", &[]).exits(0).stdout);
    let states = |project: &Project| project.run("report", &["-f", "json"]).json()["states"].take();
    assert_eq!(states(&imported), states(&project));
    imported.run("import", &[]).exits(2).says("not a Yacc or Bison file, nor one of");
}
