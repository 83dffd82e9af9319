//! Looks for input that had a reading before a change, and that the parser rejects after it.
//!
//! Such an input needs an action that the change takes away. So the search derives short inputs
//! through each of those actions, in as many surroundings as its budget allows, and runs the new
//! table on them. It can miss an input, but one that it reports has been run on both tables.

use super::trial::Trial;
use crate::collections::{FastSet, Rows, TerminalSet, Word, insert, mix, union_into, words_for};
use crate::search::completion::{Next, complete_variously};
use crate::search::machine::{Choice, Machine};
use crate::search::recogniser::accepts;
use crate::search::shortest::ShortestSentences;
use crate::search::tables::Tables;
use crate::table::{Verdict, verdict};
use crate::{Conflict, Grammar, ItemId, NonterminalId, ParsingTable, StateId, Symbol, TerminalId};

/// The steps for each pass over one change.
const STEPS: usize = 40_000;
/// The steps for the last pass, which varies the nonterminals of the inputs.
const LEAF_STEPS: usize = 8_000;
/// The fewest and the most steps in which the inputs for one action are derived.
const FEWEST_STEPS: usize = 600;
const MOST_STEPS: usize = 6_000;
/// How many productions around the lookahead the first pass varies, and the second.
const DEPTHS: [usize; 2] = [1, 3];

/// An action that a change takes away.
struct Suspect {
    state: StateId,
    terminal: TerminalId,
    choice: Choice,
}

/// The search, with what it keeps from one change to the next.
pub(super) struct LossSearch<'g> {
    tables: &'g Tables<'g>,
    sentences: Option<ShortestSentences<'g>>,
    /// The [`foreign_followers`] of each nonterminal, or nothing if they have not been needed yet.
    followers: Vec<Vec<Word>>,
}

impl<'g> LossSearch<'g> {
    pub fn new(tables: &'g Tables<'g>) -> Self {
        Self {
            tables,
            sentences: None,
            followers: vec![Vec::new(); tables.grammar.nonterminals.len()],
        }
    }

    /// An input that the change of `trial`, which was meant for `targets`, makes a syntax error.
    pub fn find(
        &mut self,
        machine: &mut Machine<'_>,
        trial: &Trial,
        targets: &[&Conflict],
    ) -> Option<Vec<TerminalId>> {
        let after = trial.table.as_ref()?;
        let suspects = self.suspects(machine, trial, targets);
        // The sentential forms that have been tried, each with its initial state.
        let mut forms = Vec::new();
        for depth in DEPTHS {
            let mut steps = 0;
            for (done, suspect) in suspects.iter().enumerate() {
                if steps >= STEPS {
                    break;
                }
                let granted =
                    ((STEPS - steps) / (suspects.len() - done)).clamp(FEWEST_STEPS, MOST_STEPS);
                let (next, mut left) = (Next::Action(suspect.terminal, suspect.choice), granted);
                let runs = complete_variously(machine, &[suspect.state], next, depth, &mut left);
                steps += granted - left;
                for run in runs {
                    let (form, entry) = (machine.form(&run), run.stack[0]);
                    if let lost @ Some(_) =
                        self.confirm(&form, entry, &trial.edited, after, &mut steps)
                    {
                        return lost;
                    }
                    forms.push((form, entry));
                }
            }
        }
        self.vary_leaves(forms, &trial.edited, after)
    }

    /// Tries the forms again with each production in the place of each of their nonterminals, and
    /// so on, breadth first.
    fn vary_leaves(
        &mut self,
        mut forms: Vec<(Vec<Symbol>, StateId)>,
        edited: &Grammar,
        after: &ParsingTable,
    ) -> Option<Vec<TerminalId>> {
        let (grammar, mut steps, mut next) = (self.tables.grammar, 0, 0);
        while next < forms.len() {
            let (form, entry) = forms[next].clone();
            for (index, &symbol) in form.iter().enumerate() {
                let Symbol::Nonterminal(leaf) = symbol else { continue };
                for &id in grammar.productions_of(leaf) {
                    let mut longer = form[..index].to_vec();
                    longer.extend_from_slice(&grammar.production(id).rhs);
                    longer.extend_from_slice(&form[index + 1..]);
                    steps += 1 + longer.len();
                    let lost = self.confirm(&longer, entry, edited, after, &mut steps);
                    if lost.is_some() || steps > LEAF_STEPS {
                        return lost;
                    }
                    forms.push((longer, entry));
                }
            }
            next += 1;
        }
        None
    }

    /// The shortest sentence of a form, if the old table can accept it and the new one cannot.
    fn confirm(
        &mut self,
        form: &[Symbol],
        entry: StateId,
        edited: &Grammar,
        after: &ParsingTable,
        steps: &mut usize,
    ) -> Option<Vec<TerminalId>> {
        let Tables { grammar, table, .. } = *self.tables;
        let input =
            self.sentences.get_or_insert_with(|| ShortestSentences::new(grammar)).sentence(form)?;
        let is_lost = !accepts(edited, after, entry, &input, steps)?
            && accepts(grammar, table, entry, &input, steps)?;
        is_lost.then_some(input)
    }

