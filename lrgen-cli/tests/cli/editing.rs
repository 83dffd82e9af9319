//! `fix` and `fmt`, which edit files in place.

use std::fs;

use crate::support::{Project, Run, notation};

const OPERATORS: &str = "// Sums.\nE -> E + E // one\n   | E * E\n   | n;\n";

#[test]
fn fix_adds_levels_and_prints_the_diff() {
    let project = notation(OPERATORS);
    let diff =
        project.run("fix", &["--dry-run"]).exits(0).prints("\n+%left +;\n+%left *;\n").stdout;
    assert_eq!(project.read("g.lrgen"), OPERATORS);
    assert_eq!(project.run("fix", &[]).exits(0).stdout, diff);
    assert_eq!(project.read("g.lrgen").replace("%left +;\n%left *;\n", ""), OPERATORS);
    project.run("parse", &["n + n * n"]).exits(0).prints("(E (E n) + (E (E n) * (E n)))");
    assert_eq!(project.run("fix", &[]).exits(0).says("nothing to fix").stdout, "");
}

#[test]
fn fix_keeps_the_encoding_and_the_line_ends() {
    let latin1 =
        Project::new("g.y", b"/* caf\xe9 */\r\n%token N\r\n%%\r\ne: e '+' e { a(); } | N;\r\n");
    latin1.run("fix", &[]).exits(0);
    let expected = b"/* caf\xe9 */\r\n%token N\r\n%left '+'\r\n%%\r\ne: e '+' e { a(); } | N;\r\n";
    assert_eq!(fs::read(latin1.path("g.y")).unwrap(), expected);

    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let project = Project::new("g.lrgen", utf16("\u{feff}E -> E + E | é;\r\n"));
    project.run("fix", &[]).exits(0);
    assert_eq!(
        fs::read(project.path("g.lrgen")).unwrap(),
        utf16("\u{feff}%left +;\r\nE -> E + E | é;\r\n")
    );
}

#[test]
fn fix_does_every_grammar_of_a_rust_file_and_tells_what_is_left() {
    let text = "mod a { lalr_grammar! { S -> A | B; A -> x; B -> x; } }\nlalr_grammar! { E -> E - E | n }\n";
    let project = Project::new("g.rs", text);
    project.run("fix", &["--grammar", "1"]).exits(1).says("no fix can be made");
    assert_eq!(project.read("g.rs"), text);
    project.run("fix", &[]).exits(1).says("reduce/reduce").says("made 1 fix; 1 error left");
    assert_eq!(project.read("g.rs"), text.replace("E -> E", "%left -; E -> E"));
}

#[test]
fn fix_leaves_what_it_cannot_read_or_write() {
    notation("E -> E + E | Exrp;").run("fix", &[]).exits(1).says("Exrp");
    let project = notation(OPERATORS);
    Run::of(project.lrgen().args(["fix", "-"])).exits(2).says("--dry-run");
    let mut permissions = fs::metadata(project.path("g.lrgen")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(project.path("g.lrgen"), permissions).unwrap();
    project.run("fix", &[]).exits(2).says("read-only");
    assert_eq!(project.read("g.lrgen"), OPERATORS);
}

#[test]
fn json_has_the_edits_of_each_fix() {
    let project = Project::new("g.y", "%token N /* é */\n%%\ne: e '+' e | N;");
    let json = project.run("check", &["-f", "json"]).exits(1).json();
    let edits = serde_json::json!([{"file": "g.y", "line": 1, "column": 17, "end_line": 1, "end_column": 17, "text": "\n%left '+'"}]);
    let fix = &json["diagnostics"][0]["fixes"][0];
    assert_eq!((&fix["edits"], &fix["automatic"]), (&edits, &true.into()));
    assert_eq!(json["conflicts"][0]["edits"][0], edits);
}

#[test]
fn fmt_checks_or_edits_and_keeps_the_line_ends() {
    let project = notation("\u{feff}S->a|b;T->c;\r\n");
    project.run("fmt", &["--check"]).exits(1).prints("-S->a|b;T->c;\n+S -> a | b;\n+T -> c;\n");
    assert_eq!(project.run("fmt", &[]).exits(0).stdout, "");
    assert_eq!(project.read("g.lrgen"), "\u{feff}S -> a | b;\r\nT -> c;\r\n");
    assert_eq!(project.run("fmt", &["--check"]).exits(0).stdout, "");
}

#[test]
fn fmt_goes_on_after_a_file_that_it_cannot_read() {
    let project = notation("S->a T->b;");
    fs::write(project.path("later.rs"), "lalr_grammar!{S->a}").unwrap();
    project.run("fmt", &["later.rs"]).exits(1).says("missing `;`");
    assert_eq!(project.read("g.lrgen"), "S->a T->b;");
    assert_eq!(project.read("later.rs"), "lalr_grammar!{\n    S -> a\n}");
    project.run("fmt", &["absent.rs"]).exits(2).says("missing `;`").says("cannot read `absent.rs`");
    Project::new("g.y", "%%\ns: ;").run("fmt", &[]).exits(2).says("is a Yacc file");
}
