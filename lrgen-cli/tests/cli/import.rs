//! `lrgen import` of files with Rust in them. The tests of the `lrgen` crate run the modules.

use std::fs;
use std::path::Path;

use crate::support::{Project, Run};

/// Compares what an import prints with a module in a folder of the `lrgen` crate's tests.
/// `LRGEN_RECORD=1` rewrites the module.
fn still_makes(folder: &str, module: &str, arguments: &[&str]) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests").join(folder);
    let project = Project::new("unused", "");
    let run = Run::of(project.lrgen().current_dir(&folder).arg("import").args(arguments)).exits(0);
    if std::env::var_os("LRGEN_RECORD").is_some() {
        fs::write(folder.join(module), &run.stdout).unwrap();
    }
    let recorded = fs::read_to_string(folder.join(module)).unwrap().replace("\r\n", "\n");
    assert_eq!(run.stdout.replace("\r\n", "\n"), recorded, "{module}");
    Run::of(project.lrgen().current_dir(&folder).args(["fmt", "--check", module])).exits(0);
}

#[test]
fn the_modules_from_lalrpop_are_up_to_date() {
    still_makes("import_lalrpop", "calculator.rs", &["calculator.lalrpop"]);
    still_makes("import_lalrpop", "plain.rs", &["calculator.lalrpop", "--no-adapter"]);
    still_makes("import_lalrpop", "records.rs", &["records.lalrpop"]);
    still_makes("import_lalrpop", "words.rs", &["words.lalrpop"]);
}

#[test]
fn the_modules_from_grmtools_are_up_to_date() {
    still_makes("import_grmtools", "plain.rs", &["plain.y", "--lexer", "sums.l", "--no-adapter"]);
    still_makes("import_grmtools", "strings.rs", &["strings.y", "--lexer", "strings.l"]);
    still_makes("import_grmtools", "sums.rs", &["sums.y", "--lexer", "sums.l"]);
    still_makes("import_grmtools", "sums_from_lexemes.rs", &["sums.y"]);
}

#[test]
fn what_cannot_be_carried_over_is_located_and_nothing_is_written() {
    let project = Project::new("g.lalrpop", "grammar;\npub A: usize = \"a\" => __lookahead;\n");
    project.run("import", &["-o", "g.rs"]).exits(1).says("`__lookahead`").says("g.lalrpop:2:16");
    assert!(!project.path("g.rs").exists());
}

#[test]
fn a_string_of_several_lines_is_kept_from_rustfmt() {
    let files = [
        ("g.lalrpop", "grammar;\npub A: &'static str = \"a\" => \"one\n two\";\n"),
        ("g.y", "%%\nA -> &'static str: 'a' { \"one\n two\" };\n"),
    ];
    for (name, text) in files {
        let run = Project::new(name, text).run("import", &["--no-adapter"]).exits(0);
        run.prints("#[rustfmt::skip]\nlrgen::lalr_grammar!").prints("\"one\n two\"");
    }
}

#[test]
fn a_field_with_the_name_of_its_binding_is_in_shorthand() {
    let text = "grammar;\nextern { enum T { n => T::N { value: <u8> } } }\npub A = n;\n";
    Project::new("g.lalrpop", text).run("import", &[]).exits(0).prints("n: u8 = T::N { value }");
}

#[test]
fn the_manual_shows_what_the_import_of_lalrpop_prints() {
    let page = include_str!("../../../docs/migrating.md").replace('\r', "");
    let block = |start, end| page.split_once(start).unwrap().1.split_once(end).unwrap().0;
    let project = Project::new("g.lalrpop", block("```text\n", "```"));
    project.run("import", &["--no-adapter"]).exits(0).prints(block("```rust\n", "\n\nassert"));
}
