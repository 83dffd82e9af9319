//! The alternatives that the user wrote: their actions, their values and their productions.

use lrgen_core::grammar::Draft;
use lrgen_core::{Code, Diagnostic, NonterminalId, Place};

use super::Lowering;
use super::declarations::DefinitionId;
use super::expand::Variant;
use super::terms::{Scope, Term, TermId};
use crate::ast::{self, Alternative};
use crate::program::{Action, ActionId, Form, Parameter, TypeId};

/// The variants of one alternative.
pub(super) struct Lowered {
    pub variants: Vec<Variant>,
    place: Place,
    /// Its body as written, if that is more than plain symbols.
    written: Option<String>,
}

impl<'a> Lowering<'a> {
    pub(super) fn lower_rules(&mut self) {
        for rule in &self.source.rules {
            let Some(id) = self.definition(&rule.name) else { continue };
            if self.definitions[id.0].is_ordinary() && rule.parameters.is_empty() {
                let term = self.intern(Term::Rule(id, Vec::new()), rule.name.place);
                let lhs = self.nonterminal(term);
                for alternative in &rule.alternatives {
                    let lowered =
                        self.alternative(alternative, &[], self.terms[term.0].ty, &rule.name.text);
                    self.add_productions(lhs, lowered);
                }
            }
        }
        let ordinary =
            self.definitions.iter().filter(|definition| definition.is_ordinary()).count();
        let lowered = self.lower_pending(ordinary);
        for id in (0..self.definitions.len()).map(DefinitionId) {
            if !self.definitions[id.0].is_ordinary() && !self.definitions[id.0].is_expanded {
                self.check_unexpanded(id);
            }
        }
        self.lower_pending(lowered);
        // What only an unused rule names is not reported as well.
        let terminals = self.terms.iter().filter_map(|info| match info.term {
            Term::Terminal(terminal) => Some(terminal),
            _ => None,
        });
        self.builder.mentioned = terminals.collect();
    }

    /// Gives productions to the nonterminals from `next` on, which may add more. Returns their end.
    fn lower_pending(&mut self, mut next: usize) -> usize {
        while let Some(&term) = self.nonterminal_terms.get(next) {
            let lowered = match self.terms[term.0].term {
                Term::Rule(..) => self.rule_alternatives(term),
                _ => vec![Lowered {
                    variants: self.alternatives(term),
                    place: self.terms[term.0].place,
                    written: None,
                }],
            };
            lowered
                .into_iter()
                .for_each(|lowered| self.add_productions(NonterminalId::new(next), lowered));
            next += 1;
        }
        next
    }

    /// A template or inline rule without a use has no production, but its mistakes are still found.
    fn check_unexpanded(&mut self, id: DefinitionId) {
        let (first, rules) = (self.definitions[id.0].first(), self.definitions[id.0].rules.clone());
        if !self.definitions[id.0].is_used {
            let message = format!("rule `{}` is never used", first.name.text);
            self.report.add(Diagnostic::warning(Code::UnusedRule, message, first.name.place));
        }
        if first.parameters.is_empty() {
            let term = self.intern(Term::Rule(id, Vec::new()), first.name.place);
            self.variants(term, first.name.place);
            return;
        }
        let unknown = self.intern(Term::Invalid, first.name.place);
        let scope: Vec<_> =
            first.parameters.iter().map(|name| (name.text.as_str(), unknown)).collect();
        for alternative in rules.iter().flat_map(|rule| &rule.alternatives) {
            self.alternative(alternative, &scope, TypeId::INVALID, &first.name.text);
        }
    }

    /// The alternatives of an inline rule or of a use of a template.
    pub(super) fn rule_alternatives(&mut self, term: TermId) -> Vec<Lowered> {
        let Term::Rule(id, arguments) = self.terms[term.0].term.clone() else { return Vec::new() };
        self.definitions[id.0].is_expanded = true;
        let (first, rules) = (self.definitions[id.0].first(), self.definitions[id.0].rules.clone());
        let scope: Vec<_> =
            first.parameters.iter().map(|name| name.text.as_str()).zip(arguments).collect();
        let (ty, name) = (self.terms[term.0].ty, self.terms[term.0].name.clone());
        let alternatives = rules.iter().flat_map(|rule| &rule.alternatives);
        alternatives.map(|alternative| self.alternative(alternative, &scope, ty, &name)).collect()
    }

    fn add_productions(
        &mut self,
        lhs: NonterminalId,
        Lowered { variants, place, written }: Lowered,
    ) {
        for Variant { symbols: rhs, value, precedence, prefers_shift } in variants {
            self.builder.draft(Draft {
                lhs,
                rhs,
                place,
                precedence,
                prefers_shift,
                written: written.clone(),
                ..Draft::default()
            });
            self.program.values.push(value);
        }
    }

