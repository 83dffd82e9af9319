//! Writes one grammar, with the same types and actions, in each tool's notation.

use std::collections::BTreeSet;

use lrgen_core::{
    Associativity, Grammar, NonterminalId, PrecedenceId, ProductionId, Symbol, TerminalId,
};

use crate::YaccFile;

/// Nonterminals take these types in turn. Most need dropping, as a tree's nodes do.
const TYPES: [&str; 4] = ["u64", "String", "Vec<u64>", "Box<u64>"];
/// One terminal in this many has a value.
const VALUED_TERMINALS: usize = 8;

/// The module `values` of every crate.
pub const VALUES: &str = "\
pub trait Value { fn of(n: u64) -> Self; fn sum(self) -> u64; }
impl Value for u64 { fn of(n: u64) -> Self { n } fn sum(self) -> u64 { self } }
impl Value for String { fn of(n: u64) -> Self { n.to_string() } fn sum(self) -> u64 { self.len() as u64 } }
impl Value for Vec<u64> { fn of(n: u64) -> Self { vec![n] } fn sum(self) -> u64 { self[0] } }
impl Value for Box<u64> { fn of(n: u64) -> Self { Box::new(n) } fn sum(self) -> u64 { *self } }
";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Lrgen,
    Pomelo,
    Lalrpop,
}

impl Tool {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lrgen => "lrgen",
            Self::Pomelo => "pomelo",
            Self::Lalrpop => "lalrpop",
        }
    }
}

/// The edits made so far.
#[derive(Clone, Copy, Default)]
pub struct Revision {
    /// Changes a constant in the middle action.
    pub constant: usize,
    /// Lines added to the first action.
    pub lines: usize,
}

pub struct Source<'a> {
    file: &'a YaccFile,
    grammar: &'a Grammar,
    tool: Tool,
    revision: Revision,
    /// Those that some production uses, other than `error`.
    terminals: BTreeSet<TerminalId>,
}

fn type_of(nonterminal: NonterminalId) -> &'static str {
    TYPES[nonterminal.index() % TYPES.len()]
}

impl<'a> Source<'a> {
    pub fn new(file: &'a YaccFile, tool: Tool, revision: Revision) -> Self {
        let grammar = &file.grammar;
        let terminals = (grammar.productions().flat_map(|p| &grammar.production(p).rhs))
            .filter_map(|&symbol| match symbol {
                Symbol::Terminal(t) if Some(t) != grammar.error_terminal() => Some(t),
                _ => None,
            })
            .collect();
        Self { file, grammar, tool, revision, terminals }
    }

    /// The files in `src`, other than `values.rs`. Each `main` calls its parser on tokens that the
    /// compiler cannot see, so that all of it is compiled and linked.
    pub fn files(&self) -> Vec<(&'static str, String)> {
        let header = "#![allow(dead_code)]\nmod values;\n";
        let tokens = "std::hint::black_box(Vec::new())";
        let start = self.grammar.entries()[0].index();
        let main = |call: String| format!("fn main() {{ println!(\"{{}}\", {call}.is_ok()); }}\n");
        let pull =
            main(format!("N{start}Parser::new().parse({{ let t: Vec<Token> = {tokens}; t }})"));
        let text = match self.tool {
            Tool::Lrgen => {
                format!("use values::Value;\n{}{}{pull}", self.token_enum(), self.lrgen())
            }
            Tool::Pomelo => {
                let push = format!("for t in {tokens} {{ p.parse(t).unwrap(); }}");
                let call =
                    format!("{{ let mut p = parser::Parser::new(); {push} p.end_of_input() }}");
                self.pomelo() + &main(call)
            }
            Tool::Lalrpop => {
                let module = "lalrpop_util::lalrpop_mod!(grammar);\nuse grammar::*;\n";
                format!("{module}#[derive(Clone, Debug)]\n{}{pull}", self.token_enum())
            }
        };
        let mut files = vec![("main.rs", format!("{header}{text}"))];
        files.extend((self.tool == Tool::Lalrpop).then(|| ("grammar.lalrpop", self.lalrpop())));
        files
    }

    fn lrgen(&self) -> String {
        let tokens = self.each_terminal(
            |i| format!("t{i} = Token::T{i},\n"),
            |i| format!("t{i}: u64 = Token::T{i}(v),\n"),
        );
        let counts = self.file.table.conflict_counts();
        let mut text = format!(
            "lrgen::lalr_grammar! {{\n%algorithm {};\n%expect {};\n%expect_rr {};\n\
             %tokens Token {{\n{tokens}}}\n{}",
            self.grammar.settings().algorithm.name(),
            counts.shift_reduce,
            counts.reduce_reduce,
            self.precedence_levels()
        );
        // In their own order, which settles reduce/reduce conflicts.
        let productions: Vec<_> = self.productions().collect();
        let lhs = |&p: &ProductionId| self.grammar.production(p).lhs;
        for rule in productions.chunk_by(|a, b| lhs(a) == lhs(b)) {
            let alternative = |&p: &ProductionId| {
                let body = self.body(p, |value, symbol| format!("{value}:{symbol}"));
                let production = self.grammar.production(p);
                let precedence = production.precedence.filter(|_| production.explicit_precedence);
                let precedence = precedence.map(|id| format!("%prec {} ", self.precedence(id)));
                format!("{body}{}=> {}", precedence.unwrap_or_default(), self.action(p))
            };
            let alternatives: Vec<_> = rule.iter().map(alternative).collect();
            text +=
                &format!("{} -> {};\n", self.head(lhs(&rule[0])), alternatives.join("\n    | "));
        }
        text + "}\n"
    }

