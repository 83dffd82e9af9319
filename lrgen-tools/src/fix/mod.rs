//! Applies the fixes that `lrgen-core` offers for a grammar's conflicts.
//!
//! The core has tried each fix alone, on the grammar's productions. Here a fix is made in the text,
//! the text is read again, and the fix is kept only if that grammar is better too. The next fix is
//! then taken from the new grammar, so that it builds on the earlier ones.

mod body;
mod extents;
mod rewrite;

use lrgen_core::check::{Checked, check, check_fully};
use lrgen_core::{Diagnostic, Fix};
use lrgen_load::{GrammarFile, LoadedGrammar};

pub use rewrite::{FileEdits, Rewriter};

/// The outcome of fixing one grammar.
pub struct Fixed {
    /// The file with the fixes made.
    pub file: GrammarFile,
    /// The fixes, in the order in which they were made.
    pub applied: Vec<Fix>,
    /// The errors that are left. Their places are those of `file`.
    pub errors: Vec<Diagnostic>,
}

/// Fixes the grammar with this index, until it has no error or no automatic fix applies.
pub fn fix(file: GrammarFile, index: usize) -> Fixed {
    let mut applied = Vec::new();
    let mut current = match Candidate::new(file, index) {
        Ok(candidate) => candidate,
        Err(file) => {
            let errors = errors(file.grammars()[index].check());
            return Fixed { errors, file: *file, applied };
        }
    };
    let mut has_all_errors = false;
    loop {
        match current.improved() {
            Some((better, fix)) => {
                (current, has_all_errors) = (better, false);
                applied.push(fix);
            }
            None if has_all_errors || current.errors.is_empty() => {
                return Fixed { file: current.file, applied, errors: current.errors };
            }
            None => (current.errors, has_all_errors) = (current.all_errors(), true),
        }
    }
}

/// One version of the file, with what is wrong with the grammar in it.
struct Candidate {
    file: GrammarFile,
    index: usize,
    /// The number of conflicts, those that `%expect` accepts included.
    conflicts: usize,
    /// The first few errors. Explaining all of them after each fix would take long.
    errors: Vec<Diagnostic>,
}

impl Candidate {
    /// Gives the file back if the grammar has no table.
    fn new(file: GrammarFile, index: usize) -> Result<Self, Box<GrammarFile>> {
        let grammar = file.grammars().get(index).and_then(LoadedGrammar::grammar);
        match grammar.map(|grammar| check(grammar, grammar.settings().algorithm)) {
            Some(Checked { table: Some(table), diagnostics, .. }) => {
                let counts = table.conflict_counts();
                let conflicts = counts.shift_reduce + counts.reduce_reduce;
                Ok(Self { file, index, conflicts, errors: errors(diagnostics) })
            }
            _ => Err(Box::new(file)),
        }
    }

    fn loaded(&self) -> &LoadedGrammar {
        &self.file.grammars()[self.index]
    }

    fn all_errors(&self) -> Vec<Diagnostic> {
        let grammar = self.loaded().grammar().expect("a candidate has a grammar");
        errors(check_fully(grammar, grammar.settings().algorithm).diagnostics)
    }

    /// The result of the first automatic fix that can be made in the text and that helps.
    fn improved(&self) -> Option<(Self, Fix)> {
        let rewriter = Rewriter::new(self.loaded())?;
        let fixes = self.errors.iter().flat_map(|error| &error.fixes);
        fixes.filter(|fix| fix.is_automatic).find_map(|fix| {
            let changed = rewriter
                .text_edits(&fix.edits)?
                .into_iter()
                .map(|(source, edits)| source.edited(&edits));
            let next = Self::new(self.file.with_changes(changed), self.index).ok()?;
            next.is_better_than(self).then(|| (next, fix.clone()))
        })
    }

    /// Each step must lower the number of conflicts or mend a wrong `%expect`, so that fixing ends.
    /// A step that trades conflicts for a parser that can loop is no improvement.
    fn is_better_than(&self, other: &Self) -> bool {
        use lrgen_core::Code::{EndlessReduction, Expectation};
        let count = |it: &Self, code| it.errors.iter().filter(|error| error.code == code).count();
        let rank = |it: &Self| (it.conflicts, count(it, Expectation));
        rank(self) < rank(other) && count(self, EndlessReduction) == 0
    }
}

fn errors(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.retain(Diagnostic::is_error);
    diagnostics
}
