//! The table of a grammar's Rust types. They are compared as text, since a macro cannot see through
//! aliases.

use lrgen_core::collections::FastMap;
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use crate::ids::id;
use crate::rust::{self, WrittenType};

id! {
    /// A type in [`Types`]. Each has a value stack of its own.
    TypeId
}

impl TypeId {
    /// `()`: no value.
    pub const UNIT: Self = Self(0);
    /// The type of something that is in error.
    pub const INVALID: Self = Self(1);
    /// A range of positions, the value of `error`.
    pub const SPAN: Self = Self(2);
}

/// What the types that lrgen makes have before the names of library types. It keeps lrgen's `Vec`
/// apart from any that the user may have.
const LIBRARY: &str = "__lrgen::";

struct Known {
    tokens: TokenStream,
    /// The text that identifies it.
    key: String,
    /// The text for messages.
    text: String,
}

/// The distinct types of a grammar.
pub struct Types {
    known: Vec<Known>,
    ids: FastMap<String, TypeId>,
    /// The span of the tokens that the user did not write.
    span: Span,
    /// The type after `%location`.
    location: Option<TypeId>,
}

impl Types {
    /// `location` is the type after `%location`.
    pub(crate) fn new(span: Span, location: Option<&Option<WrittenType>>) -> Self {
        let mut types = Self { known: Vec::new(), ids: FastMap::default(), span, location: None };
        types.add("()", || quote_spanned!(span=> ()));
        types.add("{unknown}", TokenStream::new);
        if let Some(Some(WrittenType { tokens, text, .. })) = location {
            types.add(
                &format!("__lrgen::Range<{text}>"),
                || quote_spanned!(span=> __lrgen::Range<#tokens>),
            );
        } else {
            types.add("__lrgen::Span", || quote_spanned!(span=> __lrgen::Span));
            types.known[TypeId::SPAN.0].text = "Range<usize>".to_owned();
        }
        types.location = location.map(|ty| types.intern(ty));
        types
    }

    /// The type of `%ahead` and `%behind`.
    pub(crate) fn position(&mut self) -> TypeId {
        let span = self.span;
        self.location
            .unwrap_or_else(|| self.add("usize", || quote_spanned!(span=> __lrgen::Offset)))
    }

    /// The type in which `%recovered` keeps a token of `%lexer`.
    pub(crate) fn name_and_text(&mut self, is_bytes: bool) -> TypeId {
        let span = self.span;
        let name =
            self.add("__lrgen::TerminalName", || quote_spanned!(span=> __lrgen::TerminalName));
        let text = self.lexer_text(is_bytes);
        self.tuple(&[name, text])
    }

    /// The type of `%recovered`.
    pub(crate) fn recovered(&mut self, token: TypeId) -> TypeId {
        let parts = [token, self.position()];
        let [token, position] = parts.map(|part| self.tokens(part));
        let tokens = quote_spanned!(self.span=> __lrgen::Recovered<#token, #position>);
        self.compound("__lrgen::Recovered<", &parts, ">", tokens)
    }

    /// The number of types.
    pub fn count(&self) -> usize {
        self.known.len()
    }

    /// Every type, in the order of the indices.
    pub fn ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.count()).map(TypeId)
    }

    /// A type's tokens. Those of [`TypeId::INVALID`] mean nothing.
    pub fn tokens(&self, ty: TypeId) -> &TokenStream {
        &self.known[ty.0].tokens
    }

    /// A type as messages show it.
    pub fn text(&self, ty: TypeId) -> &str {
        &self.known[ty.0].text
    }

    /// Whether a type is written `&mut T`.
    pub fn is_mutable_reference(&self, ty: TypeId) -> bool {
        matches!(rust::reference_kind(self.tokens(ty)), Some(rust::Reference::Mutable))
    }

    /// Whether the user could have written a type, which is so unless it names a library type
    /// through lrgen.
    pub(crate) fn is_written(&self, ty: TypeId) -> bool {
        self.known[ty.0].key == self.known[ty.0].text
    }

