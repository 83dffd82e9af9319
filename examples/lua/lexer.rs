//! Lua's tokens (reference manual, section 3.1). Long brackets are not regular and a source is
//! bytes, so this lexer is written by hand. To lrgen it is just an iterator.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Token<'src> {
    Name(&'src [u8]), Numeral(&'src [u8]), String(&'src [u8]),

    And, Break, Do, Else, Elseif, End, False, For, Function, Goto, If, In, Local, Nil, Not, Or,
    Repeat, Return, Then, True, Until, While,

    Plus, Minus, Star, Slash, SlashSlash, Percent, Caret, Hash, Ampersand, Tilde, Bar, Shl, Shr,
    EqEq, Ne, Le, Ge, Lt, Gt, Eq, LParen, RParen, LBrace, RBrace, LBracket, RBracket,
    ColonColon, Semicolon, Colon, Comma, Dot, DotDot, Ellipsis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexError {
    UnexpectedCharacter,
    MalformedNumeral,
    InvalidEscape,
    UnfinishedString,
    UnfinishedLongBracket,
    InvalidLongBracket,
}

impl fmt::Display for LexError {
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

impl std::error::Error for LexError {}

/// A token or an error, and its bytes: one of the item types that `parse_spanned` takes.
pub type Lexeme<'src> = (Result<Token<'src>, LexError>, Range<usize>);

pub struct Lexer<'src> {
    source: &'src [u8],
    at: usize,
}

impl<'src> Iterator for Lexer<'src> {
    type Item = Lexeme<'src>;

    fn next(&mut self) -> Option<Lexeme<'src>> {
        loop {
            self.take_bytes(is_space);
            let start = self.at;
            let token = match *self.rest() {
                [] => return None,
                [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => Ok(self.word()),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.numeral(),
                [quote @ (b'"' | b'\''), ..] => return Some(self.short_string(quote)),
                [b'[', b'[' | b'=', ..] => return Some(self.long_string()),
                [b'-', b'-', ..] => match self.comment() {
                    Ok(()) => continue,
                    Err(opener) => return Some((Err(LexError::UnfinishedLongBracket), opener)),
                },
                _ => self.punctuation(),
            };
            return Some((token, start..self.at));
        }
    }
}

impl<'src> Lexer<'src> {
    /// As Lua does in a file, skips a byte-order mark and a first line that starts with `#`.
    pub fn new(source: &'src [u8]) -> Self {
        let at = if source.starts_with(b"\xef\xbb\xbf") { 3 } else { 0 };
        let mut lexer = Self { source, at };
        if lexer.rest().starts_with(b"#") {
            lexer.take_bytes(|byte| byte != b'\n');
        }
        lexer
    }

