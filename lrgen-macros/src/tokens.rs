//! How a token becomes a terminal and a value; and that for `%tokens`.

use lrgen_syntax::program::{Input, Terminal, TypeId};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::emitter::Emitter;

/// The code that depends on where tokens come from. Its expressions see the token as `__token`.
#[derive(Default)]
pub struct TokenCode {
    pub public_items: TokenStream,
    pub hidden_items: TokenStream,
    /// The terminal of a borrowed token.
    pub terminal: TokenStream,
    /// For each terminal with a value: its number, and the value of a token read as it.
    pub values: Vec<(usize, TokenStream)>,
    /// For some terminals: their number, and whether a borrowed token can fall back to them.
    pub can_fall_back: Vec<(usize, TokenStream)>,
}

impl Emitter<'_> {
    pub fn input(&self) -> TokenCode {
        match &self.program.input {
            Input::Plain => self.plain_token(),
            Input::Tokens(_) => self.user_token(),
            Input::Lexer { rules, text } => self.lexer(rules, *text),
        }
    }

    /// The terminals with their numbers.
    pub fn terminals(&self) -> impl Iterator<Item = (usize, &Terminal)> + Clone {
        (0..).zip(&self.program.terminals)
    }

    /// The terminals that fall back to this one.
    pub fn keywords(&self, target: usize) -> impl Iterator<Item = (usize, &Terminal)> {
        self.terminals()
            .filter(move |(_, keyword)| keyword.fallback.is_some_and(|id| id.index() == target))
    }

    fn user_token(&self) -> TokenCode {
        let tests = self.terminals().filter_map(|(id, terminal)| {
            let test = &terminal.pattern.as_ref()?.test;
            Some(quote!(#test => #id,))
        });
        let unknown = self.program.terminals.len();
        let terminal = quote! {
            __lrgen::Terminal(__lrgen::isolated! {
                match *__token { #(#tests)* #[allow(unreachable_patterns)] _ => #unknown }
            })
        };
        let valued = self
            .terminals()
            .filter(|(_, terminal)| terminal.ty != TypeId::UNIT && terminal.pattern.is_some());
        let values = valued.map(|(id, terminal)| {
            let own = self.bound_value(terminal, terminal.ty);
            let (ids, values): (Vec<_>, Vec<_>) = self
                .keywords(id)
                .map(|(id, keyword)| (id, self.keyword_value(keyword, terminal)))
                .unzip();
            match ids.is_empty() {
                true => (id, own),
                false => (
                    id,
                    quote!(match Self::terminal(&__token).0 { #(#ids => #values,)* _ => #own }),
                ),
            }
        });
        TokenCode { terminal, values: values.collect(), ..TokenCode::default() }
    }

    /// The value that a terminal's pattern binds.
    fn bound_value(&self, terminal: &Terminal, ty: TypeId) -> TokenStream {
        let Some((pattern, Some(binding))) =
            terminal.pattern.as_ref().map(|p| (&p.pattern, &p.binding))
        else {
            return quote!(__lrgen::corrupt());
        };
        let ty = self.ty(ty);
        quote! {
            __lrgen::isolated!(match __token {
                #pattern => { let __value: #ty = #binding; __value }
                #[allow(unreachable_patterns)]
                _ => __lrgen::corrupt(),
            })
        }
    }

    /// The value of a keyword that is read as `target`: its own, or what `target`'s pattern binds
    /// in it, or else its name.
    fn keyword_value(&self, keyword: &Terminal, target: &Terminal) -> TokenStream {
        let patterns = target.pattern.as_ref().zip(keyword.pattern.as_ref());
        if keyword.ty != TypeId::UNIT {
            self.bound_value(keyword, target.ty)
        } else if patterns.is_none_or(|(target, keyword)| target.covers(keyword)) {
            self.bound_value(target, target.ty)
        } else {
            let name = &keyword.name;
            quote_spanned!(keyword.span=> __lrgen::from_keyword(#name))
        }
    }
}
