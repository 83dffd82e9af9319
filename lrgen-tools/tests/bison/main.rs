//! Compares lrgen with GNU Bison 3.8. These tests need `bison` and `cc` on the path, so they are ignored
//! unless asked for: `.ci/compare-with-bison` runs them.

mod export;
mod forms;
mod glr;
mod random;
mod report;
mod tables;

use std::path::{Path, PathBuf};

use lrgen_load::{Format, GrammarFile, LoadedGrammar};

/// The files in and below `folder` that have one of the extensions, in a fixed order.
fn files_in(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let (mut pending, mut files) = (vec![folder.to_owned()], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if extensions.iter().any(|wanted| path.extension() == Some(wanted.as_ref())) {
            files.push(path);
        }
    }
    files.sort();
    files
}

#[test]
#[ignore = "needs Bison"]
fn the_projects_own_grammars_have_bisons_tables() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut compared = 0;
    for folder in ["examples", "tests/generated", "tests/ui/conflicts"] {
        for path in files_in(&root.join(folder), &["rs"]) {
            let file = GrammarFile::open(&path).unwrap();
            let grammars = file.grammars().iter().filter_map(LoadedGrammar::grammar);
            for text in grammars.filter_map(export::to_yacc) {
                let name = format!("{}:\n{text}", path.display());
                compared += usize::from(tables::compare(&name, &text));
            }
        }
    }
    println!("{compared} of the project's grammars agree");
    assert!(compared >= 20);
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_have_bisons_tables() {
    let agrees = |&seed: &u64| {
        let text = random::grammar(seed);
        tables::compare(&format!("seed {seed}:\n{text}"), &text)
    };
    let compared = (0..400).filter(agrees).count();
    println!("{compared} random grammars agree, and both refuse the others");
    assert!(compared >= 300);
}

/// Takes the Yacc files in and below the folder that `LRGEN_GRAMMARS` names.
#[test]
#[ignore = "needs Bison, and grammars from elsewhere"]
fn given_grammars_agree_with_bison() {
    let folder = std::env::var_os("LRGEN_GRAMMARS").expect("LRGEN_GRAMMARS names a folder");
    let mut compared = 0;
    for path in files_in(folder.as_ref(), &["y", "yy"]) {
        let file = GrammarFile::open(&path).unwrap();
        assert_eq!(file.format(), Format::Yacc);
        let text = file.source().text();
        compared += usize::from(tables::compare(file.source().name(), text));
        if file.grammars()[0].grammar().is_some_and(|grammar| grammar.settings().fork.is_some()) {
            glr::compare(file.source().name(), text);
        }
    }
    println!("{compared} given grammars agree");
    assert!(compared > 0);
}
