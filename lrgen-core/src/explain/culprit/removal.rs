//! Takes an alternative out of a grammar, and finds what else goes with it.

use crate::collections::Rows;
use crate::{Grammar, ProductionId, Symbol};

/// Productions of one alternative that could be taken out of the grammar.
pub(super) struct Removal {
    /// The productions, of which the first stands for all.
    pub productions: Vec<ProductionId>,
    /// Whether they are all the expansions of the alternative.
    pub is_whole: bool,
    /// The most conflicts that the removal can end, judged by a sample of them.
    pub weight: usize,
    /// How many other productions can no longer be reached without them.
    pub orphans: usize,
    /// Whether some terminal then occurs nowhere.
    loses_terminal: bool,
    /// For each production of the grammar, whether it stays.
    stays: Vec<bool>,
}

impl Removal {
    /// `None` if the rule would then derive no sentence.
    pub fn new(
        grammar: &Grammar,
        uses: &Rows<ProductionId>,
        productions: Vec<ProductionId>,
        is_whole: bool,
    ) -> Option<Self> {
        let mut is_kept = vec![true; grammar.productions.len()];
        for id in &productions {
            is_kept[id.index()] = false;
        }
        if !is_productive(grammar, uses, &is_kept) {
            return None;
        }
        let (stays, is_used) = reachable(grammar, &is_kept);
        let (mut orphans, mut loses_terminal) = (0, false);
        for (index, production) in grammar.productions.iter().enumerate() {
            if !stays[index] {
                orphans += usize::from(is_kept[index]);
                for &symbol in &production.rhs {
                    loses_terminal |= matches!(symbol, Symbol::Terminal(t) if !is_used[t.index()]);
                }
            }
        }
        Some(Self { productions, is_whole, weight: 0, orphans, loses_terminal, stays })
    }

    /// Ranks what the grammar loses besides the alternative itself. A grammar that worked before
    /// the alternative was added has a use for all its other rules, and mostly for its terminals.
    pub fn loss(&self) -> u32 {
        2 * u32::from(self.orphans > 0) + u32::from(self.loses_terminal)
    }

    /// The grammar without the alternative and its orphans.
    pub fn apply(&self, original: &Grammar) -> Grammar {
        let mut grammar = original.clone();
        for (index, production) in std::mem::take(&mut grammar.productions).into_iter().enumerate()
        {
            if self.stays[index] {
                grammar.productions.push(production);
            }
        }
        grammar.index();
        grammar
    }
}

/// For each nonterminal, the productions that use it, once for each use.
pub(super) fn uses(grammar: &Grammar) -> Rows<ProductionId> {
    let mut uses = Vec::new();
    for id in grammar.productions() {
        for &symbol in &grammar.production(id).rhs {
            if let Symbol::Nonterminal(used) = symbol {
                uses.push((used.0, id));
            }
        }
    }
    Rows::from_pairs(grammar.nonterminals.len(), &uses)
}

/// Whether every rule still derives a sentence with the productions that are kept.
fn is_productive(grammar: &Grammar, uses: &Rows<ProductionId>, is_kept: &[bool]) -> bool {
    let mut waiting = vec![0; is_kept.len()];
    for id in uses.values() {
        waiting[id.index()] += 1;
    }
    let (mut derives, mut ready) = (vec![false; grammar.nonterminals.len()], Vec::new());
    for id in grammar.productions() {
        if waiting[id.index()] == 0 {
            ready.push(id);
        }
    }
    while let Some(id) = ready.pop() {
        let lhs = grammar.production(id).lhs.index();
        if is_kept[id.index()] && !std::mem::replace(&mut derives[lhs], true) {
            for &user in uses.row(lhs) {
                waiting[user.index()] -= 1;
                if waiting[user.index()] == 0 {
                    ready.push(user);
                }
            }
        }
    }
    !waiting.iter().any(|&nonterminals| nonterminals > 0)
}

/// Which of the kept productions an entry point reaches, and which terminals they use.
fn reachable(grammar: &Grammar, is_kept: &[bool]) -> (Vec<bool>, Vec<bool>) {
    let (mut stays, mut is_used) =
        (vec![false; is_kept.len()], vec![false; grammar.terminals.len()]);
    let (mut is_seen, mut pending) = (vec![false; grammar.nonterminals.len()], Vec::new());
    for start in &grammar.productions[..grammar.entries.len()] {
        pending.push(start.lhs);
    }
    while let Some(rule) = pending.pop() {
        for &id in grammar.productions_of(rule) {
            if !is_kept[id.index()] {
                continue;
            }
            stays[id.index()] = true;
            for &symbol in &grammar.production(id).rhs {
                match symbol {
                    Symbol::Terminal(terminal) => is_used[terminal.index()] = true,
                    Symbol::Nonterminal(used) if !is_seen[used.index()] => {
                        is_seen[used.index()] = true;
                        pending.push(used);
                    }
                    Symbol::Nonterminal(_) => {}
                }
            }
        }
    }
    (stays, is_used)
}
