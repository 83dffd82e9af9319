//! Sorts conflicts into groups that have one cause, and so one error and one fix.

use crate::collections::{FastMap, SortByRank, mix, rank_pair};
use crate::grammar::First;
use crate::{Conflict, Grammar, NonterminalId, ParsingTable, Symbol, TerminalId};

/// Conflicts with one cause.
pub(super) struct Group {
    /// Indices into the conflicts that were sorted. The error explains the first.
    pub members: Vec<usize>,
    pub key: Key,
}

/// What the conflicts of a group have in common.
#[derive(Clone, Copy)]
pub(super) enum Key {
    /// The operators of this nonterminal compete, as those of `E` do in `E -> E + E | - E`.
    Operators(NonterminalId),
    /// Other productions end in this left-recursive nonterminal, which could go on.
    OpenEnd(NonterminalId),
    /// The same alternatives would be reduced. This is their [`alternatives`] hash.
    Alternatives(u64),
}

/// The groups: those of operators first, from the largest, since other fixes build on their levels, and
/// otherwise in the order of the productions that their errors stand on.
pub(super) fn groups(
    grammar: &Grammar,
    first: &First,
    table: &ParsingTable,
    conflicts: &[Conflict],
) -> Vec<Group> {
    let mut operands =
        Operands { grammar, first, table, forms: vec![Vec::new(); grammar.nonterminals.len()] };
    // An alternative that is no operator has all its shift/reduce conflicts in one group.
    let (mut keys, mut open_ends) = (Vec::new(), FastMap::default());
    for conflict in conflicts {
        let key = operands.key(conflict);
        if let Some(Key::OpenEnd(operand)) = key {
            open_ends.insert(alternatives(grammar, conflict), operand.index());
        }
        keys.push(key);
    }

    let (mut groups, mut indices) = (Vec::new(), FastMap::default());
    for (member, conflict) in conflicts.iter().enumerate() {
        let alternatives = alternatives(grammar, conflict);
        let key = keys[member].unwrap_or(match open_ends.get(&alternatives) {
            Some(&operand) => Key::OpenEnd(NonterminalId::new(operand)),
            None => Key::Alternatives(alternatives),
        });
        let hash = match key {
            Key::Operators(operand) => 2 * u64::from(operand.0),
            Key::OpenEnd(operand) => 2 * u64::from(operand.0) + 1,
            Key::Alternatives(hash) => hash,
        };
        if indices.get(&hash).is_none() {
            indices.insert(hash, groups.len());
            groups.push(Group { members: Vec::new(), key });
        }
        groups[indices[&hash]].members.push(member);
    }
    for group in &mut groups {
        group.members.sort_by_rank(|&member| obscurity(grammar, &conflicts[member]));
    }
    groups.sort_by_rank(|group| match group.key {
        Key::Operators(_) => rank_pair(0, !(group.members.len() as u32)),
        _ => rank_pair(1, conflicts[group.members[0]].reductions[0].0),
    });
    groups
}

/// Ranks conflicts as examples. A binary operator without precedence makes the clearest.
fn obscurity(grammar: &Grammar, conflict: &Conflict) -> u64 {
    let reduced = conflict.reductions[0];
    let production = grammar.production(reduced);
    let is_binary = matches!(production.rhs[..], [first, .., last] if first == last);
    let obscurity = u32::from(production.precedence.is_some()) * 2 + u32::from(!is_binary);
    rank_pair(obscurity, reduced.0 * 2 + u32::from(conflict.terminal == TerminalId::END))
}

/// A hash of the alternatives that a conflict would reduce, and of whether a shift competes.
pub(super) fn alternatives(grammar: &Grammar, conflict: &Conflict) -> u64 {
    let mut hash = mix(0, conflict.shift.into());
    for &id in &conflict.reductions {
        hash = mix(hash, grammar.production(id).place.0.into());
    }
    hash
}

/// Recognises the conflicts of operators.
struct Operands<'a> {
    grammar: &'a Grammar,
    first: &'a First,
    table: &'a ParsingTable,
    /// The [`forms`] of each nonterminal, or nothing if they have not been needed yet.
    forms: Vec<Vec<NonterminalId>>,
}

impl Operands<'_> {
    /// The key of a conflict whose shift would extend the nonterminal just read to a longer one.
    fn key(&mut self, conflict: &Conflict) -> Option<Key> {
        let (grammar, items) = (self.grammar, self.grammar.items());
        let layout = &self.table.automaton().layout;
        let (&[reduced], true) = (&conflict.reductions[..], conflict.shift) else { return None };
        let Symbol::Nonterminal(operand) = layout.symbol(conflict.state)? else { return None };
        if self.forms[operand.index()].is_empty() {
            self.forms[operand.index()] = forms(grammar, operand);
        }
        let forms = &self.forms[operand.index()];
        let mut is_extended = false;
        for &item in layout.kernel(conflict.state) {
            is_extended |= items.dot(item) == 1
                && matches!(items.after_dot(item), Some(next) if begins(self.first, next, conflict.terminal))
                && forms.contains(&grammar.production(items.production(item)).lhs);
        }
        let production = grammar.production(reduced);
        if !is_extended || production.rhs.is_empty() {
            None
        } else if production.precedence.is_some()
            || production.rhs.len() > 1 && forms.contains(&production.lhs)
        {
            Some(Key::Operators(operand))
        } else {
            Some(Key::OpenEnd(operand))
        }
    }
}

/// Whether a symbol can begin with a terminal.
pub(super) fn begins(first: &First, symbol: Symbol, terminal: TerminalId) -> bool {
    match symbol {
        Symbol::Terminal(own) => own == terminal,
        Symbol::Nonterminal(rule) => first.of(rule).contains(terminal),
    }
}

/// A nonterminal and those that it derives by unit productions, as `Sum` in `E -> Sum`.
pub(super) fn forms(grammar: &Grammar, root: NonterminalId) -> Vec<NonterminalId> {
    let (mut forms, mut is_form) = (vec![root], vec![false; grammar.nonterminals.len()]);
    is_form[root.index()] = true;
    let mut next = 0;
    while next < forms.len() {
        for &id in grammar.productions_of(forms[next]) {
            if let [Symbol::Nonterminal(only)] = grammar.production(id).rhs[..]
                && !std::mem::replace(&mut is_form[only.index()], true)
            {
                forms.push(only);
            }
        }
        next += 1;
    }
    forms
}
