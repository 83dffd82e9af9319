//! A pattern of `%tokens`, in the forms that generated code needs.

use proc_macro2::{Ident, TokenStream};

use super::bindings::Bindings;
use super::coverage;
use super::fragments::{Position, keep_grouping};
use crate::token::{Peek, Token};

/// A pattern of `%tokens`, with its guard.
#[derive(Clone)]
pub struct TokenPattern {
    /// The pattern as it is written.
    pub pattern: TokenStream,
    /// The pattern with `_` for each binding, unless a macro in it may bind something. It can match
    /// a borrowed token, since it moves nothing.
    pub without_bindings: Option<TokenStream>,
    /// The pattern with `ref` for each `ref mut`.
    pub shared: TokenStream,
    /// The names that it binds, other than those that start with `_`.
    pub bindings: Vec<Ident>,
    /// Whether the terminal has a value, which is then the one binding, or a tuple of all.
    pub has_value: bool,
    /// Whether it may have alternatives, between which its guard chooses.
    pub has_alternatives: bool,
    /// The expression after `if`.
    pub guard: Option<TokenStream>,
    /// Whether the guard is a `let` or a chain of them, which cannot stand in parentheses.
    pub guard_has_let: bool,
}

impl TokenPattern {
    /// `None` if the pattern is nested too deeply.
    pub(crate) fn new(pattern: &[Token], guard: Option<&[Token]>, has_value: bool) -> Option<Self> {
        let pattern = keep_grouping(pattern, Position::Pattern);
        let found = Bindings::of(&pattern);
        if found.is_too_deep {
            return None;
        }
        let macro_may_bind = !found.names_in_macros.is_empty();
        let binds_in_macro = has_value && found.names.is_empty();
        Some(Self {
            pattern,
            without_bindings: (!macro_may_bind).then_some(found.without_bindings),
            shared: found.shared,
            bindings: if binds_in_macro { found.names_in_macros } else { found.names },
            has_value,
            has_alternatives: found.has_alternatives,
            guard: guard.map(|guard| keep_grouping(guard, Position::Expression)),
            guard_has_let: guard.is_some_and(is_let_chain),
        })
    }

    /// Whether it is plain from the text that this matches every token that `other` does.
    pub fn covers(&self, other: &Self) -> bool {
        let shape = |of: &Self| of.without_bindings.clone().unwrap_or_else(|| of.pattern.clone());
        coverage::covers(&shape(self), &shape(other))
    }
}

/// Whether a guard has a `let` of its own, before any `if`, `while` or closure that could own it.
fn is_let_chain(guard: &[Token]) -> bool {
    let first =
        (0..guard.len()).find(|&index| matches!(guard.word(index), Some("let" | "if" | "while")));
    first.is_some_and(|index| guard.word(index) == Some("let"))
}
