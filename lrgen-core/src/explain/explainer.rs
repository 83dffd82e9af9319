//! Explains a table's conflicts group by group, and no more of them than is asked for.

use super::examples::{Examples, blame_algorithm};
use super::finer::Tables;
use super::fixes::{Fixer, Remedy};
use super::groups::{Group, groups};
use super::message::Message;
use super::{Cause, Explanation};
use crate::collections::SortByRank;
use crate::{Algorithm, Conflict, Diagnostic};

/// A group, with what has been found out about it.
struct Study {
    group: Group,
    /// The explanation of its first member, and the remedies for all.
    findings: Option<(Explanation, Vec<Remedy>)>,
}

pub(crate) struct Explainer<'g> {
    tables: &'g Tables<'g>,
    examples: Examples<'g>,
    fixer: Fixer<'g>,
    studies: Vec<Study>,
}

impl<'g> Explainer<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        let examples = Examples::new(tables);
        let groups = groups(tables.grammar, &examples.machine.first, tables.table);
        let studies = groups.into_iter().map(|group| Study { group, findings: None }).collect();
        Self { tables, examples, fixer: Fixer::new(tables), studies }
    }

    /// An error for each of the first `limit` groups whose conflicts are `wanted`, and the number
    /// of such groups beyond those.
    pub fn errors(
        &mut self,
        wanted: impl Fn(&Conflict) -> bool,
        limit: usize,
    ) -> (Vec<Diagnostic>, usize) {
        let (mut errors, mut left_out, mut index) = (Vec::new(), 0, 0);
        while index < self.studies.len() {
            if wanted(&self.tables.table.conflicts()[self.studies[index].group.members[0]]) {
                if errors.len() < limit {
                    errors.push(self.error(index));
                } else {
                    left_out += 1;
                }
            }
            index += 1;
        }
        (errors, left_out)
    }

    /// In the order of the table's conflicts.
    pub fn explain_all(&mut self) -> Vec<Explanation> {
        let (grammar, conflicts) = (self.tables.grammar, self.tables.table.conflicts());
        let mut index = 0;
        while index < self.studies.len() {
            self.study(index);
            index += 1;
        }
        let mut explained: Vec<(usize, Explanation)> = Vec::new();
        for Study { group, findings } in &self.studies {
            let Some((first, remedies)) = findings else { continue };
            explained.push((group.members[0], first.clone()));
            for &member in &group.members[1..] {
                let mut explanation = self.examples.explain(&conflicts[member]);
                let fixes =
                    remedies.iter().map(|r| r.fix(grammar, &conflicts[member], &explanation));
                explanation.fixes = fixes.collect();
                explained.push((member, explanation));
            }
        }
        explained.sort_by_rank(|&(member, _)| member as u64);
        explained.into_iter().map(|(_, explanation)| explanation).collect()
    }

    fn error(&mut self, index: usize) -> Diagnostic {
        let explanation = &self.study(index).clone();
        let (conflicts, machine) = (&self.conflicts(index), &self.examples.machine);
        let way = machine.symbols(&machine.shortest_stack(conflicts[0].state));
        let Tables { grammar, table, .. } = *self.tables;
        Message { grammar, table, conflicts, explanation, way }.diagnostic()
    }

    fn conflicts(&self, index: usize) -> Vec<&'g Conflict> {
        let all = self.tables.table.conflicts();
        self.studies[index].group.members.iter().map(|&member| &all[member]).collect()
    }

    /// Explains a group's first conflict and finds its remedies, once.
    fn study(&mut self, index: usize) -> &Explanation {
        let findings = self.studies[index].findings.take().unwrap_or_else(|| {
            let first = self.conflicts(index)[0];
            let mut explanation = self.examples.explain(first);
            self.split(index, explanation.cause);
            let operators = self.studies[index].group.operators;
            let remedies =
                self.fixer.remedies(&self.conflicts(index), explanation.cause, operators);
            let fixes =
                remedies.iter().map(|remedy| remedy.fix(self.tables.grammar, first, &explanation));
            explanation.fixes = fixes.collect();
            (explanation, remedies)
        });
        &self.studies[index].findings.insert(findings).0
    }

    /// Groups are formed before causes are known. This moves the members that differ from the
    /// first in whether the algorithm is to blame to a group of their own, which comes next.
    fn split(&mut self, index: usize, cause: Cause) {
        let blamed = matches!(cause, Cause::LalrMerge | Cause::SlrFollow).then_some(cause);
        let (tables, conflicts) = (self.tables, self.tables.table.conflicts());
        let group = &mut self.studies[index].group;
        let first = group.members[0];
        // Building IELR(1) just for this is not worth it: what it would find shows after the fix.
        let is_known = blamed.is_some() || tables.algorithm == Algorithm::Slr;
        let is_alike = |&&member: &&usize| {
            member == first || !is_known || blame_algorithm(tables, &conflicts[member]) == blamed
        };
        let (members, others): (Vec<usize>, Vec<usize>) = group.members.iter().partition(is_alike);
        if !others.is_empty() {
            group.members = members;
            let group = Group { members: others, ..group.clone() };
            self.studies.insert(index + 1, Study { group, findings: None });
        }
    }
}
