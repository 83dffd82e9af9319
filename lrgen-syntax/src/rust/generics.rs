//! Generic parameters and where clauses.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::fragments::{Position, keep_grouping};
use super::keywords::is_variable;
use super::recognizer::{Fault, Recognizer, Step};
use super::types::Follower;
use crate::token::{Peek, Token};

/// The generic parameters of a parser. As tokens it is `<…>` with bounds and defaults, or nothing.
#[derive(Clone, Default)]
pub struct Generics {
    /// The lifetimes come first.
    parameters: Vec<Parameter>,
    /// The clause with its `where`, or no tokens.
    pub where_clause: TokenStream,
}

#[derive(Clone)]
struct Parameter {
    kind: Kind,
    /// The parameter as an argument: `'a`, `T` or `N`.
    name: TokenStream,
    /// The parameter with its bounds or its type.
    declaration: TokenStream,
    /// The default with its `=`, or no tokens.
    default: TokenStream,
}

#[derive(Clone, PartialEq, Eq)]
enum Kind {
    /// A lifetime, with its name without the quote.
    Lifetime(String),
    Type,
    Const,
}

impl Generics {
    /// The parameters for an `impl`, the arguments for its type, and the where clause.
    pub fn split_for_impl(&self) -> (TokenStream, TokenStream, &TokenStream) {
        if self.parameters.is_empty() {
            return (TokenStream::new(), TokenStream::new(), &self.where_clause);
        }
        let (declarations, arguments) = (self.declarations(), self.arguments());
        (quote!(<#declarations>), quote!(<#arguments>), &self.where_clause)
    }

    /// The parameters with their bounds, each followed by a comma.
    pub fn declarations(&self) -> TokenStream {
        let all = self.parameters.iter().map(|parameter| &parameter.declaration);
        quote!(#(#all,)*)
    }

    /// The parameters with their bounds and defaults, each followed by a comma.
    pub fn with_defaults(&self) -> TokenStream {
        let whole =
            |Parameter { declaration, default, .. }: &Parameter| quote!(#declaration #default,);
        self.parameters.iter().map(whole).collect()
    }

    /// The parameters as arguments, each followed by a comma.
    pub fn arguments(&self) -> TokenStream {
        let all = self.parameters.iter().map(|parameter| &parameter.name);
        quote!(#(#all,)*)
    }

    /// The lifetime parameters.
    pub fn lifetimes(&self) -> impl Iterator<Item = &TokenStream> {
        let all = self.parameters.iter();
        all.filter(|known| matches!(known.kind, Kind::Lifetime(_))).map(|known| &known.name)
    }

    /// The type parameters.
    pub fn types(&self) -> impl Iterator<Item = &TokenStream> {
        self.parameters.iter().filter(|known| known.kind == Kind::Type).map(|known| &known.name)
    }

    pub(crate) fn has_lifetime(&self, name: &str) -> bool {
        self.parameters
            .iter()
            .any(|known| matches!(&known.kind, Kind::Lifetime(own) if own == name))
    }

    /// Adds a lifetime parameter, whose `name` has no quote, and returns it.
    pub(crate) fn insert_lifetime(&mut self, index: usize, name: &str, span: Span) -> TokenStream {
        let mut quote = Punct::new('\'', Spacing::Joint);
        quote.set_span(span);
        let ident = match name.strip_prefix("r#") {
            Some(raw) => Ident::new_raw(raw, span),
            None => Ident::new(name, span),
        };
        let lifetime = TokenStream::from_iter([TokenTree::from(quote), ident.into()]);
        let (kind, default) = (Kind::Lifetime(name.to_owned()), TokenStream::new());
        let (name, declaration) = (lifetime.clone(), lifetime.clone());
        self.parameters.insert(index, Parameter { kind, name, declaration, default });
        lifetime
    }
}

impl ToTokens for Generics {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if !self.parameters.is_empty() {
            let parameters = self.with_defaults();
            tokens.extend(quote!(<#parameters>));
        }
    }
}

/// The `<…>` and any where clause that `tokens` start with, and the number of their tokens.
pub fn read_generics(tokens: &[Token]) -> Result<(usize, Generics), Fault> {
    let mut recognizer = Recognizer::new(tokens);
    let mut generics = Generics::default();
    recognizer.in_angle_brackets(&mut |this| {
        while !this.is(0, '>') {
            let parameter = this.generic_parameter()?;
            let index = match parameter.kind {
                Kind::Lifetime(_) => generics.lifetimes().count(),
                _ => generics.parameters.len(),
            };
            generics.parameters.insert(index, parameter);
            if !this.eat(',') {
                break;
            }
        }
        this.expect('>', "`,` or `>`")
    })?;
    let start = recognizer.position;
    if recognizer.eat_word("where") {
        while !recognizer.at_end() && !recognizer.is(0, ';') && !recognizer.is(0, '%') {
            recognizer.where_predicate()?;
            if !recognizer.eat(',') {
                break;
            }
        }
    }
    generics.where_clause = recognizer.stream_since(start);
    Ok((recognizer.position, generics))
}

/// Marks a lifetime's declaration as generated. It is repeated in many places, and where one of them
/// uses it only once, no lint should say so.
fn as_generated(tokens: TokenStream) -> TokenStream {
    let mark = |mut tree: TokenTree| {
        tree.set_span(Span::call_site().located_at(tree.span()));
        tree
    };
    tokens.into_iter().map(mark).collect()
}

impl Recognizer<'_> {
    fn stream_since(&self, start: usize) -> TokenStream {
        keep_grouping(self.since(start), Position::Type)
    }

    fn generic_parameter(&mut self) -> Step<Parameter> {
        let start = self.position;
        self.attributes();
        let is_const = self.eat_word("const");
        let name_start = self.position;
        let is_lifetime = !is_const && self.eat('\'');
        let kind = match self.word(0).filter(|&word| word != "_" && is_variable(word)) {
            Some(name) if is_lifetime => Kind::Lifetime(name.to_owned()),
            Some(_) if is_const => Kind::Const,
            Some(_) => Kind::Type,
            None => return self.expected("a generic parameter"),
        };
        self.position += 1;
        let name = self.stream_since(name_start);
        if is_const {
            self.expect(':', "`:` and a type")?;
            self.ty(Follower::Other)?;
        } else if self.eat(':') && self.at_bound() {
            self.bounds(Follower::Other)?;
        }
        let (mut declaration, start) = (self.stream_since(start), self.position);
        if is_lifetime {
            declaration = as_generated(declaration);
        }
        if !is_lifetime && self.eat('=') && !self.constant() {
            self.ty(Follower::Other)?;
        }
        Ok(Parameter { kind, name, declaration, default: self.stream_since(start) })
    }

    fn where_predicate(&mut self) -> Step {
        if !self.lifetime() {
            self.binder()?;
            self.ty(Follower::Other)?;
        }
        self.expect(':', "`:` and a bound")?;
        if self.at_bound() { self.bounds(Follower::Other) } else { Ok(()) }
    }
}
