//! Loads the grammars of a file, and gives their errors and warnings as data. This is what the
//! `lrgen` command runs, for editors, linters and build scripts to run too.
//!
//! ```
//! use lrgen_load::{Code, Format, GrammarFile, Source};
//!
//! let text = "mod calc {\n    lrgen::lalr_grammar! { Sum -> Sum + Sum | num; }\n}";
//! // `GrammarFile::open("src/calc.rs")` reads from the disk instead.
//! let file = GrammarFile::new(Source::new("calc.rs", text), Format::Rust);
//!
//! let grammar = &file.grammars()[0];
//! assert_eq!(grammar.name().unwrap(), "calc::Sum");
//!
//! let diagnostics = grammar.check();
//! assert_eq!(diagnostics[0].code, Code::Conflict);
//! let location = grammar.locate(diagnostics[0].place);
//! assert_eq!((location.start().line, location.text()), (2, "Sum + Sum"));
//! ```
//!
//! Loading takes these steps:
//!
//! 1. `encoding` turns the file's bytes into the text of a [`Source`].
//! 2. [`Format::of`] tells which reader the text needs. Yacc and LALRPOP have their own.
//! 3. For the other formats, `tokens` cuts the text into Rust's tokens, `invocations` finds the
//!    macro calls among them, and `lrgen-syntax` reads each call. `parts` finds what it includes.
//! 4. Each result becomes a [`LoadedGrammar`], whose places are ranges of the text.
//!
//! Items hidden from this documentation serve lrgen's own crates and may change in any release.

#![forbid(unsafe_code)]

mod encoding;
mod error;
mod file;
mod format;
#[doc(hidden)]
pub mod invocations;
mod lexer;
mod loaded;
mod location;
mod options;
mod parts;
mod source;
#[doc(hidden)]
pub mod tokens;
#[doc(hidden)]
pub mod written;

#[doc(hidden)]
pub use encoding::TextEdit;
pub use error::ReadError;
pub use file::GrammarFile;
pub use format::Format;
#[doc(hidden)]
pub use lexer::LoadedLexer;
pub use loaded::LoadedGrammar;
pub use location::Location;
pub use lrgen_core::{Code, Diagnostic, Fix, Grammar, Label, Place, Severity};
pub use options::Options;
#[doc(hidden)]
pub use source::read_limited;
pub use source::{Position, Source};
