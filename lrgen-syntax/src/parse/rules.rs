//! A rule: its header, and the punctuation around its alternatives.

use lrgen_core::Code;
use proc_macro2::{Delimiter, TokenStream};

use super::Parser;
use super::attributes::{Attributes, Target};
use crate::ast::{Alternative, Name, Rule, Type};
use crate::habits::Habit;
use crate::rust::{self, Follower};
use crate::token::{Kind, Peek, Token};

impl Parser<'_> {
    /// Whether the header of a rule starts `ahead`, after its attributes.
    pub(super) fn starts_rule(&self, ahead: usize) -> bool {
        let Some(word) = self.cursor.word(ahead) else { return false };
        let tokens = &self.cursor.rest()[ahead..];
        if tokens.is_arrow(1) {
            return true;
        }
        if self.source.is_plain() {
            return word == "pub" && tokens.word(1).is_some() && tokens.is_arrow(2);
        }
        let mut end = 1;
        if tokens.is(end, '<') {
            end += 1;
            while tokens.word(end).is_some() || tokens.is(end, ',') {
                end += 1;
            }
            end += usize::from(tokens.is(end, '>'));
        }
        // `a:B` is a binding, unless an arrow follows it.
        if tokens.is(end, ':') {
            end += 1;
            end += match rust::read_type(&tokens[end..], Follower::Arrow) {
                Ok((len, _)) | Err(rust::Fault { len, .. }) => len,
            };
        }
        word == "pub" || tokens.is_arrow(end)
    }

    pub(super) fn rule(&mut self) {
        let start = self.cursor.position;
        let Some(mut rule) = self.header() else {
            self.cursor.advance(usize::from(self.cursor.position == start));
            return self.skip_statement();
        };
        let mut docs = self.docs_here();
        if self.cursor.is_arrow(0) {
            self.cursor.advance(2);
        } else if !self.missing_arrow(&rule) {
            rule.ty = rule.ty.or((!self.source.is_plain()).then_some(None));
            rule.alternatives.push(Alternative { is_broken: true, ..Alternative::default() });
            self.source.rules.push(rule);
            return self.skip_statement();
        }
        let mut is_enabled = true;
        loop {
            docs.extend(self.docs_here());
            is_enabled &= self.conditions();
            let alternative = Alternative { docs, ..self.alternative(rule.ident.span()) };
            rule.alternatives.extend(is_enabled.then_some(alternative));
            docs = self.docs_here();
            if self.at_statement() {
                break;
            }
            is_enabled = self.conditions();
            let message = self.message();
            self.stray_message(message);
            if !self.cursor.eat('|') && !self.missing_bar() {
                break;
            }
        }
        if !self.cursor.at_end() && !self.cursor.eat(';') {
            self.missing_semicolon(&format!("rule `{}`", rule.name.text));
        }
        self.check_argument_tests(&mut rule);
        // A rule whose alternatives are all turned off is turned off itself.
        self.source.rules.extend((!rule.alternatives.is_empty()).then_some(rule));
    }

    fn header(&mut self) -> Option<Rule> {
        let Attributes { docs, inline, transparent, label, .. } = self.attributes(Target::Rule);
        let visibility = self.visibility();
        let Some(ident) = self.cursor.eat_ident() else {
            return self.expected("a rule, such as `Name -> …;`, or a directive");
        };
        self.cursor.position -= 1;
        let name = self.name("a rule")?;
        let start = self.cursor.position;
        let parameters = self.parameters().unwrap_or_default();
        if self.source.is_plain() && !parameters.is_empty() {
            let place = self.since(start);
            self.needs_full_notation("templates", place);
        }
        let (ty, alternatives) = (self.rule_type(), Vec::new());
        Some(Rule {
            docs,
            inline,
            transparent,
            label,
            visibility,
            ident,
            name,
            parameters,
            ty,
            alternatives,
        })
    }

    /// `pub` with any restriction. One that is malformed gives no tokens.
    fn visibility(&mut self) -> Option<TokenStream> {
        let start = self.cursor.position;
        if self.cursor.is_arrow(1) || !self.cursor.eat_word("pub") {
            return None;
        }
        let restriction = self.cursor.eat_group(Delimiter::Parenthesis);
        if restriction.is_some_and(|group| !rust::is_visibility(&Token::list(group.stream()))) {
            let (place, help) =
                (self.since(start), "write `pub`, `pub(crate)`, `pub(super)` or `pub(in path)`");
            self.report.error_with_help(Code::Syntax, "invalid visibility", place, help);
            return Some(TokenStream::new());
        }
        Some(self.cursor.stream_since(start))
    }

    /// Reads any `: Type`. Without an arrow after it, the `:` is another notation's arrow.
    fn rule_type(&mut self) -> Option<Type> {
        let (start, is_plain) = (self.cursor.position, self.source.is_plain());
        let rest = self.cursor.rest();
        let ends_header = |index| {
            rest.is_arrow(index)
                || !is_plain && rest.is(index, '=') && rest.is_group(index + 1, Delimiter::Brace)
        };
        let has_colon = rest.is_colon(0) || rest.is(0, ':') && rest.is_path_separator(1);
        let is_assigned = |len| rest.is(1 + len, '=') && !rest.is_fat_arrow(1 + len);
        if has_colon
            && !is_plain
            && rust::read_type(&rest[1..], Follower::Arrow).is_ok_and(|(len, _)| is_assigned(len))
        {
            self.cursor.advance(1);
            return Some(self.ty(Follower::Arrow));
        }
        let mut statement = (0..rest.len()).take_while(|&index| has_colon && !rest.is(index, ';'));
        let arrow = start + statement.find(|&index| ends_header(index))?;
        self.cursor.advance(1);
        let ty = self.ty(Follower::Arrow);
        if ty.is_none() {
            self.cursor.position = self.cursor.position.max(arrow);
        }
        if is_plain {
            let place = self.since(start);
            self.needs_full_notation("types", place);
        }
        Some(ty)
    }

    fn parameters(&mut self) -> Option<Vec<Name>> {
        let mut parameters: Vec<Name> = Vec::new();
        if !self.cursor.eat('<') {
            return None;
        }
        while !self.cursor.eat('>') {
            if self.cursor.word(0).is_none() {
                self.expected::<()>("the name of a parameter, or `>`");
                break;
            }
            let name = self.name("a parameter")?;
            if parameters.iter().any(|known| known.text == name.text) {
                self.report.error(
                    Code::Duplicate,
                    format!("parameter `{}` is declared twice", name.text),
                    name.place,
                );
            }
            parameters.push(name);
            self.cursor.eat(',');
        }
        Some(parameters)
    }

    /// Reports a header without `->`. True if another notation's arrow stood there, and was passed.
    fn missing_arrow(&mut self, rule: &Rule) -> bool {
        let (start, mut found) = (self.cursor.position, String::new());
        while let Some(&Kind::Punct(character @ (':' | '=' | '>'), _)) = self.cursor.kind(0) {
            found.push(character);
            self.cursor.advance(1);
        }
        if found.is_empty() {
            if !matches!(rule.ty, Some(None)) && !self.is_reported_here() {
                self.expected::<()>(&format!("`->` after `{}`", rule.name.text));
            }
            return false;
        }
        let place = self.since(start);
        if found == "=" && !self.source.is_plain() {
            self.report.habit(Habit::EqualsSign, "expected `->`, found `=`", place);
            return !self.cursor.is_group(0, Delimiter::Brace);
        }
        let help = match self.source.is_plain() {
            true => format!("a rule is written `{} -> … | …;`", rule.name.text),
            false => format!(
                "a rule is written `{0} -> … | …;` or `{0}: Type -> … | …;`",
                rule.name.text
            ),
        };
        self.report.error_with_help(
            Code::Syntax,
            format!("expected `->`, found `{found}`"),
            place,
            help,
        );
        self.source.is_plain() || found != ":" && !self.cursor.is_group(0, Delimiter::Brace)
    }

    /// Whether the last error is about the next token.
    fn is_reported_here(&mut self) -> bool {
        let (here, places) = (self.here(), &self.report.places);
        self.report
            .errors()
            .last()
            .is_some_and(|last| places.order(last.place) == places.order(here))
    }

    /// After an action, anything but the end of the rule is taken for another alternative.
    fn missing_bar(&mut self) -> bool {
        if self.at_statement_end() {
            return false;
        }
        let what = "`|` or `;` after the action";
        match self.cursor.is(0, ',') {
            true => self.expected_for_habit::<()>(what, Habit::Comma),
            false => self.expected(what),
        };
        self.cursor.advance(usize::from(matches!(self.cursor.kind(0), Some(Kind::Punct(..)))));
        self.cursor.eat('|') || !self.at_statement_end()
    }
}
