//! `%lexer`: its tables, its closures, and the `GeneratedLexer` that joins them to the scanner.

mod closures;
mod tables;
mod values;

use lrgen_syntax::program::LexerProgram;
use quote::quote;

use crate::emitter::Emitter;
use crate::tokens::TokenCode;

impl Emitter<'_> {
    /// The code for tokens that come from this lexer.
    pub fn lexer_token(&self, lexer: &LexerProgram) -> TokenCode {
        let (facade, token, marker, arguments) =
            (&self.facade, self.token(), self.marker(), self.arguments());
        let (generics, (parameters, _, bounds)) = (&self.generics, self.generics.split_for_impl());
        let text = closures::text_type(lexer);
        let tables = tables::tables(lexer.lexer.as_ref());
        let (scan_functions, scan_arms) = closures::scans(lexer);
        let values::Values { variants, functions, arms, code } = self.lexer_values(lexer);

        let hidden_items = quote! {
            #tables

            pub enum __Converted #generics #bounds { Nothing(#marker), #variants }

            impl #parameters __lrgen::LexemeValue for __Converted<#arguments> #bounds {
                const NAMES: &'static [&'static __lrgen::Str] = __NAMES;

                #[inline(always)]
                fn nothing() -> Self {
                    Self::Nothing(__lrgen::core::marker::PhantomData)
                }
            }

            impl #parameters __lrgen::GeneratedLexer<'src> for __Converted<#arguments> #bounds {
                type Text = #text;

                const TABLES: &'static __lrgen::ScannerTables<'static> = &__SCANNER;

                #[inline(always)]
                fn convert(__entry: __lrgen::EntryId, __text: &'src #text) -> __lrgen::Result<Self, #facade::LexError> {
                    match __entry.0 { #arms _ => __lrgen::Ok(__lrgen::LexemeValue::nothing()) }
                }

                fn scan(__entry: __lrgen::EntryId, __start: &'src #text, __rest: &'src #text)
                    -> __lrgen::Option<__lrgen::core::primitive::usize>
                {
                    match __entry.0 { #scan_arms _ => __lrgen::None }
                }
            }

            impl #parameters __Converted<#arguments> #bounds { #functions #scan_functions }

            impl #parameters __Semantics<#arguments> #bounds {
                #[inline]
                fn lex(__text: &'src #text) -> impl __lrgen::core::iter::Iterator<
                    Item = (__lrgen::Result<#token, #facade::LexError>, __lrgen::Span),
                > {
                    __lrgen::Lexemes::<__Converted<#arguments>>::new(__text)
                }
            }
        };
        TokenCode { hidden_items, terminal: quote!(__lrgen::lexeme_terminal(__token)), ..code }
    }
}
