//! The values of the literals that name tokens.

use std::iter::Peekable;
use std::str::Chars;

/// The characters between the quotes, or why they are not allowed.
pub(crate) fn unescape(body: &str) -> Result<String, String> {
    let mut value = String::with_capacity(body.len());
    let mut rest = body.chars().peekable();
    while let Some(next) = rest.next() {
        match if next == '\\' { escape(&mut rest)? } else { next } {
            '\0' => return Err("a token's name cannot hold the null character".to_owned()),
            character => value.push(character),
        }
    }
    Ok(value)
}

/// The code of the character between the quotes.
pub(crate) fn character(body: &str) -> Result<u8, String> {
    let value = unescape(body)?;
    let mut characters = value.chars();
    match (characters.next(), characters.next()) {
        (None, _) => Err("this character literal is empty".to_owned()),
        (Some(only), None) => u8::try_from(only)
            .map_err(|_| format!("`{only}` does not fit in a byte: write it in double quotes")),
        _ => Err("a character literal holds one character: write more in double quotes".to_owned()),
    }
}

/// A character as a name without white space: itself if it is visible, else its escape.
pub(crate) fn visible(code: u8) -> String {
    match NAMED_ESCAPES.iter().find(|&&(_, value)| value == char::from(code)) {
        Some((letter, _)) => format!("\\{letter}"),
        None if code.is_ascii_graphic() => char::from(code).to_string(),
        None => format!("\\x{code:02x}"),
    }
}

const NAMED_ESCAPES: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
];

fn escape(rest: &mut Peekable<Chars<'_>>) -> Result<char, String> {
    let (radix, fewest, most) = match rest.next_if(|letter| !letter.is_digit(8)) {
        None => (8, 1, 3),
        Some('x') => (16, 1, usize::MAX),
        Some('u') => (16, 4, 4),
        Some('U') => (16, 8, 8),
        Some(itself @ ('\\' | '\'' | '"' | '?')) => return Ok(itself),
        Some(letter) => {
            let named = NAMED_ESCAPES.iter().find(|&&(name, _)| name == letter);
            let unknown = || format!("unknown escape `\\{}`", letter.escape_debug());
            return named.map(|&(_, value)| value).ok_or_else(unknown);
        }
    };
    let (mut code, mut digits) = (0_u32, 0);
    while digits < most
        && let Some(digit) = rest.peek().and_then(|digit| digit.to_digit(radix))
    {
        code = code.saturating_mul(radix).saturating_add(digit);
        digits += 1;
        rest.next();
    }
    if digits < fewest {
        return Err("a numeric escape lacks digits".to_owned());
    }
    u8::try_from(code).map(char::from).map_err(|_| "a numeric escape is above 255".to_owned())
}
