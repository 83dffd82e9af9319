//! The reduced, enriched grammar in plain BNF, with the origin of each of its parts.

mod brackets;
mod builder;
mod first;
mod items;
mod parts;
mod reduce;
mod settings;

pub use builder::GrammarBuilder;
pub(crate) use first::nullable;
pub use first::{First, Follow};
pub use items::Items;
pub use parts::{
    Associativity, Bracket, Description, Draft, Hint, HintKind, Nonterminal, NonterminalKind,
    Precedence, Production, Terminal,
};
pub use settings::{Dialect, Expectation, Optimize, Settings};

use crate::collections::Rows;
use crate::{ItemId, NonterminalId, Place, PrecedenceId, ProductionId, Symbol, TerminalId};

/// A reduced context-free grammar, enriched with a production `S' -> S` for each entry point.
///
/// Symbols keep the ids that the [`GrammarBuilder`] gave them; a useless nonterminal is left
/// without productions.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) nonterminals: Vec<Nonterminal>,
    pub(crate) productions: Vec<Production>,
    pub(crate) precedences: Vec<Precedence>,
    pub(crate) entries: Vec<NonterminalId>,
    pub(crate) error: Option<TerminalId>,
    pub(crate) settings: Settings,
    brackets: Vec<Bracket>,
    by_lhs: Rows<ProductionId>,
    items: Items,
}

impl Grammar {
    /// All terminals, the end marker first.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.terminals.len()).map(TerminalId::new)
    }

    /// All nonterminals, the added start symbols last.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    /// The added start productions, then the useful productions in the order given.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = ProductionId> + Clone + use<> {
        (0..self.productions.len()).map(ProductionId::new)
    }

    /// One production.
    #[inline(always)]
    pub fn production(&self, production: ProductionId) -> &Production {
        &self.productions.as_slice()[production.index()]
    }

    /// The productions of a nonterminal, in ascending order.
    #[inline(always)]
    pub fn productions_of(&self, nonterminal: NonterminalId) -> &[ProductionId] {
        self.by_lhs.row(nonterminal.index())
    }

    /// The start symbols. Entry `i` has start production `i` and initial state `i`.
    pub fn entries(&self) -> &[NonterminalId] {
        &self.entries
    }

    /// A symbol's name, without quotes.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminal(terminal).name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminal(nonterminal).name,
        }
    }
}

#[doc(hidden)]
impl Grammar {
    #[inline(always)]
    pub fn terminal(&self, terminal: TerminalId) -> &Terminal {
        &self.terminals.as_slice()[terminal.index()]
    }

    #[inline(always)]
    pub fn nonterminal(&self, nonterminal: NonterminalId) -> &Nonterminal {
        &self.nonterminals.as_slice()[nonterminal.index()]
    }

    pub fn precedences(&self) -> &[Precedence] {
        &self.precedences
    }

    pub fn precedence(&self, precedence: PrecedenceId) -> &Precedence {
        &self.precedences[precedence.index()]
    }

    /// The recovery terminal, if the grammar has one.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.error
    }

    /// The pairs of `%brackets`, or else those of `( )`, `[ ]` and `{ }` that every production
    /// balances.
    pub fn brackets(&self) -> &[Bracket] {
        &self.brackets
    }

    /// What messages and repair need to know about a symbol.
    pub fn description(&self, symbol: impl Into<Symbol>) -> &Description {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminal(terminal).description,
            Symbol::Nonterminal(nonterminal) => &self.nonterminal(nonterminal).description,
        }
    }

    /// Whether the parser may fork on reducing a production: it has `%fork`, or the grammar has.
    pub fn may_fork(&self, production: ProductionId) -> bool {
        self.settings.fork.is_some() || self.production(production).forks
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    #[inline(always)]
    pub fn items(&self) -> &Items {
        &self.items
    }

    /// Whether this is an added `S' -> S`.
    #[inline(always)]
    pub fn is_start(&self, production: ProductionId) -> bool {
        production.index() < self.entries.len()
    }

    /// Where to report a fault of the grammar as a whole.
    pub fn place(&self) -> Place {
        self.nonterminal(self.entries[0]).place
    }

    /// A symbol as the user writes it in a production.
    pub fn spelling(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminal(terminal).spelling,
            Symbol::Nonterminal(nonterminal) => &self.nonterminal(nonterminal).name,
        }
    }

    /// `L -> * R`, or `A -> %empty`.
    pub fn production_text(&self, production: ProductionId) -> String {
        let Production { lhs, rhs, .. } = self.production(production);
        let body: Vec<&str> = rhs.iter().map(|&symbol| self.spelling(symbol)).collect();
        let body = if body.is_empty() { "%empty".to_owned() } else { body.join(" ") };
        format!("{} -> {body}", self.name(*lhs))
    }

    /// `L -> * • R`.
    pub fn item_text(&self, item: ItemId) -> String {
        let Production { lhs, rhs, .. } = self.production(self.items.production(item));
        let mut body: Vec<&str> = rhs.iter().map(|&symbol| self.spelling(symbol)).collect();
        body.insert(self.items.dot(item), "•");
        format!("{} -> {}", self.name(*lhs), body.join(" "))
    }

    /// Rebuilds the indices; due after any change to a production's symbols.
    pub(crate) fn index(&mut self) {
        let pairs: Vec<_> = self.productions().map(|p| (self.production(p).lhs.0, p)).collect();
        self.by_lhs = Rows::from_pairs(self.nonterminals.len(), &pairs);
        self.items = Items::new(self);
    }
}
