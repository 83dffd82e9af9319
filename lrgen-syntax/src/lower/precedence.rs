//! Precedence declarations, `%prec` and `%fallback`: the places that name terminals outside bodies.

use lrgen_core::collections::FastSet;
use lrgen_core::grammar::Precedence;
use lrgen_core::{Code, Diagnostic, PrecedenceId, TerminalId};

use super::Lowering;
use crate::ast::{self, Form, Name};

impl<'a> Lowering<'a> {
    pub(super) fn declare_precedence(&mut self) {
        let alternatives = self.source.rules.iter().flat_map(|rule| &rule.alternatives);
        let in_prec: FastSet<_> =
            alternatives.filter_map(|a| Some(self.key(a.prec.as_ref()?.as_ref()?))).collect();
        for declaration in &self.source.levels {
            let level = self.builder.next_level();
            for name in &declaration.names {
                if !self.can_rank(name, in_prec.contains(&self.key(name))) {
                    self.is_distorted = true;
                    continue;
                }
                let (spelling, associativity) = (name.spelling(), declaration.associativity);
                let id = self.builder.precedence_name(Precedence {
                    spelling,
                    level,
                    associativity,
                    place: name.place,
                });
                match self.terminal(name) {
                    Some(terminal) => {
                        self.builder.terminals[terminal.index()].precedence = Some(id)
                    }
                    None => _ = self.precedence_ids.insert(self.key(name), id),
                }
            }
        }
    }

    fn can_rank(&mut self, name: &'a Name, is_in_prec: bool) -> bool {
        let spelling = name.spelling();
        if self.definition(name).is_some() {
            let message = format!("`{spelling}` is a rule, and only terminals have a precedence");
            let help =
                "rank its terminals and mark it `#[inline]`, or rank a new name and use `%prec`";
            self.report.error_with_help(Code::Misplaced, message, name.place, help);
            return false;
        }
        if let Some(earlier) = self.precedence(name) {
            let error = Diagnostic::error(
                Code::Duplicate,
                format!("`{spelling}` already has a precedence"),
                name.place,
            );
            self.report.add(
                error.with_related(self.builder.precedences[earlier.index()].place, "given here"),
            );
            return false;
        }
        // Any other name is just unused, which is a warning.
        let must_be_declared = matches!(self.source.input, ast::Input::Tokens(..))
            && name.form == Form::Quoted
            && !is_in_prec;
        if must_be_declared && self.terminal(name).is_none() {
            self.unknown_symbol(name, &[]);
            return false;
        }
        true
    }

    fn precedence(&self, name: &'a Name) -> Option<PrecedenceId> {
        match self.terminal(name) {
            Some(terminal) => self.builder.terminals[terminal.index()].precedence,
            None => self.precedence_ids.get(&self.key(name)).copied(),
        }
    }

    /// The precedence that `%prec name` gives.
    pub(super) fn prec(&mut self, name: &'a Name) -> Option<PrecedenceId> {
        let precedence = self.precedence(name);
        if precedence.is_none() {
            let spelling = name.spelling();
            let ranked = self.builder.precedences.iter().map(|known| known.spelling.as_str());
            let help = (self
                .terminal(name)
                .is_none()
                .then(|| self.report.suggestion(&spelling, ranked))
                .flatten())
            .unwrap_or(format!(
                "declare it with `%left`, `%right`, `%nonassoc` or `%precedence {spelling};`"
            ));
            self.report.error_with_help(
                Code::UnknownName,
                format!("`{spelling}` has no precedence"),
                name.place,
                help,
            );
            self.is_distorted = true;
        }
        precedence
    }

    pub(super) fn declare_fallbacks(&mut self) {
        let mut targets = Vec::new();
        for fallback in &self.source.fallbacks {
            let target = self.fallback_terminal(&fallback.target);
            targets.extend(target.zip(Some(&fallback.target)));
            for name in &fallback.keywords {
                let Some(keyword) = self.fallback_terminal(name) else { continue };
                if self.builder.terminals[keyword.index()].fallback.is_some() {
                    self.report.error(
                        Code::Duplicate,
                        format!("`{}` already has a fallback", name.spelling()),
                        name.place,
                    );
                }
                self.builder.terminals[keyword.index()].fallback = target;
                self.program.terminals[keyword.index()].fallback = target;
            }
        }
        for (target, name) in targets {
            if self.builder.terminals[target.index()].fallback.is_some() {
                let message =
                    format!("`{}` cannot be a fallback, since it has one itself", name.spelling());
                self.report.error(Code::Misplaced, message, name.place);
            }
        }
    }

    fn fallback_terminal(&mut self, name: &'a Name) -> Option<TerminalId> {
        if self.definition(name).is_some() || name.form == Form::End || name.is_word("error") {
            let message =
                format!("`%fallback` takes the terminals of tokens, and `{}` is none", name.text);
            self.report.error(Code::Misplaced, message, name.place);
            return None;
        }
        let terminal = self.terminal(name);
        if terminal.is_none() {
            self.unknown_symbol(name, &[]);
        }
        terminal
    }
}
