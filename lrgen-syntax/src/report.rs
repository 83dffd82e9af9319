//! Collects diagnostics, each once.

use lrgen_core::collections::FastSet;
use lrgen_core::collections::{SortByRank, rank_pair};
use lrgen_core::grammar::Settings;
use lrgen_core::{Code, Diagnostic, Place, spelling};

use crate::Places;

/// Suggestions take time in proportion to the grammar, so only the first few errors get one.
const SUGGESTED: usize = 50;

#[derive(Default)]
pub struct Report {
    pub places: Places,
    diagnostics: Vec<Diagnostic>,
    /// A template's body is lowered once for each use, and would repeat its mistakes.
    seen: FastSet<(Place, Code)>,
}

impl Report {
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if self.seen.insert((diagnostic.place, diagnostic.code)) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn error(&mut self, code: Code, message: impl Into<String>, place: Place) {
        self.add(Diagnostic::error(code, message, place));
    }

    pub fn error_with_help(
        &mut self,
        code: Code,
        message: impl Into<String>,
        place: Place,
        help: impl Into<String>,
    ) {
        self.add(Diagnostic::error(code, message, place).with_help(help));
    }

    /// "did you mean …?", if a candidate is near enough.
    pub fn suggestion<'a>(
        &self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<String> {
        let nearest =
            (self.diagnostics.len() < SUGGESTED).then(|| spelling::nearest(name, candidates))??;
        Some(format!("did you mean `{nearest}`?"))
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// The number of diagnostics so far.
    pub fn len(&self) -> usize {
        self.diagnostics.len()
    }

    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }

    /// Warnings are dropped if there are errors, which often cause them.
    pub fn finish(mut self, settings: &Settings) -> (Vec<Diagnostic>, Places) {
        self.diagnostics.retain(|diagnostic| settings.warns(diagnostic.code));
        if self.has_errors() {
            self.diagnostics.retain(Diagnostic::is_error);
        }
        self.diagnostics.sort_by_rank(|diagnostic| {
            let (outer, inner) = self.places.order(diagnostic.place);
            rank_pair(outer as u32, inner as u32)
        });
        (self.diagnostics, self.places)
    }
}
