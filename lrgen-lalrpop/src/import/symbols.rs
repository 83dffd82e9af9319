//! Writes symbols, and the rules that stand in for what a group or `!` yields in LALRPOP.

use std::collections::BTreeMap;

use lrgen_core::Code;

use super::plan::Plan;
use super::types::{selected, tuple};
use crate::ast::{Binding, Position, Symbol, SymbolKind};
use crate::{Fallible, error};

/// Through how many macros an argument is followed.
const MAX_HANDOVERS: usize = 4;

pub struct Symbols<'p> {
    pub plan: &'p Plan<'p>,
    /// The text of each added rule, by its name.
    pub helpers: BTreeMap<String, String>,
}

pub fn position(position: Position) -> &'static str {
    match position {
        Position::Ahead => "%ahead",
        Position::Behind => "%behind",
    }
}

impl Symbols<'_> {
    /// A symbol without its binding. `uses` has what it is in each use of its macro.
    pub fn write(&mut self, symbol: &Symbol, uses: &[&Symbol]) -> Fallible<String> {
        let mut parts = Vec::new();
        for (index, part) in symbol.parts().iter().enumerate() {
            let is_fine = match (&part.binding, &symbol.kind) {
                (Binding::Named(_), _) => false,
                (Binding::Chosen, SymbolKind::Use(..)) => !self.choice_counts(symbol, index, 0),
                _ => true,
            };
            if !is_fine {
                let message =
                    "this binding or choice must be made among the symbols of an alternative";
                return error(Code::Misplaced, message, part.place);
            }
            let uses: Vec<_> = uses.iter().map(|it| &it.parts()[index]).collect();
            parts.push(self.write(part, &uses)?);
        }
        let (names, values) = (&self.plan.names, &self.plan.values);
        Ok(match &symbol.kind {
            SymbolKind::Name(name) => names.of(name),
            SymbolKind::Use(name, _) => format!("{}<{}>", names.of_rule(name), parts.join(", ")),
            SymbolKind::Repeat(_, operator) => format!("{}{operator}", parts.concat()),
            // The parentheses stay, since the positions beside a symbol depend on how it is written.
            SymbolKind::Group(_) if parts.is_empty() => format!("({})", self.nothing()),
            SymbolKind::Group(written) if uses.iter().any(|it| values.picks(it)) => {
                format!("({}<{}>)", self.picker(written), parts.join(", "))
            }
            SymbolKind::Group(_) => format!("({})", parts.join(" ")),
            SymbolKind::Error if values.sees_recovery => self.recovery(),
            SymbolKind::Error => "error".to_owned(),
            SymbolKind::Position(at) => position(*at).to_owned(),
        })
    }

    /// Whether angle brackets around an argument may change which values its macro selects.
    fn choice_counts(&self, mention: &Symbol, argument: usize, depth: usize) -> bool {
        let instances = &self.plan.instances;
        let mut rules = instances.named(mention).iter().map(|&index| &instances.rules[index]);
        depth > MAX_HANDOVERS
            || rules.any(|rule| {
                let Some(parameter) = rule.parameters.get(argument) else { return false };
                let is_bare =
                    |it: &Symbol| it.binding == Binding::None && it.to_string() == *parameter;
                let selects = |row: &[Symbol]| {
                    let is_named = row.iter().any(|it| matches!(it.binding, Binding::Named(_)));
                    row.len() > 1 && !is_named && row.iter().any(is_bare)
                };
                let mut all: Vec<_> = rule.alternatives.iter().flat_map(|it| &it.symbols).collect();
                let mut counts = rule.alternatives.iter().any(|it| selects(&it.symbols));
                while let Some(symbol) = all.pop().filter(|_| !counts) {
                    let mut parts = symbol.parts().iter().enumerate();
                    counts = match symbol.kind {
                        SymbolKind::Use(..) => parts.any(|(at, it)| {
                            is_bare(it) && self.choice_counts(symbol, at, depth + 1)
                        }),
                        _ => selects(symbol.parts()),
                    };
                    all.extend(symbol.parts());
                }
                counts
            })
    }

    fn helper(&mut self, stem: &str, about: &str, rest: &str) -> String {
        let name = self.plan.names.unused(stem);
        self.helpers.insert(name.clone(), format!("// {about}\n#[inline]\n{name}{rest};"));
        name
    }

    fn nothing(&mut self) -> String {
        self.helper("Nothing", "An empty group.", " -> %empty")
    }

    fn recovery(&mut self) -> String {
        let (ty, support) = (self.plan.rust(&self.plan.types.recovery()), self.plan.support());
        let token = if self.plan.has_lexer() {
            format!("{support}::token")
        } else {
            "|token| token".to_owned()
        };
        let value = format!("{support}::recovery(recovered, {token})");
        let rest = format!(": {ty}\n    -> recovered:%recovered => {{ {value} }}");
        self.helper("Recovery", "`error`, with the value that LALRPOP gives its `!`.", &rest)
    }

    /// The template that reads as many symbols as a group has, and yields the selected ones.
    fn picker(&mut self, group: &[Symbol]) -> String {
        let (kept, count) = (selected(group), group.len());
        let numbers: Vec<_> = kept.iter().map(|index| (index + 1).to_string()).collect();
        let stem = match (&kept[..], count) {
            ([0], 2) => "First".to_owned(),
            ([1], 2) => "Second".to_owned(),
            ([1], 3) => "Middle".to_owned(),
            _ if kept.len() == count => format!("Tuple{count}"),
            _ => format!("Keep{}Of{count}", numbers.join("And")),
        };
        let names = &self.plan.names;
        let parameters: Vec<_> = (1..=count).map(|at| names.unused(&format!("X{at}"))).collect();
        let mut body = parameters.clone();
        kept.iter().for_each(|&index| body[index].insert_str(0, &format!("x{}:", index + 1)));
        let ty = tuple(&kept.iter().map(|&index| parameters[index].clone()).collect::<Vec<_>>());
        let value = tuple(&numbers.iter().map(|number| format!("x{number}")).collect::<Vec<_>>());
        let rest =
            format!("<{}>: {ty} -> {} => {{ {value} }}", parameters.join(", "), body.join(" "));
        self.helper(&stem, "A group with just these values.", &rest)
    }
}
