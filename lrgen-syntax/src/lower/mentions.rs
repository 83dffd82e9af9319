//! Lists where each rule and named terminal is defined and mentioned, for editors.

use proc_macro2::{Ident, TokenStream};

use super::resolved::Resolved;
use crate::Places;
use crate::ast::{Condition, ExprKind, Form, List, Name, Rule, Source};
use crate::program::{NamedSymbol, Names, TypeId};
use crate::rust;

pub fn list(resolved: &Resolved<'_>, places: &Places) -> Names {
    let Resolved { symbols, terms, term_types, .. } = resolved;
    let (source, mut names) = (symbols.source, Names::default());
    let mut ordinary = terms.ordinary_rules.iter();
    for (_, rule) in symbols.rules.iter() {
        let term = rule.is_ordinary().then(|| ordinary.next()).flatten();
        let written = rule.ty.and_then(|ty| resolved.types.find(ty.as_ref()?));
        let ty = term
            .map(|&term| term_types[term].ty)
            .or(written.filter(|_| rule.parameters().is_empty()));
        let docs = rule.rules.iter().map(|part| part.docs.clone()).collect();
        let symbol = |name| NamedSymbol { name, ty: ty.unwrap_or(TypeId::UNIT), docs };
        names.symbols.extend(ident(rule.name(), places).map(symbol));
    }
    let mut docs = vec![TokenStream::new(); symbols.terminals.count()];
    for declaration in source.declarations() {
        if let Some(id) = symbols.terminals.find(&declaration.name) {
            docs[id.index()].extend(declaration.docs.clone());
        }
    }
    for ((_, terminal), docs) in symbols.terminals.iter().zip(docs) {
        let symbol = |name| NamedSymbol { name, ty: terminal.ty, docs };
        names.symbols.extend(ident(&terminal.name, places).map(symbol));
    }

    let definition = |name| match symbols.rules.find(name) {
        Some(rule) => Some(symbols.rules[rule].name().place),
        None => symbols.terminals.find(name).map(|id| symbols.terminals[id].name.place),
    };
    // An unknown name in a body is kept, since it may be one that is being typed.
    let in_bodies = source.rules.iter().flat_map(in_body).filter(|name| match definition(name) {
        Some(place) => place != name.place,
        None => List::named(name).is_none(),
    });
    let elsewhere = outside_bodies(source)
        .into_iter()
        .filter(|name| definition(name).is_some_and(|place| place != name.place));
    names.mentions = in_bodies.chain(elsewhere).filter_map(|name| ident(name, places)).collect();
    names
}

/// The name as one of Rust's, if it can be.
fn ident(name: &Name, places: &Places) -> Option<Ident> {
    let (text, span) = (name.text.as_str(), places.spans(name.place).0);
    match text {
        _ if name.form != Form::Word => None,
        "_" | "self" | "Self" | "super" | "crate" | "$crate" => None,
        _ if rust::is_variable(text) && text != "gen" => Some(Ident::new(text, span)),
        _ => Some(Ident::new_raw(text, span)),
    }
}

/// The names in a rule's alternatives, other than its parameters.
fn in_body(rule: &Rule) -> Vec<&Name> {
    let mut names = Vec::new();
    for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
        item.expr.visit(&mut |expr| {
            if let ExprKind::Name(name) | ExprKind::Apply(name, _) = &expr.kind
                && !rule.parameters.iter().any(|parameter| name.is_word(&parameter.text))
            {
                names.push(name);
            }
        });
    }
    names
}

/// The names of rules, those after `%prec`, and those in declarations.
fn outside_bodies(source: &Source) -> Vec<&Name> {
    let mut names: Vec<&Name> = source.rules.iter().map(|rule| &rule.name).collect();
    names.extend(source.alternatives().filter_map(|written| written.prec.as_ref()?.as_ref()));
    names.extend(source.declarations().into_iter().map(|declaration| &declaration.name));
    names.extend(source.levels.iter().flat_map(|level| &level.names));
    names.extend(source.fallbacks.iter().flat_map(|all| all.keywords.iter().chain([&all.target])));
    names.extend(source.splits.iter().flat_map(|split| split.pieces.iter().chain([&split.whole])));
    names.extend(source.brackets.iter().flatten().flatten());
    names.extend(source.missing.iter().map(|missing| &missing.name));
    for entry in source.lexer().iter().flat_map(|lexer| &lexer.entries) {
        if let Some(Condition::After(previous) | Condition::NotAfter(previous)) = &entry.condition {
            names.extend(previous);
        }
    }
    names
}
