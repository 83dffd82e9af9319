//! What a JSON text means.

use std::borrow::Cow;

/// A JSON value. Strings without escapes borrow from the text.
#[derive(Clone, Debug, PartialEq)]
// With a one-byte tag it is no smaller, and is moved by unaligned copies that stall the processor.
#[repr(u64)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    Number(Number),
    String(Cow<'src, str>),
    Array(Vec<Value<'src>>),
    /// In the order written. RFC 8259 allows a name to be repeated.
    Object(Vec<Member<'src>>),
}

/// A name and its value.
pub type Member<'src> = (Cow<'src, str>, Value<'src>);

/// A JSON number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// One without fraction or exponent that fits, other than `-0`.
    Integer(i64),
    /// Any other, correctly rounded. JSON sets no range, so `1e999` is valid, and infinite here.
    Float(f64),
}

impl Number {
    /// Reads a number of JSON that has no fraction and no exponent.
    #[inline]
    pub fn integer(text: &str) -> Self {
        match text.parse() {
            Ok(integer) if text != "-0" => Self::Integer(integer),
            _ => Self::float(text),
        }
    }

    /// Reads any number of JSON.
    #[inline]
    pub fn float(text: &str) -> Self {
        Self::Float(text.parse().expect("Rust reads every number of JSON"))
    }
}
