//! The struct of value stacks, and its implementation of the driver's `Semantics`.

use lrgen_core::encode::Encoding;
use lrgen_core::{Grammar, Symbol};
use lrgen_syntax::program::TypeId;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::actions::action_name;
use crate::emitter::{Emitter, stack};
use crate::lints;
use crate::reduce::Reductions;
use crate::tables::Tables;
use crate::tokens::TokenCode;
use crate::vocabulary::splits_method;

impl Emitter<'_> {
    /// The struct with the user's actions, and its implementation of `Semantics`.
    pub fn semantics(
        &self,
        grammar: Option<&Grammar>,
        tables: &Tables,
        reductions: &Reductions,
        input: &TokenCode,
    ) -> TokenStream {
        let (parameters, _, bounds) = self.generics.split_for_impl();
        let (arguments, token, error) = (self.arguments(), self.token(), self.error_type());
        let (definition, functions) = (self.definition(), &reductions.functions);
        let built = grammar.zip(tables.encoding.as_ref());
        let (reduce, arrays) = self.dispatch(built, reductions);
        let (tables, terminal) = (&tables.ty, &input.terminal);
        let (vocabulary, splits) = (self.vocabulary(built), grammar.and_then(splits_method));
        let notes_starts = !self.tracks_spans && !self.program.builds_tree;
        let forks = self.has_forks.then(|| {
            quote! {
                const NOTES_STARTS: __lrgen::core::primitive::bool = #notes_starts;

                fn forks(&self) -> __lrgen::Option<&__lrgen::ForkSlot<#token>> {
                    __lrgen::Some(&self.forks)
                }
            }
        });
        let (fallback, values, spans) = (
            self.fallback(input),
            self.value_methods(input, built.map(|built| built.1)),
            self.spans_method(),
        );
        let (positions, recovery, locates) =
            (self.position_methods(), self.recovery_methods(), self.locates());
        let simulates =
            self.program.error_terminal.is_some() || !fallback.is_empty() || splits.is_some();

        let span = self.anchor();
        let (in_actions, in_glue) = (lints::for_action_functions(span), lints::for_glue());
        let actions = quote_spanned! {span=>
            #in_actions
            impl #parameters __Semantics<#arguments> #bounds { #arrays #(#functions)* }
        };
        let reduce = quote_spanned! {span=>
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn reduce(&mut self, __production: __lrgen::Production, __reduction: __lrgen::Reduction<'_>)
                -> __lrgen::Result<(), __lrgen::Fault<#error>> { #reduce }
        };
        let plan = self.program.syntax.as_ref().map(|syntax| self.syntax_plan(syntax, built));
        quote! {
            #vocabulary
            #plan
            #definition
            #actions
            #locates

            #in_glue
            impl #parameters __lrgen::Semantics<#token, #error> for __Semantics<#arguments> #bounds {
                type Tables = &'static #tables;
                const SIMULATES: ::core::primitive::bool = #simulates;

                #[inline]
                fn tables(&self) -> Self::Tables {
                    &__TABLES
                }

                fn vocabulary(&self) -> &__lrgen::Vocabulary<'_> {
                    &__VOCABULARY
                }

                #[inline]
                fn guide(&self) -> &__lrgen::Guide<'_> {
                    &__GUIDE
                }

                #[inline]
                fn terminal(__token: &#token) -> __lrgen::Terminal {
                    #terminal
                }

                #fallback
                #splits
                #forks
                #values
                #spans
                #positions
                #recovery
                #reduce
            }
        }
    }

    fn definition(&self) -> TokenStream {
        let (generics, (parameters, _, bounds)) = (&self.generics, self.generics.split_for_impl());
        let (arguments, marker) = (self.arguments(), self.marker());
        let mut fields = Vec::new();
        if self.program.syntax.is_some() {
            fields.push((quote!(syntax), quote!(__lrgen::SyntaxBuilder)));
        }
        if self.builds_plain_tree() {
            fields.push((quote!(tree), quote!(__lrgen::TreeBuilder)));
        } else if self.tracks_spans {
            fields.push((quote!(spans), quote!(__lrgen::Spans)));
        }
        if self.tracks_positions() {
            fields.push((quote!(positions), quote!(__lrgen::Positions)));
        }
        if let Some(location) = self.program.location.map(|ty| self.ty(ty)) {
            fields.push((quote!(locations), quote!(__lrgen::Locations<#location>)));
        }
        if let Some(token) = self.program.recovered_token.map(|ty| self.ty(ty)) {
            fields.push((quote!(notes), quote!(__lrgen::RecoveryNotes<#token>)));
        }
        if self.has_forks {
            let token = self.token();
            fields.push((quote!(forks), quote!(__lrgen::ForkSlot<#token>)));
        }
        for &ty in &self.stacks {
            let (name, ty) = (stack(ty, Span::call_site()), self.ty(ty));
            fields.push((quote!(#name), quote!(__lrgen::Values<#ty>)));
        }
        let (names, types): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        let (contexts, stored): (Vec<_>, Vec<_>) =
            self.contexts.iter().map(|c| (&c.field, &c.stored)).unzip();
        let in_glue = lints::for_glue();
        quote! {
            #in_glue
            pub struct __Semantics #generics #bounds {
                #(#contexts: #stored,)*
                #(#names: #types,)*
                marker: #marker,
            }

            #in_glue
            impl #parameters __Semantics<#arguments> #bounds {
                fn new(#(#contexts: #stored),*) -> Self {
                    Self { #(#contexts,)* #(#names: ::core::default::Default::default(),)* marker: ::core::marker::PhantomData }
                }
            }
        }
    }

    fn fallback(&self, input: &TokenCode) -> TokenStream {
        let arms = self.terminals().filter_map(|(id, terminal)| {
            let target = terminal.fallback?.index();
            let test =
                input.can_fall_back.iter().find(|test| test.0 == target).map(|(_, test)| test);
            let guard = test.map(|test| quote!(if __token.is_none_or(|__token| #test)));
            Some(quote!(#id #guard => __lrgen::Some(__lrgen::Terminal(#target)),))
        });
        let (arms, token) = (arms.collect::<TokenStream>(), self.token());
        if arms.is_empty() {
            return arms;
        }
        quote! {
            #[inline]
            fn fallback(&self, __terminal: __lrgen::Terminal, __token: __lrgen::Option<&#token>)
                -> __lrgen::Option<__lrgen::Terminal>
            {
                match __terminal.0 { #arms _ => __lrgen::None }
            }
        }
    }

    /// `shift`, `shift_marker` and `discard`.
    fn value_methods(&self, input: &TokenCode, encoding: Option<&Encoding>) -> TokenStream {
        if self.program.syntax.is_some() {
            return self.syntax_methods();
        }
        let field = |ty| stack(ty, Span::call_site());
        let (mut shift, mut discard) = (TokenStream::new(), TokenStream::new());
        let marker;
        if self.program.builds_tree {
            marker = quote!(self.tree.leaf(__NAMES[__terminal.0]););
            (shift, discard) = (marker.clone(), quote!(self.tree.discard();));
        } else {
            let arms = input.values.iter().map(|(id, value)| {
                let stack = field(self.program.terminals[*id].ty);
                quote!(#id => self.#stack.push(#value),)
            });
            shift.extend(quote!(match __terminal.0 { #(#arms)* _ => {} }));
            let mut markers =
                encoding.map(|encoding| self.missing_arms(encoding)).unwrap_or_default();
            if let Some(arm) = self.error_arm() {
                markers.extend(arm);
                let (ids, stacks): (Vec<_>, Vec<_>) =
                    self.stacks.iter().map(|&ty| (ty.index(), field(ty))).unzip();
                discard = quote!(match __stack.0 { #(#ids => _ = self.#stacks.pop(),)* _ => {} });
                discard.extend(self.tracks_positions().then(|| quote!(self.positions.discard();)));
            }
            marker = quote!(match __terminal.0 { #markers _ => {} });
        }
        let restart = self.program.builds_tree.then(|| {
            quote! {
                const CAN_RESTART: __lrgen::core::primitive::bool = true;
                fn restart(&mut self) { self.tree.restart(); }
            }
        });
        let token = self.token();
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn shift(&mut self, __terminal: __lrgen::Terminal, __token: #token) { #shift }
            fn shift_marker(&mut self, __terminal: __lrgen::Terminal) { #marker }
            fn discard(&mut self, __stack: __lrgen::ValueStack) { #discard }
            #restart
        }
    }

    /// The arms of `shift_marker` that make the values of `%missing`.
    fn missing_arms(&self, encoding: &Encoding) -> TokenStream {
        let mut arms = TokenStream::new();
        for missing in &self.program.missing {
            let column = match missing.symbol {
                Symbol::Terminal(terminal) => Some(terminal.index()),
                Symbol::Nonterminal(rule) => (encoding.insertable_rules.iter())
                    .position(|&insertable| insertable == rule)
                    .map(|index| self.program.terminals.len() + 1 + index),
            };
            let Some(column) = column else { continue };
            let (action, span) = (&self.program.actions[missing.action.index()], Span::call_site());
            let (function, stack) = (action_name(missing.action, span), stack(action.result, span));
            let place = action
                .span
                .as_ref()
                .map(|_| self.user_span(&quote!(self), quote!(self.spans.between(1, 0)), span));
            let push = (action.result != TypeId::UNIT).then(|| quote!(self.#stack.push(__value);));
            let argument = place.as_ref().map(|_| quote!(__span));
            let place = place.map(|place| quote!(let __span = #place;));
            arms.extend(
                quote!(#column => { #place let __value = Self::#function(self, #argument); #push }),
            );
        }
        arms
    }

    fn spans_method(&self) -> Option<TokenStream> {
        let spans = if self.builds_plain_tree() {
            quote!(tree.spans)
        } else {
            self.tracks_spans.then(|| quote!(spans))?
        };
        Some(quote! {
            #[inline]
            fn spans(&mut self) -> __lrgen::Option<&mut __lrgen::Spans> {
                __lrgen::Some(&mut self.#spans)
            }
        })
    }
}
