//! The lossless trees of grammars with `%syntax`.
//!
//! While the parser runs, a `builder` records a `draft` as cheaply as it can, following the
//! grammar's `plan`. At the end a `writer` puts that in preorder, and adds what the parser never saw:
//! the `trivia` between tokens, and the text that repair deleted. The result is a [`SyntaxTree`].

mod builder;
mod draft;
mod element;
mod node;
mod plan;
mod storage;
mod tree;
mod trivia;
mod writer;

pub use node::{SyntaxChildren, SyntaxEvent, SyntaxNode};
pub use tree::SyntaxTree;

/// What generated code and the macro use.
pub mod private {
    pub use super::builder::SyntaxBuilder;
    pub use super::element::{KindId, RoleId};
    pub use super::node::{bound_child, bound_children, kind_id};
    pub use super::plan::{Marking, NodePlan, SyntaxPlan, SyntaxRoot};
}
