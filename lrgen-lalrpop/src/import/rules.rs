//! Writes rules and their alternatives.

use lrgen_core::{Code, Diagnostic, Place};

use super::actions;
use super::output::{Output, WIDTH, any_of, cfg_attributes, plain_comment};
use super::plan::Plan;
use super::symbols::{Symbols, position};
use super::types::is_unit;
use crate::ast::{Action, Alternative, Binding, Condition, Name, Rule, Symbol, SymbolKind};
use crate::{Fallible, error, rust};

/// The columns that an alternative spends on indentation, `->`, `=>`, braces and `;`.
const FRAME: usize = 25;

/// Writes the rule with this index.
pub fn write(out: &mut Output, symbols: &mut Symbols<'_>, index: usize) -> Fallible<()> {
    let (plan, rule) = (symbols.plan, &symbols.plan.instances.rules[index]);
    out.comes_from(rule.place);
    out.line(0, "");
    comments_before(out, rule);
    let (kept, dead): (Vec<_>, Vec<_>) =
        rule.alternatives.iter().partition(|it| can_be_written(plan, index, it));
    if plan.instances.of(index).next().is_none()
        && (!dead.is_empty() || plan.types.of_rule(index).is_none())
    {
        comment_out(out, plan, rule.whole, "this macro is never used");
        out.comments(0, &rule.comments.after);
        return Ok(());
    }
    for alternative in dead {
        let comments = &alternative.comments;
        out.comments(0, comments.before.iter().chain(&comments.after).filter(|it| !it.is_empty()));
        comment_out(out, plan, alternative.whole, "no use of the macro keeps this alternative");
    }
    let cfg = cfg_attributes(&rule.cfg);
    if !cfg.is_empty() {
        out.line(0, cfg.trim_end());
    }
    // lrgen has no rule without alternatives. One that only derives itself has no sentence either.
    let can_be_empty = kept.iter().all(|it| !it.cfg.is_empty());
    if rule.is_inline && rule.visibility.is_none() && !kept.is_empty() {
        out.line(0, "#[inline]");
    }
    let (name, head) = head(plan, index);
    let mut lines = Vec::new();
    for alternative in &kept {
        lines.push((alternative_text(symbols, index, alternative)?, Some(alternative)));
    }
    if kept.is_empty() {
        lines.push((name, None));
    } else if can_be_empty && !rule.is_inline {
        let some = any_of(kept.iter().map(|it| it.cfg.clone()));
        lines.push((format!("#[cfg(not({some}))] {name}"), None));
    }
    if let [(only, Some(Alternative { comments, .. }))] = &lines[..]
        && comments.before.iter().chain(&comments.within).all(String::is_empty)
        && !only.contains('\n')
    {
        out.line(0, &format!("{head} -> {only};"));
        out.end_line_with(&comments.after);
    } else {
        out.line(0, &head);
        for (number, (text, alternative)) in lines.iter().enumerate() {
            let lead = if number == 0 { "->" } else { " |" };
            let end = if number + 1 == lines.len() { ";" } else { "" };
            let mut comments = alternative.map(|it| it.comments.clone()).unwrap_or_default();
            if number == 0 {
                comments.before.retain(|comment| !comment.is_empty());
            }
            out.comes_from(alternative.map_or(rule.place, |it| it.place));
            out.item(4, &format!("{lead} {text}{end}"), &comments);
        }
    }
    out.comments(0, rule.comments.within.iter().chain(&rule.comments.after));
    Ok(())
}

/// `///` before a rule stays documentation, unless rustdoc would find a test in it.
fn comments_before(out: &mut Output, rule: &Rule) {
    let comments = &rule.comments.before;
    let is_code = |line: &String| line.contains("```") || line.starts_with("///    ");
    let count = comments.iter().rev().take_while(|line| line.starts_with("///")).count();
    let (others, documentation) = comments.split_at(comments.len() - count);
    out.comments(0, others);
    let has_code = documentation.iter().any(is_code);
    for line in documentation {
        out.line(0, &if has_code { plain_comment(line) } else { line.clone() });
    }
}

/// Keeps LALRPOP's text as a comment, and warns of that.
fn comment_out(out: &mut Output, plan: &Plan<'_>, place: Place, reason: &str) {
    out.line(0, &format!("// Not imported, since {reason}:"));
    for line in plan.source(place).lines() {
        out.line(0, format!("// {line}").trim_end());
    }
    let message = format!("{reason}, and it is kept only as a comment");
    out.warnings.push(Diagnostic::warning(Code::UnusedRule, message, place));
}

