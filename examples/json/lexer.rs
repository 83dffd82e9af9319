//! The tokens of RFC 8259.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::value::Number;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'src> {
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Comma,
    Colon,
    Null,
    True,
    False,
    Number(Number),
    String(Cow<'src, str>),
}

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
type Lexed<T> = Result<T, (Fault, usize)>;

/// Yields tokens with their byte spans, and ends after the first fault.
pub struct Lexer<'src> {
    text: &'src str,
    position: usize,
}

impl<'src> Iterator for Lexer<'src> {
    type Item = (Result<Token<'src>, Fault>, Range<usize>);

    // Inlined in the parser's loop, a token without a value never reaches memory.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        let start = self.position;
        let lexed = match self.peek()? {
            b'{' => self.single(Token::OpenBrace),
            b'}' => self.single(Token::CloseBrace),
            b'[' => self.single(Token::OpenBracket),
            b']' => self.single(Token::CloseBracket),
            b',' => self.single(Token::Comma),
            b':' => self.single(Token::Colon),
            b'"' => self.string().map(Token::String),
            b'-' | b'0'..=b'9' => self.number().map(Token::Number),
            _ => self.word(),
        };
        Some(match lexed {
            Ok(token) => (Ok(token), start..self.position),
            Err((fault, start)) => {
                let end = std::mem::replace(&mut self.position, self.text.len());
                (Err(fault), start..end)
            }
        })
    }
}

impl<'src> Lexer<'src> {
    pub fn new(text: &'src str) -> Self {
        Self { text, position: 0 }
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    #[inline]
    fn eat(&mut self, wanted: u8) -> bool {
        let is_next = self.peek() == Some(wanted);
        self.position += usize::from(is_next);
        is_next
    }

    #[inline]
    fn skip_while(&mut self, is_skipped: impl Fn(u8) -> bool) {
        let (bytes, mut position) = (self.text.as_bytes(), self.position);
        while position < bytes.len() && is_skipped(bytes[position]) {
            position += 1;
        }
        self.position = position;
    }

    #[inline]
    fn single(&mut self, token: Token<'src>) -> Lexed<Token<'src>> {
        self.position += 1;
        Ok(token)
    }

    fn word(&mut self) -> Lexed<Token<'src>> {
        let start = self.position;
        self.skip_while(|byte| byte.is_ascii_alphabetic());
        match &self.text[start..self.position] {
            "null" => Ok(Token::Null),
            "true" => Ok(Token::True),
            "false" => Ok(Token::False),
            "" => {
                let character = self.text[start..].chars().next().unwrap_or_default();
                self.position += character.len_utf8();
                Err((Fault::Character(character), start))
            }
            _ => Err((Fault::Word, start)),
        }
    }

    #[inline]
    fn number(&mut self) -> Lexed<Number> {
        let start = self.position;
        self.eat(b'-');
        let (first, has_zero) = (self.position, self.peek() == Some(b'0'));
        self.digits()?;
        if has_zero && self.position > first + 1 {
            return Err((Fault::LeadingZero, first));
        }
        let integer_end = self.position;
        if self.eat(b'.') {
            self.digits()?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            _ = self.eat(b'+') || self.eat(b'-');
            self.digits()?;
        }
        let text = &self.text[start..self.position];
        if self.position == integer_end
            && text != "-0"
            && let Ok(integer) = text.parse()
        {
            return Ok(Number::Integer(integer));
        }
        Ok(Number::Float(text.parse().expect("Rust reads every number of JSON")))
    }

    #[inline]
    fn digits(&mut self) -> Lexed<()> {
        let start = self.position;
        // Eight at a time, which the compiler tests without a branch for each.
        while let Some(chunk) = self.text.as_bytes()[self.position..].first_chunk::<8>()
            && chunk.iter().fold(true, |all, byte| all & byte.is_ascii_digit())
        {
            self.position += chunk.len();
        }
        self.skip_while(|byte| byte.is_ascii_digit());
        if self.position > start { Ok(()) } else { Err((Fault::MissingDigit, start)) }
    }

    #[inline]
    fn string(&mut self) -> Lexed<Cow<'src, str>> {
        let quote = self.position;
        self.position += 1;
        let plain = self.unescaped();
        if self.eat(b'"') {
            return Ok(Cow::Borrowed(plain));
        }
        self.rest_of_string(plain.to_owned(), quote).map(Cow::Owned)
    }

    /// The characters that stand for themselves in a string.
    #[inline]
    fn unescaped(&mut self) -> &'src str {
        let start = self.position;
        self.skip_while(|byte| byte >= 0x20 && byte != b'"' && byte != b'\\');
        &self.text[start..self.position]
    }

    fn rest_of_string(&mut self, mut string: String, quote: usize) -> Lexed<String> {
        loop {
            let (start, byte) = (self.position, self.peek().ok_or((Fault::UnclosedString, quote))?);
            self.position += 1;
            match byte {
                b'"' => return Ok(string),
                b'\\' if self.peek().is_none() => return Err((Fault::UnclosedString, quote)),
                b'\\' => string.push(self.escape().map_err(|fault| (fault, start))?),
                _ => return Err((Fault::Control(byte), start)),
            }
            string.push_str(self.unescaped());
        }
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<char, Fault> {
        let character = match self.peek() {
            Some(b'u') => return self.unicode_escape(),
            Some(byte @ (b'"' | b'\\' | b'/')) => char::from(byte),
            Some(b'b') => '\u{8}',
            Some(b'f') => '\u{c}',
            Some(b'n') => '\n',
            Some(b'r') => '\r',
            Some(b't') => '\t',
            _ => return Err(Fault::Escape),
        };
        self.position += 1;
        Ok(character)
    }

    fn unicode_escape(&mut self) -> Result<char, Fault> {
        let first = self.code_unit()?;
        let is_high_surrogate = (0xD800..0xDC00).contains(&first);
        let has_second = is_high_surrogate && self.eat(b'\\') && self.peek() == Some(b'u');
        let second = if has_second { Some(self.code_unit()?) } else { None };
        let mut decoded = char::decode_utf16([first].into_iter().chain(second));
        decoded.next().and_then(Result::ok).ok_or(Fault::Surrogate)
    }

    /// A `u` and four digits.
    fn code_unit(&mut self) -> Result<u16, Fault> {
        self.position += 1;
        (0..4).try_fold(0, |unit, _| {
            let digit = self.peek().and_then(|byte| char::from(byte).to_digit(16));
            let digit = digit.ok_or(Fault::Hex)?;
            self.position += 1;
            Ok(unit << 4 | digit as u16)
        })
    }
}
