//! How the text of a token becomes its value: as it is, through `FromStr`, or through a closure.

use lrgen_core::TerminalId;
use lrgen_lexer::EntryId;
use lrgen_syntax::program::{EntryCode, LexerProgram, Terminal, TypeId};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::closures::{function, function_name, leaves_error_type_open, text_type};
use crate::emitter::Emitter;
use crate::lints::generated_at;
use crate::tokens::TokenCode;

/// The code that makes the values of a lexer's tokens.
#[derive(Default)]
pub struct Values {
    /// A variant of `__Converted` for each terminal whose value is not just its text.
    pub variants: TokenStream,
    /// The functions of `__Converted`, one of which converts for each entry of those terminals.
    pub functions: TokenStream,
    /// For each of those entries, an arm that converts `__text`.
    pub arms: TokenStream,
    /// How the parser takes the values out of the tokens.
    pub code: TokenCode,
}

impl Emitter<'_> {
    pub(super) fn lexer_values(&self, lexer: &LexerProgram) -> Values {
        let mut entries_of = vec![Vec::new(); self.program.terminals.len()];
        for (id, entry) in lexer.description.numbered_entries() {
            if let Some(terminal) = entry.terminal {
                entries_of[terminal.index()].push(id);
            }
        }
        let mut values = Values::default();
        for ((id, terminal), entries) in self.terminals().zip(&entries_of) {
            let has_closure = entries.iter().any(|entry| lexer.code[entry.index()].value.is_some());
            if self.program.error_terminal == Some(TerminalId::new(id))
                || terminal.ty == TypeId::UNIT
            {
                continue;
            } else if terminal.ty == lexer.text && !has_closure {
                values.code.values.push((id, quote!(__token.text())));
                continue;
            }
            let (variant, ty) = (format_ident!("Of{id}"), self.ty(terminal.ty));
            // The parentheses give the field a generated span, which `private_interfaces` passes over.
            values.variants.extend(quote!(#variant((#ty)),));
            for (index, &entry) in entries.iter().enumerate() {
                let number = Literal::u16_unsuffixed(entry.0);
                let convert = function_name("convert", entry, generated_at(terminal.span));
                values.functions.extend(self.converter(lexer, terminal, &entries[..=index]));
                values.arms.extend(quote!(#number => Self::#convert(__text).map(Self::#variant),));
            }
            // A keyword is converted only when it falls back, and only if it can be.
            let as_keyword = self.keyword_conversion(lexer, id, &entries_of);
            let otherwise = match &as_keyword {
                Some(converted) => quote!(#converted.unwrap_or_else(|_| __lrgen::corrupt())),
                None => quote!(__lrgen::corrupt()),
            };
            let opened =
                quote!((__lrgen::lexeme_terminal(&__token).0, __lrgen::open_lexeme(__token)));
            values.code.values.push((
                id,
                quote! {
                    match #opened {
                        (_, (_, __Converted::#variant(__value))) => __value,
                        (__keyword, (__text, _)) => #otherwise,
                    }
                },
            ));
            values.code.can_fall_back.extend(as_keyword.map(|converted| {
                let parts = quote!((__lrgen::lexeme_terminal(__token).0, __token.text()));
                (id, quote!({ let (__keyword, __text) = #parts; #converted.is_ok() }))
            }));
        }
        values
    }

    /// The function that converts the text of the last of these entries, which are a terminal's.
    fn converter(
        &self,
        lexer: &LexerProgram,
        terminal: &Terminal,
        entries: &[EntryId],
    ) -> TokenStream {
        let (&entry, earlier) = entries.split_last().expect("the entry is among them");
        let (facade, span) = (&self.facade, generated_at(terminal.span));
        let (text, ty, shown) = (text_type(lexer), self.ty(terminal.ty), &terminal.name);
        let EntryCode { value: closure, is_fallible, .. } = &lexer.code[entry.index()];
        let make = function_name("value", entry, span);
        let uses_from_str = |entry: &&EntryId| lexer.code[entry.index()].value.is_none();
        let (helper, body) = match closure {
            Some(closure) if !is_fallible => (
                Some(function(&make, closure, &text, ty)),
                quote!(__lrgen::Ok(Self::#make(__text))),
            ),
            Some(closure) if leaves_error_type_open(closure) => (
                Some(function(
                    &make,
                    closure,
                    &text,
                    &quote!(__lrgen::Result<#ty, __lrgen::AnyReason>),
                )),
                quote!(__lrgen::convert_with(__text, #shown, |__text| __lrgen::AnyReason::into_text(Self::#make(__text)))),
            ),
            Some(closure) => {
                let (parameters, block) = (&closure.parameters, &closure.block);
                let span = generated_at(block.span());
                (
                    None,
                    quote_spanned!(span=> __lrgen::convert_with::<_, #ty, _>(__text, #shown, |#(#parameters),*| #block)),
                )
            }
            None if terminal.ty == lexer.text => (None, quote!(__lrgen::Ok(__text))),
            // A typed terminal of bytes without a closure has been reported.
            None if lexer.description.reads_bytes => (None, quote!(__lrgen::corrupt())),
            // Only one function names `FromStr`, so that a type without it gets one error.
            None => match earlier.iter().find(uses_from_str) {
                Some(&first) => {
                    let first = function_name("convert", first, span);
                    (None, quote!(Self::#first(__text)))
                }
                None => (
                    None,
                    quote_spanned! {span=>
                        use __lrgen::{Displayed as _, Undisplayed as _};
                        __lrgen::convert::<#ty>(__text, #shown, |__error| (&__lrgen::Reason(__error)).describe())
                    },
                ),
            },
        };
        let name = function_name("convert", entry, span);
        quote_spanned! {span=>
            #helper
            #[inline]
            fn #name(__text: &'src #text) -> __lrgen::Result<#ty, #facade::LexError> { #body }
        }
    }

    /// An expression that converts the `__text` of the terminal `__keyword` as the terminal
    /// `target`, if any falls back to that. It uses the entry that would have matched the keyword,
    /// or else the first.
    fn keyword_conversion(
        &self,
        lexer: &LexerProgram,
        target: usize,
        entries_of: &[Vec<EntryId>],
    ) -> Option<TokenStream> {
        let (&first, _) = entries_of[target].first().zip(self.keywords(target).next())?;
        let (arguments, span) =
            (self.arguments(), generated_at(self.program.terminals[target].span));
        let convert = |entry| {
            let name = function_name("convert", entry, span);
            quote!(__Converted::<#arguments>::#name(__text))
        };
        let arms = self.keywords(target).filter_map(|(keyword, _)| {
            let tables = lexer.lexer.as_ref()?;
            let mut beaten = entries_of[keyword].iter().flat_map(|&entry| tables.beaten_by(entry));
            let entry = *beaten.find(|entry| entries_of[target].contains(entry))?;
            let converted = (entry != first).then(|| convert(entry))?;
            Some(quote!(#keyword => #converted,))
        });
        let by_first = convert(first);
        Some(quote!((match __keyword { #(#arms)* _ => #by_first })))
    }
}
