//! Tokenising, and finding the grammars in a Rust file.

use serde_json::json;

use crate::support::{Project, notation};

const SEVERAL: &str = r#"#!/usr/bin/env -S cargo -Zscript it's
#![allow(unused)]
use lrgen::{lalr_grammar, lalr_grammar as grammar};
// lalr_grammar! { Comment -> a; }
const TEXT: &str = "lalr_grammar! { Text -> a; }";
::lrgen::lalr_grammar! { First -> a; }
mod calc {
    fn run() { lalr_grammar!(E -> E + E | id); }
    grammar![Third -> c d];
}
macro_rules! make {
    ($name:ident) => { lalr_grammar! { $name -> a; } };
    () => { lalr_grammar! { Fixed -> a; } };
}
"#;

#[test]
fn check_and_classify_do_every_grammar() {
    let project = Project::new("g.rs", SEVERAL);
    let run = project.run("check", &[]).exits(1).says("g.rs:12: skipped").says("--> g.rs:8:35");
    let titles: Vec<_> = run.stdout.lines().map(|line| line.split_once("): ").unwrap().0).collect();
    assert_eq!(
        titles,
        ["g.rs:6 (First", "g.rs:8 (calc::run::E", "g.rs:9 (calc::Third", "g.rs:13 (Fixed"]
    );
    let run = project.run("classify", &[]).exits(0);
    assert_eq!(run.stdout.matches("LALR(1)").count(), 4);
}

#[test]
fn json_keeps_its_shape_and_names_each_entrys_grammar() {
    let json = Project::new("g.rs", SEVERAL).run("check", &["-f", "json"]).exits(1).json();
    assert_eq!(json["diagnostics"][0]["grammar"], 2);
    assert_eq!(json["conflicts"][0]["grammar"], 2);
    assert_eq!(
        json["grammars"][2],
        json!({"grammar": 3, "name": "calc::Third", "line": 9, "algorithm": "lalr",
               "rules": 1, "states": 4, "shift_reduce": 0, "reduce_reduce": 0})
    );
}

#[test]
fn other_commands_need_a_choice() {
    let project = Project::new("g.rs", SEVERAL);
    project.run("report", &[]).exits(2).says("3  calc::Third, line 9");
    for choice in ["3", "Third", "calc::Third"] {
        project.run("parse", &["c d", "--grammar", choice]).exits(0).prints("(Third c d)");
    }
    project.run("report", &["--grammar", "calc"]).exits(2).says("2 grammars that match");
    project.run("report", &["--grammar", "9"]).exits(2).says("no grammar `9`");
}

#[test]
fn one_broken_grammar_does_not_hide_the_others() {
    let project = Project::new("g.rs", "lalr_grammar! {}\nlalr_grammar! { S -> a; }");
    project.run("classify", &[]).exits(1).says("--> g.rs:1:1").prints("LR(1): yes");
}

#[test]
fn what_does_not_tokenise_is_located() {
    for (text, column, cause) in [
        ("S -> é ( a;", 8, "`(` is never closed"),
        ("S -> ( a ];", 10, "`]` has no matching"),
        ("S -> r\"a;", 6, "string is never closed"),
        ("S -> /* a;", 6, "comment is never closed"),
        ("S → a;", 3, "write `->`"),
        ("S -> \\ a;", 6, "U+005C"),
    ] {
        notation(text).run("check", &[]).exits(1).says(cause).says(&format!("g.lrgen:1:{column}"));
    }
}

#[test]
fn deep_brackets_are_refused() {
    let text = "(".repeat(100_000) + &")".repeat(100_000);
    Project::new("g.rs", text).run("check", &[]).exits(1).says("256 deep").says("g.rs:1:257");
}
