//! Builds a crate's tree of modules, with only what a path to a part can lead through: modules,
//! `use` declarations and parts. Macros are not expanded.

use std::ops::Range;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::files::{FileId, Files};
use crate::invocations::PARTS_MACRO;
use crate::options::string_value;

/// The most modules that are followed, and how deep. `#[path]` can make a file include itself.
const MAX_MODULES: usize = 20_000;
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModuleId(usize);

pub const ROOT: ModuleId = ModuleId(0);

pub struct Module {
    pub parent: Option<ModuleId>,
    /// The names that it declares. The name of a glob import is `*`.
    pub items: Vec<(String, Item)>,
    file: FileId,
    /// The bytes of the file that it spans.
    range: Range<usize>,
    depth: usize,
}

pub enum Item {
    Module(ModuleId),
    /// A module that could not be read, and why.
    Unreadable(String),
    /// An index into [`Crate::parts`].
    Part(usize),
    /// The path of a `use`.
    Use(Vec<String>),
}

/// The modules of one crate.
#[derive(Default)]
pub struct Crate {
    modules: Vec<Module>,
    /// The braces of each part, and the module that defines it.
    pub parts: Vec<(Group, ModuleId)>,
}

/// Where the files of a module's children are looked for.
#[derive(Clone)]
struct Folders {
    /// For a plain `mod name;`.
    plain: PathBuf,
    /// For a `#[path]`.
    explicit: PathBuf,
}

impl Folders {
    fn both(folder: &Path) -> Self {
        Self { plain: folder.to_owned(), explicit: folder.to_owned() }
    }
}

impl Crate {
    pub fn new(root: FileId, files: &mut Files) -> Self {
        let mut tree = Self::default();
        let folders = Folders::both(files.get(root).path.parent().unwrap_or("".as_ref()));
        let module = tree.add_module(None, root, 0..usize::MAX);
        tree.read_items(module, files.get(root).tokens.clone(), &folders, files);
        tree
    }

    pub fn module(&self, id: ModuleId) -> &Module {
        &self.modules[id.0]
    }

    /// The innermost module that holds an offset of a file, if the crate has that file.
    pub fn module_at(&self, file: FileId, offset: usize) -> Option<ModuleId> {
        let holds = |module: &Module| module.file == file && module.range.contains(&offset);
        self.modules.iter().rposition(holds).map(ModuleId)
    }

    fn add_module(
        &mut self,
        parent: Option<ModuleId>,
        file: FileId,
        range: Range<usize>,
    ) -> ModuleId {
        let depth = parent.map_or(0, |parent| self.module(parent).depth + 1);
        self.modules.push(Module { parent, items: Vec::new(), file, range, depth });
        ModuleId(self.modules.len() - 1)
    }

    /// Adds the items among `tokens` to a module. Those in the bodies of functions count as its own.
    fn read_items(
        &mut self,
        module: ModuleId,
        tokens: TokenStream,
        folders: &Folders,
        files: &mut Files,
    ) {
        use TokenTree::{Group, Ident, Punct};
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let ends_item = |token: &TokenTree| match token {
            Group(group) => group.delimiter() == Delimiter::Brace,
            other => is_sign(other, ';'),
        };
        for item in tokens.split_inclusive(ends_item) {
            let mut predicates = attributes(item, "cfg").filter_map(|rest| match &rest[..] {
                [Group(predicate)] => Some(predicate.stream()),
                _ => None,
            });
            if predicates.any(|predicate| files.options.holds(predicate) == Ok(false)) {
                continue;
            }
            let keyword =
                item.iter().position(|token| matches!(token, Ident(word) if word == "use"));
            match (item, keyword) {
                ([.., Ident(word), Ident(name), body], _) if word == "mod" => {
                    let name = name.to_string().trim_start_matches("r#").to_owned();
                    let child = self.read_module(module, (&name, item, body), folders, files);
                    self.modules[module.0]
                        .items
                        .push((name, child.map_or_else(Item::Unreadable, Item::Module)));
                }
                ([.., Ident(name), Punct(_), Group(body)], _) if name == PARTS_MACRO => {
                    self.add_parts(module, body)
                }
                ([.., Ident(name), Punct(_), Group(body), _], _) if name == PARTS_MACRO => {
                    self.add_parts(module, body)
                }
                (_, Some(at)) if !matches!(item.get(at + 1), Some(next) if is_sign(next, '<')) => {
                    read_use(&item[at + 1..], Vec::new(), &mut self.modules[module.0].items);
                }
                ([.., before, Group(body)], _) if !is_sign(before, '!') => {
                    self.read_items(module, body.stream(), folders, files);
                }
                _ => {}
            }
        }
    }

