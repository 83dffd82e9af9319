//! Text to expansion. A procedural macro crate cannot be linked, so its modules are included.

#![no_main]

#[path = "../../lrgen-macros/src/actions.rs"]
mod actions;
#[path = "../../lrgen-macros/src/context.rs"]
mod context;
#[path = "../../lrgen-macros/src/diagnostics.rs"]
mod diagnostics;
#[path = "../../lrgen-macros/src/emitter.rs"]
mod emitter;
#[path = "../../lrgen-macros/src/expand.rs"]
mod expand;
#[path = "../../lrgen-macros/src/lexer.rs"]
mod lexer;
#[path = "../../lrgen-macros/src/parsers.rs"]
mod parsers;
#[path = "../../lrgen-macros/src/plain_token.rs"]
mod plain_token;
#[path = "../../lrgen-macros/src/reduce.rs"]
mod reduce;
#[path = "../../lrgen-macros/src/semantics.rs"]
mod semantics;
#[path = "../../lrgen-macros/src/tables.rs"]
mod tables;
#[path = "../../lrgen-macros/src/tokens.rs"]
mod tokens;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // rustc itself cannot take brackets that nest without bound.
    if text.matches(['(', '[', '{']).count() < 300
        && let Ok(tokens) = text.parse()
    {
        assert!(!expand::expand(quote::quote!(lrgen), tokens).is_empty());
    }
});
