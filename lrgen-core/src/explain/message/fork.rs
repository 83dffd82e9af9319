//! The warning for a fork that is provably ambiguous.

use super::Message;
use crate::grammar::Dialect;
use crate::text::{self, Note, lookahead};
use crate::{Code, Diagnostic, ProductionId};

impl Message<'_> {
    /// The two readings meet as one rule, which they derive by these `alternatives`.
    pub(in crate::explain) fn ambiguous_fork(&self, alternatives: [ProductionId; 2]) -> Diagnostic {
        let (grammar, [one, other]) = (self.grammar, alternatives);
        let next = lookahead(grammar, self.conflicts[0].terminal);
        let message = format!("the fork on {next} is ambiguous: some input keeps two readings");
        let place = grammar.production(self.reductions()[0]).place;
        let mut warning =
            self.point_to_actions(Diagnostic::warning(Code::AmbiguousFork, message, place));
        warning.notes.extend(self.readings());
        let mark = if grammar.settings.dialect == Dialect::Yacc { "%dprec" } else { "%prefer" };
        let help = if grammar.production(one).place == grammar.production(other).place {
            format!(
                "both readings are `{}`, so `{mark}` cannot tell them apart: use precedence, or change the rules",
                text::alternative(grammar, one)
            )
        } else {
            let mut help = Note::new(&format!(
                "give these alternatives different `{mark}` numbers, of which the higher wins:"
            ));
            help.code(&text::alternative(grammar, one.min(other)));
            help.code(&text::alternative(grammar, one.max(other)));
            help.finish()
        };
        warning.with_note("such input ends the parse with `ParseError::Ambiguous`").with_help(help)
    }
}
