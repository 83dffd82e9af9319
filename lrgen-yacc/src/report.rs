//! Places in the text, and the diagnostics that point to them.

use std::ops::Range;

use lrgen_core::{Code, Diagnostic, Place};

/// Diagnostics past this many are dropped: the file is probably no grammar at all.
const MAX_DIAGNOSTICS: usize = 100;

/// A range of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end)
    }

    /// Where a slice of `text` stands in it.
    pub(crate) fn within(text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}

/// The file that a place lies in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// The Yacc file.
    Grammar,
    /// The `.l` file.
    Lexer,
}

/// The text that each [`Place`] stands for.
#[derive(Clone, Debug)]
pub struct Places(Vec<(Origin, Span)>);

impl Places {
    /// The byte offsets of a place in the text that was read. Place 0 is the start of the text.
    pub fn range(&self, place: Place) -> Range<usize> {
        let (_, span) = self.0[place.index()];
        span.start..span.end
    }

    /// The file that the offsets of a place refer to.
    pub fn origin(&self, place: Place) -> Origin {
        self.0[place.index()].0
    }

    /// The file and the byte offsets of every place, in the order of their indices.
    pub fn all(&self) -> impl Iterator<Item = (Origin, Range<usize>)> {
        self.0.iter().map(|&(origin, span)| (origin, span.start..span.end))
    }
}

/// Issues places and collects diagnostics.
pub(crate) struct Report {
    /// The file of the places that are issued next.
    pub origin: Origin,
    places: Places,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
}

impl Report {
    pub fn new() -> Self {
        let origin = Origin::Grammar;
        Self {
            origin,
            places: Places(vec![(origin, Span::default())]),
            diagnostics: Vec::new(),
            errors: 0,
        }
    }

    pub fn place(&mut self, span: Span) -> Place {
        self.places.0.push((self.origin, span));
        Place::new(self.places.0.len() - 1)
    }

    pub fn error(&mut self, code: Code, message: impl Into<String>, span: Span) -> Entry<'_> {
        let place = self.place(span);
        self.errors += 1;
        let kept = self.errors <= MAX_DIAGNOSTICS;
        self.add(kept.then(|| Diagnostic::error(code, message, place)))
    }

    pub fn warning(&mut self, code: Code, message: impl Into<String>, span: Span) -> Entry<'_> {
        let place = self.place(span);
        self.warning_at(code, message, place)
    }

    pub fn warning_at(
        &mut self,
        code: Code,
        message: impl Into<String>,
        place: Place,
    ) -> Entry<'_> {
        let kept = !self.is_crowded();
        self.add(kept.then(|| Diagnostic::warning(code, message, place)))
    }

    fn add(&mut self, diagnostic: Option<Diagnostic>) -> Entry<'_> {
        let kept = diagnostic.is_some();
        self.diagnostics.extend(diagnostic);
        Entry(kept.then_some(self))
    }

    /// Adds what a later pass has found.
    pub fn extend(&mut self, diagnostics: Vec<Diagnostic>) {
        self.diagnostics.extend(diagnostics);
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors would be dropped.
    pub fn is_full(&self) -> bool {
        self.errors >= MAX_DIAGNOSTICS
    }

    /// Whether further warnings would be dropped.
    pub fn is_crowded(&self) -> bool {
        self.diagnostics.len() >= MAX_DIAGNOSTICS
    }

    /// The diagnostics in the order of the text, and their places.
    pub fn finish(mut self) -> (Vec<Diagnostic>, Places) {
        if self.is_full() {
            Entry(Some(&mut self)).note(format!("reading stops after {MAX_DIAGNOSTICS} errors"));
        }
        let Self { mut diagnostics, places, .. } = self;
        diagnostics.sort_by_key(|it| (places.origin(it.place), places.range(it.place).start));
        (diagnostics, places)
    }
}

/// The diagnostic that was just reported, unless it was dropped.
pub(crate) struct Entry<'r>(Option<&'r mut Report>);

impl Entry<'_> {
    fn edit(mut self, change: impl FnOnce(Diagnostic, &mut Report) -> Diagnostic) -> Self {
        if let Some(report) = &mut self.0
            && let Some(last) = report.diagnostics.pop()
        {
            let changed = change(last, report);
            report.diagnostics.push(changed);
        }
        self
    }

    pub fn related(self, span: Span, text: &str) -> Self {
        self.edit(|diagnostic, report| diagnostic.with_related(report.place(span), text))
    }

    pub fn note(self, note: impl Into<String>) -> Self {
        self.edit(|diagnostic, _| diagnostic.with_note(note))
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        self.edit(|diagnostic, _| diagnostic.with_help(help))
    }
}
