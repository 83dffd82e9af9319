//! The statements of a LALRPOP file that are no rules. Each gets one error, and none follows from it.

use proc_macro2::Delimiter;

use super::Parser;
use crate::ast::Alternative;
use crate::habits::Habit;
use crate::token::Peek;

impl Parser<'_> {
    /// The statement of LALRPOP's that starts `ahead`, if one does.
    fn lalrpop_statement(&self, ahead: usize) -> Option<Habit> {
        let (cursor, next) = (&self.cursor, ahead + 1);
        let has_block = cursor.is_group(next, Delimiter::Brace);
        let habit = match cursor.word(ahead)? {
            "extern" if has_block => Habit::Extern,
            "match" if has_block => Habit::Match,
            "use" if cursor.word(next).is_some() || cursor.is_path_separator(next) => Habit::Import,
            "grammar" if !cursor.is(next, ':') && !cursor.is(next, '=') => Habit::Header,
            _ => return None,
        };
        let mut rest = (next..).take_while(|&i| cursor.kind(i).is_some() && !cursor.is(i, ';'));
        (has_block || !rest.any(|i| cursor.is_arrow(i))).then_some(habit)
    }

    /// Whether there is a `grammar`, `extern` or `match` statement.
    pub(super) fn looks_like_lalrpop(&self) -> bool {
        let starts =
            (0..self.cursor.rest().len()).filter(|&i| i == 0 || self.cursor.is(i - 1, ';'));
        starts
            .filter_map(|start| self.lalrpop_statement(start + self.attributes_len(start)))
            .any(|habit| habit != Habit::Import)
    }

    /// Reports and passes such a statement, and tells whether there was one.
    pub(super) fn pass_lalrpop_statement(&mut self) -> bool {
        let attributes = self.attributes_len(0);
        let Some(habit) = self.lalrpop_statement(attributes) else { return false };
        self.cursor.advance(attributes);
        let message = match habit {
            Habit::Header => "a grammar has no header",
            Habit::Import => "`use` cannot stand in a grammar",
            Habit::Extern => "tokens are declared with `%tokens`, not `extern`",
            _ => "a lexer is declared with `%lexer`, not `match`",
        };
        let place = self.here();
        self.report.habit(habit, message, place);
        self.cursor.advance(1);
        if habit == Habit::Header {
            self.header_parameters();
        }
        if matches!(habit, Habit::Header | Habit::Import) {
            while !self.cursor.at_end() && !self.cursor.eat(';') {
                self.cursor.advance(1);
            }
        }
        while matches!(habit, Habit::Extern | Habit::Match)
            && self.cursor.eat_group(Delimiter::Brace).is_some()
            && self.cursor.eat_word("else")
        {}
        true
    }

    /// Reads the parameters after `grammar`, so that their uses raise no errors.
    fn header_parameters(&mut self) {
        if self.cursor.is(0, '<')
            && let Some(generics) = self.generics()
        {
            self.source.generics = generics;
        }
        if let Some(group) = self.cursor.eat_group(Delimiter::Parenthesis) {
            self.inside(
                &group,
                |parser| if parser.cursor.at_end() { None } else { parser.contexts() },
            );
        }
    }

    /// Keeps only the names of the rules, if such statements hide what their types or terminals are.
    pub(super) fn forget_what_lalrpop_statements_hide(&mut self) {
        let lacks_terminals = !self.source.is_plain() && !self.declared.contains(&"tokens");
        let hides_types = self.report.has_habit(Habit::Import);
        if !(hides_types || lacks_terminals && self.report.has_errors()) {
            return;
        }
        for rule in &mut self.source.rules {
            rule.ty = Some(None);
            rule.alternatives = vec![Alternative { is_broken: true, ..Alternative::default() }];
        }
        self.lifetimes.clear();
        self.source.lost_terminals = true;
        if hides_types {
            self.source.contexts.iter_mut().for_each(|context| context.ty = None);
        }
    }
}
