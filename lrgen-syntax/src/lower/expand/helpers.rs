//! Keeps helpers from changing what a grammar means.
//!
//! A helper may add a conflict, which is noticed, and mended by expanding it in place after all. But
//! it must never settle a conflict that would otherwise be reported, or settle one differently.

use std::rc::Rc;

use lrgen_core::collections::FastMap;
use lrgen_core::grammar::Draft;
use lrgen_core::{DraftId, NonterminalId, Symbol};

use super::expansion::{Expansion, Marks};
use super::productions::Productions;
use crate::lower::precedence::Precedences;
use crate::program::Form;

/// Whether an expansion lends its host no mark and no precedence.
pub fn is_neutral(expansion: &Expansion, precedences: &Precedences<'_>) -> bool {
    let is_ranked = |symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => precedences.of_terminals[terminal.index()].is_some(),
        Symbol::Nonterminal(_) => false,
    };
    expansion.marks == Marks::default() && !expansion.symbols.iter().any(is_ranked)
}

/// By part of an alternative: whether a helper in its place could change what `%ahead` or `%behind`
/// gives.
///
/// An empty helper starts with the symbol after it and ends with the one before, which hides it
/// from the boundaries of the whole production. That fails if the production may have no other
/// symbol, or if a mark stands among the parts that can be empty, other than first or last of all.
pub fn may_move_positions(choices: &[Rc<[Expansion]>], has_positions: bool) -> Vec<bool> {
    let mut may_move = vec![false; choices.len()];
    let mut start = 0;
    while has_positions && start < choices.len() {
        let (mut end, mut has_mark) = (start, false);
        while let Some(choice) = choices.get(end)
            && choice.iter().any(|expansion| expansion.symbols.is_empty())
        {
            let is_outermost = end == 0 || end + 1 == choices.len();
            has_mark |= choice.iter().any(|Expansion { symbols, value, .. }| {
                let is_mark = matches!(value.form, Form::Position(_));
                symbols.is_empty() && value.has_position && !(is_mark && is_outermost)
            });
            end += 1;
        }
        may_move[start..end].fill(has_mark || end - start == choices.len());
        start = end + 1;
    }
    may_move
}

/// Takes the precedence from each production whose last terminal may be inside a helper, and
/// returns those productions with those helpers.
///
/// In place, `E "+" "a"? E` has the precedence of `"+"` only where the `"a"` is absent. With a
/// helper one production stands for both cases, so neither answer is right. Without a precedence, a
/// conflict that needs one is noticed.
pub fn withdraw_precedence(
    drafts: &mut [Draft],
    productions: &Productions,
    precedences: &Precedences<'_>,
) -> FastMap<DraftId, Vec<NonterminalId>> {
    let mut unranked = FastMap::default();
    if !productions.has_helpers() {
        return unranked;
    }
    let hides_terminal = hide_terminals(drafts, productions);
    for (index, draft) in drafts.iter_mut().enumerate().filter(|(_, d)| d.precedence.is_none()) {
        let mut helpers = Vec::new();
        let last_terminal = draft.rhs.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(inner) => {
                helpers.extend(hides_terminal[inner.index()].then_some(inner));
                None
            }
        });
        let is_ranked =
            last_terminal.is_some_and(|t| precedences.of_terminals[t.index()].is_some());
        if is_ranked && !helpers.is_empty() {
            draft.precedence = Some(None);
            unranked.insert(DraftId::new(index), helpers);
        }
    }
    unranked
}

/// By nonterminal: whether it is a helper that can hold a terminal, directly or in another helper.
fn hide_terminals(drafts: &[Draft], productions: &Productions) -> Vec<bool> {
    let mut hides = vec![false; productions.terms.len()];
    loop {
        let mut has_grown = false;
        for draft in drafts.iter().filter(|draft| productions.is_helper[draft.lhs.index()]) {
            let holds_terminal = draft.rhs.iter().any(|symbol| match symbol {
                Symbol::Terminal(_) => true,
                Symbol::Nonterminal(inner) => hides[inner.index()],
            });
            has_grown |= holds_terminal && !std::mem::replace(&mut hides[draft.lhs.index()], true);
        }
        if !has_grown {
            return hides;
        }
    }
}
