//! What generated parsers wrap: pull and push parsing, plain or with recovery or repair.
//!
//! `state` has the [`Parser`], `steps` what both kinds of parsing do, and `pull` and `push` the rest.
//! `located` wraps both for `%location`, and `lalrpop` serves imported grammars.

mod lalrpop;
mod located;
mod pull;
mod push;
mod state;
mod steps;

pub use state::Parser;
