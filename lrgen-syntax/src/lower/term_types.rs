//! Gives each term the Rust type of its value.

use std::ops::Index;

use lrgen_core::{Code, Place};
use proc_macro2::TokenStream;

use super::symbols::Symbols;
use super::terms::{Part, Term, TermId, Terms};
use crate::ast::Repeat;
use crate::limits;
use crate::program::{Form, TypeId, Types};
use crate::report::Report;

pub struct TermType {
    pub ty: TypeId,
    /// For a rule with a type, that type with the spans of the rule.
    pub written: Option<TokenStream>,
    /// Two types, if it has no value only because the alternatives of a group in it disagree.
    mixed: Option<(TypeId, TypeId)>,
}

impl TermType {
    /// Whether it has a value, or would have if its groups agreed.
    pub fn is_valued(&self) -> bool {
        self.ty != TypeId::UNIT || self.mixed.is_some()
    }

    /// The type, where the value is used at `place`.
    pub fn used(&self, place: Place, types: &Types, report: &mut Report) -> TypeId {
        let Some((one, other)) = self.mixed else { return self.ty };
        let (one, other) = (types.text(one), types.text(other));
        let message =
            format!("the alternatives of this group have different types, `{one}` and `{other}`");
        let help = "make it a rule, with an action for each alternative";
        report.error_with_help(Code::Value, message, place, help);
        TypeId::INVALID
    }

    fn mixed(mixed: Option<(TypeId, TypeId)>) -> Self {
        Self { ty: TypeId::UNIT, written: None, mixed }
    }
}

impl From<TypeId> for TermType {
    fn from(ty: TypeId) -> Self {
        Self { ty, written: None, mixed: None }
    }
}

pub struct TermTypes(Vec<TermType>);

impl TermTypes {
    /// The indices of the parts that have a value.
    pub fn valued(&self, parts: &[Part<'_>]) -> Vec<usize> {
        (0..parts.len()).filter(|&index| self[parts[index].term].ty != TypeId::UNIT).collect()
    }

    /// A group has the type of its alternatives, if they agree.
    fn of_group(&self, alternatives: &[Vec<Part<'_>>], types: &mut Types) -> TermType {
        let mut all = Vec::new();
        for parts in alternatives {
            let valued: Vec<TypeId> =
                self.valued(parts).iter().map(|&index| self[parts[index].term].ty).collect();
            all.push(if let [only] = valued[..] { only } else { types.tuple(&valued) });
        }
        let inner = alternatives.iter().flatten().find_map(|part| self[part.term].mixed);
        let other = all.iter().find(|&&ty| types.text(ty) != types.text(all[0]));
        match inner.or(other.map(|&other| (all[0], other))) {
            _ if all.contains(&TypeId::INVALID) => TypeId::INVALID.into(),
            None => all[0].into(),
            mixed => TermType::mixed(mixed),
        }
    }
}

impl Index<TermId> for TermTypes {
    type Output = TermType;

    #[inline(always)]
    fn index(&self, term: TermId) -> &TermType {
        &self.0.as_slice()[term.index()]
    }
}

pub fn infer(
    symbols: &Symbols<'_>,
    terms: &Terms<'_>,
    types: &mut Types,
    report: &mut Report,
) -> TermTypes {
    let (mut known, builds_tree) = (TermTypes(Vec::new()), symbols.source.builds_tree());
    for info in &terms.list {
        let is_too_long = |&part: &TermId| types.text(known[part].ty).len() > limits::TEXT;
        let inferred = match &info.term {
            Term::Invalid => TypeId::INVALID.into(),
            _ if builds_tree => TypeId::UNIT.into(),
            Term::Terminal(terminal) => symbols.terminals[*terminal].ty.into(),
            Term::SpanOfRecovered(_) => TypeId::SPAN.into(),
            Term::Position(_) => types.position().into(),
            Term::Tested(_) => TypeId::UNIT.into(),
            term if term.parts().iter().any(is_too_long) => {
                report.expansion_without_end(info.place);
                TypeId::INVALID.into()
            }
            Term::Rule(rule, arguments) => {
                let definition = &symbols.rules[*rule];
                let names = definition.parameters().iter().map(|name| name.text.as_str());
                let arguments: Vec<_> = names.zip(arguments.iter().map(|&a| known[a].ty)).collect();
                let (ty, written) = definition
                    .ty
                    .map_or((TypeId::UNIT, None), |ty| types.instantiate(ty, &arguments));
                TermType { ty, written, mixed: None }
            }
            Term::Repeat(_, part) | Term::List(_, part, _) if known[*part].mixed.is_some() => {
                TermType::mixed(known[*part].mixed)
            }
            Term::Repeat(Repeat::Optional, part) => types.option(known[*part].ty).into(),
            Term::Repeat(_, part) | Term::List(_, part, _) => types.list(known[*part].ty).into(),
            Term::Group(alternatives) => known.of_group(alternatives, types),
        };
        known.0.push(inferred);
    }
    known
}

/// Gives a type of lrgen's making the id of the user's type of the same text, where a value passes
/// from one to the other. They then share a stack, so that passing the value costs nothing.
///
/// The text alone is no proof that they are one type, since the user's `Vec` may be their own. But
/// where a value passes they have to be, and rustc checks that they are.
pub fn merge_passed(
    mut known: TermTypes,
    terms: &Terms<'_>,
    forms: &[Form],
    types: &Types,
) -> TermTypes {
    let mut merged: Vec<TypeId> = (0..types.count()).map(TypeId::new).collect();
    for (alternative, form) in terms.alternatives.iter().zip(forms) {
        let Form::Pass(part, _) = *form else { continue };
        let (from, to) = (known[alternative.parts[part].term].ty, known[alternative.owner].ty);
        if from != to && types.text(from) == types.text(to) {
            match (types.is_written(from), types.is_written(to)) {
                (false, true) => merged[from.index()] = to,
                (true, false) => merged[to.index()] = from,
                _ => {}
            }
        }
    }
    // The shift of `error` pushes to the stack of its own type.
    for (id, _) in terms.iter().filter(|(_, info)| matches!(info.term, Term::Terminal(_))) {
        merged[known[id].ty.index()] = known[id].ty;
    }
    known.0.iter_mut().for_each(|term| term.ty = merged[term.ty.index()]);
    known
}
