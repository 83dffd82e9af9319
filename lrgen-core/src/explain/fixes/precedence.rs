//! Proposes declarations that settle shift/reduce conflicts all one way.

use super::edit::{Edit, Line, Name, Position, is_alternative};
use crate::explain::text::distinct;
use crate::{Associativity, Conflict, Grammar, PrecedenceId, ProductionId, Symbol, TerminalId};

/// One production for each alternative that the conflicts would reduce.
pub(super) fn alternatives(grammar: &Grammar, conflicts: &[&Conflict]) -> Vec<ProductionId> {
    let reduced = conflicts.iter().flat_map(|conflict| conflict.reductions.iter().copied());
    distinct(reduced, |&production| grammar.production(production).place)
}

/// `%shift` on each alternative.
pub(super) fn mark_shift(grammar: &Grammar, conflicts: &[&Conflict]) -> Option<Edit> {
    let shifts = alternatives(grammar, conflicts);
    let possible = shifts.iter().all(|&production| is_alternative(grammar, production));
    possible.then(|| Edit { shifts, ..Edit::default() })
}

/// Ranks whatever has no precedence so that the shifts win, or else the reductions.
pub(super) fn favour(grammar: &Grammar, conflicts: &[&Conflict], shift: bool) -> Option<Edit> {
    let lookaheads = distinct(conflicts.iter().map(|conflict| conflict.terminal), |&t| t);
    let unranked = lookaheads.iter().filter(|&&t| grammar.terminal(t).precedence.is_none());
    let shifted: Vec<Name> = unranked.map(|&t| declarable(grammar, t)).collect::<Option<_>>()?;

    let (marker, mut edit) = (marker(grammar, &lookaheads, shift), Edit::default());
    let alternatives = alternatives(grammar, conflicts);
    let is_unranked = |&&id: &&ProductionId| grammar.production(id).precedence.is_none();
    let mut reduced = Vec::new();
    for &id in alternatives.iter().filter(is_unranked) {
        reduced.push(match own_name(grammar, id).filter(|last| !lookaheads.contains(last)) {
            Some(last) => declarable(grammar, last)?,
            None => {
                edit.precs.push((is_alternative(grammar, id).then_some(id)?, marker.clone()));
                Name::Marker(marker.clone())
            }
        });
    }

    // New lines need only be in order, unless they compete with old ones.
    let is_all_new = shifted.len() == lookaheads.len() && reduced.len() == alternatives.len();
    let lowest = (0..grammar.precedences.len()).min_by_key(|&name| grammar.precedences[name].level);
    let first = lowest.filter(|_| !is_all_new).map(PrecedenceId::new);
    let reduced = distinct(reduced.into_iter(), Name::clone);
    let (low, high) = if shift { (reduced, shifted) } else { (shifted, reduced) };
    let lines = [(low, first.map_or(Position::Last, Position::Before)), (high, Position::Last)];
    for (names, position) in lines.into_iter().filter(|(names, _)| !names.is_empty()) {
        edit.lines.push(Line { associativity: Associativity::Unspecified, names, position });
    }
    let associativity = if shift { Associativity::Right } else { Associativity::Left };
    edit.directives = ties(grammar, conflicts, associativity);
    Some(edit)
}

/// The terminal through which a production is best given a precedence. A keyword reads well, while
/// a bracket would rank other productions too.
fn own_name(grammar: &Grammar, id: ProductionId) -> Option<TerminalId> {
    let production = grammar.production(id);
    let last = production.last_terminal().filter(|_| !production.explicit_precedence)?;
    let is_keyword = is_word(grammar.name(last)) && production.written.is_none();
    (is_keyword || !is_alternative(grammar, id)).then_some(last)
}

fn marker(grammar: &Grammar, lookaheads: &[TerminalId], shift: bool) -> String {
    let (side, extreme) = if shift { ("BELOW", "LOWEST") } else { ("ABOVE", "HIGHEST") };
    match *lookaheads {
        [only] if is_word(grammar.name(only)) => {
            fresh(grammar, &format!("{side}_{}", grammar.name(only).to_ascii_uppercase()))
        }
        _ => fresh(grammar, extreme),
    }
}

/// The `%precedence` lines that hold both sides of a conflict, each with a new directive.
pub(super) fn ties(
    grammar: &Grammar,
    conflicts: &[&Conflict],
    associativity: Associativity,
) -> Vec<(PrecedenceId, Associativity)> {
    let tied = conflicts.iter().filter_map(|conflict| {
        grammar.production(conflict.reductions[0]).precedence?;
        grammar.terminal(conflict.terminal).precedence
    });
    let lines = distinct(tied, |&name| grammar.precedence(name).level);
    lines.into_iter().map(|name| (name, associativity)).collect()
}

/// `None` for the terminals that no precedence line can name.
pub(super) fn declarable(grammar: &Grammar, terminal: TerminalId) -> Option<Name> {
    (terminal != TerminalId::END && Some(terminal) != grammar.error)
        .then_some(Name::Terminal(terminal))
}

pub(super) fn is_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `name`, with a number if the grammar uses it already.
pub(super) fn fresh(grammar: &Grammar, name: &str) -> String {
    let symbols =
        grammar.terminals().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from));
    let markers = grammar.precedences.iter().map(|marker| marker.spelling.as_str());
    let names = symbols.map(|symbol| grammar.name(symbol)).chain(markers);
    let taken: Vec<&str> = names.filter(|taken| taken.starts_with(name)).collect();
    let mut candidate = name.to_owned();
    let mut number = 1;
    while taken.contains(&candidate.as_str()) {
        number += 1;
        candidate = format!("{name}_{number}");
    }
    candidate
}
