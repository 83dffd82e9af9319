//! Lists the symbols of a resolved grammar, their mentions and the Rust around them, for editors.

use lrgen_core::Place;
use lrgen_core::collections::{FastMap, FastSet};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};

use super::contexts;
use super::resolved::Resolved;
use crate::ast::{Condition, ExprKind, Form, Input, List, Name, Rule, Source, Type};
use crate::parts::Origins;
use crate::program::{PartId, TypeId};
use crate::source_map::{Mention, Snippet, SourceMap, Symbol};
use crate::token::{Peek, Token};
use crate::{Places, limits, rust};

/// The text of a grammar, parsed under one choice of the `#[cfg]` predicates that hold.
#[derive(Clone, Copy)]
pub struct ParsedText<'a> {
    pub source: &'a Source,
    pub places: &'a Places,
    pub origins: &'a Origins,
}

/// `all_enabled` is read as if every `#[cfg]` held, so that a rename reaches what is turned off.
pub fn source_map(
    mut resolved: Resolved<'_>,
    parsed: ParsedText<'_>,
    all_enabled: Option<ParsedText<'_>>,
    tokens: &[Token],
) -> SourceMap {
    let definitions = definitions(&resolved, parsed);
    let mut homes = FastMap::default();
    for (name, symbol) in &definitions {
        homes.get_or_insert_with(name.text.as_str(), || symbol.part);
    }
    let mut mentions = Vec::new();
    for name in names(parsed.source) {
        let home = homes.get(name.text.as_str());
        mentions.extend(parsed.ident(name).map(|ident| Mention {
            name: ident,
            part: parsed.part(name.place),
            home: home.copied(),
        }));
    }
    // The parser keeps little of an alternative with a mistake, as one half typed has.
    let broken = parsed.source.alternatives().filter(|it| it.is_broken);
    for place in broken.map(|it| it.place).filter(|&place| place != Place::default()) {
        let rest = tokens.get(parsed.places.order(place).0..).unwrap_or_default();
        let ends = |index: &usize| {
            rest.is(*index, '|') || rest.is(*index, ';') || rest.is_fat_arrow(*index)
        };
        let mut words = Vec::new();
        loose_words(&rest[..(0..rest.len()).find(ends).unwrap_or(rest.len())], 0, &mut words);
        mentions.extend(words.into_iter().filter_map(|(text, span)| {
            let home = homes.get(text.trim_start_matches("r#")).copied();
            let name = ident(text.trim_start_matches("r#"), span)?;
            Some(Mention { name, part: parsed.part(place), home })
        }));
    }
    if let Some(all) = all_enabled {
        let mention = |name: &Name| {
            let home = Some(*homes.get(name.text.as_str())?);
            let part = parsed.origins.same_part(all.origins, all.part(name.place))?;
            Some(Mention { name: all.ident(name)?, part, home })
        };
        mentions.extend(names(all.source).into_iter().filter_map(mention));
    }

    let symbols = definitions.into_iter().map(|(_, symbol)| symbol).collect();
    let input = match (&parsed.source.input, &resolved.lexer) {
        (Input::Tokens(ty, _), _) => resolved.types.intern(ty),
        (_, lexer) => lexer.as_ref().map_or(TypeId::INVALID, |lexer| lexer.text),
    };
    // The names that the parser gives to elided lifetimes are none of the user's business.
    let (generics, mut contexts) =
        (contexts::own_generics(parsed.source), contexts::store(parsed.source).1);
    for (context, written) in contexts.iter_mut().zip(&parsed.source.contexts) {
        context.ty = written.ty.as_ref().map(|ty| ty.tokens.clone());
    }
    let error_type = parsed.source.error_type.as_ref();
    SourceMap {
        parts: parsed.origins.included().collect(),
        generics,
        contexts,
        error_type: error_type.map_or(TypeId::INVALID, |ty| resolved.types.intern(ty)),
        symbols,
        mentions,
        snippets: snippets(parsed, input),
        actions: resolved.actions.list,
        types: resolved.types,
    }
}

