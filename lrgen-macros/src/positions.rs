//! The code for `%ahead`, `%behind` and `%location`.

use lrgen_core::{Grammar, ProductionId};
use lrgen_syntax::program::{Boundary, EmptyPlace, ProductionPositions};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::emitter::{Emitter, number};

impl Emitter<'_> {
    pub fn tracks_positions(&self) -> bool {
        !self.program.positions.is_empty()
    }

    pub fn positions_of(
        &self,
        grammar: &Grammar,
        id: ProductionId,
    ) -> Option<&ProductionPositions> {
        self.program.positions.get(grammar.production(id).draft?.index())
    }

    /// The value of a mark in a production of `len` symbols.
    pub fn position(&self, boundary: Boundary, len: usize, span: Span) -> TokenStream {
        let depth = |index: usize| number(len - 1 - index, span);
        let (method, depth) = match boundary {
            Boundary::Start(index) => (quote_spanned!(span=> start), Some(depth(index))),
            Boundary::End(index) => (quote_spanned!(span=> end), Some(depth(index))),
            Boundary::NextToken => (quote_spanned!(span=> next_token), None),
        };
        let offset = quote_spanned!(span=> __parser.positions.#method(#depth));
        match self.program.location {
            Some(_) => quote_spanned!(span=> __parser.locations.at(#offset)),
            None => offset,
        }
    }

    /// One of the driver's spans as the user sees it. `parser` names the semantics.
    pub fn user_span(&self, parser: &TokenStream, range: TokenStream, span: Span) -> TokenStream {
        match self.program.location {
            Some(_) => quote_spanned!(span=> #parser.locations.span(#range)),
            None => range,
        }
    }

    /// The statement that keeps the stack of positions in step with a reduction.
    pub fn reduce_positions(&self, grammar: &Grammar, id: ProductionId) -> Option<TokenStream> {
        let (span, len) = (self.anchor(), grammar.production(id).rhs.len());
        let call = match self.positions_of(grammar, id)?.empty {
            Some(EmptyPlace::Unseen) => quote_spanned!(span=> shift(__lrgen::None)),
            Some(EmptyPlace::NextToken) => quote_spanned!(span=> push_at_next_token()),
            Some(EmptyPlace::Absent) => quote_spanned!(span=> push_absent()),
            None if len == 1 => return None,
            None => {
                let len = number(len, span);
                quote_spanned!(span=> join(#len))
            }
        };
        Some(quote_spanned!(span=> self.positions.#call;))
    }

    /// The methods of `Semantics` that feed the stack of positions.
    pub fn position_methods(&self) -> Option<TokenStream> {
        self.tracks_positions().then(|| {
            quote! {
                const LOOKS_AHEAD: __lrgen::core::primitive::bool = true;

                #[inline]
                fn look_ahead(&mut self, __start: __lrgen::Option<__lrgen::Offset>) {
                    self.positions.look_ahead(__start);
                }

                #[inline]
                fn shift_span(&mut self, __span: __lrgen::Option<__lrgen::Span>) {
                    self.positions.shift(__span);
                }
            }
        })
    }

    /// The implementation of `Locates`.
    pub fn locates(&self) -> Option<TokenStream> {
        let (location, arguments) = (self.ty(self.program.location?), self.arguments());
        let (parameters, _, bounds) = self.generics.split_for_impl();
        Some(quote! {
            impl #parameters __lrgen::Locates<#location> for __Semantics<#arguments> #bounds {
                #[inline]
                fn locations(&mut self) -> &mut __lrgen::Locations<#location> {
                    &mut self.locations
                }
            }
        })
    }

    /// The last argument of the types that name spans, with its comma; nothing without `%location`.
    pub fn location_argument(&self) -> Option<TokenStream> {
        let location = self.ty(self.program.location?);
        Some(quote!(, #location))
    }
}
