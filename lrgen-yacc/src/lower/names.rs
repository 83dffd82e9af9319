//! Gives every symbol a name of its own, without quotes where that is possible.

use std::collections::HashSet;

use crate::literal;
use crate::parser::File;
use crate::report::Span;
use crate::symbols::{Class, ERROR, EntryId, Key, Mention};

/// What one symbol is called, and where messages about it point.
pub(super) struct Naming<'t> {
    pub id: EntryId,
    pub name: String,
    /// The symbol as the rules first write it.
    pub spelling: &'t str,
    /// A nonterminal's first rule, or a token's first mention.
    pub span: Span,
}

/// The symbols of the grammar: tokens by first mention, nonterminals by first rule.
///
/// A token is named as the rules write it, so `"+"` is `+` even if it is an alias of `PLUS`. Names
/// are separated by blanks in input, so an alias with a blank gives way to its token's name. Where
/// two symbols want one name, an identifier wins, then the earlier literal; the loser keeps its
/// quotes.
pub(super) fn namings<'t>(text: &'t str, file: &File<'t>, end: Option<EntryId>) -> Vec<Naming<'t>> {
    let symbols = &file.symbols;
    let mut first_use: Vec<Option<Mention>> = vec![None; symbols.entries.len()];
    let mut first_rule: Vec<Option<Span>> = vec![None; symbols.entries.len()];
    for rule in &file.rules {
        first_rule[rule.lhs.id.0].get_or_insert(rule.lhs.span);
        for used in &rule.rhs {
            first_use[symbols.owner(used.id).0].get_or_insert(*used);
        }
    }

    let mut namings = Vec::new();
    let mut literals = Vec::new();
    for (index, entry) in symbols.entries.iter().enumerate() {
        let id = EntryId(index);
        let (used, mentioned) = (first_use[index], entry.first_mention);
        let is_idle = mentioned == Span::default() && used.is_none() && entry.precedence.is_none();
        if entry.class.is_none() || symbols.owner(id) != id || is_idle {
            continue;
        }
        let written = used.map_or(entry.key, |used| symbols.entries[used.id.0].key);
        let key = if id == ERROR || has_blank(written) { entry.key } else { written };
        let spelling = match written {
            Key::Name(name) => name,
            _ => used.map_or(mentioned, |used| used.span).of(text),
        };
        if matches!(key, Key::Character(_) | Key::String(_) | Key::Token(_) | Key::TokenStart(_))
            && Some(id) != end
        {
            literals.push(namings.len());
        }
        let predefined = used.filter(|_| mentioned == Span::default()).map(|used| used.span);
        let span = first_rule[index].or(predefined).unwrap_or(mentioned);
        let name = if Some(id) == end { "$end".to_owned() } else { unquoted(key) };
        namings.push(Naming { id, name, spelling, span });
    }
    separate(&mut namings, &literals);
    namings.sort_by_key(|naming| match symbols.entries[naming.id.0].class {
        Some((Class::Nonterminal, _)) => naming.span.start + 1,
        _ => 0,
    });
    namings
}

fn has_blank(key: Key<'_>) -> bool {
    matches!(key, Key::String(quoted) if quoted.contains(char::is_whitespace))
}

fn unquoted(key: Key<'_>) -> String {
    match key {
        Key::Name(name) | Key::Token(name) => name.to_owned(),
        Key::MidRule(number) => format!("$@{number}"),
        Key::TokenStart(token) => format!("$start_{}", token.trim_matches(['\'', '"'])),
        Key::Character(code) => literal::visible(code),
        Key::String(quoted) => {
            let body = &quoted[1..quoted.len() - 1];
            let value = literal::unescape(body).ok();
            value.filter(|value| !value.contains(char::is_control)).unwrap_or_else(|| body.into())
        }
    }
}

/// Renames those of `literals`, which are ascending indices, whose names are taken.
fn separate(namings: &mut [Naming<'_>], literals: &[usize]) {
    let others = namings.iter().enumerate().filter(|(i, _)| literals.binary_search(i).is_err());
    let mut taken: HashSet<String> = others.map(|(_, naming)| naming.name.clone()).collect();
    taken.extend(["$end", "error", ""].map(String::from));
    for &index in literals {
        let naming = &mut namings[index];
        if taken.contains(&naming.name) {
            naming.name = naming.spelling.to_owned();
        }
        while !taken.insert(naming.name.clone()) {
            naming.name.push('_');
        }
    }
}
