//! Writes what `grammar`, `extern` and `match` declare.

use lrgen_core::{Code, Diagnostic};

use super::output::{Output, WIDTH, any_of, cfg_attributes};
use super::plan::Plan;
use super::types::tuple;
use crate::ast::{Attribute, Comments, Conversion, Name, Symbol, SymbolKind};
use crate::patterns::{Matcher, matchers};
use crate::rust;

/// The types that `%context` copies without being told to.
const PRIMITIVES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// `%generics`, `%context`, `%location` and `%error`.
pub fn head(out: &mut Output, plan: &Plan<'_>) {
    let head = &plan.file.head;
    out.comes_from(head.place);
    for name in head.attributes.iter().filter(|&name| name != "LALR") {
        out.line(
            0,
            &format!("// LALRPOP's `#[{name}]` chose its kind of code. lrgen has only one."),
        );
    }
    if !head.generics.is_empty() || head.bounds.is_some() {
        let bounds = head.bounds.as_ref().map(|bounds| {
            let lines: Vec<_> = bounds.trim_end_matches(',').lines().map(str::trim).collect();
            format!(" where {}", lines.join(if bounds.contains("//") { "\n    " } else { " " }))
        });
        let generics =
            format!("%generics<{}>{};", head.generics.join(", "), bounds.unwrap_or_default());
        out.line(0, &plan.rust(&generics));
    }
    let contexts = plan.contexts().into_iter().map(|(name, ty)| {
        let is_copied =
            ty.starts_with('&') || PRIMITIVES.split(' ').any(|primitive| primitive == ty);
        format!("{}{name}: {}", if is_copied { "" } else { "#[copy] " }, plan.rust(&ty))
    });
    let contexts: Vec<_> = contexts.collect();
    let joined = contexts.join(", ");
    let lines =
        if joined.is_empty() || joined.len() > WIDTH - 20 { contexts } else { vec![joined] };
    lines.iter().for_each(|line| out.line(0, &format!("%context {line};")));
    if plan.types.location != "usize" {
        out.line(0, &format!("%location {};", plan.rust(plan.types.location)));
    }
    if plan.is_fallible() {
        let arguments = plan.rust(&plan.types.error_arguments());
        out.line(0, &format!("%error lalrpop_util::ParseError<{arguments}>;"));
    }
}

/// `%tokens` or `%lexer`.
pub fn terminals(out: &mut Output, plan: &Plan<'_>) {
    let comments = &plan.file.terminal_comments;
    out.line(0, "");
    out.comments(0, comments.before.iter().chain(&comments.within));
    if plan.has_lexer() {
        out.line(0, "%lexer {");
        let all = matchers(plan.file, &plan.instances.undeclared);
        for matcher in in_written_order(&all) {
            lexer_entry(out, plan, matcher, &all);
        }
    } else {
        out.line(0, &format!("%tokens {} {{", plan.rust(plan.types.token)));
        let all = plan.file.conversions();
        for (index, conversion) in all.iter().enumerate() {
            out.comes_from(conversion.place);
            let overrides = |it: &&Conversion| it.name == conversion.name && it.cfg.is_empty();
            let is_repeated = all[..index].iter().any(|it| overrides(&it));
            let mut entry = token_entry(plan, conversion);
            if is_repeated {
                entry = format!("// Declared above: {}", entry.replace('\n', " "));
            } else if let Some(last) = all[index + 1..].iter().rfind(overrides) {
                // LALRPOP tries a terminal at its first place, with its last pattern.
                if last.pattern != conversion.pattern {
                    out.comments(4, [&format!("// Overridden: {}", entry.replace('\n', " "))]);
                    let message = "a later pattern overrides this one, which is kept as a comment";
                    out.warnings.push(Diagnostic::warning(
                        Code::UnusedTerminal,
                        message,
                        conversion.place,
                    ));
                }
                entry =
                    token_entry(plan, &Conversion { cfg: conversion.cfg.clone(), ..last.clone() });
            }
            out.item(4, &entry, &conversion.comments);
        }
    }
    out.line(0, "}");
}