    /// The actions that the change takes away. Those that are much like an earlier one come last.
    fn suspects(
        &mut self,
        machine: &Machine<'_>,
        trial: &Trial,
        targets: &[&Conflict],
    ) -> Vec<Suspect> {
        let Tables { grammar, table, .. } = *self.tables;
        let mut removed = Vec::new();
        if !trial.change.reshapes() {
            for conflict in table.conflicts() {
                self.removed_actions(machine, &trial.edited, conflict, &mut removed);
            }
        } else if !trial.edited.precedences.is_empty()
            || grammar.productions.iter().any(|p| p.prefers_shift)
        {
            // The language is the same, but the declarations may now settle the conflicts.
            for &conflict in targets {
                if conflict.shift {
                    removed.push((conflict, Choice::Shift));
                }
                for &id in &conflict.reductions {
                    removed.push((conflict, Choice::Reduce(id)));
                }
            }
        }
        let (mut kinds, mut novel, mut similar) = (FastSet::default(), Vec::new(), Vec::new());
        for (&Conflict { state, terminal, ref reductions, .. }, choice) in removed {
            let rule = grammar.production(reductions[0]).lhs;
            let kind = mix(mix(terminal.0.into(), (choice == Choice::Shift).into()), rule.0.into());
            (if kinds.insert(kind) { &mut novel } else { &mut similar }).push(Suspect {
                state,
                terminal,
                choice,
            });
        }
        novel.append(&mut similar);
        novel
    }

    /// Adds the actions that the declarations of `edited` take out of a conflict's cell.
    fn removed_actions<'c>(
        &mut self,
        machine: &Machine<'_>,
        edited: &Grammar,
        conflict: &'c Conflict,
        removed: &mut Vec<(&'c Conflict, Choice)>,
    ) {
        if !conflict.shift {
            return;
        }
        for &id in &conflict.reductions {
            let Some(verdict) = verdict(edited, id, conflict.terminal) else { continue };
            if self.only_regroups(machine, conflict, verdict) {
                return;
            }
            if verdict != Verdict::Reduce {
                removed.push((conflict, Choice::Reduce(id)));
            }
            if verdict != Verdict::Shift {
                return removed.push((conflict, Choice::Shift));
            }
        }
    }

    /// Whether the conflict is only between `(α E) t β` and `α (E t β)`, of which either can stand
    /// for the other. There are hundreds of these in a large expression grammar.
    fn only_regroups(
        &mut self,
        machine: &Machine<'_>,
        conflict: &Conflict,
        verdict: Verdict,
    ) -> bool {
        let Tables { grammar, table, .. } = *self.tables;
        let (layout, items) = (&table.automaton().layout, grammar.items());
        let (&[reduced], Some(target)) =
            (&conflict.reductions[..], layout.target(conflict.state, conflict.terminal.into()))
        else {
            return false;
        };
        let Some(&Symbol::Nonterminal(operand)) = grammar.production(reduced).rhs.last() else {
            return false;
        };
        let (mut extends, mut only_extends) = (false, true);
        for &item in layout.kernel(target) {
            let is_extension =
                items.dot(item) == 2 && grammar.production(items.production(item)).lhs == operand;
            extends |= is_extension;
            only_extends &= is_extension;
        }
        let followers = &mut self.followers[operand.index()];
        match verdict {
            Verdict::Reduce => only_extends && grammar.production(reduced).lhs == operand,
            Verdict::Shift if extends => {
                if followers.is_empty() {
                    *followers = foreign_followers(machine, operand);
                }
                !TerminalSet(followers).contains(conflict.terminal)
            }
            _ => false,
        }
    }
}

/// The terminals that can follow `operand` otherwise than as the `t` of `operand -> operand t β`.
fn foreign_followers(machine: &Machine<'_>, operand: NonterminalId) -> Vec<Word> {
    let (grammar, items) = (machine.grammar, machine.grammar.items());
    let mut followers = vec![0; words_for(grammar.terminals.len())];
    insert(&mut followers, TerminalId::END.index());
    let mut uses = Vec::new();
    for index in 0..items.count() {
        if let Some(Symbol::Nonterminal(used)) = items.after_dot(ItemId::new(index)) {
            uses.push((used.0, ItemId::new(index)));
        }
    }
    let uses = Rows::from_pairs(grammar.nonterminals.len(), &uses);
    // What follows a nonterminal that can end in the operand follows the operand too.
    let (mut ends, mut pending) = (vec![false; grammar.nonterminals.len()], vec![operand]);
    while let Some(followed) = pending.pop() {
        if std::mem::replace(&mut ends[followed.index()], true) {
            continue;
        }
        for &item in uses.row(followed.index()) {
            let lhs = grammar.production(items.production(item)).lhs;
            let is_own = (lhs, followed, items.dot(item)) == (operand, operand, 0)
                && matches!(items.after_dot(item.advanced()), Some(Symbol::Terminal(_)));
            let (terminals, can_end) = machine.first.beyond(item);
            if !is_own {
                union_into(&mut followers, terminals.0);
            }
            if can_end {
                pending.push(lhs);
            }
        }
    }
    followers
}
