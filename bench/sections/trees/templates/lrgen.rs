#[allow(dead_code)]
#[path = "@CHECKOUT@/examples/python/grammar.rs"]
mod grammar;

pub type Parsed = (lrgen::SyntaxTree<grammar::ast::Kind>, usize);

pub struct Parser;

impl Parser {
    pub fn new() -> Self {
        Self
    }

    pub fn parse(&mut self, text: &str) -> Parsed {
        let mut errors = Vec::new();
        let tree = grammar::ModuleParser::new().repair(&mut errors).parse_str(text);
        (tree.expect("repair gives a tree for every input"), errors.len())
    }
}

pub fn errors(parsed: &Parsed) -> usize {
    parsed.1
}
