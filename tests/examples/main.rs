//! The examples, run as a user runs them.

mod assignments;
mod calc;
mod json;
mod lua;
#[cfg(feature = "lexer")]
mod query;
mod repl;
mod run;
