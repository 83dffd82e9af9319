//! What an editor needs to know about a grammar: where its names and its Rust stand.

use proc_macro2::{Ident, TokenStream};

use crate::environment::{Environment, Part};
use crate::program::{Action, Closure, Context, Generics, PartId, TypeId, Types};

/// A grammar with its names and types resolved. No table is built for it.
pub struct SourceMap {
    /// For each included part, the id that the environment gave it.
    pub parts: Vec<(PartId, usize)>,
    pub generics: Generics,
    pub contexts: Vec<Context>,
    pub error_type: TypeId,
    pub types: Types,
    pub symbols: Vec<Symbol>,
    pub mentions: Vec<Mention>,
    pub actions: Vec<Action>,
    /// The Rust outside actions. The part is `None` where it is not known.
    pub snippets: Vec<(Option<PartId>, Snippet)>,
}

/// A rule, a terminal that is a word, or a word that serves only `%prec` or `%if`.
pub struct Symbol {
    /// Its name in its first rule, its declaration or its first use.
    pub name: Ident,
    pub part: PartId,
    /// `None` for a rule of a grammar that returns a tree.
    pub ty: Option<TokenStream>,
    /// The parameters of a template, which its type may name.
    pub parameters: Vec<Ident>,
    pub docs: TokenStream,
}

/// A word that stands for a symbol.
pub struct Mention {
    pub name: Ident,
    pub part: PartId,
    /// The part that defines the symbol. It is `None` for an unknown name, as one half typed is.
    pub home: Option<PartId>,
}

/// A piece of the user's Rust.
pub enum Snippet {
    Type(TokenStream),
    /// A token's pattern, with its guard and the type of the tokens.
    Pattern(TokenStream, Option<TokenStream>, TypeId),
    /// A closure of the lexer, with the type of its parameters.
    Closure(Closure, TypeId),
}

/// An environment in which every `#[cfg]` holds.
pub(crate) struct AllEnabled<'e> {
    real: &'e mut dyn Environment,
    /// Whether it was asked about a predicate that does not really hold.
    pub differs: bool,
}

impl<'e> AllEnabled<'e> {
    pub fn new(real: &'e mut dyn Environment) -> Self {
        Self { real, differs: false }
    }
}

impl Environment for AllEnabled<'_> {
    fn part(&mut self, path: &[Ident], from: Option<usize>) -> Result<Part, String> {
        self.real.part(path, from)
    }

    fn cfg(&mut self, predicate: &TokenStream) -> Result<bool, String> {
        self.differs |= self.real.cfg(predicate) != Ok(true);
        Ok(true)
    }
}
