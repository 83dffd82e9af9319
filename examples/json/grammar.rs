//! The tokens and the grammar of RFC 8259.

use std::borrow::Cow;

use lrgen::ParseError;

use super::fault::{self, Fault};
use super::value::{Member, Number, Value};

/// The parser needs no limit, but dropping a [`Value`] is recursive. A level of nesting keeps one to
/// five symbols on the stack, so any text of up to 1,000 levels passes, and none of over 5,119.
pub const MAX_DEPTH: usize = 5_120;

/// Reads one value, with nothing but white space around it. An error is a byte offset and a cause.
pub fn parse(text: &str) -> Result<Value<'_>, (usize, String)> {
    // The lexer would skip it.
    if text.starts_with('\u{feff}') {
        return Err((0, Fault::Character('\u{feff}').to_string()));
    }
    JsonParser::new().max_depth(MAX_DEPTH).parse_str(text).map_err(|error| match error {
        ParseError::Lexer { span, .. } => {
            let (fault, offset) = fault::diagnose(&text[span.start..]);
            (span.start + offset, fault.to_string())
        }
        _ => (error.span().start, error.to_string()),
    })
}

lrgen::lalr_grammar! {
    %lexer {
        define integer = "-?(0|[1-9][0-9]*)",
        define plain = r#"[^"\\\x00-\x1f]"#,

        skip r"[ \t\r\n]+",

        // The lookaheads make `nullx`, `01` and `1.e3` one bad token each, and not two tokens.
        "null" = "null(?![a-zA-Z])",
        "true" = "true(?![a-zA-Z])",
        "false" = "false(?![a-zA-Z])",
        number: Number = "(?&integer)(?![0-9.eE])" => |text| { Number::integer(text) },
        number: Number = r"(?&integer)\.[0-9]+(?![0-9eE])" => |text| { Number::float(text) },
        number: Number = r"(?&integer)(\.[0-9]+)?[eE][-+]?[0-9]+" => |text| { Number::float(text) },

        // The earlier entry wins a tie, so only a string with an escape is copied.
        string: Cow<'src, str> = r#""(?&plain)*""#
            => |text| { Cow::Borrowed(&text[1..text.len() - 1]) },
        string: Cow<'src, str> = r#""((?&plain)|\\.)*""#
            =>? |text| { fault::unescape(text).map(Cow::Owned).map_err(|(fault, _)| fault) },
    }

    pub Json: Value<'src>
        -> "null"                           => { Value::Null }
         | "true"                           => { Value::Bool(true) }
         | "false"                          => { Value::Bool(false) }
         | number:number                    => { Value::Number(number) }
         | string:string                    => { Value::String(string) }
         | "[" elements:Sep<Json, ","> "]"  => { Value::Array(elements) }
         | "{" members:Sep<Member, ","> "}" => { Value::Object(members) };

    Member: Member<'src> -> name:string ":" value:Json => { (name, value) };
}
