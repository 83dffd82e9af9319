//! Sorts conflicts into groups that have one cause, and so one error and one fix.

use crate::collections::FastMap;
use crate::grammar::First;
use crate::{Conflict, Grammar, ItemId, NonterminalId, ParsingTable, Place, Symbol};

/// Conflicts with one cause.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// Indices into the conflicts of the table. The error explains the first.
    pub members: Vec<usize>,
    /// Whether they are the operators of a rule such as `E -> E + E | - E`.
    pub operators: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    /// A production ends in this left-recursive nonterminal, which could go on. The flag tells
    /// whether the production is the nonterminal's own.
    OpenEnd(NonterminalId, bool),
    /// The alternatives to reduce, and whether a shift competes.
    Alternatives(Vec<Place>, bool),
}

/// The groups, in the order of the productions that they would reduce.
pub(super) fn groups(grammar: &Grammar, first: &First, table: &ParsingTable) -> Vec<Group> {
    let conflicts = table.conflicts();
    let mut groups: Vec<Group> = Vec::new();
    let mut indices = FastMap::default();
    let open_ends: Vec<_> = conflicts.iter().map(|c| open_end(grammar, first, table, c)).collect();
    // An alternative that is no operator has all its shift/reduce conflicts in one group.
    let mut hosts = FastMap::default();
    for (conflict, key) in conflicts.iter().zip(&open_ends) {
        if let Some(key @ Key::OpenEnd(_, false)) = key {
            hosts.entry(alternatives(grammar, conflict)).or_insert(key.clone());
        }
    }
    for (member, (conflict, open_end)) in conflicts.iter().zip(open_ends).enumerate() {
        let alternatives = alternatives(grammar, conflict);
        let key = open_end.or_else(|| hosts.get(&alternatives).cloned()).unwrap_or(alternatives);
        let operators = matches!(key, Key::OpenEnd(_, true));
        let index = *indices.entry(key).or_insert_with(|| {
            groups.push(Group { members: Vec::new(), operators });
            groups.len() - 1
        });
        groups[index].members.push(member);
    }
    for group in &mut groups {
        group.members.sort_by_key(|&member| conflicts[member].reductions[0]);
    }
    groups.sort_by_key(|group| conflicts[group.members[0]].reductions[0]);
    groups
}

fn alternatives(grammar: &Grammar, conflict: &Conflict) -> Key {
    let places = conflict.reductions.iter().map(|&id| grammar.production(id).place);
    Key::Alternatives(places.collect(), conflict.shift)
}

fn open_end(
    grammar: &Grammar,
    first: &First,
    table: &ParsingTable,
    conflict: &Conflict,
) -> Option<Key> {
    let (&[reduced], true) = (&conflict.reductions[..], conflict.shift) else { return None };
    let production = grammar.production(reduced);
    let &Symbol::Nonterminal(operand) = production.rhs.last()? else { return None };
    let items = grammar.items();
    let extends_operand = |&item: &ItemId| {
        let begins = match items.after_dot(item) {
            Some(Symbol::Terminal(terminal)) => terminal == conflict.terminal,
            Some(Symbol::Nonterminal(next)) => first.of(next).contains(conflict.terminal),
            None => false,
        };
        begins && items.dot(item) == 1 && grammar.production(items.production(item)).lhs == operand
    };
    let kernel = table.automaton().layout.kernel(conflict.state);
    kernel.iter().any(extends_operand).then_some(Key::OpenEnd(operand, production.lhs == operand))
}
