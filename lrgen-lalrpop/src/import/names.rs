//! The names of rules and terminals in the output. They are LALRPOP's wherever lrgen takes those.

use std::collections::{HashMap, HashSet};

use super::instances::Instances;
use crate::ast::{File, MatchItem, Name, Rule, SymbolKind};
use crate::rust;

/// The names that mean something else in the notation.
const RESERVED: [&str; 5] = ["error", "Sep", "Sep1", "SepEnd", "ε"];

pub struct Names {
    renamed: HashMap<Name, String>,
    /// The names of all rules, parameters and terminals.
    taken: HashSet<String>,
    /// The names of the terminals that are no literals.
    words: HashSet<String>,
}

/// `stem`, or else the first of `stem2`, `stem3` and so on, that is free and can be a name.
pub fn fresh(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = if rust::is_identifier(stem) { stem.to_owned() } else { format!("{stem}_") };
    let (mut name, mut number) = (stem.clone(), 1);
    while is_taken(&name) {
        number += 1;
        name = format!("{stem}{number}");
    }
    name
}

/// A text in `snake_case`, if it has words and starts with a letter.
pub fn snake_case(text: &str) -> Option<String> {
    let (mut snake, mut last) = (String::new(), '_');
    for sign in rust::words(text).collect::<Vec<_>>().join("_").trim_matches('_').chars() {
        if sign.is_uppercase() && (last.is_lowercase() || last.is_numeric()) {
            snake.push('_');
        }
        snake.extend(sign.to_lowercase());
        last = sign;
    }
    Some(snake).filter(|it| it.is_ascii() && it.starts_with(char::is_alphabetic))
}

/// A regular expression is named after a rule that has it as an alternative, or else mentions it.
fn stem_of_regex(regex: &Name, rules: &[Rule]) -> Option<String> {
    let is_it = |kind: &SymbolKind| matches!(kind, SymbolKind::Name(name) if name == regex);
    let has_it = |rule: &&Rule, most: usize| {
        let mut bodies = rule.alternatives.iter().map(|it| &it.symbols);
        bodies.any(|body| {
            let mut symbols = body.iter().filter(|symbol| !symbol.is_empty());
            symbols.clone().count() <= most && symbols.any(|symbol| is_it(&symbol.kind))
        })
    };
    let find = |most| rules.iter().find(|rule| has_it(rule, most));
    match find(1) {
        Some(rule) => snake_case(&rule.name),
        None => snake_case(&format!("{}_text", find(usize::MAX)?.name)),
    }
}

impl Names {
    pub fn new(file: &File, instances: &Instances<'_>) -> Self {
        let rules = instances.rules.iter();
        let rules = rules.flat_map(|rule| rule.parameters.iter().chain([&rule.name]));
        let matched = file.tiers.iter().flatten().filter_map(|(item, _)| match item {
            MatchItem::Pattern(_, _, terminal) => terminal.as_ref(),
            MatchItem::Rest => None,
        });
        let declared = file.conversions().iter().map(|it| &it.name).chain(matched);
        let terminals = declared.chain(instances.undeclared.iter().map(|(name, _)| name)).cloned();
        let all: Vec<_> = rules.cloned().map(Name::Bare).chain(terminals).collect();
        // A new name avoids the literals too, so that errors show those without quotes.
        let texts = all.iter().map(|(Name::Bare(it) | Name::Quoted(it) | Name::Regex(it))| it);
        let taken = texts.cloned().chain(RESERVED.map(String::from)).collect();
        let mut names = Self { renamed: HashMap::new(), taken, words: HashSet::new() };
        for name in all.iter().cloned() {
            let stem = match &name {
                _ if names.renamed.contains_key(&name) => continue,
                Name::Regex(_) => {
                    stem_of_regex(&name, instances.rules).unwrap_or_else(|| "pattern".to_owned())
                }
                Name::Bare(word) if RESERVED.contains(&word.as_str()) => format!("{word}_"),
                Name::Bare(word) if !rust::is_identifier(word) => {
                    let joined = rust::words(word).collect::<Vec<_>>().join("_");
                    if joined.starts_with(char::is_alphabetic) {
                        joined
                    } else {
                        "Symbol".to_owned()
                    }
                }
                _ => continue,
            };
            let new = names.unused(&stem);
            names.taken.insert(new.clone());
            names.renamed.insert(name, new);
        }
        let terminals =
            all.iter().filter(|it| matches!(it, Name::Bare(_)) && instances.is_terminal(it));
        Self { words: terminals.map(|it| names.of(it)).collect(), ..names }
    }

    /// A name like `stem` that no symbol has.
    pub fn unused(&self, stem: &str) -> String {
        fresh(stem, |name| self.taken.contains(name))
    }

    /// A symbol as the notation writes it.
    pub fn of(&self, name: &Name) -> String {
        self.renamed.get(name).cloned().unwrap_or_else(|| name.to_string())
    }

    pub fn of_rule(&self, name: &str) -> String {
        self.of(&Name::Bare(name.to_owned()))
    }

    /// A terminal as lrgen's errors name it. A literal keeps its quotes if a terminal has its text as name.
    pub fn in_errors(&self, name: &Name) -> String {
        match name {
            Name::Quoted(text) if !self.words.contains(text) => text.clone(),
            _ => self.of(name),
        }
    }
}
