//! Makes rustc print lrgen's diagnostics, on stable Rust.

use lrgen_core::Diagnostic;
use lrgen_syntax::Places;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

pub fn render(diagnostics: &[Diagnostic], places: &Places) -> Vec<TokenStream> {
    let has_errors = diagnostics.iter().any(Diagnostic::is_error);
    let shown = diagnostics.iter().filter(|diagnostic| diagnostic.is_error() == has_errors);
    shown
        .map(
            |diagnostic| {
                if has_errors { error(diagnostic, places) } else { warning(diagnostic, places) }
            },
        )
        .collect()
}

/// rustc underlines a macro call from its first token to its last.
fn error(diagnostic: &Diagnostic, places: &Places) -> TokenStream {
    let (first, last) = places.spans(diagnostic.place);
    let mut message = Literal::string(&diagnostic.to_string());
    message.set_span(last);
    let arguments = quote_spanned!(last=> { #message });
    quote_spanned!(first=> ::core::compile_error! #arguments)
}

/// A macro cannot warn, but it can use something deprecated at a place of its choice.
fn warning(diagnostic: &Diagnostic, places: &Places) -> TokenStream {
    let (span, code) = (places.spans(diagnostic.place).0, diagnostic.code.name());
    let note = format!("{diagnostic}\nhelp: `%allow {code};` in the grammar silences this");
    let (name, used) = (Ident::new(code, proc_macro2::Span::call_site()), Ident::new(code, span));
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            macro_rules! #name { () => {} }
            #used!();
        };
    }
}
