//! Reads the Yacc files of Bison and grmtools, and prints them in lrgen's notation.
//!
//! This crate serves the `lrgen` command and may change in any release.
//!
//! [`read`] runs three passes:
//!
//! 1. `lexer` cuts the text into tokens. A whole block of C code is one token.
//! 2. `parser` collects the symbols and the rules.
//! 3. `lower` checks them, and hands them to a [`GrammarBuilder`].
//!
//! For grmtools, `grmtools::ast` also keeps the Rust and the comments, from which `module` writes
//! Rust, and `lex` reads a `.l` file.
//!
//! Bison 3.8 is the reference for what is accepted and what it means, except that nothing inside
//! code is checked.

#![forbid(unsafe_code)]

mod code;
mod directive;
mod grmtools;
mod import;
mod lex;
mod lexer;
mod literal;
mod lower;
mod module;
mod names;
mod parser;
mod passes;
mod report;
mod symbols;
pub mod token;

use lrgen_core::{Diagnostic, Grammar, GrammarBuilder};
use lrgen_lexer::Description;

pub use grmtools::Flavour;
pub use import::import;
pub use module::{Module, Project, import_grmtools};
pub use report::{Origin, Places};

/// A Yacc file that has been read: its grammar, or the errors that keep it from having one.
#[derive(Debug)]
pub struct YaccFile {
    /// The grammar, which is `None` exactly if `diagnostics` holds an error.
    pub grammar: Option<Grammar>,
    /// Errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// Where the grammar's and the diagnostics' places are.
    pub places: Places,
    /// The tool that the file is written for.
    pub flavour: Flavour,
    /// The lexer, if a `.l` file was given.
    pub lexer: Option<Description>,
    /// The grammar before its useless rules were dropped, for [`import`].
    written: Option<GrammarBuilder>,
}

/// The tokens of a Yacc file up to its second `%%`, for a tool that edits the text. Returns `None` if
/// a mistake leaves them in doubt.
pub fn tokens(text: &str) -> Option<Vec<token::Token>> {
    lexer::tokenize(text, read(text).flavour, &mut report::Report::new())
}

/// Reads the text of a Yacc file. It is taken for grmtools' only if Bison would refuse it.
pub fn read(text: &str) -> YaccFile {
    let file = read_as(text, Flavour::Bison, None);
    if file.grammar.is_none() && grmtools::shows_in(text) {
        read_as(text, Flavour::Grmtools, None)
    } else {
        file
    }
}

/// Reads a Yacc file and the `.l` file of its lexer. It is taken for Bison's only if grmtools would
/// refuse it.
pub fn read_with_lexer(text: &str, lexer: &str) -> YaccFile {
    let is_grmtools = read_as(text, Flavour::Grmtools, None).grammar.is_some();
    read_as(text, if is_grmtools { Flavour::Grmtools } else { read(text).flavour }, Some(lexer))
}

fn read_as(text: &str, flavour: Flavour, lexer: Option<&str>) -> YaccFile {
    let mut report = report::Report::new();
    let contents = passes::run(text, flavour, lexer.map(|text| (text, &[][..])), &mut report);
    let (written, lexer) = contents.map_or((None, None), |it| (Some(it.written), it.lexer));
    let (grammar, diagnostics) = match written.clone().map(GrammarBuilder::build) {
        Some(Ok((grammar, warnings))) => (Some(grammar), warnings),
        Some(Err(errors)) => (None, errors),
        None => (None, Vec::new()),
    };
    report.extend(diagnostics);
    let (diagnostics, places) = report.finish();
    YaccFile { grammar, diagnostics, places, flavour, lexer, written }
}
