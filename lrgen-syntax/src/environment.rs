//! What a grammar can ask about the crate around it.

use proc_macro2::{Ident, TokenStream};

/// Answers for `%include` and `#[cfg]`. An `Err` says why there is none, and becomes an error at the
/// question.
pub trait Environment {
    /// The part at a path. `from` is the id of the part that includes it, unless the grammar does.
    fn part(&mut self, path: &[Ident], from: Option<usize>) -> Result<Part, String>;

    /// Whether the predicate in a `#[cfg(…)]` holds.
    fn cfg(&mut self, predicate: &TokenStream) -> Result<bool, String>;
}

/// A part that `lalr_rules!` defines.
pub struct Part {
    /// A number that is the same for the same part, by whatever path it is reached.
    pub id: usize,
    /// The tokens between its braces.
    pub tokens: TokenStream,
}

/// The environment of a grammar that stands in no crate.
pub(crate) struct Alone;

impl Environment for Alone {
    fn part(&mut self, _: &[Ident], _: Option<usize>) -> Result<Part, String> {
        Err("`%include` needs a crate to find its part in".to_owned())
    }

    fn cfg(&mut self, _: &TokenStream) -> Result<bool, String> {
        Err("`#[cfg]` needs a crate to take its options from".to_owned())
    }
}
