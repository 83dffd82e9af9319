//! Lets an editor find, rename, describe and complete the names of rules and terminals.
//!
//! Each symbol becomes a field of a variant, and each mention a field in a pattern, with the user's
//! spans. The code is under `cfg(miri)`, which rust-analyzer sets by default. So rustc spends no time
//! on it, and says nothing about a name that is only half typed. `cfg(rust_analyzer)` would serve
//! too, but rustc warns that it is unexpected.

use lrgen_syntax::program::{NamedSymbol, Names};
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::emitter::Emitter;

impl Emitter<'_> {
    pub fn navigation(&self) -> TokenStream {
        let (Names { symbols, mentions }, facade) = (&self.program.names, &self.facade);
        let ((parameters, arguments, bounds), marker) =
            (self.generics.split_for_impl(), self.marker());
        let fields = symbols.iter().map(|NamedSymbol { name, ty, docs }| {
            let ty = self.ty(*ty);
            quote!(#docs #name: #ty,)
        });
        // For completion the editor expands the macro twice, once with a name at the cursor, and
        // compares offsets. So the mentions come first, and one more always follows them.
        let mut last = symbols.first().map(|symbol| symbol.name.clone());
        last.iter_mut().for_each(|name| name.set_span(Span::call_site()));
        let mentions = mentions.iter().chain(&last);
        quote! {
            #[cfg(miri)]
            #[allow(dead_code, non_snake_case)]
            const _: () = {
                fn __mentions #parameters(__grammar: &__Grammar #arguments) #bounds {
                    #(let __Grammar::Symbols { #mentions: _, .. } = __grammar else { return };)*
                }
                use #facade::__private as __lrgen;
                type __Unknown = ();
                enum __Grammar #parameters #bounds { Symbols { #(#fields)* }, Generics(#marker) }
            };
        }
    }
}
