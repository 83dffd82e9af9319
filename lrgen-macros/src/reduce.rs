//! Decides what each production does to the values, and writes its function.

use lrgen_core::collections::FastSet;
use lrgen_core::{Grammar, ProductionId};
use lrgen_syntax::program::{Action, ActionId, Form, ProductionPlan, TypeId, Value};
use proc_macro2::{Ident, Span, TokenStream};

use crate::emitter::Emitter;

/// What a reduction does to the value stacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Nothing,
    /// Calls a function that returns this type, and pushes the result.
    Call {
        ty: TypeId,
        is_fallible: bool,
    },
}

/// The work of the productions.
#[derive(Default)]
pub struct Reductions {
    /// By production.
    pub effects: Vec<Effect>,
    /// By production: whether it is a unit rule that the tables may skip.
    pub passes_through: Vec<bool>,
    pub functions: Vec<TokenStream>,
}

/// The function of a production whose effect is a call.
pub fn function_name(production: ProductionId, span: Span) -> Ident {
    Ident::new(&format!("__reduce{}", production.index()), span)
}

impl Emitter<'_> {
    pub fn reductions(&self, grammar: Option<&Grammar>) -> Reductions {
        let mut reductions = Reductions::default();
        let mut is_fused = vec![false; self.program.actions.len()];
        if let Some(grammar) = grammar {
            reductions.effects = vec![Effect::Nothing; grammar.productions().len()];
            reductions.passes_through = vec![false; grammar.productions().len()];
            if let Some(syntax) = &self.program.syntax {
                let does_nothing = |(id, plan): (ProductionId, &ProductionPlan)| {
                    let is_unit = !grammar.is_start(id) && grammar.production(id).rhs.len() == 1;
                    is_unit && plan.kind.is_none() && plan.markings.is_empty()
                };
                reductions.passes_through =
                    grammar.productions().zip(&syntax.productions).map(does_nothing).collect();
            } else if !self.program.builds_tree {
                self.plan(grammar, &mut reductions, &mut is_fused);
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
        let productions = grammar.productions().skip(grammar.entries().len());
        productions.clone().for_each(|production| count_calls(value(production), &mut calls));

        for production in productions {
            let value = value(production);
            if keeps_stacks(value) {
                reductions.passes_through[production.index()] = value.len == 1;
                continue;
            }
            let has_plain_symbols = value
                .parts
                .iter()
                .all(|part| matches!(part.form, Form::Symbol | Form::Position(_)));
            let marks = self.positions_of(grammar, production).map_or(&[][..], |it| &it.marks);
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
                        &function_name(production, action.block.span_open()),
                        action,
                        value,
                        marks,
                    )
                }
                _ => {
                    let span = self.anchor();
                    self.production_function(&function_name(production, span), value, marks, span)
                }
            });
            reductions.effects[production.index()] = Effect::Call { ty: value.ty, is_fallible };
        }
    }
}

/// Only rustc can tell whether two bindings of one name clash, since hygiene may keep them apart;
/// and it checks that for parameters, not for `let`.
fn has_distinct_names(action: &Action) -> bool {
    let names =
        action.parameters.iter().flat_map(|parameter| &parameter.binding.names).chain(&action.span);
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
