//! One grammar of a file, as its reader left it.

use std::ops::Range;
use std::sync::Arc;

use lrgen_core::check::check_fully;
use lrgen_core::{Code, Diagnostic, Grammar, Place};
use proc_macro2::{Span, TokenStream};

use crate::invocations::Invocation;
use crate::lexer::LoadedLexer;
use crate::location::Location;
use crate::options::Options;
use crate::parts::{Files, Surroundings};
use crate::source::Source;
use crate::written::{self, WrittenRule};

/// A file and a range of its bytes.
type Excerpt = (Arc<Source>, Range<usize>);

/// One grammar of a file, which may have mistakes.
#[derive(Debug)]
pub struct LoadedGrammar {
    number: usize,
    /// The line of the macro call, if the grammar stands in one.
    line: Option<usize>,
    /// The modules and functions around the call, outermost first.
    scope: Vec<String>,
    grammar: Option<Grammar>,
    /// What the reader found. Faults of the table are not among them.
    diagnostics: Vec<Diagnostic>,
    /// The text of each place, by its index.
    places: Vec<Excerpt>,
    /// The text of the grammar, and then that of each part, without their brackets.
    bodies: Vec<Excerpt>,
    rules: Vec<WrittenRule>,
    lexer: Option<LoadedLexer>,
}

impl LoadedGrammar {
    /// The symbols and productions, from which `lrgen_core` builds parsing tables. It is `None` if
    /// the grammar's text has an error. A conflict is no such error.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.grammar.as_ref().filter(|_| !self.diagnostics.iter().any(Diagnostic::is_error))
    }

    /// The modules and functions around the grammar and then its first entry point, as far as they
    /// are known: `calc::Expr`.
    pub fn name(&self) -> Option<String> {
        let start = self.grammar.as_ref().map(|grammar| grammar.name(grammar.entries()[0]));
        let path: Vec<&str> = self.scope.iter().map(String::as_str).chain(start).collect();
        (!path.is_empty()).then(|| path.join("::"))
    }

    /// The line of its macro call, from 1. It is `None` for a grammar that is a whole file.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// All the errors and warnings that `lrgen check` shows. Each call builds the parsing table.
    pub fn check(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.clone();
        if let Some(grammar) = self.grammar() {
            diagnostics.extend(check_fully(grammar, grammar.settings().algorithm).diagnostics);
        }
        diagnostics
    }

    /// The text that a place in one of this grammar's diagnostics stands for, which may be in the
    /// file of a part. A place from another grammar gives a location that means nothing.
    pub fn locate(&self, place: Place) -> Location<'_> {
        match self.places.get(place.index()) {
            Some((source, range)) => Location::new(source, range.clone()),
            None => Location::new(&self.bodies[0].0, 0..0),
        }
    }
}

#[doc(hidden)]
impl LoadedGrammar {
    /// Its rank among the grammars of its file, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The errors and warnings about its text, which take no table to find.
    pub fn text_diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The file and the bytes of its text, and then those of each part that it includes.
    pub fn bodies(&self) -> impl Iterator<Item = (&Source, Range<usize>)> {
        self.bodies.iter().map(|(source, range)| (&**source, range.clone()))
    }

    /// Its rules as they were written.
    pub fn written_rules(&self) -> &[WrittenRule] {
        &self.rules
    }

    /// Its `%lexer`, if it has one.
    pub fn lexer(&self) -> Option<&LoadedLexer> {
        self.lexer.as_ref()
    }

    /// Whether `wanted` is its number, or a part of the path to one of its entry points.
    pub fn answers_to(&self, wanted: &str) -> bool {
        let wanted_path: Vec<&str> = wanted.split("::").collect();
        let is_part_of = |entry: Option<&str>| {
            let path: Vec<&str> = self.scope.iter().map(String::as_str).chain(entry).collect();
            path.windows(wanted_path.len()).any(|part| part == wanted_path)
        };
        let mut entries =
            self.grammar.iter().flat_map(|g| g.entries().iter().map(move |&entry| g.name(entry)));
        wanted.parse() == Ok(self.number)
            || is_part_of(None)
            || entries.any(|entry| is_part_of(Some(entry)))
    }
}

