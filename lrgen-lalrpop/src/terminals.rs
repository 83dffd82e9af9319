//! The terminals of a grammar, and the patterns of its built-in lexer.

use std::collections::{HashMap, HashSet};

use lrgen_core::{GrammarBuilder, Place, TerminalId};
use lrgen_lexer::{Description, Entry, Pattern};

use crate::ast::{File, MatchItem, Name};
use crate::patterns::matchers;

pub struct Terminals<'f> {
    file: &'f File,
    ids: HashMap<Name, TerminalId>,
    /// The names that reports and input use, which must all differ.
    taken: HashSet<String>,
    /// The literals and regular expressions that only the rules mention.
    undeclared: Vec<(Name, Place)>,
}

impl<'f> Terminals<'f> {
    /// Adds the terminals that `extern` or `match` declares to the builder.
    pub fn new(file: &'f File, builder: &mut GrammarBuilder) -> Self {
        let rules = file.rules.iter().map(|rule| rule.name.clone());
        let taken = rules.chain(["error", "$end", ""].map(String::from)).collect();
        let mut terminals = Self { file, ids: HashMap::new(), taken, undeclared: Vec::new() };
        let matched = file.tiers.iter().flatten().filter_map(|(item, _)| match item {
            MatchItem::Pattern(_, place, Some(name)) => Some((name, place)),
            _ => None,
        });
        for (name, &place) in
            file.conversions().iter().map(|it| (&it.name, &it.place)).chain(matched)
        {
            if !terminals.ids.contains_key(name) {
                terminals.add(name, place, builder);
            }
        }
        terminals
    }

    /// The terminal with this name. The built-in lexer takes on new patterns, unless there is a
    /// `match` without a `_`.
    pub fn find(
        &mut self,
        name: &Name,
        place: Place,
        builder: &mut GrammarBuilder,
    ) -> Option<TerminalId> {
        let has_rest =
            || self.file.tiers.iter().flatten().any(|(item, _)| matches!(item, MatchItem::Rest));
        let is_open = self.file.tokens.is_none() && (self.file.tiers.is_empty() || has_rest());
        match self.ids.get(name) {
            None if is_open && !matches!(name, Name::Bare(_)) => {
                self.undeclared.push((name.clone(), place));
                Some(self.add(name, place, builder))
            }
            known => known.copied(),
        }
    }

    fn add(&mut self, name: &Name, place: Place, builder: &mut GrammarBuilder) -> TerminalId {
        let spelling = name.to_string();
        let unquoted = match name {
            Name::Quoted(text) if !self.ids.contains_key(&Name::Bare(text.clone())) => Some(text),
            _ => None,
        };
        let shown = unquoted.filter(|&text| self.taken.insert(text.clone())).unwrap_or(&spelling);
        let id = builder.terminal_at(shown, &spelling, place);
        self.ids.insert(name.clone(), id);
        id
    }

    /// The built-in lexer, if the file uses it.
    pub fn lexer(&self, builder: &GrammarBuilder) -> Option<Description> {
        if self.file.tokens.is_some() {
            return None;
        }
        let mut description = Description::new(Place::default());
        description.terminal_names = builder.terminals.iter().map(|it| it.name.clone()).collect();
        let all = matchers(self.file, &self.undeclared);
        for matcher in &all {
            let pattern = match matcher.pattern {
                Name::Quoted(text) if matcher.is_unbeaten_literal(&all) => {
                    Pattern::Literal(text.clone())
                }
                _ => Pattern::Regex(matcher.regex()),
            };
            let terminal = matcher.terminal.map(|name| self.ids[name]);
            description.entries.push(Entry::new(terminal, pattern, matcher.place));
        }
        Some(description)
    }
}
