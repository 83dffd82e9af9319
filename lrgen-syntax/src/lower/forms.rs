//! Decides how each alternative makes its value: by an action, by passing one on, or as EBNF does.

use lrgen_core::Code;

use super::term_types::TermTypes;
use super::terms::{Alternative, Origin, Term, TermId, Terms};
use crate::ast::{self, Source};
use crate::program::{ActionId, Form, TypeId, Types};
use crate::report::Report;

/// The form of each alternative. Actions are numbered in the order of their alternatives.
pub fn choose(
    source: &Source,
    terms: &Terms<'_>,
    term_types: &TermTypes,
    types: &Types,
    report: &mut Report,
) -> Vec<Form> {
    let (mut forms, mut actions) = (Vec::new(), 0);
    for alternative in &terms.alternatives {
        let ty = term_types[alternative.owner].ty;
        let pass = |part, report: &Report| {
            Form::Pass(part, report.places.spans(terms.part_place(alternative, part)).0)
        };
        forms.push(match alternative.origin {
            Origin::Written(_, written) if written.action.is_some() => {
                actions += 1;
                Form::Call(ActionId::new(actions - 1))
            }
            Origin::Written(_, written) => {
                check_unused_spans(written, report);
                // In the plain notation a type has been reported as such.
                let is_in_error = ty == TypeId::INVALID || written.is_broken || source.is_plain();
                if ty == TypeId::UNIT || is_in_error {
                    Form::Unit
                } else {
                    passed_part(alternative, terms, term_types, types, report)
                        .map_or(Form::Unit, |part| pass(part, report))
                }
            }
            _ if ty == TypeId::UNIT => Form::Unit,
            Origin::Group => match term_types.valued(&alternative.parts) {
                only if only.len() == 1 => pass(only[0], report),
                valued => Form::Tuple(valued),
            },
            Origin::Absent => Form::None,
            Origin::Present => Form::Some,
            Origin::EmptyList => Form::EmptyList,
            Origin::FirstElement => Form::One,
            Origin::NextElement => Form::Append,
            Origin::WholeList => pass(0, report),
        });
    }
    forms
}

fn check_unused_spans(written: &ast::Alternative, report: &mut Report) {
    let mut bindings = written.items.iter().filter_map(|item| item.binding.as_ref());
    if !written.is_broken
        && let Some((_, place)) = bindings.find(|(binding, _)| binding.with_span)
    {
        report.error(Code::Value, "a binding with `@` needs an action to use it", *place);
    }
}

/// The part whose value an alternative without an action passes on.
fn passed_part(
    alternative: &Alternative<'_>,
    terms: &Terms<'_>,
    term_types: &TermTypes,
    types: &Types,
    report: &mut Report,
) -> Option<usize> {
    let term = |part: usize| alternative.parts[part].term;
    let mut valued: Vec<usize> =
        (0..alternative.parts.len()).filter(|&part| term_types[term(part)].is_valued()).collect();
    if valued.iter().any(|&part| term_types[term(part)].ty == TypeId::INVALID) {
        return None;
    }
    // A repetition of something without a value, such as `";"?`, gives way to a real value.
    let is_real = |&part: &usize| match terms[term(part)].term {
        Term::Repeat(_, repeated) => term_types[repeated].ty != TypeId::UNIT,
        _ => true,
    };
    if valued.iter().filter(|part| is_real(part)).count() == 1 {
        valued.retain(is_real);
    }
    if let [only] = valued[..] {
        term_types[term(only)].used(terms.part_place(alternative, only), types, report);
        return Some(only);
    }
    let valued: Vec<TermId> = valued.into_iter().map(term).collect();
    let ty = types.text(term_types[alternative.owner].ty);
    report_missing_action(alternative, &valued, ty, terms, report);
    None
}

fn report_missing_action(
    alternative: &Alternative<'_>,
    valued: &[TermId],
    ty: &str,
    terms: &Terms<'_>,
    report: &mut Report,
) {
    let mut parts = alternative.parts.iter().map(|part| &terms[part.term]);
    let untyped_rule = parts.find(|part| matches!(part.term, Term::Rule(..)));
    let (fault, advice) = if alternative.parts.is_empty() {
        let advice = " or, if no empty alternative is meant, remove the `|`";
        ("the alternative is empty".to_owned(), advice.to_owned())
    } else if valued.is_empty() {
        let advice = untyped_rule.map(|rule| format!(", or give `{}` a type", rule.name));
        ("none of its symbols has a value".to_owned(), advice.unwrap_or_default())
    } else {
        let names = terms.join(valued.iter().copied(), "`, `");
        (format!("several of its symbols have a value: `{names}`"), String::new())
    };
    let rule = &terms[alternative.owner].name;
    let message =
        format!("this alternative needs an action: `{rule}` has type `{ty}`, and {fault}");
    let help = format!("add `=> {{ … }}`{advice}");
    report.error_with_help(Code::Value, message, terms.place(alternative), help);
}
