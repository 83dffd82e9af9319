//! A lexer of one's own, for BitTorrent's bencoding. To lrgen, a lexer is just an iterator.
//!
//! `cargo run --example bencode -- d4:spaml1:ai42eee`

use std::ops::Range;
use std::process::ExitCode;

use lrgen::ParseError;

enum Token<'src> {
    Integer(i64),
    String(&'src [u8]),
    List,
    Dictionary,
    End,
}

/// Yields tokens with their spans, and ends after the first error.
struct Lexer<'src> {
    input: &'src [u8],
    position: usize,
}

impl<'src> Iterator for Lexer<'src> {
    type Item = (Result<Token<'src>, &'static str>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let start = self.position;
        let first = *self.input.get(start)?;
        self.position += usize::from(!first.is_ascii_digit());
        let token = match first {
            b'l' => Ok(Token::List),
            b'd' => Ok(Token::Dictionary),
            b'e' => Ok(Token::End),
            b'i' => self.number_before(b'e').map(Token::Integer).ok_or("invalid integer"),
            b'0'..=b'9' => self.string().map(Token::String).ok_or("invalid length"),
            _ => Err("expected `d`, `e`, `i`, `l` or a digit"),
        };
        if token.is_err() {
            self.position = self.input.len();
        }
        Some((token, start..self.position))
    }
}

impl<'src> Lexer<'src> {
    fn number_before(&mut self, end: u8) -> Option<i64> {
        let rest = &self.input[self.position..];
        let digits = &rest[..rest.iter().position(|&byte| byte == end)?];
        self.position += digits.len() + 1;
        str::from_utf8(digits).ok()?.parse().ok()
    }

    fn string(&mut self) -> Option<&'src [u8]> {
        let len = usize::try_from(self.number_before(b':')?).ok()?;
        let string = self.input[self.position..].get(..len)?;
        self.position += len;
        Some(string)
    }
}

lrgen::lalr_grammar! {
    %generics<'src>;
    %tokens Token<'src> {
        integer: i64 = Token::Integer(value),
        string: &'src [u8] = Token::String(bytes),
        "l" = Token::List, "d" = Token::Dictionary, "e" = Token::End,
    }

    /// Shows a value in a notation like JSON's.
    pub Value: String
        -> value:integer         => { value.to_string() }
         | Text
         | "l" items:Value* "e"  => { format!("[{}]", items.join(", ")) }
         | "d" pairs:Member* "e" => { format!("{{{}}}", pairs.join(", ")) };

    Member: String -> key:Text value:Value => { format!("{key}: {value}") };
    Text: String -> bytes:string => { format!("\"{}\"", bytes.escape_ascii()) };
}

fn main() -> ExitCode {
    let input = std::env::args_os().nth(1).unwrap_or_default();
    match ValueParser::new().parse_spanned(Lexer { input: input.as_encoded_bytes(), position: 0 }) {
        Ok(value) => {
            println!("{value}");
            return ExitCode::SUCCESS;
        }
        Err(ParseError::Lexer { error, span, .. }) => eprintln!("byte {}: {error}", span.start),
        Err(error) => eprintln!("byte {}: {error}", error.span().start),
    }
    ExitCode::FAILURE
}
