//! Reads the escapes of a string, and finds out in JSON's own terms why some text is no token.

use std::fmt;

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Character(char),
    Word,
    LeadingZero,
    MissingDigit,
    UnclosedString,
    Control(u8),
    Escape,
    Hex,
    /// The grammar of the RFC lets it pass, but it is no character, and no `str` can hold it.
    Surrogate,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Character('\u{feff}') => f.write_str("JSON has no byte-order mark"),
            Self::Character('\'') => f.write_str("strings are written in double quotes"),
            Self::Character(c) => write!(f, "unexpected character `{}`", c.escape_debug()),
            Self::Word => f.write_str("the only words are `true`, `false` and `null`"),
            Self::LeadingZero => f.write_str("a number cannot have a leading zero"),
            Self::MissingDigit => f.write_str("expected a digit"),
            Self::UnclosedString => f.write_str("this string is never closed"),
            Self::Control(byte) => write!(f, "U+{byte:04X} must be escaped in a string"),
            Self::Escape => f.write_str("unknown escape"),
            Self::Hex => f.write_str("`\\u` needs four hexadecimal digits"),
            Self::Surrogate => f.write_str("this surrogate is not half of a pair"),
        }
    }
}

/// A fault, and the offset at which it starts.
pub type Located = (Fault, usize);

/// The fault of a text that starts with no token.
pub fn diagnose(text: &str) -> Located {
    match text.chars().next().unwrap_or_default() {
        '"' => unescape(text).expect_err("the lexer takes every valid string"),
        '-' | '0'..='9' => diagnose_number(text.as_bytes()),
        'a'..='z' | 'A'..='Z' => (Fault::Word, 0),
        other => (Fault::Character(other), 0),
    }
}

fn diagnose_number(text: &[u8]) -> Located {
    let after_digits =
        |start| start + text[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let after_one_of = |signs: &[u8], start| {
        start + usize::from(text.get(start).is_some_and(|byte| signs.contains(byte)))
    };
    let mut end = after_one_of(b"-", 0);
    if let [b'0', b'0'..=b'9', ..] = text[end..] {
        return (Fault::LeadingZero, end);
    }
    // The integer, the fraction and the exponent each need a digit.
    for (marks, signs) in [(&b"."[..], &b""[..]), (b"eE", b"+-")] {
        if after_digits(end) > end && after_one_of(marks, after_digits(end)) > after_digits(end) {
            end = after_one_of(signs, after_digits(end) + 1);
        }
    }
    (Fault::MissingDigit, end)
}

/// The value of the string that `text` starts with.
pub fn unescape(text: &str) -> Result<String, Located> {
    let (mut string, mut rest) = (String::new(), &text[1..]);
    loop {
        let plain = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..0x20));
        let plain = plain.ok_or((Fault::UnclosedString, 0))?;
        string.push_str(&rest[..plain]);
        let offset = text.len() - rest.len() + plain;
        rest = &rest[plain + 1..];
        match text.as_bytes()[offset] {
            b'"' => return Ok(string),
            b'\\' if rest.is_empty() => return Err((Fault::UnclosedString, 0)),
            b'\\' => string.push(escape(&mut rest).map_err(|fault| (fault, offset))?),
            control => return Err((Fault::Control(control), offset)),
        }
    }
}

/// Takes what follows a backslash.
fn escape(rest: &mut &str) -> Result<char, Fault> {
    let character = match rest.as_bytes()[0] {
        b'u' => return unicode_escape(rest),
        byte @ (b'"' | b'\\' | b'/') => char::from(byte),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        _ => return Err(Fault::Escape),
    };
    *rest = &rest[1..];
    Ok(character)
}

fn unicode_escape(rest: &mut &str) -> Result<char, Fault> {
    let first = code_unit(rest, "u")?;
    let has_second = (0xD800..0xDC00).contains(&first) && rest.starts_with("\\u");
    let second = if has_second { Some(code_unit(rest, "\\u")?) } else { None };
    let mut decoded = char::decode_utf16([first].into_iter().chain(second));
    decoded.next().and_then(Result::ok).ok_or(Fault::Surrogate)
}

/// Takes `prefix` and four digits.
fn code_unit(rest: &mut &str, prefix: &str) -> Result<u16, Fault> {
    let (digits, after) = rest[prefix.len()..].split_at_checked(4).ok_or(Fault::Hex)?;
    *rest = after;
    digits
        .chars()
        .try_fold(0, |unit, digit| Ok(unit << 4 | digit.to_digit(16).ok_or(Fault::Hex)? as u16))
}
