//! The input that the user asks to have parsed.

use std::path::Path;

use lrgen_core::grammar::Dialect;
use lrgen_core::{Grammar, Place};
use lrgen_load::{LoadedGrammar, LoadedLexer, Location, Source};
use lrgen_tools::names;
use lrgen_tools::parse::{Input, InputError, Unparsed};

use crate::console::print_diagnostics;
use crate::failure::Failure;
use crate::input::{fault, read_input};

/// An input, and how it is to be read.
pub struct Sentence<'l> {
    bytes: Vec<u8>,
    /// The input as messages show it. Its offsets are those of `bytes`.
    source: Source,
    /// The lexer, unless the input is the names of terminals.
    lexer: Option<&'l LoadedLexer>,
}

impl<'l> Sentence<'l> {
    /// An input from the command line.
    pub fn new(text: &str, lexer: Option<&'l LoadedLexer>) -> Self {
        Self { bytes: text.into(), source: Source::new("<input>", text), lexer }
    }

    /// An input that is taken for names if all its words are terminals, and else for the `%lexer`.
    pub fn names_or_text(text: &str, loaded: &'l LoadedGrammar, grammar: &Grammar) -> Self {
        Self::new(
            text,
            loaded
                .lexer()
                .filter(|_| names::read(grammar, text).iter().any(|token| token.0.is_err())),
        )
    }

    /// Reads a file, or standard input for `-`. Nothing is decoded: the lexer gets the bytes that the
    /// compiled parser would get.
    pub fn open(path: &Path, lexer: Option<&'l LoadedLexer>) -> Result<Self, Failure> {
        let (name, bytes) = read_input(path)?;
        let chunks = bytes
            .utf8_chunks()
            .map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len()));
        let source = Source::new(name, chunks.collect::<String>());
        match str::from_utf8(&bytes) {
            Err(error) if !lexer.is_some_and(|lexer| lexer.description.reads_bytes) => {
                let (name, line) = (source.name(), source.line(error.valid_up_to()));
                let message = format!("cannot read `{name}` at line {line}: it is not UTF-8");
                Err(Failure::usage_with_help(
                    message,
                    "only a `%lexer` with `bytes` takes other input",
                ))
            }
            _ => Ok(Self { bytes, source, lexer }),
        }
    }

    /// The input, for `lrgen_tools::parse`.
    pub fn input(&self) -> Input<'_> {
        match self.lexer {
            Some(lexer) => Input::Text(lexer, &self.bytes),
            None => Input::Names(self.source.text()),
        }
    }

    /// Shows why there is no parse, and returns the failure that goes with that.
    pub fn refuse(&self, loaded: &LoadedGrammar, cause: Unparsed) -> Failure {
        match cause {
            Unparsed::Input(error) => self.show(&[error]),
            Unparsed::Grammar(error) => fault(loaded, [&*error]),
        }
    }

    /// Shows errors with excerpts of the input, and returns the failure that goes with them.
    pub fn show(&self, errors: &[InputError]) -> Failure {
        for InputError { diagnostic, ranges } in errors {
            let locate = |place: Place| Location::new(&self.source, ranges[place.index()].clone());
            print_diagnostics(locate, [&**diagnostic]);
        }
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

/// The lexer to use if a flag for text is given. The plain notation needs none, since its text is
/// the names of its terminals.
pub fn lexer_for_text<'l>(
    loaded: &'l LoadedGrammar,
    grammar: &Grammar,
    flag: Option<&str>,
) -> Result<Option<&'l LoadedLexer>, Failure> {
    let Some(flag) = flag.filter(|_| grammar.settings().dialect != Dialect::Plain) else {
        return Ok(None);
    };
    let message = format!("`{flag}` needs a `%lexer`, and this grammar has none");
    let mut help = format!("without `{flag}`, a sentence is the names of its terminals");
    if grammar.settings().dialect == Dialect::Yacc {
        help += "; `--lexer` gives a Yacc grammar the lexer in a .l file of grmtools";
    }
    loaded.lexer().map(Some).ok_or_else(|| Failure::usage_with_help(message, help))
}
