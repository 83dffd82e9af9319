//! Plain mistakes that show as conflicts, named as what they are.

use super::Message;
use crate::collections::{FastMap, rank_pair};
use crate::explain::fixes::lookalike;
use crate::grammar::{Dialect, NonterminalKind};
use crate::text::{self, Note};
use crate::{
    Code, Conflict, Diagnostic, Edit, Fix, Grammar, Label, ProductionId, Symbol, TerminalId,
};

/// The error for a conflict between two productions with the same left side and the same body.
pub(in crate::explain) fn duplicate(grammar: &Grammar, conflict: &Conflict) -> Option<Diagnostic> {
    let (earlier, later) = equal_pair(grammar, &conflict.reductions)?;
    let (first, second) = (grammar.production(earlier), grammar.production(later));
    let (production, alternative) =
        (text::production(grammar, later), text::alternative(grammar, later));
    let error = |message| Diagnostic::error(Code::Conflict, message, second.place);
    if first.place == second.place {
        let body = if second.rhs.is_empty() {
            "nothing".to_owned()
        } else {
            format!("`{}`", text::symbols(grammar, &second.rhs))
        };
        let note = format!(
            "two choices of its options and groups both give `{production}`, so the grammar is ambiguous"
        );
        return Some(
            error(format!("reduce/reduce conflict: `{alternative}` matches {body} in two ways"))
                .with_note(note)
                .with_help("leave one way for each input, as `(a a?)?` does in place of `a? a?`"),
        );
    }
    let other = text::alternative(grammar, earlier);
    if other != alternative {
        let mut note = Note::new(&format!(
            "both of these alternatives stand for `{production}`, so the grammar is ambiguous:"
        ));
        note.code(&other);
        note.code(&alternative);
        return Some(
            error(format!(
                "reduce/reduce conflict: `{alternative}` duplicates a part of another alternative"
            ))
            .with_suspect(first.place, format!("`{other}` stands for `{production}` too"))
            .with_note(note.finish())
            .with_help("let only one of them match it"),
        );
    }
    let edits = vec![Edit::ReplaceAlternative { alternative: second.place, texts: Vec::new() }];
    let text = "if one of them has a typing error, correct it; if not, remove this one".to_owned();
    // Where alternatives can have actions, they are seldom meant to be the same.
    let is_automatic = grammar.settings.dialect == Dialect::Plain;
    Some(
        error(format!("reduce/reduce conflict: duplicate alternative `{alternative}`"))
            .with_label("this repeats an earlier alternative")
            .with_suspect(first.place, format!("the other `{other}` is here"))
            .with_note("the parser cannot choose between two alternatives with the same symbols")
            .with_fix(Fix { text, is_automatic, edits }),
    )
}

fn equal_pair(
    grammar: &Grammar,
    reductions: &[ProductionId],
) -> Option<(ProductionId, ProductionId)> {
    // The bodies that one state reduces all end alike, so their lengths tell them apart.
    let mut seen = FastMap::default();
    for &id in reductions {
        let production = grammar.production(id);
        let key = rank_pair(production.lhs.0, production.rhs.len() as u32);
        if let Some(&earlier) = seen.get(&key) {
            return Some((ProductionId::new(earlier), id));
        }
        seen.insert(key, id.index());
    }
    None
}

impl Message<'_> {
    /// Adds a note for each plain mistake that has a part in the conflicts.
    pub(super) fn mistakes(&self, error: &mut Diagnostic) {
        error.notes.extend(self.mid_rule());
        error.notes.extend(self.last_terminal());
        let mut is_seen = vec![false; self.grammar.terminals.len()];
        for conflict in self.conflicts {
            let last = self.grammar.production(conflict.reductions[0]).last_terminal();
            for terminal in [conflict.terminal, last.unwrap_or(TerminalId::END)] {
                if conflict.shift && !std::mem::replace(&mut is_seen[terminal.index()], true) {
                    self.wrong_quotes(terminal, error);
                }
            }
        }
    }

    /// Adds a note if a precedence is declared for `'+'` where the rules use `"+"`.
    fn wrong_quotes(&self, terminal: TerminalId, error: &mut Diagnostic) {
        let Some(name) = lookalike(self.grammar, terminal) else { return };
        let (used, declared) = (self.grammar.spelling(terminal), self.grammar.precedence(name));
        let spelling = &declared.spelling;
        error.notes.push(format!(
            "`{spelling}` and `{used}` are two different tokens: the precedence is declared for \
             `{spelling}`, but the rule uses `{used}`"
        ));
        error.related.push(Label {
            place: declared.place,
            text: format!("this is not `{used}`"),
            is_suspect: false,
        });
    }

    fn mid_rule(&self) -> Option<String> {
        for &id in &self.conflicts[0].reductions {
            let rule = self.grammar.nonterminal(self.grammar.production(id).lhs);
            if rule.kind == NonterminalKind::MidRule {
                return Some(format!(
                    "`{}` is an action in the middle of a production. To run it, the parser must \
                     commit to that production before it has seen the rest.",
                    rule.name
                ));
            }
        }
        None
    }

    /// The note for the surprise that an operator's precedence does not reach its production.
    fn last_terminal(&self) -> Option<String> {
        let (grammar, conflict) = (self.grammar, self.conflicts[0]);
        let production = grammar.production(conflict.reductions[0]);
        let is_ranked = |terminal| grammar.terminal(terminal).precedence.is_some();
        let has_ranked =
            production.rhs.iter().any(|&y| matches!(y, Symbol::Terminal(t) if is_ranked(t)));
        let last = production.last_terminal()?;
        if !conflict.shift
            || !has_ranked
            || is_ranked(last)
            || !is_ranked(conflict.terminal)
            || production.explicit_precedence
        {
            return None;
        }
        let last = grammar.spelling(last);
        Some(format!("a production has the precedence of its last terminal, and `{last}` has none"))
    }
}
