//! `%lexer`, as a `logos` lexer.

use lrgen_core::TerminalId;
use lrgen_syntax::program::TypeId;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::emitter::Emitter;
use crate::tokens::TokenCode;

impl Emitter<'_> {
    pub fn lexer(&self, rules: &[(Literal, Option<TerminalId>)], text: TypeId) -> TokenCode {
        let (facade, token, marker, arguments) =
            (&self.facade, self.token(), self.marker(), self.arguments());
        let (generics, (parameters, _, bounds)) = (&self.generics, self.generics.split_for_impl());
        let is_token = |&(id, _): &(usize, _)| {
            id != 0 && self.program.error_terminal != Some(TerminalId::new(id))
        };
        let mut code = TokenCode {
            terminal: quote!(__lrgen::lexeme_terminal(__token)),
            ..TokenCode::default()
        };
        let (mut variants, mut conversions) = (TokenStream::new(), TokenStream::new());
        let mut converters = TokenStream::new();
        for (id, terminal) in
            self.terminals().filter(is_token).filter(|(_, terminal)| terminal.ty != TypeId::UNIT)
        {
            if terminal.ty == text {
                code.values.push((id, quote!(__token.text())));
                continue;
            }
            let (variant, ty, name) =
                (format_ident!("Of{id}"), self.ty(terminal.ty), &terminal.name);
            variants.extend(quote!(#variant(#ty),));
            let convert = format_ident!("convert{id}");
            // Only this names `FromStr`, so that a type without it gets one error, on itself.
            converters.extend(quote_spanned! {terminal.span=>
                fn #convert(__text: &__lrgen::Str) -> __lrgen::Result<#ty, #facade::LexError> {
                    __lrgen::convert::<#ty>(__text, #name, |__error| (&__lrgen::Reason(__error)).describe())
                }
            });
            conversions.extend(quote!(#id => Self::#convert(__text).map(__Converted::#variant),));
            // A keyword is converted only when it falls back, and only if it can be.
            code.can_fall_back.push((id, quote!(Self::#convert(__token.text()).is_ok())));
            code.values.push((
                id,
                quote! {
                    match __lrgen::open_lexeme(__token) {
                        (_, __Converted::#variant(__value)) => __value,
                        (__text, _) => Self::#convert(__text).unwrap_or_else(|_| __lrgen::corrupt()),
                    }
                },
            ));
        }
        let body = match self.error {
            Some(_) => quote!(::core::iter::empty()),
            None => self.lex(rules, conversions),
        };
        code.hidden_items = quote! {
            pub enum __Converted #generics #bounds { Nothing(#marker), #variants }

            #[allow(unused_imports)]
            use __lrgen::{Displayed as _, Undisplayed as _};

            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            impl #parameters __Semantics<#arguments> #bounds {
                #converters
                fn lex(__text: &'src __lrgen::Str) -> impl ::core::iter::Iterator<
                    Item = (__lrgen::Result<#token, #facade::LexError>, __lrgen::Span),
                > {
                    #body
                }
            }
        };
        code
    }

    /// `logos` takes the longest match, and then the highest priority.
    fn lex(
        &self,
        rules: &[(Literal, Option<TerminalId>)],
        conversions: TokenStream,
    ) -> TokenStream {
        let priority = |rank: usize| Literal::usize_unsuffixed(rules.len() + 1 - rank);
        let (mut skips, mut kinds) = (TokenStream::new(), TokenStream::new());
        let mut is_literal: Vec<bool> =
            self.program.terminals.iter().map(|terminal| terminal.is_quoted).collect();
        let mut add_kind = |attribute: TokenStream, id: usize| {
            let (kind, id) = (format_ident!("Kind{id}"), Literal::usize_unsuffixed(id));
            kinds.extend(quote!(#[#attribute] #kind = #id,));
        };
        for (rank, (pattern, terminal)) in (1..).zip(rules) {
            let priority = priority(rank);
            let arguments = quote!((#pattern, priority = #priority, allow_greedy = true));
            match terminal {
                Some(terminal) => {
                    is_literal[terminal.index()] = false;
                    add_kind(quote!(regex #arguments), terminal.index());
                }
                None => skips.extend(quote!(#[logos(skip #arguments)])),
            }
        }
        for (id, terminal) in
            self.program.terminals.iter().enumerate().filter(|(id, _)| is_literal[*id])
        {
            let (text, priority) = (&terminal.name, priority(0));
            add_kind(quote!(token(#text, priority = #priority)), id);
        }
        let facade = &self.facade;
        quote! {
            // In a module, where nothing of the user's can shadow what the derived code names.
            mod __lexer {
                use #facade::__private::logos as __logos;

                #[derive(__logos::Logos)]
                #[logos(crate = __logos)]
                #skips
                pub enum Kind { End = 0, #kinds }
            }

            let mut __lexer = <__lexer::Kind as __lrgen::logos::Logos>::lexer(__text);
            ::core::iter::from_fn(move || {
                let __kind = ::core::iter::Iterator::next(&mut __lexer)?;
                let __text = __lexer.slice();
                let __token = __kind.map_err(|()| __lrgen::invalid_text(__text)).and_then(|__kind| {
                    let __terminal = __lrgen::Terminal(__kind as _);
                    let __converted = match __terminal.0 {
                        #conversions
                        _ => __lrgen::Ok(__Converted::Nothing(::core::marker::PhantomData)),
                    };
                    __converted.map(|__converted| __lrgen::new_lexeme(__terminal, __text, __converted))
                });
                __lrgen::Some((__token, __lexer.span()))
            })
        }
    }
}
