//! The Rust type of each symbol, as LALRPOP has it.

use lrgen_core::Code;

use super::instances::Instances;
use crate::ast::{Action, Alternative, Binding, File, Name, Rule, Symbol, SymbolKind};
use crate::{Fallible, error, rust};

/// The most bytes in an inferred type. Tuples can double it with each rule.
const MAX_TYPE_BYTES: usize = 10_000;

pub struct Types<'f> {
    file: &'f File,
    pub location: &'f str,
    pub token: &'f str,
    pub error: &'f str,
    /// By rule. In that of a macro, a parameter stands for the type of its argument.
    rules: Vec<Option<String>>,
}

/// The indices of the symbols that `<>` stands for: those in angle brackets, or else all.
pub fn selected(symbols: &[Symbol]) -> Vec<usize> {
    let with = |test: fn(&Binding) -> bool| {
        (0..symbols.len()).filter(|&index| test(&symbols[index].binding)).collect::<Vec<_>>()
    };
    let named = with(|binding| matches!(binding, Binding::Named(_)));
    let chosen = if named.is_empty() { with(|binding| *binding == Binding::Chosen) } else { named };
    if chosen.is_empty() { with(|_| true) } else { chosen }
}

/// The tuple of these types or values, or the only one itself.
pub fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

fn is_same(one: &str, other: &str) -> bool {
    let signs = |text| str::chars(text).filter(|sign| !sign.is_whitespace());
    signs(one).eq(signs(other))
}

pub fn is_unit(ty: &str) -> bool {
    is_same(ty, "()")
}

impl<'f> Types<'f> {
    pub fn new(file: &'f File, instances: &Instances<'_>) -> Fallible<Self> {
        let (location, token) = match &file.tokens {
            Some((token, _)) => (file.location.as_deref().unwrap_or("()"), token.as_str()),
            None => ("usize", "lalrpop_util::lexer::Token<'input>"),
        };
        let error = file.error.as_deref().unwrap_or("&'static str");
        let mut types =
            Self { file, location, token, error, rules: vec![None; instances.rules.len()] };
        // A rule mostly uses later ones, so going backwards takes few rounds.
        let mut unknown: Vec<usize> = (0..instances.rules.len()).rev().collect();
        loop {
            let count = unknown.len();
            unknown.retain(|&index| {
                types.rules[index] = types.infer(index, instances);
                types.rules[index].is_none()
            });
            if unknown.len() == count {
                break;
            }
        }
        (0..instances.rules.len()).try_for_each(|index| types.check(index, instances))?;
        Ok(types)
    }

    /// The type of a rule. Only a macro that is never used may have none.
    pub fn of_rule(&self, index: usize) -> Option<&str> {
        self.rules[index].as_deref()
    }

    /// The type of `!`.
    pub fn recovery(&self) -> String {
        format!("lalrpop_util::ErrorRecovery<{}>", self.error_arguments())
    }

    /// The type arguments of `lalrpop_util`'s errors.
    pub fn error_arguments(&self) -> String {
        format!("{}, {}, {}", self.location, self.token, self.error)
    }

    fn infer(&self, index: usize, instances: &Instances<'_>) -> Option<String> {
        let rule = &instances.rules[index];
        let inferred = if let Some(ty) = &rule.ty {
            let mut text = ty.text[0].clone();
            for (symbol, after) in ty.symbols.iter().zip(&ty.text[1..]) {
                text += &(self.of(symbol, &rule.parameters, instances)? + after);
            }
            text
        } else {
            let is_unused = instances.of(index).next().is_none();
            let is_kept = |it: &&Alternative| {
                is_unused
                    || instances.of(index).any(|arguments| arguments.keep(it).unwrap_or(false))
            };
            let mut kept = rule.alternatives.iter().filter(is_kept);
            kept.find_map(|it| self.of_alternative(it, &it.symbols, &rule.parameters, instances))?
        };
        (inferred.len() <= MAX_TYPE_BYTES).then_some(inferred)
    }

