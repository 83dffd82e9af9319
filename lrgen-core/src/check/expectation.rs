//! `%expect` and `%expect_rr`.

use crate::automaton::Reduction;
use crate::grammar::Expectation;
use crate::table::{Verdict, verdict};
use crate::text::{self, count, lookahead};
use crate::{
    Action, Code, Conflict, Diagnostic, Edit, Fix, Grammar, ParsingTable, ProductionId, TerminalId,
};

/// The kinds of which there are more conflicts than expected. Nothing tells the expected ones from
/// the others, so all of such a kind are explained.
pub(super) struct Excess {
    shift_reduce: bool,
    reduce_reduce: bool,
}

impl Excess {
    pub fn new(grammar: &Grammar, table: &ParsingTable) -> Self {
        let (settings, counts) = (grammar.settings(), table.conflict_counts());
        let exceeds =
            |found, expected: Option<Expectation>| found > expected.map_or(0, |e| e.count);
        Self {
            shift_reduce: exceeds(counts.shift_reduce, settings.shift_reduce),
            reduce_reduce: exceeds(counts.reduce_reduce, settings.reduce_reduce),
        }
    }

    pub fn covers(&self, conflict: &Conflict) -> bool {
        self.shift_reduce && conflict.shift || self.reduce_reduce && conflict.reductions.len() > 1
    }
}

/// An error for each wrong number, and one if the only unexpected conflicts have no entry in
/// [`ParsingTable::conflicts`].
pub(super) fn errors(grammar: &Grammar, table: &ParsingTable) -> Vec<Diagnostic> {
    let (settings, counts) = (grammar.settings(), table.conflict_counts());
    let right = text::expectations(grammar, counts.shift_reduce, counts.reduce_reduce);
    let mut errors = Vec::new();
    for (right, kind, expected, found) in [
        (&right[0], "shift/reduce conflict", settings.shift_reduce, counts.shift_reduce),
        (&right[1], "reduce/reduce conflict", settings.reduce_reduce, counts.reduce_reduce),
    ] {
        let Some(expected) = expected.filter(|expected| expected.count != found) else { continue };
        let message =
            format!("expected {}, but the grammar has {found}", count(expected.count, kind));
        let error = Diagnostic::error(Code::Expectation, message, expected.place);
        errors.push(if found > expected.count {
            error.with_help(format!("remove the new conflicts, or accept them with `{right}`"))
        } else {
            let (text, declaration) = match found {
                0 => ("remove this declaration".to_owned(), String::new()),
                _ => (format!("write `{right}`"), right.clone()),
            };
            let edits =
                vec![Edit::ReplaceDeclaration { within: expected.place, text: declaration }];
            error.with_fix(Fix { text, is_automatic: true, edits })
        });
    }
    let is_listed = table.conflicts().iter().any(|conflict| conflict.reductions.len() > 1);
    if Excess::new(grammar, table).reduce_reduce && !is_listed && settings.fork.is_none() {
        let help = format!("accept it with `{}`", right[1]);
        errors.extend(behind_nonassoc(grammar, table).map(|error| error.with_help(help)));
    }
    errors
}

/// Bison counts the reductions that compete in a cell which `%nonassoc` has made an error.
fn behind_nonassoc(grammar: &Grammar, table: &ParsingTable) -> Option<Diagnostic> {
    let (terminal, first, second) = hidden_conflict(grammar, table)?;
    let next = lookahead(grammar, terminal);
    let (one, other) = (text::alternative(grammar, first), text::alternative(grammar, second));
    let note = format!(
        "`{one}` and `{other}` could both end before {next}. The parser does neither, because \
         `%nonassoc` makes {next} a syntax error there, but it counts as a conflict."
    );
    let message = format!("reduce/reduce conflict on {next}");
    let error = Diagnostic::error(Code::Conflict, message, grammar.production(first).place);
    Some(
        error
            .with_related(grammar.production(second).place, "the other production")
            .with_note(note),
    )
}

/// The first cell that `%nonassoc` has made an error and in which precedence leaves two reductions.
fn hidden_conflict(
    grammar: &Grammar,
    table: &ParsingTable,
) -> Option<(TerminalId, ProductionId, ProductionId)> {
    for state in table.states() {
        for terminal in table.set(table.removed_shifts(state)).iter() {
            if !table.is_reachable(state) || table.action(state, terminal) != Some(Action::Nonassoc)
            {
                continue;
            }
            let (mut has_shift, mut first) = (true, None);
            for &Reduction { production, lookaheads } in table.automaton().reductions(state) {
                if !table.set(lookaheads).contains(terminal) {
                    continue;
                }
                let verdict = if has_shift { verdict(grammar, production, terminal) } else { None };
                has_shift &= matches!(verdict, None | Some(Verdict::Shift));
                if matches!(verdict, None | Some(Verdict::Reduce))
                    && let Some(first) = first.replace(production)
                {
                    return Some((terminal, first, production));
                }
            }
        }
    }
    None
}
