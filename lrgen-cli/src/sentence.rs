//! The terminals that the user asks to have parsed.

use std::ops::Range;

use lrgen_core::interpret::{Interpretation, interpret};
use lrgen_core::{Code, Diagnostic, Grammar, ParsingTable, Place, TerminalId};
use lrgen_load::{Location, Source};
use lrgen_tools::names;

use crate::console::print_diagnostics;
use crate::failure::Failure;

pub struct Sentence {
    source: Source,
    /// The index of the entry point.
    pub entry: usize,
    pub tokens: Vec<(TerminalId, Range<usize>)>,
}

impl Sentence {
    pub fn read(grammar: &Grammar, text: &str, entry: Option<&str>) -> Result<Self, Failure> {
        let entry = find_entry(grammar, entry)?;
        let sentence = Self { source: Source::new("<input>", text), entry, tokens: Vec::new() };
        let tokens = names::read(grammar, text).map_err(|(error, at)| sentence.show(&error, at))?;
        Ok(Self { tokens, ..sentence })
    }

    pub fn parse(&self, grammar: &Grammar, table: &ParsingTable) -> Interpretation {
        interpret(grammar, table, self.entry, &self.tokens)
    }

    /// Why the parse failed, if it did, and where in the text.
    pub fn fault(&self, parse: &Interpretation) -> Option<(Diagnostic, Range<usize>)> {
        let error = parse.result.as_ref().err()?;
        let diagnostic = if parse.endless {
            let message = "the parser keeps reducing here without reading, so it was stopped";
            Diagnostic::error(Code::EndlessReduction, message, Place::default())
                .with_help("`lrgen check` shows the rules that it goes round")
        } else {
            Diagnostic::error(Code::Syntax, error.to_string(), Place::default())
        };
        Some((diagnostic, error.span()))
    }

    /// Shows an error with an excerpt of the text.
    pub fn show(&self, error: &Diagnostic, range: Range<usize>) -> Failure {
        print_diagnostics(|_| Location::new(&self.source, range.clone()), [error]);
        Failure::Fault
    }
}

/// The index of the entry point that `--entry` names, or else of the first.
pub fn find_entry(grammar: &Grammar, name: Option<&str>) -> Result<usize, Failure> {
    let Some(name) = name else { return Ok(0) };
    let entries: Vec<&str> = grammar.entries().iter().map(|&entry| grammar.name(entry)).collect();
    entries.iter().position(|&entry| entry == name).ok_or_else(|| {
        let help = format!("the grammar's entry points are: {}", entries.join(", "));
        Failure::usage_with_help(format!("`{name}` is not an entry point"), help)
    })
}