impl ParsedText<'_> {
    fn part(&self, place: Place) -> PartId {
        self.origins.part_of_token(self.places.order(place).0)
    }

    fn ident(&self, name: &Name) -> Option<Ident> {
        (name.form == Form::Word).then(|| ident(&name.text, self.places.spans(name.place).0))?
    }
}

/// A word as a name of Rust's, if it can be one.
fn ident(text: &str, span: Span) -> Option<Ident> {
    match text {
        "_" | "self" | "Self" | "super" | "crate" | "$crate" => None,
        _ if rust::is_variable(text) && text != "gen" => Some(Ident::new(text, span)),
        _ => Some(Ident::new_raw(text, span)),
    }
}

/// Adds the words that are neither a binding nor a mark, also those in parentheses.
fn loose_words(tokens: &[Token], depth: usize, words: &mut Vec<(String, Span)>) {
    for (index, token) in tokens.iter().enumerate() {
        if tokens.is(index + 1, ':') || index > 0 && tokens.is(index - 1, '%') {
            continue;
        }
        words.extend(token.word().map(|word| (word.to_owned(), token.tree.span())));
        let group = token.group().filter(|_| tokens.is_group(index, Delimiter::Parenthesis));
        if let Some(group) = group.filter(|_| depth < limits::NESTING) {
            loose_words(&Token::list(group.stream()), depth + 1, words);
        }
    }
}

fn definitions<'a>(resolved: &'a Resolved<'a>, parsed: ParsedText<'a>) -> Vec<(&'a Name, Symbol)> {
    let Resolved { symbols, terms, term_types, types, .. } = resolved;
    let (source, mut all) = (parsed.source, Vec::new());
    let mut add = |name: &'a Name, ty, parameters: &[Name], docs| {
        let parameters = parameters.iter().filter_map(|name| parsed.ident(name)).collect();
        let part = parsed.part(name.place);
        let symbol = |ident| (name, Symbol { name: ident, part, ty, parameters, docs });
        all.extend(parsed.ident(name).map(symbol));
    };
    let tokens = |ty| types.tokens(if ty == TypeId::INVALID { TypeId::UNIT } else { ty }).clone();

    let (mut ordinary, has_values) = (terms.ordinary_rules.iter(), !source.builds_tree());
    for (_, rule) in symbols.rules.iter() {
        let term = rule.is_ordinary().then(|| ordinary.next()).flatten();
        let ty = match (rule.ty, term) {
            (Some(Some(written)), _) => written.tokens.clone(),
            (_, term) => tokens(term.map_or(TypeId::UNIT, |&term| term_types[term].ty)),
        };
        let docs = rule.rules.iter().map(|written| written.docs.clone()).collect();
        add(rule.name(), has_values.then_some(ty), rule.parameters(), docs);
    }
    let mut docs = vec![TokenStream::new(); symbols.terminals.count()];
    for declaration in source.declarations() {
        if let Some(id) = symbols.terminals.find(&declaration.name) {
            docs[id.index()].extend(declaration.docs.clone());
        }
    }
    for ((_, terminal), docs) in symbols.terminals.iter().zip(docs) {
        add(&terminal.name, Some(tokens(terminal.ty)), &[], docs);
    }
    let mut words: Vec<&Name> = source.levels.iter().flat_map(|level| &level.names).collect();
    if source.alternatives().any(|alternative| !alternative.condition.is_empty()) {
        words.extend(source.rules.iter().flat_map(|rule| in_body(rule, true)));
    }
    let mut seen = FastSet::default();
    for name in words {
        let is_known = symbols.terminals.find(name).is_some() || symbols.rules.find(name).is_some();
        if !is_known && seen.insert(&name.text) {
            add(name, Some(tokens(TypeId::UNIT)), &[], TokenStream::new());
        }
    }
    all
}

