//! The error for a group of conflicts, worded for a reader who has never heard of an LR state.

mod readings;

use super::text::{self, Paragraph, count, distinct, enumerate, lookahead, prose};
use super::{Cause, Choice, Explanation};
use crate::collections::SortByRank;
use crate::grammar::NonterminalKind;
use crate::{
    Code, Conflict, Diagnostic, Grammar, ItemId, ParsingTable, ProductionId, Symbol, TerminalId,
};

/// The most items, or productions, in one list.
const SHOWN_LINES: usize = 4;
const SHOWN_ALTERNATIVES: usize = 8;

pub(super) struct Message<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a ParsingTable,
    /// The first is the one that is explained.
    pub conflicts: &'a [&'a Conflict],
    pub explanation: &'a Explanation,
    /// The shortest way to its state.
    pub way: Vec<Symbol>,
}

impl Message<'_> {
    pub fn diagnostic(&self) -> Diagnostic {
        let (grammar, conflict) = (self.grammar, self.conflicts[0]);
        let (next, reductions) = (lookahead(grammar, conflict.terminal), self.reductions());
        let place = |id: ProductionId| grammar.production(id).place;
        let mut error = Diagnostic::error(Code::Conflict, self.headline(), place(reductions[0]))
            .with_label(format!("this production could end before {next}"));
        for &other in reductions[1..].iter().take(SHOWN_LINES) {
            error = error.with_related(place(other), "so could this one");
        }
        if let Some(&shifted) = self.shifts().first() {
            let id = grammar.items().production(shifted);
            error = error.with_related(
                place(id),
                match grammar.is_start(id) {
                    true => "or the parse could end with this rule".to_owned(),
                    false => format!("or this one could go on with {next}"),
                },
            );
        }
        error.notes.push(self.choices());
        error.notes.extend(self.mid_rule());
        error.notes.extend(self.last_terminal());
        error.notes.extend(self.readings());
        error.notes.extend(self.cause());
        error.notes.extend(self.others());
        error.help.extend(self.explanation.fixes.iter().map(|fix| fix.text.clone()));
        if error.help.is_empty() {
            error.notes.push(self.way_out());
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
        let read = self.explanation.readings.iter().filter_map(|reading| match reading.choice {
            Choice::Reduce(production) => Some(production),
            Choice::Shift => None,
        });
        distinct(read.chain(self.conflicts[0].reductions.iter().copied()), |&id| id)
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
        let target = layout.target(conflict.state, conflict.terminal.into());
        let advanced = target.map_or(&[][..], |target| layout.kernel(target));
        let mut items: Vec<ItemId> = advanced.iter().map(|item| ItemId(item.0 - 1)).collect();
        let reading = self.explanation.readings.iter().find(|r| r.choice == Choice::Shift);
        let read = reading.and_then(|r| r.derivation.nodes[r.derivation.focus].production);
        items.sort_by_rank(|&item| (Some(self.grammar.items().production(item)) != read).into());
        items
    }

    fn choices(&self) -> String {
        let (grammar, conflict, items) = (self.grammar, self.conflicts[0], self.grammar.items());
        let (after, next) =
            (text::after(grammar, &self.way), lookahead(grammar, conflict.terminal));
        let mut note = Paragraph::default();
        note.prose(&format!("{after}, with {next} next, the parser cannot choose between:"));
        let end = |id| ItemId::new(items.initial(id).index() + grammar.production(id).rhs.len());
        let reducing: Vec<ItemId> = self.reductions().into_iter().map(end).collect();
        let mut origins = Vec::new();
        for (verb, listed) in [("  reduce  ", reducing), ("  shift   ", self.shifts())] {
            for &item in listed.iter().take(SHOWN_LINES) {
                let (id, indent) = (items.production(item), " ".repeat(verb.len() + 2));
                if grammar.is_start(id) {
                    let start = grammar.name(grammar.entries[id.index()]);
                    note.wrap(&format!("the input, as a whole `{start}`"), "  accept  ", &indent);
                    continue;
                }
                note.wrap(&text::item(grammar, item), verb, &indent);
                let written = text::alternative(grammar, id);
                if written != text::production(grammar, id) && !origins.contains(&written) {
                    note.wrap(&format!("from {written}"), &indent, &indent);
                    origins.push(written);
                }
            }
            if listed.len() > SHOWN_LINES {
                note.wrap(&format!("… {} more", listed.len() - SHOWN_LINES), verb, "");
            }
        }
        let shift = if conflict.shift { "; to shift is to read on" } else { "" };
        note.prose(&format!(
            "The parser is at the •. To reduce is to end a production there{shift}."
        ));
        note.finish()
    }

    fn mid_rule(&self) -> Option<String> {
        let rules = self.conflicts[0].reductions.iter().map(|&id| self.grammar.production(id).lhs);
        let mut actions =
            rules.filter(|&rule| self.grammar.nonterminal(rule).kind == NonterminalKind::MidRule);
        let name = self.grammar.name(actions.next()?);
        Some(prose(&format!(
            "`{name}` is an action in the middle of a production. To run it, the parser must \
             commit to that production before it has seen the rest."
        )))
    }

    /// For the surprise that an operator's precedence does not reach its production.
    fn last_terminal(&self) -> Option<String> {
        let (grammar, conflict) = (self.grammar, self.conflicts[0]);
        let production = grammar.production(conflict.reductions[0]);
        let is_ranked = |terminal| grammar.terminal(terminal).precedence.is_some();
        let has_ranked =
            production.rhs.iter().any(|&y| matches!(y, Symbol::Terminal(t) if is_ranked(t)));
        let last = production.last_terminal().filter(|&last| !is_ranked(last))?;
        (conflict.shift
            && has_ranked
            && is_ranked(conflict.terminal)
            && !production.explicit_precedence)
            .then(|| {
                let last = grammar.spelling(last);
                prose(&format!(
                    "a production has the precedence of its last terminal, and `{last}` has none"
                ))
            })
    }

    fn cause(&self) -> Option<String> {
        let next = lookahead(self.grammar, self.conflicts[0].terminal);
        Some(prose(&match self.explanation.cause {
            Cause::Ambiguous => return self.cycle().map(|text| prose(&text)),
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
        }))
    }

    /// For a reading in which a nonterminal derives itself.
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

    /// The rest of the group.
    fn others(&self) -> Option<String> {
        let (grammar, conflicts) = (self.grammar, self.conflicts);
        if conflicts.len() == 1 {
            return None;
        }
        let terminals = distinct(conflicts.iter().map(|conflict| conflict.terminal), |&t| t);
        let on = enumerate(terminals.iter().map(|&terminal| lookahead(grammar, terminal)));
        let reduced = conflicts.iter().map(|conflict| conflict.reductions[0]);
        let alternatives = distinct(reduced, |&id| grammar.production(id).place);
        let opening = format!(
            "this error stands for {} like it, on {on}",
            count(conflicts.len(), "conflict")
        );
        if alternatives.len() == 1 {
            return Some(prose(&opening));
        }
        let mut note = Paragraph::default();
        note.prose(&format!("{opening}, in:"));
        for &id in alternatives.iter().take(SHOWN_ALTERNATIVES) {
            note.code(&text::alternative(grammar, id));
        }
        if alternatives.len() > SHOWN_ALTERNATIVES {
            note.code(&format!("… {} more", alternatives.len() - SHOWN_ALTERNATIVES));
        }
        Some(note.finish())
    }

    /// For a conflict without a checked fix.
    fn way_out(&self) -> String {
        let counts = self.table.conflict_counts();
        let advice = match self.explanation.cause {
            Cause::Ambiguous => "Change the rules so that only one of the readings is possible.",
            _ if self.is_blocked() => "Remove what cannot be used here, or change the precedence.",
            _ => "Let one rule read the text that the readings share, and tell them apart later.",
        };
        let numbers = [counts.shift_reduce, counts.reduce_reduce];
        let directives =
            text::expectations(self.grammar, numbers[0], numbers[1]).into_iter().zip(numbers);
        let directives: Vec<String> =
            directives.filter(|pair| pair.1 > 0).map(|pair| pair.0).collect();
        let default =
            if self.conflicts[0].shift { "shift" } else { "reduce the earlier production" };
        prose(&format!(
            "no simple edit was found that removes the conflict. {advice} Or accept all of the \
             grammar's conflicts with {}, and the parser will {default} here.",
            directives.join(" and ")
        ))
    }
}
