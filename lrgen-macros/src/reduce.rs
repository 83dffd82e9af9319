//! Decides what each production does, and writes `Semantics::reduce`.

use lrgen_core::collections::{FastSet, SortByRank};
use lrgen_core::grammar::NonterminalKind;
use lrgen_core::{Grammar, ProductionId};
use lrgen_syntax::program::{Action, ActionId, Form, TypeId, Value};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::emitter::{Emitter, number, stack};
use crate::tables::Tables;

/// Up to this many productions, each has a `match` arm with its shape as constants and room for
/// its action to be inlined. More would cost build time, so they are called through arrays.
const MAX_ARMS: usize = 300;
/// Up to this many, each arm also has a copy of the goto that is made for its shape.
const MAX_SPECIALISED_ARMS: usize = 128;

/// What a reduction does to the value stacks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    Nothing,
    /// Calls a function that returns this type, and pushes the result.
    Call {
        ty: TypeId,
        is_fallible: bool,
    },
}

#[derive(Default)]
pub struct Reductions {
    /// The productions as the tables number them, sorted by effect.
    pub order: Vec<ProductionId>,
    /// By production.
    pub silent: Vec<bool>,
    /// Parallel to `order`.
    effects: Vec<Effect>,
    /// Parallel to `order`, for a grammar that builds a tree.
    node_names: Vec<String>,
    pub functions: Vec<TokenStream>,
}

fn function_name(production: ProductionId, span: Span) -> Ident {
    Ident::new(&format!("reduce{}", production.index()), span)
}

