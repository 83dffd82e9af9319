//! The user's Rust, with nothing of the parser's in its scope.

use lrgen_syntax::program::{Access, Action, Closure, Context, PartId, TypeId};
use lrgen_syntax::source_map::Snippet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Site, hidden};

impl Site<'_> {
    /// A function for each action, closure and pattern of this site, and one for its types.
    pub(super) fn code(&self) -> TokenStream {
        let (source_map, facade, hidden) = (&self.source_map, &self.invocation.facade, hidden());
        let actions = source_map.actions.iter().filter(|action| action.part == self.part);
        let mut functions: TokenStream = actions.map(|action| self.action(action)).collect();
        let mut statements = TokenStream::new();
        for (_, snippet) in
            source_map.snippets.iter().filter(|it| it.0.is_none_or(|p| p == self.part))
        {
            match snippet {
                Snippet::Type(ty) => statements.extend(quote!(let _: #ty;)),
                Snippet::Pattern(pattern, guard, token) => {
                    let (guard, token) = (guard.iter(), self.ty(*token));
                    let body = quote!({ match token { #pattern #(if #guard)* => {} _ => {} } });
                    functions.extend(self.function(&quote!((token: #token)), &body));
                }
                Snippet::Closure(Closure { parameters, block }, text) => {
                    let text = self.ty(*text);
                    let body = quote!({ let _ = |#(#parameters: #text),*| #block; });
                    functions.extend(self.function(&quote!(()), &body));
                }
            }
        }
        functions.extend(self.function(&quote!(()), &quote!({ #statements })));
        quote! {
            use #facade::__private as __lrgen;
            #hidden
            struct __Actions;
            impl __Actions { #functions }
        }
    }

    /// Lets the parts look up the grammar's types, which they may be unable to name.
    pub(super) fn shared_types(&self) -> Option<TokenStream> {
        let (source_map, facade, key) = (&self.source_map, &self.invocation.facade, &self.key);
        source_map.parts.first()?;
        let ((parameters, _, bounds), subject) =
            (source_map.generics.split_for_impl(), self.subject());
        let contexts = source_map.contexts.iter().map(|context| context.ty.clone());
        let known = source_map.types.ids().map(|ty| Some(self.ty(ty)));
        let items = known.chain(contexts).enumerate().filter_map(|(index, ty)| {
            let (item, ty) = (item(index), ty?);
            Some(quote! {
                impl #parameters __lrgen::Lookup<#key, #item> for #subject #bounds { type Found = #ty; }
            })
        });
        Some(quote!(use #facade::__private as __lrgen; #(#items)*))
    }

    /// The type that hands the generic parameters to a `Lookup`.
    fn subject(&self) -> TokenStream {
        let (lifetimes, types) =
            (self.source_map.generics.lifetimes(), self.source_map.generics.types());
        quote!((#(&#lifetimes (),)* #(*const #types,)*))
    }

    /// A type of the grammar. `index` is its place among the shared types.
    fn shared_type(&self, index: usize, tokens: Option<&TokenStream>) -> TokenStream {
        let (subject, key, item) = (self.subject(), &self.key, item(index));
        match tokens {
            // The editor says nothing about the uses of a type that it does not know.
            None => quote!(__Unknown),
            Some(tokens) if self.part == PartId::GRAMMAR => tokens.clone(),
            Some(_) => quote!(<#subject as __lrgen::Lookup<#key, #item>>::Found),
        }
    }

    fn ty(&self, ty: TypeId) -> TokenStream {
        self.shared_type(
            ty.index(),
            (ty != TypeId::INVALID).then(|| self.source_map.types.tokens(ty)),
        )
    }

    fn function(&self, signature: &TokenStream, body: &TokenStream) -> TokenStream {
        let (parameters, _, bounds) = self.source_map.generics.split_for_impl();
        quote!(fn action #parameters #signature #bounds #body)
    }

    fn action(&self, action: &Action) -> TokenStream {
        let contexts = self.source_map.contexts.iter().enumerate();
        let is_bound =
            |name| action.parameters.iter().any(|known| known.binding.names.contains(name));
        let mut parameters: Vec<_> = contexts
            .filter(|(_, context)| !is_bound(&context.name))
            .map(|(index, context)| self.context(index, context, action))
            .collect();
        let range = self.ty(TypeId::SPAN);
        for parameter in &action.parameters {
            let (binding, ty) = (&parameter.binding, self.ty(parameter.ty));
            let ty = if binding.with_span { quote!((#ty, #range)) } else { ty };
            parameters.push(quote!(#binding: #ty));
        }
        parameters.extend(action.span.iter().map(|name| quote!(#name: #range)));
        let (block, mut result) = (&action.block, self.ty(action.result));
        if action.is_fallible {
            let error = self.ty(self.source_map.error_type);
            result = quote!(__lrgen::Result<#result, #error>);
        }
        self.function(&quote!((#(#parameters),*) -> #result), &quote!(#block))
    }

    /// A context as a parameter of an action.
    fn context(&self, index: usize, context: &Context, action: &Action) -> TokenStream {
        let mut name = context.name.clone();
        if action.part != context.part {
            name.set_span(name.span().resolved_at(action.block.span_open()));
        }
        let ty = self.shared_type(self.source_map.types.count() + index, context.ty.as_ref());
        match context.access {
            Access::Copy | Access::Reborrow => quote!(#name: #ty),
            Access::Borrow => quote!(#name: &mut #ty),
        }
    }
}

/// The number under which a shared type is looked up. The symbols have 0.
fn item(index: usize) -> Literal {
    Literal::usize_unsuffixed(index + 1)
}
