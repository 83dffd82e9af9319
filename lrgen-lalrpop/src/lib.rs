//! Reads LALRPOP files, and imports them. This crate serves the `lrgen` command and may change in any
//! release. LALRPOP 0.23 is the reference.
//!
//! [`read`] runs these passes, and stops at the first error:
//!
//! 1. `parse` makes an [`ast::File`], from which the items that `#[cfg]` switches off are removed.
//! 2. `levels` turns a rule with `#[precedence]` into one rule for each level.
//! 3. `expand` instantiates macros, and multiplies out options, groups and inline rules as LALRPOP
//!    does, so that the conflicts are the same. It takes terminals from `terminals`.
//!
//! [`import()`] writes a Rust module with the same grammar. Its own module lists its passes.

#![forbid(unsafe_code)]

pub mod ast;
mod cursor;
mod expand;
mod import;
mod levels;
mod macros;
mod parse;
mod patterns;
mod rust;
mod terminals;

use std::ops::Range;

use lrgen_core::{Code, Diagnostic, Grammar, Place};
use lrgen_lexer::Description;

pub use import::{Imported, import};

/// Tells whether a `cfg` option is set, given its name and perhaps its value.
pub type Cfg<'a> = &'a dyn Fn(&str, Option<&str>) -> bool;

type Fallible<T> = Result<T, Box<Diagnostic>>;

fn error<T>(code: Code, message: impl Into<String>, place: Place) -> Fallible<T> {
    Err(Diagnostic::error(code, message, place).into())
}

/// A LALRPOP file that has been read.
#[derive(Default)]
pub struct LalrpopFile {
    /// The grammar, which is `None` exactly if `diagnostics` holds an error.
    pub grammar: Option<Grammar>,
    /// The patterns of the built-in lexer, unless the file declares tokens of its own.
    pub lexer: Option<Description>,
    /// The rules as they were written.
    pub rules: Vec<ast::Rule>,
    /// Errors or warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The byte range of each place, by its index.
    pub places: Vec<Range<usize>>,
}

/// Reads the text of a `.lalrpop` file.
pub fn read(text: &str, cfg: Cfg<'_>) -> LalrpopFile {
    let mut cursor = cursor::Cursor::new(text);
    let expanded = parse::file(&mut cursor).and_then(|file| {
        let file = file.configured(cfg);
        let (builder, lexer) = expand::expand(&file, &levels::separate(&file.rules)?)?;
        Ok((builder, lexer, file.rules))
    });
    let failed = LalrpopFile { places: cursor.places, ..LalrpopFile::default() };
    match expanded.map(|(builder, lexer, rules)| (builder.build(), lexer, rules)) {
        Ok((Ok((grammar, diagnostics)), lexer, rules)) => {
            LalrpopFile { grammar: Some(grammar), lexer, rules, diagnostics, ..failed }
        }
        Ok((Err(diagnostics), ..)) => LalrpopFile { diagnostics, ..failed },
        Err(error) => LalrpopFile { diagnostics: vec![*error], ..failed },
    }
}
