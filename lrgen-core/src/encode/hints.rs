//! Writes `Hints`: the labels, rule names and messages that apply in each state.

use super::codes::Codes;
use super::fields::{Fields, Integers};
use super::links::Links;
use super::lists::Lists;
use super::source::Source;
use crate::collections::{FastMap, SetId, SetPool, insert, union_into};
use crate::grammar::{Dialect, First, HintKind, NonterminalKind, Optimize};
use crate::{Grammar, NonterminalId, ProductionId, StateId, Symbol};

/// A rule is named in place of its first terminals if it has at least this many.
const MANY_TERMINALS: usize = 4;
/// How many rules with the same first terminals are searched for the best name.
const SYNONYMS: usize = 32;

/// The bits of the runtime's `TerminalTraits`.
pub(super) const LITERAL: u32 = 1;
pub(super) const OPERATOR: u32 = 2;

/// The runtime's `HintKind`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Label,
    Rule,
    Message,
}

/// A kind, the index of a text, and a set of terminals.
type Hint = [u32; 3];

/// The arrays, and the texts that they refer to.
pub(super) fn encode(source: &Source<'_>, links: &Links, codes: &Codes) -> (Fields, Vec<String>) {
    let grammar = source.grammar;
    let mut finder = Finder::new(grammar);
    let mut lists = Lists::new();
    if finder.is_annotated || finder.names_rules {
        let mut by_state: Vec<Option<Vec<Hint>>> = vec![None; source.eager.len()];
        for &origin in &codes.origins {
            let mut hints = Vec::new();
            for state in links.states_behind(source, origin) {
                add_new(
                    &mut hints,
                    by_state[state.index()].get_or_insert_with(|| finder.of_state(source, state)),
                );
            }
            lists.add(&hints);
        }
    }
    let rules = source.insertable.iter().map(|rule| Some(rule.nonterminal.into()));
    let columns =
        grammar.terminals().map(|terminal| Some(Symbol::from(terminal))).chain([None]).chain(rules);
    let label = |symbol: Option<Symbol>| {
        symbol.and_then(|symbol| grammar.description(symbol).label.as_deref())
    };
    let mut labels: Vec<u32> =
        columns.map(|symbol| label(symbol).map_or(0, |text| finder.text(text) + 1)).collect();
    labels.truncate(labels.iter().rposition(|&label| label != 0).map_or(0, |last| last + 1));

    let (terminals, sets) = (grammar.terminals.len(), finder.sets.count() - 1);
    let mut bytes = vec![0; (sets * terminals).div_ceil(8)];
    for set in 0..sets {
        for bit in finder
            .sets
            .get(SetId::new(set + 1))
            .iter()
            .map(|member| set * terminals + member.index())
        {
            bytes[bit / 8] |= 1 << (bit % 8);
        }
    }
    let mut fields = Fields::new(true);
    fields.add_array("flags", &traits(grammar));
    fields.add_array("labels", &labels);
    fields.add_array("hint_starts", if sets == 0 { &[] } else { &lists.starts });
    fields.add_array("hints", if sets == 0 { &[] } else { &lists.values });
    fields.arrays.push(("hint_sets", Integers { bytes, bits: 1 }));
    (fields, finder.texts.into_iter().map(str::to_owned).collect())
}

fn add_new(hints: &mut Vec<Hint>, added: &[Hint]) {
    for hint in added {
        if !hints.contains(hint) {
            hints.push(*hint);
        }
    }
}

/// By terminal: its `TerminalTraits`.
fn traits(grammar: &Grammar) -> Vec<u32> {
    // With `%tokens` a keyword may be spelt as a name, but then it has no value where others do.
    let has_values = grammar.terminals().any(|terminal| grammar.description(terminal).has_value);
    let is_literal = |terminal| {
        grammar.settings().dialect != Dialect::Full
            || grammar.spelling(terminal).ends_with(['"', '\'', '#'])
            || has_values && !grammar.description(terminal).has_value
    };
    let mut traits: Vec<u32> =
        grammar.terminals().map(|t| u32::from(is_literal(t)) * LITERAL).collect();
    let mut mark = |body: &[Symbol]| {
        if let [Symbol::Terminal(terminal)] = *body
            && !matches!(grammar.name(terminal), "," | ";")
        {
            traits[terminal.index()] |= OPERATOR;
        }
    };
    for production in &grammar.productions {
        let [Symbol::Nonterminal(left), middle, Symbol::Nonterminal(right)] = production.rhs[..]
        else {
            continue;
        };
        let is_list = grammar.nonterminal(production.lhs).kind == NonterminalKind::Ebnf;
        match middle {
            _ if is_list || production.lhs != left && production.lhs != right => {}
            Symbol::Terminal(_) => mark(&[middle]),
            Symbol::Nonterminal(rule) => {
                grammar
                    .productions_of(rule)
                    .iter()
                    .for_each(|&id| mark(&grammar.production(id).rhs));
            }
        }
    }
    traits
}

