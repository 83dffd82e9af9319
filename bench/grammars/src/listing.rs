//! Writes one grammar, with the same types and actions, in each tool's notation. Symbols are named
//! by their numbers, such as `t4` and `N7`, so that every tool takes them.

use std::collections::BTreeSet;

use lrgen_core::{
    Associativity, Grammar, NonterminalId, PrecedenceId, ProductionId, Symbol, TerminalId,
};

use crate::{Tool, YaccFile};

/// The types and actions that a grammar is given.
pub trait Semantics {
    /// The Rust type of a terminal's value, if it has one.
    fn terminal_type(&self, terminal: TerminalId) -> Option<&'static str>;

    /// The Rust type of a rule's value, if it has one.
    fn rule_type(&self, nonterminal: NonterminalId) -> Option<String>;

    /// A production's action, given the names of its symbols' values. Without one, the value of
    /// its only symbol passes through.
    fn action(&self, production: ProductionId, values: &[String]) -> Option<String>;

    /// Whether actions use their production's span: `span` in lrgen, `start` and `end` in LALRPOP.
    fn has_spans(&self) -> bool {
        false
    }
}

/// A grammar with its semantics, ready to be written for one tool.
pub struct Listing<'a> {
    file: &'a YaccFile,
    grammar: &'a Grammar,
    tool: Tool,
    semantics: &'a dyn Semantics,
    /// The terminals that some production uses, other than `error`.
    terminals: BTreeSet<TerminalId>,
    has_terminal_names: bool,
}

impl<'a> Listing<'a> {
    pub fn new(file: &'a YaccFile, tool: Tool, semantics: &'a dyn Semantics) -> Self {
        let grammar = &file.grammar;
        let terminals = (grammar.productions().flat_map(|p| &grammar.production(p).rhs))
            .filter_map(|&symbol| match symbol {
                Symbol::Terminal(t) if Some(t) != grammar.error_terminal() => Some(t),
                _ => None,
            })
            .collect();
        Self { file, grammar, tool, semantics, terminals, has_terminal_names: false }
    }

    /// Makes [`Self::lrgen`] name terminals as the grammar does.
    pub fn with_terminal_names(self) -> Self {
        Self { has_terminal_names: true, ..self }
    }

    /// A terminal as the rules write it.
    pub fn terminal(&self, terminal: TerminalId) -> String {
        let name = self.grammar.name(terminal);
        match self.tool {
            Tool::Lalrpop if !self.terminals.contains(&terminal) => "!".to_owned(),
            _ if !self.terminals.contains(&terminal) => "error".to_owned(),
            Tool::Pomelo => format!("T{}", terminal.index()),
            _ if !self.has_terminal_names => format!("t{}", terminal.index()),
            _ if self.has_value(terminal.into()) => name.to_owned(),
            _ => format!("{name:?}"),
        }
    }

    /// The call of the macro, with these further declarations.
    pub fn lrgen(&self, declarations: &str) -> String {
        let tokens =
            self.each_terminal(|i, value| match (self.terminal(TerminalId::new(i)), value) {
                (name, None) => format!("{name} = Token::T{i},\n"),
                (name, Some(value)) => format!("{name}: {value} = Token::T{i}(v),\n"),
            });
        let counts = self.file.table.conflict_counts();
        let conflicts = match self.grammar.settings().fork {
            Some(_) => "%fork;\n".to_owned(),
            None => {
                format!("%expect {};\n%expect_rr {};\n", counts.shift_reduce, counts.reduce_reduce)
            }
        };
        let mut text = format!(
            "lrgen::lalr_grammar! {{\n%algorithm {};\n{conflicts}{declarations}\
             %tokens Token {{\n{tokens}}}\n{}",
            self.grammar.settings().algorithm.name(),
            self.precedence_levels(";\n")
        );
        let span = if self.semantics.has_spans() { "|span| " } else { "" };
        let alternative = |&p: &ProductionId| match self.action(p) {
            Some(action) => {
                let body = self.body(p, |value, symbol| format!("{value}:{symbol}"));
                format!("{body}{}=> {span}{action}", self.marks(p))
            }
            None => self.body(p, |_, symbol| symbol) + &self.marks(p),
        };
        // In their own order, which settles reduce/reduce conflicts.
        let productions: Vec<_> = self.file.productions().collect();
        let lhs = |&p: &ProductionId| self.grammar.production(p).lhs;
        for rule in productions.chunk_by(|a, b| lhs(a) == lhs(b)) {
            let alternatives: Vec<_> = rule.iter().map(alternative).collect();
            text +=
                &format!("{} -> {};\n", self.head(lhs(&rule[0])), alternatives.join("\n    | "));
        }
        text + "}\n"
    }

