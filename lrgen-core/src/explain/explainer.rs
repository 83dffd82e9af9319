//! Explains a table's conflicts group by group, and no more of them than is asked for.

use super::culprit::{Culprit, CulpritSearch};
use super::examples::{Examples, blame_algorithm};
use super::explanation::{Cause, Explanation};
use super::fixes::{Fixer, Remedy};
use super::groups::{Group, Key, groups};
use super::message::{self, Message};
use crate::search::tables::Tables;
use crate::{Algorithm, Conflict, Diagnostic, Fix};

/// The most culprits that are looked for in one grammar.
const CULPRITS: usize = 3;
/// If no fix removes all the conflicts of a culprit, this many of its groups are tried alone.
const PARTS: usize = 4;

/// A group, with what has been found out about it.
struct Study {
    group: Group,
    /// Whether it still needs an error.
    is_open: bool,
    /// The explanation of its first member, without fixes.
    explanation: Option<Explanation>,
    /// The remedies for all its members.
    remedies: Option<Vec<Remedy>>,
}

/// Runs the passes of this module, each at most once for a group.
pub(crate) struct Explainer<'g> {
    tables: &'g Tables<'g>,
    examples: Examples<'g>,
    fixer: Fixer<'g>,
    studies: Vec<Study>,
}

impl<'g> Explainer<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        let (examples, mut studies) = (Examples::new(tables), Vec::new());
        for group in
            groups(tables.grammar, &examples.machine.first, tables.table, tables.table.conflicts())
        {
            studies.push(Study { group, is_open: true, explanation: None, remedies: None });
        }
        Self { tables, examples, fixer: Fixer::new(tables), studies }
    }

    /// At most `limit` errors for the conflicts that are `wanted`, those of culprits first, and the
    /// number of errors beyond those.
    pub fn errors(
        &mut self,
        wanted: &dyn Fn(&Conflict) -> bool,
        limit: usize,
    ) -> (Vec<Diagnostic>, usize) {
        for study in &mut self.studies {
            study.is_open = wanted(&self.tables.table.conflicts()[study.group.members[0]]);
        }
        let mut errors = self.duplicate_errors(limit);
        let mut search = CulpritSearch::new(self.tables);
        for _ in 0..CULPRITS.min(limit - errors.len()) {
            let Some(error) = self.culprit_error(&mut search) else { break };
            errors.push(error);
        }
        let (mut left_out, mut index) = (0, 0);
        while index < self.studies.len() {
            if self.studies[index].is_open && errors.len() == limit {
                left_out += 1;
            } else if self.studies[index].is_open {
                let explanation = self.explanation(index);
                let conflicts = self.conflicts(index);
                let fixes = self.fixes(index, conflicts[0], &explanation, conflicts.len());
                errors.push(self.message(&conflicts, &explanation, None, fixes));
            }
            index += 1;
        }
        (errors, left_out)
    }

    /// An explanation of each conflict, in the order of the table.
    pub fn explain_all(&mut self) -> Vec<Explanation> {
        let conflicts = self.tables.table.conflicts();
        let (mut explanations, mut index) = (vec![None; conflicts.len()], 0);
        while index < self.studies.len() {
            let mut first = Some(self.explanation(index));
            let members = self.studies[index].group.members.clone();
            for &member in &members {
                let conflict = &conflicts[member];
                let mut explanation =
                    first.take().unwrap_or_else(|| self.examples.explain(conflict));
                explanation.fixes = self.fixes(index, conflict, &explanation, members.len());
                explanations[member] = Some(explanation);
            }
            index += 1;
        }
        explanations.into_iter().flatten().collect()
    }

    /// An error for each alternative that repeats another. It needs no example.
    fn duplicate_errors(&mut self, limit: usize) -> Vec<Diagnostic> {
        let Tables { grammar, table, .. } = *self.tables;
        let mut errors: Vec<Diagnostic> = Vec::new();
        for study in &mut self.studies {
            let conflict = &table.conflicts()[study.group.members[0]];
            if study.is_open
                && let Some(error) = message::duplicate(grammar, conflict)
            {
                if errors.iter().any(|known| known.place == error.place) {
                    study.is_open = false;
                } else if errors.len() < limit {
                    study.is_open = false;
                    errors.push(error);
                }
            }
        }
        errors
    }

    /// One error for all the open groups that the next culprit causes.
    fn culprit_error(&mut self, search: &mut CulpritSearch<'_>) -> Option<Diagnostic> {
        let mut open = Vec::new();
        for study in &self.studies {
            if study.is_open {
                open.push(&study.group);
            }
        }
        let culprit = search.find(&mut self.examples, &open)?;
        let parts = self.groups_of(&culprit);
        let mut conflicts = Vec::new();
        for &part in &parts {
            conflicts.append(&mut self.conflicts(part));
            self.studies[part].is_open = false;
        }
        let explanation = self.explanation(*parts.first()?);
        let mut fixes = Vec::new();
        if conflicts.len() > self.studies[parts[0]].group.members.len() {
            let (machine, key) = (&mut self.examples.machine, self.studies[parts[0]].group.key);
            for remedy in self.fixer.remedies(machine, &conflicts, explanation.cause, key) {
                fixes.extend(remedy.fix(conflicts[0], &explanation, conflicts.len()));
            }
        }
        for &part in &parts[..PARTS.min(parts.len())] {
            if fixes.is_empty() {
                // The readings that the error shows are those of the first part.
                let mut own = self.explanation(part);
                own.readings.truncate(if part == parts[0] { 2 } else { 0 });
                fixes = self.fixes(part, self.conflicts(part)[0], &own, conflicts.len());
            }
        }
        Some(self.message(&conflicts, &explanation, Some(&culprit), fixes))
    }

    /// The open groups whose conflicts all end with the culprit. One that would reduce the culprit
    /// itself makes the best example, and comes first.
    fn groups_of(&self, culprit: &Culprit) -> Vec<usize> {
        let Tables { grammar, table, .. } = *self.tables;
        let place = grammar.production(culprit.suspects[0].production).place;
        let (mut own, mut others) = (Vec::new(), Vec::new());
        for (index, Study { group, is_open, .. }) in self.studies.iter().enumerate() {
            if *is_open && group.members.iter().all(|&member| culprit.ends[member]) {
                let reductions = &table.conflicts()[group.members[0]].reductions;
                let is_own = reductions.iter().any(|&id| grammar.production(id).place == place);
                (if is_own || matches!(group.key, Key::Operators(_)) {
                    &mut own
                } else {
                    &mut others
                })
                .push(index);
            }
        }
        own.append(&mut others);
        own
    }

    fn message(
        &self,
        conflicts: &[&Conflict],
        explanation: &Explanation,
        culprit: Option<&Culprit>,
        fixes: Vec<Fix>,
    ) -> Diagnostic {
        let (Tables { grammar, table, .. }, machine) = (self.tables, &self.examples.machine);
        let way = machine.symbols(&machine.shortest_stack(conflicts[0].state));
        Message { grammar, table, conflicts, explanation, way }.error(culprit, fixes)
    }

    fn conflicts(&self, index: usize) -> Vec<&'g Conflict> {
        let mut conflicts = Vec::new();
        for &member in &self.studies[index].group.members {
            conflicts.push(&self.tables.table.conflicts()[member]);
        }
        conflicts
    }

    /// The explanation of a group's first conflict, without fixes. It may split the group.
    fn explanation(&mut self, index: usize) -> Explanation {
        if let Some(known) = &self.studies[index].explanation {
            return known.clone();
        }
        let explanation = self.examples.explain(self.conflicts(index)[0]);
        self.split(index, explanation.cause);
        self.studies[index].explanation.insert(explanation).clone()
    }

    /// The fixes of a group that has been explained, worded for one of its conflicts and for an
    /// error that stands for `total` conflicts.
    fn fixes(
        &mut self,
        index: usize,
        conflict: &Conflict,
        explanation: &Explanation,
        total: usize,
    ) -> Vec<Fix> {
        let conflicts = self.conflicts(index);
        let Study { group, remedies, .. } = &mut self.studies[index];
        let remedies = remedies.get_or_insert_with(|| {
            let machine = &mut self.examples.machine;
            self.fixer.remedies(machine, &conflicts, explanation.cause, group.key)
        });
        let mut fixes = Vec::new();
        for remedy in remedies {
            fixes.extend(remedy.fix(conflict, explanation, total));
        }
        fixes
    }

    /// Groups are formed before causes are known. This moves the members that differ from the
    /// first in whether the algorithm is to blame to a new group, which comes last.
    fn split(&mut self, index: usize, cause: Cause) {
        let blamed = matches!(cause, Cause::LalrMerge | Cause::SlrFollow).then_some(cause);
        // Building IELR(1) just for this is not worth it: what it would find shows after the fix.
        if blamed.is_none() && self.tables.algorithm != Algorithm::Slr {
            return;
        }
        let Study { group, is_open, .. } = &mut self.studies[index];
        let mut others = Vec::new();
        for member in group.members.split_off(1) {
            let conflict = &self.tables.table.conflicts()[member];
            let is_alike = blame_algorithm(self.tables, conflict) == blamed;
            (if is_alike { &mut group.members } else { &mut others }).push(member);
        }
        if !others.is_empty() {
            let (group, is_open) = (Group { members: others, key: group.key }, *is_open);
            self.studies.push(Study { group, is_open, explanation: None, remedies: None });
        }
    }
}
