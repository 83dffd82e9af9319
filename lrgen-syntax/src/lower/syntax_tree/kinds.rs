//! Numbers the kinds of a grammar's nodes and leaves.

use lrgen_core::collections::FastMap;
use lrgen_core::{Code, Diagnostic, Place, TerminalId};
use lrgen_runtime::__private::KindId;
use proc_macro2::TokenStream;

use crate::ast::{self, ExprKind, Name};
use crate::limits;
use crate::lower::resolved::Resolved;
use crate::lower::rules::Definition;
use crate::lower::terms::{Alternative, Origin, Term};
use crate::program::Kind;
use crate::report::Report;
use crate::variant_names;

pub struct Kinds {
    /// By [`KindId`].
    pub list: Vec<Kind>,
    /// The number of the first kind that is not that of a node.
    pub first_leaf: usize,
    /// By alternative: the kind of its node, if it makes one.
    pub of_alternatives: Vec<Option<KindId>>,
    pub of_terminals: Vec<KindId>,
    pub of_skips: Vec<KindId>,
    /// By entry point. One that always makes a node has [`KindId::ERROR`].
    pub of_roots: Vec<KindId>,
    ids: FastMap<String, KindId>,
    /// By kind: where it is first named.
    places: Vec<Place>,
}

impl Kinds {
    pub fn nodes(&self) -> impl Iterator<Item = KindId> + use<> {
        (usize::from(KindId::TRIVIA.0) + 1..self.first_leaf).map(|index| KindId(index as u16))
    }

    /// Where the kind of this name is first named, if there is one.
    pub fn place(&self, name: &str) -> Option<Place> {
        self.ids.get(name).map(|kind| self.places[usize::from(kind.0)])
    }

    /// Whether a type in the generated module can have this name.
    pub fn can_name_type(name: &str) -> bool {
        !["Kind", "Self", "self", "super", "crate", "_"].contains(&name)
    }

    fn add(&mut self, name: &str, place: Place, summary: String, report: &mut Report) -> KindId {
        if self.list.len() == limits::KINDS {
            let message = format!("a syntax tree has at most {} kinds", limits::KINDS);
            report.error(Code::TooLarge, message, Place::default());
            return KindId::ERROR;
        }
        let id = KindId(self.list.len() as u16);
        let (span, docs) = (report.places.spans(place).0, TokenStream::new());
        self.list.push(Kind { name: name.to_owned(), span, docs, summary });
        self.ids.insert(name.to_owned(), id);
        self.places.push(place);
        id
    }

    /// The kind of node with this name, which may be new.
    fn node(&mut self, name: &Name, report: &mut Report) -> KindId {
        let text = name.text.as_str();
        if text == "Error" || text == "Trivia" || !Self::can_name_type(text) {
            let help = "name the node after its symbols, as in `=> Invalid`";
            let message =
                format!("`{text}` cannot be the kind of a node, since that name is taken");
            report.error_with_help(Code::Duplicate, message, name.place, help);
            return KindId::ERROR;
        }
        let known = self.ids.get(text).copied();
        known.unwrap_or_else(|| self.add(text, name.place, format!("A `{text}` node."), report))
    }

    fn leaf(&mut self, name: &str, place: Place, summary: String, report: &mut Report) -> KindId {
        let Some(&taken) = self.ids.get(name) else {
            return self.add(name, place, summary, report);
        };
        let error =
            Diagnostic::error(Code::Duplicate, format!("two kinds are named `{name}`"), place);
        let error = error.with_related(self.places[usize::from(taken.0)], "the other one");
        report.add(
            error.with_help("a terminal or a skip has the kind of its name, with `Token` after it"),
        );
        taken
    }

    fn document(&mut self, kind: KindId, docs: &TokenStream) {
        self.list[usize::from(kind.0)].docs.extend(docs.clone());
    }
}

pub fn number(resolved: &Resolved<'_>, report: &mut Report) -> Kinds {
    let mut kinds = Kinds {
        list: Vec::new(),
        first_leaf: 0,
        of_alternatives: Vec::new(),
        of_terminals: Vec::new(),
        of_skips: Vec::new(),
        of_roots: Vec::new(),
        ids: FastMap::default(),
        places: Vec::new(),
    };
    let error = "A node of what the parser did not take, or a leaf of text that is no token.";
    kinds.add("Error", Place::default(), error.to_owned(), report);
    kinds.add("Trivia", Place::default(), "Skipped text that has no name.".to_owned(), report);
    add_nodes(&mut kinds, resolved, report);
    kinds.first_leaf = kinds.list.len();
    add_terminals(&mut kinds, resolved, report);
    add_skips(&mut kinds, resolved, report);
    kinds
}

