//! `%if`, which keeps an alternative of a template only for some arguments.

use lrgen_core::Code;

use super::Parser;
use crate::ast::{ArgumentTest, Rule};
use crate::habits::Habit;
use crate::token::Peek;

impl Parser<'_> {
    /// What follows `%if`.
    pub(super) fn argument_tests(&mut self) -> Option<Vec<Vec<ArgumentTest>>> {
        self.source.has_conditions = true;
        let (mut any, mut all) = (Vec::new(), Vec::new());
        loop {
            all.push(self.argument_test()?);
            if self.cursor.is_pair(0, '|', '|') && self.is_argument_test(2) {
                any.push(std::mem::take(&mut all));
            } else if !self.cursor.is_pair(0, '&', '&') {
                any.push(all);
                return Some(any);
            }
            self.cursor.advance(2);
        }
    }

    /// Whether `Name ==` or `Name !=` starts `ahead`.
    pub(super) fn is_argument_test(&self, ahead: usize) -> bool {
        self.cursor.word(ahead).is_some()
            && (self.cursor.is_pair(ahead + 1, '=', '=')
                || self.cursor.is_pair(ahead + 1, '!', '='))
    }

    fn argument_test(&mut self) -> Option<ArgumentTest> {
        let what = "a parameter, as in `%if Mode != \"bare\"`";
        let parameter =
            if self.cursor.word(0).is_some() { self.name(what) } else { self.expected(what) }?;
        let wants_equal = self.cursor.is_pair(0, '=', '=');
        if self.is_regex_operator(0) {
            self.expected_for_habit::<()>("`==` or `!=`", Habit::Condition);
        } else if !wants_equal && !self.cursor.is_pair(0, '!', '=') {
            return self.expected("`==` or `!=`");
        }
        self.cursor.advance(2);
        let what = "an argument to compare with, such as `\"bare\"`";
        let value = if self.at_body_end() { self.expected(what) } else { self.name(what) }?;
        Some(ArgumentTest { parameter, wants_equal, value })
    }

    /// Reports the tests of names that are no parameters, and drops their conditions.
    pub(super) fn check_argument_tests(&mut self, rule: &mut Rule) {
        let parameters = rule.parameters.iter().map(|parameter| parameter.text.as_str());
        for alternative in &mut rule.alternatives {
            let mut tested = alternative.condition.iter().flatten().map(|test| &test.parameter);
            let Some(name) = tested.find(|name| !parameters.clone().any(|p| p == name.text)) else {
                continue;
            };
            let (tested, rule) = (&name.text, &rule.name.text);
            let help = self.report.suggestion(tested, parameters.clone()).unwrap_or(format!(
                "`%if` tests the arguments of a template, such as `{rule}<{tested}>`"
            ));
            let message = format!("`{tested}` is no parameter of `{rule}`");
            self.report.error_with_help(Code::Misplaced, message, name.place, help);
            alternative.condition.clear();
        }
    }
}
