//! `%include` and `#[cfg]`.

use std::fs;

use crate::support::{Project, Run, notation};

/// A crate whose grammar is in `src/parser.rs`, and which has these other files.
fn with_files(grammar: &str, files: &[(&str, &str)]) -> Project {
    let project = Project::new("Cargo.toml", "");
    let grammar = format!("lrgen::lalr_grammar! {{\n    {grammar}\n}}\n");
    for (name, text) in files.iter().copied().chain([("src/parser.rs", &*grammar)]) {
        fs::create_dir_all(project.path(name).parent().unwrap()).unwrap();
        fs::write(project.path(name), text).unwrap();
    }
    project
}

fn run(project: &Project, command: &str, flags: &[&str]) -> Run {
    Run::of(project.lrgen().args([command, "src/parser.rs"]).args(flags))
}

#[test]
fn a_path_is_followed_through_modules_and_imports() {
    let part = "lrgen::lalr_rules! { pub(crate) atoms { A -> a; } }";
    let inline = format!("mod parser; mod x {{ pub mod y {{ {part} }} }}");
    for (path, root, files) in [
        ("crate::x::atoms", "mod parser; mod x;", &[("src/x.rs", part)][..]),
        (
            "super::x::y::atoms",
            "mod parser; pub mod x;",
            &[("src/x.rs", "mod y;"), ("src/x/y/mod.rs", part)],
        ),
        ("crate::x::y::atoms", &inline, &[]),
        (
            "crate::x::y::atoms",
            "mod parser; #[path = \"../o/p.rs\"] mod x;",
            &[("o/p.rs", "mod y;"), ("o/y.rs", part)],
        ),
        (
            "crate::z::b",
            "mod parser; mod x; use x::{self as z};",
            &[("src/x.rs", &format!("{part} use self::{{atoms as b}};"))],
        ),
        ("crate::atoms", "mod parser; mod x; use parser::*; use x::*;", &[("src/x.rs", part)]),
        (
            "crate::x::atoms",
            "mod parser; #[cfg(a)] mod x {} #[cfg(not(a))] mod x;",
            &[("src/x.rs", part)],
        ),
    ] {
        let files = [files, &[("src/lib.rs", root)]].concat();
        let project = with_files(&format!("pub S -> A A; %include {path};"), &files);
        run(&project, "parse", &["a a"]).exits(0).prints("(S (A a) (A a))");
    }
}

#[test]
fn a_path_that_cannot_be_followed_is_reported() {
    for (root, cause) in [
        ("mod parser; mod x;", "no file `src/x.rs`"),
        ("mod parser; use y as x; use x as y;", "leads to no `lalr_rules!`"),
        ("mod parser; #[path = \"lib.rs\"] mod x;", "leads to no `lalr_rules!`"),
    ] {
        let project = with_files("pub S -> a; %include crate::x::atoms;", &[("src/lib.rs", root)]);
        run(&project, "check", &[]).exits(1).says(cause).says("--> src/parser.rs:2:");
    }
    notation("S -> a; %include crate::x;").run("check", &[]).exits(1).says("in a Rust file");
}

#[test]
fn errors_and_fixes_reach_into_a_part_that_includes_itself() {
    let part = "lrgen::lalr_rules! { pub(crate) e {\n    %include crate::x::e;\n    %left +;\n    E -> E + E | E * E | n;\n} }\n";
    let files = [("src/main.rs", "mod parser; mod x;"), ("src/x.rs", part)];
    let project = with_files("%include crate::x::e;\n    pub S -> E;", &files);
    run(&project, "check", &[]).exits(1).says("--> src/x.rs:4:");
    let json = run(&project, "check", &["-f", "json"]).json();
    assert_eq!(json["diagnostics"][0]["fixes"][0]["edits"][0]["file"], "src/x.rs");
    run(&project, "fix", &[]).exits(0).prints("--- src/x.rs");
    assert_eq!(project.read("src/x.rs"), part.replace("%left +;", "%left +;\n    %left *;"));
    Run::of(project.lrgen().args(["check", "src/x.rs"])).exits(1).says("has the `%include`");
}

#[test]
fn cfg_takes_options_and_features() {
    let project =
        notation(r#"S -> a | #[cfg(test)] b | #[cfg(all(feature = "x", not(os = "y")))] c;"#);
    for (flags, rules) in [
        (&[][..], "1 rule,"),
        (&["--cfg", "test"], "2 rules"),
        (&["--cfg", "test", "--features", "w,x"], "3 rules"),
        (&["--features", "x", "--cfg", r#"os="y""#], "1 rule,"),
    ] {
        project.run("check", flags).exits(0).prints(rules);
    }
    notation("S -> a | #[cfg(not(x, y))] b;").run("check", &[]).exits(1).says("one predicate");
}
