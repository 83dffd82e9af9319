//! A grammar whose derivations are the runs of a parsing table.
//!
//! Its symbols, here called nodes, pair a part of the user's grammar with the state in which the
//! parser starts to read that part. Every rule has the form `parent -> head rest`. A shift that
//! precedence has removed has no rule, and a reduction notes the lookaheads that it has lost.

use std::collections::HashMap;

use lrgen_core::{
    Grammar, ItemId, NonterminalId, ParsingTable, ProductionId, StateId, Symbol, TerminalId,
};

use super::classes::{ClassId, Classes, END, lost_lookaheads};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub usize);

pub enum Node {
    /// The body of an empty production.
    Empty,
    Terminal(TerminalId),
    /// The end of a production, which reads nothing. It cannot come before the classes listed.
    Reduction(ProductionId, Vec<ClassId>),
    /// A nonterminal, or the part of a production after a dot.
    Inner,
}

/// The rule `parent -> head rest`, where `head` reads one symbol of `production`.
#[derive(Clone, Copy)]
pub struct Rule {
    pub parent: NodeId,
    pub head: NodeId,
    pub rest: NodeId,
    pub production: ProductionId,
}

pub struct Runs {
    pub classes: Classes,
    pub nodes: Vec<Node>,
    pub rules: Vec<Rule>,
    /// For each node, the indices of the rules whose parent it is.
    pub expansions: Vec<Vec<usize>>,
    /// For each node, the indices of the rules whose head or rest it is.
    pub uses: Vec<Vec<usize>>,
    /// The node of a whole sentence.
    pub root: NodeId,
}

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Empty,
    Terminal(TerminalId),
    Nonterminal(StateId, NonterminalId),
    Item(StateId, ItemId),
}

impl Runs {
    /// The runs from the entry point with this index that read only the terminals which `is_usable`.
    pub fn new(
        grammar: &Grammar,
        table: &ParsingTable,
        entry: usize,
        is_usable: &dyn Fn(TerminalId) -> bool,
    ) -> Self {
        let classes = Classes::new(grammar, table);
        let mut builder = Builder {
            grammar,
            table,
            is_usable,
            keys: Vec::new(),
            ids: HashMap::new(),
            rules: Vec::new(),
        };
        let start = grammar.items().initial(ProductionId::new(entry));
        let root = builder.id(Key::Item(StateId::new(entry), start));
        let mut nodes = Vec::new();
        while nodes.len() < builder.keys.len() {
            nodes.push(builder.visit(NodeId(nodes.len()), &classes));
        }
        let (mut expansions, mut uses) =
            (vec![Vec::new(); nodes.len()], vec![Vec::new(); nodes.len()]);
        for (index, rule) in builder.rules.iter().enumerate() {
            expansions[rule.parent.0].push(index);
            uses[rule.head.0].push(index);
            uses[rule.rest.0].push(index);
        }
        Self { classes, nodes, rules: builder.rules, expansions, uses, root }
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    is_usable: &'a dyn Fn(TerminalId) -> bool,
    keys: Vec<Key>,
    ids: HashMap<Key, NodeId>,
    rules: Vec<Rule>,
}

impl Builder<'_> {
    fn id(&mut self, key: Key) -> NodeId {
        *self.ids.entry(key).or_insert_with(|| {
            self.keys.push(key);
            NodeId(self.keys.len() - 1)
        })
    }

    /// Adds a node's rules, and tells what kind of node it is.
    fn visit(&mut self, node: NodeId, classes: &Classes) -> Node {
        let items = self.grammar.items();
        match self.keys[node.0] {
            Key::Empty => return Node::Empty,
            Key::Terminal(terminal) => return Node::Terminal(terminal),
            Key::Item(state, item) if items.after_dot(item).is_none() => {
                let production = items.production(item);
                return Node::Reduction(production, self.forbidden(state, production, classes));
            }
            Key::Item(state, item) => self.add_rule(node, state, item),
            Key::Nonterminal(state, nonterminal) => {
                for &production in self.grammar.productions_of(nonterminal) {
                    self.add_rule(node, state, items.initial(production));
                }
            }
        }
        Node::Inner
    }

    /// Adds the rule that reads the symbol after an item's dot, if the table lets it be read.
    fn add_rule(&mut self, parent: NodeId, state: StateId, item: ItemId) {
        let (table, items) = (self.table, self.grammar.items());
        let after = |symbol| {
            let target = table.automaton().layout.target(state, symbol);
            Key::Item(
                target.expect("a state has a transition for each of its items"),
                item.advanced(),
            )
        };
        let is_removed = |terminal| table.set(table.removed_shifts(state)).contains(terminal);
        let (head, rest) = match items.after_dot(item) {
            None => (Key::Empty, Key::Item(state, item)),
            Some(Symbol::Terminal(t)) if is_removed(t) || !(self.is_usable)(t) => return,
            Some(symbol @ Symbol::Terminal(t)) => (Key::Terminal(t), after(symbol)),
            Some(symbol @ Symbol::Nonterminal(n)) => (Key::Nonterminal(state, n), after(symbol)),
        };
        let (head, rest) = (self.id(head), self.id(rest));
        self.rules.push(Rule { parent, head, rest, production: items.production(item) });
    }

    /// The classes before which a production cannot end in a state.
    fn forbidden(
        &self,
        state: StateId,
        production: ProductionId,
        classes: &Classes,
    ) -> Vec<ClassId> {
        if self.grammar.is_start(production) {
            return classes
                .all()
                .filter(|&class| class != END || !self.table.accepts(state))
                .collect();
        }
        let lost = lost_lookaheads(self.table, state, production);
        lost.into_iter().map(|terminal| classes.of(terminal)).collect()
    }
}
