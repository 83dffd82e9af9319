//! Tries the likely changes for a group of conflicts, and keeps those that a rebuilt table bears out.
//!
//! Changes that keep the language come first: another algorithm, left recursion and inlining. One
//! that chooses between the actions is searched for input that it loses.
//!
//! | module | does |
//! |---|---|
//! | `operators`, `precedence`, `recursion` | Propose a `change`. |
//! | `trial` | Rebuilds the table, and compares its conflicts with the old ones. |
//! | `loss` | Looks for input that had a reading, and that the new table rejects. |
//! | `remedy` | Words the fix, with its `instructions` and its `grouping` of an example. |

mod change;
mod grouping;
mod instructions;
mod loss;
mod operators;
mod precedence;
mod recursion;
mod remedy;
mod trial;

pub(super) use precedence::lookalike;
pub(super) use remedy::Remedy;
pub(crate) use trial::HANDFUL;

use super::explanation::Cause;
use super::groups::Key;
use crate::grammar::Dialect;
use crate::search::machine::Machine;
use crate::search::tables::Tables;
use crate::{Algorithm, Conflict, NonterminalId, Symbol};
use change::{Change, Mark};
use loss::LossSearch;
use operators::Aim;
use trial::{Outcome, Trials};

/// How often the rules that inlining has moved a conflict to are inlined in their turn.
const INLINE_ROUNDS: usize = 3;

/// Finds remedies, and keeps the budget from one group of conflicts to the next.
pub(super) struct Fixer<'g> {
    tables: &'g Tables<'g>,
    trials: Trials<'g>,
    losses: LossSearch<'g>,
}

impl<'g> Fixer<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        Self { tables, trials: Trials::new(tables), losses: LossSearch::new(tables) }
    }

    /// The remedies for conflicts with one cause, the best first.
    pub fn remedies(
        &mut self,
        machine: &mut Machine<'_>,
        conflicts: &[&Conflict],
        cause: Cause,
        key: Key,
    ) -> Vec<Remedy> {
        self.trials.begin_group();
        let mut attempt = Attempt { fixer: self, machine, conflicts, key, remedies: Vec::new() };
        let algorithm =
            |algorithm| Some(Change { algorithm: Some(algorithm), ..Change::default() });
        match (cause, key) {
            (Cause::SlrFollow, _) => attempt.offer(algorithm(Algorithm::Lalr)),
            (Cause::LalrMerge, _) => attempt.offer(algorithm(Algorithm::Ielr)),
            (_, Key::Operators(operand)) => attempt.rank(operand),
            (Cause::Ambiguous, _) => attempt.choose(),
            (Cause::Undetermined, _) => attempt.postpone(),
        }
        attempt.remedies
    }
}

/// The search for the remedies of one group.
struct Attempt<'a, 'g, 'm> {
    fixer: &'a mut Fixer<'g>,
    machine: &'a mut Machine<'m>,
    conflicts: &'a [&'a Conflict],
    key: Key,
    /// Those that lose no input come first.
    remedies: Vec<Remedy>,
}

