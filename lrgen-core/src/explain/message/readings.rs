//! The note that shows the two readings.

use super::Message;
use crate::explain::drawing::{draw, parting};
use crate::explain::explanation::{Cause, Witness};
use crate::search::machine::Choice;
use crate::text::{self, Note, lookahead};

impl Message<'_> {
    pub(super) fn readings(&self) -> Option<String> {
        let [first, second] = &self.explanation.readings[..] else { return None };
        let (grammar, derivations) = (self.grammar, [&first.derivation, &second.derivation]);
        let roots = parting(derivations);
        let drawings = draw(grammar, derivations, roots);
        let is_ambiguous = self.explanation.cause == Cause::Ambiguous;
        let mut note = Note::default();
        note.prose(match self.explanation.cause {
            Cause::Ambiguous => "one input can be read in two ways:",
            _ if self.is_blocked() => "the rules allow both actions, but precedence does not:",
            Cause::Undetermined if self.share_a_prefix() => {
                "two inputs are alike so far, yet each needs a different action:"
            }
            _ => "each action is right in a context of its own:",
        });
        for (i, reading) in self.explanation.readings.iter().enumerate() {
            note.prose(&format!("reading {}, {}:", i + 1, self.action(reading)));
            if reading.blocked {
                note.code("precedence makes a syntax error of whatever could follow");
            } else {
                note.list(&drawings[i], usize::MAX);
            }
        }
        let (whole, part) = (&derivations[0].nodes[0], &derivations[0].nodes[roots[0]]);
        if whole.leaves != part.leaves && !(first.blocked && second.blocked) {
            let leaves = derivations[0].leaves();
            let before = text::symbols(grammar, &leaves[..part.leaves.start]);
            let after = text::symbols(grammar, &leaves[part.leaves.end..]);
            let (which, name) =
                (if is_ambiguous { "This" } else { "Either" }, grammar.name(part.symbol));
            note.prose(&format!(
                "{which} `{name}` can stand in a whole `{}` like so:",
                grammar.name(whole.symbol)
            ));
            note.code(format!("{before} ‹{name}› {after}").trim());
        }
        Some(note.finish())
    }

    fn share_a_prefix(&self) -> bool {
        let prefix =
            |reading: &Witness| reading.derivation.leaves()[..reading.derivation.dot].to_vec();
        prefix(&self.explanation.readings[0]) == prefix(&self.explanation.readings[1])
    }

    fn action(&self, reading: &Witness) -> String {
        let derivation = &reading.derivation;
        match reading.choice {
            Choice::Shift if derivation.nodes[0].leaves.end == derivation.dot => {
                "accept".to_owned()
            }
            Choice::Shift => {
                format!("shift {}", lookahead(self.grammar, self.conflicts[0].terminal))
            }
            Choice::Reduce(id) => {
                let lhs = |id| self.grammar.production(id).lhs;
                match self.conflicts[0]
                    .reductions
                    .iter()
                    .any(|&other| other != id && lhs(other) == lhs(id))
                {
                    true => format!("reduce `{}`", text::production(self.grammar, id)),
                    false => format!("reduce to `{}`", self.grammar.name(lhs(id))),
                }
            }
        }
    }
}
