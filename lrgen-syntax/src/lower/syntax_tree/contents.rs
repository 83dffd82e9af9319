//! Finds the children that each nonterminal can stand for, as a least fixed point.

use lrgen_core::{Grammar, NonterminalId, ProductionId, Symbol};
use lrgen_runtime::__private::KindId;

use super::marks::{BindingId, Mark, Marked};

/// A description of some children of one node.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Children {
    /// The kinds of the nodes among them, in ascending order.
    pub kinds: Vec<KindId>,
    pub has_tokens: bool,
    /// The most that there can be at once, where 2 stands for any more.
    pub most: u8,
    /// The nonterminals that they were bound as, in ascending order.
    pub rules: Vec<NonterminalId>,
}

/// How two parts of a body relate: both are there, or one of them is.
#[derive(Clone, Copy)]
pub enum Join {
    Both,
    Either,
}

impl Children {
    fn join(&mut self, other: &Self, how: Join) {
        unite(&mut self.kinds, &other.kinds);
        unite(&mut self.rules, &other.rules);
        self.has_tokens |= other.has_tokens;
        self.most = match how {
            Join::Both => (self.most + other.most).min(2),
            Join::Either => self.most.max(other.most),
        };
    }
}

fn unite<T: Copy + Ord>(set: &mut Vec<T>, others: &[T]) {
    for other in others {
        if let Err(index) = set.binary_search(other) {
            set.insert(index, *other);
        }
    }
}

/// The children that a symbol or a body gives to the node around it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Contents {
    /// Those that a binding on it would stand for.
    pub passed_on: Children,
    /// Those that the bindings within it stand for, in the order of the bindings.
    pub bound: Vec<(BindingId, Children)>,
    /// Whether it can be anything but one child that has no marks.
    pub is_irregular: bool,
}

impl Contents {
    fn bind(&mut self, binding: BindingId, children: &Children, how: Join) {
        match self.bound.binary_search_by_key(&binding, |known| known.0) {
            Ok(index) => self.bound[index].1.join(children, how),
            Err(index) => self.bound.insert(index, (binding, children.clone())),
        }
    }

    /// Adds another alternative.
    pub fn add(&mut self, other: &Self) {
        self.passed_on.join(&other.passed_on, Join::Either);
        other.bound.iter().for_each(|(name, children)| self.bind(*name, children, Join::Either));
        self.is_irregular |= other.is_irregular;
    }
}

/// The contents of every nonterminal.
pub struct AllContents {
    by_nonterminal: Vec<Contents>,
    /// By nonterminal: whether it is a rule with a type of its own, which a binding can be said to
    /// stand for. A binding on any other stands for the rules within it.
    is_typed_rule: Vec<bool>,
}

impl AllContents {
    pub fn of(&self, nonterminal: NonterminalId) -> &Contents {
        &self.by_nonterminal[nonterminal.index()]
    }

    pub fn is_single(&self, symbol: Symbol) -> bool {
        !matches!(symbol, Symbol::Nonterminal(nonterminal) if self.of(nonterminal).is_irregular)
    }

    /// The children that the symbols of a production are.
    pub fn of_body(&self, body: &[Symbol], marks: &[Mark]) -> Contents {
        let is_regular = matches!(marks, [mark] if *mark == Mark::NONE) && self.is_single(body[0]);
        let mut contents = Contents { is_irregular: !is_regular, ..Contents::default() };
        for (&symbol, mark) in body.iter().zip(marks) {
            let mut children = Children { has_tokens: true, most: 1, ..Children::default() };
            if let Symbol::Nonterminal(nonterminal) = symbol {
                let inner = self.of(nonterminal);
                inner
                    .bound
                    .iter()
                    .for_each(|(name, bound)| contents.bind(*name, bound, Join::Both));
                children = inner.passed_on.clone();
                if self.is_typed_rule[nonterminal.index()] {
                    children.rules = vec![nonterminal];
                }
            }
            mark.bindings.iter().for_each(|&name| contents.bind(name, &children, Join::Both));
            if mark.is_passed_on {
                contents.passed_on.join(&children, Join::Both);
            }
        }
        contents
    }
}

pub fn find(grammar: &Grammar, marked: &Marked<'_>) -> AllContents {
    let count = grammar.nonterminals().len();
    let mut all = AllContents {
        by_nonterminal: vec![Contents::default(); count],
        is_typed_rule: marked.is_typed_rule.clone(),
    };
    let mut users = vec![Vec::new(); count];
    let mut pending: Vec<ProductionId> =
        grammar.productions().filter(|&p| !grammar.is_start(p)).collect();
    for &production in pending.iter().filter(|p| marked.productions[p.index()].kind.is_none()) {
        for symbol in &grammar.production(production).rhs {
            if let Symbol::Nonterminal(used) = symbol {
                users[used.index()].push(production);
            }
        }
    }
    let mut is_pending = vec![true; marked.productions.len()];
    while let Some(id) = pending.pop() {
        is_pending[id.index()] = false;
        let (production, own) = (grammar.production(id), &marked.productions[id.index()]);
        let mut contents = match own.kind {
            Some(kind) => {
                let node = Children { kinds: vec![kind], most: 1, ..Children::default() };
                Contents { passed_on: node, ..Contents::default() }
            }
            None => all.of_body(&production.rhs, &own.marks),
        };
        let known = &mut all.by_nonterminal[production.lhs.index()];
        contents.add(known);
        if contents != *known {
            *known = contents;
            let waiting = users[production.lhs.index()].iter().copied();
            pending.extend(
                waiting.filter(|user| !std::mem::replace(&mut is_pending[user.index()], true)),
            );
        }
    }
    all
}