    fn alternative(
        &mut self,
        alternative: &'a Alternative,
        scope: &Scope<'a>,
        ty: TypeId,
        rule: &str,
    ) -> Lowered {
        let terms: Vec<TermId> =
            alternative.items.iter().map(|item| self.resolve(&item.expr, scope)).collect();
        let form = match &alternative.action {
            Some(action) => Form::Call(self.action(alternative, action, &terms, ty)),
            None => self.pass_through(alternative, &terms, ty, rule),
        };
        let precedence = alternative.prec.as_ref().map(|name| self.prec(name.as_ref()?));
        let parts: Vec<_> = terms
            .iter()
            .zip(&alternative.items)
            .map(|(&term, item)| (term, item.expr.place))
            .collect();
        let mut variants = self.sequence(&parts, form, ty, alternative.place);
        for variant in &mut variants {
            variant.precedence = precedence.or(variant.precedence);
            variant.prefers_shift |= alternative.prefers_shift;
        }
        let is_symbol = |term: &TermId| {
            let info = &self.terms[term.0];
            info.nonterminal.is_some() && info.variants.as_ref().is_none_or(|v| v.len() <= 1)
                || matches!(info.term, Term::Terminal(_))
        };
        let written = (!terms.iter().all(is_symbol)).then(|| self.join(&terms, " "));
        Lowered { variants, place: alternative.place, written }
    }

    fn action(
        &mut self,
        alternative: &Alternative,
        action: &ast::Action,
        terms: &[TermId],
        result: TypeId,
    ) -> ActionId {
        if let (Some(place), None) = (action.fallible, self.program.error_type) {
            let help = "declare the error type, as in `%error String;`";
            self.report.error_with_help(
                Code::Value,
                "`=>?` needs an `%error` declaration",
                place,
                help,
            );
            self.program.error_type = Some(TypeId::INVALID);
        }
        let mut parameters: Vec<Parameter> = Vec::new();
        for (part, item) in alternative.items.iter().enumerate() {
            let Some((binding, _)) = &item.binding else { continue };
            let ty = self.value_type(terms[part], item.expr.place);
            parameters.push(Parameter { binding: binding.clone(), ty, part });
        }
        self.program.actions.push(Action {
            block: action.block.clone(),
            is_fallible: action.fallible.is_some(),
            span: action.span.clone(),
            rule: action.rule,
            parameters,
            result,
        });
        ActionId::new(self.program.actions.len() - 1)
    }

    /// The type of a term whose value is used.
    fn value_type(&mut self, term: TermId, place: Place) -> TypeId {
        let Some((one, other)) = self.terms[term.0].mixed else { return self.terms[term.0].ty };
        let (one, other) = (self.program.types.text(one), self.program.types.text(other));
        let message =
            format!("the alternatives of this group have different types, `{one}` and `{other}`");
        self.report.error_with_help(
            Code::Value,
            message,
            place,
            "make it a rule, with an action for each alternative",
        );
        TypeId::INVALID
    }

    fn pass_through(
        &mut self,
        alternative: &Alternative,
        terms: &[TermId],
        ty: TypeId,
        rule: &str,
    ) -> Form {
        let mut bindings = alternative.items.iter().filter_map(|item| item.binding.as_ref());
        if let Some((_, place)) =
            bindings.find(|(binding, _)| binding.with_span && !alternative.is_broken)
        {
            self.report.error(Code::Value, "a binding with `@` needs an action to use it", *place);
        }
        // In the plain notation a type has been reported as such.
        let is_in_error = ty == TypeId::INVALID || alternative.is_broken || self.source.is_plain();
        if ty == TypeId::UNIT || is_in_error {
            return Form::Unit;
        }
        let mut valued: Vec<usize> = (0..terms.len())
            .filter(|&i| {
                self.terms[terms[i].0].ty != TypeId::UNIT || self.terms[terms[i].0].mixed.is_some()
            })
            .collect();
        if valued.iter().any(|&i| self.terms[terms[i].0].ty == TypeId::INVALID) {
            return Form::Unit;
        }
        if valued.iter().filter(|&&i| !self.is_incidental(terms[i])).count() == 1 {
            valued.retain(|&i| !self.is_incidental(terms[i]));
        }
        let is_untyped = |term: &&TermId| matches!(self.terms[term.0].term, Term::Rule(..));
        let help = match terms.iter().find(is_untyped).filter(|_| valued.is_empty()) {
            Some(term) => format!("add `=> {{ … }}`, or give `{}` a type", self.terms[term.0].name),
            None if terms.is_empty() => {
                "add `=> { … }` or, if no empty alternative is meant, remove the `|`".to_owned()
            }
            None => "add `=> { … }`".to_owned(),
        };
        let fault = match valued[..] {
            [] if terms.is_empty() => "the alternative is empty".to_owned(),
            [only] => {
                let place = alternative.items[only].expr.place;
                self.value_type(terms[only], place);
                return Form::Pass(only, self.report.places.spans(place).0);
            }
            [] => "none of its symbols has a value".to_owned(),
            _ => {
                let valued: Vec<_> = valued.iter().map(|&i| terms[i]).collect();
                format!("several of its symbols have a value: `{}`", self.join(&valued, "`, `"))
            }
        };
        let ty = self.program.types.text(ty);
        let message =
            format!("this alternative needs an action: `{rule}` has type `{ty}`, and {fault}");
        self.report.error_with_help(Code::Value, message, alternative.place, help);
        Form::Unit
    }

    /// Whether a term only repeats something without a value, as `";"?` does. It then does not
    /// compete with a real value for passing through.
    fn is_incidental(&self, term: TermId) -> bool {
        match self.terms[term.0].term {
            Term::Repeat(_, part) => self.terms[part.0].ty == TypeId::UNIT,
            _ => false,
        }
    }
}
