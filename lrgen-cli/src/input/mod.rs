//! From a path to the grammars in that file.

mod choice;
mod decode;
mod invocations;
mod source;
mod tokens;

use std::ops::Range;
use std::path::Path;

use lrgen_core::{Code, Diagnostic, Grammar, Place};
use proc_macro2::TokenStream;

use crate::arguments::GrammarFile;
use crate::console::{print_diagnostics, print_note};
use crate::failure::Failure;
pub use source::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Yacc,
    Rust,
    Notation,
}

impl Format {
    /// By the extension, or for names such as `parse.y.in` by the text.
    pub fn of(path: &Path, text: &str) -> Self {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("y" | "yy" | "ypp") => Self::Yacc,
            Some("rs") => Self::Rust,
            Some("lrgen") => Self::Notation,
            _ if text.lines().any(|line| line.trim_start().starts_with("%%")) => Self::Yacc,
            _ if text.contains("lalr_grammar") => Self::Rust,
            _ => Self::Notation,
        }
    }
}

/// A file, and the grammars in it that the user asked for. There is at least one.
pub struct Input {
    pub source: Source,
    pub readings: Vec<Reading>,
}

/// What a front end made of one grammar.
pub struct Reading {
    /// Its rank in the file, from 1.
    pub number: usize,
    /// The line on which it starts, if it is a macro call.
    pub line: Option<usize>,
    /// The modules and functions around it.
    scope: Vec<String>,
    grammar: Option<Grammar>,
    pub diagnostics: Vec<Diagnostic>,
    /// The byte range of a place.
    pub locate: Box<dyn Fn(Place) -> Range<usize>>,
}

impl Input {
    pub fn open(file: &GrammarFile) -> Result<Self, Failure> {
        let source = Source::read(&file.path)?;
        let mut readings = match Format::of(&file.path, &source.text) {
            Format::Yacc => vec![Reading::yacc(&source.text)],
            format => match tokens::tokenise(&source.text) {
                Ok(tokens) if format == Format::Rust => read_rust(&source, &tokens),
                Ok(tokens) => vec![Reading::notation(tokens, 0..0)],
                Err(error) => vec![Reading::failed(*error.diagnostic, error.range)],
            },
        };
        if let Some(wanted) = &file.grammar {
            readings = vec![choice::choose(&source, readings, wanted)?];
        }
        for grammar in readings.iter().filter_map(Reading::grammar) {
            note_guessed_name(&source, grammar);
        }
        Ok(Self { source, readings })
    }

    /// The one grammar of a command that cannot do several.
    pub fn only(&self) -> Result<(&Reading, &Grammar), Failure> {
        match &self.readings[..] {
            [reading] => Ok((reading, self.grammar_or_errors(reading)?)),
            several => Err(choice::needed(&self.source, several)),
        }
    }

    /// The grammar, or else its errors are shown. Warnings are left to `check`.
    pub fn grammar_or_errors<'r>(&self, reading: &'r Reading) -> Result<&'r Grammar, Failure> {
        reading
            .grammar()
            .ok_or_else(|| self.fault(reading, reading.diagnostics.iter().filter(|d| d.is_error())))
    }

    /// Shows errors about one of the grammars.
    pub fn fault<'d>(
        &self,
        reading: &Reading,
        errors: impl IntoIterator<Item = &'d Diagnostic>,
    ) -> Failure {
        print_diagnostics(&self.source, &reading.locate, errors);
        Failure::Fault
    }

    /// `grammar.y`, or `parser.rs:12 (calc::Expr)` for a macro call.
    pub fn title(&self, reading: &Reading) -> String {
        let line = reading.line.map(|line| format!(":{line}"));
        let name = reading.name().filter(|_| line.is_some()).map(|name| format!(" ({name})"));
        format!("{}{}{}", self.source.name, line.unwrap_or_default(), name.unwrap_or_default())
    }
}

impl Reading {
    fn new(
        grammar: Option<Grammar>,
        diagnostics: Vec<Diagnostic>,
        locate: impl Fn(Place) -> Range<usize> + 'static,
    ) -> Self {
        let locate = Box::new(locate);
        Self { number: 1, line: None, scope: Vec::new(), grammar, diagnostics, locate }
    }

    fn failed(error: Diagnostic, range: Range<usize>) -> Self {
        Self::new(None, vec![error], move |_| range.clone())
    }

    fn yacc(text: &str) -> Self {
        let lrgen_yacc::Reading { grammar, diagnostics, places, .. } = lrgen_yacc::read(text);
        Self::new(grammar, diagnostics, move |place| places.range(place))
    }

    /// `call_site` stands for the places that have no token.
    fn notation(tokens: TokenStream, call_site: Range<usize>) -> Self {
        let lrgen_syntax::Reading { grammar, diagnostics, places, .. } = lrgen_syntax::read(tokens);
        Self::new(grammar, diagnostics, move |place| {
            let (first, last) = places.spans(place);
            let range = first.byte_range().start..last.byte_range().end;
            if range.is_empty() { call_site.clone() } else { range }
        })
    }

    /// The grammar, if it was read without errors.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.grammar.as_ref().filter(|_| !self.diagnostics.iter().any(Diagnostic::is_error))
    }

    /// Its scope and its first start symbol, as far as they are known: `calc::Expr`.
    pub fn name(&self) -> Option<String> {
        let start = self.grammar.as_ref().map(|grammar| grammar.name(grammar.entries()[0]));
        let path: Vec<&str> = self.scope.iter().map(String::as_str).chain(start).collect();
        (!path.is_empty()).then(|| path.join("::"))
    }
}

fn read_rust(source: &Source, tokens: &TokenStream) -> Vec<Reading> {
    let mut readings = Vec::new();
    let mut missing = ("this file has no `lalr_grammar!` call", 0..0);
    for call in invocations::find(tokens) {
        let line = source.line(call.range.start);
        if call.is_template {
            let name = &source.name;
            print_note(&format!(
                "{name}:{line}: skipped a grammar that uses the metavariables of a `macro_rules!`"
            ));
            missing =
                ("this file has no grammar that can be read without expanding it", call.range);
            continue;
        }
        let (number, scope) = (readings.len() + 1, call.scope);
        let reading = Reading::notation(call.body, call.range);
        readings.push(Reading { number, line: Some(line), scope, ..reading });
    }
    if readings.is_empty() {
        let error = Diagnostic::error(Code::Syntax, missing.0, Place::default())
            .with_help("a file that holds the notation alone has the extension `.lrgen`");
        readings.push(Reading::failed(error, missing.1));
    }
    readings
}

/// Bytes that are not UTF-8 do no harm in comments and code. In a name, the guess is told.
fn note_guessed_name(source: &Source, grammar: &Grammar) {
    let terminals = grammar.terminals().map(|terminal| grammar.spelling(terminal));
    let mut names = terminals.chain(grammar.nonterminals().map(|symbol| grammar.name(symbol)));
    if let Some(name) = names.find(|name| name.contains(|c| source.guessed.contains(&c))) {
        let file = &source.name;
        print_note(&format!("{file} is not UTF-8, so the name `{name}` was read as Latin-1"));
    }
}
