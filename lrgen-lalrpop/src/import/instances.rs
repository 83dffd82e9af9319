//! Finds the uses of macros, and the terminals that they and the rules mention.

use std::collections::{HashMap, HashSet};

use lrgen_core::{Code, Place};

use crate::ast::{Alternative, Binding, File, MatchItem, Name, Rule, Symbol, SymbolKind};
use crate::macros::Arguments;
use crate::{Fallible, error};

/// The most bytes in the texts of all uses. This ends a macro that grows for ever.
const MAX_BYTES: usize = 4_000_000;
/// The most bytes in the text of one use, which bounds the recursion over it.
const MAX_USE_BYTES: usize = 1_000;

pub struct Instances<'f> {
    pub rules: &'f [Rule],
    /// The indices of the rules with each name. Only `#[cfg]` lets there be several.
    by_name: HashMap<&'f str, Vec<usize>>,
    /// For each rule, the arguments of each of its uses. One without parameters has one use.
    arguments: Vec<Vec<Vec<Symbol>>>,
    terminals: HashSet<Name>,
    /// The terminals that no `extern` or `match` declares.
    pub undeclared: Vec<(Name, Place)>,
}

impl<'f> Instances<'f> {
    pub fn new(file: &File, rules: &'f [Rule]) -> Fallible<Self> {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for (index, rule) in rules.iter().enumerate() {
            by_name.entry(rule.name.as_str()).or_default().push(index);
        }
        let matched = file.tiers.iter().flatten().filter_map(|(item, _)| match item {
            MatchItem::Pattern(_, _, terminal) => terminal.clone(),
            MatchItem::Rest => None,
        });
        let terminals =
            file.conversions().iter().map(|it| it.name.clone()).chain(matched).collect();
        let arguments = vec![Vec::new(); rules.len()];
        let mut instances = Self { rules, by_name, arguments, terminals, undeclared: Vec::new() };
        instances.follow_uses()?;
        Ok(instances)
    }

    fn follow_uses(&mut self) -> Fallible<()> {
        let plain = (0..self.rules.len()).rev().filter(|&it| self.rules[it].parameters.is_empty());
        let mut pending: Vec<_> = plain.map(|index| (index, Vec::new())).collect();
        let (mut seen, mut bytes) = (HashSet::new(), 0);
        while let Some((index, arguments)) = pending.pop() {
            let alternatives = Arguments::new(&self.rules[index], &arguments).alternatives()?;
            let mut symbols: Vec<_> =
                alternatives.iter().flat_map(|it| &it.symbols).rev().collect();
            while let Some(symbol) = symbols.pop() {
                match &symbol.kind {
                    SymbolKind::Name(name) if self.named(symbol).is_empty() => {
                        if self.terminals.insert(name.clone()) {
                            self.undeclared.push((name.clone(), symbol.place));
                        }
                    }
                    SymbolKind::Use(name, given) if seen.insert(key(symbol)) => {
                        let length = symbol.to_string().len();
                        bytes += length;
                        if length > MAX_USE_BYTES || bytes > MAX_BYTES {
                            let message = format!("the uses of `{name}` grow without end");
                            return error(Code::Expansion, message, symbol.place);
                        }
                        pending.extend(self.named(symbol).iter().map(|&it| (it, given.clone())));
                    }
                    // An argument that is only tested is no terminal.
                    SymbolKind::Use(..) => {}
                    _ => symbols.extend(symbol.parts().iter().rev()),
                }
            }
            self.arguments[index].push(arguments);
        }
        Ok(())
    }

    /// The indices of the rules that a symbol names.
    pub fn named(&self, symbol: &Symbol) -> &[usize] {
        let (SymbolKind::Name(Name::Bare(name)) | SymbolKind::Use(name, _)) = &symbol.kind else {
            return &[];
        };
        self.by_name.get(name.as_str()).map_or(&[], Vec::as_slice)
    }

    pub fn is_terminal(&self, name: &Name) -> bool {
        self.terminals.contains(name)
    }

    /// The uses of the rule with this index.
    pub fn of(&self, rule: usize) -> impl Iterator<Item = Arguments<'_>> {
        self.arguments[rule].iter().map(move |symbols| Arguments::new(&self.rules[rule], symbols))
    }

    /// The symbols of an alternative in each use that keeps it.
    pub fn bodies(&self, rule: usize, alternative: &Alternative) -> Vec<Vec<Symbol>> {
        let keeping = self.of(rule).filter(|it| it.keep(alternative).unwrap_or(false));
        keeping.map(|arguments| arguments.substituted(&alternative.symbols)).collect()
    }
}

/// A text that two symbols share exactly if LALRPOP makes one nonterminal of them.
pub fn key(symbol: &Symbol) -> String {
    fn choices(symbol: &Symbol, text: &mut String) {
        for part in symbol.parts() {
            text.push(if part.binding == Binding::None { '-' } else { '+' });
            choices(part, text);
        }
    }
    let mut text = symbol.to_string();
    choices(symbol, &mut text);
    text
}
