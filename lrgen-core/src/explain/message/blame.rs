//! The opening of an error whose conflicts one alternative is to blame for.

use super::Message;
use crate::explain::culprit::{Culprit, Suspect};
use crate::explain::explanation::Cause;
use crate::grammar::NonterminalKind;
use crate::text::{self, Note};
use crate::{Code, Diagnostic};

impl Message<'_> {
    /// An error that stands on the culprit, and points to those that are equally guilty.
    pub(super) fn blame(&self, culprit: &Culprit) -> Diagnostic {
        let (grammar, first) = (self.grammar, &culprit.suspects[0]);
        let place = |suspect: &Suspect| grammar.production(suspect.production).place;
        let (all, remaining) = (self.table.conflicts().len(), culprit.remaining);
        let outcome = match remaining {
            0 => "there is no conflict".to_owned(),
            _ if culprit.is_rest_expected => {
                "there is no conflict but the expected ones".to_owned()
            }
            _ => format!("the grammar's {all} conflicts drop to {remaining}"),
        };
        let label = format!("without {} {outcome}", self.subject(first));
        let mut note = Note::new(&format!("{label}:"));
        note.code(&self.removed(first));
        let mut error =
            Diagnostic::error(Code::Conflict, self.headline(), place(first)).with_label(label);
        let others = &culprit.suspects[1..];
        match others.len() {
            0 => {}
            1 => note.prose("The same holds for this one:"),
            _ => note.prose("The same holds for each of these:"),
        }
        for other in others {
            note.code(&self.removed(other));
            let text = format!("or without {} {outcome}", self.subject(other));
            // Where the algorithm is at fault, no alternative is worth a message of its own.
            error = match other.is_less_likely
                || matches!(self.explanation.cause, Cause::LalrMerge | Cause::SlrFollow)
            {
                true => error.with_related(place(other), text),
                false => error.with_suspect(place(other), text),
            };
        }
        error.with_note(note.finish())
    }

    /// What the table was built without.
    fn removed(&self, suspect: &Suspect) -> String {
        match suspect.is_whole {
            true => text::alternative(self.grammar, suspect.production),
            false => text::production(self.grammar, suspect.production),
        }
    }

    /// An alternative stands for several cases if it has options, or is a template's.
    fn subject(&self, suspect: &Suspect) -> String {
        let rule = self.grammar.nonterminal(self.grammar.production(suspect.production).lhs);
        match suspect.is_whole && rule.kind == NonterminalKind::Rule {
            true => "this alternative".to_owned(),
            false => format!("the case `{}` of this alternative", self.removed(suspect)),
        }
    }
}
