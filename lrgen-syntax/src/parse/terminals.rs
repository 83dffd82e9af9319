//! `%tokens`, and what it has in common with `%lexer`.

use lrgen_core::Code;
use proc_macro2::Delimiter;

use super::Parser;
use super::attributes::{Attributes, Target};
use crate::ast::{Declaration, Form, Input, Name};
use crate::habits::Habit;
use crate::program::TokenPattern;
use crate::rust::{self, Follower};
use crate::token::Peek;

impl Parser<'_> {
    pub(super) fn tokens(&mut self) {
        let ty = self.ty(Follower::Other);
        while ty.is_none() && !self.cursor.is_group(0, Delimiter::Brace) && !self.at_statement_end()
        {
            self.cursor.advance(1);
        }
        let mut entries = Vec::new();
        self.entries(ty.is_some(), &mut |parser| {
            let (is_enabled, lifetimes) = (parser.is_enabled(), parser.lifetimes.len());
            let mut declaration = parser.declaration()?;
            let errors = parser.report.len();
            let pattern = match parser.cursor.is_fat_arrow(0) {
                true => parser.expected_for_habit("`=` and a pattern", Habit::TokenArrow),
                false => parser
                    .equals_sign(&declaration)
                    .and_then(|()| parser.token_pattern(&declaration)),
            };
            let has_mistake = pattern.is_none() || parser.report.len() > errors;
            // After a mistake, the terminal may have been meant to have a value.
            declaration.ty = declaration.ty.or(has_mistake.then_some(None));
            let is_whole = pattern.is_some();
            match is_enabled {
                true => entries.push((declaration, pattern)),
                false => parser.lifetimes.truncate(lifetimes),
            }
            is_whole.then_some(())
        });
        self.source.input = Input::Tokens(ty, entries);
    }

    /// Reads `{ entry, entry }`. No comma is needed after an entry that ends in braces.
    pub(super) fn entries(
        &mut self,
        report_absence: bool,
        entry: &mut dyn FnMut(&mut Self) -> Option<()>,
    ) {
        let Some(group) = self.cursor.eat_group(Delimiter::Brace) else {
            if report_absence {
                self.expected::<()>("the terminals, in `{ … }`");
            }
            self.source.lost_terminals = true;
            return self.skip_statement();
        };
        self.inside(&group, |parser| {
            while !parser.cursor.at_end() {
                let start = parser.cursor.position;
                let is_read = entry(parser).is_some();
                if parser.cursor.eat(',') || parser.cursor.at_end() {
                    continue;
                }
                if !is_read {
                    parser.source.lost_terminals = true;
                    while !parser.cursor.at_end() && !parser.cursor.eat(',') {
                        parser.cursor.advance(1);
                    }
                } else if !parser.cursor.since(start).iter().rev().take(1).any(ends_in_braces) {
                    parser.expected::<()>("`,`");
                    parser.cursor.eat(';');
                }
            }
            Some(())
        });
    }

    /// The attributes, the name and any type of a terminal.
    pub(super) fn declaration(&mut self) -> Option<Declaration> {
        let Attributes { docs, label, .. } = self.attributes(Target::Terminal);
        let name = self.declared_name()?;
        let ty = self.cursor.eat(':').then(|| self.ty(Follower::Other));
        Some(Declaration { docs, name, ty, label })
    }

    pub(super) fn declared_name(&mut self) -> Option<Name> {
        let name = self.name("a terminal");
        if let Some(end) = name.as_ref().filter(|name| name.form == Form::End) {
            self.report.error(Code::Misplaced, "`%end` needs no declaration", end.place);
        }
        let name = name.filter(|name| name.form != Form::End);
        self.source.lost_terminals |= name.is_none();
        name
    }

    /// Passes the `=` after a declaration. Nothing more is reported after a faulty type.
    pub(super) fn equals_sign(&mut self, declaration: &Declaration) -> Option<()> {
        if matches!(declaration.ty, Some(None)) {
            return None;
        }
        let is_there = !self.cursor.is_fat_arrow(0) && self.cursor.eat('=');
        if is_there { Some(()) } else { self.expected("`=` and a pattern") }
    }

    /// A pattern and an optional guard.
    fn token_pattern(&mut self, declaration: &Declaration) -> Option<TokenPattern> {
        let start = self.cursor.position;
        let len = self.pass_rust(rust::pattern_len(self.cursor.rest()))?;
        let has_guard = self.cursor.eat_word("if");
        if has_guard {
            self.pass_rust(rust::expression_len(self.cursor.rest()))?;
        }
        let tokens = self.cursor.since(start);
        let guard = has_guard.then(|| &tokens[len + 1..]);
        let Some(pattern) = TokenPattern::new(&tokens[..len], guard, declaration.ty.is_some())
        else {
            return self.too_deep(start);
        };
        let text = pattern.pattern.to_string().replace(' ', "");
        if text.contains("(<") && text.contains(">)") && !text.contains(">::") {
            let place = self.since(start);
            self.report.habit(Habit::TokenType, "a pattern cannot hold a type", place);
            return None;
        }
        if let Some((message, help)) = binding_fault(declaration, &pattern) {
            let last = self.since(start);
            let place = self.report.places.join(declaration.name.place, last);
            self.report.error_with_help(Code::Pattern, message, place, help);
        }
        Some(pattern)
    }

    /// Passes a pattern or an expression of the given length, or reports why there is none.
    fn pass_rust(&mut self, len: Result<usize, rust::Fault>) -> Option<usize> {
        match len {
            Ok(len) => {
                self.cursor.advance(len);
                Some(len)
            }
            Err(fault) => {
                self.cursor.advance(fault.len);
                self.rust_fault(rust::Fault { len: 0, ..fault }, "pattern")
            }
        }
    }
}

fn ends_in_braces(token: &crate::token::Token) -> bool {
    token.group().is_some_and(|group| group.delimiter() == Delimiter::Brace)
}

/// The message and the help, if a pattern's bindings do not fit its terminal.
fn binding_fault(declaration: &Declaration, pattern: &TokenPattern) -> Option<(String, String)> {
    let name = declaration.name.spelling();
    // Any other type may be an alias, which only rustc can see through.
    let is_no_tuple = matches!(&declaration.ty, Some(Some(ty)) if ty.text == "String"
        || ty.text.starts_with(|c: char| c == '&' || c.is_lowercase()) && !ty.text.contains([':', '!']));
    Some(match &pattern.bindings[..] {
        [] if pattern.has_value => (
            format!("terminal `{name}` has a type, but its pattern binds no value"),
            "bind the value to a lower-case name, as in `Tok::Num(n)`".to_owned(),
        ),
        all @ [_, _, ..] if is_no_tuple => (
            format!("the pattern of `{name}` has {} bindings, but its type is no tuple", all.len()),
            "give it a tuple type with a field for each, or write `_` for the others".to_owned(),
        ),
        [binding, ..] if !pattern.has_value && pattern.guard.is_none() => (
            format!("the pattern of `{name}` binds `{binding}`, but the terminal has no type"),
            format!("write `{name}: Type = …` to keep the value, or `_` in place of `{binding}`"),
        ),
        _ => return None,
    })
}