/// Finds the hints of states.
struct Finder<'g> {
    grammar: &'g Grammar,
    first: First,
    /// Whether the grammar has labels of rules, or messages.
    is_annotated: bool,
    /// Whether rules without labels are named. That costs a little room.
    names_rules: bool,
    /// By nonterminal: how often the grammar mentions it.
    mentions: Vec<usize>,
    /// By nonterminal: the labelled rule of which it is a tier, as `Term` is of `Expr`.
    tier_of: Vec<Option<NonterminalId>>,
    /// By nonterminal: the hints that apply where it can start.
    known: Vec<Option<Vec<Hint>>>,
    sets: SetPool,
    texts: Vec<&'g str>,
    text_numbers: FastMap<&'g str, u32>,
}

impl<'g> Finder<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let (first, count) = (First::new(grammar), grammar.nonterminals.len());
        let mut mentions = vec![0; count];
        for production in &grammar.productions {
            for symbol in &production.rhs {
                if let Symbol::Nonterminal(rule) = symbol {
                    mentions[rule.index()] += 1;
                }
            }
        }
        let mut tiers: Vec<_> = grammar
            .nonterminals()
            .filter(|&rule| grammar.description(rule).label.is_some())
            .collect();
        let mut tier_of = vec![None; count];
        tiers.iter().for_each(|&rule| tier_of[rule.index()] = Some(rule));
        let is_annotated =
            !tiers.is_empty() || grammar.productions.iter().any(|p| !p.hints.is_empty());
        while let Some(upper) = tiers.pop() {
            let Some(labelled) = tier_of[upper.index()] else { continue };
            for &production in grammar.productions_of(upper) {
                if let [Symbol::Nonterminal(lower)] = grammar.production(production).rhs[..]
                    && tier_of[lower.index()].is_none()
                    && 2 * first.of(lower).len() >= first.of(labelled).len()
                {
                    tier_of[lower.index()] = Some(labelled);
                    tiers.push(lower);
                }
            }
        }
        Self {
            grammar,
            first,
            is_annotated,
            names_rules: grammar.settings().optimize == Optimize::Speed,
            mentions,
            tier_of,
            known: vec![None; count],
            sets: SetPool::new(grammar.terminals.len()),
            texts: Vec::new(),
            text_numbers: FastMap::default(),
        }
    }

    fn text(&mut self, text: &'g str) -> u32 {
        let number = *self.text_numbers.get_or_insert_with(text, || self.texts.len() as u32);
        if number as usize == self.texts.len() {
            self.texts.push(text);
        }
        number
    }

    /// A hint for the terminals that start some symbols. A message for symbols that may all be
    /// empty applies whatever comes.
    fn hint(&mut self, kind: Kind, text: &'g str, symbols: &[Symbol]) -> Option<Hint> {
        let mut set = vec![0; self.sets.width()];
        let is_nullable = symbols.iter().all(|&symbol| {
            match symbol {
                Symbol::Terminal(terminal) => insert(&mut set, terminal.index()),
                Symbol::Nonterminal(rule) => _ = union_into(&mut set, self.first.of(rule).0),
            }
            self.first.is_nullable(symbol)
        });
        if is_nullable && kind == Kind::Message {
            self.grammar.terminals().for_each(|terminal| insert(&mut set, terminal.index()));
        }
        let set = self.sets.intern(&set).index().checked_sub(1)?;
        Some([kind as u32, self.text(text), (set * self.grammar.terminals.len()) as u32])
    }

    fn label(&mut self, labelled: NonterminalId, starting: NonterminalId) -> Option<Hint> {
        let text = self.grammar.description(labelled).label.as_deref()?;
        self.hint(Kind::Label, text, &[starting.into()])
    }

    fn of_state(&mut self, source: &Source<'_>, state: StateId) -> Vec<Hint> {
        let (items, mut hints) = (self.grammar.items(), Vec::new());
        for &item in source.table.automaton().layout.kernel(state) {
            let production = items.production(item);
            if self.is_annotated {
                self.add_written(production, items.dot(item), false, &mut hints);
            }
            let Some(Symbol::Nonterminal(next)) = items.after_dot(item) else { continue };
            // An operand of a labelled expression is such an expression, whatever its tier.
            if let Some(labelled) = self.tier_of[next.index()]
                && self.tier_of[self.grammar.production(production).lhs.index()] == Some(labelled)
            {
                add_new(&mut hints, self.label(labelled, next).as_slice());
            }
            if self.known[next.index()].is_none() {
                self.known[next.index()] = Some(self.of_rule(next));
            }
            add_new(&mut hints, self.known[next.index()].as_deref().unwrap_or_default());
        }
        hints
    }

    /// Adds what is written at a position of a production, and returns whether that has a label.
    fn add_written(
        &mut self,
        id: ProductionId,
        position: usize,
        is_labelled: bool,
        hints: &mut Vec<Hint>,
    ) -> bool {
        let (production, mut has_label) = (self.grammar.production(id), is_labelled);
        for written in production.hints.iter().filter(|hint| hint.position == position) {
            let rest = &production.rhs[position..];
            let hint = match written.kind {
                HintKind::Message => self.hint(Kind::Message, &written.text, rest),
                HintKind::Label if std::mem::replace(&mut has_label, true) => None,
                HintKind::Label => {
                    self.hint(Kind::Label, &written.text, &rest[..rest.len().min(1)])
                }
            };
            add_new(hints, hint.as_slice());
        }
        has_label
    }

    /// The outermost labels and all the messages at the start of a rule, and a name for it.
    fn of_rule(&mut self, rule: NonterminalId) -> Vec<Hint> {
        let (grammar, mut hints) = (self.grammar, Vec::new());
        let (mut queue, mut next) = (vec![(rule, false)], 0);
        let mut is_queued = vec![false; if self.is_annotated { self.known.len() } else { 0 }];
        while let Some(&(inner, is_labelled)) = queue.get(next).filter(|_| self.is_annotated) {
            next += 1;
            let label = if is_labelled { None } else { self.label(inner, inner) };
            add_new(&mut hints, label.as_slice());
            for &production in grammar.productions_of(inner) {
                let is_labelled =
                    self.add_written(production, 0, is_labelled || label.is_some(), &mut hints);
                if let Some(&Symbol::Nonterminal(first)) =
                    grammar.production(production).rhs.first()
                    && first != rule
                    && !std::mem::replace(&mut is_queued[first.index()], true)
                {
                    queue.push((first, is_labelled));
                }
            }
        }
        if let Some(named) = self.best_name(rule) {
            add_new(
                &mut hints,
                self.hint(Kind::Rule, grammar.name(named), &[rule.into()]).as_slice(),
            );
        }
        hints
    }

    /// Of the written rules that a rule starts with and that have all its first terminals, the one
    /// that the grammar mentions most: `Expr`, and not `Arguments` or `Term`.
    fn best_name(&self, rule: NonterminalId) -> Option<NonterminalId> {
        let (grammar, first) = (self.grammar, self.first.of(rule));
        if !self.names_rules || first.len() < MANY_TERMINALS {
            return None;
        }
        let (mut synonyms, mut next) = (vec![rule], 0);
        while let Some(&outer) = synonyms.get(next).filter(|_| next < SYNONYMS) {
            next += 1;
            for &production in grammar.productions_of(outer) {
                if let Some(&Symbol::Nonterminal(inner)) =
                    grammar.production(production).rhs.first()
                    && self.first.of(inner) == first
                    && !synonyms.contains(&inner)
                {
                    synonyms.push(inner);
                }
            }
        }
        synonyms.retain(|&synonym| grammar.nonterminal(synonym).kind == NonterminalKind::Rule);
        synonyms.into_iter().rev().max_by_key(|synonym| self.mentions[synonym.index()])
    }
}
