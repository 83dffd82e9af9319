//! From tokens to [`Source`]. After a mistake, reading resumes at the next `|`, `;` or rule.

mod alternatives;
mod argument_tests;
mod attributes;
mod bindings;
mod conditions;
mod declarations;
mod directives;
mod full_body;
mod lalrpop_statements;
mod lalrpop_symbols;
mod lexer;
mod names;
mod plain_body;
mod rules;
mod rust;
mod terminals;

use lrgen_core::collections::FastSet;
use lrgen_core::grammar::Dialect;
use lrgen_core::{Code, Place};
use proc_macro2::Group;

use crate::ast::Source;
use crate::cursor::Cursor;
use crate::environment::Environment;
use crate::habits::Habit;
use crate::limits::NESTING;
use crate::report::Report;
use crate::token::{Peek, Token};

struct Parser<'r> {
    cursor: Cursor,
    environment: &'r mut dyn Environment,
    report: &'r mut Report,
    source: Source,
    /// The directives that may stand only once, and have.
    declared: Vec<&'static str>,
    /// Whether a plain grammar has been told about the full notation.
    has_shown_full_notation: bool,
    /// Whether the grammar has `%syntax`, perhaps further on.
    has_syntax: bool,
    /// The names of all rules of a plain grammar, also of those that are still to come.
    plain_rule_names: FastSet<String>,
    /// The lifetimes that types name, each with its first use.
    lifetimes: Vec<(String, Place)>,
}

pub fn source(
    tokens: Vec<Token>,
    environment: &mut dyn Environment,
    report: &mut Report,
) -> Source {
    let mut parser = Parser {
        cursor: Cursor::new(tokens),
        environment,
        report,
        source: Source::default(),
        declared: Vec::new(),
        has_shown_full_notation: false,
        has_syntax: false,
        plain_rule_names: FastSet::default(),
        lifetimes: Vec::new(),
    };
    let tokens = parser.cursor.rest();
    if parser.declares_terminals() || parser.looks_like_lalrpop() {
        parser.source.settings.dialect = Dialect::Full;
        parser.has_syntax =
            (0..tokens.len()).any(|i| tokens.is(i, '%') && tokens.word(i + 1) == Some("syntax"));
    } else {
        let names = (0..tokens.len()).filter(|&index| tokens.is_arrow(index + 1));
        parser.plain_rule_names =
            names.filter_map(|name| tokens.word(name)).map(str::to_owned).collect();
    }
    while !parser.cursor.at_end() {
        if parser.cursor.is(parser.attributes_len(0), '%') {
            parser.directive();
        } else if !parser.cursor.eat(';') && !parser.pass_lalrpop_statement() {
            parser.rule();
        }
    }
    parser.forget_what_lalrpop_statements_hide();
    parser.check_lifetimes();
    if parser.source.rules.is_empty() && !parser.report.has_errors() {
        let (place, help) = (parser.here(), "write one, such as `S -> a S | b;`");
        let help =
            if parser.source.is_plain() { help } else { "write one, such as `pub S -> …;`" };
        parser.report.error_with_help(Code::Syntax, "the grammar has no rules", place, help);
    }
    parser.source
}

impl Parser<'_> {
    fn here(&mut self) -> Place {
        self.cursor.place_here(&mut self.report.places)
    }

    fn since(&mut self, start: usize) -> Place {
        self.cursor.place_since(start, &mut self.report.places)
    }

    /// Reports "expected `what`, found …" at the next token.
    fn expected<T>(&mut self, what: &str) -> Option<T> {
        let (message, place) =
            (format!("expected {what}, found {}", self.cursor.found()), self.here());
        self.report.error(Code::Syntax, message, place);
        None
    }

    /// Like [`Self::expected`], for a spelling of LALRPOP's.
    fn expected_for_habit<T>(&mut self, what: &str, habit: Habit) -> Option<T> {
        let (message, place) =
            (format!("expected {what}, found {}", self.cursor.found()), self.here());
        self.report.habit(habit, &message, place);
        None
    }

    fn expect(&mut self, wanted: char, what: &str) -> Option<()> {
        if self.cursor.eat(wanted) { Some(()) } else { self.expected(what) }
    }

    /// Reports that the `;` before the next statement is missing.
    fn missing_semicolon(&mut self, after: &str) {
        let place = self.since(self.cursor.position);
        let help = match self.source.is_plain() && self.cursor.is(0, '%') {
            true => "add `;` here or, if the next `%` is a terminal, write it as `\"%\"`",
            false => "add `;` here",
        };
        self.report.error_with_help(
            Code::Syntax,
            format!("missing `;` after {after}"),
            place,
            help,
        );
    }

    /// Reads the contents of the group that was just passed.
    fn inside<T>(&mut self, group: &Group, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.cursor.depth >= NESTING {
            return self.too_deep(self.cursor.position - 1);
        }
        let inner = self.cursor.enter(group);
        let outer = std::mem::replace(&mut self.cursor, inner);
        let result = read(self);
        self.cursor = outer;
        result
    }

    fn too_deep<T>(&mut self, start: usize) -> Option<T> {
        let place = self.since(start);
        self.report.error(
            Code::TooLarge,
            format!("this is nested more than {NESTING} deep"),
            place,
        );
        None
    }

    /// Whether a rule or a directive starts here.
    fn at_statement(&self) -> bool {
        self.starts_statement(0)
    }

    /// Whether a rule or a directive starts `ahead`. This finds the next one after a missing `;`.
    fn starts_statement(&self, ahead: usize) -> bool {
        if self.cursor.depth > 0 {
            return false;
        }
        // In the plain notation `# [ name ]` may be the last terminals of the rule before.
        let ahead = ahead + if self.source.is_plain() { 0 } else { self.attributes_len(ahead) };
        self.starts_directive(ahead) || self.starts_rule(ahead)
    }

    fn at_statement_end(&self) -> bool {
        self.cursor.at_end() || self.cursor.is(0, ';') || self.at_statement()
    }

    fn skip_statement(&mut self) {
        while !self.at_statement_end() {
            self.cursor.advance(1);
        }
        self.cursor.eat(';');
    }

    /// Reports, once, that the plain notation lacks something.
    fn needs_full_notation(&mut self, what: &str, place: Place) {
        if std::mem::replace(&mut self.has_shown_full_notation, true) {
            return;
        }
        let help = "declare the terminals with `%tokens` or `%lexer` to get the full notation:\n\
                    %tokens Tok { \"+\" = Tok::Plus, num: i64 = Tok::Num(n) }\n\
                    pub Sum: i64 -> a:Sum \"+\" b:num => { a + b } | num;";
        self.report.error_with_help(
            Code::Misplaced,
            format!("the plain notation has no {what}"),
            place,
            help,
        );
    }
}