    fn add(&mut self, key: &str, tokens: impl FnOnce() -> TokenStream) -> TypeId {
        if let Some(&known) = self.ids.get(key) {
            return known;
        }
        let id = TypeId(self.known.len());
        self.ids.insert(key.to_owned(), id);
        self.known.push(Known {
            tokens: tokens(),
            key: key.to_owned(),
            text: key.replace(LIBRARY, ""),
        });
        id
    }

    pub(crate) fn intern(&mut self, ty: &Option<WrittenType>) -> TypeId {
        ty.as_ref().map_or(TypeId::INVALID, |ty| self.add(&ty.text, || ty.tokens.clone()))
    }

    pub(crate) fn find(&self, ty: &WrittenType) -> Option<TypeId> {
        self.ids.get(&ty.text).copied()
    }

    /// The tokens of a type that is in the table, unless they only abbreviate it, as `&str` does.
    pub(crate) fn own_tokens(&self, ty: &WrittenType) -> Option<TokenStream> {
        let id = self.find(ty)?;
        (self.known[id.0].key == ty.text).then(|| ty.tokens.clone())
    }

    /// The type of a token's text in `%lexer`. The user may write it without its lifetime.
    pub(crate) fn lexer_text(&mut self, is_bytes: bool) -> TypeId {
        let span = self.span;
        let (text, short, tokens) = match is_bytes {
            true => ("&'src [u8]", "&[u8]", quote_spanned!(span=> &'src [__lrgen::Byte])),
            false => ("&'src str", "&str", quote_spanned!(span=> &'src __lrgen::Str)),
        };
        let id = self.add(text, || tokens);
        self.ids.insert(short.to_owned(), id);
        id
    }

    pub(crate) fn option(&mut self, of: TypeId) -> TypeId {
        let (span, inner) = (self.span, self.tokens(of).clone());
        self.compound(
            "__lrgen::Option<",
            &[of],
            ">",
            quote_spanned!(span=> __lrgen::Option<#inner>),
        )
    }

    pub(crate) fn list(&mut self, of: TypeId) -> TypeId {
        let (span, inner) = (self.span, self.tokens(of).clone());
        self.compound("__lrgen::Vec<", &[of], ">", quote_spanned!(span=> __lrgen::Vec<#inner>))
    }

    pub(crate) fn tuple(&mut self, of: &[TypeId]) -> TypeId {
        let inner = of.iter().map(|&part| self.tokens(part));
        self.compound("(", of, ")", quote_spanned!(self.span=> (#(#inner),*)))
    }

    fn compound(
        &mut self,
        open: &str,
        parts: &[TypeId],
        close: &str,
        tokens: TokenStream,
    ) -> TypeId {
        if parts.contains(&TypeId::INVALID) {
            return TypeId::INVALID;
        }
        let keys: Vec<&str> = parts.iter().map(|part| self.known[part.0].key.as_str()).collect();
        self.add(&format!("{open}{}{close}", keys.join(", ")), || tokens)
    }

    /// A rule's type with each parameter replaced by the type of its argument, and the tokens of
    /// that type with the rule's own spans.
    pub(crate) fn instantiate(
        &mut self,
        ty: &Option<WrittenType>,
        arguments: &[(&str, TypeId)],
    ) -> (TypeId, Option<TokenStream>) {
        let is_known = arguments.iter().all(|argument| argument.1 != TypeId::INVALID);
        let Some(written) = ty.as_ref().filter(|_| is_known) else {
            return (TypeId::INVALID, None);
        };
        if arguments.is_empty() {
            return (self.intern(ty), self.own_tokens(written));
        }
        let find = |name: &str| arguments.iter().find(|argument| argument.0 == name);
        let tokens = rust::substitute(&written.tokens, &|name| Some(self.tokens(find(name)?.1)));
        let key = (rust::type_text(&tokens).replace("__lrgen::Str", "str"))
            .replace("__lrgen::Byte", "u8")
            .replace("__lrgen::Offset", "usize");
        let id = self.add(&key, || tokens.clone());
        (id, (self.known[id.0].key == key).then_some(tokens))
    }
}
