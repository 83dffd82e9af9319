//! The errors of lrgen's own lexers.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;
use core::str::FromStr;

use crate::TerminalName;
use crate::lexeme::Text;
use crate::terminal_name::write_quoted;

/// The number of characters of the offending text that an error keeps.
const SHOWN: usize = 32;

/// Text that `parse_str` or `parse_bytes` cannot turn into a token.
#[derive(Clone, PartialEq, Eq)]
pub struct LexError(Box<Details>);

/// What is wrong with the text of a [`LexError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No pattern matches it.
    UnknownText,
    /// A terminal matches it, but `FromStr` or the `=>?` closure refuses it.
    InvalidValue,
    /// A `nested` entry is never closed, or a `scan` closure returned `None`.
    Unclosed,
    /// A `scan` closure returned a length that splits a character or passes the end of input.
    InvalidLength,
    /// A line is indented less than the one before, but not as far as any open level.
    UnmatchedDedent,
    /// The level of a line depends on the width of a tab.
    AmbiguousIndentation,
}

/// The contents of a [`LexError`], which are boxed so that results stay as small as tokens.
#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: LexErrorKind,
    text: String,
    /// What a message calls the text if no pattern matches it.
    noun: &'static str,
    terminal: Option<TerminalName>,
    reason: String,
}

impl LexError {
    /// `text` is UTF-8 unless it `is_bytes`.
    #[cold]
    pub(crate) fn new(kind: LexErrorKind, text: &[u8], is_bytes: bool) -> Self {
        let is_start = |&offset: &usize| is_bytes || text[offset] & 0xc0 != 0x80;
        let mut starts = (0..text.len()).filter(is_start);
        let noun = match (starts.clone().take(2).count(), is_bytes) {
            (1, true) => "unexpected byte",
            (1, false) => "unexpected character",
            _ => "unknown token",
        };
        let (kept, rest) = text.split_at(starts.nth(SHOWN).unwrap_or(text.len()));
        let mut text = if is_bytes { escape(kept) } else { String::from_utf8_lossy(kept).into() };
        if !rest.is_empty() {
            text.push('…');
        }
        Self(Box::new(Details { kind, text, noun, terminal: None, reason: String::new() }))
    }

    pub(crate) fn with_terminal(mut self, terminal: Option<TerminalName>) -> Self {
        self.0.terminal = terminal;
        self
    }

    /// What is wrong.
    pub fn kind(&self) -> LexErrorKind {
        self.0.kind
    }

    /// The offending text as the message quotes it: cut short after 32 characters, and with bytes
    /// beyond ASCII escaped. Of unclosed text it is the opening. The error's span has all of it.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The terminal that the text would have been, if that is known.
    pub fn terminal(&self) -> Option<TerminalName> {
        self.0.terminal
    }

    /// For [`LexErrorKind::InvalidValue`], the text of the conversion's error, if it has one.
    pub fn reason(&self) -> Option<&str> {
        Some(self.0.reason.as_str()).filter(|reason| !reason.is_empty())
    }
}

/// Writes the bytes beyond ASCII as `\xff`.
fn escape(bytes: &[u8]) -> String {
    let mut text = String::new();
    for byte in bytes {
        match byte.is_ascii() {
            true => text.push(char::from(*byte)),
            false => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    text
}

/// The error for text that is no token.
pub fn invalid_text(text: &str) -> LexError {
    LexError::new(LexErrorKind::UnknownText, text.as_bytes(), false)
}

#[cold]
fn invalid_value<T: Text + ?Sized>(text: &T, terminal: &'static str, reason: String) -> LexError {
    let mut error = LexError::new(LexErrorKind::InvalidValue, text.bytes(), T::IS_BYTES);
    error.0.reason = reason;
    error.with_terminal(Some(TerminalName::new(Some(terminal))))
}

/// The value of a typed terminal. `describe` words the failure; generated code picks it, because
/// `FromStr::Err` need not implement `Display`.
#[inline]
pub fn convert<T: FromStr>(
    text: &str,
    terminal: &'static str,
    describe: impl FnOnce(T::Err) -> String,
) -> Result<T, LexError> {
    text.parse().map_err(|error| invalid_value(text, terminal, describe(error)))
}

/// The value that a `=>?` closure makes of a text.
#[inline]
pub fn convert_with<'src, T: Text + ?Sized, V, E: fmt::Display>(
    text: &'src T,
    terminal: &'static str,
    closure: impl FnOnce(&'src T) -> Result<V, E>,
) -> Result<V, LexError> {
    closure(text).map_err(|error| invalid_value(text, terminal, error.to_string()))
}

/// The error type of a `=>?` closure that names none, so that it can use `?` on any error.
#[doc(hidden)]
pub struct AnyReason(String);

impl<E: fmt::Display> From<E> for AnyReason {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl AnyReason {
    /// Gives a closure's result an error type that implements `Display`, which this one cannot.
    #[inline]
    pub fn into_text<V>(result: Result<V, Self>) -> Result<V, String> {
        result.map_err(|reason| reason.0)
    }
}

/// `(&Reason(error)).describe()` is the error's text if it has one: method resolution tries
/// [`Displayed`] before it adds the reference that [`Undisplayed`] needs.
#[doc(hidden)]
pub struct Reason<E>(pub E);

#[doc(hidden)]
pub trait Displayed {
    fn describe(&self) -> String;
}

impl<E: fmt::Display> Displayed for Reason<E> {
    fn describe(&self) -> String {
        self.0.to_string()
    }
}

#[doc(hidden)]
pub trait Undisplayed {
    fn describe(&self) -> String {
        String::new()
    }
}

impl<E> Undisplayed for &Reason<E> {}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, text, noun, terminal, .. } = &*self.0;
        match kind {
            LexErrorKind::UnknownText => write!(f, "{noun} ")?,
            LexErrorKind::InvalidValue => {}
            LexErrorKind::Unclosed => f.write_str("unclosed ")?,
            LexErrorKind::InvalidLength => f.write_str("`scan` gave an invalid length after ")?,
            LexErrorKind::UnmatchedDedent => {
                return f.write_str("this line's indentation matches no open level");
            }
            LexErrorKind::AmbiguousIndentation => {
                return f.write_str("this line's indentation mixes tabs and spaces ambiguously");
            }
        }
        write_quoted(f, text)?;
        if let (LexErrorKind::InvalidValue, Some(terminal)) = (kind, terminal) {
            write!(f, " is not a valid `{terminal}`")?;
        }
        self.reason().map_or(Ok(()), |reason| write!(f, ": {reason}"))
    }
}

/// The message too, since that is how [`ParseError`](crate::ParseError) words a lexer's error.
impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

impl core::error::Error for LexError {}
