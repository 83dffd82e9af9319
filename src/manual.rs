//! The pages of the manual, so that their Rust blocks run as doctests.

#[doc = include_str!("../docs/algorithms.md")]
mod algorithms {}

#[doc = include_str!("../docs/command-line.md")]
mod command_line {}

#[doc = include_str!("../docs/conflicts.md")]
mod conflicts {}

#[doc = include_str!("../docs/editor.md")]
mod editor {}

#[cfg(feature = "lexer")]
#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[cfg(feature = "lexer")]
#[doc = include_str!("../docs/lexer.md")]
mod lexer {}

#[doc = include_str!("../docs/limits.md")]
mod limits {}

#[cfg(feature = "lexer")]
#[doc = include_str!("../docs/migrating.md")]
mod migrating {}

#[cfg(feature = "lexer")]
#[doc = include_str!("../docs/notation.md")]
mod notation {}

#[cfg(feature = "lexer")]
#[doc = include_str!("../docs/tutorial.md")]
mod tutorial {}

#[cfg(feature = "lexer")]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(feature = "lexer")]
#[doc = include_str!("../docs/trees.md")]
mod trees {}

#[doc = include_str!("../docs/performance.md")]
mod performance {}
