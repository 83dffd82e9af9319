//! Proposes declarations that settle shift/reduce conflicts all one way.

use super::change::{Change, Line, Mark, Name, Position, is_alternative};
use crate::text::{self, is_word};
use crate::{Associativity, Conflict, Grammar, PrecedenceId, ProductionId, TerminalId};

/// One production for each alternative that the conflicts would reduce.
pub(super) fn alternatives(grammar: &Grammar, conflicts: &[&Conflict]) -> Vec<ProductionId> {
    let mut reduced = Vec::new();
    for conflict in conflicts {
        reduced.extend_from_slice(&conflict.reductions);
    }
    text::one_per_alternative(grammar, &reduced)
}

/// The terminals of the conflicts, each once.
pub(super) fn lookaheads(grammar: &Grammar, conflicts: &[&Conflict]) -> Vec<TerminalId> {
    let (mut is_listed, mut lookaheads) = (vec![false; grammar.terminals.len()], Vec::new());
    for conflict in conflicts {
        if !std::mem::replace(&mut is_listed[conflict.terminal.index()], true) {
            lookaheads.push(conflict.terminal);
        }
    }
    lookaheads
}

/// Puts `%shift` on each alternative.
pub(super) fn mark_shift(grammar: &Grammar, conflicts: &[&Conflict]) -> Option<Change> {
    let mut change = Change::default();
    for id in alternatives(grammar, conflicts) {
        change.marks.push((is_alternative(grammar, id).then_some(id)?, Mark::Shift));
    }
    Some(change)
}

/// Ranks whatever has no precedence so that the shifts win, or else the reductions.
pub(super) fn favour(grammar: &Grammar, conflicts: &[&Conflict], shift: bool) -> Option<Change> {
    let (lookaheads, mut change) = (lookaheads(grammar, conflicts), Change::default());
    let (mut shifted, mut reduced, mut is_all_new) = (Vec::new(), Vec::new(), true);
    for &terminal in &lookaheads {
        match grammar.terminal(terminal).precedence {
            Some(_) => is_all_new = false,
            None => shifted.push(declarable(grammar, terminal)?),
        }
    }
    let marker = marker(grammar, &lookaheads, shift);
    let is_declared = shift && is_below(grammar, &marker, &lookaheads);
    let marker = if is_declared { marker } else { fresh(grammar, &marker) };
    for id in alternatives(grammar, conflicts) {
        let production = grammar.production(id);
        let name = match own_name(grammar, id) {
            _ if production.precedence.is_some() => {
                is_all_new = false;
                continue;
            }
            Some(last) if !lookaheads.contains(&last) => declarable(grammar, last)?,
            _ if production.explicit_precedence || !is_alternative(grammar, id) => return None,
            _ => {
                change.marks.push((id, Mark::Prec(marker.clone())));
                if is_declared {
                    continue;
                }
                Name::Marker(marker.clone())
            }
        };
        if !reduced.contains(&name) {
            reduced.push(name);
        }
    }

    // New lines need only be in order, unless they compete with old ones.
    let bottom = if is_all_new { Position::Last } else { first_line(grammar) };
    let (low, high) = if shift { (reduced, shifted) } else { (shifted, reduced) };
    for (names, position) in [(low, bottom), (high, Position::Last)] {
        if !names.is_empty() {
            change.lines.push(Line { associativity: Associativity::Unspecified, names, position });
        }
    }
    for conflict in conflicts {
        if grammar.production(conflict.reductions[0]).precedence.is_some()
            && let Some(tied) = grammar.terminal(conflict.terminal).precedence
            && is_tie(grammar, &change, tied)
        {
            let associativity = if shift { Associativity::Right } else { Associativity::Left };
            change.directives.push((tied, associativity));
        }
    }
    Some(change)
}

/// The position before all precedence lines.
pub(super) fn first_line(grammar: &Grammar) -> Position {
    if grammar.precedences.is_empty() {
        Position::Last
    } else {
        Position::Before(PrecedenceId::new(0))
    }
}

/// Whether `name` is in a `%precedence` line that the change gives no associativity yet.
pub(super) fn is_tie(grammar: &Grammar, change: &Change, name: PrecedenceId) -> bool {
    let line = grammar.precedence(name);
    line.associativity == Associativity::Unspecified
        && !change.directives.iter().any(|known| grammar.precedence(known.0).level == line.level)
}

/// The terminal through which a production is best given a precedence. A keyword reads well, while
/// a bracket would rank other productions too.
fn own_name(grammar: &Grammar, id: ProductionId) -> Option<TerminalId> {
    let production = grammar.production(id);
    let last = production.last_terminal()?;
    let is_keyword = is_word(grammar.name(last)) && production.written.is_none();
    (!production.explicit_precedence && (is_keyword || !is_alternative(grammar, id)))
        .then_some(last)
}

/// A name for the `%prec` of productions that are to lose against the lookaheads, or to win.
fn marker(grammar: &Grammar, lookaheads: &[TerminalId], shift: bool) -> String {
    let (side, extreme) = if shift { ("BELOW", "LOWEST") } else { ("ABOVE", "HIGHEST") };
    match *lookaheads {
        [only] if is_word(grammar.name(only)) => {
            format!("{side}_{}", grammar.name(only).to_ascii_uppercase())
        }
        _ => extreme.to_owned(),
    }
}

/// Whether a marker is declared already, below each of the terminals that has a precedence.
fn is_below(grammar: &Grammar, marker: &str, terminals: &[TerminalId]) -> bool {
    let Some(declared) = grammar.precedences.iter().find(|name| name.spelling == marker) else {
        return false;
    };
    terminals.iter().all(|&terminal| {
        !matches!(grammar.terminal(terminal).precedence, Some(name) if grammar.precedence(name).level <= declared.level)
    })
}

/// The terminal as a name, unless it is one that no precedence line can hold.
pub(super) fn declarable(grammar: &Grammar, terminal: TerminalId) -> Option<Name> {
    (terminal != TerminalId::END && Some(terminal) != grammar.error)
        .then_some(Name::Terminal(terminal))
}

/// For a terminal without precedence, a name in a precedence line that differs only in its quotes.
pub(in crate::explain) fn lookalike(
    grammar: &Grammar,
    terminal: TerminalId,
) -> Option<PrecedenceId> {
    fn unquoted(spelling: &str) -> &str {
        match spelling.as_bytes() {
            [b'"', _, .., b'"'] | [b'\'', _, .., b'\''] => &spelling[1..spelling.len() - 1],
            _ => spelling,
        }
    }
    let own = grammar.terminal(terminal);
    if own.precedence.is_some() {
        return None;
    }
    let is_alike =
        |other: &str| other != own.spelling && unquoted(other) == unquoted(&own.spelling);
    grammar.precedences.iter().position(|name| is_alike(&name.spelling)).map(PrecedenceId::new)
}

/// `name`, with a number after it if the grammar uses it already.
pub(super) fn fresh(grammar: &Grammar, name: &str) -> String {
    let (mut candidate, mut number) = (name.to_owned(), 1);
    while grammar
        .terminals
        .iter()
        .any(|other| other.name == candidate || other.spelling == candidate)
        || grammar.nonterminals.iter().any(|other| other.name == candidate)
        || grammar.precedences.iter().any(|other| other.spelling == candidate)
    {
        number += 1;
        candidate = format!("{name}_{number}");
    }
    candidate
}
