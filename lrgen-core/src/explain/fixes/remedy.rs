//! A change that has been checked, and the fix that tells the user of it.

use super::grouping;
use super::instructions::Instructions;
use super::trial::{Trial, cell};
use crate::explain::explanation::{Cause, Explanation};
use crate::search::machine::Choice;
use crate::table::{Verdict, verdict};
use crate::text::{self, Note, enumerate};
use crate::{Conflict, Fix, Grammar, TerminalId};

/// A change that removes the conflicts of a group.
pub(in crate::explain) struct Remedy {
    trial: Trial,
    instructions: Instructions,
    /// How the operators group after the change, if it ranks several conflicts of operators.
    groupings: Vec<String>,
    /// How many conflicts of the group it removes.
    removed: usize,
    /// An input that had a reading before the change, and is rejected after it.
    lost: Option<Vec<TerminalId>>,
    pub(super) is_automatic: bool,
}

impl Remedy {
    pub(super) fn new(
        grammar: &Grammar,
        mut trial: Trial,
        targets: &[&Conflict],
        lost: Option<Vec<TerminalId>>,
    ) -> Self {
        trial.table = None;
        let instructions = Instructions::new(grammar, &trial.edited, &trial.change);
        let groupings = match trial.change.operand {
            Some(operand) => grouping::of_operators(grammar, &trial.edited, operand, targets),
            None => Vec::new(),
        };
        let is_automatic =
            lost.is_none() && !trial.change.forks() && !instructions.edits.is_empty();
        let removed = targets.len() - trial.remaining.len();
        Self { trial, instructions, groupings, removed, lost, is_automatic }
    }

    /// Whether two remedies come to the same.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        self.instructions.text == other.instructions.text
    }

    /// The fix for one conflict of the group, unless that conflict remains. It is worded for an
    /// error that stands for `total` conflicts.
    pub fn fix(&self, conflict: &Conflict, explanation: &Explanation, total: usize) -> Option<Fix> {
        let Trial { change, edited, remaining, .. } = &self.trial;
        if remaining.contains(&cell(conflict)) {
            return None;
        }
        let choice = self.choice(conflict);
        let mut note = Note::new(&format!(
            "{}, {}",
            self.purpose(choice, explanation),
            self.instructions.text
        ));
        if !self.groupings.is_empty() {
            note.prose(&format!("Then {}.", enumerate(&self.groupings)));
        } else if let Some(grouping) = grouping::of_reading(edited, explanation, choice) {
            note.prose(&format!("Then {grouping}."));
        }
        if change.operand.is_some() && change.lines.len() > 1 {
            note.prose("Later lines bind tighter, and `%left` groups from the left.");
        }
        let mut guesses = Vec::new();
        for name in &change.guesses {
            guesses.push(format!("`{name}`"));
        }
        if !guesses.is_empty() {
            let (names, them) =
                (enumerate(&guesses), if guesses.len() == 1 { "it" } else { "them" });
            note.prose(&format!(
                "The level of {names} is a guess: move {them} to suit your language."
            ));
        }
        let removed = match self.removed {
            1 if total == 1 => "the conflict".to_owned(),
            removed if removed == total => "the conflicts".to_owned(),
            removed => format!("{removed} of the {total} conflicts"),
        };
        if let Some(input) = &self.lost {
            note.prose("But the parser then rejects this input, which the rules allow:");
            note.code(&if input.is_empty() {
                "%empty".to_owned()
            } else {
                text::symbols(edited, &text::form(input))
            });
        }
        if change.forks() {
            note.prose("If some input turns out to have both readings, that is then an error when it is parsed.");
        }
        let language = match self.lost {
            Some(_) => "",
            None if change.algorithm.is_some() || change.forks() => "; the language stays the same",
            None if change.reshapes()
                && change.operand.is_none()
                && edited.precedences.is_empty() =>
            {
                "; the language stays the same"
            }
            None => "; no lost input was found",
        };
        note.prose(&format!("(checked: this removes {removed} and adds none{language})"));
        Some(Fix {
            text: note.finish(),
            is_automatic: self.is_automatic,
            edits: self.instructions.edits.clone(),
        })
    }

    /// The action that wins a conflict after the change, if the change prefers one.
    fn choice(&self, conflict: &Conflict) -> Option<Choice> {
        let Trial { change, edited, .. } = &self.trial;
        // Inlining renumbers the productions, and may let precedence decide each case differently.
        if change.algorithm.is_some() || change.reshapes() {
            return None;
        }
        match verdict(edited, conflict.reductions[0], conflict.terminal)? {
            Verdict::Shift => Some(Choice::Shift),
            Verdict::Reduce => Some(Choice::Reduce(conflict.reductions[0])),
            Verdict::Neither => None,
        }
    }

    fn purpose(&self, choice: Option<Choice>, explanation: &Explanation) -> String {
        let change = &self.trial.change;
        let purpose = match choice {
            _ if change.forks() => "to follow both readings until one fails",
            _ if change.algorithm.is_some() => "to let the parser tell the two cases apart",
            _ if change.operand.is_some() && (choice.is_none() || self.removed > 1) => {
                "to let precedence choose the reading"
            }
            None if explanation.cause == Cause::Ambiguous => "to let precedence choose the reading",
            None => "to put the decision off, and keep both readings",
            Some(choice) => {
                let action = if choice == Choice::Shift { "shift" } else { "reduce" };
                return match explanation
                    .readings
                    .iter()
                    .position(|reading| reading.choice == choice)
                {
                    Some(index) => format!("to choose reading {} ({action})", index + 1),
                    None => format!("to {action}"),
                };
            }
        };
        purpose.to_owned()
    }
}