fn token_entry(
    plan: &Plan<'_>,
    Conversion { name, pattern, types, cfg, .. }: &Conversion,
) -> String {
    let mut text = pattern[0].clone();
    for (number, after) in (1..).zip(&pattern[1..]) {
        let number = if types.len() == 1 { String::new() } else { format!("{number}") };
        // rustc warns about a field that is bound to its own name, as in `value: value`.
        let name = format!("value{number}");
        let head = text.trim_end().strip_suffix(':').map(str::trim_end);
        match head.filter(|head| rust::words(head).last() == Some(&name)) {
            Some(head) => text.truncate(head.len()),
            None => text += &name,
        }
        text += after;
    }
    let declaration = match types.is_empty() {
        false => format!(": {} = {text}", tuple(types)),
        true if plan.values.is_typed(name) => format!(": {} = token @ {text}", plan.types.token),
        true => format!(" = {text}"),
    };
    format!("{}{}{},", cfg_attributes(cfg), plan.names.of(name), plan.rust(&declaration))
}

/// In lrgen the earlier entry wins a tie. So the order is that of rank, except that an entry which
/// skips can stay at the top of its block if no literal could tie with it.
fn in_written_order<'a, 'm>(all: &'a [Matcher<'m>]) -> Vec<&'a Matcher<'m>> {
    let key = |matcher: &&Matcher<'_>| {
        let (tier, is_regex) = matcher.rank();
        let could_tie = || all.iter().any(|it| it.rank() == (tier, false) && matcher.may_match(it));
        (tier, matcher.terminal.is_some() || could_tie(), is_regex)
    };
    let mut ordered: Vec<_> = all.iter().collect();
    ordered.sort_by_cached_key(key);
    ordered
}

fn lexer_entry(out: &mut Output, plan: &Plan<'_>, matcher: &Matcher<'_>, all: &[Matcher<'_>]) {
    let regex = raw_string(&matcher.regex());
    let entry = match matcher.terminal {
        None => format!("skip {regex}"),
        Some(name @ Name::Quoted(_)) if plan.values.is_typed(name) => {
            format!("{name}: &'src str = {regex} => |text| {{ text }}")
        }
        Some(name) if name == matcher.pattern && matcher.is_unbeaten_literal(all) => {
            if matcher.comments.is_none() {
                return;
            }
            name.to_string()
        }
        Some(name) => format!("{} = {regex}", plan.names.of(name)),
    };
    let cfg =
        matcher.terminal.filter(|_| matcher.comments.is_none()).and_then(|it| cfg_of(plan, it));
    out.comes_from(matcher.place);
    let text = format!("{}{entry},", cfg_attributes(cfg.as_slice()));
    out.item(4, &text, matcher.comments.unwrap_or(&Comments::default()));
}

fn raw_string(text: &str) -> String {
    if text.contains(char::is_control) {
        return format!("{text:?}");
    }
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}

/// Where a terminal that only rules mention is lexed, unless that is everywhere.
fn cfg_of(plan: &Plan<'_>, terminal: &Name) -> Option<Attribute> {
    fn mentions(symbols: &[Symbol], terminal: &Name) -> bool {
        symbols.iter().any(|symbol| {
            matches!(&symbol.kind, SymbolKind::Name(name) if name == terminal)
                || mentions(symbol.parts(), terminal)
        })
    }
    let mut conditions = Vec::new();
    for rule in plan.instances.rules {
        let mentioning = rule.alternatives.iter().filter(|it| mentions(&it.symbols, terminal));
        conditions.extend(mentioning.map(|it| [&rule.cfg[..], &it.cfg].concat()));
    }
    (!conditions.iter().any(Vec::is_empty)).then(|| any_of(conditions.into_iter()))
}
