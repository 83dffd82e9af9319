//! How symbols, items, variables and cells are written, in every format.

use std::fmt;

use lrgen_core::automaton::symbolic::VariableId;
use lrgen_core::collections::TerminalSet;
use lrgen_core::{Action, Grammar, ItemId, ProductionId, Symbol, TerminalId};

use crate::console::visible;

/// A text for each symbol, made once: a large report writes millions of them.
pub struct Names<'g> {
    grammar: &'g Grammar,
    terminals: Vec<String>,
    nonterminals: Vec<String>,
}

impl<'g> Names<'g> {
    pub fn new(grammar: &'g Grammar, text: impl Fn(Symbol) -> String) -> Self {
        let terminals = grammar.terminals().map(|symbol| text(symbol.into())).collect();
        let nonterminals = grammar.nonterminals().map(|symbol| text(symbol.into())).collect();
        Self { grammar, terminals, nonterminals }
    }

    /// The symbols as the user writes them, safe to show.
    pub fn spellings(grammar: &'g Grammar) -> Self {
        Self::new(grammar, |symbol| visible(grammar.spelling(symbol)).into_owned())
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }

    /// A terminal in a set, where a bare comma, brace or `x0` would be misread.
    pub fn member(&self, terminal: TerminalId) -> String {
        match self.of(terminal) {
            name if matches!(name, "," | "{" | "}") || looks_like_variable(name) => {
                format!("\"{name}\"")
            }
            name => name.to_owned(),
        }
    }

    pub fn production(&self, production: ProductionId) -> String {
        visible(&self.grammar.production_text(production)).into_owned()
    }

    /// An item as text: `L -> * • R`. Of a long body only the part around the dot is shown, or else
    /// the items of one production would take quadratic space.
    pub fn item(&self, item: ItemId) -> String {
        const REACH: usize = 24;
        let items = self.grammar.items();
        let production = self.grammar.production(items.production(item));
        let (before, after) = production.rhs.split_at(items.dot(item));
        let mut words = vec![self.of(production.lhs), "->"];
        words.extend((before.len() > REACH).then_some("…"));
        words.extend(before[before.len().saturating_sub(REACH)..].iter().map(|&y| self.of(y)));
        words.push("•");
        words.extend(after.iter().take(REACH).map(|&y| self.of(y)));
        words.extend((after.len() > REACH).then_some("…"));
        words.join(" ")
    }
}

/// The members of a set with the end marker last, where the paper puts it.
pub fn in_paper_order(set: TerminalSet<'_>) -> impl Iterator<Item = TerminalId> {
    let end = set.contains(TerminalId::END).then_some(TerminalId::END);
    set.iter().filter(|&terminal| terminal != TerminalId::END).chain(end)
}

pub fn looks_like_variable(name: &str) -> bool {
    name.strip_prefix('x').is_some_and(|digits| digits.parse::<u32>().is_ok())
}

/// A variable of the symbolic automaton, which displays as `x5`.
pub struct Variable(pub VariableId);

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "x{}", self.0.index())
    }
}

/// An action of the table, which displays as `s6`, `r5`, `acc` or `err`.
pub struct Cell(pub Action);

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Action::Shift(state) => write!(f, "s{}", state.index()),
            Action::Reduce(production) => write!(f, "r{}", production.index()),
            Action::Accept => f.write_str("acc"),
            _ => f.write_str("err"),
        }
    }
}
