#![doc = include_str!("crate.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(doctest)]
mod manual;

pub use lrgen_runtime::{
    ByteLexeme, Children, Edit, ErrorMode, Explanation, LexError, LexErrorKind, Lexeme, LineColumn,
    NoRecovery, Node, ParseError, Recovered, Recovery, Related, Repair, SpannedToken,
    SyntaxChildren, SyntaxEvent, SyntaxNode, SyntaxTree, TerminalName, Tree, line_column,
};

/// Generates an LR parser for each entry point of a grammar. The [crate's documentation](crate)
/// describes the notation and the generated API.
///
/// ```
/// lrgen::lalr_grammar! {
///     List -> List , id | id;
/// }
///
/// let tree = ListParser::new().parse_str("id, id").unwrap();
/// assert_eq!(tree.to_string(), "(List (List id) , id)");
/// ```
#[macro_export]
macro_rules! lalr_grammar {
    // `$crate` names this crate even where `Cargo.toml` has renamed it.
    ($($grammar:tt)*) => {
        $crate::__private::grammar! { $crate { $($grammar)* } }
    };
}

/// Defines a named part of a grammar, which `%include` adds to a [`lalr_grammar!`].
///
/// A part holds rules and declarations, may stand in any module, and is at most `pub(crate)`.
#[macro_export]
macro_rules! lalr_rules {
    ($($part:tt)*) => {
        $crate::__private::rules! { $crate { $($part)* } }
    };
}

/// Holds code with the user's patterns, so that a syntax error in one spoils nothing else.
#[doc(hidden)]
#[macro_export]
macro_rules! __isolated {
    ($($code:tt)*) => { $($code)* };
}

/// What generated code uses. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__isolated as isolated;
    pub use lrgen_macros::*;
    pub use lrgen_runtime::__private::*;

    /// In an editor, lets a part find a type of the grammar that includes it.
    pub trait Lookup<const GRAMMAR: u32, const ITEM: u32> {
        /// The type.
        type Found;
    }
}
