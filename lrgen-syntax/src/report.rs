//! Collects diagnostics, each once.

use lrgen_core::collections::FastSet;
use lrgen_core::collections::{SortByRank, rank_pair};
use lrgen_core::grammar::Settings;
use lrgen_core::{Code, Diagnostic, Place, spelling};

use crate::habits::Habit;
use crate::{Places, limits};

/// Suggestions take time in proportion to the grammar, so only the first few errors get one.
const SUGGESTED: usize = 50;

const EXPAND_LESS: &str = "remove an `#[inline]`, or move some options to a rule of their own";

/// The diagnostics about a grammar, and the places that they refer to.
#[derive(Default)]
pub struct Report {
    pub places: Places,
    diagnostics: Vec<Diagnostic>,
    /// A template's body is lowered once for each use, and would repeat its mistakes.
    seen: FastSet<(Place, Code)>,
    /// The names that have been reported as undeclared.
    unknown_names: FastSet<String>,
    habits: Vec<Habit>,
    has_stopped_expansion: bool,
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

    /// Reports a spelling of LALRPOP's, unless the grammar has had it before.
    pub fn habit(&mut self, habit: Habit, message: &str, place: Place) {
        if !self.has_habit(habit) {
            self.habits.push(habit);
            self.error_with_help(Code::Syntax, message, place, habit.help());
        }
    }

    pub fn has_habit(&self, habit: Habit) -> bool {
        self.habits.contains(&habit)
    }

    /// Whether this is the first time that a name is found to be undeclared.
    pub fn is_newly_unknown(&mut self, spelling: &str) -> bool {
        self.unknown_names.insert(spelling.to_owned())
    }

    /// Reports that expansion has reached a limit. Only the first limit is reported, and the passes
    /// make nothing more after it.
    pub fn stop_expansion(&mut self, message: &str, place: Place, help: &str) {
        if !std::mem::replace(&mut self.has_stopped_expansion, true) {
            self.error_with_help(Code::Expansion, message, place, help);
        }
    }

    pub fn has_stopped_expansion(&self) -> bool {
        self.has_stopped_expansion
    }

    pub fn expansion_without_end(&mut self, place: Place) {
        let help = "a template that uses itself must pass on its parameters unchanged";
        self.stop_expansion("this expands without end, or too far", place, help);
    }

    pub fn too_many_expansions(&mut self, place: Place) {
        let message = format!("this expands to more than {} productions", limits::EXPANSIONS);
        self.stop_expansion(&message, place, EXPAND_LESS);
    }

    pub fn expansion_too_large(&mut self, place: Place) {
        self.stop_expansion(
            "the expansion of the grammar grows too large here",
            place,
            EXPAND_LESS,
        );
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

    /// The diagnostics in source order. Warnings are dropped if there are errors, which often cause them.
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
