//! Turns the pieces that a scanner finds into [`Lexeme`]s with values.

use core::marker::PhantomData;
use core::ops::Range;

use super::cursor::{Lexicon, Scanner};
use super::ids::EntryId;
use super::scanned::{Found, Scanned};
use super::tables::ScannerTables;
use crate::lexeme::{LexemeValue, Text, new_lexeme};
use crate::{LexError, Lexeme};

/// What the macro writes for a `%lexer`. The type that implements it holds the value of a token.
pub trait GeneratedLexer<'src>: LexemeValue {
    /// `str`, or `[u8]` with `bytes`.
    type Text: Text + ?Sized + 'static;

    /// The tables.
    const TABLES: &'static ScannerTables<'static>;

    /// The value of a text that an entry has matched.
    fn convert(entry: EntryId, text: &'src Self::Text) -> Result<Self, LexError>;

    /// Calls the `scan` closure of an entry.
    fn scan(entry: EntryId, start: &'src Self::Text, rest: &'src Self::Text) -> Option<usize>;
}

/// The [`Lexicon`] of a generated lexer, for one text.
pub struct GeneratedLexicon<'src, G: GeneratedLexer<'src>> {
    text: &'src G::Text,
    lexer: PhantomData<fn() -> G>,
}

impl<'src, G: GeneratedLexer<'src>> Lexicon<'src> for GeneratedLexicon<'src, G> {
    #[inline(always)]
    fn tables(&self) -> &'src ScannerTables<'src> {
        G::TABLES
    }

    fn scan(&self, entry: EntryId, matched: Range<usize>) -> Option<usize> {
        let rest = self.text.part(matched.end..self.text.bytes().len());
        G::scan(entry, self.text.part(matched), rest)
    }
}

/// The scanner of a generated lexer.
pub type GeneratedScanner<'src, G, const TRIVIA: bool = false> =
    Scanner<'src, GeneratedLexicon<'src, G>, TRIVIA>;

impl<'src, G: GeneratedLexer<'src>, const TRIVIA: bool> GeneratedScanner<'src, G, TRIVIA> {
    /// A scanner at the start of a text.
    #[inline]
    pub fn generated(text: &'src G::Text) -> Self {
        Self::new(GeneratedLexicon { text, lexer: PhantomData }, text.bytes())
    }

    /// Makes the value of a token, or words an error. Trivia gives `None`.
    #[inline(always)]
    pub fn lexeme(&self, piece: Scanned) -> Option<Result<Lexeme<'src, G, G::Text>, LexError>> {
        let source = self.lexicon.text;
        match piece.found {
            Found::Token(terminal, entry) => {
                let value = G::convert(entry, source.part(piece.span()));
                Some(value.map(|value| new_lexeme(terminal, source, piece.span(), value)))
            }
            Found::Error(error) => Some(Err(error.to_lex_error(
                G::TABLES,
                source.bytes().part(piece.span()),
                G::NAMES,
            ))),
            Found::Trivia(_) => None,
        }
    }
}

/// The iterator behind a parser's `lex`.
pub struct Lexemes<'src, G: GeneratedLexer<'src>>(GeneratedScanner<'src, G>);

impl<'src, G: GeneratedLexer<'src>> Lexemes<'src, G> {
    /// The lexemes of a text.
    #[inline]
    pub fn new(text: &'src G::Text) -> Self {
        Self(Scanner::generated(text))
    }
}

impl<'src, G: GeneratedLexer<'src>> Iterator for Lexemes<'src, G> {
    type Item = (Result<Lexeme<'src, G, G::Text>, LexError>, Range<usize>);

    // An item that is returned through memory stalls its reader, for longer than the scan takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let piece = self.0.next()?;
        Some((self.0.lexeme(piece)?, piece.span()))
    }
}
