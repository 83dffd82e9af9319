//! The kinds of file that hold grammars.

use std::path::Path;

/// The language that a file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A Yacc or Bison grammar.
    Yacc,
    /// A LALRPOP grammar.
    Lalrpop,
    /// Rust, with any number of calls of `lalr_grammar!`.
    Rust,
    /// lrgen's notation alone, as it would stand between the macro's brackets.
    Notation,
}

impl Format {
    /// The format that a file's extension names. Where that says nothing, as in `parse.y.in`, the
    /// text decides.
    pub fn of(path: &Path, text: &str) -> Self {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("y" | "yy" | "ypp") => Self::Yacc,
            Some("lalrpop") => Self::Lalrpop,
            Some("rs") => Self::Rust,
            Some("lrgen") => Self::Notation,
            _ if text.lines().any(|line| line.trim_start().starts_with("%%")) => Self::Yacc,
            _ if text.contains("lalr_grammar") => Self::Rust,
            _ => Self::Notation,
        }
    }
}