fn add_nodes(kinds: &mut Kinds, resolved: &Resolved<'_>, report: &mut Report) {
    let Resolved { symbols, terms, .. } = resolved;
    for alternative in &terms.alternatives {
        let kind = node_name(alternative, resolved).map(|name| kinds.node(name, report));
        kinds.of_alternatives.push(kind.filter(|&kind| kind != KindId::ERROR));
    }
    if resolved.entries.len() >= limits::KINDS {
        let message =
            format!("with `%syntax` a grammar has fewer than {} entry points", limits::KINDS);
        report.error(Code::TooLarge, message, Place::default());
    }
    for &entry in &resolved.entries {
        let definition = &symbols.rules[entry];
        let mut alternatives = definition.rules.iter().flat_map(|rule| &rule.alternatives);
        let is_needed = alternatives.any(|written| !makes_node(written, definition, resolved));
        let kind = if is_needed { kinds.node(definition.name(), report) } else { KindId::ERROR };
        kinds.of_roots.push(kind);
    }
    for rule in &symbols.source.rules {
        let named = (rule.alternatives.iter())
            .map(|written| (&written.kind.as_ref().unwrap_or(&rule.name).text, &written.docs));
        // The comment on a rule also describes a kind that all its alternatives name.
        let first = named.clone().next().map(|(name, _)| name);
        let only = first.filter(|&first| named.clone().all(|(name, _)| name == first));
        for (name, docs) in [(only.unwrap_or(&rule.name.text), &rule.docs)].into_iter().chain(named)
        {
            if let Some(&kind) = kinds.ids.get(name.as_str()).filter(|&&kind| kind > KindId::TRIVIA)
            {
                kinds.document(kind, docs);
            }
        }
    }
}

/// The name of the kind of an alternative's node, if it makes one.
fn node_name<'a>(alternative: &Alternative<'a>, resolved: &Resolved<'a>) -> Option<&'a Name> {
    let Origin::Written(rule, written) = alternative.origin else { return None };
    let Term::Rule(id, _) = resolved.terms[alternative.owner].term else { return None };
    let name = written.kind.as_ref().unwrap_or(&rule.name);
    makes_node(written, &resolved.symbols.rules[id], resolved).then_some(name)
}

fn makes_node(
    written: &ast::Alternative,
    definition: &Definition<'_>,
    resolved: &Resolved<'_>,
) -> bool {
    let is_one_rule_alone = matches!(&written.items[..], [item] if item.binding.is_none()
        && matches!(&item.expr.kind, ExprKind::Name(name) if resolved.symbols.rules.find(name).is_some()));
    match written.kind {
        Some(_) => !definition.is_inline,
        None => definition.is_ordinary() && !definition.is_transparent && !is_one_rule_alone,
    }
}

fn add_terminals(kinds: &mut Kinds, resolved: &Resolved<'_>, report: &mut Report) {
    let terminals = &resolved.symbols.terminals;
    let has_kind = |id| id != TerminalId::END && Some(id) != terminals.error();
    let tokens: Vec<_> = terminals.iter().filter(|&(id, _)| has_kind(id)).collect();
    let names = variant_names::distinct(tokens.iter().map(|(_, token)| token.name.text.as_str()));
    kinds.of_terminals = vec![KindId::ERROR; terminals.count()];
    for ((id, token), name) in tokens.into_iter().zip(names) {
        let summary = format!("The terminal `` {} ``.", token.name.text.escape_debug());
        let kind = kinds.leaf(&(name + "Token"), token.name.place, summary, report);
        kinds.of_terminals[id.index()] = kind;
    }
    for declaration in resolved.symbols.source.declarations() {
        if let Some(id) = terminals.find(&declaration.name) {
            kinds.document(kinds.of_terminals[id.index()], &declaration.docs);
        }
    }
}

/// Skips of one name share a kind.
fn add_skips(kinds: &mut Kinds, resolved: &Resolved<'_>, report: &mut Report) {
    let Some(lexer) = resolved.lexer.as_ref() else { return };
    let mut known = FastMap::default();
    for (entry, code) in lexer.description.entries.iter().zip(&lexer.code) {
        let kind = code.skip_name.as_ref().map_or(KindId::TRIVIA, |name| {
            let text = name.to_string().trim_start_matches("r#").to_owned();
            let (name, summary) =
                (variant_names::of(&text) + "Token", format!("The skipped text `{text}`."));
            *known.get_or_insert_with(text, || kinds.leaf(&name, entry.place, summary, report))
        });
        kinds.of_skips.push(kind);
    }
    if kinds.of_skips.iter().all(|&kind| kind == KindId::TRIVIA) {
        kinds.of_skips.clear();
    }
}
