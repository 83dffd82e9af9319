//! Reads the imported grammar as the macro will, under each choice of features.

use std::collections::BTreeSet;

use lrgen_core::check::check;
use lrgen_core::{Algorithm, Code, Diagnostic, Grammar, ParsingTable, Place};
use lrgen_syntax::{Environment, Lowered, Part};
use proc_macro2::{Ident, TokenStream};

use super::output::Output;
use crate::ast::{Attribute, File};
use crate::{expand, levels, parse};

/// With more options than this, only none, each alone and all of them are tried.
const MAX_OPTIONS_TO_COMBINE: usize = 3;

/// The `cfg` options that are set, each with its value.
#[derive(Clone)]
struct Options(BTreeSet<(String, Option<String>)>);

impl Options {
    fn has(&self, name: &str, value: Option<&str>) -> bool {
        self.0.contains(&(name.to_owned(), value.map(String::from)))
    }

    /// All that the file asks about.
    fn of(file: &File) -> Self {
        let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
        let lists = file.rules.iter().map(|it| &it.cfg).chain(alternatives.map(|it| &it.cfg));
        let mut pending: Vec<&Attribute> =
            lists.chain(file.conversions().iter().map(|it| &it.cfg)).flatten().collect();
        let mut options = BTreeSet::new();
        while let Some(next) = pending.pop() {
            pending.extend(&next.arguments);
            options.extend((!next.is_operator()).then(|| (next.name.clone(), next.value.clone())));
        }
        Self(options)
    }

    fn choices(&self) -> Vec<Self> {
        let count = self.0.len();
        let with = |is_set: &dyn Fn(usize) -> bool| {
            Self(
                self.0
                    .iter()
                    .zip(0..)
                    .filter(|(_, at)| is_set(*at))
                    .map(|it| it.0.clone())
                    .collect(),
            )
        };
        if count <= MAX_OPTIONS_TO_COMBINE {
            return (0..1 << count).map(|bits| with(&|at| bits >> at & 1 == 1)).collect();
        }
        let single = (0..count).map(|only| with(&|at| at == only));
        [with(&|_| false), self.clone()].into_iter().chain(single).collect()
    }
}

impl Environment for Options {
    fn part(&mut self, _: &[Ident], _: Option<usize>) -> Result<Part, String> {
        Err("an imported grammar has no parts".to_owned())
    }

    fn cfg(&mut self, predicate: &TokenStream) -> Result<bool, String> {
        let predicate = parse::predicate(&predicate.to_string()).map_err(|error| error.message)?;
        Ok(predicate.holds(&|name, value| self.has(name, value)))
    }
}

/// The choices of options under which the file is a grammar, each with that grammar.
pub struct Configurations(Vec<(Options, Grammar)>);

impl Configurations {
    /// Features may exclude or need each other, so this fails only if no choice works.
    pub fn of(file: &File) -> Result<Self, Vec<Diagnostic>> {
        let (mut valid, mut first_errors) = (Vec::new(), None);
        for options in Options::of(file).choices() {
            let file = file.configured(&|name, value| options.has(name, value));
            let expanded = levels::separate(&file.rules).and_then(|it| expand::expand(&file, &it));
            match expanded.map_err(|error| vec![*error]).and_then(|(builder, _)| builder.build()) {
                Ok((grammar, _)) => valid.push((options, grammar)),
                Err(errors) => _ = first_errors.get_or_insert(errors),
            }
        }
        first_errors.filter(|_| valid.is_empty()).map_or(Ok(Self(valid)), Err)
    }

    /// The `%algorithm` and `%allow` that the notation needs.
    pub fn settings(self, notation: &Output) -> Result<String, Vec<Diagnostic>> {
        let (mut needs_ielr, mut drawn) = (false, Vec::new());
        let (mut is_verified, mut first_errors) = (false, None);
        for (mut options, original) in self.0 {
            let (algorithm, mut diagnostics) = diagnose(notation, &mut options);
            if !diagnostics.iter().any(Diagnostic::is_error) {
                (is_verified, needs_ielr) = (true, needs_ielr || algorithm == Algorithm::Ielr);
                drawn.extend(diagnostics.iter().map(Diagnostic::code));
                continue;
            }
            // A conflict of the file itself is explained in its own terms.
            let own = check(&original, Algorithm::Ielr).diagnostics;
            if !own.iter().any(Diagnostic::is_error) {
                diagnostics.retain(Diagnostic::is_error);
                return Err(diagnostics);
            }
            first_errors.get_or_insert(own);
        }
        if let Some(errors) = first_errors.filter(|_| !is_verified) {
            return Err(errors);
        }
        let allowed = Code::WARNINGS.iter().filter(|code| drawn.contains(code));
        let allowed: Vec<_> = allowed.map(|code| code.name()).collect();
        let mut text = if needs_ielr { "%algorithm ielr;\n" } else { "" }.to_owned();
        if !allowed.is_empty() {
            text += &format!("%allow {};\n", allowed.join(", "));
        }
        Ok(if text.is_empty() || notation.text.starts_with('%') { text } else { text + "\n" })
    }
}

/// The algorithm that the notation needs, and what the macro would say, at places of the file.
fn diagnose(notation: &Output, options: &mut Options) -> (Algorithm, Vec<Diagnostic>) {
    let not_imported = |code, message: &str, offset| {
        Diagnostic::error(
            code,
            format!("this cannot be imported: {message}"),
            notation.origin(offset),
        )
    };
    let mut read = |more: &str| {
        let tokens = (notation.text.clone() + more).parse::<TokenStream>();
        tokens.map(|tokens| lrgen_syntax::read_with(tokens, options))
    };
    let has_conflicts = |lowered: &Lowered| {
        let table = lowered.grammar.as_ref().map(|it| ParsingTable::build(it, Algorithm::Lalr));
        table.is_some_and(|table| table.is_ok_and(|table| !table.conflicts().is_empty()))
    };
    let (algorithm, lowered) = match read("") {
        Ok(lowered) if has_conflicts(&lowered) => (Algorithm::Ielr, read("%algorithm ielr;")),
        lowered => (Algorithm::Lalr, lowered),
    };
    let Lowered { grammar, mut diagnostics, places, .. } = match lowered {
        Ok(lowered) => lowered,
        Err(error) => {
            let offset = error.span().byte_range().start;
            let message = "it is not made of Rust's tokens";
            return (algorithm, vec![not_imported(Code::Syntax, message, offset)]);
        }
    };
    diagnostics.extend(grammar.iter().flat_map(|grammar| check(grammar, algorithm).diagnostics));
    let offset = |place: Place| places.spans(place).0.byte_range().start;
    for error in diagnostics.iter_mut().filter(|found| found.is_error()) {
        *error = not_imported(error.code, &error.message, offset(error.place));
    }
    (algorithm, diagnostics)
}
