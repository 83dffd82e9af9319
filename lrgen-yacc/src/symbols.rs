//! What the declarations and rules say about each name and literal.
//!
//! A declaration may follow a use, so a string and the token that it is an alias of have an entry
//! each. Once they are joined, the token's entry holds the facts of both.

use std::collections::HashMap;

use lrgen_core::{Code, PrecedenceId};

use crate::grmtools::Flavour;
use crate::report::{Report, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EntryId(pub usize);

/// The recovery token, which every grammar has.
pub(crate) const ERROR: EntryId = EntryId(0);

/// What makes two mentions the same symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key<'t> {
    Name(&'t str),
    Character(u8),
    /// A string with its quotes and escapes, since to Bison `"A"` and `"\101"` differ.
    String(&'t str),
    /// A token of grmtools, by its name without quotes.
    Token(&'t str),
    /// The nonterminal of a mid-rule action. These are counted from 1.
    MidRule(usize),
    /// The nonterminal that derives a token alone, where `%start` names that token.
    TokenStart(&'t str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Token,
    Nonterminal,
}

/// A fact, and the text that states it.
pub(crate) type Stated<T> = Option<(T, Span)>;

/// A symbol at one place in the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mention {
    pub id: EntryId,
    pub span: Span,
}

/// All that is known about one name or literal.
#[derive(Debug)]
pub(crate) struct Entry<'t> {
    pub key: Key<'t>,
    /// Where the symbol is first written. The span is empty for a predefined token.
    pub first_mention: Span,
    pub class: Stated<Class>,
    pub number: Stated<u32>,
    pub tag: Stated<()>,
    pub precedence: Stated<PrecedenceId>,
    /// The other half of an alias: a token's string, or a string's token.
    pub alias: Option<EntryId>,
}

/// The symbol table.
pub(crate) struct Symbols<'t> {
    text: &'t str,
    pub entries: Vec<Entry<'t>>,
    ids: HashMap<Key<'t>, EntryId>,
}

impl<'t> Symbols<'t> {
    pub fn new(text: &'t str, flavour: Flavour) -> Self {
        let mut symbols = Self { text, entries: Vec::new(), ids: HashMap::new() };
        for name in ["error", "YYUNDEF"] {
            let Mention { id, span } = symbols.mention(Key::Name(name), Span::default());
            symbols.entries[id.0].class = Some((Class::Token, span));
        }
        symbols.ids.insert(Key::Name("YYerror"), ERROR);
        // grmtools predefines no names.
        symbols.ids.retain(|_, _| flavour == Flavour::Bison);
        symbols
    }

    pub fn find(&self, key: Key<'t>) -> Option<EntryId> {
        self.ids.get(&key).copied()
    }

    pub fn mention(&mut self, key: Key<'t>, span: Span) -> Mention {
        let id = *self.ids.entry(key).or_insert_with(|| {
            let (class, number) = match key {
                Key::Name(_) => (None, None),
                Key::Character(code) => (Some(Class::Token), Some(u32::from(code))),
                Key::String(_) | Key::Token(_) => (Some(Class::Token), None),
                Key::MidRule(_) | Key::TokenStart(_) => (Some(Class::Nonterminal), None),
            };
            self.entries.push(Entry {
                key,
                first_mention: span,
                class: class.map(|class| (class, span)),
                number: number.map(|number| (number, span)),
                tag: None,
                precedence: None,
                alias: None,
            });
            EntryId(self.entries.len() - 1)
        });
        Mention { id, span }
    }

    /// The entry that holds the facts about `id`.
    pub fn owner(&self, id: EntryId) -> EntryId {
        match self.entries[id.0] {
            Entry { key: Key::String(_), alias: Some(token), .. } => token,
            _ => id,
        }
    }

    fn facts(&mut self, symbol: Mention) -> (&mut Entry<'t>, &'t str) {
        let owner = self.owner(symbol.id);
        (&mut self.entries[owner.0], symbol.span.of(self.text))
    }

    pub fn set_class(&mut self, symbol: Mention, class: Class, report: &mut Report) {
        let (entry, name) = self.facts(symbol);
        let (known, earlier) = *entry.class.get_or_insert((class, symbol.span));
        if known == class {
            return;
        }
        let (message, label) = match known {
            Class::Token => ("is a token, so it cannot have rules", "it is made a token here"),
            Class::Nonterminal => {
                ("is a nonterminal, but a token is needed here", "it is made a nonterminal here")
            }
        };
        let error = report.error(Code::Misplaced, format!("`{name}` {message}"), symbol.span);
        if earlier == Span::default() {
            error.note("Yacc predefines it");
        } else {
            error.related(earlier, label);
        }
    }

    pub fn set_number(&mut self, symbol: Mention, number: u32, report: &mut Report) {
        let (entry, name) = self.facts(symbol);
        if entry.number.is_none_or(|(known, _)| known != number) {
            state_once(&mut entry.number, (number, symbol.span), name, "number", report);
        }
    }

    pub fn set_tag(&mut self, symbol: Mention, report: &mut Report) {
        let (entry, name) = self.facts(symbol);
        state_once(&mut entry.tag, ((), symbol.span), name, "type", report);
    }

    pub fn set_precedence(&mut self, symbol: Mention, id: PrecedenceId, report: &mut Report) {
        let (entry, name) = self.facts(symbol);
        state_once(&mut entry.precedence, (id, symbol.span), name, "precedence", report);
    }

    /// Makes `string` another name of `token`. As in Bison, a token keeps its first string and a
    /// string its first token.
    pub fn set_alias(&mut self, token: Mention, string: Mention, report: &mut Report) {
        if self.entries[token.id.0].alias == Some(string.id) {
            return;
        }
        for symbol in [string, token] {
            if let Some(other) = self.entries[symbol.id.0].alias {
                let name = symbol.span.of(self.text);
                let message = format!("`{name}` already has an alias, so this one is ignored");
                report
                    .warning(Code::Duplicate, message, token.span.to(string.span))
                    .related(self.entries[other.0].first_mention, "its alias");
                return;
            }
        }
        self.entries[token.id.0].alias = Some(string.id);
        self.entries[string.id.0].alias = Some(token.id);
        let Entry { tag, precedence, .. } = self.entries[string.id.0];
        if let Some(((), span)) = tag {
            self.set_tag(Mention { span, ..string }, report);
        }
        if let Some((id, span)) = precedence {
            self.set_precedence(Mention { span, ..string }, id, report);
        }
    }
}

fn state_once<T>(
    slot: &mut Stated<T>,
    fact: (T, Span),
    name: &str,
    what: &str,
    report: &mut Report,
) {
    match slot {
        None => *slot = Some(fact),
        Some((_, earlier)) => {
            report
                .error(Code::Duplicate, format!("`{name}` already has a {what}"), fact.1)
                .related(*earlier, "it is given here");
        }
    }
}
