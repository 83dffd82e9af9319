//! Decides anchors, word boundaries and lookaheads from the classes on both sides of a position.

use regex_syntax::hir::Look;

use super::alphabet::{Alphabet, Class, END};
use super::expression::Assertion;

/// What an anchor can tell about a character. No class has characters of two kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CharacterKind {
    LineFeed,
    CarriageReturn,
    /// An ASCII letter or digit, or `_`.
    Word,
    Other,
    /// The end of input.
    End,
}

impl CharacterKind {
    pub fn of(class: Class, alphabet: &Alphabet) -> Self {
        match u8::try_from(alphabet.representatives[class]) {
            _ if class == END => Self::End,
            Ok(b'\n') => Self::LineFeed,
            Ok(b'\r') => Self::CarriageReturn,
            Ok(byte) if byte == b'_' || byte.is_ascii_alphanumeric() => Self::Word,
            _ => Self::Other,
        }
    }
}

/// Whether an assertion holds between a character of this kind and one of this class.
pub fn holds(
    assertion: Assertion,
    previous: CharacterKind,
    next: Class,
    alphabet: &Alphabet,
) -> bool {
    match assertion {
        Assertion::Before(set) => alphabet.classes(set).binary_search(&next).is_ok(),
        Assertion::NotBefore(set) => alphabet.classes(set).binary_search(&next).is_err(),
        Assertion::Anchor(look) => anchor_holds(look, previous, CharacterKind::of(next, alphabet)),
    }
}

fn anchor_holds(look: Look, previous: CharacterKind, next: CharacterKind) -> bool {
    use CharacterKind::{CarriageReturn, End, LineFeed, Word};
    let splits_crlf = previous == CarriageReturn && next == LineFeed;
    match look {
        Look::End => next == End,
        Look::StartLF => previous == LineFeed,
        Look::EndLF => matches!(next, LineFeed | End),
        Look::StartCRLF => matches!(previous, LineFeed | CarriageReturn) && !splits_crlf,
        Look::EndCRLF => matches!(next, LineFeed | CarriageReturn | End) && !splits_crlf,
        Look::WordAscii => (previous == Word) != (next == Word),
        Look::WordAsciiNegate => (previous == Word) == (next == Word),
        Look::WordStartAscii => previous != Word && next == Word,
        Look::WordEndAscii => previous == Word && next != Word,
        Look::WordStartHalfAscii => previous != Word,
        Look::WordEndHalfAscii => next != Word,
        // The start of the text never lies within a token, and Unicode word boundaries are refused.
        _ => false,
    }
}
