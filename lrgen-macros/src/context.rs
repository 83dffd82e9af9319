//! `%context`: how an argument of `new` is stored, and how actions see it.

use lrgen_syntax::program::Program;
use lrgen_syntax::with_stream;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];

pub struct Context {
    pub name: Ident,
    pub field: Ident,
    /// With its lifetimes named.
    pub stored: TokenStream,
    access: Access,
}

enum Access {
    /// A shared reference keeps its own lifetime, so an arena's values can outlive the action.
    Copy,
    Reborrow,
    Borrow,
}

/// Adds a parameter to `generics` for each elided lifetime.
pub fn contexts(
    program: &Program,
    generics: &mut syn::Generics,
    unknown: &TokenStream,
) -> Vec<Context> {
    let mut contexts = Vec::new();
    for (index, context) in program.contexts.iter().enumerate() {
        let ty = context.ty.as_ref().unwrap_or(unknown).clone();
        let access = match syn::parse2(ty.clone()) {
            Ok(syn::Type::Reference(reference)) if reference.mutability.is_some() => {
                Access::Reborrow
            }
            Ok(syn::Type::Reference(_)) => Access::Copy,
            _ if PRIMITIVES.contains(&ty.to_string().as_str()) => Access::Copy,
            _ => Access::Borrow,
        };
        let (name, field) = (context.name.clone(), format_ident!("context{index}"));
        contexts.push(Context { name, field, stored: name_lifetimes(ty, generics), access });
    }
    contexts
}

impl Context {
    /// The statement that brings it into an action's scope.
    pub fn binding(&self, span: Span) -> TokenStream {
        let (name, mut field) = (&self.name, self.field.clone());
        field.set_span(span);
        let value = match self.access {
            Access::Copy => quote_spanned!(span=> __parser.#field),
            Access::Reborrow => quote_spanned!(span=> &mut *__parser.#field),
            Access::Borrow => quote_spanned!(span=> &mut __parser.#field),
        };
        quote_spanned!(span=> #[allow(unused_variables)] let #name = #value;)
    }
}

/// Replaces `&` and `'_` with fresh lifetimes, except in the signature of a `Fn` or `fn` type.
fn name_lifetimes(ty: TokenStream, generics: &mut syn::Generics) -> TokenStream {
    let is_punct = |tree: Option<&TokenTree>, wanted| matches!(tree, Some(TokenTree::Punct(p)) if p.as_char() == wanted);
    let trees: Vec<TokenTree> = ty.into_iter().collect();
    let mut result = TokenStream::new();
    let mut index = 0;
    while let Some(tree) = trees.get(index) {
        let next = trees.get(index + 1);
        match (tree, next) {
            (TokenTree::Ident(name), Some(TokenTree::Group(arguments)))
                if arguments.delimiter() == Delimiter::Parenthesis
                    && name != "mut"
                    && name != "const" =>
            {
                let end = index + signature_len(&trees[index..]);
                result.extend(trees[index..end].iter().cloned());
                index = end - 1;
            }
            (TokenTree::Group(group), _) => {
                with_stream(group, name_lifetimes(group.stream(), generics)).to_tokens(&mut result);
            }
            (_, Some(TokenTree::Ident(name))) if is_punct(Some(tree), '\'') && name == "_" => {
                fresh_lifetime(generics).to_tokens(&mut result);
                index += 1;
            }
            _ if is_punct(Some(tree), '&') && !is_punct(next, '\'') => {
                let lifetime = fresh_lifetime(generics);
                result.extend(quote!(&#lifetime));
            }
            _ => tree.to_tokens(&mut result),
        }
        index += 1;
    }
    result
}

/// The tokens of `Fn(A) -> B` at the start of `trees`.
fn signature_len(trees: &[TokenTree]) -> usize {
    let (mut open, mut previous) = (0, ' ');
    let ends = |tree: &TokenTree| {
        let character = if let TokenTree::Punct(punct) = tree { punct.as_char() } else { ' ' };
        match (std::mem::replace(&mut previous, character), character) {
            ('-', '>') => {}
            (_, ',' | '>' | '+') if open == 0 => return true,
            (_, '<') => open += 1,
            (_, '>') => open -= 1,
            _ => {}
        }
        false
    };
    trees.iter().position(ends).unwrap_or(trees.len())
}

/// After the user's lifetimes, since those must precede all other parameters.
fn fresh_lifetime(generics: &mut syn::Generics) -> syn::Lifetime {
    let count = generics.lifetimes().count();
    let lifetime = syn::Lifetime::new(&format!("'__context{count}"), Span::call_site());
    generics
        .params
        .insert(count, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
    lifetime
}
