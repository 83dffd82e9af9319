//! What an interpreted parser reads.

use std::ops::Range;

use lrgen_runtime::__private::{Found, Scanner, ScannerTables};
use lrgen_runtime::LexError;

use crate::TerminalId;

/// A terminal or a lexical error, and the bytes of the input that it stands for.
pub type Token = (Result<TerminalId, LexError>, Range<usize>);

/// The input of a parse.
#[derive(Clone, Copy)]
pub enum Input<'i> {
    /// Tokens, none of them the end marker, and the text of their spans, which may be left empty.
    Tokens(&'i [Token], &'i [u8]),
    /// A lexer's tables and its text, which must be UTF-8 unless the lexer reads bytes.
    Text(&'i ScannerTables<'i>, &'i [u8]),
}

impl Input<'_> {
    /// The terminals before the first lexical error.
    pub(super) fn terminals(self) -> Vec<TerminalId> {
        match self {
            Self::Tokens(tokens, _) => {
                tokens.iter().map_while(|token| token.0.as_ref().ok().copied()).collect()
            }
            Self::Text(tables, text) => Scanner::<_, false>::new(tables, text)
                .map_while(|piece| match piece.found {
                    Found::Token(terminal, _) => Some(TerminalId::new(terminal.0)),
                    _ => None,
                })
                .collect(),
        }
    }
}
