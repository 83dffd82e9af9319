//! The procedural macro behind `lrgen::lalr_grammar!`. Depend on `lrgen`, not on this crate.
//!
//! The expansion is the parsers, a `Token` in the plain notation, and one anonymous constant that
//! hides the rest: the tables, a struct of value stacks, a function for each action, and the
//! `Semantics` that joins them to the driver.

#![forbid(unsafe_code)]

mod actions;
mod context;
mod diagnostics;
mod emitter;
mod lexer;
mod parsers;
mod plain_token;
mod reduce;
mod semantics;
mod tables;
#[cfg(test)]
mod tests;
mod tokens;

use proc_macro2::TokenStream;
use quote::quote;

use emitter::Emitter;

/// Takes the path of the `lrgen` crate as one token, and then the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = input.into_iter();
    let facade: proc_macro::TokenStream = input.next().into_iter().collect();
    let body = match input.next() {
        Some(proc_macro::TokenTree::Group(body)) => body.stream(),
        _ => proc_macro::TokenStream::new(),
    };
    expand(facade.into(), body.into()).into()
}

fn expand(facade: TokenStream, body: TokenStream) -> TokenStream {
    let lrgen_syntax::Reading { grammar, mut diagnostics, places, program } =
        lrgen_syntax::read(body);
    let table = grammar.as_ref().and_then(|grammar| {
        let checked = lrgen_core::check::check(grammar, grammar.settings().algorithm);
        diagnostics.extend(checked.diagnostics);
        checked.table
    });
    let messages = diagnostics::render(&diagnostics, &places);
    let error = diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    let emitter = Emitter::new(&program, &places, facade, error);
    // After an error everything but the table and its reductions is still emitted, so that no
    // errors follow from it and editors can still see the actions.
    let built = grammar.as_ref().zip(table.as_ref()).filter(|_| error.is_none());
    let items = emitter.items(built);
    quote!(#messages #items)
}