impl Emitter<'_> {
    pub fn reductions(&self, grammar: Option<&Grammar>) -> Reductions {
        let mut reductions = Reductions::default();
        let mut is_fused = vec![false; self.program.actions.len()];
        if let Some(grammar) = grammar {
            reductions.silent = vec![false; grammar.productions().len()];
            reductions.order = grammar.productions().filter(|&p| !grammar.is_start(p)).collect();
            match self.program.builds_tree {
                true => {
                    reductions.node_names =
                        reductions.order.iter().map(|&p| node_name(grammar, p)).collect()
                }
                false => self.plan(grammar, &mut reductions, &mut is_fused),
            }
        }
        // An action that no production calls is emitted too, for rustc to check. One of a template
        // that has no use has no types to be checked with.
        for (index, action) in self.program.actions.iter().enumerate() {
            let mut types =
                action.parameters.iter().map(|parameter| parameter.ty).chain([action.result]);
            if !is_fused[index] && (self.error.is_some() || types.all(|ty| ty != TypeId::INVALID)) {
                reductions.functions.push(self.action_function(ActionId::new(index), action));
            }
        }
        reductions
    }

    fn plan(&self, grammar: &Grammar, reductions: &mut Reductions, is_fused: &mut [bool]) {
        let value =
            |p| &*self.program.values[grammar.production(p).draft.unwrap_or_default().index()];
        let mut calls = vec![0; is_fused.len()];
        reductions.order.iter().for_each(|&production| count_calls(value(production), &mut calls));

        let mut planned = Vec::new();
        for &production in &reductions.order {
            let value = value(production);
            if keeps_stacks(value) {
                reductions.silent[production.index()] = value.len == 1;
                planned.push((Effect::Nothing, production));
                continue;
            }
            let has_plain_symbols =
                value.parts.iter().all(|part| matches!(part.form, Form::Symbol));
            let is_fallible = self.is_fallible(value);
            reductions.functions.push(match value.form {
                Form::Call(id)
                    if calls[id.index()] == 1
                        && has_plain_symbols
                        && !is_fallible
                        && has_distinct_names(&self.program.actions[id.index()]) =>
                {
                    is_fused[id.index()] = true;
                    let action = &self.program.actions[id.index()];
                    self.fused_function(
                        &function_name(production, action.block.span()),
                        action,
                        value,
                    )
                }
                _ => {
                    let span = self.places.spans(grammar.production(production).place).0;
                    self.production_function(&function_name(production, span), value, span)
                }
            });
            planned.push((Effect::Call { ty: value.ty, is_fallible }, production));
        }
        planned.sort_by_rank(|(effect, _)| match *effect {
            Effect::Nothing => 0,
            Effect::Call { ty, is_fallible } => 1 + ty.index() as u64 * 2 + u64::from(is_fallible),
        });
        (reductions.effects, reductions.order) = planned.into_iter().unzip();
    }

    /// The body of `reduce`, and the associated constants that it needs.
    pub fn reduce(&self, reductions: &Reductions, tables: &Tables) -> (TokenStream, TokenStream) {
        let span = self.anchor();
        let shape = quote_spanned!(span=> __lrgen::Tables::shape(&__TABLES, __production));
        if reductions.order.is_empty() {
            (quote_spanned!(span=> __lrgen::corrupt()), TokenStream::new())
        } else if self.program.builds_tree {
            let names = &reductions.node_names;
            let body = quote_spanned! {span=>
                let __shape = #shape;
                self.tree.reduce(__NODES[__production.0], __shape.len);
                self.complete(__reduction, __shape)
            };
            (quote!(const __NODES: &[&__lrgen::Str] = &[#(#names),*]; #body), TokenStream::new())
        } else if reductions.order.len() <= MAX_ARMS {
            (self.arms(reductions, tables), TokenStream::new())
        } else {
            let (arms, arrays) = self.groups(reductions);
            let body = quote_spanned! {span=>
                match __production.0 { #arms _ => {} }
                self.complete(__reduction, #shape)
            };
            (body, arrays)
        }
    }

    fn arms(&self, reductions: &Reductions, tables: &Tables) -> TokenStream {
        let (span, is_small) = (self.anchor(), reductions.order.len() <= MAX_SPECIALISED_ARMS);
        let arms = reductions.order.iter().enumerate().map(|(index, &production)| {
            let function = function_name(production, span);
            let call =
                perform(reductions.effects[index], quote_spanned!(span=> Self::#function), span);
            let [index, len, goto] =
                [index, tables.shapes[index].0, tables.shapes[index].1].map(|n| number(n, span));
            let shape = quote_spanned!(span=> __lrgen::Shape::decode(#len, #goto));
            match is_small {
                true => {
                    quote_spanned!(span=> #index => { #call self.complete(__reduction, #shape) })
                }
                false => quote_spanned!(span=> #index => { #call #shape }),
            }
        });
        let dispatch =
            quote_spanned!(span=> match __production.0 { #(#arms)* _ => __lrgen::corrupt() });
        if is_small {
            dispatch
        } else {
            quote_spanned!(span=> let __shape = #dispatch; self.complete(__reduction, __shape))
        }
    }

    /// An arm and an array of functions for each run of productions with one effect.
    fn groups(&self, reductions: &Reductions) -> (TokenStream, TokenStream) {
        let span = self.anchor();
        let (mut arms, mut arrays, mut end) = (TokenStream::new(), TokenStream::new(), 0);
        for run in reductions.effects.chunk_by(|a, b| a == b) {
            let start = end;
            end += run.len();
            let Effect::Call { ty, is_fallible } = run[0] else { continue };
            let (ty, error) = (self.ty(ty), self.error_type());
            let output = match is_fallible {
                true => quote_spanned!(span=> __lrgen::Result<#ty, __lrgen::Failure<#error>>),
                false => ty.clone(),
            };
            let array = Ident::new(&format!("FROM_{start}"), span);
            let functions = reductions.order[start..end].iter().map(|&p| function_name(p, span));
            let [first, last, len] = [start, end - 1, run.len()].map(|n| number(n, span));
            arrays.extend(quote_spanned!(span=> const #array: [fn(&mut Self) -> #output; #len] = [#(Self::#functions),*];));
            let call =
                perform(run[0], quote_spanned!(span=> (&Self::#array)[__index - #first]), span);
            arms.extend(quote_spanned!(span=> __index @ #first..=#last => { #call }));
        }
        (arms, arrays)
    }
}

fn perform(effect: Effect, function: TokenStream, span: Span) -> TokenStream {
    let Effect::Call { ty, is_fallible } = effect else { return TokenStream::new() };
    let (stack, check) = (stack(ty, span), is_fallible.then(|| quote_spanned!(span=> ?)));
    match ty {
        TypeId::UNIT => quote_spanned!(span=> #function(self) #check;),
        _ => {
            quote_spanned!(span=> let __value = #function(self) #check; self.#stack.push(__value);)
        }
    }
}

/// Empty for EBNF, whose symbols become children of the rule that uses it.
fn node_name(grammar: &Grammar, production: ProductionId) -> String {
    let lhs = grammar.nonterminal(grammar.production(production).lhs);
    if lhs.kind == NonterminalKind::Ebnf { String::new() } else { lhs.name.clone() }
}

/// Only rustc can tell whether two bindings of one name clash, since hygiene may keep them apart;
/// and it checks that for parameters, not for `let`.
fn has_distinct_names(action: &Action) -> bool {
    let names =
        action.parameters.iter().map(|parameter| &parameter.binding.name).chain(&action.span);
    let mut seen = FastSet::default();
    names.map(Ident::to_string).all(|name| seen.insert(name))
}

fn count_calls(value: &Value, calls: &mut [usize]) {
    if let Form::Call(action) = value.form {
        calls[action.index()] += 1;
    }
    value.parts.iter().for_each(|part| count_calls(part, calls));
}

/// Whether the stacks already are as making this value would leave them: it is the one value that
/// its symbols have, or neither it nor they have any.
fn keeps_stacks(value: &Value) -> bool {
    let is_inert = |part: &Value| part.ty == TypeId::UNIT && keeps_stacks(part);
    match value.form {
        Form::Symbol => true,
        Form::Unit => value.parts.iter().all(|part| is_inert(part)),
        Form::Pass(passed, _) => value.parts.iter().enumerate().all(|(index, part)| {
            if index == passed { part.ty == value.ty && keeps_stacks(part) } else { is_inert(part) }
        }),
        _ => false,
    }
}
