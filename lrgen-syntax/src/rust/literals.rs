//! The values of Rust's literals. Whoever made the token has checked its escapes.

use proc_macro2::Literal;

#[derive(Debug, PartialEq, Eq)]
pub enum Value {
    String(String),
    Char(char),
    /// An integer, as it is written.
    Integer(String),
    /// Any other literal, or a string or a character with a suffix.
    Other,
}

pub fn literal_value(literal: &Literal) -> Value {
    let text = literal.to_string();
    let between = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    let value = if let Some(raw) = text.strip_prefix('r') {
        let inner = raw.trim_matches('#').strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        inner.map(|inner| Value::String(inner.replace("\r\n", "\n")))
    } else if let Some(inner) = between('"') {
        unescape(inner).map(Value::String)
    } else if let Some(inner) = between('\'') {
        unescape(inner).and_then(|inner| inner.chars().next()).map(Value::Char)
    } else {
        is_integer(&text).then(|| Value::Integer(text.clone()))
    };
    value.unwrap_or(Value::Other)
}

fn is_integer(text: &str) -> bool {
    let rest = text.trim_start_matches(|digit: char| digit.is_ascii_digit() || digit == '_');
    let has_exponent = rest.strip_prefix(['e', 'E']).is_some_and(|exponent| {
        exponent.starts_with(|next: char| next.is_ascii_digit() || "+-_".contains(next))
    });
    text.starts_with(|first: char| first.is_ascii_digit())
        && !rest.starts_with('.')
        && !has_exponent
}

fn unescape(text: &str) -> Option<String> {
    let (text, mut value) = (text.replace("\r\n", "\n"), String::new());
    let mut rest = text.as_str();
    while let Some((before, after)) = rest.split_once('\\') {
        value.push_str(before);
        let mut characters = after.chars();
        let escape = characters.next()?;
        rest = characters.as_str();
        let code =
            |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
        let digits;
        value.push(match escape {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            'x' => {
                (digits, rest) = rest.split_at_checked(2)?;
                code(digits)?
            }
            'u' => {
                (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
                code(digits)?
            }
            '\n' => {
                rest = rest.trim_start_matches([' ', '\t', '\n', '\r']);
                continue;
            }
            other => other,
        });
    }
    Some(value + rest)
}
