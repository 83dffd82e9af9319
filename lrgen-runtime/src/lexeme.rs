//! The tokens of a `%lexer`.

use core::fmt;
use core::ops::Range;

use crate::TerminalName;
use crate::tables::Terminal;

/// A token of a grammar with `%lexer`: what its parser's `lex` yields and its `push` takes.
pub struct Lexeme<'src, Converted, T: ?Sized = str> {
    terminal: Terminal,
    /// The whole text. Its part is cut out only on demand, since that has to check both ends.
    source: &'src T,
    start: usize,
    end: usize,
    converted: Converted,
}

/// A token of a `%lexer` with `bytes`.
pub type ByteLexeme<'src, Converted> = Lexeme<'src, Converted, [u8]>;

impl<'src, Converted, T: Text + ?Sized> Lexeme<'src, Converted, T> {
    /// The text that it matched.
    #[inline]
    pub fn text(&self) -> &'src T {
        self.source.part(self.start..self.end)
    }

    /// The terminal that it is, named as in syntax errors.
    pub fn terminal(&self) -> TerminalName
    where
        Converted: LexemeValue,
    {
        TerminalName::new(Converted::NAMES.get(self.terminal.0).copied())
    }
}

impl<Converted: Clone, T: ?Sized> Clone for Lexeme<'_, Converted, T> {
    fn clone(&self) -> Self {
        Self { converted: self.converted.clone(), ..*self }
    }
}

impl<Converted, T: Text + fmt::Debug + ?Sized> fmt::Debug for Lexeme<'_, Converted, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lexeme").field(&self.text()).finish()
    }
}

/// The generated type that holds the value of a [`Lexeme`].
#[doc(hidden)]
pub trait LexemeValue: Sized {
    /// The name of each terminal.
    const NAMES: &'static [&'static str];

    /// The value of a token that has none, or whose value is its text.
    fn nothing() -> Self;
}

/// What a lexer reads: `str` or `[u8]`.
#[doc(hidden)]
pub trait Text {
    /// Whether this is `[u8]`.
    const IS_BYTES: bool;

    /// The bytes of the text.
    fn bytes(&self) -> &[u8];

    /// A part of the text. A range that is none gives an empty text, not a panic, so that the
    /// compiler can drop the checks where nobody reads the part.
    fn part(&self, range: Range<usize>) -> &Self;
}

impl Text for str {
    const IS_BYTES: bool = false;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }
}

impl Text for [u8] {
    const IS_BYTES: bool = true;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }
}

/// The lexeme for a part of a text.
#[inline(always)]
pub(crate) fn new_lexeme<C, T: ?Sized>(
    terminal: Terminal,
    source: &T,
    Range { start, end }: Range<usize>,
    converted: C,
) -> Lexeme<'_, C, T> {
    Lexeme { terminal, source, start, end, converted }
}

/// The terminal of a lexeme, as the tables number it.
#[doc(hidden)]
#[inline(always)]
pub fn lexeme_terminal<C, T: ?Sized>(lexeme: &Lexeme<'_, C, T>) -> Terminal {
    lexeme.terminal
}

/// Takes a lexeme apart.
#[doc(hidden)]
#[inline(always)]
pub fn open_lexeme<C, T: Text + ?Sized>(lexeme: Lexeme<'_, C, T>) -> (&T, C) {
    (lexeme.text(), lexeme.converted)
}
