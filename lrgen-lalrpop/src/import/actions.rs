//! Turns `<>`, and the default action, into bindings and a block.

use lrgen_core::Code;

use super::names::{fresh, snake_case};
use super::output::{indented, lines};
use super::plan::Plan;
use super::types::{is_unit, selected, tuple};
use super::values::{bound_names, is_used};
use crate::ast::{Action, Alternative, Binding, Name, Position, Symbol, SymbolKind};
use crate::rust::{self, Kind};
use crate::{Fallible, error};

/// An action in the notation.
#[derive(Default)]
pub struct Written {
    /// The pattern of each symbol that is bound, with the symbol's index.
    pub bindings: Vec<(usize, String)>,
    /// The arrow and the Rust expression, unless the alternative does without.
    pub code: Option<(&'static str, String)>,
}

/// `bodies` has the alternative's symbols in each use of its macro, and `rule` is an index.
pub fn write(
    plan: &Plan<'_>,
    rule: usize,
    alternative: &Alternative,
    bodies: &[Vec<Symbol>],
) -> Fallible<Written> {
    let (symbols, chosen) = (&alternative.symbols, selected(&alternative.symbols));
    let makes_value = plan.values.makes_value(rule, &plan.types);
    let (code, is_fallible) = match &alternative.action {
        Some(Action::Code { code, is_fallible }) => (code.as_str(), *is_fallible),
        None if makes_value && chosen.len() == 1 => ("<>", false),
        None if makes_value => ("(<>)", false),
        None | Some(Action::Position(_)) => return Ok(Written::default()),
    };
    let is_default = match chosen[..] {
        _ if !makes_value => is_unit(code) || code.is_empty(),
        [only] => code == "<>" && bodies.iter().all(|body| passes(plan, body, only)),
        _ => false,
    };
    if is_default && !is_fallible {
        return Ok(Written::default());
    }
    if let Some(name) = ["__lookahead", "__lookbehind"].iter().find(|it| rust::mentions(code, it)) {
        let message = format!("`{name}` is internal to LALRPOP; bind `@L` or `@R` instead");
        return error(Code::Value, message, alternative.whole);
    }

    let patterns = patterns(plan, code, symbols, &chosen);
    let values: Vec<_> = patterns.iter().flatten().map(|pattern| without_mut(pattern)).collect();
    let is_named = symbols.iter().any(|symbol| matches!(symbol.binding, Binding::Named(_)));
    let code = match code.matches("<>").count() {
        _ if alternative.action.is_none() => tuple(&values),
        count if count == values.len() && !is_named => {
            values.iter().fold(code.to_owned(), |code, value| code.replacen("<>", value, 1))
        }
        // With several `<>` and no names, only older versions of LALRPOP take this.
        _ => code.replace("<>", &values.join(", ")),
    };
    // rustc would warn of a name that is not used, where LALRPOP's code mostly allows that.
    let quiet = |pattern: String| {
        rust::replace_names(&pattern, |name| {
            let is_unused = name != "mut" && !name.starts_with('_') && !rust::mentions(&code, name);
            is_unused.then(|| fresh(&format!("_{name}"), |new| is_bound(symbols, new)))
        })
    };
    let bound = chosen.into_iter().zip(patterns);
    let bindings = bound.filter_map(|(index, pattern)| Some((index, quiet(pattern?)))).collect();
    Ok(Written { bindings, code: Some((if is_fallible { "=>?" } else { "=>" }, plan.rust(&code))) })
}

/// Whether lrgen passes on the value of this symbol when there is no action.
fn passes(plan: &Plan<'_>, body: &[Symbol], index: usize) -> bool {
    let gives_way = |symbol: &Symbol| matches!(&symbol.kind, SymbolKind::Repeat(part, _) if !plan.has_value(part));
    let is_rival =
        |other: &Symbol| plan.has_value(other) && (gives_way(&body[index]) || !gives_way(other));
    let mut others = body[..index].iter().chain(&body[index + 1..]);
    plan.has_value(&body[index]) && !others.any(is_rival)
}

fn is_bound(symbols: &[Symbol], name: &str) -> bool {
    symbols.iter().any(|symbol| match &symbol.binding {
        Binding::Named(pattern) => bound_names(pattern).any(|bound| bound == name),
        _ => false,
    })
}

fn without_mut(pattern: &str) -> String {
    let marked = rust::replace_names(pattern, |word| (word == "mut").then(|| "\0".to_owned()));
    marked.split('\0').map(str::trim_start).collect()
}

/// The pattern for each selected symbol, unless it has no name and is not used.
fn patterns(
    plan: &Plan<'_>,
    code: &str,
    symbols: &[Symbol],
    chosen: &[usize],
) -> Vec<Option<String>> {
    let mut patterns: Vec<Option<String>> = Vec::new();
    for (rank, symbol) in chosen.iter().map(|&index| &symbols[index]).enumerate() {
        let is_taken = |name: &str| {
            rust::mentions(code, name)
                || patterns.iter().flatten().any(|earlier| earlier == name)
                || plan.file.head.parameters.iter().any(|(parameter, _)| parameter == name)
        };
        let numbered = format!("__{rank}");
        patterns.push(match &symbol.binding {
            Binding::Named(pattern) => Some(pattern.clone()),
            _ if rust::mentions(code, &numbered) => Some(numbered),
            _ => is_used(code, symbol, rank).then(|| {
                // The symbol stands right beside its binding, so the last word of its name will do.
                let stem = stem(plan, symbol);
                let word =
                    stem.rsplit('_').next().filter(|it| rust::is_identifier(it) && !is_taken(it));
                word.map_or_else(|| fresh(&stem, is_taken), String::from)
            }),
        });
    }
    patterns
}

/// A name for the value of a symbol.
fn stem(plan: &Plan<'_>, symbol: &Symbol) -> String {
    let text = match &symbol.kind {
        SymbolKind::Name(Name::Quoted(text)) => text.clone(),
        SymbolKind::Name(name) => plan.names.of(name),
        SymbolKind::Use(name, _)
            if plan
                .types
                .of(symbol, &[], &plan.instances)
                .is_some_and(|ty| ty.starts_with("Vec<")) =>
        {
            let element = symbol
                .parts()
                .iter()
                .find(|part| !matches!(part.kind, SymbolKind::Name(Name::Quoted(_))));
            return element.map_or_else(
                || snake_case(name).unwrap_or("items".to_owned()),
                |it| plural(&stem(plan, it)),
            );
        }
        SymbolKind::Use(name, _) => name.clone(),
        SymbolKind::Repeat(part, '?') => return stem(plan, part),
        SymbolKind::Repeat(part, _) => return plural(&stem(plan, part)),
        SymbolKind::Group(parts) => match selected(parts)[..] {
            [only] => return stem(plan, &parts[only]),
            _ => "group".to_owned(),
        },
        SymbolKind::Error => "recovery".to_owned(),
        SymbolKind::Position(Position::Ahead) => "start".to_owned(),
        SymbolKind::Position(Position::Behind) => "end".to_owned(),
    };
    let is_terminal =
        matches!(&symbol.kind, SymbolKind::Name(name) if plan.instances.is_terminal(name));
    match snake_case(&text) {
        Some(name) if name.len() == 1 && !is_terminal => "item".to_owned(),
        Some(name) => name,
        None => if is_terminal { "token" } else { "value" }.to_owned(),
    }
}

fn plural(word: &str) -> String {
    match word.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o']) => format!("{stem}ies"),
        _ if word.ends_with(['s', 'x']) || word.ends_with("ch") => format!("{word}_list"),
        _ => format!("{word}s"),
    }
}

