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
mod editor;
mod emitter;
mod expand;
mod invocation;
mod lexer;
mod lints;
mod parsers;
mod parts;
mod plain_token;
mod positions;
mod recovered;
mod reduce;
mod semantics;
mod syntax_tree;
mod tables;
#[cfg(test)]
mod tests;
mod tokens;
mod vocabulary;

use invocation::Invocation;
use proc_macro::TokenStream;

/// Takes an `Invocation`: the path of the `lrgen` crate as one token, the grammar in braces, and any
/// answers about its parts and predicates.
#[doc(hidden)]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::expand(Invocation::read(input.into())).into()
}

/// Takes an `Invocation` as its arguments, and stands on an item whose attributes tell which of its
/// predicates hold.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn configured_grammar(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand::expand(Invocation::read(arguments.into()).with_marks(item.into())).into()
}

/// Takes the path of the `lrgen` crate as one token, and then the contents of `lalr_rules!` in braces.
#[doc(hidden)]
#[proc_macro]
pub fn rules(input: TokenStream) -> TokenStream {
    parts::define(Invocation::read(input.into())).into()
}

/// Takes a part together with the grammar that includes it. Only rust-analyzer comes to expand it.
#[doc(hidden)]
#[proc_macro]
pub fn included_part(input: TokenStream) -> TokenStream {
    editor::included_part(input.into()).into()
}
