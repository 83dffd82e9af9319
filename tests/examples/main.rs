//! The examples, run as a user runs them.

#[cfg(feature = "lexer")]
mod arrows;
mod assignments;
mod bencode;
mod calc;
#[cfg(feature = "lexer")]
mod interpolation;
#[cfg(feature = "lexer")]
mod json;
#[cfg(feature = "lexer")]
mod lua;
#[cfg(feature = "lexer")]
mod query;
mod repl;
mod run;