impl LoadedGrammar {
    fn new(
        source: &Arc<Source>,
        grammar: Option<Grammar>,
        diagnostics: Vec<Diagnostic>,
        ranges: Vec<Range<usize>>,
    ) -> Self {
        Self {
            number: 1,
            line: None,
            scope: Vec::new(),
            grammar,
            diagnostics,
            places: ranges.into_iter().map(|range| (Arc::clone(source), range)).collect(),
            bodies: vec![(Arc::clone(source), 0..source.text().len())],
            rules: Vec::new(),
            lexer: None,
        }
    }

    /// Stands for a grammar that no reader got to see. The error's place is the default one.
    pub(crate) fn failed(source: &Arc<Source>, error: Diagnostic, range: Range<usize>) -> Self {
        Self::new(source, None, vec![error], vec![range])
    }

    pub(crate) fn from_yacc(source: &Arc<Source>, options: &Options) -> Self {
        let lex_file = options.lex_file().cloned().map(Arc::new);
        let lrgen_yacc::YaccFile { grammar, mut diagnostics, places, lexer, .. } = match &lex_file {
            Some(lex_file) => lrgen_yacc::read_with_lexer(source.text(), lex_file.text()),
            None => lrgen_yacc::read(source.text()),
        };
        let lexer = lexer.and_then(|description| LoadedLexer::build(description, &mut diagnostics));
        // A start state is often left by a replacement, which is no pop.
        diagnostics.retain(|diagnostic| diagnostic.code != Code::UnusedMode);
        let excerpt = |(origin, range)| {
            let file = lex_file.as_ref().filter(|_| origin == lrgen_yacc::Origin::Lexer);
            (Arc::clone(file.unwrap_or(source)), range)
        };
        let places = places.all().map(excerpt).collect();
        let rules = grammar.as_ref().map(written::of_yacc).unwrap_or_default();
        Self { rules, lexer, places, ..Self::new(source, grammar, diagnostics, Vec::new()) }
    }

    pub(crate) fn from_lalrpop(source: &Arc<Source>, options: &Options) -> Self {
        let mut read =
            lrgen_lalrpop::read(source.text(), &|name, value| options.is_set(name, value));
        let lexer = read
            .lexer
            .and_then(|description| LoadedLexer::build(description, &mut read.diagnostics));
        let rules = written::of_lalrpop(&read.rules);
        Self { rules, lexer, ..Self::new(source, read.grammar, read.diagnostics, read.places) }
    }

    /// Reads a file that holds the notation alone.
    pub(crate) fn from_notation(
        source: &Arc<Source>,
        tokens: TokenStream,
        files: &mut Files,
    ) -> Self {
        Self::read(source, tokens, 0..0, Surroundings::new(files, None))
    }

    /// Reads the macro call that has this `number` in its file.
    pub(crate) fn from_call(
        source: &Arc<Source>,
        call: Invocation,
        number: usize,
        files: &mut Files,
    ) -> Self {
        let (line, surroundings) =
            (source.line(call.range.start), Surroundings::new(files, Some(call.range.start)));
        let mut loaded = Self::read(source, call.body.stream(), call.range, surroundings);
        loaded.bodies[0].1 = inside(call.body.span());
        Self { number, line: Some(line), scope: call.scope, ..loaded }
    }

    /// `call_site` is the range of the places that have no token of their own.
    fn read(
        source: &Arc<Source>,
        tokens: TokenStream,
        call_site: Range<usize>,
        mut surroundings: Surroundings,
    ) -> Self {
        let read = lrgen_syntax::read_with(tokens, &mut surroundings);
        let source_of = |span| Arc::clone(surroundings.files.source_of(span));
        let place =
            |(first, last): (Span, Span)| match first.byte_range().start..last.byte_range().end {
                range if range.is_empty() => (Arc::clone(source), call_site.clone()),
                range => (source_of(first), range),
            };
        let places = read.places.all().map(place).collect();
        let (rules, lexer) = (written::of_notation(&read.source), LoadedLexer::new(read.program));
        let mut loaded = Self::new(source, read.grammar, read.diagnostics, Vec::new());
        loaded
            .bodies
            .extend(surroundings.included.iter().map(|&span| (source_of(span), inside(span))));
        Self { places, rules, lexer, ..loaded }
    }
}

/// The bytes between the brackets of a group.
fn inside(brackets: Span) -> Range<usize> {
    brackets.byte_range().start + 1..brackets.byte_range().end - 1
}
