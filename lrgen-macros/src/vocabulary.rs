//! What the runtime needs to know of a grammar besides its table.

use lrgen_core::Grammar;
use lrgen_core::encode::{Encoding, splits};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emitter::Emitter;
use crate::tables::fields;

impl Emitter<'_> {
    /// Defines the statics `__NAMES` and `__VOCABULARY`, and `__GUIDE` for repair.
    pub fn vocabulary(&self, built: Option<(&Grammar, &Encoding)>) -> TokenStream {
        let names = self.program.terminals.iter().map(|terminal| &terminal.shown);
        let error = match self.program.error_terminal.map(|terminal| terminal.index()) {
            Some(id) => quote!(__lrgen::Some(__lrgen::Terminal(#id))),
            None => quote!(__lrgen::None),
        };
        let alternatives = built.map(|(grammar, encoding)| alternatives(grammar, encoding));
        let mut statics = TokenStream::new();
        let (hints, guide) = match built {
            Some((grammar, encoding)) => {
                let [hints, guide] =
                    [&encoding.hints, &encoding.guide].map(|f| fields(f, &mut statics));
                let (texts, rules) = (
                    &encoding.texts,
                    encoding.insertable_rules.iter().map(|&rule| grammar.name(rule)),
                );
                (
                    quote!(__lrgen::Hints { texts: &[#(#texts),*], #hints }),
                    quote!(__lrgen::Guide { rule_names: &[#(#rules),*], #guide }),
                )
            }
            None => (quote!(__lrgen::Hints::EMPTY), quote!(__lrgen::Guide::EMPTY)),
        };
        quote! {
            #statics
            static __GUIDE: __lrgen::Guide<'static> = #guide;
            static __NAMES: &[&__lrgen::Str] = &[#(#names),*];
            static __VOCABULARY: __lrgen::Vocabulary<'static> = __lrgen::Vocabulary {
                names: __NAMES,
                error: #error,
                alternatives: &[#alternatives],
                hints: #hints,
            };
        }
    }
}

fn alternatives(grammar: &Grammar, encoding: &Encoding) -> TokenStream {
    let mut code = TokenStream::new();
    for reduction in encoding.reductions.iter().filter(|_| encoding.has_forks) {
        let id = reduction.productions[reduction.productions.len() - 1];
        let (text, production) = (grammar.production_text(id), grammar.production(id));
        let preference =
            match production.preference.map(|rank| (production.lhs.index(), rank as usize)) {
                Some((rule, rank)) => quote!(__lrgen::Some((#rule, #rank))),
                None => quote!(__lrgen::None),
            };
        code.extend(quote!(__lrgen::Alternative { text: #text, preference: #preference },));
    }
    code
}

/// The method `Semantics::splits`, if the grammar has `%split`.
pub fn splits_method(grammar: &Grammar) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for whole in grammar.terminals().filter(|&whole| !grammar.terminal(whole).pieces.is_empty()) {
        let mut ways = TokenStream::new();
        for split in splits(grammar, whole) {
            let (ids, lengths) =
                (split.terminals.iter().map(|piece| piece.index()), &split.lengths);
            ways.extend(quote! {
                __lrgen::Pieces { terminals: &[#(__lrgen::Terminal(#ids)),*], lengths: &[#(#lengths),*] },
            });
        }
        let id = whole.index();
        arms.extend(quote!(#id => &[#ways],));
    }
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn splits(&self, __terminal: __lrgen::Terminal) -> &[__lrgen::Pieces<'_>] {
                match __terminal.0 { #arms _ => &[] }
            }
        }
    })
}