/// The rule as a symbol, and all that stands before its `->`.
fn head(plan: &Plan<'_>, index: usize) -> (String, String) {
    let (rule, names) = (&plan.instances.rules[index], &plan.names);
    let mut name = names.of_rule(&rule.name);
    if !rule.parameters.is_empty() {
        let parameters: Vec<_> = rule.parameters.iter().map(|it| names.of_rule(it)).collect();
        name += &format!("<{}>", parameters.join(", "));
    }
    let visibility = match rule.visibility.as_deref() {
        None => String::new(),
        Some(narrow) if narrow != "pub" && plan.has_adapter => "pub(crate) ".to_owned(),
        Some(visibility) => format!("{visibility} "),
    };
    // A grammar without any type would return a tree, so a public rule keeps even `()`.
    let is_typed = |ty: &&str| {
        plan.values.makes_value(index, &plan.types) || is_unit(ty) && rule.visibility.is_some()
    };
    let ty = plan.types.of_rule(index).filter(is_typed).map_or(String::new(), |ty| {
        let rename =
            |word: &str| rule.parameters.iter().any(|it| it == word).then(|| names.of_rule(word));
        format!(": {}", plan.rust(&rust::replace_names(ty, rename)))
    });
    let head = format!("{visibility}{name}{ty}");
    (name, head)
}

/// An alternative that LALRPOP never expands may mention terminals that do not exist, and its
/// pattern has no arguments to be tried on.
fn can_be_written(plan: &Plan<'_>, rule: usize, alternative: &Alternative) -> bool {
    fn is_known(plan: &Plan<'_>, parameters: &[String], symbol: &Symbol) -> bool {
        let is_rule = !plan.instances.named(symbol).is_empty();
        let is_there = match &symbol.kind {
            SymbolKind::Name(Name::Bare(name)) if parameters.contains(name) => true,
            SymbolKind::Name(name) => is_rule || plan.instances.is_terminal(name),
            SymbolKind::Use(..) => is_rule,
            _ => true,
        };
        is_there && symbol.parts().iter().all(|part| is_known(plan, parameters, part))
    }
    let parameters = &plan.instances.rules[rule].parameters;
    plan.instances.of(rule).any(|arguments| arguments.keep(alternative).unwrap_or(false))
        || !alternative.condition.as_ref().is_some_and(|condition| condition.is_pattern)
            && alternative.symbols.iter().all(|symbol| is_known(plan, parameters, symbol))
}

fn alternative_text(
    symbols: &mut Symbols<'_>,
    rule: usize,
    alternative: &Alternative,
) -> Fallible<String> {
    let plan = symbols.plan;
    let mut bodies = plan.instances.bodies(rule, alternative);
    if bodies.is_empty() {
        bodies.push(alternative.symbols.clone());
    }
    let action = actions::write(plan, rule, alternative, &bodies)?;
    let mut words = Vec::new();
    for (index, symbol) in alternative.symbols.iter().enumerate() {
        let binding = action.bindings.iter().find(|(bound, _)| *bound == index);
        let is_nothing = matches!(&symbol.kind, SymbolKind::Group(parts) if parts.is_empty());
        if is_nothing && binding.is_none() && symbol.binding == Binding::None {
            continue;
        }
        let text =
            symbols.write(symbol, &bodies.iter().map(|it| &it[index]).collect::<Vec<_>>())?;
        words.push(binding.map_or(text.clone(), |(_, pattern)| format!("{pattern}:{text}")));
    }
    match alternative.action {
        Some(Action::Position(at)) if words.is_empty() => words.push(position(at).to_owned()),
        Some(Action::Position(_)) => {
            let message = "`=>@L` and `=>@R` are only for an alternative without symbols";
            return error(Code::Value, message, alternative.whole);
        }
        _ if words.is_empty() => words.push("%empty".to_owned()),
        _ => {}
    }
    words.extend(alternative.condition.as_ref().map(|it| condition(plan, rule, alternative, it)));
    let mut text = cfg_attributes(&alternative.cfg) + &words.join(" ");
    if let Some((arrow, code)) = action.code {
        let room = WIDTH.saturating_sub(FRAME + text.chars().count());
        text += &format!(" {arrow} {}", actions::block(&code, room));
    }
    Ok(text)
}

/// A test by a pattern becomes a list of the arguments in use that pass it.
fn condition(
    plan: &Plan<'_>,
    rule: usize,
    alternative: &Alternative,
    condition: &Condition,
) -> String {
    let (name, text) = (plan.names.of_rule(&condition.parameter), &condition.text);
    if !condition.is_pattern {
        return format!("%if {name} {} {text:?}", if condition.is_negated { "!=" } else { "==" });
    }
    let passing = plan.instances.of(rule).filter(|it| it.keep(alternative).unwrap_or(false));
    let arguments = passing.filter_map(|arguments| arguments.get(&condition.parameter));
    let mut tests: Vec<_> = arguments.map(|argument| format!("{name} == {argument}")).collect();
    tests.sort();
    tests.dedup();
    format!("%if {}", tests.join(" || "))
}