/// Every name that stands for a symbol.
fn names(source: &Source) -> Vec<&Name> {
    let mut used: Vec<&Name> = source.rules.iter().flat_map(|rule| in_body(rule, false)).collect();
    let is_rule = |name: &Name| source.rules.iter().any(|rule| rule.name.text == name.text);
    used.retain(|name| List::named(name).is_none() || is_rule(name));
    used.extend(source.alternatives().filter_map(|written| written.prec.as_ref()?.as_ref()));
    used.extend(source.levels.iter().flat_map(|level| &level.names));
    used.extend(source.fallbacks.iter().flat_map(|all| all.keywords.iter().chain([&all.target])));
    used.extend(source.splits.iter().flat_map(|split| split.pieces.iter().chain([&split.whole])));
    used.extend(source.brackets.iter().flatten().flatten());
    used.extend(source.missing.iter().map(|missing| &missing.name));
    for entry in source.lexer().iter().flat_map(|lexer| &lexer.entries) {
        if let Some(Condition::After(previous) | Condition::NotAfter(previous)) = &entry.condition {
            used.extend(previous);
        }
    }
    let terminals = source.declarations().into_iter().map(|declaration| &declaration.name);
    let declared = source.rules.iter().map(|rule| &rule.name).chain(terminals);
    used.into_iter().chain(declared).collect()
}

/// The names in a rule's alternatives, other than its parameters; or only those that are the
/// argument of a template or of a test.
fn in_body(rule: &Rule, only_arguments: bool) -> Vec<&Name> {
    let mut names = Vec::new();
    for alternative in &rule.alternatives {
        for item in &alternative.items {
            item.expr.visit(&mut |expr| match &expr.kind {
                ExprKind::Apply(_, arguments) if only_arguments => {
                    arguments.iter().for_each(|it| it.visit_names(&mut |name| names.push(name)));
                }
                ExprKind::Name(name) | ExprKind::Apply(name, _) if !only_arguments => {
                    names.push(name);
                }
                _ => {}
            });
        }
        names.extend(alternative.condition.iter().flatten().map(|test| &test.value));
    }
    names.retain(|name| !rule.parameters.iter().any(|parameter| name.is_word(&parameter.text)));
    names
}

/// `input` is the type of a token or, with `%lexer`, of its text.
fn snippets(parsed: ParsedText<'_>, input: TypeId) -> Vec<(Option<PartId>, Snippet)> {
    let (source, mut all) = (parsed.source, Vec::new());
    let part = |place| Some(parsed.part(place));
    let mut types: Vec<(_, Option<&Type>)> =
        vec![(None, source.error_type.as_ref()), (None, source.location_type())];
    types.extend(source.rules.iter().map(|rule| (part(rule.name.place), rule.ty.as_ref())));
    types.extend(source.contexts.iter().map(|context| (Some(context.part), Some(&context.ty))));
    for terminal in source.declarations() {
        types.push((part(terminal.name.place), terminal.ty.as_ref()));
    }
    match &source.input {
        Input::Plain => {}
        Input::Tokens(ty, entries) => {
            types.push((None, Some(ty)));
            for (terminal, known) in entries {
                let snippet = known.clone().map(|it| Snippet::Pattern(it.pattern, it.guard, input));
                all.extend(snippet.map(|snippet| (part(terminal.name.place), snippet)));
            }
        }
        Input::Lexer(lexer) => {
            let code = lexer.entries.iter().map(|entry| &entry.code);
            for closure in code.flat_map(|code| code.scan.iter().chain(&code.value)) {
                all.push((part(lexer.place), Snippet::Closure(closure.clone(), input)));
            }
        }
    }
    let written =
        |(part, ty): (_, Option<&Type>)| Some((part, Snippet::Type(ty?.as_ref()?.tokens.clone())));
    all.extend(types.into_iter().filter_map(written));
    all
}
