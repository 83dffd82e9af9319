//! Writes the grammar in lrgen's notation, in the order of the file.

use std::collections::BTreeMap;

use super::output::Output;
use super::plan::Plan;
use super::symbols::Symbols;
use super::{declarations, rules};
use crate::Fallible;

/// All between the braces of the macro, except `%algorithm` and `%allow`.
pub fn write(plan: &Plan<'_>) -> Fallible<Output> {
    let (mut out, mut symbols) = (Output::default(), Symbols { plan, helpers: BTreeMap::new() });
    declarations::head(&mut out, plan);
    // A rule with levels has become several, which share its place.
    let all = plan.instances.rules;
    let next = plan.file.rules.get(plan.file.rules_before_terminals);
    let before = all.iter().take_while(|rule| next.is_none_or(|it| it.place != rule.place)).count();
    (0..before).try_for_each(|index| rules::write(&mut out, &mut symbols, index))?;
    declarations::terminals(&mut out, plan);
    (before..all.len()).try_for_each(|index| rules::write(&mut out, &mut symbols, index))?;
    out.comments(0, &plan.file.last_comments.before);
    out.comes_from(plan.file.head.place);
    for helper in symbols.helpers.values() {
        out.line(0, "");
        out.line(0, helper);
    }
    Ok(out)
}