    fn pomelo(&self) -> String {
        let start = self.grammar.entries()[0];
        let mut text = format!(
            "pomelo::pomelo! {{\n%include {{ use crate::values::Value; }}\n%type input {};\n",
            type_of(start)
        );
        text += &self.each_terminal(|_| String::new(), |i| format!("%type T{i} u64;\n"));
        text.extend(self.rules().map(|n| format!("%type n{} {};\n", n.index(), type_of(n))));
        text += &self.precedence_levels();
        text += &format!("input ::= n{}(v) {{ v }}\n", start.index());
        for p in self.productions() {
            // Always stated, because pomelo takes the first terminal's and Yacc the last's.
            let production = self.grammar.production(p);
            let precedence = production.precedence.map(|id| format!("[{}] ", self.precedence(id)));
            text += &format!(
                "{} ::= {}{}{}\n",
                self.symbol(production.lhs.into()),
                self.body(p, |value, symbol| format!("{symbol}({value})")),
                precedence.unwrap_or_default(),
                self.action(p)
            );
        }
        text + "}\n"
    }

    /// For grammars without precedence.
    fn lalrpop(&self) -> String {
        let tokens = self.each_terminal(
            |i| format!("t{i} => Token::T{i},\n"),
            |i| format!("t{i} => Token::T{i}(<u64>),\n"),
        );
        let mut text = format!(
            "use crate::{{Token, values::Value}};\ngrammar;\nextern {{ enum Token {{\n{tokens}}} }}\n"
        );
        for nonterminal in self.rules() {
            text += &format!("{} = {{\n", self.head(nonterminal));
            for &p in self.grammar.productions_of(nonterminal) {
                let body = self.body(p, |value, symbol| format!("<{value}:{symbol}>"));
                text += &format!("    {body}=> {},\n", self.action(p));
            }
            text += "};\n";
        }
        text
    }

    fn productions(&self) -> impl Iterator<Item = ProductionId> {
        self.grammar.productions().filter(|&p| !self.grammar.is_start(p))
    }

    fn rules(&self) -> impl Iterator<Item = NonterminalId> {
        let all = self.productions().map(|p| self.grammar.production(p).lhs);
        all.collect::<BTreeSet<_>>().into_iter()
    }

    fn head(&self, nonterminal: NonterminalId) -> String {
        let visibility = if nonterminal == self.grammar.entries()[0] { "pub " } else { "" };
        format!("{visibility}N{}: {}", nonterminal.index(), type_of(nonterminal))
    }

    fn token_enum(&self) -> String {
        let variants = self.each_terminal(|i| format!("T{i},\n"), |i| format!("T{i}(u64),\n"));
        format!("pub enum Token {{\n{variants}}}\n")
    }

    fn each_terminal(&self, plain: fn(usize) -> String, valued: fn(usize) -> String) -> String {
        let write =
            |&t: &TerminalId| if self.has_value(t.into()) { valued } else { plain }(t.index());
        self.terminals.iter().map(write).collect()
    }

    fn has_value(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(t) => self.terminals.contains(&t) && t.index() % VALUED_TERMINALS == 0,
            Symbol::Nonterminal(_) => true,
        }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        match (symbol, self.tool) {
            (Symbol::Terminal(t), _) if !self.terminals.contains(&t) => "error".to_owned(),
            (Symbol::Terminal(t), Tool::Pomelo) => format!("T{}", t.index()),
            (Symbol::Terminal(t), _) => format!("t{}", t.index()),
            (Symbol::Nonterminal(n), Tool::Pomelo) => format!("n{}", n.index()),
            (Symbol::Nonterminal(n), _) => format!("N{}", n.index()),
        }
    }

    fn precedence(&self, id: PrecedenceId) -> String {
        let owner =
            self.terminals.iter().find(|&&t| self.grammar.terminal(t).precedence == Some(id));
        owner.map_or_else(|| format!("P{}", id.index()), |&t| self.symbol(t.into()))
    }

    fn precedence_levels(&self) -> String {
        let mut all: Vec<_> = self.grammar.precedences().iter().enumerate().collect();
        all.sort_by_key(|(_, precedence)| precedence.level);
        let mut text = String::new();
        for level in all.chunk_by(|a, b| a.1.level == b.1.level) {
            text += match (level[0].1.associativity, self.tool) {
                // The same where the grammar has no conflicts, and pomelo takes no other grammar.
                (Associativity::Unspecified, Tool::Pomelo) => "%nonassoc",
                (associativity, _) => associativity.directive(),
            };
            text.extend(
                level.iter().map(|&(i, _)| format!(" {}", self.precedence(PrecedenceId::new(i)))),
            );
            text += ";\n";
        }
        text
    }

    fn body(&self, production: ProductionId, bind: fn(String, String) -> String) -> String {
        let write = |(i, &symbol): (usize, &Symbol)| match self.has_value(symbol) {
            true => bind(format!("v{i}"), self.symbol(symbol)) + " ",
            false => self.symbol(symbol) + " ",
        };
        self.grammar.production(production).rhs.iter().enumerate().map(write).collect()
    }

    fn action(&self, production: ProductionId) -> String {
        let (index, count) = (production.index(), self.grammar.productions().len());
        let constant = if index == count / 2 { count + self.revision.constant } else { index };
        let is_first = index == self.grammar.entries().len();
        let lines =
            "std::hint::black_box(0);\n".repeat(if is_first { self.revision.lines } else { 0 });
        let values: String = (self.grammar.production(production).rhs.iter().enumerate())
            .filter(|&(_, &symbol)| self.has_value(symbol))
            .map(|(i, _)| format!(" ^ v{i}.sum()"))
            .collect();
        format!("{{ {lines}Value::of({constant}{values}) }}")
    }
}
