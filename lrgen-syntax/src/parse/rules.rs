//! A rule: its header, and the punctuation around its alternatives.

use lrgen_core::{Code, Place};
use proc_macro2::{Delimiter, TokenStream};

use super::Parser;
use crate::ast::{Alternative, Name, Rule};
use crate::cursor::Kind;

/// How far a rule's `->` can be from its name, when looking for the start of a rule.
const MAX_HEADER: usize = 200;

impl Parser<'_> {
    /// Whether the header of a rule starts here. This finds the next rule after a missing `;`.
    pub(super) fn at_rule(&self) -> bool {
        let cursor = &self.cursor;
        if cursor.depth > 0 {
            return false;
        }
        let Some(word) = cursor.word(0) else {
            return !self.source.is_plain()
                && cursor.is(0, '#')
                && cursor.is_group(1, Delimiter::Bracket);
        };
        if cursor.is_arrow(1) {
            return true;
        }
        if self.source.is_plain() {
            return word == "pub" && cursor.word(1).is_some() && cursor.is_arrow(2);
        }
        if word == "pub" {
            return true;
        }
        // `a:B` is a binding, unless an arrow comes before anything that a type cannot hold.
        let mut colons = 0;
        for ahead in (1..MAX_HEADER).take_while(|_| cursor.is(1, ':') || cursor.is(1, '<')) {
            match cursor.kind(ahead) {
                Some(Kind::Punct('-', _)) => {
                    // In `a:B Next -> …` the rule starts at `Next`.
                    let is_operand = |i| !matches!(cursor.kind(i), Some(Kind::Punct(..)));
                    let is_typed = cursor.word(ahead - 1).is_some() && is_operand(ahead - 2);
                    let is_prefixed = cursor.is(ahead.saturating_sub(3), '\'')
                        || matches!(cursor.word(ahead - 2), Some("mut" | "dyn" | "const"));
                    return cursor.is_arrow(ahead) && (!is_typed || is_prefixed);
                }
                Some(Kind::Group(Delimiter::Brace)) => break,
                Some(Kind::Punct(':', joint)) if !joint && !cursor.is(ahead - 1, ':') => {
                    colons += 1
                }
                Some(Kind::Punct(';' | '|' | '=' | '%' | '?' | '#', _) | Kind::Literal) | None => {
                    break;
                }
                _ => {}
            }
            if colons > 1 {
                break;
            }
        }
        false
    }

    pub(super) fn rule(&mut self) {
        let start = self.cursor.position;
        let Some(mut rule) = self.header() else {
            self.cursor.advance(usize::from(self.cursor.position == start));
            return self.skip_statement();
        };
        if self.cursor.is_arrow(0) {
            self.cursor.advance(2);
        } else if !self.missing_arrow(&rule) {
            rule.alternatives.push(Alternative { is_broken: true, ..Alternative::default() });
            self.source.rules.push(rule);
            return self.skip_statement();
        }
        loop {
            rule.alternatives.push(self.alternative(rule.ident.span()));
            if !self.cursor.eat('|') && !self.missing_bar() {
                break;
            }
        }
        if !self.cursor.at_end() && !self.cursor.eat(';') {
            self.missing_semicolon(&format!("rule `{}`", rule.name.text));
        }
        self.source.rules.push(rule);
    }

    fn header(&mut self) -> Option<Rule> {
        let (docs, inline) = self.attributes()?;
        let start = self.cursor.position;
        let visibility = (!self.cursor.is_arrow(1) && self.cursor.eat_word("pub")).then(|| {
            self.cursor.eat_group(Delimiter::Parenthesis);
            let tokens = self.shallow_tokens(start)?;
            self.check(
                start,
                tokens.clone(),
                "visibility",
                <syn::Visibility as syn::parse::Parse>::parse,
            )?;
            Some(tokens)
        });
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
        let start = self.cursor.position;
        let has_arrow = (0..)
            .take_while(|&i| self.cursor.kind(i).is_some() && !self.cursor.is(i, ';'))
            .any(|i| {
                self.cursor.is_arrow(i)
                    || self.cursor.is(i, '=')
                        && self.cursor.is_group(i + 1, Delimiter::Brace)
                        && !self.source.is_plain()
            });
        let ty = (has_arrow && !self.cursor.is_pair(0, ':', ':') && self.cursor.eat(':'))
            .then(|| self.ty(|parser| parser.cursor.is(0, '=')));
        if self.source.is_plain() && ty.is_some() {
            let place = self.since(start);
            self.needs_full_notation("types", place);
        }
        let visibility = visibility.map(Option::unwrap_or_default);
        Some(Rule {
            docs,
            inline,
            visibility,
            ident,
            name,
            parameters,
            ty,
            alternatives: Vec::new(),
        })
    }

    /// The doc comments, and `#[inline]`.
    fn attributes(&mut self) -> Option<(TokenStream, Option<Place>)> {
        let (mut docs, mut inline) = (TokenStream::new(), None);
        while self.cursor.is(0, '#') {
            let start = self.cursor.position;
            self.cursor.advance(1);
            let is_inner = self.cursor.eat('!');
            let group = self
                .cursor
                .eat_group(Delimiter::Bracket)
                .or_else(|| self.expected("`[inline]`"))?;
            let (contents, place) = (self.cursor.enter(&group), self.since(start));
            match contents.word(0) {
                Some("doc") if is_inner => {}
                Some("doc") => docs.extend(self.cursor.stream_since(start)),
                Some("inline") if self.source.is_plain() => {
                    self.needs_full_notation("`#[inline]`", place)
                }
                Some("inline") if contents.kind(1).is_none() => inline = Some(place),
                _ => {
                    let help = "a rule takes doc comments and `#[inline]`";
                    self.report.error_with_help(Code::Syntax, "unknown attribute", place, help);
                }
            }
        }
        Some((docs, inline))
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
        if self.cursor.at_end() || self.cursor.is(0, ';') || self.at_statement() {
            return false;
        }
        self.expected::<()>("`|` or `;` after the action");
        self.cursor.advance(usize::from(matches!(self.cursor.kind(0), Some(Kind::Punct(..)))));
        self.cursor.eat('|')
            || !(self.cursor.at_end() || self.cursor.is(0, ';') || self.at_statement())
    }
}
