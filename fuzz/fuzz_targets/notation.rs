//! Text to expansion. A procedural macro crate cannot be linked, so its modules are included.

#![no_main]
// Some entry points of the macro are called only by rustc.
#![allow(dead_code)]

#[path = "../../lrgen-macros/src/actions.rs"]
mod actions;
#[path = "../../lrgen-macros/src/context.rs"]
mod context;
#[path = "../../lrgen-macros/src/diagnostics.rs"]
mod diagnostics;
#[path = "../../lrgen-macros/src/dispatch.rs"]
mod dispatch;
#[path = "../../lrgen-macros/src/editor/mod.rs"]
mod editor;
#[path = "../../lrgen-macros/src/emitter.rs"]
mod emitter;
#[path = "../../lrgen-macros/src/expand.rs"]
mod expand;
#[path = "../../lrgen-macros/src/invocation.rs"]
mod invocation;
#[path = "../../lrgen-macros/src/lexer/mod.rs"]
mod lexer;
#[path = "../../lrgen-macros/src/lints.rs"]
mod lints;
#[path = "../../lrgen-macros/src/parsers.rs"]
mod parsers;
#[path = "../../lrgen-macros/src/parts.rs"]
mod parts;
#[path = "../../lrgen-macros/src/plain_token.rs"]
mod plain_token;
#[path = "../../lrgen-macros/src/positions.rs"]
mod positions;
#[path = "../../lrgen-macros/src/recovered.rs"]
mod recovered;
#[path = "../../lrgen-macros/src/reduce.rs"]
mod reduce;
#[path = "../../lrgen-macros/src/semantics.rs"]
mod semantics;
#[path = "../../lrgen-macros/src/syntax_tree/mod.rs"]
mod syntax_tree;
#[path = "../../lrgen-macros/src/tables.rs"]
mod tables;
#[path = "../../lrgen-macros/src/tokens.rs"]
mod tokens;
#[path = "../../lrgen-macros/src/vocabulary.rs"]
mod vocabulary;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // rustc itself cannot take brackets that nest without bound.
    if text.matches(['(', '[', '{']).count() < 300
        && let Ok(tokens) = text.parse::<proc_macro2::TokenStream>()
    {
        let invocation = || invocation::Invocation::read(quote::quote!(lrgen { #tokens }));
        assert!(!expand::expand(invocation()).is_empty());
        parts::define(invocation());
    }
});
