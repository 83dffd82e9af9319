//! The value of the terminal `error`: its span or, in a grammar with `%recovered`, a `Recovered`.

use lrgen_syntax::program::{Input, TypeId};
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::emitter::{Emitter, stack};

impl Emitter<'_> {
    /// The arm of `shift_marker` for `error`.
    pub fn error_arm(&self) -> Option<TokenStream> {
        let error = self.program.error_terminal?.index();
        let (span, range) = (Span::call_site(), quote!(self.spans.between(1, 0)));
        let value = match (self.program.recovered_token, self.program.location) {
            (None, _) => self.user_span(&quote!(self), range, span),
            (Some(_), None) => quote!(self.notes.finish(#range)),
            (Some(_), Some(_)) => quote!(self.notes.finish_located(#range, &self.locations)),
        };
        let ty = self.program.terminals[error].ty;
        let stack = (ty != TypeId::UNIT && ty != TypeId::INVALID).then(|| stack(ty, span))?;
        let stretch = self.tracks_positions().then(|| quote!(self.positions.stretch_error();));
        Some(quote!(#error => { #stretch self.#stack.push(#value) }))
    }

    /// The methods of `Semantics` that collect a `Recovered`.
    pub fn recovery_methods(&self) -> Option<TokenStream> {
        let (kept, token) = (self.program.recovered_token?, self.token());
        let (copy, moved) = match self.program.input {
            Input::Lexer(_) => {
                let pair = quote!((__token.terminal(), __token.text()));
                (pair.clone(), pair)
            }
            _ => {
                let kept = self.ty(kept);
                (quote!(<#kept as __lrgen::core::clone::Clone>::clone(__token)), quote!(__token))
            }
        };
        Some(quote! {
            const KEEPS_ERRORS: __lrgen::core::primitive::bool = true;

            fn note_error(&mut self, __error: __lrgen::SyntaxError, __token: __lrgen::Option<&#token>) {
                self.notes.note_error(__error, __token.map(|__token| #copy));
            }

            fn note_skipped(&mut self, __token: #token, __span: __lrgen::Span) {
                self.notes.note_skipped(#moved, __span);
            }
        })
    }
}
