use ruff_python_ast::Mod;
use ruff_python_parser::{Mode, parse_unchecked};

pub type Parsed = ruff_python_parser::Parsed<Mod>;

pub struct Parser;

impl Parser {
    pub fn new() -> Self {
        Self
    }

    pub fn parse(&mut self, text: &str) -> Parsed {
        parse_unchecked(text, Mode::Module.into())
    }
}

pub fn errors(parsed: &Parsed) -> usize {
    parsed.errors().len()
}
