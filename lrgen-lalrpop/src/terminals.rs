//! The terminals of a grammar, and the patterns of its built-in lexer.

use std::collections::{HashMap, HashSet};

use lrgen_core::{GrammarBuilder, Place, TerminalId};
use lrgen_lexer::{Description, Entry, Pattern};

use crate::ast::{File, MatchItem, Name};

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
        let matched = file.tiers.iter().flatten().filter_map(|item| match item {
            MatchItem::Pattern(_, place, Some(name)) => Some((name, place)),
            _ => None,
        });
        for (name, &place) in
            file.tokens.iter().flatten().map(|(name, place)| (name, place)).chain(matched)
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
            || self.file.tiers.iter().flatten().any(|item| matches!(item, MatchItem::Rest));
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

    /// The built-in lexer, if the file uses it. An earlier block of `match` wins a tie, and within a
    /// block a literal wins against a regular expression.
    pub fn lexer(&self, builder: &GrammarBuilder) -> Option<Description> {
        if self.file.tokens.is_some() {
            return None;
        }
        let only_tier = [vec![MatchItem::Rest]];
        let tiers = if self.file.tiers.is_empty() { &only_tier[..] } else { &self.file.tiers };
        let mut description = Description::new(Place::default());
        description.terminal_names = builder.terminals.iter().map(|it| it.name.clone()).collect();
        let mut follows_regex = false;
        for tier in tiers {
            let mut patterns: Vec<(&Name, Place, Option<&Name>)> = Vec::new();
            for item in tier {
                match item {
                    MatchItem::Pattern(pattern, place, name) => {
                        patterns.push((pattern, *place, name.as_ref()))
                    }
                    MatchItem::Rest => patterns
                        .extend(self.undeclared.iter().map(|(name, at)| (name, *at, Some(name)))),
                }
            }
            patterns.sort_by_key(|(pattern, ..)| matches!(pattern, Name::Regex(_)));
            for (pattern, place, name) in patterns {
                follows_regex |= matches!(pattern, Name::Regex(_));
                let pattern = match pattern {
                    Name::Regex(regex) => Pattern::Regex(regex.clone()),
                    // lrgen's literals win every tie, so one that must lose some is made a pattern.
                    Name::Quoted(text) | Name::Bare(text) if follows_regex => {
                        Pattern::Regex(regex_lite::escape(text))
                    }
                    Name::Quoted(text) | Name::Bare(text) => Pattern::Literal(text.clone()),
                };
                description.entries.push(Entry::new(
                    name.map(|name| self.ids[name]),
                    pattern,
                    place,
                ));
            }
        }
        if description.entries.iter().all(|entry| entry.terminal.is_some()) {
            description.entries.push(Entry::new(
                None,
                Pattern::Regex(r"\s+".to_owned()),
                Place::default(),
            ));
        }
        Some(description)
    }
}
