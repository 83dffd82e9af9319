//! The pieces of Rust in a grammar: types, generic parameters, patterns, guards and literals.
//!
//! This is the one place that knows where such a piece ends. It builds no syntax tree, so users do
//! not have to compile `syn`, and what is accepted does not depend on which of `syn`'s features some
//! other crate turns on. The tests compare it with `syn`.
//!
//! A type is checked in full, since one that is malformed would spoil the whole expansion. Of a
//! pattern or an expression only the end is found, and rustc checks the rest.

mod bindings;
mod coverage;
mod expressions;
mod fragments;
mod generics;
mod keywords;
mod literals;
mod placeholder;
mod recognizer;
#[cfg(test)]
mod tests;
mod token_pattern;
mod types;
mod written_type;

pub use expressions::{expression_len, pattern_len};
pub use generics::{Generics, read_generics};
pub use keywords::is_variable;
pub use literals::{Value, literal_value};
pub use placeholder::find_placeholder;
pub use recognizer::{Fault, Mentions};
pub use token_pattern::TokenPattern;
pub use types::{Follower, is_visibility, read_type};
pub use written_type::{
    Reference, WrittenType, infer_lifetimes, name_elided_lifetimes, reference_kind, substitute,
    type_text,
};
