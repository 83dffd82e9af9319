//! Parses the user's input with a grammar that has not been compiled.

use std::ops::Range;

use lrgen_core::interpret::{CutOff, Interpretation, Interpreter, MAX_REDUCTIONS};
use lrgen_core::{Code, Diagnostic, Grammar, ParsingTable, Place};
use lrgen_load::LoadedLexer;
use lrgen_runtime::ParseError;

use crate::names;
use crate::text::{Scan, scan};

/// What is to be parsed.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// The names of terminals.
    Names(&'a str),
    /// Text for a `%lexer`. It must be UTF-8, unless the lexer reads bytes.
    Text(&'a LoadedLexer, &'a [u8]),
}

/// A diagnostic about the input.
pub struct InputError {
    /// What is wrong. Its places are indices into `ranges`.
    pub diagnostic: Box<Diagnostic>,
    /// Byte ranges of the input.
    pub ranges: Vec<Range<usize>>,
}

impl InputError {
    fn new(diagnostic: Diagnostic, range: Range<usize>) -> Self {
        Self { diagnostic: diagnostic.into(), ranges: vec![range] }
    }
}

/// A parse and its errors.
pub struct Parsed {
    /// The steps and the tree.
    pub run: Interpretation,
    /// The error that ended the parse, if there is one.
    pub errors: Vec<InputError>,
}

/// Parses from the entry point with this index.
///
/// # Errors
/// If the input is names, and one of them is no terminal.
pub fn parse(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: usize,
    input: Input,
) -> Result<Parsed, InputError> {
    let interpreter = Interpreter::new(grammar, table);
    let (tokens, lex_error, needs_rust) = match input {
        Input::Names(text) => {
            let tokens =
                names::read(grammar, text).map_err(|(error, at)| InputError::new(*error, at))?;
            (tokens, None, None)
        }
        Input::Text(lexer, text) => {
            let Scan { tokens, error } = scan(lexer, text);
            let entry = error.as_ref().and_then(|(error, _)| error.entry);
            let entry = entry.map(|id| &lexer.description.entries[id.index()]);
            let (tables, names) = (lexer.lexer.tables(), interpreter.terminal_names());
            let error = error
                .map(|(error, at)| (error.to_lex_error(&tables, &text[at.clone()], names), at));
            (tokens, error, entry.filter(|entry| entry.has_scan))
        }
    };
    let run = interpreter.parse(entry, &tokens, lex_error);
    let errors = run.result.as_ref().err().map(|error| match (error, needs_rust) {
        (ParseError::Lexer { error: cause, span, .. }, Some(entry)) => {
            let name =
                entry.terminal.map_or("a skip".to_owned(), |t| format!("`{}`", grammar.name(t)));
            InputError::new(
                needs_scan(&name),
                span.start..span.end.min(span.start + cause.text().len()),
            )
        }
        _ => InputError::new(describe(error, run.cut_off), error.span()),
    });
    Ok(Parsed { errors: errors.into_iter().collect(), run })
}

fn needs_scan(name: &str) -> Diagnostic {
    let message = format!("this starts {name}, whose end is found by the Rust in its `scan`");
    Diagnostic::error(Code::Pattern, message, Place::default())
        .with_note("`lrgen` runs no Rust, so only the compiled parser can read on from here")
}

fn describe(error: &ParseError, cut_off: Option<CutOff>) -> Diagnostic {
    let stopped = |code, message: String| Diagnostic::error(code, message, Place::default());
    match cut_off {
        None => stopped(Code::Syntax, error.to_string()),
        Some(CutOff::Endless) => {
            let message = "the parser keeps reducing here without reading, so it was stopped";
            stopped(Code::EndlessReduction, message.to_owned())
                .with_help("`lrgen check` shows the rules that it goes round")
        }
        Some(CutOff::TooLong) => stopped(
            Code::TooLarge,
            format!("the parser was stopped after {MAX_REDUCTIONS} reductions in a row"),
        ),
    }
}
