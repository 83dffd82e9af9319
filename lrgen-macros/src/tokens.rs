//! How a token becomes a terminal and a value; and that for `%tokens`.

use lrgen_syntax::program::{Input, Terminal, TokenPattern, TypeId};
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
            Input::Tokens(ty) => self.user_token(*ty),
            Input::Lexer(lexer) => self.lexer_token(lexer),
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

    fn user_token(&self, token: TypeId) -> TokenCode {
        let patterns =
            self.terminals().filter_map(|(id, known)| Some((id, known.pattern.as_ref()?)));
        let arms = patterns.clone().map(|(id, pattern)| test_arm(id, pattern));
        // Through a `&mut` token a pattern would borrow its bindings mutably.
        let is_mutable = self.program.types.is_mutable_reference(token)
            && patterns.clone().all(|(_, known)| !known.pattern.to_string().starts_with('&'));
        let token = if is_mutable { quote!(&**__token) } else { quote!(*__token) };
        let unknown = self.program.terminals.len();
        let terminal = quote! {
            __lrgen::Terminal(__lrgen::isolated! {
                '__matched: { match #token { #(#arms)* _ => #unknown } }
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
        let Some(known) = terminal.pattern.as_ref().filter(|known| known.has_value) else {
            return quote!(__lrgen::corrupt());
        };
        let (pattern, ty) = (&known.pattern, self.ty(ty));
        let binding = match &known.bindings[..] {
            [] => return quote!(__lrgen::corrupt()),
            [only] => quote!(#only),
            all => quote_spanned!(all[0].span()=> (#(#all),*)),
        };
        let value = quote!({ let __value: #ty = #binding; __value });
        // Of several alternatives that match, the guard decides which one binds the value.
        let guard = known.guard.as_ref().filter(|_| known.has_alternatives);
        // A guard that reads changing state may fail now although it passed before.
        let arms = match guard {
            Some(guard) => quote!(#pattern if #guard => #value #pattern if true => #value),
            None => quote!(#pattern => #value),
        };
        quote!(__lrgen::isolated!(match __token { #arms _ => __lrgen::corrupt() }))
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

/// The arm that gives the number of a terminal for a borrowed token.
///
/// A guard has to see the bindings just as they are written, but an arm that binds by value would
/// move out of the borrowed token. A binding moves only once its guard has passed, so the guard
/// itself leaves the `match`, and the arm is never entered.
fn test_arm(id: usize, known: &TokenPattern) -> TokenStream {
    if let (Some(pattern), None) = (&known.without_bindings, &known.guard) {
        return quote!(#pattern => #id,);
    }
    let (pattern, value) = (&known.shared, known.bindings.iter().filter(|_| known.has_value));
    let guard = known.guard.as_ref().map(|guard| match known.guard_has_let {
        true => quote!(#guard &&),
        false => quote!((#guard) &&),
    });
    quote!(#pattern if { #(let _ = &#value;)* true } && #guard break '__matched #id => #id,)
}
