//! Reports what a grammar with `%syntax` cannot have, and what only such a grammar can.

use lrgen_core::Code;

use super::symbols::Symbols;
use crate::ast::{Alternative, Rule};
use crate::report::Report;

pub fn check(symbols: &Symbols<'_>, report: &mut Report) {
    let source = symbols.source;
    let Some((_, place)) = source.syntax else {
        for place in source.rules.iter().filter_map(|rule| rule.transparent) {
            let help = "declare `%syntax ast;` to get a syntax tree";
            report.error_with_help(
                Code::Misplaced,
                "`#[transparent]` needs `%syntax`",
                place,
                help,
            );
        }
        return;
    };
    if source.lexer().is_some_and(|lexer| lexer.reads_bytes) {
        let message = "`%syntax` cannot be used with `bytes`, since a syntax tree holds text";
        report.error(Code::Misplaced, message, place);
    }
    for rule in &source.rules {
        let is_inline =
            symbols.rules.find(&rule.name).is_some_and(|id| symbols.rules[id].is_inline);
        check_rule(rule, is_inline, report);
    }
}

fn check_rule(rule: &Rule, is_inline: bool, report: &mut Report) {
    if rule.ty.is_some() {
        let help = "remove the type: the parser returns a syntax tree";
        report.error_with_help(
            Code::Misplaced,
            "with `%syntax` a rule has no type",
            rule.name.place,
            help,
        );
    }
    for alternative @ Alternative { action, kind, .. } in &rule.alternatives {
        if action.is_some() && rule.ty.is_none() {
            let help = "remove the action, or name the kind of its node, as in `=> Binary`";
            let message = "with `%syntax` an alternative has no action";
            report.error_with_help(Code::Misplaced, message, alternative.place, help);
        }
        if let Some(kind) = kind.as_ref().filter(|_| is_inline) {
            let help = "remove the `#[inline]`, or the kind";
            report.error_with_help(
                Code::Misplaced,
                "an inline rule makes no node",
                kind.place,
                help,
            );
        }
        alternative.visit_items(&mut |item| {
            if let Some((binding, place)) = &item.binding
                && (binding.with_span || !binding.is_plain)
                && !alternative.is_broken
            {
                let (message, help) = match binding.text.as_str() {
                    "_" if !binding.is_plain => {
                        ("with `%syntax` a binding is no pattern", "bind the symbols themselves")
                    }
                    _ => (
                        "with `%syntax` a binding takes no `mut` or `@`",
                        "every node has a `span()`",
                    ),
                };
                report.error_with_help(Code::Value, message, *place, help);
            }
        });
    }
}
