//! Passes `%fork` on to the productions of lists and helpers, which the user has no way to mark.

use lrgen_core::Symbol;
use lrgen_core::collections::Rows;
use lrgen_core::grammar::Draft;

use super::productions::Productions;
use crate::lower::terms::{Term, Terms};

pub fn spread(drafts: &mut [Draft], productions: &Productions, terms: &Terms<'_>) {
    let mut pending: Vec<usize> = (0..drafts.len()).filter(|&draft| drafts[draft].forks).collect();
    if pending.is_empty() {
        return;
    }
    let pairs: Vec<_> =
        drafts.iter().zip(0..).map(|(draft, i)| (draft.lhs.index() as u32, i)).collect();
    let by_lhs: Rows<usize> = Rows::from_pairs(productions.terms.len(), &pairs);
    while let Some(host) = pending.pop() {
        for symbol in drafts[host].rhs.clone() {
            let Symbol::Nonterminal(inner) = symbol else { continue };
            if matches!(terms[productions.terms[inner.index()]].term, Term::Rule(..)) {
                continue;
            }
            for &draft in by_lhs.row(inner.index()) {
                if !std::mem::replace(&mut drafts[draft].forks, true) {
                    pending.push(draft);
                }
            }
        }
    }
}