    fn rest(&self) -> &'src [u8] {
        &self.source[self.at..]
    }

    fn take_bytes(&mut self, test: impl Fn(u8) -> bool) -> &'src [u8] {
        let skipped = prefix(self.rest(), test);
        self.at += skipped.len();
        skipped
    }

    fn word(&mut self) -> Token<'src> {
        match self.take_bytes(is_word) {
            b"and" => Token::And,
            b"break" => Token::Break,
            b"do" => Token::Do,
            b"else" => Token::Else,
            b"elseif" => Token::Elseif,
            b"end" => Token::End,
            b"false" => Token::False,
            b"for" => Token::For,
            b"function" => Token::Function,
            b"goto" => Token::Goto,
            b"if" => Token::If,
            b"in" => Token::In,
            b"local" => Token::Local,
            b"nil" => Token::Nil,
            b"not" => Token::Not,
            b"or" => Token::Or,
            b"repeat" => Token::Repeat,
            b"return" => Token::Return,
            b"then" => Token::Then,
            b"true" => Token::True,
            b"until" => Token::Until,
            b"while" => Token::While,
            name => Token::Name(name),
        }
    }

    fn punctuation(&mut self) -> Result<Token<'src>, LexError> {
        let (token, length) = match self.rest() {
            [b'.', b'.', b'.', ..] => (Token::Ellipsis, 3),
            [b'.', b'.', ..] => (Token::DotDot, 2),
            [b'/', b'/', ..] => (Token::SlashSlash, 2),
            [b'<', b'<', ..] => (Token::Shl, 2),
            [b'>', b'>', ..] => (Token::Shr, 2),
            [b'=', b'=', ..] => (Token::EqEq, 2),
            [b'~', b'=', ..] => (Token::Ne, 2),
            [b'<', b'=', ..] => (Token::Le, 2),
            [b'>', b'=', ..] => (Token::Ge, 2),
            [b':', b':', ..] => (Token::ColonColon, 2),
            [b'+', ..] => (Token::Plus, 1),
            [b'-', ..] => (Token::Minus, 1),
            [b'*', ..] => (Token::Star, 1),
            [b'/', ..] => (Token::Slash, 1),
            [b'%', ..] => (Token::Percent, 1),
            [b'^', ..] => (Token::Caret, 1),
            [b'#', ..] => (Token::Hash, 1),
            [b'&', ..] => (Token::Ampersand, 1),
            [b'~', ..] => (Token::Tilde, 1),
            [b'|', ..] => (Token::Bar, 1),
            [b'<', ..] => (Token::Lt, 1),
            [b'>', ..] => (Token::Gt, 1),
            [b'=', ..] => (Token::Eq, 1),
            [b'(', ..] => (Token::LParen, 1),
            [b')', ..] => (Token::RParen, 1),
            [b'{', ..] => (Token::LBrace, 1),
            [b'}', ..] => (Token::RBrace, 1),
            [b'[', ..] => (Token::LBracket, 1),
            [b']', ..] => (Token::RBracket, 1),
            [b';', ..] => (Token::Semicolon, 1),
            [b':', ..] => (Token::Colon, 1),
            [b',', ..] => (Token::Comma, 1),
            [b'.', ..] => (Token::Dot, 1),
            _ => {
                self.at += 1;
                self.take_bytes(|byte| !byte.is_ascii());
                return Err(LexError::UnexpectedCharacter);
            }
        };
        self.at += length;
        Ok(token)
    }

    fn numeral(&mut self) -> Result<Token<'src>, LexError> {
        let start = self.at;
        let is_hex = matches!(self.rest(), [b'0', b'x' | b'X', ..]);
        self.at += if is_hex { 2 } else { 0 };
        let is_digit =
            |byte: u8| if is_hex { byte.is_ascii_hexdigit() } else { byte.is_ascii_digit() };
        let mut has_digits = !self.take_bytes(is_digit).is_empty();
        if self.rest().starts_with(b".") {
            self.at += 1;
            has_digits |= !self.take_bytes(is_digit).is_empty();
        }
        if let (false, [b'e' | b'E', after @ ..]) | (true, [b'p' | b'P', after @ ..]) =
            (is_hex, self.rest())
        {
            self.at += if matches!(after, [b'+' | b'-', ..]) { 2 } else { 1 };
            has_digits &= !self.take_bytes(|byte| byte.is_ascii_digit()).is_empty();
        }
        // Lua does not split `1..2` or `3do` into two tokens.
        let excess = self.take_bytes(|byte| is_word(byte) || byte == b'.');
        if has_digits && excess.is_empty() {
            Ok(Token::Numeral(&self.source[start..self.at]))
        } else {
            Err(LexError::MalformedNumeral)
        }
    }

    /// Reads on after a bad escape, so that the rest of the string is not taken for code.
    fn short_string(&mut self, quote: u8) -> Lexeme<'src> {
        let start = self.at;
        let mut bad_escape = None;
        self.at += 1;
        loop {
            self.take_bytes(|byte| byte != quote && byte != b'\\' && !is_line_end(byte));
            match self.rest() {
                [b'\\', escape @ ..] if !escape.is_empty() => {
                    let length = escape_length(escape);
                    if length.is_none() {
                        bad_escape.get_or_insert(self.at..self.at + 2);
                    }
                    self.at += 1 + length.unwrap_or(1);
                }
                [byte, ..] if *byte == quote => break,
                _ => {
                    self.take_bytes(|byte| byte == b'\\');
                    return (Err(LexError::UnfinishedString), start..self.at);
                }
            }
        }
        self.at += 1;
        match bad_escape {
            Some(span) => (Err(LexError::InvalidEscape), span),
            None => (Ok(Token::String(&self.source[start..self.at])), start..self.at),
        }
    }

    fn long_string(&mut self) -> Lexeme<'src> {
        let start = self.at;
        let Some(level) = opening_level(self.rest()) else {
            self.at += 1;
            self.take_bytes(|byte| byte == b'=');
            return (Err(LexError::InvalidLongBracket), start..self.at);
        };
        match self.long_bracket(level) {
            Ok(()) => (Ok(Token::String(&self.source[start..self.at])), start..self.at),
            Err(opener) => (Err(LexError::UnfinishedLongBracket), opener),
        }
    }

    fn comment(&mut self) -> Result<(), Range<usize>> {
        self.at += 2;
        match opening_level(self.rest()) {
            Some(level) => self.long_bracket(level)?,
            None => _ = self.take_bytes(|byte| !is_line_end(byte)),
        }
        Ok(())
    }

    /// Skips from `[==[` to `]==]`. The error is the opening bracket.
    fn long_bracket(&mut self, level: usize) -> Result<(), Range<usize>> {
        let opener = self.at..self.at + level + 2;
        self.at = opener.end;
        loop {
            self.take_bytes(|byte| byte != b']');
            if self.rest().is_empty() {
                return Err(opener);
            }
            self.at += 1;
            if self.take_bytes(|byte| byte == b'=').len() == level && self.rest().starts_with(b"]")
            {
                self.at += 1;
                return Ok(());
            }
        }
    }
}

fn prefix(text: &[u8], test: impl Fn(u8) -> bool) -> &[u8] {
    &text[..text.iter().position(|&byte| !test(byte)).unwrap_or(text.len())]
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The number of `=` in the opening long bracket that `text` starts with.
fn opening_level(text: &[u8]) -> Option<usize> {
    let after = text.strip_prefix(b"[")?;
    let level = prefix(after, |byte| byte == b'=').len();
    (after.get(level) == Some(&b'[')).then_some(level)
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
