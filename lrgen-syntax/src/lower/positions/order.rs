//! The order in which LALRPOP would inline the terms that lrgen expands in place.
//!
//! A mark between two symbols is the end of the first or the start of the second. Beside an absent
//! option, LALRPOP's choice follows from that order. A grammar that comes from there has to keep its
//! positions, so lrgen chooses alike.

use crate::ast::{List, Repeat};
use crate::lower::rules::Rules;
use crate::lower::terms::{Term, TermId, Terms};

/// By term: its place in that order, or 0 for one that is a symbol. The order is that of the names,
/// except that a term comes after those that it holds.
pub fn ranks(terms: &Terms<'_>, rules: &Rules<'_>) -> Vec<usize> {
    let is_in_place = |id: TermId| match terms[id].term {
        Term::Rule(rule, _) => rules[rule].is_inline,
        Term::Repeat(Repeat::Plus, _) | Term::List(List::Sep1, ..) => false,
        Term::Repeat(..) | Term::List(..) | Term::Group(_) | Term::Position(_) => true,
        _ => false,
    };
    let mut by_name = Vec::new();
    for (id, info) in terms.iter().filter(|&(id, _)| is_in_place(id)) {
        let name = info.name.replace("%ahead", "@L").replace("%behind", "@R");
        by_name.push((name, id.index()));
    }
    by_name.sort_unstable();
    let (mut ranks, mut is_seen) = (vec![0; terms.list.len()], vec![false; terms.list.len()]);
    let mut count = 0;
    for (_, first) in by_name {
        let mut pending = vec![(TermId::new(first), false)];
        while let Some((id, is_complete)) = pending.pop() {
            if is_complete {
                count += 1;
                ranks[id.index()] = count;
            } else if is_in_place(id) && !std::mem::replace(&mut is_seen[id.index()], true) {
                pending.push((id, true));
                // The last part is taken first.
                pending.extend(held(id, terms).into_iter().map(|part| (part, false)));
            }
        }
    }
    ranks
}

/// The terms in the alternatives of a term.
fn held(id: TermId, terms: &Terms<'_>) -> Vec<TermId> {
    match &terms[id].term {
        group @ Term::Group(_) => group.parts(),
        _ => {
            let parts = terms[id].alternatives.iter().flat_map(|&each| &terms[each].parts);
            parts.map(|part| part.term).collect()
        }
    }
}