/// An expression as a block, whose later lines are indented as if its first were not. It stays on
/// one line if it was on one, and has at most `room` columns or is short.
pub fn block(code: &str, room: usize) -> String {
    const SHORT: usize = 24;
    let mut lines = lines(code);
    let depth = |line: &String| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later = || lines[1..].iter().filter(|line| !line.trim().is_empty());
    let least = later().map(depth).min().unwrap_or(0);
    // Without a closing bracket at the margin, the later lines continue the first.
    let closes = later().any(|it| depth(it) == least && it[least..].starts_with([')', ']', '}']));
    for line in &mut lines[1..] {
        let rest = line.get(least..).filter(|rest| !rest.trim().is_empty());
        *line = rest
            .map_or(String::new(), |rest| format!("{}{rest}", if closes { "" } else { "    " }));
    }
    let code = lines.join("\n");
    if is_block(&code) {
        code
    } else if lines.len() == 1 && code.chars().count() <= room.max(SHORT) {
        format!("{{ {code} }}")
    } else {
        format!("{{\n{}\n}}", indented(&code, 4))
    }
}

fn is_block(code: &str) -> bool {
    let mut depth = 0;
    let mut signs = rust::pieces(code).filter(|&(_, kind, _)| kind == Kind::Sign);
    let end = signs.find(|&(_, _, sign)| {
        depth += i32::from(sign == "{") - i32::from(sign == "}");
        depth == 0
    });
    code.starts_with('{') && end.is_some_and(|(offset, ..)| offset + 1 == code.len())
}
