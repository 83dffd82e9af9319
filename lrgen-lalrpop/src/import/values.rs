//! Finds the values that actions and callers can see, and what the notation needs to make them.

use std::collections::HashSet;

use super::instances::{Instances, key};
use super::types::{Types, is_unit, selected};
use crate::ast::{Action, Alternative, Binding, File, Name, Symbol, SymbolKind};
use crate::rust;

/// What code can ask of an option or a list without seeing its elements.
const COUNTING: [&str; 4] = [".is_some()", ".is_none()", ".is_empty()", ".len()"];

#[derive(Default)]
pub struct Values {
    /// The terminals that have a value in lrgen.
    terminals: HashSet<Name>,
    /// The rules, by index, that make a value. The others lose their inferred type.
    rules: HashSet<usize>,
    /// The keys of the groups whose value is seen.
    groups: HashSet<String>,
    /// The keys of the groups that must be written as the use of a template that picks values.
    picking: HashSet<String>,
    /// Whether the value of a `!` is seen.
    pub sees_recovery: bool,
    /// Whether there is a `!`.
    pub recovers: bool,
}

/// The names that a binding's pattern binds.
pub fn bound_names(pattern: &str) -> impl Iterator<Item = &str> {
    rust::words(pattern).filter(|word| !["mut", "_"].contains(word))
}

/// Whether the action uses the symbol that is number `rank` among the selected ones.
pub fn is_used(code: &str, symbol: &Symbol, rank: usize) -> bool {
    code.contains("<>")
        || match &symbol.binding {
            Binding::Named(pattern) => bound_names(pattern).any(|name| rust::mentions(code, name)),
            _ => rust::mentions(code, &format!("__{rank}")),
        }
}

/// Whether the action only asks how often the symbol is there.
fn is_only_counted(code: &str, symbol: &Symbol) -> bool {
    let (Binding::Named(name), SymbolKind::Repeat(..)) = (&symbol.binding, &symbol.kind) else {
        return false;
    };
    let counts = |after: &str| COUNTING.iter().any(|call| after.starts_with(call));
    rust::is_identifier(name) && !code.contains("<>") && rust::uses(code, name).all(counts)
}

/// Calls `visit` for each symbol at any depth, with its counterpart in each use of the macro.
fn in_step(bodies: &[&[Symbol]], visit: &mut dyn FnMut(&[&Symbol]), written: &[Symbol]) {
    for (index, symbol) in written.iter().enumerate() {
        let counterparts: Vec<_> = bodies.iter().map(|body| &body[index]).collect();
        visit(&counterparts);
        let inner: Vec<_> = counterparts.iter().map(|it| it.parts()).collect();
        in_step(&inner, visit, symbol.parts());
    }
}

impl Values {
    pub fn new(file: &File, instances: &Instances<'_>, types: &Types<'_>) -> Self {
        let mut values = Self::default();
        let with_fields = file.conversions().iter().filter(|it| !it.types.is_empty());
        values.terminals.extend(with_fields.map(|conversion| conversion.name.clone()));
        let mut all = Vec::new();
        for (index, rule) in instances.rules.iter().enumerate() {
            let has_action = rule.alternatives.iter().any(|it| it.action.is_some());
            let is_unused = instances.of(index).next().is_none();
            if rule.ty.is_some() || rule.visibility.is_some() || has_action || is_unused {
                values.rules.insert(index);
            }
            all.extend(rule.alternatives.iter().map(|it| (index, it, instances.bodies(index, it))));
            values.see_in_type(index, instances);
        }
        // Only a rule that is newly seen can show more.
        let mut count = None;
        while count.replace(values.rules.len()) != Some(values.rules.len()) {
            for (index, alternative, bodies) in &all {
                let makes_value = values.makes_value(*index, types);
                for body in bodies {
                    values.see_in_alternative(alternative, body, makes_value, instances);
                }
            }
        }
        let mut groups = Vec::new();
        for (_, alternative, bodies) in &all {
            let visit = &mut |symbols: &[&Symbol]| match symbols.first().map(|it| &it.kind) {
                Some(SymbolKind::Error) => values.recovers = true,
                Some(SymbolKind::Group(_)) => {
                    let needs = |it: &&&Symbol| values.needs_picking(it, file, instances, types);
                    let keys: Vec<_> = symbols.iter().filter(needs).map(|it| key(it)).collect();
                    values.picking.extend(keys);
                    groups.push(symbols.iter().map(|it| key(it)).collect::<Vec<_>>());
                }
                _ => {}
            };
            in_step(
                &bodies.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                visit,
                &alternative.symbols,
            );
        }
        values.pick_alike(&groups);
        values
    }

