//! Proposes left recursion for a right-recursive list. The parser must know where such a list
//! ends before it can reduce any of it, while it reduces a left-recursive one as it goes.

use super::change::{Change, has_mark};
use crate::grammar::NonterminalKind;
use crate::search::tables::Tables;
use crate::{Conflict, Grammar, NonterminalId, ProductionId, Symbol};

/// The most alternatives that a rule may have to count as a list.
const ALTERNATIVES: usize = 32;

/// Turns round each list that a state of the conflicts is in the middle of, or would reduce.
pub(super) fn to_the_left(tables: &Tables<'_>, conflicts: &[&Conflict]) -> Option<Change> {
    let Tables { grammar, table, .. } = *tables;
    let (mut is_tried, mut change) = (vec![false; grammar.nonterminals.len()], Change::default());
    for conflict in conflicts {
        let mut productions = conflict.reductions.clone();
        for &item in table.automaton().layout.kernel(conflict.state) {
            productions.push(grammar.items().production(item));
        }
        for id in productions {
            let rule = grammar.production(id).lhs;
            if !std::mem::replace(&mut is_tried[rule.index()], true)
                && let Some(mut bodies) = turn_round(grammar, rule)
            {
                change.bodies.append(&mut bodies);
            }
        }
    }
    change.reshapes().then_some(change)
}

/// A list has *elements* `e`, which are its alternatives without recursion, and *separators* `s`.
/// If it has `L -> e s L` for every `e` and `s`, then `L -> L s e` derives the same sentences.
/// Either part may be empty, so this covers `L -> x | x L` and `L -> %empty | x L` too.
fn turn_round(grammar: &Grammar, list: NonterminalId) -> Option<Vec<(ProductionId, Vec<Symbol>)>> {
    let productions = grammar.productions_of(list);
    if grammar.nonterminal(list).kind != NonterminalKind::Rule || productions.len() > ALTERNATIVES {
        return None;
    }
    let (mut elements, mut recursive) = (Vec::new(), Vec::new());
    for &id in productions {
        let production = grammar.production(id);
        match &production.rhs[..] {
            _ if has_mark(production) || production.written.is_some() => return None,
            [start @ .., last] if *last == list.into() && !start.contains(last) => {
                recursive.push((id, start))
            }
            body if body.contains(&list.into()) => return None,
            body => elements.push(body),
        }
    }
    let (mut bodies, mut separators) = (Vec::new(), Vec::new());
    for &(id, start) in &recursive {
        let mut element: Option<&[Symbol]> = None;
        for &candidate in &elements {
            if start.starts_with(candidate) && element.is_none_or(|e| e.len() < candidate.len()) {
                element = Some(candidate);
            }
        }
        let (element, separator) = start.split_at(element?.len());
        if !separators.contains(&separator) {
            separators.push(separator);
        }
        let mut body = vec![list.into()];
        body.extend_from_slice(separator);
        body.extend_from_slice(element);
        if bodies.iter().any(|(_, known)| *known == body) {
            return None;
        }
        bodies.push((id, body));
    }
    (recursive.len() == elements.len() * separators.len()).then_some(bodies)
}
