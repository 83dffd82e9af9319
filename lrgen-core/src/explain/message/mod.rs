//! The error for a group of conflicts, worded for a reader who has never heard of an LR state.

mod blame;
mod fork;
mod mistakes;
mod readings;

pub(super) use mistakes::duplicate;

use super::culprit::Culprit;
use super::explanation::{Cause, Explanation};
use crate::search::machine::Choice;
use crate::text::{self, Note, count, enumerate, lookahead};
use crate::{
    Code, Conflict, Diagnostic, Fix, Grammar, ItemId, ParsingTable, ProductionId, Symbol,
    TerminalId,
};

/// The most items, or productions, in one list.
const SHOWN_LINES: usize = 4;
const SHOWN_ALTERNATIVES: usize = 8;

/// All that an error is worded from.
pub(super) struct Message<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a ParsingTable,
    /// The conflicts that the error stands for. The first is the one that is explained.
    pub conflicts: &'a [&'a Conflict],
    pub explanation: &'a Explanation,
    /// The shortest way to its state.
    pub way: Vec<Symbol>,
}

impl Message<'_> {
    /// The error, which stands on the culprit if there is one, and else on the production to reduce.
    pub fn error(&self, culprit: Option<&Culprit>, fixes: Vec<Fix>) -> Diagnostic {
        let mut error = match culprit {
            Some(culprit) => self.blame(culprit),
            None => {
                let place = self.grammar.production(self.reductions()[0]).place;
                Diagnostic::error(Code::Conflict, self.headline(), place)
            }
        };
        error = self.point_to_actions(error);
        error.notes.push(self.choices());
        self.mistakes(&mut error);
        error.notes.extend(self.readings());
        error.notes.extend(self.cause());
        error.notes.extend(self.others(culprit.is_some()));
        if fixes.is_empty() {
            error.notes.push(self.way_out());
        }
        for fix in fixes {
            error = error.with_fix(fix);
        }
        error
    }

    /// Labels the productions that compete, where they have no label yet.
    fn point_to_actions(&self, mut error: Diagnostic) -> Diagnostic {
        let (grammar, mut labels) = (self.grammar, Vec::new());
        let next = lookahead(grammar, self.conflicts[0].terminal);
        for id in self.reductions() {
            if labels.len() <= SHOWN_LINES {
                labels.push((id, format!("this production could end before {next}")));
            }
        }
        if let Some(&shifted) = self.shifts().first() {
            let id = grammar.items().production(shifted);
            labels.push(match grammar.is_start(id) {
                true => (id, "the parse could end with this rule".to_owned()),
                false => (id, format!("this production could go on with {next}")),
            });
        }
        for (id, text) in labels {
            let place = grammar.production(id).place;
            if error.label.is_empty() {
                error.label = text;
            } else if place != error.place
                && !error.related.iter().any(|label| label.place == place)
            {
                error = error.with_related(place, text);
            }
        }
        error
    }

    fn headline(&self) -> String {
        let conflict = self.conflicts[0];
        let also =
            if conflict.shift && conflict.reductions.len() > 1 { " and reduce/reduce" } else { "" };
        let cause = match self.explanation.cause {
            Cause::Ambiguous => "the grammar is ambiguous",
            Cause::LalrMerge => "LALR(1) mixes up two contexts",
            Cause::SlrFollow => "SLR(1) ignores the context",
            Cause::Undetermined if self.is_blocked() => "an action leads only to syntax errors",
            Cause::Undetermined => "one token of lookahead does not decide",
        };
        let next = lookahead(self.grammar, conflict.terminal);
        format!("{}{also} conflict on {next}: {cause}", conflict.kind())
    }

    fn is_blocked(&self) -> bool {
        self.explanation.readings.iter().any(|reading| reading.blocked)
    }

    /// The competing reductions, those of the readings first.
    fn reductions(&self) -> Vec<ProductionId> {
        let mut reductions = Vec::new();
        for reading in &self.explanation.readings {
            if let Choice::Reduce(id) = reading.choice {
                reductions.push(id);
            }
        }
        let read = reductions.len();
        for &id in &self.conflicts[0].reductions {
            if !reductions[..read].contains(&id) {
                reductions.push(id);
            }
        }
        reductions
    }

    /// The items that would shift or accept, that of the reading first.
    fn shifts(&self) -> Vec<ItemId> {
        let (conflict, layout) = (self.conflicts[0], &self.table.automaton().layout);
        if !conflict.shift {
            return Vec::new();
        }
        if conflict.terminal == TerminalId::END && self.table.accepts(conflict.state) {
            return vec![layout.kernel(conflict.state)[0]];
        }
        let Some(target) = layout.target(conflict.state, conflict.terminal.into()) else {
            return Vec::new();
        };
        let mut read = None;
        for reading in &self.explanation.readings {
            if reading.choice == Choice::Shift {
                read = reading.derivation.nodes[reading.derivation.focus].production;
            }
        }
        let mut items = Vec::new();
        for &advanced in layout.kernel(target) {
            let is_read = Some(self.grammar.items().production(advanced)) == read;
            items.insert(if is_read { 0 } else { items.len() }, ItemId(advanced.0 - 1));
        }
        items
    }

    /// The note that lists the competing actions.
    fn choices(&self) -> String {
        let (grammar, conflict, items) = (self.grammar, self.conflicts[0], self.grammar.items());
        let (after, next) =
            (text::after(grammar, &self.way), lookahead(grammar, conflict.terminal));
        let mut note =
            Note::new(&format!("{after}, with {next} next, the parser cannot choose between:"));
        let (mut reducing, mut origins) = (Vec::new(), Vec::new());
        for id in self.reductions() {
            reducing
                .push(ItemId::new(items.initial(id).index() + grammar.production(id).rhs.len()));
        }
        for (verb, listed) in [("reduce", reducing), ("shift ", self.shifts())] {
            for &item in &listed[..SHOWN_LINES.min(listed.len())] {
                let id = items.production(item);
                if grammar.is_start(id) {
                    let start = grammar.name(grammar.entries[id.index()]);
                    note.code(&format!("accept  the input, as a whole `{start}`"));
                    continue;
                }
                note.code(&format!("{verb}  {}", text::item(grammar, item)));
                let written = text::alternative(grammar, id);
                if written != text::production(grammar, id) && !origins.contains(&written) {
                    note.code(&format!("          from {written}"));
                    origins.push(written);
                }
            }
            if listed.len() > SHOWN_LINES {
                note.code(&format!("{verb}  … {} more", listed.len() - SHOWN_LINES));
            }
        }
        let shift = if conflict.shift { "; to shift is to read on" } else { "" };
        note.prose(&format!(
            "The parser is at the •. To reduce is to end a production there{shift}."
        ));
        note.finish()
    }

    fn cause(&self) -> Option<String> {
        let next = lookahead(self.grammar, self.conflicts[0].terminal);
        Some(match self.explanation.cause {
            Cause::Ambiguous => return self.cycle(),
            Cause::Undetermined if self.is_blocked() => return None,
            Cause::LalrMerge => "the text before the • decides, and LR(1) has no such conflict. \
                To keep its table small, LALR(1) forgets which of these contexts it is in."
                .to_owned(),
            Cause::SlrFollow => format!(
                "the text before the • decides, and LALR(1) has no such conflict. SLR(1) ends a \
                 production before {next} everywhere if that is right anywhere."
            ),
            Cause::Undetermined => format!(
                "more lookahead may be needed: the parser must decide when it sees {next}, and \
                 cannot look further. A limited search found no input that has both readings."
            ),
        })
    }

    /// The note for a reading in which a nonterminal derives itself.
    fn cycle(&self) -> Option<String> {
        let (symbol, empty) =
            self.explanation.readings.iter().find_map(|r| r.derivation.cycle())?;
        let name = self.grammar.name(symbol);
        let through =
            empty.map(|empty| format!(", because `{}` can be empty", self.grammar.name(empty)));
        let through = through.unwrap_or_default();
        Some(format!(
            "`{name}` can consist of just another `{name}`{through}, so the readings never end"
        ))
    }

    /// The note on the other conflicts that the error stands for.
    fn others(&self, has_culprit: bool) -> Option<String> {
        let (grammar, conflicts) = (self.grammar, self.conflicts);
        if conflicts.len() == 1 {
            return None;
        }
        let (mut is_listed, mut on) = (vec![false; grammar.terminals.len()], Vec::new());
        let (mut reduced, mut lines) = (Vec::new(), Vec::new());
        for conflict in conflicts {
            if !std::mem::replace(&mut is_listed[conflict.terminal.index()], true) {
                on.push(lookahead(grammar, conflict.terminal));
            }
            reduced.push(conflict.reductions[0]);
        }
        for id in text::one_per_alternative(grammar, &reduced) {
            lines.push(text::alternative(grammar, id));
        }
        let (number, on) = (count(conflicts.len(), "conflict"), enumerate(&on));
        let like = if has_culprit { "" } else { " like it" };
        let opening = format!("this error stands for {number}{like}, on {on}");
        if lines.len() == 1 {
            return Some(opening);
        }
        let mut note = Note::new(&format!("{opening}, in:"));
        note.list(&lines, SHOWN_ALTERNATIVES);
        Some(note.finish())
    }

    /// The advice for a conflict without a checked fix.
    fn way_out(&self) -> String {
        let counts = self.table.conflict_counts();
        let advice = match self.explanation.cause {
            Cause::Ambiguous => "Change the rules so that only one of the readings is possible.",
            _ if self.is_blocked() => "Remove what cannot be used here, or change the precedence.",
            _ => "Let one rule read the text that the readings share, and tell them apart later.",
        };
        let [shift_reduce, reduce_reduce] =
            text::expectations(self.grammar, counts.shift_reduce, counts.reduce_reduce);
        let directives = match (counts.shift_reduce, counts.reduce_reduce) {
            (_, 0) => shift_reduce,
            (0, _) => reduce_reduce,
            _ => format!("{shift_reduce}` and `{reduce_reduce}"),
        };
        let default =
            if self.conflicts[0].shift { "shift" } else { "reduce the earlier production" };
        format!(
            "no simple edit was found that removes the conflict. {advice} Or accept all of the \
             grammar's conflicts with `{directives}`, and the parser will {default} here."
        )
    }
}
