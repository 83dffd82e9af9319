//! From a grammar's tokens to the expansion.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::emitter::Emitter;
use crate::invocation::Invocation;
use crate::{diagnostics, editor};

/// The parsers or, if the grammar has questions for rustc, a macro call that asks them.
pub fn expand(mut invocation: Invocation) -> TokenStream {
    let parsed = lrgen_syntax::parse(invocation.body.clone(), &mut invocation);
    if let Some(question) = invocation.question() {
        return question;
    }
    let lrgen_syntax::Lowered { grammar, mut diagnostics, places, mut program, .. } =
        lrgen_syntax::lower(parsed);
    let table = grammar.as_ref().and_then(|grammar| {
        let checked = lrgen_core::check::check(grammar, grammar.settings().algorithm);
        diagnostics.extend(checked.diagnostics);
        checked.table
    });
    let is_editor = editor::is_host();
    // A warning is an item with a symbol's span, which the editor would take for a definition. It
    // gets the warnings from `cargo check`.
    diagnostics.retain(|diagnostic| !is_editor || diagnostic.is_error());
    let mut messages = diagnostics::render(&diagnostics, &places);
    let has_errors = diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    let has_forks = table.as_ref().is_some_and(|table| !table.forks().is_empty());
    if is_editor {
        let for_editor = editor::grammar(&invocation, &program, places.anchor());
        // The user's Rust is in those items. Of the parser, an editor needs only the signatures.
        program.actions.clear();
        let error = has_errors.then(|| quote!(__UNKNOWN));
        let emitter = Emitter::new(&program, &places, invocation.facade, error, has_forks);
        let (public, hidden) = emitter.items(None);
        let hidden = editor::respan(hidden, Span::call_site());
        return quote!(#for_editor #(#messages)* #public #hidden);
    }
    let error = messages.pop_if(|_| has_errors);
    let emitter = Emitter::new(&program, &places, invocation.facade, error, has_forks);
    // After an error everything but the table and its reductions is still emitted, so that no
    // errors follow from it and rustc still checks the actions.
    let built = grammar.as_ref().zip(table.as_ref()).filter(|_| !has_errors);
    let (public, hidden) = emitter.items(built);
    quote!(#(#messages)* #public #hidden)
}