    /// The declarations of symbols, and the rules. Values are the members `token` and `node` of
    /// Bison's union.
    pub fn yacc(&self) -> String {
        let mut text = self.each_terminal(|i, value| match value {
            None => format!("%token t{i}\n"),
            Some(_) => format!("%token <token> t{i}\n"),
        });
        text.extend(self.grammar.settings().fork.map(|_| "%glr-parser\n"));
        let typed = self.rules().filter(|&n| self.has_value(n.into()));
        text.extend(typed.map(|n| format!("%type <node> N{}\n", n.index())));
        text += &self.precedence_levels("\n");
        text += &format!("%start N{}\n%%\n", self.grammar.entries()[0].index());
        for p in self.file.productions() {
            text += &format!(
                "N{}: {}{}{};\n",
                self.grammar.production(p).lhs.index(),
                self.body(p, |_, symbol| symbol),
                self.marks(p),
                self.action(p).unwrap_or_default()
            );
        }
        text
    }

    /// The call of the macro, with these further declarations.
    pub fn pomelo(&self, declarations: &str) -> String {
        let start = self.grammar.entries()[0];
        let type_of = |n| self.semantics.rule_type(n).unwrap_or("()".into());
        let mut text = format!(
            "pomelo::pomelo! {{\n%include {{ use crate::values::*; }}\n{declarations}\
             %type input {};\n",
            type_of(start)
        );
        text += &self.each_terminal(|i, value| {
            value.map(|value| format!("%type T{i} {value};\n")).unwrap_or_default()
        });
        text.extend(self.rules().map(|n| format!("%type n{} {};\n", n.index(), type_of(n))));
        text += &self.precedence_levels(";\n");
        text += &format!("input ::= n{}(v) {{ v }}\n", start.index());
        for p in self.file.productions() {
            // Always stated, because pomelo takes the first terminal's and Yacc the last's.
            let production = self.grammar.production(p);
            let precedence = production.precedence.map(|id| format!("[{}] ", self.precedence(id)));
            text += &format!(
                "{} ::= {}{}{}\n",
                self.symbol(production.lhs.into()),
                self.body(p, |value, symbol| format!("{symbol}({value})")),
                precedence.unwrap_or_default(),
                self.action(p).unwrap_or("{ v0 }".into())
            );
        }
        text + "}\n"
    }

    /// The `.lalrpop` file. The grammar must have no conflicts and no precedence.
    pub fn lalrpop(&self) -> String {
        let tokens = self.each_terminal(|i, value| match value {
            None => format!("t{i} => Token::T{i},\n"),
            Some(value) => format!("t{i} => Token::T{i}(<{value}>),\n"),
        });
        let (location, start, end) = match self.semantics.has_spans() {
            true => ("type Location = usize;", "<start:@L> ", "<end:@R> "),
            false => ("", "", ""),
        };
        let mut text = format!(
            "use crate::{{Token, values::*}};\ngrammar;\n\
             extern {{ {location} enum Token {{\n{tokens}}} }}\n"
        );
        for nonterminal in self.rules() {
            text += &format!("{} = {{\n", self.head(nonterminal));
            for &p in self.grammar.productions_of(nonterminal) {
                let body = self.body(p, |value, symbol| format!("<{value}:{symbol}>"));
                text += &match self.action(p) {
                    Some(action) => format!("    {start}{body}{end}=> {action},\n"),
                    None => format!("    {},\n", self.body(p, |_, symbol| symbol)),
                };
            }
            text += "};\n";
        }
        text
    }

    /// The name of the parser's type in lrgen and LALRPOP.
    pub fn parser(&self) -> String {
        format!("N{}Parser", self.grammar.entries()[0].index())
    }

    /// The Rust type `Token`, with a variant for each terminal.
    pub fn token_enum(&self) -> String {
        let variants = self.each_terminal(|i, value| match value {
            None => format!("T{i},\n"),
            Some(value) => format!("T{i}({value}),\n"),
        });
        format!("pub enum Token {{\n{variants}}}\n")
    }

