//! Finds the bindings that stand for each symbol of each production.

use lrgen_core::collections::FastMap;
use lrgen_core::{Grammar, NonterminalId};
use lrgen_runtime::__private::KindId;

use super::kinds::Kinds;
use crate::lower::expand::Productions;
use crate::lower::resolved::Resolved;
use crate::lower::terms::{Alternative, AlternativeId, Origin, Part, Term, TermId};
use crate::program::{TypeId, Value};

/// The name of a binding.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BindingId(usize);

/// What a production says about one of its symbols.
#[derive(Clone, PartialEq, Eq)]
pub struct Mark {
    /// The bindings that stand for it, in ascending order.
    pub bindings: Vec<BindingId>,
    /// Whether the production passes it on to the bindings on its left side.
    pub is_passed_on: bool,
}

impl Mark {
    pub const NONE: Self = Self { bindings: Vec::new(), is_passed_on: true };
}

#[derive(Default)]
pub struct MarkedProduction {
    pub kind: Option<KindId>,
    /// By position. The added start productions have none.
    pub marks: Vec<Mark>,
}

pub struct Marked<'a> {
    /// By production.
    pub productions: Vec<MarkedProduction>,
    pub bindings: FastMap<&'a str, BindingId>,
    /// By nonterminal: whether it is an ordinary rule that is not `#[transparent]`.
    pub is_typed_rule: Vec<bool>,
}

struct Finder<'a, 'r> {
    resolved: &'r Resolved<'a>,
    kinds: &'r Kinds,
    /// By term.
    has_value: Vec<bool>,
    bindings: FastMap<&'a str, BindingId>,
}

pub fn find<'a>(
    resolved: &Resolved<'a>,
    kinds: &Kinds,
    productions: &Productions,
    grammar: &Grammar,
) -> Marked<'a> {
    let mut bindings = FastMap::default();
    let names =
        resolved.terms.alternatives.iter().flat_map(|all| &all.parts).filter_map(|p| p.binding);
    let mut count = 0;
    for name in names {
        bindings.get_or_insert_with(name, || {
            count += 1;
            BindingId(count - 1)
        });
    }
    let finder = Finder { resolved, kinds, has_value: valued_terms(resolved, kinds), bindings };
    let marked = |production| {
        let Some(draft) = grammar.production(production).draft else {
            return MarkedProduction::default();
        };
        let (value, mut marks) = (&productions.values[draft.index()], Vec::new());
        finder.walk(value, Mark::NONE, &mut marks);
        MarkedProduction { kind: value.alternative.and_then(|id| kinds.of_alternatives[id]), marks }
    };
    let is_typed_rule = |nonterminal: NonterminalId| {
        let term =
            productions.terms.get(nonterminal.index()).map(|&term| &resolved.terms[term].term);
        let Some(&Term::Rule(rule, _)) = term else { return false };
        resolved.symbols.rules[rule].is_ordinary() && !resolved.symbols.rules[rule].is_transparent
    };
    Marked {
        productions: grammar.productions().map(marked).collect(),
        is_typed_rule: grammar.nonterminals().map(is_typed_rule).collect(),
        bindings: finder.bindings,
    }
}

impl Finder<'_, '_> {
    /// Adds a mark for each symbol of a value, of which the production as a whole says `outer`.
    fn walk(&self, value: &Value, outer: Mark, marks: &mut Vec<Mark>) {
        let Some(id) = value.alternative else { return marks.push(outer) };
        let alternative = &self.resolved.terms[AlternativeId::new(id)];
        let makes_node = self.kinds.of_alternatives[id].is_some();
        for (index, part) in alternative.parts.iter().enumerate() {
            let mut mark = match makes_node || self.passes_on(alternative, index) {
                true => outer.clone(),
                false => Mark { bindings: Vec::new(), is_passed_on: false },
            };
            if let Some(binding) = part.binding.map(|name| self.bindings[&name])
                && let Err(place) = mark.bindings.binary_search(&binding)
            {
                mark.bindings.insert(place, binding);
            }
            self.walk(&value.parts[index], mark, marks);
        }
    }

    fn passes_on(&self, alternative: &Alternative<'_>, part: usize) -> bool {
        let has_value = |part: &Part<'_>| self.has_value[part.term.index()];
        match alternative.origin {
            Origin::Written(..) | Origin::Group => {
                has_value(&alternative.parts[part]) || !alternative.parts.iter().any(has_value)
            }
            _ => !is_separator(alternative, part),
        }
    }
}

fn is_separator(alternative: &Alternative<'_>, part: usize) -> bool {
    part == 1
        && matches!(
            (alternative.origin, alternative.parts.len()),
            (Origin::NextElement, 3) | (Origin::WholeList, 2)
        )
}

/// By term: whether it can stand for a node, or for a terminal that would have a value in an action.
fn valued_terms(resolved: &Resolved<'_>, kinds: &Kinds) -> Vec<bool> {
    let Resolved { terms, symbols, .. } = resolved;
    let mut users = vec![Vec::new(); terms.list.len()];
    let mut pending: Vec<TermId> = Vec::new();
    for (id, info) in terms.iter() {
        if matches!(info.term, Term::Terminal(terminal) if symbols.terminals[terminal].ty != TypeId::UNIT)
        {
            pending.push(id);
        }
    }
    for (alternative, kind) in terms.alternatives.iter().zip(&kinds.of_alternatives) {
        pending.extend(kind.map(|_| alternative.owner));
        for (_, part) in
            alternative.parts.iter().enumerate().filter(|&(i, _)| !is_separator(alternative, i))
        {
            users[part.term.index()].push(alternative.owner);
        }
    }
    let mut has_value = vec![false; terms.list.len()];
    while let Some(term) = pending.pop() {
        if !std::mem::replace(&mut has_value[term.index()], true) {
            pending.append(&mut users[term.index()]);
        }
    }
    has_value
}
