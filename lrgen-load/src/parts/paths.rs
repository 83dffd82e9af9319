//! Follows a path through a crate's modules and imports, as rustc would. Visibility is left to rustc.

use std::collections::HashSet;

use super::modules::{Crate, Item, ModuleId, ROOT};

/// The most imports that one path may lead through.
const MAX_IMPORTS: usize = 500;

/// What a path names. A module and a part may have the same name.
#[derive(Clone, Copy)]
enum Found {
    Module(ModuleId),
    Part(usize),
}

/// The index of the part that a path names in a module, or else why there is none.
pub fn find_part(tree: &Crate, module: ModuleId, path: &[String]) -> Result<usize, String> {
    let mut search = Search { tree, open: HashSet::new(), imports: 0, obstacle: None };
    match search.follow(module, path, true) {
        Some(Found::Part(index)) => Ok(index),
        _ => Err(search.obstacle.unwrap_or_else(|| {
            "the path leads to no `lalr_rules!` through `mod`, `#[path]` and `use`".to_owned()
        })),
    }
}

struct Search<'c> {
    tree: &'c Crate,
    /// The names that are being looked up, since imports may go round in a circle.
    open: HashSet<(ModuleId, String, bool)>,
    imports: usize,
    /// Why a module on the way could not be read.
    obstacle: Option<String>,
}

impl Search<'_> {
    fn follow(&mut self, module: ModuleId, path: &[String], wants_part: bool) -> Option<Found> {
        let (last, before) = path.split_last()?;
        let mut at = module;
        for name in before {
            let Found::Module(next) = self.look_up(at, name, false)? else { return None };
            at = next;
        }
        self.look_up(at, last, wants_part)
    }

    fn look_up(&mut self, module: ModuleId, name: &str, wants_part: bool) -> Option<Found> {
        match name {
            "crate" => return Some(Found::Module(ROOT)),
            "self" => return Some(Found::Module(module)),
            "super" => return self.tree.module(module).parent.map(Found::Module),
            _ => {}
        }
        let key = (module, name.to_owned(), wants_part);
        if self.imports > MAX_IMPORTS || !self.open.insert(key.clone()) {
            return None;
        }
        let items = &self.tree.module(module).items;
        let named =
            |wanted: &'_ str| items.iter().filter(|item| item.0 == wanted).collect::<Vec<_>>();
        // A name of the module's own hides those of its glob imports.
        let found =
            named(name).into_iter().chain(named("*")).find_map(|(declared, item)| match item {
                Item::Module(child) => (!wants_part).then_some(Found::Module(*child)),
                Item::Part(index) => wants_part.then_some(Found::Part(*index)),
                Item::Unreadable(why) => {
                    self.obstacle.get_or_insert_with(|| why.clone());
                    None
                }
                Item::Use(path) => {
                    self.imports += 1;
                    let ending = (declared == "*").then(|| name.to_owned());
                    self.follow(
                        module,
                        &path.iter().cloned().chain(ending).collect::<Vec<_>>(),
                        wants_part,
                    )
                }
            });
        self.open.remove(&key);
        found
    }
}
