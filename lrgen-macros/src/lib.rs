//! The procedural macro behind `lrgen::lalr_grammar!`. Depend on `lrgen`, not on this crate.
//!
//! The expansion is the parsers, a `Token` in the plain notation, and one anonymous constant that
//! hides the rest: the tables, a struct of value stacks, a function for each action, and the
//! `Semantics` that joins them to the driver.

#![forbid(unsafe_code)]

mod actions;
mod context;
mod diagnostics;
mod dispatch;
mod emitter;
mod expand;
mod lexer;
mod lints;
mod parsers;
mod plain_token;
mod reduce;
mod semantics;
mod syntax_tree;
mod tables;
#[cfg(test)]
mod tests;
mod tokens;
mod vocabulary;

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
    expand::expand(facade.into(), body.into()).into()
}
