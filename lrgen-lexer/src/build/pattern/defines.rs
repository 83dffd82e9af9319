//! Puts the pattern of each `define` in the place of `(?&name)`.
//!
//! A part is a group of its own, so `(?&part)+` repeats all of it. It takes the flags that hold
//! where it is used, and its own flags end with it.

use std::collections::BTreeMap;

use lrgen_core::{Code, Diagnostic, spelling};
use regex_syntax::ast::GroupKind;

use super::syntax::{self, Fault, Parsed};
use super::translate::Translator;
use crate::{Define, limits};

/// The parts of a lexer by name, with the parts that they use written out. One with a mistake is
/// `None`.
pub struct Defines<'a>(BTreeMap<&'a str, Option<Parsed>>);

impl<'a> Defines<'a> {
    /// Reads the parts, and gives the mistakes in them.
    pub fn new(defines: &'a [Define], translator: &mut Translator) -> (Self, Vec<Diagnostic>) {
        let (mut known, mut errors) = (Self(BTreeMap::new()), Vec::new());
        let mut waiting = BTreeMap::new();
        for define in defines {
            if known.0.insert(&define.name, None).is_some() {
                let message = format!("`{}` is defined twice", define.name);
                errors.push(Diagnostic::error(Code::Duplicate, message, define.place));
                continue;
            }
            match syntax::parse(&define.pattern) {
                Ok(parsed) => drop(waiting.insert(define.name.as_str(), (define, parsed))),
                Err(fault) => errors.extend(fault.at(define.place)),
            }
        }
        // Each round finishes the parts that use only finished ones, and so nests one level deeper.
        for _ in 0..limits::NESTING {
            let waits = |name: &String| waiting.contains_key(name.as_str());
            let ready =
                waiting.iter().filter(|(_, (_, parsed))| !parsed.references.iter().any(waits));
            let ready: Vec<&str> = ready.map(|(&name, _)| name).collect();
            if ready.is_empty() {
                break;
            }
            for (define, parsed) in ready.iter().filter_map(|name| waiting.remove(name)) {
                let checked = known.expand(parsed).and_then(|parsed| {
                    translator.check_part(&parsed.ast)?;
                    Ok(parsed)
                });
                match checked {
                    Ok(parsed) => drop(known.0.insert(&define.name, Some(parsed))),
                    Err(fault) => errors.extend(fault.at(define.place)),
                }
            }
        }
        errors.extend(unfinished(&waiting));
        (known, errors)
    }

    /// Writes out the parts that a pattern uses.
    pub fn expand(&self, mut pattern: Parsed) -> Result<Parsed, Fault> {
        if pattern.references.is_empty() {
            return Ok(pattern);
        }
        for name in &pattern.references {
            pattern.len += self.part(name)?.len;
        }
        if pattern.len > limits::EXPANDED_BYTES {
            let limit = limits::EXPANDED_BYTES;
            let message =
                format!("this pattern is longer than {limit} bytes with its parts written out");
            return Err(Fault::new(Code::TooLarge, message));
        }
        syntax::visit_groups(&mut pattern.ast, &mut |group| {
            let name = syntax::group_name(group).and_then(|name| name.strip_prefix('&'));
            if let Some(Ok(part)) = name.map(|name| self.part(name)) {
                (group.kind, *group.ast) = (GroupKind::CaptureIndex(0), part.ast.clone());
            }
        });
        if syntax::depth(&pattern.ast) > limits::NESTING {
            return Err(Fault::new(Code::TooLarge, too_deep()));
        }
        Ok(pattern)
    }

    fn part(&self, name: &str) -> Result<&Parsed, Fault> {
        let Some(part) = self.0.get(name) else {
            let help = match spelling::nearest(name, self.0.keys().copied()) {
                Some(nearest) => format!("did you mean `(?&{nearest})`?"),
                None => format!("add `define {name} = \"…\"` to the lexer"),
            };
            let message = format!("this pattern uses `(?&{name})`, which is not defined");
            return Err(Fault::new(Code::UnknownName, message).with_help(help));
        };
        part.as_ref().ok_or(Fault::Inherited)
    }
}

fn too_deep() -> String {
    format!("this pattern nests more than {} deep with its parts written out", limits::NESTING)
}

/// The error for parts that could not be finished: they form a circle, or too long a chain.
fn unfinished(waiting: &BTreeMap<&str, (&Define, Parsed)>) -> Option<Diagnostic> {
    let first = waiting.values().next()?;
    // A walk with as many steps as there are parts can only end on a circle.
    let mut part = first;
    for _ in 0..waiting.len() {
        match part.1.references.iter().find_map(|name| waiting.get(name.as_str())) {
            Some(next) => part = next,
            None => return Some(Diagnostic::error(Code::TooLarge, too_deep(), first.0.place)),
        }
    }
    let message = format!("`{}` is defined in terms of itself", part.0.name);
    let help = "a pattern cannot recurse: use `nested(…)`, `scan` or a rule of the grammar";
    Some(Diagnostic::error(Code::Pattern, message, part.0.place).with_help(help))
}
