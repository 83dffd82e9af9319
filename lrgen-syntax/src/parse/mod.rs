//! From tokens to [`Source`]. After a mistake, reading resumes at the next `|`, `;` or rule.

mod alternatives;
mod directives;
mod full_body;
mod names;
mod plain_body;
mod regex;
mod rules;
mod rust;
#[cfg(feature = "lexer")]
mod shadowing;
mod terminals;
mod token_pattern;

use lrgen_core::collections::FastSet;
use lrgen_core::grammar::Dialect;
use lrgen_core::{Code, Place};
use proc_macro2::{Group, TokenStream};

use crate::MAX_NESTING;
use crate::ast::Source;
use crate::cursor::Cursor;
use crate::report::Report;

struct Parser<'r> {
    cursor: Cursor,
    report: &'r mut Report,
    source: Source,
    /// The directives that may stand only once, and have.
    declared: Vec<&'static str>,
    /// Whether a plain grammar has been told about the full notation.
    has_shown_full_notation: bool,
    /// Most types are written many times.
    valid_types: FastSet<String>,
    /// The lifetimes that types name.
    lifetimes: Vec<(String, Place)>,
}

pub fn source(tokens: TokenStream, report: &mut Report) -> Source {
    let mut parser = Parser {
        cursor: Cursor::new(tokens),
        report,
        source: Source::default(),
        declared: Vec::new(),
        has_shown_full_notation: false,
        valid_types: FastSet::default(),
        lifetimes: Vec::new(),
    };
    let start = parser.here();
    debug_assert_eq!(start, Place::default());
    if parser.declares_terminals() {
        parser.source.settings.dialect = Dialect::Full;
    }
    while !parser.cursor.at_end() {
        if parser.cursor.is(0, '%') {
            parser.directive();
        } else if !parser.cursor.eat(';') {
            parser.rule();
        }
    }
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
            (format!("expected {what}, found {}", self.cursor.describe()), self.here());
        self.report.error(Code::Syntax, message, place);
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
        if self.cursor.depth >= MAX_NESTING {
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
            format!("this is nested more than {MAX_NESTING} deep"),
            place,
        );
        None
    }

    /// Whether a rule or a directive starts here.
    fn at_statement(&self) -> bool {
        self.at_directive() || self.at_rule()
    }

    fn skip_statement(&mut self) {
        while !self.cursor.at_end() && !self.at_statement() && !self.cursor.eat(';') {
            self.cursor.advance(1);
        }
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
