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
//! Bison 3.8 is the reference for what is accepted and what it means, except that nothing inside
//! code is checked.

#![forbid(unsafe_code)]

mod code;
mod directive;
mod grmtools;
mod import;
mod lexer;
mod literal;
mod lower;
mod parser;
mod report;
mod symbols;
pub mod token;

use lrgen_core::{Diagnostic, Grammar, GrammarBuilder};

pub use grmtools::Flavour;
pub use import::import;
pub use report::Places;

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
    let file = read_as(text, Flavour::Bison);
    if file.grammar.is_none() && grmtools::shows_in(text) {
        read_as(text, Flavour::Grmtools)
    } else {
        file
    }
}

fn read_as(text: &str, flavour: Flavour) -> YaccFile {
    let mut report = report::Report::new();
    let tokens = lexer::tokenize(text, flavour, &mut report);
    let file = tokens.and_then(|tokens| parser::parse(text, &tokens, flavour, &mut report));
    let written = file.and_then(|file| lower::lower(text, file, &mut report));
    let (mut diagnostics, places) = report.finish();
    let grammar = match written.clone().map(GrammarBuilder::build) {
        Some(Ok((grammar, warnings))) => {
            diagnostics.extend(warnings);
            Some(grammar)
        }
        Some(Err(errors)) => {
            diagnostics.extend(errors);
            None
        }
        None => None,
    };
    diagnostics.sort_by_key(|diagnostic| places.range(diagnostic.place).start);
    YaccFile { grammar, diagnostics, places, flavour, written }
}
