//! Keeps generated code from raising lints, without an `#[allow]` that a `#![forbid]` would refuse.
//!
//! rustc reports almost no lint on a token that has the span of the macro call, so most of the
//! expansion is safe as it is. The functions that hold actions cannot have that span (see
//! [`crate::actions`]). They look like the user's code, and are written to be free of rustc's lints:
//! their names start with `_`, they have no needless braces, and they drop values by a call.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// A span that errors point to in the user's code, and that lints know to be generated.
pub fn generated_at(user: Span) -> Span {
    Span::call_site().located_at(user)
}

/// The outermost tokens of a stream, marked as generated.
pub fn as_generated(tokens: &TokenStream) -> TokenStream {
    let mark = |mut tree: TokenTree| {
        tree.set_span(generated_at(tree.span()));
        tree
    };
    tokens.clone().into_iter().map(mark).collect()
}

/// Turns off those of clippy's lints that only lrgen's part of an action's function can raise.
/// rustc itself never sees the attribute.
pub fn for_action_functions(span: Span) -> TokenStream {
    quote_spanned! {span=>
        #[cfg_attr(clippy, allow(
            clippy::borrow_deref_ref, clippy::borrowed_box, clippy::boxed_local,
            clippy::elidable_lifetime_names, clippy::ignored_unit_patterns, clippy::inline_always,
            clippy::let_and_return, clippy::let_unit_value, clippy::many_single_char_names,
            clippy::match_single_binding, clippy::missing_const_for_fn, clippy::needless_lifetimes,
            clippy::needless_pass_by_ref_mut, clippy::needless_pass_by_value,
            clippy::no_effect_underscore_binding, clippy::ptr_arg,
            clippy::semicolon_if_nothing_returned, clippy::too_many_arguments, clippy::type_complexity,
            clippy::unit_arg, clippy::unnecessary_box_returns, clippy::unnecessary_wraps,
            clippy::unused_unit, clippy::use_self, clippy::used_underscore_items, clippy::vec_box
        ))]
    }
}

/// The same for code that holds nothing of the user's but types and patterns.
pub fn for_glue() -> TokenStream {
    quote!(#[cfg_attr(clippy, allow(clippy::all, clippy::pedantic, clippy::nursery))])
}

/// Lets an action keep bindings such as Lemon's `A` and `B`. Only a function that has one gets the
/// attribute, and under `#![forbid(non_snake_case)]` that is the user's own fault.
pub fn for_bindings<'a>(
    mut names: impl Iterator<Item = &'a Ident>,
    span: Span,
) -> Option<TokenStream> {
    let is_snake_case = |name: &Ident| {
        let name = name.to_string();
        !name.contains(char::is_uppercase) && !name.trim_matches('_').contains("__")
    };
    (!names.all(is_snake_case)).then(|| quote_spanned!(span=> #[allow(non_snake_case)]))
}
