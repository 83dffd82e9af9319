//! The variants of terms.

use std::rc::Rc;

use lrgen_core::{Code, Place, PrecedenceId, Symbol};

use super::Lowering;
use super::terms::{List, Term, TermId};
use crate::MAX_NESTING;
use crate::ast::Repeat;
use crate::program::{Form, TypeId, Value};

/// Symbols and values that the expansion of a grammar may make in all.
pub(super) const BUDGET: usize = 4_000_000;
/// The variants of one alternative.
const MAX_VARIANTS: usize = 4_096;
/// Past this many variants, an alternative's options and groups become nonterminals if they can.
const COMFORTABLE_VARIANTS: usize = 32;

/// One way to write a term, or an alternative, in plain symbols.
#[derive(Clone)]
pub(super) struct Variant {
    pub symbols: Vec<Symbol>,
    pub value: Rc<Value>,
    /// The last `%prec` in it, or that of the alternative itself.
    pub precedence: Option<Option<PrecedenceId>>,
    pub prefers_shift: bool,
}

impl<'a> Lowering<'a> {
    /// Reports that a limit is reached, once, and makes all further expansion yield nothing.
    pub(super) fn stop_expanding(&mut self, message: &str, place: Place, help: &str) {
        if std::mem::take(&mut self.budget) > 0 {
            self.report.error_with_help(Code::Expansion, message, place, help);
        }
    }

    /// `place` is the use.
    pub(super) fn variants(&mut self, id: TermId, place: Place) -> Rc<[Variant]> {
        if let Some(known) = &self.terms[id.0].variants {
            return known.clone();
        }
        let is_recursive = self.expanding.contains(&id);
        let variants = match self.terms[id.0].term.clone() {
            Term::Invalid => Vec::new(),
            Term::Terminal(terminal) => vec![self.symbol(id, terminal.into())],
            Term::Rule(rule, _) if !self.definitions[rule.0].is_inline => vec![self.outline(id)],
            Term::Repeat(Repeat::Plus, _) | Term::List(List::Sep1, ..) => vec![self.outline(id)],
            Term::Rule(..) if is_recursive => {
                let message = format!("inline rule `{}` uses itself", self.terms[id.0].name);
                self.report.error_with_help(
                    Code::Expansion,
                    message,
                    place,
                    "remove its `#[inline]`",
                );
                return Rc::new([]);
            }
            _ if self.expanding.len() > 2 * MAX_NESTING => {
                self.stop_expanding(
                    "inline rules are nested too deeply here",
                    place,
                    "remove an `#[inline]`",
                );
                return Rc::new([]);
            }
            _ => {
                self.expanding.push(id);
                let variants = self.alternatives(id);
                self.expanding.pop();
                variants
            }
        };
        self.terms[id.0].variants.insert(variants.into()).clone()
    }

    fn symbol(&self, id: TermId, symbol: Symbol) -> Variant {
        let value = Value::new(Form::Symbol, Vec::new(), self.terms[id.0].ty);
        Variant { symbols: vec![symbol], value, precedence: None, prefers_shift: false }
    }

    /// The term as one nonterminal.
    fn outline(&mut self, id: TermId) -> Variant {
        let nonterminal = self.nonterminal(id);
        self.symbol(id, nonterminal.into())
    }

    /// The variants of all that a term can be: its productions, or what replaces it.
    pub(super) fn alternatives(&mut self, id: TermId) -> Vec<Variant> {
        let (term, ty, place) =
            (self.terms[id.0].term.clone(), self.terms[id.0].ty, self.terms[id.0].place);
        let pass = Form::Pass(0, self.report.places.spans(place).0);
        let sequences = match term {
            Term::Rule(..) => {
                return self
                    .rule_alternatives(id)
                    .into_iter()
                    .flat_map(|lowered| lowered.variants)
                    .collect();
            }
            Term::Repeat(Repeat::Optional, part) => {
                vec![(vec![], Form::None), (vec![part], Form::Some)]
            }
            Term::Repeat(Repeat::Plus, part) => {
                vec![(vec![part], Form::One), (vec![id, part], Form::Append)]
            }
            Term::Repeat(Repeat::Star, part) => {
                vec![
                    (vec![], Form::EmptyList),
                    (vec![self.intern(Term::Repeat(Repeat::Plus, part), place)], pass),
                ]
            }
            Term::List(List::Sep1, element, separator) => {
                vec![(vec![element], Form::One), (vec![id, separator, element], Form::Append)]
            }
            Term::List(list, element, separator) => {
                let some = self.intern(Term::List(List::Sep1, element, separator), place);
                let mut sequences = vec![(vec![], Form::EmptyList), (vec![some], pass.clone())];
                sequences.extend((list == List::SepEnd).then(|| (vec![some, separator], pass)));
                sequences
            }
            Term::Group(alternatives) => (alternatives.into_iter())
                .map(|parts| match self.valued(&parts) {
                    only if only.len() == 1 => {
                        (parts, Form::Pass(only[0], self.report.places.spans(place).0))
                    }
                    valued => (parts, Form::Tuple(valued)),
                })
                .collect(),
            Term::Terminal(_) | Term::Invalid => Vec::new(),
        };
        let mut variants = Vec::new();
        for (parts, form) in sequences {
            let parts: Vec<_> = parts.into_iter().map(|part| (part, place)).collect();
            variants.extend(self.sequence(
                &parts,
                if ty == TypeId::UNIT { Form::Unit } else { form },
                ty,
                place,
            ));
        }
        variants
    }

