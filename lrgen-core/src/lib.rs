//! Builds LR parsing tables in a program. To generate a parser, use the `lrgen` crate.
//!
//! ```
//! use lrgen_core::{Action, Algorithm, Associativity, GrammarBuilder, ParsingTable, StateId};
//!
//! let mut builder = GrammarBuilder::new();
//! let (plus, id) = (builder.terminal("+"), builder.terminal("id"));
//! let sum = builder.nonterminal("Sum");
//! builder.production(sum, &[sum.into(), plus.into(), sum.into()]);
//! builder.production(sum, &[id.into()]);
//!
//! let (ambiguous, _warnings) = builder.clone().build().unwrap();
//! let table = ParsingTable::build(&ambiguous, Algorithm::Lalr).unwrap();
//! assert_eq!(table.conflicts()[0].terminal, plus);
//!
//! builder.precedence(Associativity::Left, &[plus]);
//! let (grammar, _warnings) = builder.build().unwrap();
//! let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
//! assert!(table.conflicts().is_empty());
//! assert!(matches!(table.action(StateId::new(0), id), Some(Action::Shift(_))));
//! ```
//!
//! # Terms
//!
//! "The paper" is Paola Quaglia, *Briefly on Bottom-up*, and names follow it.
//!
//! - An *item* is a production with a dot in its body, which marks how much has been read.
//! - A state's *kernel* is the items that lead into it; its *closure* adds `B -> • γ` for every
//!   nonterminal `B` that follows a dot.
//! - A *lookahead* of an item is a terminal that can come after its production.
//! - A *conflict* is a cell of the table with more than one action.
//!
//! Items hidden from this documentation serve lrgen's own crates and may change in any release.

#![forbid(unsafe_code)]

mod algorithm;
mod construct;
mod diagnostic;
mod digraph;
mod fix;
mod ids;
mod ielr;
mod search;
mod text;

#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
#[cfg(feature = "tools")]
pub mod classify;
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod encode;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
#[cfg(feature = "tools")]
pub mod interpret;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod spelling;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod wrap;

pub use algorithm::Algorithm;
pub use diagnostic::{Code, Diagnostic, Severity};
pub use fix::Fix;
#[doc(inline)]
pub use grammar::{Associativity, Grammar, GrammarBuilder, Production};
pub use ids::{DraftId, NonterminalId, ProductionId, StateId, Symbol, TerminalId};
#[doc(inline)]
pub use table::{Action, Conflict, ParsingTable};
#[doc(hidden)]
pub use {
    diagnostic::Label,
    fix::{Anchor, Edit},
    ids::{ItemId, Place, PrecedenceId},
};
