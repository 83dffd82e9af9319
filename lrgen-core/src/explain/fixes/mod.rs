//! Tries the likely edits for a group of conflicts, and keeps those that a rebuilt table bears out.

mod edit;
mod operators;
mod precedence;
mod trial;
mod wording;

pub use edit::{Edit, Line, Name, Position};

use super::finer::Tables;
use super::text::distinct;
use super::{Cause, Choice, Explanation};
use crate::grammar::Dialect;
use crate::table::{Verdict, verdict};
use crate::{Algorithm, Conflict, Grammar, NonterminalId};
use trial::{Outcome, Trials};

/// How often the rules that inlining has moved a conflict to are inlined in their turn.
const INLINE_ROUNDS: usize = 3;

/// An edit that removes a conflict and adds none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What to write, and the reading that it chooses. It has several lines.
    pub text: String,
    /// The same as data.
    pub edit: Edit,
    /// The action that wins; `None` if the edit prefers neither.
    pub chooses: Option<Choice>,
}

/// An edit that removes all conflicts of a group.
pub(super) struct Remedy {
    edit: Edit,
    edited: Grammar,
}

impl Remedy {
    /// What it means for one of the group's conflicts.
    pub fn fix(&self, grammar: &Grammar, conflict: &Conflict, explanation: &Explanation) -> Fix {
        let reduced = conflict.reductions[0];
        // Inlining renumbers the productions, and may let precedence decide each case differently.
        let decides = self.edit.algorithm.is_none() && self.edit.inlined.is_empty();
        let chooses = match decides.then(|| verdict(&self.edited, reduced, conflict.terminal)) {
            Some(Some(Verdict::Shift)) => Some(Choice::Shift),
            Some(Some(Verdict::Reduce)) => Some(Choice::Reduce(reduced)),
            _ => None,
        };
        let text = wording::describe(grammar, &self.edited, &self.edit, chooses, explanation);
        Fix { text, edit: self.edit.clone(), chooses }
    }
}

pub(super) struct Fixer<'g> {
    tables: &'g Tables<'g>,
    trials: Trials<'g>,
}

impl<'g> Fixer<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        Self { tables, trials: Trials::new(tables) }
    }

    /// The remedies for conflicts with one cause, the likeliest first.
    pub fn remedies(
        &mut self,
        conflicts: &[&Conflict],
        cause: Cause,
        operators: bool,
    ) -> Vec<Remedy> {
        self.trials.begin_group();
        let algorithm = |algorithm| Some(Edit { algorithm: Some(algorithm), ..Edit::default() });
        let remedies = match cause {
            Cause::SlrFollow => vec![self.check(algorithm(Algorithm::Lalr), conflicts)],
            Cause::LalrMerge => vec![self.check(algorithm(Algorithm::Ielr), conflicts)],
            Cause::Ambiguous | Cause::Undetermined if operators => self.rank(conflicts),
            Cause::Ambiguous => self.choose(conflicts),
            // Choosing one action loses sentences, so it is only for want of a better way.
            Cause::Undetermined => match self.inline(conflicts) {
                None => self.choose(conflicts),
                inlined => vec![inlined],
            },
        };
        remedies.into_iter().flatten().collect()
    }

    fn check(&mut self, edit: Option<Edit>, conflicts: &[&Conflict]) -> Option<Remedy> {
        match self.trials.run(edit?, conflicts) {
            Outcome::Works(remedy) => Some(*remedy),
            Outcome::Moves(_) | Outcome::Fails => None,
        }
    }

    fn rank(&mut self, conflicts: &[&Conflict]) -> Vec<Option<Remedy>> {
        let grammar = self.tables.grammar;
        let hiding = operators::operator_rules(grammar, conflicts);
        let inlining =
            (!hiding.is_empty()).then(|| operators::rank(self.tables, conflicts, hiding));
        let remedy = self.check(inlining.flatten(), conflicts);
        let remedy = remedy
            .or_else(|| self.check(operators::rank(self.tables, conflicts, vec![]), conflicts));
        let Some(remedy) = remedy else { return self.choose(conflicts) };

        let mirrored = operators::mirror(&remedy.edit).filter(|_| conflicts.len() == 1);
        vec![Some(remedy), self.check(mirrored, conflicts)]
    }

    /// A way to shift always, and a way to reduce always.
    fn choose(&mut self, conflicts: &[&Conflict]) -> Vec<Option<Remedy>> {
        let grammar = self.tables.grammar;
        if !conflicts[0].shift {
            return Vec::new();
        }
        let has_shift_mark = grammar.settings.dialect != Dialect::Yacc;
        let marked = precedence::mark_shift(grammar, conflicts).filter(|_| has_shift_mark);
        let shifting = self.check(marked, conflicts);
        let shifting = shifting
            .or_else(|| self.check(precedence::favour(grammar, conflicts, true), conflicts));
        let is_two_way = conflicts[0].reductions.len() == 1;
        let reducing = precedence::favour(grammar, conflicts, false).filter(|_| is_two_way);
        vec![shifting, self.check(reducing, conflicts)]
    }

    /// Inlining the rules to reduce puts the decision off until more has been read.
    fn inline(&mut self, conflicts: &[&Conflict]) -> Option<Remedy> {
        let grammar = self.tables.grammar;
        let reduced = conflicts.iter().flat_map(|conflict| &conflict.reductions);
        let mut rules: Vec<NonterminalId> = reduced.map(|&id| grammar.production(id).lhs).collect();
        let mut tried = 0;
        for _ in 0..INLINE_ROUNDS {
            rules = distinct(rules.into_iter(), |&rule| rule);
            rules.retain(|&rule| edit::can_inline(grammar, rule));
            if std::mem::replace(&mut tried, rules.len()) == rules.len() {
                break;
            }
            match self.trials.run(Edit { inlined: rules.clone(), ..Edit::default() }, conflicts) {
                Outcome::Works(remedy) => return Some(*remedy),
                Outcome::Moves(hosts) => rules.extend(hosts),
                Outcome::Fails => break,
            }
        }
        None
    }
}
