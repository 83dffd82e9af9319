//! Finds the empty productions whose place a mark can see. Only those wait for the next token, so
//! that the other actions still run in time to steer a lexer.

use lrgen_core::Symbol;
use lrgen_core::collections::{FastSet, Rows};
use lrgen_core::grammar::Draft;

use crate::lower::expand::Productions;
use crate::program::{Boundary, EmptyPlace};

/// By draft: where it lies, if it is empty. `marks` are by draft too.
pub fn empty_places(
    drafts: &[Draft],
    marks: &[Vec<Boundary>],
    productions: &Productions,
) -> Vec<Option<EmptyPlace>> {
    let pairs: Vec<_> =
        drafts.iter().zip(0..).map(|(draft, i)| (draft.lhs.index() as u32, i)).collect();
    let by_lhs: Rows<usize> = Rows::from_pairs(productions.terms.len(), &pairs);
    let mut pending = Vec::new();
    for (draft, marks) in marks.iter().enumerate() {
        marks.iter().for_each(|&mark| pending.push((draft, mark)));
    }
    // The nonterminals whose starts, and whose ends, a mark can see.
    let (mut starts, mut ends) = (FastSet::default(), FastSet::default());
    while let Some((draft, boundary)) = pending.pop() {
        let (Boundary::Start(index) | Boundary::End(index)) = boundary else { continue };
        let Symbol::Nonterminal(inner) = drafts[draft].rhs[index] else { continue };
        let is_start = matches!(boundary, Boundary::Start(_));
        // An empty helper ends where the symbol before it does.
        if !is_start && index > 0 && productions.is_helper[inner.index()] {
            pending.push((draft, Boundary::End(index - 1)));
        }
        if !if is_start { starts.insert(inner) } else { ends.insert(inner) } {
            continue;
        }
        for &draft in by_lhs.row(inner.index()) {
            if let Some(last) = drafts[draft].rhs.len().checked_sub(1) {
                pending
                    .push((draft, if is_start { Boundary::Start(0) } else { Boundary::End(last) }));
            }
        }
    }
    let place = |Draft { lhs, rhs, .. }: &Draft| {
        rhs.is_empty().then(|| match productions.is_helper[lhs.index()] {
            true if starts.contains(lhs) => EmptyPlace::Absent,
            false if starts.contains(lhs) || ends.contains(lhs) => EmptyPlace::NextToken,
            _ => EmptyPlace::Unseen,
        })
    };
    drafts.iter().map(place).collect()
}
