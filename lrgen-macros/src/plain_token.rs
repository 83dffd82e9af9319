//! The `Token` of the plain notation.

use lrgen_syntax::program::Terminal;
use lrgen_syntax::variant_names;
use proc_macro2::Ident;
use quote::quote;

use crate::emitter::Emitter;
use crate::lints;
use crate::tokens::TokenCode;

impl Emitter<'_> {
    pub fn plain_token(&self) -> TokenCode {
        let (facade, terminals) = (&self.facade, &self.program.terminals[1..]);
        let (variants, count) = (variants(terminals), terminals.len());
        let docs =
            terminals.iter().map(|terminal| format!("`` {} ``", terminal.name.escape_debug()));
        let public_items = quote! {
            /// A terminal of the grammar.
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            pub enum Token { #(#[doc = #docs] #variants,)* }
        };
        let index = if count == 0 {
            quote!(match *__token {})
        } else {
            quote!(__lrgen::Terminal(*__token as ::core::primitive::usize + 1))
        };
        let hidden_items = quote! {
            fn __terminal_of(__token: &Token) -> __lrgen::Terminal {
                #index
            }

            fn __token_of(__terminal: __lrgen::Terminal) -> Token {
                static __TOKENS: [Token; #count] = [#(Token::#variants),*];
                __TOKENS[__terminal.0 - 1]
            }

            fn __lex(__text: &__lrgen::Str) -> impl ::core::iter::Iterator<
                Item = (__lrgen::Result<Token, #facade::LexError>, __lrgen::Span),
            > {
                let __words = __lrgen::Split::new(__NAMES, __text).without(__VOCABULARY.error);
                ::core::iter::Iterator::map(__words, |(__word, __span)| (__word.map(__token_of), __span))
            }

            impl ::core::fmt::Display for Token {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.pad(__NAMES[__terminal_of(self).0])
                }
            }

            impl ::core::str::FromStr for Token {
                type Err = #facade::LexError;

                fn from_str(__name: &__lrgen::Str) -> __lrgen::Result<Self, #facade::LexError> {
                    __lrgen::find_terminal(__NAMES, __VOCABULARY.error, __name).map(__token_of)
                }
            }
        };
        TokenCode {
            public_items,
            hidden_items,
            terminal: quote!(__terminal_of(__token)),
            ..TokenCode::default()
        }
    }
}

fn variants(terminals: &[Terminal]) -> Vec<Ident> {
    let names = variant_names::distinct(terminals.iter().map(|terminal| terminal.name.as_str()));
    let variant = |(name, terminal): (&String, &Terminal)| {
        Ident::new(name, lints::generated_at(terminal.span))
    };
    names.iter().zip(terminals).map(variant).collect()
}
