use core::ops::Range;

use crate::LexError;
use crate::scanner::{Lexicon, Scanned, Scanner};

/// What a lexer may yield to `parse_spanned`:
///
/// - `(Token, Range<usize>)`;
/// - `(Result<Token, L>, Range<usize>)`, as `logos` does;
/// - `Result<(usize, Token, usize), L>` or `(usize, Token, usize)`, as LALRPOP's lexers do.
///
/// With `%location`, its type `Pos` stands in place of `usize`.
#[diagnostic::on_unimplemented(
    message = "`parse_spanned` cannot read a `{Token}` and its span from `{Self}`",
    note = "items must be `(Token, Range<usize>)`, `(Result<Token, E>, Range<usize>)` or \
            `Result<(usize, Token, usize), E>`; with `logos`, pass `Token::lexer(text).spanned()`",
    note = "positions of a type other than `usize` need `%location` in the grammar"
)]
pub trait SpannedToken<Token, Pos = usize> {
    /// The lexer's error type; [`LexError`] for a lexer that cannot fail, so that its parse has
    /// the default [`ParseError`](crate::ParseError).
    type Error;

    #[doc(hidden)]
    fn into_lexed(self) -> Lexed<Token, Self::Error, Pos>;
}

/// A token, or a lexer's error, which may have no span.
pub type Lexed<Token, L, Pos = usize> = Result<(Token, Range<Pos>), (L, Option<Range<Pos>>)>;

impl<Token, Pos> SpannedToken<Token, Pos> for (Token, Range<Pos>) {
    type Error = LexError;

    #[inline]
    fn into_lexed(self) -> Lexed<Token, LexError, Pos> {
        Ok(self)
    }
}

impl<Token, L, Pos> SpannedToken<Token, Pos> for (Result<Token, L>, Range<Pos>) {
    type Error = L;

    #[inline]
    fn into_lexed(self) -> Lexed<Token, L, Pos> {
        match self.0 {
            Ok(token) => Ok((token, self.1)),
            Err(error) => Err((error, Some(self.1))),
        }
    }
}

impl<Token, Pos> SpannedToken<Token, Pos> for (Pos, Token, Pos) {
    type Error = LexError;

    #[inline]
    fn into_lexed(self) -> Lexed<Token, LexError, Pos> {
        Ok((self.1, self.0..self.2))
    }
}

impl<Token, L, Pos> SpannedToken<Token, Pos> for Result<(Pos, Token, Pos), L> {
    type Error = L;

    #[inline]
    fn into_lexed(self) -> Lexed<Token, L, Pos> {
        match self {
            Ok((start, token, end)) => Ok((token, start..end)),
            Err(error) => Err((error, None)),
        }
    }
}

/// What the driver pulls tokens from.
pub(crate) trait Input<Token, L> {
    /// `position` is the end of the last token.
    fn next(&mut self, position: usize) -> Option<Lexed<Token, L>>;

    /// A lower bound for the number of tokens that are left.
    fn least_len(&self) -> usize {
        0
    }
}

/// Gives the semantics what an input has set aside for them with its last token. `()` gives nothing.
pub(crate) trait HandOver<I, S>: Copy {
    fn hand_over(self, input: &mut I, semantics: &mut S);
}

impl<I, S> HandOver<I, S> for () {
    #[inline(always)]
    fn hand_over(self, _: &mut I, _: &mut S) {}
}

/// Tokens whose spans are their indices.
pub(crate) struct Counted<I>(pub I);

impl<I: Iterator> Input<I::Item, LexError> for Counted<I> {
    #[inline]
    fn next(&mut self, position: usize) -> Option<Lexed<I::Item, LexError>> {
        Some(Ok((self.0.next()?, position..position + 1)))
    }

    fn least_len(&self) -> usize {
        self.0.size_hint().0
    }
}

/// Tokens that bring their spans.
pub(crate) struct Spanned<I>(pub I);

impl<Token, L, I: Iterator<Item: SpannedToken<Token, Error = L>>> Input<Token, L> for Spanned<I> {
    #[inline]
    fn next(&mut self, _: usize) -> Option<Lexed<Token, L>> {
        self.0.next().map(SpannedToken::into_lexed)
    }

    fn least_len(&self) -> usize {
        self.0.size_hint().0
    }
}

/// The tokens that a scanner finds, with the values that `convert` gives them.
pub(crate) struct Converting<'t, X, F> {
    pub scanner: Scanner<'t, X>,
    pub convert: F,
}

impl<'t, X: Lexicon<'t>, Token, F> Input<Token, LexError> for Converting<'t, X, F>
where
    F: Fn(&Scanner<'t, X>, Scanned) -> Result<Token, LexError>,
{
    #[inline(always)]
    fn next(&mut self, _: usize) -> Option<Lexed<Token, LexError>> {
        let piece = self.scanner.next()?;
        Some(((self.convert)(&self.scanner, piece), piece.span()).into_lexed())
    }
}
