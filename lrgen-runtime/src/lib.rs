//! The runtime of parsers that `lrgen` generates: the shift/reduce driver, its errors, and trees.
//!
//! Depend on `lrgen`, which re-exports everything here that is meant for users.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod details;
mod driver;
mod edit;
mod error;
mod expectation;
mod explanation;
mod forks;
#[doc(hidden)]
mod guide;
mod input;
mod lex_error;
mod lexeme;
mod locations;
mod mode;
mod parser;
mod position;
#[doc(hidden)]
mod positions;
mod recovered;
mod recovery;
mod repair;
#[doc(hidden)]
mod scanner;
#[doc(hidden)]
mod semantics;
mod simulation;
mod spelling;
#[doc(hidden)]
mod split;
#[doc(hidden)]
mod stack;
mod syntax_tree;
#[doc(hidden)]
mod tables;
mod terminal_name;
mod tree;
#[doc(hidden)]
mod values;
#[doc(hidden)]
mod vocabulary;

pub use edit::Edit;
pub use error::ParseError;
pub use explanation::{Explanation, Related};
pub use input::SpannedToken;
pub use lex_error::{LexError, LexErrorKind};
pub use lexeme::{ByteLexeme, Lexeme};
pub use mode::{ErrorMode, NoRecovery, Recovery, Repair};
pub use position::{LineColumn, line_column};
pub use recovered::Recovered;
pub use syntax_tree::{SyntaxChildren, SyntaxEvent, SyntaxNode, SyntaxTree};
pub use terminal_name::TerminalName;
pub use tree::{Children, Node, Tree};

/// What generated code and lrgen's own crates use. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::forks::ForkSlot;
    pub use crate::guide::Guide;
    pub use crate::lex_error::{
        AnyReason, Displayed, Reason, Undisplayed, convert, convert_with, invalid_text,
    };
    pub use crate::lexeme::{LexemeValue, Text, lexeme_terminal, open_lexeme};
    pub use crate::locations::{Locates, Locations};
    pub use crate::mode::repairing;
    pub use crate::parser::Parser;
    pub use crate::positions::Positions;
    pub use crate::recovered::RecoveryNotes;
    pub use crate::scanner::*;
    pub use crate::semantics::Semantics;
    pub use crate::split::{Split, find_terminal};
    pub use crate::stack::{Failure, Fault, Reduction, Spans, located};
    pub use crate::syntax_tree::private::*;
    pub use crate::tables::{
        Action, Array, DenseMatrix, EncodedTables, Fork, Goto, Matrix, NO_TABLES, PackedMatrix,
        Production, Shape, State, Tables, Terminal, ValueStack,
    };
    pub use crate::tree::TreeBuilder;
    pub use crate::values::{Values, appended, corrupt, from_keyword, one};
    pub use crate::vocabulary::{Alternative, HintKind, Hints, Pieces, TerminalTraits, Vocabulary};
    pub use ::core;
    pub use core::option::Option::{None, Some};
    pub use core::result::Result::{Err, Ok};

    // These are aliases, since rustc would find the path to a re-export needlessly long.
    pub type Option<T> = core::option::Option<T>;
    pub type Result<T, E> = core::result::Result<T, E>;
    pub type Vec<T> = alloc::vec::Vec<T>;

    pub type Byte = u8;
    pub type Offset = usize;
    pub type Range<Pos> = core::ops::Range<Pos>;
    pub type Recovered<Token, Pos> = crate::Recovered<Token, Pos>;
    pub type Span = core::ops::Range<usize>;
    pub type Str = str;
    pub type SyntaxError = crate::ParseError<core::convert::Infallible, ()>;
    pub type TerminalName = crate::TerminalName;

    /// Lets a parser's fields name types that stay out of the user's scope.
    pub trait Generated {
        type Semantics;
        /// What a token of `%lexer` holds.
        type Converted;
        /// After an error, the type of whatever is unknown.
        type Unknown;
    }
}
