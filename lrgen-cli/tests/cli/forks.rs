//! Forks, in every command that shows them.

use serde_json::json;

use crate::support::{Project, notation};

const MARKED: &str = "S -> T * n ! | E ?; T -> n %fork; E -> n %fork | E * n;";
const GLR: &str =
    "%glr-parser\n%%\ns: t %dprec 1 | u %dprec 2 | t '!' %merge <f> | u '!';\nt: 'n';\nu: 'n';";

#[test]
fn a_fork_is_counted_and_is_no_error() {
    notation(MARKED).run("check", &[]).exits(0).prints("0 conflicts, 1 fork (lalr)");
    let run = Project::new("g.y", GLR).run("check", &[]).exits(0);
    run.prints("2 reduce/reduce conflicts in 2 forks").says("no equivalent of `%merge`");
}

#[test]
fn a_parse_takes_the_reading_that_survives() {
    let project = notation(MARKED);
    project.run("parse", &["n * n !"]).exits(0).prints("(S (T n) * n !)");
    let run = project.run("parse", &["n * n ?", "--trace"]).exits(0);
    assert_eq!(run.prints("fork r3/r4: reduce E -> n").prints("(S (E (E n) * n) ?)").stderr, "");
    project
        .run("parse", &["n * n n", "--trace"])
        .exits(1)
        .prints("fork r3/r4: error")
        .says("<input>:1:7");
}

#[test]
fn dprec_decides_and_survives_the_import() {
    let yacc = Project::new("g.y", GLR);
    let imported = yacc.run("import", &[]).exits(0).says("no equivalent of `%merge`").stdout;
    for project in [yacc, notation(&imported)] {
        project.run("parse", &["n"]).exits(0).prints("(s (u n))");
        project.run("parse", &["n !"]).exits(1).says("ambiguous");
        assert_eq!(project.run("generate", &["-n", "3"]).exits(0).stdout, "n\nn\nn\n");
    }
}

#[test]
fn reports_show_all_the_actions_of_a_fork() {
    let project = notation(MARKED);
    project.run("report", &[]).exits(0).prints("\nForks\n").prints("fork on *: r3/r4");
    project.run("report", &["-f", "dot"]).prints("fork on *: r3/r4").prints("color=purple");
    let report = project.run("report", &["-f", "json"]).json();
    assert_eq!((&report["conflicts"], &report["forks"][0]["rules"]), (&json!([]), &json!([3, 4])));

    let check = Project::new("g.y", GLR).run("check", &["-f", "json"]).exits(0).json();
    assert_eq!(check["grammars"][0]["forks"], 2);
    assert_eq!(check["conflicts"][1]["cause"], "ambiguous");
}