    /// Reads `mod name { … }` or `mod name;`, given as its name, all its tokens, and the last of them.
    fn read_module(
        &mut self,
        parent: ModuleId,
        (name, item, body): (&str, &[TokenTree], &TokenTree),
        folders: &Folders,
        files: &mut Files,
    ) -> Result<ModuleId, String> {
        if self.modules.len() >= MAX_MODULES || self.module(parent).depth >= MAX_DEPTH {
            return Err(format!(
                "the crate has over {MAX_MODULES} modules, or nests them over {MAX_DEPTH} deep"
            ));
        }
        let explicit = attributes(item, "path").find_map(|rest| match &rest[..] {
            [_, TokenTree::Literal(path)] => Some(folders.explicit.join(string_value(path)?)),
            _ => None,
        });
        let own_folder = folders.plain.join(name);
        let (child, tokens, folders) = if let TokenTree::Group(body) = body {
            let child =
                self.add_module(Some(parent), self.module(parent).file, body.span().byte_range());
            (child, body.stream(), Folders::both(&explicit.unwrap_or(own_folder)))
        } else {
            // Only a file `name.rs` keeps its children in a folder that it is not in itself.
            let index = own_folder.join("mod.rs");
            let beside_children = explicit.or(index.is_file().then_some(index));
            let path =
                beside_children.clone().unwrap_or_else(|| folders.plain.join(format!("{name}.rs")));
            let (file, around) =
                (files.open(&path)?, Folders::both(path.parent().unwrap_or("".as_ref())));
            let folders = if beside_children.is_some() {
                around
            } else {
                Folders { plain: own_folder, ..around }
            };
            (
                self.add_module(Some(parent), file, 0..usize::MAX),
                files.get(file).tokens.clone(),
                folders,
            )
        };
        self.read_items(child, tokens, &folders, files);
        Ok(child)
    }

    fn add_parts(&mut self, module: ModuleId, invocation: &Group) {
        let items = &mut self.modules[module.0].items;
        for (name, body) in crate::invocations::parts_in(invocation) {
            items.push((name, Item::Part(self.parts.len())));
            self.parts.push((body, module));
        }
    }
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// For each attribute of an item that has this name, the tokens after the name.
fn attributes(item: &[TokenTree], name: &str) -> impl Iterator<Item = Vec<TokenTree>> {
    item.windows(2).filter_map(move |pair| {
        let TokenTree::Group(group) = &pair[1] else { return None };
        let mut tokens = group.stream().into_iter();
        let is_wanted = is_sign(&pair[0], '#') && tokens.next()?.to_string() == name;
        is_wanted.then(|| tokens.collect())
    })
}

/// Adds the names that one tree of a `use` brings in. `path` is what stands before it.
fn read_use(tree: &[TokenTree], mut path: Vec<String>, items: &mut Vec<(String, Item)>) {
    let mut alias = None;
    for (index, token) in tree.iter().enumerate() {
        match token {
            TokenTree::Group(list) => {
                let trees: Vec<TokenTree> = list.stream().into_iter().collect();
                let trees =
                    trees.split(|token| is_sign(token, ',')).filter(|tree| !tree.is_empty());
                return trees.for_each(|tree| read_use(tree, path.clone(), items));
            }
            TokenTree::Ident(word) if word == "as" => {
                alias = tree.get(index + 1).map(TokenTree::to_string);
                break;
            }
            TokenTree::Ident(word) if word == "self" && !path.is_empty() => {}
            TokenTree::Ident(word) => {
                path.push(word.to_string().trim_start_matches("r#").to_owned())
            }
            star if is_sign(star, '*') => alias = Some("*".to_owned()),
            _ => {}
        }
    }
    items.extend(alias.or_else(|| path.last().cloned()).map(|name| (name, Item::Use(path))));
}
