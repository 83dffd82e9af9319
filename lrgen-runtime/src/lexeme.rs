use core::fmt;

use crate::tables::Terminal;

/// A token of a grammar with `%lexer`: what its parser's `lex` yields and its `push` takes.
#[derive(Clone)]
pub struct Lexeme<'src, Converted> {
    terminal: Terminal,
    text: &'src str,
    converted: Converted,
}

impl<'src, Converted> Lexeme<'src, Converted> {
    /// The text that it matched.
    pub fn text(&self) -> &'src str {
        self.text
    }
}

impl<Converted> fmt::Debug for Lexeme<'_, Converted> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lexeme").field(&self.text).finish()
    }
}

#[doc(hidden)]
#[inline]
pub fn new_lexeme<C>(terminal: Terminal, text: &str, converted: C) -> Lexeme<'_, C> {
    Lexeme { terminal, text, converted }
}

#[doc(hidden)]
#[inline]
pub fn lexeme_terminal<C>(lexeme: &Lexeme<'_, C>) -> Terminal {
    lexeme.terminal
}

#[doc(hidden)]
#[inline]
pub fn open_lexeme<C>(lexeme: Lexeme<'_, C>) -> (&str, C) {
    (lexeme.text, lexeme.converted)
}
