//! An oracle that knows nothing of LR: the sentences of a grammar up to a length, by fixed point.

use std::collections::BTreeSet;

use lrgen_core::{GrammarBuilder, Symbol, TerminalId};

pub fn sentences(grammar: &GrammarBuilder, length: usize) -> BTreeSet<Vec<TerminalId>> {
    let mut derived = vec![BTreeSet::<Vec<TerminalId>>::new(); grammar.nonterminals.len()];
    loop {
        let mut changed = false;
        for draft in &grammar.drafts {
            let mut prefixes = BTreeSet::from([Vec::new()]);
            for symbol in &draft.rhs {
                let parts = match *symbol {
                    Symbol::Terminal(terminal) => BTreeSet::from([vec![terminal]]),
                    Symbol::Nonterminal(nonterminal) => derived[nonterminal.index()].clone(),
                };
                prefixes = (prefixes.iter())
                    .flat_map(|prefix| parts.iter().map(move |part| (prefix, part)))
                    .filter(|(prefix, part)| prefix.len() + part.len() <= length)
                    .map(|(prefix, part)| [&prefix[..], part].concat())
                    .collect();
            }
            for sentence in prefixes {
                changed |= derived[draft.lhs.index()].insert(sentence);
            }
        }
        if !changed {
            return derived.swap_remove(grammar.drafts[0].lhs.index());
        }
    }
}
