//! The ways to write a single symbol or a number.

use lrgen_core::Code;
use proc_macro2::{Delimiter, Group, TokenTree};

use super::Parser;
use crate::ast::{Form, Name};
use crate::rust::{Value, literal_value};
use crate::token::{Kind, Peek};

impl Parser<'_> {
    /// Whether `%keyword` is next.
    pub(super) fn at_keyword(&self, keyword: &str) -> bool {
        self.cursor.is(0, '%') && self.cursor.word(1) == Some(keyword)
    }

    /// A word, a literal, `%end` or, in the plain notation, an operator. `what` words the error.
    pub(super) fn name(&mut self, what: &str) -> Option<Name> {
        let start = self.cursor.position;
        let (text, form, len) = match self.cursor.kind(0) {
            Some(Kind::Word(word)) => {
                (word.strip_prefix("r#").unwrap_or(word).to_owned(), Form::Word, 1)
            }
            Some(Kind::Literal) => return self.literal(),
            Some(Kind::Punct(..)) if self.at_keyword("end") => ("%end".to_owned(), Form::End, 2),
            Some(Kind::Punct(..)) => return self.operator(what),
            _ => return self.expected(what),
        };
        self.cursor.advance(len);
        Some(Name { text, form, place: self.since(start) })
    }

    fn literal(&mut self) -> Option<Name> {
        let Some(TokenTree::Literal(literal)) = self.cursor.tree().cloned() else { return None };
        let place = self.here();
        self.cursor.advance(1);
        let (text, form) = match literal_value(&literal) {
            Value::String(text) => (text, Form::Quoted),
            Value::Char(character) => (character.to_string(), Form::Quoted),
            Value::Integer(digits) if self.source.is_plain() => (digits, Form::Bare),
            _ => {
                let help = "write the terminal as a string or a character, such as `\"+\"`";
                self.report.error_with_help(
                    Code::Syntax,
                    "this literal is no terminal",
                    place,
                    help,
                );
                return None;
            }
        };
        if text.is_empty() {
            let help = "an empty alternative is written `%empty`";
            self.report.error_with_help(Code::Syntax, "a terminal cannot be empty", place, help);
            return None;
        }
        Some(Name { text, form, place })
    }

    pub(super) fn is_integer(&self, ahead: usize) -> bool {
        matches!(self.cursor.token(ahead).map(|token| &token.tree), Some(TokenTree::Literal(literal))
            if matches!(literal_value(literal), Value::Integer(_)))
    }

    /// A number in decimal digits. `what` words the error.
    pub(super) fn number<N: std::str::FromStr>(&mut self, what: &str) -> Option<N> {
        let number = match self.cursor.tree() {
            Some(TokenTree::Literal(literal)) => literal.to_string().replace('_', "").parse().ok(),
            _ => None,
        };
        let number = number.or_else(|| self.expected(what))?;
        self.cursor.advance(1);
        Some(number)
    }

    fn operator(&mut self, what: &str) -> Option<Name> {
        let (start, text) = (self.cursor.position, self.cursor.operator()?);
        let is_reserved = ["|", ";", "->", "=>", "'"].contains(&text.as_str());
        if self.source.is_plain() && !is_reserved {
            self.cursor.advance(text.len());
            return Some(Name { text, form: Form::Bare, place: self.since(start) });
        }
        self.cursor.advance(text.len());
        let (message, place) = (format!("expected {what}, found `{text}`"), self.since(start));
        self.cursor.position = start;
        let help = format!("if it is a terminal, quote it: `\"{text}\"`");
        self.report.error_with_help(Code::Syntax, message, place, help);
        None
    }

    /// In the plain notation: the group that is next, and its brackets as terminals.
    pub(super) fn brackets(&mut self) -> Option<(Name, Group, Name)> {
        let Some(&Kind::Group(delimiter)) = self.cursor.kind(0) else { return None };
        let whole = self.here();
        let group = self.cursor.eat_group(delimiter)?;
        let (open, close) = match delimiter {
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            _ => ("(", ")"),
        };
        let order = self.report.places.order(whole);
        let mut name = |text: &str, span| Name {
            text: text.to_owned(),
            form: Form::Bare,
            place: self.report.places.add(span, span, order),
        };
        Some((name(open, group.span_open()), group.clone(), name(close, group.span_close())))
    }

    /// The terminals of a precedence or fallback declaration, up to its `;`.
    pub(super) fn terminal_list(&mut self, names: &mut Vec<Name>) -> Option<()> {
        while !self.at_statement_end() {
            match self.source.is_plain().then(|| self.brackets()).flatten() {
                Some((open, group, close)) => {
                    names.push(open);
                    self.inside(&group, |parser| {
                        parser.terminal_list(names)?;
                        if parser.cursor.at_end() {
                            Some(())
                        } else {
                            parser.expected("a terminal")
                        }
                    })?;
                    names.push(close);
                }
                None => names.push(self.name("a terminal")?),
            }
        }
        Some(())
    }
}
