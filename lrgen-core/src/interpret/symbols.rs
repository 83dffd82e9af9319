//! A grammar's names and declarations, in the forms that the driver takes.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use lrgen_runtime::__private::{Alternative, Pieces, Terminal};

use crate::encode::{Split, splits};
use crate::grammar::NonterminalKind;
use crate::{Grammar, ProductionId, TerminalId};

pub struct Symbols<'g> {
    pub grammar: &'g Grammar,
    pub terminal_names: Vec<&'static str>,
    /// The name of each nonterminal's nodes. It is empty if their children join the parent.
    pub node_names: Vec<&'static str>,
    /// What forks need to know of each production. It is empty without forks.
    alternatives: Vec<Alternative>,
    /// For each terminal, the ways to read it in pieces, with the bytes in each piece.
    splits: Vec<Vec<(Vec<Terminal>, Vec<usize>)>>,
}

impl<'g> Symbols<'g> {
    pub fn new(grammar: &'g Grammar, has_forks: bool) -> Self {
        let node_name = |id| match grammar.nonterminal(id).kind {
            NonterminalKind::Ebnf => "",
            _ => lasting(grammar.name(id)),
        };
        let alternative = |id| {
            let production = grammar.production(id);
            let preference =
                production.preference.map(|rank| (production.lhs.index(), rank as usize));
            Alternative { text: lasting(&grammar.production_text(id)), preference }
        };
        let way = |Split { terminals, lengths }| {
            (terminals.into_iter().map(|piece| Terminal(piece.index())).collect(), lengths)
        };
        let ways = |id| splits(grammar, id).into_iter().map(way).collect();
        Self {
            grammar,
            terminal_names: grammar.terminals().map(|id| lasting(grammar.name(id))).collect(),
            node_names: grammar.nonterminals().map(node_name).collect(),
            alternatives: grammar.productions().filter(|_| has_forks).map(alternative).collect(),
            splits: grammar.terminals().map(ways).collect(),
        }
    }

    /// The alternatives in the order in which some tables number the productions.
    pub fn alternatives(&self, productions: &[ProductionId]) -> Vec<Alternative> {
        productions.iter().map_while(|id| self.alternatives.get(id.index()).copied()).collect()
    }

    /// The ways to read a terminal in pieces.
    pub fn pieces(&self, whole: TerminalId) -> impl Iterator<Item = Pieces<'_>> {
        self.splits[whole.index()].iter().map(|(terminals, lengths)| Pieces { terminals, lengths })
    }
}

/// A copy of a text that is kept until the process ends, since trees and errors hold `&'static str`.
/// Each distinct text is kept once.
pub fn lasting(text: &str) -> &'static str {
    static TEXTS: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    texts.get(text).copied().unwrap_or_else(|| {
        let kept = &*text.to_owned().leak();
        texts.insert(kept);
        kept
    })
}
