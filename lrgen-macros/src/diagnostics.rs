//! Makes rustc print lrgen's diagnostics, on stable Rust.

use lrgen_core::{Diagnostic, Place};
use lrgen_syntax::Places;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// A macro call for each error or, if there are none, for each warning.
pub fn render(diagnostics: &[Diagnostic], places: &Places) -> Vec<TokenStream> {
    if !diagnostics.iter().any(Diagnostic::is_error) {
        return diagnostics.iter().map(|diagnostic| warning(diagnostic, places)).collect();
    }
    let mut calls = Vec::new();
    for diagnostic in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        calls.push(error(&diagnostic.to_string(), diagnostic.place, places));
        // An error has only one span, so each other place that may be at fault gets its own.
        let suspects = diagnostic.related.iter().filter(|label| label.is_suspect);
        calls.extend(suspects.map(|label| error(&label.text, label.place, places)));
    }
    calls
}

fn error(message: &str, place: Place, places: &Places) -> TokenStream {
    let (first, last) = places.spans(place);
    error_between(message, first, last)
}

/// A `compile_error!` call. rustc underlines it from its first token to its last.
///
/// The name has no path. With the user's spans `::core` fails in the edition 2015, and a path through
/// an import makes rustc defer the calls and report them last first.
pub fn error_between(message: &str, first: Span, last: Span) -> TokenStream {
    let mut message = Literal::string(message);
    message.set_span(last);
    let arguments = quote_spanned!(last=> { #message });
    quote_spanned!(first=> compile_error! #arguments)
}

/// A macro cannot warn, but it can use something deprecated at a place of its choice.
fn warning(diagnostic: &Diagnostic, places: &Places) -> TokenStream {
    let (span, code) = (places.spans(diagnostic.place).0, diagnostic.code.name());
    let note = format!("{diagnostic}\nhelp: `%allow {code};` in the grammar silences this");
    let (name, used) = (Ident::new(code, Span::call_site()), Ident::new(code, span));
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            macro_rules! #name { () => {} }
            #used!();
        };
    }
}
