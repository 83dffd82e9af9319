//! Runs a grammar's `%lexer` on text, without compiling it.

use std::ops::Range;

use lrgen_core::TerminalId;
use lrgen_core::interpret::Token;
use lrgen_load::LoadedLexer;
use lrgen_runtime::__private::{Found, ScanError, Scanner};

/// The tokens of a text, up to its first lexical error.
pub struct Scan {
    pub tokens: Vec<Token>,
    pub error: Option<(ScanError, Range<usize>)>,
}

/// `text` must be UTF-8, unless the lexer reads bytes. Text that an entry hands to its `scan` closure
/// is an error here.
pub fn scan(lexer: &LoadedLexer, text: &[u8]) -> Scan {
    let (tables, mut tokens) = (lexer.lexer.tables(), Vec::new());
    for piece in Scanner::<_, false>::new(&tables, text) {
        match piece.found {
            Found::Token(terminal, _) => tokens.push((TerminalId::new(terminal.0), piece.span())),
            Found::Trivia(_) => {}
            Found::Error(error) => return Scan { tokens, error: Some((error, piece.span())) },
        }
    }
    Scan { tokens, error: None }
}
