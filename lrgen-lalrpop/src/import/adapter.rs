//! The types and functions that give lrgen's parsers the signatures of LALRPOP's.

use std::cmp::Reverse;

use super::names::fresh;
use super::output::{WIDTH, cfg_attributes, indented};
use super::plan::Plan;
use crate::ast::Name;
use crate::patterns::matchers;

/// The parser for the public rule with this index. `native` is the module with the grammar.
pub fn parser(plan: &Plan<'_>, index: usize, native: &str) -> String {
    let (rule, head, support) = (&plan.instances.rules[index], &plan.file.head, plan.support());
    let (name, visibility) = (&rule.name, rule.visibility.as_deref().unwrap_or_default());
    let cfg = cfg_attributes(&rule.cfg).replace(")] ", ")]\n");
    let types =
        head.generics.iter().filter(|it| !it.starts_with('\'')).cloned().collect::<Vec<_>>();
    let types = if types.is_empty() { String::new() } else { format!("::<{}>", types.join(", ")) };
    let inner = format!("{native}::{}Parser{types}", plan.names.of_rule(name));
    let contexts: Vec<_> = plan.contexts().into_iter().map(|(name, _)| name).collect();
    let error_arguments = plan.types.error_arguments();

    let mut generics = head.generics.clone();
    let mut parameters = vec!["&self".to_owned()];
    parameters.extend(head.parameters.iter().map(|(name, ty)| format!("{name}: {ty}")));
    let mut bounds: Vec<_> =
        head.bounds.iter().map(|it| it.trim_end_matches(',').to_owned()).collect();
    let tokens = fresh("tokens", |name| contexts.iter().any(|context| context == name));
    let (source, failure);
    if plan.has_lexer() {
        generics.insert(0, "'input".to_owned());
        parameters.push("input: &'input str".to_owned());
        source = format!("{inner}::lex(input)");
        failure = format!(
            "|(error, lexeme)| {{
                let token = lexeme.map(|it| {support}::token((it.terminal(), it.text())));
                {support}::error(error, token)
            }}"
        );
    } else {
        let (item, list) = (plan.item_name("Triple"), plan.item_name("Tokens"));
        bounds.push(format!("{item}: {}", to_triple(plan)));
        bounds.push(format!("{list}: IntoIterator<Item = {item}>"));
        parameters.push(format!("{tokens}: {list}"));
        source = format!("{tokens}.into_iter().map({item}::to_triple)");
        failure = format!("|(error, token)| {support}::error(error, token)");
        generics.extend([item, list]);
    }
    let ty = plan.types.of_rule(index).unwrap_or("()");
    let list =
        |items: &[String]| items.iter().map(|it| format!("        {it},\n")).collect::<String>();
    let bounds = if bounds.is_empty() {
        " ".to_owned()
    } else {
        format!("\n    where\n{}    ", list(&bounds))
    };
    let (generics, parameters, contexts) =
        (generics.join(", "), list(&parameters), contexts.join(", "));
    format!(
        "/// Parses `{name}`, with the signatures that LALRPOP generates.
{cfg}#[derive(Default)]
{visibility} struct {name}Parser(());

{cfg}#[allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
#[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity)]
impl {name}Parser {{
    /// A parser for any number of inputs.
    {visibility} fn new() -> Self {{
        Self(())
    }}

    /// Parses a whole input.
    {visibility} fn parse<{generics}>(
{parameters}    ) -> Result<{ty}, lalrpop_util::ParseError<{error_arguments}>>{bounds}{{
        let {tokens} = {source};
        {inner}::new({contexts})
            .parse_as_lalrpop({tokens})
            .map_err({failure})
    }}
}}"
    )
}

/// The bound on the items of an external lexer.
fn to_triple(plan: &Plan<'_>) -> String {
    format!("{}::ToTriple<{}>", plan.support(), plan.types.error_arguments())
}

