//! All that is known of a file before any of its import is written.

use std::collections::HashSet;
use std::ops::Range;

use lrgen_core::Place;

use super::instances::Instances;
use super::names::{Names, fresh};
use super::types::Types;
use super::values::{Values, bound_names};
use crate::ast::{Action, Alternative, Binding, File, Rule, Symbol};
use crate::{Fallible, rust};

pub struct Plan<'f> {
    pub file: &'f File,
    pub instances: Instances<'f>,
    pub types: Types<'f>,
    pub values: Values,
    pub names: Names,
    /// Whether the grammar stands in an inner module, behind adapters.
    pub has_adapter: bool,
    text: &'f str,
    places: &'f [Range<usize>],
    /// The words of the file's Rust.
    words: HashSet<&'f str>,
    /// What becomes of a lifetime `'src` of the user's, since `%lexer` has one of its own.
    other_src: String,
}

impl<'f> Plan<'f> {
    pub fn new(
        file: &'f File,
        rules: &'f [Rule],
        (text, places): (&'f str, &'f [Range<usize>]),
        has_adapter: bool,
    ) -> Fallible<Self> {
        let instances = Instances::new(file, rules)?;
        let types = Types::new(file, &instances)?;
        let (values, names) = (Values::new(file, &instances, &types), Names::new(file, &instances));
        let words = rust::pieces(text).filter(|&(_, kind, _)| kind == rust::Kind::Word);
        let words = words.map(|(_, _, word)| word).collect();
        let other_src = format!("'{}", fresh("source", |name| text.contains(&format!("'{name}"))));
        Ok(Self {
            file,
            instances,
            types,
            values,
            names,
            has_adapter,
            text,
            places,
            words,
            other_src,
        })
    }

    pub fn source(&self, place: Place) -> &'f str {
        &self.text[self.places[place.index()].clone()]
    }

    /// Whether the file has this word outside its strings and comments.
    pub fn has_word(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// Whether a path in the file starts with this word.
    pub fn has_path(&self, start: &str) -> bool {
        let mut pieces = rust::pieces(self.text).filter(|(_, _, piece)| *piece == start);
        pieces.any(|(at, ..)| {
            !self.text[..at].ends_with("::") && self.text[at + start.len()..].starts_with("::")
        })
    }

    /// A name for an item of the module, which hides none of the user's.
    pub fn item_name(&self, stem: &str) -> String {
        fresh(stem, |name| self.has_word(name))
    }

    /// The module with the functions that make `lalrpop_util`'s errors.
    pub fn support(&self) -> String {
        self.item_name("lalrpop_support")
    }

    pub fn has_lexer(&self) -> bool {
        self.file.tokens.is_none()
    }

    pub fn has_value(&self, symbol: &Symbol) -> bool {
        self.values.has_value(symbol, self.file, &self.instances, &self.types)
    }

    fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.instances.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    pub fn is_fallible(&self) -> bool {
        self.alternatives()
            .any(|it| matches!(it.action, Some(Action::Code { is_fallible: true, .. })))
    }

    /// The parameters that actions see. The built-in lexer adds `input`, if one of them uses it.
    pub fn contexts(&self) -> Vec<(String, String)> {
        let binds = |symbol: &Symbol| match &symbol.binding {
            Binding::Named(pattern) => bound_names(pattern).any(|name| name == "input"),
            _ => false,
        };
        let uses = |it: &Alternative| {
            it.code().is_some_and(|code| rust::mentions(code, "input"))
                && !it.symbols.iter().any(binds)
        };
        let mut contexts = self.file.head.parameters.clone();
        if self.has_lexer() && self.alternatives().any(uses) {
            contexts.push(("input".to_owned(), "&'input str".to_owned()));
        }
        contexts
    }

    /// Rust of the file as it must be written within the macro.
    pub fn rust(&self, text: &str) -> String {
        rust::replace_names(text, |name| match name {
            "'input" if self.has_lexer() => Some("'src".to_owned()),
            "'src" if self.has_lexer() => Some(self.other_src.clone()),
            "super" if self.has_adapter => Some("super::super".to_owned()),
            "__lalrpop_util" => Some("lalrpop_util".to_owned()),
            _ => None,
        })
    }
}
