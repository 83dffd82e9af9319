//! Sorts conflicts into groups that have one cause, and so one error and one fix.

use crate::collections::{FastMap, FastSet};
use crate::collections::{SortByRank, rank_pair};
use crate::grammar::First;
use crate::{Conflict, Grammar, ItemId, NonterminalId, ParsingTable, Place, Symbol, TerminalId};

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
    /// The operators of this nonterminal compete.
    Operators(NonterminalId),
    /// Other productions end in this left-recursive nonterminal, which could go on.
    OpenEnd(NonterminalId),
    /// The alternatives to reduce, and whether a shift competes.
    Alternatives(Vec<Place>, bool),
}

/// The groups, in the order of the productions that their errors stand on.
pub(super) fn groups(grammar: &Grammar, first: &First, table: &ParsingTable) -> Vec<Group> {
    let conflicts = table.conflicts();
    let mut operands = Operands { grammar, first, table, forms: FastMap::default() };
    let keys: Vec<Option<Key>> = conflicts.iter().map(|conflict| operands.key(conflict)).collect();
    // An alternative that is no operator has all its shift/reduce conflicts in one group.
    let mut hosts = FastMap::default();
    for (conflict, key) in conflicts.iter().zip(&keys) {
        if let Some(key @ Key::OpenEnd(_)) = key {
            hosts.get_or_insert_with(alternatives(grammar, conflict), || key.clone());
        }
    }

    let (mut groups, mut indices) = (Vec::new(), FastMap::default());
    for (member, (conflict, key)) in conflicts.iter().zip(keys).enumerate() {
        let alternatives = alternatives(grammar, conflict);
        let key = key.or_else(|| hosts.get(&alternatives).cloned()).unwrap_or(alternatives);
        let operators = matches!(key, Key::Operators(_));
        let index = *indices.get_or_insert_with(key, || {
            groups.push(Group { members: Vec::new(), operators });
            groups.len() - 1
        });
        groups[index].members.push(member);
    }
    for group in &mut groups {
        group.members.sort_by_rank(|&member| {
            // A binary operator without precedence makes the clearest example, and is the culprit.
            let reduced = conflicts[member].reductions[0];
            let production = grammar.production(reduced);
            let is_binary =
                production.rhs.len() > 1 && production.rhs.first() == production.rhs.last();
            let is_last = conflicts[member].terminal == TerminalId::END;
            let obscurity = u32::from(production.precedence.is_some()) * 2 + u32::from(!is_binary);
            rank_pair(obscurity, reduced.0 * 2 + u32::from(is_last))
        });
    }
    groups.sort_by_rank(|group| conflicts[group.members[0]].reductions[0].0.into());
    groups
}

fn alternatives(grammar: &Grammar, conflict: &Conflict) -> Key {
    let places = conflict.reductions.iter().map(|&id| grammar.production(id).place);
    Key::Alternatives(places.collect(), conflict.shift)
}

struct Operands<'a> {
    grammar: &'a Grammar,
    first: &'a First,
    table: &'a ParsingTable,
    /// By nonterminal: itself and what it derives by unit productions, as `Sum` in `E -> Sum`.
    forms: FastMap<NonterminalId, FastSet<NonterminalId>>,
}

impl Operands<'_> {
    /// For a conflict whose shift would extend the nonterminal just read to a longer one.
    fn key(&mut self, conflict: &Conflict) -> Option<Key> {
        let (grammar, first, items) = (self.grammar, self.first, self.grammar.items());
        let layout = &self.table.automaton().layout;
        let (&[reduced], true) = (&conflict.reductions[..], conflict.shift) else { return None };
        let Symbol::Nonterminal(operand) = layout.symbol(conflict.state)? else { return None };
        let forms = self.forms.get_or_insert_with(operand, || forms(grammar, operand));
        let extends_operand = |&item: &ItemId| {
            let begins = match items.after_dot(item) {
                Some(Symbol::Terminal(terminal)) => terminal == conflict.terminal,
                Some(Symbol::Nonterminal(next)) => first.of(next).contains(conflict.terminal),
                None => false,
            };
            begins
                && items.dot(item) == 1
                && forms.contains(&grammar.production(items.production(item)).lhs)
        };
        if !layout.kernel(conflict.state).iter().any(extends_operand) {
            return None;
        }
        let production = grammar.production(reduced);
        if production.precedence.is_some()
            || production.rhs.len() > 1 && forms.contains(&production.lhs)
        {
            Some(Key::Operators(operand))
        } else {
            (!production.rhs.is_empty()).then_some(Key::OpenEnd(operand))
        }
    }
}

fn forms(grammar: &Grammar, root: NonterminalId) -> FastSet<NonterminalId> {
    let (mut forms, mut pending) = (FastSet::default(), vec![root]);
    while let Some(form) = pending.pop() {
        if forms.insert(form) {
            for &id in grammar.productions_of(form) {
                if let [Symbol::Nonterminal(only)] = grammar.production(id).rhs[..] {
                    pending.push(only);
                }
            }
        }
    }
    forms
}
