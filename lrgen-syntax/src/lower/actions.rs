//! Gives each action the types of its bindings and of its result. The closures of `%missing` are
//! actions too, which have no bindings.

use lrgen_core::collections::FastSet;
use lrgen_core::{Code, TerminalId};
use proc_macro2::TokenStream;

use super::rules::RuleId;
use super::symbols::Symbols;
use super::term_types::TermTypes;
use super::terms::{Alternative, Origin, Term, TermId, Terms};
use super::untyped_bindings;
use crate::ast::{self, Form, Missing, Rule};
use crate::program::{Action, ActionId, Parameter, TypeId, Types};
use crate::report::Report;

#[derive(Default)]
pub struct Actions {
    /// By [`ActionId`]: those of the alternatives in their order, and then those of `%missing`.
    pub list: Vec<Action>,
    /// The terminals that have `%missing`.
    pub missing_terminals: Vec<(TerminalId, ActionId)>,
    /// The ordinary rules and the uses of templates that have `%missing`.
    pub missing_terms: Vec<(TermId, ActionId)>,
}

impl Actions {
    fn add(
        &mut self,
        action: &ast::Action,
        parameters: Vec<Parameter>,
        result: TypeId,
        written_result: Option<TokenStream>,
    ) -> ActionId {
        self.list.push(Action {
            block: action.block.clone(),
            is_fallible: action.fallible.is_some(),
            span: action.span.clone(),
            rule: action.rule,
            part: action.part,
            parameters,
            result,
            written_result,
        });
        ActionId::new(self.list.len() - 1)
    }
}

pub fn collect(
    symbols: &Symbols<'_>,
    terms: &Terms<'_>,
    term_types: &TermTypes,
    types: &Types,
    report: &mut Report,
) -> Actions {
    let (source, mut actions) = (symbols.source, Actions::default());
    for alternative in &terms.alternatives {
        let Origin::Written(rule, written) = alternative.origin else { continue };
        let Some(action) = &written.action else { continue };
        let (mut parameters, result) = (Vec::new(), term_types[alternative.owner].ty);
        for (part, item) in written.items.iter().enumerate() {
            let Some((binding, _)) = &item.binding else { continue };
            let term = alternative.parts[part].term;
            let mut ty = term_types[term].used(item.expr.place, types, report);
            if ty == TypeId::UNIT
                && source.syntax.is_none()
                && untyped_bindings::check(
                    (item, &terms[term].term),
                    (action, result),
                    symbols,
                    report,
                )
            {
                ty = TypeId::INVALID;
            }
            parameters.push(Parameter { binding: binding.clone(), ty, part });
        }
        actions.add(action, parameters, result, own_type(rule, alternative, term_types, types));
    }
    let fallible = source.alternatives().find_map(|written| written.action.as_ref()?.fallible);
    if let (Some(place), None) = (fallible, &source.error_type) {
        let help = "declare the error type, as in `%error String;`";
        report.error_with_help(Code::Value, "`=>?` needs an `%error` declaration", place, help);
    }

    let mut seen = FastSet::default();
    for missing in &source.missing {
        match target(missing, symbols, report) {
            Some(target) if !seen.insert(target) => {
                let message = format!("`{}` already has a `%missing`", missing.name.spelling());
                report.error(Code::Duplicate, message, missing.name.place);
            }
            Some(Target::Terminal(terminal)) => {
                let ty = symbols.terminals[terminal].ty;
                let action = actions.add(&missing.action, Vec::new(), ty, None);
                actions.missing_terminals.push((terminal, action));
            }
            Some(Target::Rule(rule)) => {
                for (id, info) in terms.iter() {
                    if matches!(info.term, Term::Rule(used, _) if used == rule) {
                        let (ty, written) = (term_types[id].ty, term_types[id].written.clone());
                        let action = actions.add(&missing.action, Vec::new(), ty, written);
                        actions.missing_terms.push((id, action));
                    }
                }
            }
            // The editor still helps within the action of a faulty declaration.
            None => _ = actions.add(&missing.action, Vec::new(), TypeId::INVALID, None),
        }
    }
    actions
}

/// The type of an alternative's rule as that very rule writes it, for rustc to point at.
fn own_type(
    rule: &Rule,
    alternative: &Alternative<'_>,
    term_types: &TermTypes,
    types: &Types,
) -> Option<TokenStream> {
    match &rule.ty {
        Some(Some(ty)) if rule.parameters.is_empty() => types.own_tokens(ty),
        _ => term_types[alternative.owner].written.clone(),
    }
}

/// What a `%missing` makes values for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target {
    Terminal(TerminalId),
    Rule(RuleId),
}

fn target<'a>(missing: &'a Missing, symbols: &Symbols<'a>, report: &mut Report) -> Option<Target> {
    let name = &missing.name;
    let (fault, help) = match (symbols.rules.find(name), symbols.terminals.find(name)) {
        (None, None) => {
            symbols.report_unknown(name, &[], report);
            return None;
        }
        _ if symbols.source.builds_tree() => {
            ("in a grammar that returns a tree", "remove it: repair can insert any terminal")
        }
        (Some(rule), _) if symbols.rules[rule].is_inline => {
            ("for an inline rule", "give it to the symbols of the rule, or remove the `#[inline]`")
        }
        (Some(rule), _) => return Some(Target::Rule(rule)),
        _ if name.form == Form::End || name.is_word("error") => {
            ("for this terminal", "remove it: repair never inserts one")
        }
        (_, Some(terminal)) if symbols.terminals[terminal].ty == TypeId::UNIT => {
            ("for a terminal without a value", "remove it: repair can insert the terminal as it is")
        }
        (_, Some(terminal)) => return Some(Target::Terminal(terminal)),
    };
    report.error_with_help(
        Code::Misplaced,
        format!("`%missing` has no use {fault}"),
        name.place,
        help,
    );
    None
}
