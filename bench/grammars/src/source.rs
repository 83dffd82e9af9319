//! The sources of the crates whose builds are timed. Every production has an action.

use lrgen_core::{Grammar, NonterminalId, ProductionId, TerminalId};

use crate::{Listing, Semantics, Tool, YaccFile};

/// Nonterminals take these types in turn. Most need dropping, as a tree's nodes do.
const TYPES: [&str; 4] = ["u64", "String", "Vec<u64>", "Box<u64>"];
/// One terminal in this many has a value.
const VALUED_TERMINALS: usize = 8;

/// The module `values` of every crate.
const VALUES: &str = "\
pub trait Value { fn of(n: u64) -> Self; fn sum(self) -> u64; }
impl Value for u64 { fn of(n: u64) -> Self { n } fn sum(self) -> u64 { self } }
impl Value for String { fn of(n: u64) -> Self { n.to_string() } fn sum(self) -> u64 { self.len() as u64 } }
impl Value for Vec<u64> { fn of(n: u64) -> Self { vec![n] } fn sum(self) -> u64 { self[0] } }
impl Value for Box<u64> { fn of(n: u64) -> Self { Box::new(n) } fn sum(self) -> u64 { *self } }
";

/// The edits made so far.
#[derive(Clone, Copy, Default)]
pub struct Revision {
    /// Changes a constant in the middle action.
    pub constant: usize,
    /// Lines added to the first action.
    pub lines: usize,
}

struct Actions<'a> {
    grammar: &'a Grammar,
    revision: Revision,
}

impl Semantics for Actions<'_> {
    fn terminal_type(&self, terminal: TerminalId) -> Option<&'static str> {
        terminal.index().is_multiple_of(VALUED_TERMINALS).then_some("u64")
    }

    fn rule_type(&self, nonterminal: NonterminalId) -> Option<String> {
        Some(TYPES[nonterminal.index() % TYPES.len()].to_owned())
    }

    fn action(&self, production: ProductionId, values: &[String]) -> Option<String> {
        let (index, count) = (production.index(), self.grammar.productions().len());
        let constant = if index == count / 2 { count + self.revision.constant } else { index };
        let is_first = index == self.grammar.entries().len();
        let lines =
            "std::hint::black_box(0);\n".repeat(if is_first { self.revision.lines } else { 0 });
        let values: String = values.iter().map(|value| format!(" ^ {value}.sum()")).collect();
        Some(format!("{{ {lines}Value::of({constant}{values}) }}"))
    }
}

/// The files in `src`. Each `main` calls its parser on tokens that the compiler cannot see, so that
/// all of it is compiled and linked.
pub fn files(file: &YaccFile, tool: Tool, revision: Revision) -> Vec<(&'static str, String)> {
    let actions = Actions { grammar: &file.grammar, revision };
    let listing = Listing::new(file, tool, &actions);
    let tokens = "std::hint::black_box(Vec::new())";
    let main = |call: String| format!("fn main() {{ println!(\"{{}}\", {call}.is_ok()); }}\n");
    let pull =
        main(format!("{}::new().parse({{ let t: Vec<Token> = {tokens}; t }})", listing.parser()));
    let mut files = vec![("values.rs", VALUES.to_owned())];
    let text = match tool {
        Tool::Lrgen => {
            format!("use values::Value;\n{}{}{pull}", listing.token_enum(), listing.lrgen(""))
        }
        Tool::Pomelo => {
            let push = format!("for t in {tokens} {{ p.parse(t).unwrap(); }}");
            let call = format!("{{ let mut p = parser::Parser::new(); {push} p.end_of_input() }}");
            listing.pomelo("") + &main(call)
        }
        Tool::Lalrpop => {
            files.push(("grammar.lalrpop", listing.lalrpop()));
            let module = "lalrpop_util::lalrpop_mod!(grammar);\nuse grammar::*;\n";
            format!("{module}#[derive(Clone, Debug)]\n{}{pull}", listing.token_enum())
        }
        Tool::Bison | Tool::Grmtools => unreachable!("their builds are not timed as crates"),
    };
    files.push(("main.rs", format!("#![allow(dead_code)]\nmod values;\n{text}")));
    files
}
