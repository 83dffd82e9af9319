//! The Rust around the imported grammar: the types that its actions expect, and the interface of
//! the modules that grmtools generates.

use std::collections::HashSet;

use super::action::Needs;
use super::declarations::generics;
use super::import::Import;
use super::terminals::can_be_missing;
use crate::grmtools::rust;
use crate::grmtools::settings::Output;
use crate::names::fresh;

macro_rules! template {
    ($name:literal) => {
        include_str!(concat!("templates/", $name, ".rs.txt"))
    };
}

/// The `use` items that the grammar and its actions need.
pub(super) fn imports(import: &Import, needs: &Needs) -> String {
    let (names, has_tokens) = (&import.names, import.lexer.is_none());
    let has_missing = import.symbols.tokens.iter().any(|token| can_be_missing(import, token));
    let items = [
        ("LexemeResult", &names.lexeme_result, has_tokens),
        ("to_lexeme", &names.to_lexeme, needs.to_lexeme || has_missing),
        ("to_span", &names.to_span, needs.to_span),
    ];
    let used = items.iter().filter(|(.., is_used)| *is_used);
    let used: Vec<String> = used
        .map(
            |&(item, name, _)| {
                if item == name { name.clone() } else { format!("{item} as {name}") }
            },
        )
        .collect();
    let mut text = String::new();
    // grmtools has this trait in scope. Actions of rules that nothing uses are not compiled.
    if import.has_adapter && import.output == Output::Value {
        let is_wanted = import.words.contains("Lexeme") && !declares(import.ast.program, "Lexeme");
        let alias = if is_wanted { "" } else { " as _" };
        text += &format!("#[allow(unused_imports)]\nuse lrpar::Lexeme{alias};\n");
    }
    if !used.is_empty() {
        let list = if used.len() == 1 { used.concat() } else { format!("{{{}}}", used.join(", ")) };
        text += &format!("#[allow(unused_imports)]\nuse self::{}::{list};\n", names.support);
    }
    text
}

/// Whether some items import or define a name.
fn declares(program: &str, name: &str) -> bool {
    let tokens: Vec<&str> = rust::tokens(program).map(|token| token.text).collect();
    let imports =
        |statement: &[&str]| statement.iter().skip_while(|it| **it != "use").any(|it| *it == name);
    let defines =
        |pair: &[&str]| pair[1] == name && ["enum", "struct", "trait", "type"].contains(&pair[0]);
    tokens.split(|token| *token == ";").any(imports) || tokens.windows(2).any(defines)
}

/// All that follows the grammar. `part` names the part that holds the `%lexer`, if one does.
pub(super) fn items(import: &Import, needs: &Needs, part: Option<&str>) -> Vec<String> {
    let has_ids = import.has_adapter || import.lexer.is_none() || needs.to_lexeme;
    let mut items = Vec::new();
    if import.has_adapter {
        items.extend([parse_function(import, needs), exports(import)]);
    }
    if import.has_adapter && import.output == Output::Tree {
        items.push(rule_constants(import));
    }
    items.extend(has_ids.then(|| token_map(import)));
    if has_ids || needs.to_span || needs.lexer {
        items.push(support(import, part));
    }
    items
}

fn parse_function(import: &Import, needs: &Needs) -> String {
    let (support, lexer) = (&import.names.support, &import.names.lexer);
    let mut parameters = vec![match import.lexer {
        Some(_) => format!("{lexer}: &'lexer {support}::Lexer<'input>"),
        None => format!("{lexer}: {}", import.lexer_type()),
    }];
    parameters.extend(import.parameter.iter().map(|it| format!("{}: {}", it.name, it.ty)));
    let contexts =
        needs.lexer.then_some(lexer).into_iter().chain(import.parameter.iter().map(|it| &it.name));
    let contexts: Vec<&str> = contexts.map(String::as_str).collect();
    let local = |stem| fresh(stem, |name| contexts.contains(&name));
    let (lexemes, errors) =
        (local("lexemes"), if import.repairs { local("errors") } else { "_".into() });

    let types = import.type_parameters().join(", ");
    let types = if types.is_empty() { types } else { format!("::<{types}>") };
    let mut calls = vec![format!("{}{types}::new({})", import.parser(), contexts.join(", "))];
    calls.extend(import.repairs.then(|| format!(".repair({errors})")));
    let (inputs, call) = match import.lexer {
        Some(_) => (errors, format!(".parse_str({lexer}.text)")),
        None => (
            format!("{lexemes}, {errors}"),
            format!(".parse_spanned({lexemes}.iter().map({support}::token))"),
        ),
    };
    calls.push(call);
    let value = import.symbols.rule(&import.start).and_then(|rule| rule.ty.as_deref());
    let (ty, suffix) = match import.output {
        Output::Value => (format!("{support}::Parsed<{}>", value.unwrap_or("()")), ""),
        Output::Nothing => (format!("Vec<{support}::LexParseError>"), "\n    .1"),
        Output::Tree => {
            calls.push(format!(".map(|tree| {support}::node(tree.root()))"));
            (format!("{support}::Parsed<{support}::Node>"), "")
        }
    };
    let separator = if calls.concat().len() > 80 { "\n            " } else { "" };
    format!(
        "/// Returns what the function that grmtools generates would.\n\
         #[allow(dead_code, clippy::type_complexity)]\n\
         pub fn parse{}(\n    {},\n) -> {ty} {{\n    \
             {support}::run({lexer}, |{inputs}| {{\n        {}\n    }}){suffix}\n\
         }}\n",
        generics(import, true),
        parameters.join(",\n    "),
        calls.join(separator),
    )
}