    /// A Rust function `token`, which makes a `Token` of a terminal's number and a value.
    pub fn token_function(&self) -> String {
        let arms = self.each_terminal(|i, value| match value {
            None => format!("{i} => Token::T{i},\n"),
            Some(_) => format!("{i} => Token::T{i}(value),\n"),
        });
        format!(
            "fn token(terminal: u16, value: u32) -> Token {{\n\
             match terminal {{\n{arms}_ => panic!(\"no such terminal\"),\n}}\n}}\n"
        )
    }

    /// Joins what `write` makes of each terminal's number and type.
    pub fn each_terminal(&self, write: impl Fn(usize, Option<&str>) -> String) -> String {
        self.terminals.iter().map(|&t| write(t.index(), self.semantics.terminal_type(t))).collect()
    }

    fn rules(&self) -> impl Iterator<Item = NonterminalId> {
        let all = self.file.productions().map(|p| self.grammar.production(p).lhs);
        all.collect::<BTreeSet<_>>().into_iter()
    }

    fn head(&self, nonterminal: NonterminalId) -> String {
        let visibility = if nonterminal == self.grammar.entries()[0] { "pub " } else { "" };
        let annotation = self.semantics.rule_type(nonterminal).map(|name| format!(": {name}"));
        format!("{visibility}N{}{}", nonterminal.index(), annotation.unwrap_or_default())
    }

    fn has_value(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(t) => {
                self.terminals.contains(&t) && self.semantics.terminal_type(t).is_some()
            }
            Symbol::Nonterminal(n) => self.semantics.rule_type(n).is_some(),
        }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        match (symbol, self.tool) {
            (Symbol::Terminal(t), _) => self.terminal(t),
            (Symbol::Nonterminal(n), Tool::Pomelo) => format!("n{}", n.index()),
            (Symbol::Nonterminal(n), _) => format!("N{}", n.index()),
        }
    }

    fn precedence(&self, id: PrecedenceId) -> String {
        let owner =
            self.terminals.iter().find(|&&t| self.grammar.terminal(t).precedence == Some(id));
        owner.map_or_else(|| format!("P{}", id.index()), |&t| self.symbol(t.into()))
    }

    fn precedence_levels(&self, terminator: &str) -> String {
        let mut all: Vec<_> = self.grammar.precedences().iter().enumerate().collect();
        all.sort_by_key(|(_, precedence)| precedence.level);
        let mut text = String::new();
        for level in all.chunk_by(|a, b| a.1.level == b.1.level) {
            text += match (level[0].1.associativity, self.tool) {
                // The same unless a conflict is left between two names of the level.
                (Associativity::Unspecified, Tool::Pomelo | Tool::Grmtools) => "%nonassoc",
                (associativity, _) => associativity.directive(),
            };
            text.extend(
                level.iter().map(|&(i, _)| format!(" {}", self.precedence(PrecedenceId::new(i)))),
            );
            text += terminator;
        }
        text
    }

    /// The precedence and the preference, which lrgen and Yacc write in the same place.
    fn marks(&self, id: ProductionId) -> String {
        let production = self.grammar.production(id);
        let precedence = production.precedence.filter(|_| production.explicit_precedence);
        let precedence = precedence.map(|name| format!("%prec {} ", self.precedence(name)));
        let mark = if self.tool == Tool::Lrgen { "%prefer" } else { "%dprec" };
        let preference = production.preference.map(|number| format!("{mark} {number} "));
        precedence.unwrap_or_default() + &preference.unwrap_or_default()
    }

    fn value_name(&self, position: usize) -> String {
        match self.tool {
            Tool::Bison => format!("${}", position + 1),
            _ => format!("v{position}"),
        }
    }

    fn body(&self, production: ProductionId, bind: fn(String, String) -> String) -> String {
        let rhs = &self.grammar.production(production).rhs;
        if rhs.is_empty() && self.tool == Tool::Lrgen {
            return "%empty ".to_owned();
        }
        let write = |(i, &symbol): (usize, &Symbol)| match self.has_value(symbol) {
            true => bind(self.value_name(i), self.symbol(symbol)) + " ",
            false => self.symbol(symbol) + " ",
        };
        rhs.iter().enumerate().map(write).collect()
    }

    fn action(&self, production: ProductionId) -> Option<String> {
        let values: Vec<_> = (self.grammar.production(production).rhs.iter().enumerate())
            .filter(|&(_, &symbol)| self.has_value(symbol))
            .map(|(i, _)| self.value_name(i))
            .collect();
        self.semantics.action(production, &values)
    }
}
