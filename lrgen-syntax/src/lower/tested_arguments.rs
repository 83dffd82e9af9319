//! Finds the arguments of templates that `%if` may test, but that never become a symbol. They need
//! no declaration, and `%lexer` makes no token of them.

use lrgen_core::Place;
use lrgen_core::collections::FastSet;

use super::rules::{RuleId, Rules};
use crate::ast::{Expr, ExprKind, Name, Source};

/// A template, and the index of one of its parameters.
type Parameter = (RuleId, usize);

/// The places of those arguments.
pub fn find(source: &Source, rules: &Rules<'_>) -> FastSet<Place> {
    let mut places = FastSet::default();
    if !source.has_conditions {
        return places;
    }
    let (mut seen, mut only_tested) = (FastSet::default(), FastSet::default());
    for item in source.alternatives().flat_map(|alternative| &alternative.items) {
        visit_arguments(&item.expr, rules, &mut |parameter, name| {
            let key = (parameter, name.spelling());
            if seen.insert(key.clone()) && !becomes_symbol(parameter, &key.1, rules) {
                only_tested.insert(key.clone());
            }
            if only_tested.contains(&key) {
                places.insert(name.place);
            }
        });
    }
    places
}

/// Visits the names that are whole arguments of templates.
fn visit_arguments(expr: &Expr, rules: &Rules<'_>, visit: &mut dyn FnMut(Parameter, &Name)) {
    expr.visit(&mut |expr| {
        let ExprKind::Apply(template, arguments) = &expr.kind else { return };
        let Some(rule) = rules.find(template) else { return };
        for (index, argument) in arguments.iter().enumerate() {
            if let ExprKind::Name(name) = &argument.kind {
                visit((rule, index), name);
            }
        }
    });
}

/// Whether an alternative that this argument keeps uses it other than to hand it on.
fn becomes_symbol(first: Parameter, argument: &str, rules: &Rules<'_>) -> bool {
    let (mut pending, mut seen) = (vec![first], FastSet::default());
    while let Some((rule, index)) = pending.pop() {
        let parameters = rules[rule].parameters();
        let Some(own) = parameters.get(index).filter(|_| seen.insert((rule, index))) else {
            continue;
        };
        // The other arguments may be anything.
        let spelling = |name: &Name| match parameters.iter().any(|p| name.is_word(&p.text)) {
            true => name.is_word(&own.text).then(|| argument.to_owned()),
            false => Some(name.spelling()),
        };
        let alternatives = rules[rule].rules.iter().flat_map(|rule| &rule.alternatives);
        for item in alternatives.filter(|each| each.is_kept(&spelling)).flat_map(|a| &a.items) {
            let (mut uses, before) = (0, pending.len());
            item.expr.visit_names(&mut |name| uses += usize::from(name.is_word(&own.text)));
            visit_arguments(&item.expr, rules, &mut |next, name| {
                pending.extend(name.is_word(&own.text).then_some(next));
            });
            if uses > pending.len() - before {
                return true;
            }
        }
    }
    false
}
