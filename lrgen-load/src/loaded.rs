//! One grammar of a file, as its reader left it.

use std::ops::Range;
use std::sync::Arc;

use lrgen_core::check::check_fully;
use lrgen_core::{Diagnostic, Grammar, Place};
use proc_macro2::{Span, TokenStream};

use crate::invocations::Invocation;
use crate::lexer::LoadedLexer;
use crate::location::Location;
use crate::source::Source;
use crate::written::{self, WrittenRule};

/// One grammar of a file, which may have mistakes.
#[derive(Debug)]
pub struct LoadedGrammar {
    source: Arc<Source>,
    number: usize,
    /// The line of the macro call, if the grammar stands in one.
    line: Option<usize>,
    /// The modules and functions around the call, outermost first.
    scope: Vec<String>,
    grammar: Option<Grammar>,
    /// What the reader found. Faults of the table are not among them.
    diagnostics: Vec<Diagnostic>,
    /// The byte range of each place, by its index.
    ranges: Vec<Range<usize>>,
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

    /// The text that a place in one of this grammar's diagnostics stands for. A place from another
    /// grammar gives a location that means nothing.
    pub fn locate(&self, place: Place) -> Location<'_> {
        Location::new(&self.source, self.ranges.get(place.index()).cloned().unwrap_or(0..0))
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
        let (source, scope) = (Arc::clone(source), Vec::new());
        Self {
            source,
            number: 1,
            line: None,
            scope,
            grammar,
            diagnostics,
            ranges,
            rules: Vec::new(),
            lexer: None,
        }
    }

    /// Stands for a grammar that no reader got to see. The error's place is the default one.
    pub(crate) fn failed(source: &Arc<Source>, error: Diagnostic, range: Range<usize>) -> Self {
        Self::new(source, None, vec![error], vec![range])
    }

    pub(crate) fn from_yacc(source: &Arc<Source>) -> Self {
        let lrgen_yacc::YaccFile { grammar, diagnostics, places, .. } =
            lrgen_yacc::read(source.text());
        let rules = grammar.as_ref().map(written::of_yacc).unwrap_or_default();
        Self { rules, ..Self::new(source, grammar, diagnostics, places.all().collect()) }
    }

    /// `call_site` is the range of the places that have no token of their own.
    pub(crate) fn from_notation(
        source: &Arc<Source>,
        tokens: TokenStream,
        call_site: Range<usize>,
    ) -> Self {
        let read = lrgen_syntax::read(tokens);
        let range = |(first, last): (Span, Span)| {
            let range = first.byte_range().start..last.byte_range().end;
            if range.is_empty() { call_site.clone() } else { range }
        };
        let ranges = read.places.all().map(range).collect();
        let (rules, lexer) = (written::of_notation(&read.source), LoadedLexer::new(read.program));
        Self { rules, lexer, ..Self::new(source, read.grammar, read.diagnostics, ranges) }
    }

    pub(crate) fn from_call(source: &Arc<Source>, call: Invocation, number: usize) -> Self {
        let line = Some(source.line(call.range.start));
        let loaded = Self::from_notation(source, call.body.stream(), call.range);
        Self { number, line, scope: call.scope, ..loaded }
    }
}
