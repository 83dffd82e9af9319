//! Rust types, compared as text: a macro cannot see through aliases.

use lrgen_core::collections::FastMap;
use proc_macro2::{Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;

/// The longest text of a type. Templates can double a type at each level.
const MAX_TEXT: usize = 20_000;

/// A type as written; `None` if it could not be read.
pub(crate) type Type = Option<Written>;

#[derive(Clone)]
pub(crate) struct Written {
    pub tokens: TokenStream,
    /// Spaced the same however it was written.
    pub text: String,
}

impl Written {
    pub fn new(tokens: TokenStream) -> Self {
        Self { text: normalized(&tokens.to_string()), tokens }
    }
}

fn normalized(text: &str) -> String {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut result = String::new();
    for piece in text.split_whitespace() {
        if result.ends_with(is_word) && piece.starts_with(is_word) {
            result.push(' ');
        }
        result.push_str(piece);
    }
    result.replace(',', ", ")
}

/// A type in [`Types`]. Each has a value stack of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(usize);

impl TypeId {
    /// `()`: no value.
    pub const UNIT: Self = Self(0);
    /// The type of something that is in error.
    pub const INVALID: Self = Self(1);
    /// `Range<usize>`, the value of `error`.
    pub const SPAN: Self = Self(2);

    /// From 0.
    pub fn index(self) -> usize {
        self.0
    }
}

/// The distinct types of a grammar. They name library types as `__lrgen::Vec` and so on.
pub struct Types {
    written: Vec<Written>,
    ids: FastMap<String, TypeId>,
    /// For the tokens that the user did not write.
    span: Span,
}

impl Types {
    pub(crate) fn new(span: Span) -> Self {
        let mut types = Self { written: Vec::new(), ids: FastMap::default(), span };
        types.add("()".to_owned(), || quote_spanned!(span=> ()));
        types.add("{unknown}".to_owned(), TokenStream::new);
        types.add("{span}".to_owned(), || quote_spanned!(span=> __lrgen::Span));
        types
    }

    /// The number of types.
    pub fn count(&self) -> usize {
        self.written.len()
    }

    /// A type's tokens. Those of [`TypeId::INVALID`] mean nothing.
    pub fn tokens(&self, ty: TypeId) -> &TokenStream {
        &self.written[ty.0].tokens
    }

    /// For messages.
    pub fn text(&self, ty: TypeId) -> &str {
        if ty == TypeId::SPAN { "Range<usize>" } else { &self.written[ty.0].text }
    }

    fn add(&mut self, text: String, tokens: impl FnOnce() -> TokenStream) -> TypeId {
        if let Some(&known) = self.ids.get(&text) {
            return known;
        }
        let id = TypeId(self.written.len());
        self.ids.insert(text.clone(), id);
        self.written.push(Written { tokens: tokens(), text });
        id
    }

    pub(crate) fn intern(&mut self, ty: &Type) -> TypeId {
        ty.as_ref().map_or(TypeId::INVALID, |ty| self.add(ty.text.clone(), || ty.tokens.clone()))
    }

    /// Makes a type that is written `text` mean `ty`.
    pub(crate) fn alias(&mut self, text: &str, ty: TypeId) {
        self.ids.insert(text.to_owned(), ty);
    }

    pub(crate) fn option(&mut self, of: TypeId) -> TypeId {
        self.compound(
            "Option<",
            &[of],
            ">",
            |of, span| quote_spanned!(span=> __lrgen::Option<#(#of)*>),
        )
    }

    pub(crate) fn list(&mut self, of: TypeId) -> TypeId {
        self.compound("Vec<", &[of], ">", |of, span| quote_spanned!(span=> __lrgen::Vec<#(#of)*>))
    }

    pub(crate) fn tuple(&mut self, of: &[TypeId]) -> TypeId {
        self.compound("(", of, ")", |of, span| quote_spanned!(span=> (#(#of),*)))
    }

    fn compound(
        &mut self,
        open: &str,
        parts: &[TypeId],
        close: &str,
        tokens: impl FnOnce(&[TokenStream], Span) -> TokenStream,
    ) -> TypeId {
        if parts.contains(&TypeId::INVALID) {
            return TypeId::INVALID;
        }
        let texts: Vec<&str> = parts.iter().map(|&part| self.text(part)).collect();
        let text = format!("{open}{}{close}", texts.join(", "));
        let parts: Vec<_> = parts.iter().map(|&part| self.tokens(part).clone()).collect();
        let tokens = tokens(&parts, self.span);
        self.add(text, || tokens)
    }

    pub(crate) fn is_too_long(&self, ty: TypeId) -> bool {
        self.text(ty).len() > MAX_TEXT
    }

    /// A template's type, with each parameter replaced by its argument's type.
    pub(crate) fn instantiate(&mut self, ty: &Type, arguments: &[(&str, TypeId)]) -> TypeId {
        match ty {
            Some(_) if arguments.is_empty() => self.intern(ty),
            Some(written) if arguments.iter().all(|argument| argument.1 != TypeId::INVALID) => {
                let tokens = self.substitute(written.tokens.clone(), arguments);
                // Spelt like the same type from EBNF, so that the two share a stack.
                let text = normalized(&tokens.to_string()).replace("__lrgen::", "");
                self.add(text, || tokens)
            }
            _ => TypeId::INVALID,
        }
    }

    fn substitute(&self, tokens: TokenStream, arguments: &[(&str, TypeId)]) -> TokenStream {
        let mut result = TokenStream::new();
        // After `::` or `'`, a name is no parameter.
        let (mut is_qualified, mut after_joint_colon) = (false, false);
        for tree in tokens {
            match &tree {
                TokenTree::Ident(ident) if !is_qualified => {
                    match arguments.iter().find(|argument| ident == argument.0) {
                        Some(&(_, ty)) => result.extend(self.tokens(ty).clone()),
                        None => result.extend([tree.clone()]),
                    }
                }
                TokenTree::Group(group) => {
                    result.extend([crate::with_stream(
                        group,
                        self.substitute(group.stream(), arguments),
                    )]);
                }
                _ => result.extend([tree.clone()]),
            }
            let punct = match &tree {
                TokenTree::Punct(punct) => Some((punct.as_char(), punct.spacing())),
                _ => None,
            };
            is_qualified = matches!(punct, Some(('\'', _))) || after_joint_colon;
            after_joint_colon = punct == Some((':', Spacing::Joint)) && !after_joint_colon;
        }
        result
    }
}