    /// Refuses a rule whose type is unknown, or is not one text for all of its uses.
    fn check(&self, index: usize, instances: &Instances<'_>) -> Fallible<()> {
        let rule @ Rule { name, place, .. } = &instances.rules[index];
        for arguments in instances.of(index) {
            let Some(ty) = &self.rules[index] else {
                let message = format!("the type of `{name}` cannot be inferred, so write it out");
                return error(Code::Value, message, *place);
            };
            let type_of = |name: &str| self.of(arguments.get(name)?, &[], instances);
            let ty = rust::replace_names(ty, type_of);
            for alternative in rule.alternatives.iter().filter(|_| rule.ty.is_none()) {
                let symbols = arguments.substituted(&alternative.symbols);
                if arguments.keep(alternative)?
                    && let Some(own) = self.of_alternative(alternative, &symbols, &[], instances)
                    && !is_same(&own, &ty)
                {
                    let message = format!(
                        "this alternative has the type `{own}`, and another of `{name}` has `{ty}`; \
                         make a rule for each type"
                    );
                    return error(Code::Value, message, alternative.place);
                }
            }
        }
        Ok(())
    }

    fn of_alternative(
        &self,
        alternative: &Alternative,
        symbols: &[Symbol],
        parameters: &[String],
        instances: &Instances<'_>,
    ) -> Option<String> {
        match alternative.action {
            Some(Action::Code { .. }) => None,
            Some(Action::Position(_)) => Some(self.location.to_owned()),
            None => self.of_sequence(symbols, parameters, instances),
        }
    }

    fn of_sequence(
        &self,
        symbols: &[Symbol],
        parameters: &[String],
        instances: &Instances<'_>,
    ) -> Option<String> {
        let parts = selected(symbols).into_iter();
        let parts = parts.map(|index| self.of(&symbols[index], parameters, instances));
        Some(tuple(&parts.collect::<Option<Vec<_>>>()?))
    }

    /// The type of a symbol in a macro with these parameters. It is `None` for a rule whose type is
    /// not known, or depends on `#[cfg]`.
    pub fn of(
        &self,
        symbol: &Symbol,
        parameters: &[String],
        instances: &Instances<'_>,
    ) -> Option<String> {
        let of = |symbol| self.of(symbol, parameters, instances);
        Some(match (&symbol.kind, instances.named(symbol)) {
            (SymbolKind::Name(Name::Bare(name)), _) if parameters.contains(name) => name.clone(),
            (_, [first, others @ ..]) => {
                let ty = self.of_rule(*first)?;
                let agrees = |&other: &usize| self.of_rule(other).is_some_and(|it| is_same(it, ty));
                others.iter().all(agrees).then_some(())?;
                let (names, mut is_known) = (&instances.rules[*first].parameters, true);
                let ty = rust::replace_names(ty, |word| {
                    let ty = of(symbol.parts().get(names.iter().position(|it| it == word)?)?);
                    is_known &= ty.is_some();
                    ty
                });
                (is_known && ty.len() <= MAX_TYPE_BYTES).then_some(ty)?
            }
            (SymbolKind::Name(name), _) => self.of_terminal(name),
            (SymbolKind::Use(..), _) => return None,
            (SymbolKind::Repeat(part, '?'), _) => format!("Option<{}>", of(part)?),
            (SymbolKind::Repeat(part, _), _) => format!("Vec<{}>", of(part)?),
            (SymbolKind::Group(parts), _) => self.of_sequence(parts, parameters, instances)?,
            (SymbolKind::Error, _) => self.recovery(),
            (SymbolKind::Position(_), _) => self.location.to_owned(),
        })
    }

    fn of_terminal(&self, name: &Name) -> String {
        match self.file.conversions().iter().find(|conversion| conversion.name == *name) {
            Some(conversion) if conversion.types.is_empty() => self.token.to_owned(),
            Some(conversion) => tuple(&conversion.types),
            None => "&'input str".to_owned(),
        }
    }
}
