//! Generated parsers at work. Every grammar here also proves that its expansion raises no lint.

#![deny(warnings)]
#![forbid(unsafe_code)]

mod actions;
mod argument_tests;
mod ebnf;
mod errors;
#[cfg(feature = "lexer")]
mod explain;
mod fallback;
#[cfg(feature = "lexer")]
mod forks;
mod hygiene;
mod large;
#[cfg(feature = "lexer")]
mod lexer;
mod limits;
mod location;
mod optimize;
mod parts;
mod plain;
mod positions;
mod push;
mod recovered;
mod recovery;
#[cfg(feature = "lexer")]
mod repair;
mod rust;
mod spans;
mod split;
mod tuples;
mod types;

/// The characters of a text other than spaces, with their byte spans.
fn chars(text: &str) -> impl Iterator<Item = (char, std::ops::Range<usize>)> {
    text.char_indices().filter(|&(_, c)| c != ' ').map(|(i, c)| (c, i..i + c.len_utf8()))
}
