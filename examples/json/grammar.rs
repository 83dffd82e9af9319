//! The grammar of RFC 8259.

use std::borrow::Cow;
use std::convert::Infallible;

use super::lexer::{Fault, Lexer, Token};
use super::value::{Member, Number, Value};

/// The parser needs no limit, but dropping a [`Value`] is recursive. A level of nesting keeps one to
/// five symbols on the stack, so any text of up to 1,000 levels passes, and none of over 5,119.
pub const MAX_DEPTH: usize = 5_120;

/// Why a text is not JSON.
pub type Error = lrgen::ParseError<Infallible, Fault>;

/// Reads one value, with nothing but white space around it.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    JsonParser::new().max_depth(MAX_DEPTH).parse_spanned(Lexer::new(text))
}

lrgen::lalr_grammar! {
    %generics<'src>;
    %tokens Token<'src> {
        "{" = Token::OpenBrace, "}" = Token::CloseBrace,
        "[" = Token::OpenBracket, "]" = Token::CloseBracket,
        "," = Token::Comma, ":" = Token::Colon,
        "null" = Token::Null, "true" = Token::True, "false" = Token::False,
        number: Number = Token::Number(number),
        string: Cow<'src, str> = Token::String(string),
    }

    Json: Value<'src>
        -> "null"                           => { Value::Null }
         | "true"                           => { Value::Bool(true) }
         | "false"                          => { Value::Bool(false) }
         | number:number                    => { Value::Number(number) }
         | string:string                    => { Value::String(string) }
         | "[" elements:Sep<Json, ","> "]"  => { Value::Array(elements) }
         | "{" members:Sep<Member, ","> "}" => { Value::Object(members) };

    Member: Member<'src> -> name:string ":" value:Json => { (name, value) };
}
