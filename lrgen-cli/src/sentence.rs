//! The terminals that the user asks to have parsed.

use std::ops::Range;

use lrgen_core::interpret::{Interpretation, interpret, split};
use lrgen_core::spelling::nearest;
use lrgen_core::{Code, Diagnostic, Grammar, ParsingTable, Place, TerminalId};
use lrgen_load::{Location, Source};

use crate::console::print_diagnostics;
use crate::failure::Failure;

/// Without a better suggestion, an error lists this many terminals.
const MAX_LISTED: usize = 20;

pub struct Sentence {
    source: Source,
    /// The index of the entry point.
    pub entry: usize,
    pub tokens: Vec<(TerminalId, Range<usize>)>,
}

impl Sentence {
    pub fn read(grammar: &Grammar, text: &str, entry: Option<&str>) -> Result<Self, Failure> {
        let entry = entry.map_or(Ok(0), |name| find_entry(grammar, name))?;
        let source = Source::new("<input>", text);
        let mut sentence = Self { source, entry, tokens: Vec::new() };
        let mut offset = 0;
        'text: loop {
            for (terminal, range) in split(grammar, &text[offset..]) {
                let range = offset + range.start..offset + range.end;
                if let Ok(terminal) = terminal {
                    sentence.tokens.push((terminal, range));
                } else if let Some(terminal) = quoted(grammar, &text[range.start..]) {
                    offset = range.start + grammar.spelling(terminal).len();
                    sentence.tokens.push((terminal, range.start..offset));
                    continue 'text;
                } else {
                    return Err(sentence.show(&unknown(grammar, &text[range.clone()]), range));
                }
            }
            return Ok(sentence);
        }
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

fn find_entry(grammar: &Grammar, name: &str) -> Result<usize, Failure> {
    let entries: Vec<&str> = grammar.entries().iter().map(|&entry| grammar.name(entry)).collect();
    entries.iter().position(|&entry| entry == name).ok_or_else(|| {
        let help = format!("the grammar's entry points are: {}", entries.join(", "));
        Failure::usage_with_help(format!("`{name}` is not an entry point"), help)
    })
}

/// The terminal that `text` starts with, written as reports show it: `'+'`.
fn quoted(grammar: &Grammar, text: &str) -> Option<TerminalId> {
    let mut spelt = grammar.terminals().skip(1).map(|t| (t, grammar.spelling(t)));
    spelt
        .find(|(_, as_shown)| as_shown.ends_with(['\'', '"']) && text.starts_with(as_shown))
        .map(|t| t.0)
}

fn unknown(grammar: &Grammar, word: &str) -> Diagnostic {
    let names: Vec<&str> = grammar.terminals().skip(1).map(|t| grammar.name(t)).collect();
    let help = if grammar.nonterminals().any(|nonterminal| grammar.name(nonterminal) == word) {
        format!("`{word}` is a rule; write terminals that it derives")
    } else if let Some(name) = nearest(word, names.iter().copied()) {
        format!("did you mean `{name}`?")
    } else {
        let more = if names.len() > MAX_LISTED { " …" } else { "" };
        let listed = names[..names.len().min(MAX_LISTED)].join(" ");
        format!("the input is made of terminals' names, not their text: {listed}{more}")
    };
    let message = format!("`{word}` is not a terminal of this grammar");
    Diagnostic::error(Code::UnknownName, message, Place::default()).with_help(help)
}