impl Attempt<'_, '_, '_> {
    fn offer(&mut self, change: Option<Change>) {
        if let Some(change) = change {
            self.check(change);
        }
    }

    /// Keeps a change if it works. If it adds conflicts, returns the rules that they would reduce.
    fn check(&mut self, change: Change) -> Vec<NonterminalId> {
        let Fixer { tables, trials, losses } = self.fixer;
        match trials.run(change, self.conflicts) {
            Outcome::Works(trial) => {
                let lost = losses.find(self.machine, &trial, self.conflicts);
                let remedy = Remedy::new(tables.grammar, *trial, self.conflicts, lost);
                if self.remedies.iter().any(|known| known.is_same_as(&remedy)) {
                    return Vec::new();
                }
                let harmless = self.remedies.iter().take_while(|known| known.is_automatic).count();
                let index = if remedy.is_automatic { harmless } else { self.remedies.len() };
                self.remedies.insert(index, remedy);
                Vec::new()
            }
            Outcome::Moves(rules) => rules,
            Outcome::Fails => Vec::new(),
        }
    }

    /// Gives the operators of `operand` their levels.
    fn rank(&mut self, operand: NonterminalId) {
        let (grammar, conflicts) = (self.fixer.tables.grammar, self.conflicts);
        let hiding = operators::hiding_rules(grammar, conflicts);
        if !hiding.is_empty() {
            self.offer(self.ranking(operand, conflicts, Aim::Inline(hiding)));
        }
        if self.remedies.is_empty() {
            let change = self.ranking(operand, conflicts, Aim::Customary);
            self.offer(change.clone());
            if conflicts.len() == 1 && !self.remedies.is_empty() {
                self.offer(change.and_then(operators::mirror));
            }
        }
        if matches!(&self.remedies[..], [best, ..] if best.is_automatic) {
            return;
        }
        // The trouble is likely to be with a longer production, so rank the plain operators alone.
        let mut plain = conflicts.to_vec();
        plain.retain(|conflict| match grammar.production(conflict.reductions[0]).rhs[..] {
            [left, ..] if left == operand.into() => true,
            [Symbol::Terminal(_), _] => true,
            _ => false,
        });
        if !plain.is_empty() && plain.len() < conflicts.len() {
            self.offer(self.ranking(operand, &plain, Aim::Customary));
        }
        // To settle several operators all one way would remove the conflicts, but be wrong.
        if self.remedies.is_empty() && precedence::alternatives(grammar, conflicts).len() == 1 {
            self.choose();
        }
    }

    fn ranking(&self, operand: NonterminalId, conflicts: &[&Conflict], aim: Aim) -> Option<Change> {
        operators::rank(self.fixer.tables, &self.machine.first, operand, conflicts, aim)
    }

    /// Offers a way to shift always, and a way to reduce always.
    fn choose(&mut self) {
        let (grammar, conflicts) = (self.fixer.tables.grammar, self.conflicts);
        if conflicts.iter().any(|conflict| !conflict.shift) {
            return;
        }
        let before = self.remedies.len();
        if grammar.settings.dialect != Dialect::Yacc {
            self.offer(precedence::mark_shift(grammar, conflicts));
        }
        // Operators that get a level for this purpose should get their customary one.
        if let (Key::OpenEnd(operand), true) = (self.key, self.remedies.len() == before) {
            let change = self.ranking(operand, conflicts, Aim::Shift);
            self.offer(change.map(|change| Change { operand: None, ..change }));
        }
        if self.remedies.len() == before {
            self.offer(precedence::favour(grammar, conflicts, true));
        }
        if conflicts[0].reductions.len() == 1 {
            self.offer(precedence::favour(grammar, conflicts, false));
        }
    }

    /// Puts the decision off until more has been read. To choose one action instead is likely to
    /// lose sentences, so that is only for want of a better way.
    fn postpone(&mut self) {
        self.offer(recursion::to_the_left(self.fixer.tables, self.conflicts));
        self.inline();
        if self.remedies.is_empty() {
            self.choose();
        }
        self.fork();
    }

    /// Lets the parser follow every action. It comes last, since it gives up the guarantee that
    /// no input has two readings.
    fn fork(&mut self) {
        let (grammar, mut change) = (self.fixer.tables.grammar, Change::default());
        change.forks_everywhere = grammar.settings.dialect == Dialect::Yacc;
        for id in precedence::alternatives(grammar, self.conflicts) {
            change.forks_everywhere |= !change::is_alternative(grammar, id);
            if !grammar.may_fork(id) {
                change.marks.push((id, Mark::Fork));
            }
        }
        if change.forks_everywhere {
            change.marks.clear();
        }
        self.check(change);
    }

    /// Inlines the rules that would be reduced, and then those that this moves the conflicts to.
    fn inline(&mut self) {
        let grammar = self.fixer.tables.grammar;
        let (mut inlined, mut wanted) = (Vec::new(), Vec::new());
        for conflict in self.conflicts {
            for &id in &conflict.reductions {
                wanted.push(grammar.production(id).lhs);
            }
        }
        let mut is_seen = vec![false; grammar.nonterminals.len()];
        for _ in 0..INLINE_ROUNDS {
            let tried = inlined.len();
            for rule in wanted {
                if !std::mem::replace(&mut is_seen[rule.index()], true) {
                    change::add_inlined(grammar, &mut inlined, rule);
                }
            }
            if inlined.len() == tried {
                break;
            }
            wanted = self.check(Change { inlined: inlined.clone(), ..Change::default() });
        }
    }
}
