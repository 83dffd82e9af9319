//! Writes `Semantics::reduce`, which runs the function of a production.

use lrgen_core::encode::Encoding;
use lrgen_core::grammar::{NonterminalKind, Optimize};
use lrgen_core::{Grammar, ProductionId};
use lrgen_syntax::program::TypeId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::emitter::{Emitter, number, stack};
use crate::reduce::{Effect, Reductions, function_name};

/// Up to this many productions, each arm has a copy of the goto that is made for its shape.
const MAX_SPECIALISED_ARMS: usize = 200;

/// Up to this many, the arms are part of the driver's loop, which makes a parse half as fast again.
/// But LLVM is slow to hoist code out of so large a loop: for PostgreSQL's 3,000 arms it takes from 3
/// to over 10 minutes.
const MAX_ARMS_IN_LOOP: usize = 1200;

impl Emitter<'_> {
    /// The body of `reduce`, and the associated items that it needs.
    pub fn dispatch(
        &self,
        built: Option<(&Grammar, &Encoding)>,
        reductions: &Reductions,
    ) -> (TokenStream, TokenStream) {
        let span = self.anchor();
        let shape = quote_spanned!(span=> __lrgen::Tables::shape(&__TABLES, __production));
        let Some((grammar, encoding)) = built else {
            return (quote_spanned!(span=> __lrgen::corrupt()), TokenStream::new());
        };
        let all = &encoding.reductions;
        if self.program.syntax.is_some() {
            let body = quote_spanned! {span=>
                let __shape = #shape;
                self.syntax.reduce(&__SYNTAX, __production, __shape.len);
                self.complete(__reduction, __shape)
            };
            return (body, TokenStream::new());
        }
        if self.program.builds_tree {
            let names = all.iter().map(|reduction| node_name(grammar, reduction.productions[0]));
            let body = quote_spanned! {span=>
                let __shape = #shape;
                self.tree.reduce(__NODES[__production.0], __shape.len);
                self.complete(__reduction, __shape)
            };
            return (
                quote!(const __NODES: &[&__lrgen::Str] = &[#(#names),*]; #body),
                TokenStream::new(),
            );
        }
        let wants_speed = grammar.settings().optimize == Optimize::Speed;
        let is_small = wants_speed && all.len() <= MAX_SPECIALISED_ARMS;
        let mut arms = TokenStream::new();
        for (index, reduction) in all.iter().enumerate() {
            let goto = reduction.target.map_or(2 * reduction.column, |state| 2 * state + 1);
            let [index, len, goto] = [index, reduction.len, goto].map(|value| number(value, span));
            let calls = reduction.productions.iter().map(|&production| {
                let effect = reductions.effects[production.index()];
                let mut call = perform(effect, function_name(production, span), span);
                call.extend(self.reduce_positions(grammar, production));
                call
            });
            arms.extend(match is_small {
                true => quote_spanned! {span=>
                    #index => { #(#calls)* self.complete(__reduction, __lrgen::Shape::decode(#len, #goto)) }
                },
                false if self.tracks_spans => quote_spanned! {span=>
                    #index => { #(#calls)* __lrgen::Semantics::reduce_spans(self, #len); (#len, #goto) }
                },
                false => quote_spanned!(span=> #index => { #(#calls)* (#len, #goto) }),
            });
        }
        let mut body =
            quote_spanned!(span=> match __production.0 { #arms _ => __lrgen::corrupt() });
        let mut methods = self.push_methods(reductions);
        if !wants_speed || all.len() > MAX_ARMS_IN_LOOP {
            // With the user's span, these paths would raise `unused_qualifications`.
            let (error, int) = (self.error_type(), quote!(__lrgen::core::primitive::usize));
            let result = quote!(__lrgen::Result<(#int, #int), __lrgen::Fault<#error>>);
            let ok = quote!(__lrgen::Ok);
            methods.extend(quote_spanned! {span=>
                #[inline(never)]
                fn __dispatch(&mut self, __production: __lrgen::Production) -> #result { #ok(#body) }
            });
            body = quote_spanned!(span=> self.__dispatch(__production)?);
        }
        if !is_small {
            body = quote_spanned! {span=>
                let (__len, __goto) = #body;
                self.reduce_states(__reduction, __lrgen::Shape::decode(__len, __goto))
            };
        }
        (body, methods)
    }

    /// For each type, a method that calls a production's function and pushes the result. The arms
    /// thus need no locals, each of which would take room in an unoptimised build's stack frame.
    fn push_methods(&self, reductions: &Reductions) -> TokenStream {
        let (span, mut methods, mut seen) = (self.anchor(), TokenStream::new(), Vec::new());
        for &effect in &reductions.effects {
            let Effect::Call { ty, is_fallible } = effect else { continue };
            if ty == TypeId::UNIT || seen.contains(&effect) {
                continue;
            }
            seen.push(effect);
            let (name, stack) = (push_method_name(ty, is_fallible, span), stack(ty, span));
            let (ty, error) = (self.ty(ty), self.error_type());
            methods
                .extend(quote_spanned!(span=> #[cfg_attr(not(debug_assertions), inline(always))]));
            methods.extend(match is_fallible {
                false => quote_spanned! {span=>
                    fn #name(&mut self, __make: fn(&mut Self) -> #ty) {
                        let __value = __make(self);
                        self.#stack.push(__value);
                    }
                },
                true => quote_spanned! {span=>
                    fn #name(&mut self, __make: fn(&mut Self) -> __lrgen::Result<#ty, __lrgen::Failure<#error>>)
                        -> __lrgen::Result<(), __lrgen::Failure<#error>>
                    {
                        __make(self).map(|__value| self.#stack.push(__value))
                    }
                },
            });
        }
        methods
    }
}

fn push_method_name(ty: TypeId, is_fallible: bool, span: Span) -> Ident {
    Ident::new(&format!("__{}push{}", if is_fallible { "try_" } else { "" }, ty.index()), span)
}

fn perform(effect: Effect, function: Ident, span: Span) -> TokenStream {
    let Effect::Call { ty, is_fallible } = effect else { return TokenStream::new() };
    let (method, check) =
        (push_method_name(ty, is_fallible, span), is_fallible.then(|| quote_spanned!(span=> ?)));
    match ty {
        TypeId::UNIT => quote_spanned!(span=> Self::#function(self) #check;),
        _ => {
            quote_spanned!(span=> self.#method(Self::#function) #check;)
        }
    }
}

/// Empty for EBNF, whose symbols become children of the rule that uses it.
fn node_name(grammar: &Grammar, production: ProductionId) -> String {
    let lhs = grammar.nonterminal(grammar.production(production).lhs);
    if lhs.kind == NonterminalKind::Ebnf { String::new() } else { lhs.name.clone() }
}