/// The trait `__ToTriple`, which code that is generic over an external lexer names as its bound.
pub fn token_bound(plan: &Plan<'_>) -> Option<String> {
    let mut public = plan.instances.rules.iter().filter_map(|rule| rule.visibility.as_deref());
    let visibility = public.next().filter(|_| !plan.has_lexer())?;
    let (head, item) = (&plan.file.head, plan.item_name("Triple"));
    let bound = to_triple(plan);
    let bounds: String =
        head.bounds.iter().map(|it| format!("    {},\n", it.trim_end_matches(','))).collect();
    let name = match head.generics.is_empty() {
        true => "__ToTriple".to_owned(),
        false => format!("__ToTriple<{}>", head.generics.join(", ")),
    };
    let generics = [&head.generics[..], std::slice::from_ref(&item)].concat().join(", ");
    Some(format!(
        "/// What a lexer may yield, under LALRPOP's name.
#[allow(dead_code)]
{visibility} trait {name}
where
    Self: {bound},
{bounds}{{
}}

impl<{generics}> {name} for {item}
where
    {item}: {bound},
{bounds}{{
}}"
    ))
}

/// The module that turns lrgen's errors into those of `lalrpop_util`.
pub fn support(plan: &Plan<'_>) -> String {
    let mut items = vec!["use lalrpop_util::ParseError;".to_owned(), terminals(plan)];
    let mut add =
        |is_needed: bool, text: &str| items.extend(is_needed.then(|| text.trim_end().to_owned()));
    let (has_lexer, has_adapter) = (plan.has_lexer(), plan.has_adapter);
    let has_locations = plan.file.location.is_some();
    add(has_adapter && !has_lexer, include_str!("support/to_triple.txt"));
    add(has_adapter && !has_lexer && has_locations, include_str!("support/triples.txt"));
    add(has_adapter && !has_lexer && !has_locations, include_str!("support/bare_tokens.txt"));
    add(has_lexer, include_str!("support/token.txt"));
    let (lexer_error, lexer_arm) = match has_lexer {
        true => (
            "lrgen::LexError",
            "{ span, .. } => {\n            ParseError::InvalidToken { location: span.start }\n        }",
        ),
        false => ("E", "{ error, .. } => ParseError::User { error },"),
    };
    let error = include_str!("support/error.txt").replace("LEXER_ERROR", lexer_error);
    let mut error = error.replace("LEXER_ARM,", lexer_arm);
    if !plan.is_fallible() {
        error = error
            .replace("<ParseError<L, T, E>, ", "<core::convert::Infallible, ")
            .replace("        lrgen::ParseError::Action { error, .. } => error,\n", "");
    }
    add(has_adapter, &error);
    add(plan.values.sees_recovery, include_str!("support/recovery.txt"));
    add(true, include_str!("support/syntax_error.txt"));
    let (name, items) = (plan.support(), indented(&items.join("\n\n"), 4));
    format!("/// Gives tokens and errors the forms that LALRPOP has.\nmod {name} {{\n{items}\n}}")
}

/// The table of the terminals. That of the built-in lexer has a row for each pattern, since its
/// tokens hold their pattern's index.
fn terminals(plan: &Plan<'_>) -> String {
    let mut all = matchers(plan.file, &plan.instances.undeclared);
    all.retain(|matcher| matcher.terminal.is_some() || matcher.comments.is_some());
    all.sort_by_key(|matcher| (Reverse(matcher.rank()), matcher.pattern));
    let names: Vec<_> = match plan.has_lexer() {
        true => all.iter().map(|matcher| matcher.terminal).collect(),
        false => plan.file.conversions().iter().map(|conversion| Some(&conversion.name)).collect(),
    };
    let mut lines = vec![String::new()];
    for name in names {
        let spelling = match name {
            Some(Name::Regex(pattern)) => format!("r#{pattern:?}#"),
            _ => name.map(Name::to_string).unwrap_or_default(),
        };
        let row = format!(
            " ({:?}, {spelling:?}),",
            name.map(|it| plan.names.in_errors(it)).unwrap_or_default()
        );
        match lines.last_mut() {
            Some(line) if line.is_empty() || line.len() + row.len() <= WIDTH - 7 => *line += &row,
            _ => lines.push(row),
        }
    }
    format!(
        "/// lrgen's name and LALRPOP's spelling of each terminal, in LALRPOP's order.
#[rustfmt::skip]
const TERMINALS: &[(&str, &str)] = &[\n   {}\n];",
        lines.join("\n   ")
    )
}