    /// Every combination of the variants of `parts`, with a value of this form.
    pub(super) fn sequence(
        &mut self,
        parts: &[(TermId, Place)],
        form: Form,
        ty: TypeId,
        place: Place,
    ) -> Vec<Variant> {
        let mut choices: Vec<Rc<[Variant]>> =
            parts.iter().map(|&(part, place)| self.variants(part, place)).collect();
        let count = |choices: &[Rc<[Variant]>]| {
            choices.iter().fold(1_usize, |n, c| n.saturating_mul(c.len()))
        };
        if count(&choices) > COMFORTABLE_VARIANTS && parts.len() > 1 {
            for (&(part, _), choice) in parts.iter().zip(&mut choices) {
                if choice.len() > 1 && self.can_outline(part) {
                    *choice = Rc::new([self.outline(part)]);
                    self.outlined.extend(self.terms[part.0].nonterminal);
                }
            }
        }
        let count = count(&choices);
        let size = |choice: &Rc<[Variant]>| {
            choice.iter().map(|variant| variant.value.size).max().unwrap_or(0)
        };
        let cost = count.saturating_mul(1 + choices.iter().map(size).sum::<usize>());
        if count > MAX_VARIANTS || cost >= self.budget {
            let message = match count > MAX_VARIANTS {
                true => format!("this expands to more than {MAX_VARIANTS} productions"),
                false => "the expansion of the grammar grows too large here".to_owned(),
            };
            self.stop_expanding(
                &message,
                place,
                "remove an `#[inline]`, or move some options to a rule of their own",
            );
            return Vec::new();
        }
        self.budget -= cost;
        (0..count).map(|number| combination(&choices, number, form.clone(), ty)).collect()
    }

    /// Whether making a nonterminal of a term can do no more than add a conflict.
    fn can_outline(&self, id: TermId) -> bool {
        let info = &self.terms[id.0];
        let is_ranked = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(t) if self.builder.terminals[t.index()].precedence.is_some());
        let is_neutral = |variant: &Variant| {
            variant.precedence.is_none()
                && !variant.prefers_shift
                && !variant.symbols.iter().any(is_ranked)
        };
        !matches!(info.term, Term::Rule(..))
            && !self.in_place.contains(&info.name)
            && info.variants.iter().flat_map(|variants| variants.iter()).all(is_neutral)
    }
}

/// Reads `number` as one digit for each choice; the last choice varies fastest.
fn combination(choices: &[Rc<[Variant]>], mut number: usize, form: Form, ty: TypeId) -> Variant {
    let mut chosen = Vec::with_capacity(choices.len());
    for choice in choices.iter().rev() {
        chosen.push(&choice[number % choice.len()]);
        number /= choice.len();
    }
    let (mut symbols, mut values) = (Vec::new(), Vec::with_capacity(chosen.len()));
    let (mut precedence, mut prefers_shift) = (None, false);
    while let Some(variant) = chosen.pop() {
        symbols.extend_from_slice(&variant.symbols);
        values.push(variant.value.clone());
        precedence = variant.precedence.or(precedence);
        if !variant.symbols.is_empty() {
            prefers_shift = false;
        }
        prefers_shift |= variant.prefers_shift;
    }
    Variant { symbols, value: Value::new(form, values, ty), precedence, prefers_shift }
}