    /// A group in a macro is written one way for all uses, and equal groups must be written alike,
    /// or else their lists would be two nonterminals and might conflict.
    fn pick_alike(&mut self, groups: &[Vec<String>]) {
        let mut count = 0;
        while std::mem::replace(&mut count, self.picking.len()) != self.picking.len() {
            for keys in groups {
                if keys.iter().any(|key| self.picking.contains(key)) {
                    self.picking.extend(keys.iter().cloned());
                }
            }
        }
    }

    fn see_in_type(&mut self, index: usize, instances: &Instances<'_>) {
        let Some(ty) = &instances.rules[index].ty else { return };
        for arguments in instances.of(index) {
            let words = ty.text.iter().flat_map(|text| rust::words(text));
            let mentioned = arguments.substituted(&ty.symbols);
            for symbol in words.filter_map(|word| arguments.get(word)).chain(&mentioned) {
                self.see(symbol, instances);
            }
        }
    }

    fn see_in_alternative(
        &mut self,
        alternative: &Alternative,
        body: &[Symbol],
        makes_value: bool,
        instances: &Instances<'_>,
    ) {
        for (rank, index) in selected(&alternative.symbols).into_iter().enumerate() {
            let symbol = &body[index];
            let is_seen = match &alternative.action {
                Some(Action::Code { code, .. }) => {
                    is_used(code, symbol, rank) && !is_only_counted(code, symbol)
                }
                Some(Action::Position(_)) => false,
                None => makes_value,
            };
            if is_seen {
                self.see(symbol, instances);
            }
        }
    }

    fn see(&mut self, symbol: &Symbol, instances: &Instances<'_>) {
        match (&symbol.kind, instances.named(symbol)) {
            (_, rules @ [_, ..]) => self.rules.extend(rules),
            (SymbolKind::Name(name), _) => _ = self.terminals.insert(name.clone()),
            (SymbolKind::Repeat(part, _), _) => self.see(part, instances),
            (SymbolKind::Group(parts), _) => {
                self.groups.insert(key(symbol));
                selected(parts).into_iter().for_each(|index| self.see(&parts[index], instances));
            }
            (SymbolKind::Error, _) => self.sees_recovery = true,
            (SymbolKind::Use(..) | SymbolKind::Position(_), _) => {}
        }
    }

    /// Whether a rule has a type other than `()` in lrgen.
    pub fn makes_value(&self, rule: usize, types: &Types<'_>) -> bool {
        self.rules.contains(&rule) && !types.of_rule(rule).is_some_and(is_unit)
    }

    /// Whether a terminal has to be declared with a type.
    pub fn is_typed(&self, terminal: &Name) -> bool {
        self.terminals.contains(terminal)
    }

    /// Whether a group is written as the use of a template.
    pub fn picks(&self, group: &Symbol) -> bool {
        self.picking.contains(&key(group))
    }

    /// Whether a symbol has a type other than `()` in lrgen. A parameter is taken to have one.
    pub fn has_value(
        &self,
        symbol: &Symbol,
        file: &File,
        instances: &Instances<'_>,
        types: &Types<'_>,
    ) -> bool {
        match (&symbol.kind, instances.named(symbol)) {
            (_, rules @ [_, ..]) => {
                rules.iter().any(|rule| self.rules.contains(rule))
                    && !types.of(symbol, &[], instances).is_some_and(|ty| is_unit(&ty))
            }
            (SymbolKind::Name(name @ Name::Quoted(_)), _) => self.is_typed(name),
            (SymbolKind::Name(name), _) => {
                file.tokens.is_none() || self.is_typed(name) || !instances.is_terminal(name)
            }
            (SymbolKind::Group(parts), _) => {
                parts.iter().any(|part| self.has_value(part, file, instances, types))
            }
            _ => true,
        }
    }

    /// A group of lrgen yields those of its symbols that have a value, and LALRPOP's the selected.
    fn needs_picking(
        &self,
        group: &Symbol,
        file: &File,
        instances: &Instances<'_>,
        types: &Types<'_>,
    ) -> bool {
        let (parts, wanted) = (group.parts(), selected(group.parts()));
        let has_value = |&index: &usize| self.has_value(&parts[index], file, instances, types);
        let valued: Vec<_> = (0..parts.len()).filter(has_value).collect();
        let is_same = valued == wanted || valued.is_empty() && wanted.len() == 1;
        !is_same && self.groups.contains(&key(group))
    }
}
