//! The parts of Lua's tokens that patterns do not describe (reference manual, section 3.1).

use std::fmt;
use std::ops::Range;

use lrgen::{LexError, LexErrorKind};

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    UnexpectedCharacter,
    MalformedNumeral,
    InvalidEscape,
    UnfinishedString,
    UnfinishedLongBracket,
    InvalidLongBracket,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedCharacter => "unexpected character",
            Self::MalformedNumeral => "malformed number",
            Self::InvalidEscape => "invalid escape sequence",
            Self::UnfinishedString => "unfinished string",
            Self::UnfinishedLongBracket => "unfinished long string or comment",
            Self::InvalidLongBracket => "expected `[` after the `=` of a long bracket",
        })
    }
}

/// Lua ignores a byte-order mark at the start of a file, and a first line that starts with `#`.
/// This turns them into spaces, so that every offset stays as it is.
pub fn blank_preamble(source: &mut [u8]) {
    let mut len = if source.starts_with(b"\xef\xbb\xbf") { 3 } else { 0 };
    if source[len..].starts_with(b"#") {
        len += prefix(&source[len..], |byte| byte != b'\n').len();
    }
    source[..len].fill(b' ');
}

/// The length of `rest` up to and with the `]==]` that closes `opening`, which is `[==[`.
pub fn end_of_long_bracket(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let mut end = 0;
    loop {
        end += rest[end..].iter().position(|&byte| byte == b']')? + 1;
        let level = prefix(&rest[end..], |byte| byte == b'=').len();
        end += level;
        if level + 2 == opening.len() && rest.get(end) == Some(&b']') {
            return Some(end + 1);
        }
    }
}

/// A quoted string, if all its escapes are valid.
pub fn check_escapes(string: &[u8]) -> Result<&[u8], Fault> {
    invalid_escape(string).map_or(Ok(string), |_| Err(Fault::InvalidEscape))
}

/// The offset of the first invalid escape in a quoted string.
fn invalid_escape(string: &[u8]) -> Option<usize> {
    let mut offset = 0;
    loop {
        offset += string[offset..].iter().position(|&byte| byte == b'\\')?;
        match escape_length(&string[offset + 1..]) {
            Some(len) => offset += 1 + len,
            None => return Some(offset),
        }
    }
}

/// The cause of a lexer's error in Lua's own words, and the part of its span that is at fault.
pub fn describe(error: &LexError, span: Range<usize>, source: &[u8]) -> (String, Range<usize>) {
    let text = &source[span.clone()];
    let (fault, part) = match (error.kind(), error.reason()) {
        (LexErrorKind::Unclosed, _) => {
            let dashes = prefix(text, |byte| byte == b'-').len();
            let level = prefix(&text[dashes + 1..], |byte| byte == b'=').len();
            (Fault::UnfinishedLongBracket, dashes..dashes + level + 2)
        }
        (_, Some(reason)) if reason == Fault::InvalidEscape.to_string() => {
            let offset = invalid_escape(text).unwrap_or_default();
            (Fault::InvalidEscape, offset..offset + 2)
        }
        (_, Some(reason)) => return (reason.to_owned(), span),
        (_, None) => (Fault::UnexpectedCharacter, 0..text.len()),
    };
    (fault.to_string(), span.start + part.start..span.start + part.end)
}

fn prefix(text: &[u8], test: impl Fn(u8) -> bool) -> &[u8] {
    &text[..text.iter().position(|&byte| !test(byte)).unwrap_or(text.len())]
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The length of the escape that `text`, which follows a backslash, starts with.
fn escape_length(text: &[u8]) -> Option<usize> {
    let value = |digits, radix| u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => Some(2),
        [single, ..] if b"abfnrtv\\\"'\r\n".contains(single) => Some(1),
        [b'z', after @ ..] => Some(1 + prefix(after, is_space).len()),
        [b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => Some(3),
        [b'u', b'{', after @ ..] => {
            let digits = prefix(after, |byte| byte.is_ascii_hexdigit());
            let is_closed = after.get(digits.len()) == Some(&b'}');
            (is_closed && value(digits, 16)? < 1 << 31).then_some(digits.len() + 3)
        }
        _ => {
            let digits = prefix(&text[..text.len().min(3)], |byte| byte.is_ascii_digit());
            (value(digits, 10)? < 256).then_some(digits.len())
        }
    }
}
