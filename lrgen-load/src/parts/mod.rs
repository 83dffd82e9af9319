//! Gives the notation's reader what rustc gives the macro: the parts that `%include` names, and the
//! truth of `cfg` predicates. No other file is read until a grammar includes something.

mod files;
mod modules;
mod paths;

use std::path::{Path, PathBuf};

use lrgen_syntax::{Environment, Part};
use proc_macro2::{Ident, Span, TokenStream};

pub use files::Files;
use files::MAIN;
use modules::Crate;

/// The surroundings of one grammar.
pub struct Surroundings<'f, 'o> {
    pub files: &'f mut Files<'o>,
    /// The offset of the macro call in the main file. A file of the notation alone has none.
    call: Option<usize>,
    tree: Option<Crate>,
    /// The braces of each part that has been included.
    pub included: Vec<Span>,
}

impl<'f, 'o> Surroundings<'f, 'o> {
    pub fn new(files: &'f mut Files<'o>, call: Option<usize>) -> Self {
        Self { files, call, tree: None, included: Vec::new() }
    }
}

impl Environment for Surroundings<'_, '_> {
    fn part(&mut self, path: &[Ident], from: Option<usize>) -> Result<Part, String> {
        let call = self.call.ok_or("only a grammar in a Rust file can include parts")?;
        let tree = self.tree.get_or_insert_with(|| crate_around(self.files, call));
        let module = match from {
            Some(part) => tree.parts[part].1,
            None => tree.module_at(MAIN, call).unwrap_or(modules::ROOT),
        };
        let name = |segment: &Ident| segment.to_string().trim_start_matches("r#").to_owned();
        let path: Vec<String> = path.iter().map(name).collect();
        let found = paths::find_part(tree, module, &path);
        let id =
            found.map_err(|why| format!("cannot find the part `{}`: {why}", path.join("::")))?;
        let body = &tree.parts[id].0;
        self.included.push(body.span());
        Ok(Part { id, tokens: body.stream() })
    }

    fn cfg(&mut self, predicate: &TokenStream) -> Result<bool, String> {
        self.files.options.holds(predicate.clone())
    }
}

/// The nearest crate that has the main file as a module. Without one, that file is a root itself.
fn crate_around(files: &mut Files, call: usize) -> Crate {
    let main = files.get(MAIN).path.clone();
    let is_root =
        matches!(main.file_name().and_then(|name| name.to_str()), Some("lib.rs" | "main.rs"));
    for root in possible_roots(&main).into_iter().filter(|root| !is_root && *root != main) {
        if let Ok(root) = files.open(&root) {
            let tree = Crate::new(root, files);
            if tree.module_at(MAIN, call).is_some() {
                return tree;
            }
        }
    }
    Crate::new(MAIN, files)
}

/// The files that may be the root of a file's crate, by Cargo's conventions and the nearest first.
fn possible_roots(file: &Path) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    for folder in file.ancestors().skip(1) {
        roots.extend(["lib.rs", "main.rs"].map(|name| folder.join(name)));
        if ["bin", "examples", "tests", "benches"].iter().any(|name| folder.ends_with(name)) {
            let entries =
                folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
            let mut targets: Vec<_> =
                entries.filter(|it| it.extension() == Some("rs".as_ref())).collect();
            targets.sort();
            roots.extend(targets);
        }
        if folder.join("Cargo.toml").is_file() {
            // With `#[path]`, a module may lie outside the folder of its root.
            roots.extend(["src/lib.rs", "src/main.rs"].map(|name| folder.join(name)));
            break;
        }
    }
    roots
}
