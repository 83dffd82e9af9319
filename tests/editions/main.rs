//! Generated code compiles in every edition, without the prelude, and under `#![forbid]` of every
//! lint that rustc has. A test cannot choose its own edition, so this one writes crates that do.

use std::fs;
use std::path::Path;
use std::process::Command;

const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

/// The lints that cannot be forbidden here, whatever the macro does. Some lints are unstable and so
/// unknown, `warnings` would overrule `allow(unknown_lints)`, and the grammars' own code has to suit
/// all editions.
const LEFT_OUT: [&str; 5] = [
    "unknown_lints",
    "warnings",
    "linker_messages",
    "unused_extern_crates",
    "absolute_paths_not_starting_with_crate",
];

/// The names in the first table of `rustc -W help`.
fn lints() -> Vec<String> {
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    let rows = help.split("Lint groups").next().unwrap().lines();
    let names = rows.filter_map(|row| match row.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny", ..] => Some(name.replace('-', "_")),
        _ => None,
    });
    names.filter(|name| !LEFT_OUT.contains(&name.as_str())).collect()
}

fn write_crate(workspace: &Path, name: &str, edition: &str, source: &str) {
    let (folder, lrgen) = (workspace.join(name), env!("CARGO_MANIFEST_DIR"));
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = {edition:?}\n[lib]\npath = \"lib.rs\"\n\
         [dependencies]\nlrgen = {{ path = {lrgen:?} }}\n[features]\nlexer = [\"lrgen/lexer\"]\n"
    );
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("lib.rs"), source).unwrap();
}

#[test]
fn the_expansion_needs_no_edition_no_prelude_and_no_lenient_lint() {
    let lints = lints();
    assert!(lints.len() > 200 && lints.contains(&"unused_qualifications".to_owned()));
    let forbid = format!("#![allow(unknown_lints)]\n#![forbid({})]\n", lints.join(", "));
    let grammars = include_str!("grammars.rs");
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editions");
    for edition in EDITIONS {
        let source = format!("{forbid}{grammars}");
        write_crate(&workspace, &format!("crate_{edition}"), edition, &source);
        // Without the prelude, only `crate::` leads to the crates that the root names.
        let source = source.replace(" ::base", " crate::base").replace("(::base", "(crate::base");
        let source = "#![no_implicit_prelude]\n".to_owned() + &source;
        write_crate(&workspace, &format!("crate_{edition}_bare"), edition, &source);
    }
    let conflict = "extern crate lrgen;\nlrgen::lalr_grammar! { E -> E + E | n; }";
    write_crate(&workspace, "crate_with_conflict", "2015", conflict);
    let manifest =
        "[workspace]\nmembers = [\"crate_*\"]\nresolver = \"3\"\n[profile.dev]\ndebug = false\n";
    fs::write(workspace.join("Cargo.toml"), manifest).unwrap();
    let lock = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.lock");
    fs::copy(lock, workspace.join("Cargo.lock")).unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--keep-going", "--quiet", "--message-format=short"]);
    cargo.args(cfg!(feature = "lexer").then_some("--all-features"));
    let output = cargo.current_dir(&workspace).env("CARGO_TARGET_DIR", "target").output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    let located: Vec<&str> = messages.lines().filter(|line| line.starts_with("crate_")).collect();
    assert!(
        matches!(located[..], [only] if only.starts_with("crate_with_conflict") && only.contains("shift/reduce conflict on `+`")),
        "{messages}"
    );
    assert_eq!(messages.matches("could not compile").count(), 1, "{messages}");
}
