//! The import of a grmtools file.

use std::fs;
use std::path::{Path, PathBuf};

use lrgen_load::{Location, Source};
use lrgen_yacc::{Origin, Project, import_grmtools};

use crate::arguments::Import;
use crate::console::{print_diagnostics, print_note, with_progress};
use crate::failure::Failure;

/// The text of the Rust module, before it is laid out.
pub fn import(
    source: &Source,
    lexer: Option<&Source>,
    arguments: &Import,
) -> Result<String, Failure> {
    let script = build_script(&arguments.path).map(Source::open).transpose()?;
    let paths = [&arguments.path].into_iter().chain(&arguments.lexer);
    let file_names: Vec<&str> = paths.filter_map(|path| path.file_name()?.to_str()).collect();
    let project = Project {
        grammar: source.text(),
        lexer: lexer.map(Source::text),
        build_script: script.as_ref().map_or("", Source::text),
        file_names: &file_names,
    };
    let module =
        with_progress("counting conflicts", || import_grmtools(&project, !arguments.no_adapter));
    if let (Some(script), [_, ..]) = (&script, &module.from_build_script[..]) {
        print_note(&format!("{} asks for {}", script.name(), module.from_build_script.join(", ")));
    }
    let locate = |place| {
        let file = lexer.filter(|_| module.places.origin(place) == Origin::Lexer);
        Location::new(file.unwrap_or(source), module.places.range(place))
    };
    print_diagnostics(locate, &module.diagnostics);
    module.text.ok_or(Failure::Fault)
}

/// The `build.rs` of the package that a grammar's file belongs to.
fn build_script(grammar: &Path) -> Option<PathBuf> {
    let grammar = fs::canonicalize(grammar).ok()?;
    let package = grammar.ancestors().find(|folder| folder.join("Cargo.toml").is_file())?;
    Some(package.join("build.rs")).filter(|script| script.is_file())
}
