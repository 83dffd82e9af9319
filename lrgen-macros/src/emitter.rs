//! What all parts of the expansion share.

use lrgen_core::collections::SortByRank;
use lrgen_core::{Grammar, ParsingTable};
use lrgen_syntax::program::{Generics, Input, Program, TypeId};
use lrgen_syntax::{Places, with_stream};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

use crate::context::{self, Context};
use crate::lints;

pub struct Emitter<'a> {
    pub program: &'a Program,
    pub places: &'a Places,
    /// The path of the `lrgen` crate.
    pub facade: TokenStream,
    pub generics: Generics,
    pub contexts: Vec<Context>,
    /// The types that have a value stack, ascending.
    pub stacks: Vec<TypeId>,
    pub tracks_spans: bool,
    /// Whether the table has forks.
    pub has_forks: bool,
    /// The last error, if there are any. It is the length of an array that serves as the type of
    /// whatever is unknown, since rustc reports nothing about a type with an error in it.
    pub error: Option<TokenStream>,
    unknown: TokenStream,
}

impl<'a> Emitter<'a> {
    pub fn new(
        program: &'a Program,
        places: &'a Places,
        facade: TokenStream,
        error: Option<TokenStream>,
        has_forks: bool,
    ) -> Self {
        let unknown = quote!(__Unknown);
        let generics = program.generics.clone();
        let contexts = context::contexts(program, &unknown);
        let terminal_types = program.terminals.iter().map(|terminal| terminal.ty);
        let mut stacks: Vec<_> =
            terminal_types.chain(program.nonterminal_types.iter().copied()).collect();
        stacks.retain(|&ty| ty != TypeId::UNIT && !program.builds_tree);
        sort_distinct(&mut stacks);
        let tracks_spans = program.error_terminal.is_some()
            || program.actions.iter().any(|action| {
                let binds_span =
                    action.parameters.iter().any(|parameter| parameter.binding.with_span);
                action.is_fallible || action.span.is_some() || binds_span
            });
        Self {
            program,
            places,
            facade,
            generics,
            contexts,
            stacks,
            tracks_spans,
            has_forks,
            error,
            unknown,
        }
    }

    /// The items that the user sees, and the anonymous constant with the rest.
    pub fn items(&self, built: Option<(&Grammar, &ParsingTable)>) -> (TokenStream, TokenStream) {
        let facade = &self.facade;
        let reductions = self.reductions(built.map(|built| built.0));
        let tables = self.tables(built, &reductions);
        let input = self.input();
        let semantics = self.semantics(built.map(|built| built.0), &tables, &reductions, &input);
        let (parsers, methods) = self.parsers(&tables.starts);
        let (public, hidden, tables) = (input.public_items, input.hidden_items, tables.items);
        let unknown = self.error.as_ref().map_or(quote!(()), |error| quote!([(); #error]));
        let module = self.program.syntax.as_ref().map(|syntax| self.syntax_module(syntax));
        let allowed = lints::for_glue();
        let constant = quote! {
            const _: () = {
                use #facade::__private as __lrgen;
                type __Unknown = #unknown;
                #tables
                #hidden
                #semantics
                #allowed
                const _: () = { #methods };
            };
        };
        (quote!(#public #module #parsers), constant)
    }

    /// See [`Places::anchor`].
    pub fn anchor(&self) -> Span {
        self.places.anchor()
    }

    pub fn ty(&self, ty: TypeId) -> &TokenStream {
        if ty == TypeId::INVALID { &self.unknown } else { self.program.types.tokens(ty) }
    }

    /// Tokens for use outside the anonymous constant, whose names are not in scope there.
    pub fn outside(&self, tokens: TokenStream, generated: &TokenStream) -> TokenStream {
        let facade = &self.facade;
        let rewrite = |tree| match tree {
            TokenTree::Ident(name) if name == "__lrgen" => quote!(#facade::__private),
            TokenTree::Ident(name) if name == "__Unknown" => quote!(#generated::Unknown),
            TokenTree::Group(group) => {
                with_stream(&group, self.outside(group.stream(), generated)).into()
            }
            other => other.into(),
        };
        tokens.into_iter().map(rewrite).collect()
    }

    /// The generic arguments, each followed by a comma.
    pub fn arguments(&self) -> TokenStream {
        self.generics.arguments()
    }

    /// A type that uses every generic parameter, owns nothing, and implies the bounds between
    /// lifetimes that the grammar's types need.
    pub fn marker(&self) -> TokenStream {
        let (lifetimes, parameters) = (self.generics.lifetimes(), self.generics.types());
        let mut types: Vec<&TokenStream> =
            self.contexts.iter().map(|context| &context.stored).collect();
        let token = if let Input::Tokens(ty) = self.program.input { Some(ty) } else { None };
        let others = self
            .program
            .terminals
            .iter()
            .map(|terminal| terminal.ty)
            .chain(token)
            .chain(self.program.error_type);
        let mut ids: Vec<_> = others.chain(self.stacks.iter().copied()).collect();
        sort_distinct(&mut ids);
        types.extend(ids.into_iter().map(|ty| self.ty(ty)));
        types.retain(|ty| {
            self.generics.lifetimes().next().is_some() && ty.to_string() != "__Unknown"
        });
        quote!(::core::marker::PhantomData<fn() -> (#(&#lifetimes (),)* #(*const #parameters,)* #(#types,)*)>)
    }

    /// `converted` is the type that the tokens of `%lexer` hold.
    pub fn token_type(&self, converted: TokenStream) -> TokenStream {
        let facade = &self.facade;
        match self.program.input {
            Input::Plain => quote!(Token),
            Input::Tokens(ty) => self.ty(ty).clone(),
            Input::Lexer(_) if self.reads_bytes() => quote!(#facade::ByteLexeme<'src, #converted>),
            Input::Lexer(_) => quote!(#facade::Lexeme<'src, #converted>),
        }
    }

    /// Whether the parsers return a `Tree`, as opposed to a value or a `SyntaxTree`.
    pub fn builds_plain_tree(&self) -> bool {
        self.program.builds_tree && self.program.syntax.is_none()
    }

    /// Whether the grammar has a `%lexer` with `bytes`.
    pub fn reads_bytes(&self) -> bool {
        matches!(&self.program.input, Input::Lexer(lexer) if lexer.description.reads_bytes)
    }

    /// The token type, inside the anonymous constant.
    pub fn token(&self) -> TokenStream {
        let arguments = self.arguments();
        self.token_type(quote!(__Converted<#arguments>))
    }

    pub fn error_type(&self) -> TokenStream {
        self.program
            .error_type
            .map_or(quote!(::core::convert::Infallible), |ty| self.ty(ty).clone())
    }
}

fn sort_distinct(types: &mut Vec<TypeId>) {
    types.sort_by_rank(|ty| ty.index() as u64);
    types.dedup();
}

/// The field that holds the values of a type.
pub fn stack(ty: TypeId, span: Span) -> Ident {
    Ident::new(&format!("values{}", ty.index()), span)
}

pub fn number(value: usize, span: Span) -> Literal {
    let mut literal = Literal::usize_unsuffixed(value);
    literal.set_span(span);
    literal
}