fn exports(import: &Import) -> String {
    let names = [
        ("LexParseError", true),
        ("Node", import.output == Output::Tree),
        ("lexerdef", import.lexer.is_some()),
        ("token_epp", true),
    ];
    let free = names.iter().filter(|(name, exists)| *exists && !import.words.contains(name));
    let free: Vec<&str> = free.map(|(name, _)| *name).collect();
    let mut paths = vec![format!("{}::{{{}}}", import.names.support, free.join(", "))];
    paths.extend((import.output == Output::Tree).then(|| "rule_map::*".to_owned()));
    paths.extend(import.lexer.map(|_| format!("{}::*", import.names.token_map)));
    paths.iter().map(|path| format!("#[allow(unused_imports)]\npub use self::{path};\n")).collect()
}

/// The ids of the rules. grmtools gives 0 to a rule of its own.
fn rule_constants(import: &Import) -> String {
    let (mut text, mut taken) = (String::new(), HashSet::new());
    for (rule, id) in import.symbols.rules.iter().zip(1..) {
        let stem = format!("R_{}", rule.name.replace('.', "_").to_ascii_uppercase());
        let name = fresh(&stem, |name| taken.contains(name));
        text += &format!("    pub const {name}: {} = {id};\n", import.storage);
        taken.insert(name);
    }
    format!(
        "/// The ids that grmtools gives the rules.\n#[allow(dead_code)]\nmod rule_map {{\n{text}}}\n"
    )
}

fn token_map(import: &Import) -> String {
    let names = &import.names;
    let mut text = format!(
        "/// The ids that grmtools gives the tokens.\n#[allow(dead_code)]\npub mod {} {{\n    use super::{}::StorageT;\n\n",
        names.token_map, names.support
    );
    let mut rows = String::new();
    for (id, (token, constant)) in import.symbols.numbered().enumerate() {
        text += &format!("    pub const {constant}: StorageT = {id};\n");
        let label = import.ast.labels.get(token.name).map_or(token.name, String::as_str);
        rows += &format!("        ({:?}, {label:?}),\n", token.name);
    }
    if import.has_adapter {
        text += "\n    /// The terminal and the words for each id.\n";
        text += &format!("    pub(super) const NAMES: &[(&str, &str)] = &[\n{rows}    ];\n");
    }
    text + "}\n"
}

fn support(import: &Import, part: Option<&str>) -> String {
    let (summary, mut sections) = match import.has_adapter {
        true => ("The types of grmtools, and its interface", vec![template!("types")]),
        false => ("The types that the actions had from grmtools", vec![template!("stand_ins")]),
    };
    sections.push(template!("conversions"));
    if import.has_adapter {
        sections.push(if import.lexer.is_some() {
            template!("lexer")
        } else {
            template!("tokens")
        });
        sections.push(template!("errors"));
        sections.extend((import.output == Output::Tree).then_some(template!("tree")));
    }
    // The lexer of a parser with type parameters cannot be named without them.
    let lex = match part {
        Some(part) => format!(
            "lrgen::lalr_grammar! {{\n    %allow unused_terminal, unused_mode, shadowed_terminal;\n    %include super::{part};\n    Text -> %empty;\n}}\n"
        ),
        None => format!("use super::{} as TextParser;\n", import.parser()),
    };
    let rules: String =
        import.symbols.rules.iter().map(|rule| format!("    {:?},\n", rule.spelling)).collect();
    let body = sections
        .join("\n")
        .replace("{STORAGE}", import.storage)
        .replace("{TOKEN_MAP}", &import.names.token_map)
        .replace("{TEXT_PARSER}\n", &lex)
        .replace("{RULES}\n", &rules);
    let indented =
        |line: &str| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") };
    let body: String = body.lines().map(indented).collect();
    format!("/// {summary}.\n#[allow(dead_code)]\npub mod {} {{\n{body}}}\n", import.names.support)
}
