//! Types and actions for any grammar. As in real grammars, a production of one rule passes its value
//! through, and names and literals have values. All other productions fold a checksum.

use grammars::{Semantics, Tool, YaccFile};
use inputs::is_name_or_literal;
use lrgen_core::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// The number of types that the rules have between them.
const TYPES: usize = 8;

/// What the actions compute with.
#[derive(Clone, Copy, Default)]
pub struct Values {
    /// Whether each action also folds in its production's span.
    pub spans: bool,
    /// The words that a rule's value has beside its checksum.
    pub padding: usize,
}

impl Values {
    /// The module `values` of a Rust program, which has what the types and actions name. The types
    /// are aliases, because LALRPOP reads no constant arguments.
    pub fn module(self) -> String {
        let alias = |kind| format!("pub type Node{kind} = Node<{kind}, {}>;\n", self.padding);
        include_str!("../templates/values.rs").to_owned()
            + &String::from_iter((0..TYPES).map(alias))
    }
}

/// The types and actions of one grammar, in the language of one tool.
pub struct Checksum<'a> {
    grammar: &'a Grammar,
    tool: Tool,
    values: Values,
    /// For each rule, the first of those that must have its type because values pass between them.
    groups: Vec<usize>,
}

impl<'a> Checksum<'a> {
    pub fn new(file: &'a YaccFile, tool: Tool, values: Values) -> Self {
        let grammar = &file.grammar;
        let mut groups: Vec<_> = (0..grammar.nonterminals().len()).collect();
        for production in file.productions().map(|p| grammar.production(p)) {
            if let [Symbol::Nonterminal(inner)] = production.rhs[..] {
                let (a, b) = (groups[production.lhs.index()], groups[inner.index()]);
                groups.iter_mut().filter(|g| **g == a.max(b)).for_each(|g| *g = a.min(b));
            }
        }
        Self { grammar, tool, values, groups }
    }
}

impl Semantics for Checksum<'_> {
    fn terminal_type(&self, terminal: TerminalId) -> Option<&'static str> {
        is_name_or_literal(self.grammar, terminal).then_some("u32")
    }

    fn rule_type(&self, nonterminal: NonterminalId) -> Option<String> {
        Some(format!("Node{}", self.groups[nonterminal.index()] % TYPES))
    }

    fn action(&self, production: ProductionId, values: &[String]) -> Option<String> {
        if let [Symbol::Nonterminal(_)] = self.grammar.production(production).rhs[..] {
            return None;
        }
        let mut sum = production.index().to_string();
        for value in values {
            sum = match self.tool {
                Tool::Bison => format!("mix({sum}, SUM({value}))"),
                _ => format!("mix({sum}, {value}.sum())"),
            };
        }
        if self.values.spans {
            sum = match self.tool {
                Tool::Bison => format!("located({sum}, @$.start, @$.end)"),
                Tool::Lalrpop => format!("located({sum}, start, end)"),
                _ => format!("located({sum}, span.start, span.end)"),
            };
        }
        Some(match self.tool {
            Tool::Bison => format!("{{ $$ = node({sum}); }}"),
            _ => format!("{{ node({sum}) }}"),
        })
    }

    fn has_spans(&self) -> bool {
        self.values.spans
    }
}
