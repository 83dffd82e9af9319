//! LALRPOP's spellings within an alternative. Each is reported, and read as what it means.

use super::Parser;
use crate::ast::{Alternative, Expr, ExprKind, Item};
use crate::habits::Habit;
use crate::token::Peek;

impl Parser<'_> {
    /// The number of tokens in the `@L`, `@R` or `!` that starts `ahead`, and which it is.
    fn lalrpop_symbol(&self, ahead: usize) -> Option<(usize, Habit)> {
        if self.cursor.is(ahead, '@') && matches!(self.cursor.word(ahead + 1), Some("L" | "R")) {
            return Some((2, Habit::Position));
        }
        let is_operator =
            self.cursor.is_pair(ahead, '!', '=') && !self.cursor.is_fat_arrow(ahead + 1);
        (self.cursor.is(ahead, '!') && !is_operator).then_some((1, Habit::Recovery))
    }

    /// Reports and passes `@L`, `@R` or `!`, and tells whether one was next.
    pub(super) fn pass_lalrpop_symbol(&mut self) -> bool {
        let Some((len, habit)) = self.lalrpop_symbol(0) else { return false };
        let start = self.cursor.position;
        let found: String = self.cursor.rest()[..len].iter().map(|t| t.tree.to_string()).collect();
        self.cursor.advance(len);
        let place = self.since(start);
        self.report.habit(habit, &format!("expected a symbol, found `{found}`"), place);
        true
    }

    /// Whether a `<` after a name opens no arguments, but a symbol of its own.
    pub(super) fn at_angle_item(&self) -> bool {
        self.cursor.is(0, '<')
            && (!self.has_syntax && self.is_binding(1) || self.lalrpop_symbol(1).is_some())
    }

    /// Reads `<name:Symbol>` or `<Symbol>`.
    pub(super) fn angle_item(&mut self, depth: usize) -> Option<Item> {
        let start = self.cursor.position;
        self.cursor.advance(1);
        let mut binding = if self.at_binding() { Some(self.binding()?) } else { None };
        if let Some((binding, _)) = &mut binding {
            self.cursor.position -= usize::from(std::mem::take(&mut binding.with_span));
        }
        // The help for these shows a binding too.
        let is_reported = self.lalrpop_symbol(0).is_some();
        let is_empty = self.cursor.is(0, '>') || self.at_body_end();
        let expr = if is_empty { None } else { Some(self.expr(depth + 1)?) };
        let is_closed = self.cursor.eat('>');
        let place = self.since(start);
        let (habit, message) = match binding {
            _ if !is_closed || is_empty => (Habit::Binding, "expected a symbol, found `<`"),
            Some(_) => (Habit::Binding, "a binding has no `<` and `>`"),
            None => (Habit::Selection, "`<` and `>` do not select a symbol"),
        };
        if !is_reported {
            self.report.habit(habit, message, place);
        }
        // Which values a selection would pass on is not worked out.
        let expr = expr.filter(|_| binding.is_some());
        Some(Item::new(binding, expr.unwrap_or(Expr { kind: ExprKind::Invalid, place })))
    }

    /// Reports and reads a condition that lacks its `%`, and tells whether one was next.
    pub(super) fn pass_bare_condition(&mut self, alternative: &mut Alternative) -> bool {
        let is_test = self.is_argument_test(1) || self.is_regex_operator(2);
        if self.source.is_plain() || self.cursor.word(0) != Some("if") || !is_test {
            return false;
        }
        let place = self.here();
        self.report.habit(Habit::Condition, "a condition starts with `%if`", place);
        self.cursor.advance(1);
        alternative.condition = self.argument_tests().unwrap_or_default();
        true
    }

    /// Whether `~~` or `!~` starts `ahead`.
    pub(super) fn is_regex_operator(&self, ahead: usize) -> bool {
        self.cursor.is_pair(ahead, '~', '~') || self.cursor.is_pair(ahead, '!', '~')
    }
}
