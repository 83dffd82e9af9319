//! Chooses the rules that get a parser.

use lrgen_core::Code;

use super::rules::{RuleId, Rules};
use crate::report::Report;

/// The rules that have a visibility or, if there are none, the first rule that can be an entry point.
pub fn choose(rules: &Rules<'_>, report: &mut Report) -> Vec<RuleId> {
    let mut entries = Vec::new();
    for (id, definition) in rules.iter() {
        let Some(public) = definition.rules.iter().find(|rule| rule.visibility.is_some()) else {
            continue;
        };
        if definition.is_ordinary() {
            entries.push(id);
        } else {
            let what = if definition.is_inline { "an inline rule" } else { "a template" };
            let message = format!("{what} cannot be an entry point");
            let help = "add a `pub` rule that uses it";
            report.error_with_help(Code::Misplaced, message, public.name.place, help);
        }
    }
    if entries.is_empty() {
        entries.extend(rules.iter().find(|(_, rule)| rule.is_ordinary()).map(|(id, _)| id));
    }
    if entries.is_empty()
        && !report.has_errors()
        && let Some((_, first)) = rules.iter().next()
    {
        let message = "the grammar has no entry point: all its rules are templates or inline";
        report.error(Code::Misplaced, message, first.name().place);
    }
    entries
}
