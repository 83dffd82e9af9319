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
use crate::grammar::Dialect;
use crate::search::machine::Machine;
use crate::search::tables::Tables;
use crate::{Algorithm, Conflict, NonterminalId};
use change::{Change, Mark};
use loss::LossSearch;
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

    /// The remedies for conflicts with one cause, the best first. `operand` is the nonterminal
    /// whose operators compete in them, if there is one.
    pub fn remedies(
        &mut self,
        machine: &mut Machine<'_>,
        conflicts: &[&Conflict],
        cause: Cause,
        operand: Option<NonterminalId>,
    ) -> Vec<Remedy> {
        self.trials.begin_group();
        let mut attempt = Attempt { fixer: self, machine, conflicts, remedies: Vec::new() };
        let algorithm =
            |algorithm| Some(Change { algorithm: Some(algorithm), ..Change::default() });
        match (cause, operand) {
            (Cause::SlrFollow, _) => attempt.offer(algorithm(Algorithm::Lalr)),
            (Cause::LalrMerge, _) => attempt.offer(algorithm(Algorithm::Ielr)),
            (_, Some(operand)) => attempt.rank(operand),
            (Cause::Ambiguous, None) => attempt.choose(),
            (Cause::Undetermined, None) => attempt.postpone(),
        }
        attempt.remedies
    }
}

/// The search for the remedies of one group.
struct Attempt<'a, 'g, 'm> {
    fixer: &'a mut Fixer<'g>,
    machine: &'a mut Machine<'m>,
    conflicts: &'a [&'a Conflict],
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
        let (tables, conflicts) = (self.fixer.tables, self.conflicts);
        let hiding = operators::hiding_rules(tables.grammar, conflicts);
        let mut change = None;
        if !hiding.is_empty() {
            change = operators::rank(tables, &self.machine.first, operand, conflicts, hiding);
            self.offer(change.clone());
        }
        if self.remedies.is_empty() {
            change = operators::rank(tables, &self.machine.first, operand, conflicts, Vec::new());
            self.offer(change.clone());
        }
        match change {
            Some(change) if !self.remedies.is_empty() => {
                if conflicts.len() == 1 {
                    self.offer(operators::mirror(change));
                }
            }
            _ => self.choose(),
        }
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
        for _ in 0..INLINE_ROUNDS {
            let tried = inlined.len();
            for rule in wanted {
                change::add_inlined(grammar, &mut inlined, rule);
            }
            if inlined.len() == tried {
                break;
            }
            wanted = self.check(Change { inlined: inlined.clone(), ..Change::default() });
        }
    }
}
