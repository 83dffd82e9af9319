//! From a grammar's tokens to the expansion.

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics;
use crate::emitter::Emitter;
use crate::invocation::Invocation;

/// The parsers or, if the grammar has questions for rustc, a macro call that asks them.
pub fn expand(mut invocation: Invocation) -> TokenStream {
    let parsed = lrgen_syntax::parse(invocation.body.clone(), &mut invocation);
    if let Some(question) = invocation.question() {
        return question;
    }
    let facade = invocation.facade;
    let lrgen_syntax::Lowered { grammar, mut diagnostics, places, program, .. } =
        lrgen_syntax::lower(parsed);
    let table = grammar.as_ref().and_then(|grammar| {
        let checked = lrgen_core::check::check(grammar, grammar.settings().algorithm);
        diagnostics.extend(checked.diagnostics);
        checked.table
    });
    let mut messages = diagnostics::render(&diagnostics, &places);
    let has_errors = diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    let has_forks = table.as_ref().is_some_and(|table| !table.forks().is_empty());
    let error = messages.pop_if(|_| has_errors);
    let emitter = Emitter::new(&program, &places, facade, error, has_forks);
    // After an error everything but the table and its reductions is still emitted, so that no
    // errors follow from it and editors can still see the actions.
    let built = grammar.as_ref().zip(table.as_ref()).filter(|_| !has_errors);
    let items = emitter.items(built);
    let navigation = emitter.navigation();
    quote!(#navigation #(#messages)* #items)
}
