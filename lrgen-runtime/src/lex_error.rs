use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;
use core::str::FromStr;

use crate::terminal_name::write_quoted;

/// Characters of the offending text that a message shows.
const SHOWN: usize = 32;

/// Text that `parse_str` cannot turn into a token.
#[derive(Clone, PartialEq, Eq)]
pub struct LexError(Box<Details>);

/// Boxed, so that a lexer's results stay as small as its tokens.
#[derive(Clone, PartialEq, Eq)]
struct Details {
    /// Cut short if it is long.
    text: String,
    /// The terminal whose conversion failed, and why.
    conversion: Option<(&'static str, String)>,
}

impl LexError {
    #[cold]
    fn new(text: &str, conversion: Option<(&'static str, String)>) -> Self {
        let text = match text.char_indices().nth(SHOWN) {
            Some((cut, _)) => text[..cut].to_string() + "…",
            None => text.to_string(),
        };
        Self(Box::new(Details { text, conversion }))
    }
}

/// The error for text that is no token.
pub fn invalid_text(text: &str) -> LexError {
    LexError::new(text, None)
}

/// The value of a typed terminal. `describe` words the failure; generated code picks it, because
/// `FromStr::Err` need not implement `Display`.
#[inline]
pub fn convert<T: FromStr>(
    text: &str,
    terminal: &'static str,
    describe: impl FnOnce(T::Err) -> String,
) -> Result<T, LexError> {
    text.parse().map_err(|error| LexError::new(text, Some((terminal, describe(error)))))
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
        let Details { text, conversion } = &*self.0;
        let Some((terminal, reason)) = conversion else {
            let is_character = text.chars().count() == 1;
            f.write_str(if is_character { "unexpected character " } else { "unknown token " })?;
            return write_quoted(f, text);
        };
        write_quoted(f, text)?;
        write!(f, " is not a valid `{terminal}`")?;
        if reason.is_empty() { Ok(()) } else { write!(f, ": {reason}") }
    }
}

/// The message too, since that is how [`ParseError`](crate::ParseError) words a lexer's error.
impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

impl core::error::Error for LexError {}
