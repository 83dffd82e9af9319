//! Parses the user's input with a grammar that has not been compiled, and words its errors.

use std::ops::Range;

use lrgen_core::interpret::{self, CutOff, Interpretation, Interpreter, MAX_REDUCTIONS};
use lrgen_core::{Code, Diagnostic, Grammar, ParsingTable, Place};
use lrgen_load::LoadedLexer;
use lrgen_runtime::__private::{Found, Scanner};
use lrgen_runtime::ParseError;

use crate::names;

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

    /// An error as `ParseError::explain` has it.
    fn explained(error: &ParseError, text: &[u8]) -> Self {
        let explanation = error.explain(text);
        let mut diagnostic =
            Diagnostic::error(Code::Syntax, explanation.message(), Place::default());
        diagnostic.help.extend(explanation.help().map(str::to_owned));
        let mut ranges = vec![explanation.span()];
        for related in explanation.related() {
            diagnostic = diagnostic.with_related(Place::new(ranges.len()), related.message());
            ranges.push(related.span());
        }
        Self { diagnostic: diagnostic.into(), ranges }
    }
}

/// A parse and its errors.
pub struct Parsed {
    /// The steps and the tree.
    pub run: Interpretation,
    /// The errors that were mended, and then the one that ended the parse, if there is one.
    pub errors: Vec<InputError>,
}

/// Why there is no parse at all.
pub enum Unparsed {
    /// The input cannot be cut into tokens.
    Input(InputError),
    /// The grammar has an error that repair cannot work with.
    Grammar(Box<Diagnostic>),
}

/// Parses from the entry point with this index, up to the first error.
///
/// # Errors
/// If the input is names, and one of them is no terminal.
pub fn parse(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: usize,
    input: Input,
) -> Result<Parsed, Unparsed> {
    if let Input::Names(text) = input
        && let Some((_, at)) = names::read(grammar, text).into_iter().find(|token| token.0.is_err())
    {
        return Err(Unparsed::Input(InputError::new(
            names::unknown(grammar, &text[at.clone()]),
            at,
        )));
    }
    let interpreter = Interpreter::new(grammar, table);
    Ok(with_tokens(grammar, input, |tokens| {
        let run = interpreter.parse(entry, tokens);
        let error = run.result.as_ref().err().map(|plain| {
            let scan = first_scan(grammar, input)
                .filter(|scan| scan.ranges[0].start == plain.span().start);
            cut_off_error(&run).or(scan).unwrap_or_else(|| {
                let worded = interpreter.worded_error(entry, tokens);
                let error = worded.as_ref().unwrap_or(plain);
                match input {
                    Input::Text(_, text) => InputError::explained(error, text),
                    Input::Names(_) => InputError::new(
                        Diagnostic::error(Code::Syntax, error.to_string(), Place::default()),
                        error.span(),
                    ),
                }
            })
        });
        Parsed { errors: error.into_iter().collect(), run }
    }))
}

/// Parses from the entry point with this index, and mends each error on the way.
///
/// # Errors
/// If the text needs a `scan`, or if the parser could reduce for ever.
pub fn repair(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: usize,
    input: Input,
) -> Result<Parsed, Unparsed> {
    first_scan(grammar, input).map_or(Ok(()), |error| Err(Unparsed::Input(error)))?;
    let run = with_tokens(grammar, input, |tokens| {
        Interpreter::new(grammar, table).repair(entry, tokens)
    });
    let run = run.map_err(Unparsed::Grammar)?;
    let text = match input {
        Input::Names(text) => text.as_bytes(),
        Input::Text(_, text) => text,
    };
    let explained = |error| InputError::explained(error, text);
    let last = cut_off_error(&run).or_else(|| run.result.as_ref().err().map(explained));
    Ok(Parsed { errors: run.mended.iter().map(explained).chain(last).collect(), run })
}

/// Lends `work` the input in the form that the interpreter takes.
fn with_tokens<T>(grammar: &Grammar, input: Input, work: impl FnOnce(interpret::Input) -> T) -> T {
    match input {
        Input::Names(text) => {
            work(interpret::Input::Tokens(&names::read(grammar, text), text.as_bytes()))
        }
        Input::Text(lexer, text) => work(interpret::Input::Text(&lexer.lexer.tables(), text)),
    }
}

/// The error for the first place at which the lexer would hand the text to a `scan` closure.
fn first_scan(grammar: &Grammar, input: Input) -> Option<InputError> {
    let Input::Text(lexer, text) = input else { return None };
    let tables = lexer.lexer.tables();
    Scanner::<_, false>::new(&tables, text).find_map(|piece| {
        let Found::Error(error) = piece.found else { return None };
        let entry = lexer.description.entries.get(error.entry?.index()).filter(|it| it.has_scan)?;
        let name =
            entry.terminal.map_or("a skip".to_owned(), |id| format!("`{}`", grammar.name(id)));
        let message = format!("this starts {name}, whose end is found by the Rust in its `scan`");
        let diagnostic = Diagnostic::error(Code::Pattern, message, Place::default())
            .with_note("`lrgen` runs no Rust, so only the compiled parser can read on from here");
        Some(InputError::new(diagnostic, piece.start..piece.start))
    })
}

/// The error for a parse that the interpreter has stopped.
fn cut_off_error(run: &Interpretation) -> Option<InputError> {
    let diagnostic = match run.cut_off? {
        CutOff::Endless => {
            let message = "the parser keeps reducing here without reading, so it was stopped";
            Diagnostic::error(Code::EndlessReduction, message, Place::default())
                .with_help("`lrgen check` shows the rules that it goes round")
        }
        CutOff::TooLong => {
            let message =
                format!("the parser was stopped after {MAX_REDUCTIONS} reductions in a row");
            Diagnostic::error(Code::TooLarge, message, Place::default())
        }
    };
    Some(InputError::new(diagnostic, run.result.as_ref().err()?.span()))
}
