//! `%tokens` and `%lexer`.

use lrgen_core::{Code, Diagnostic, Place};
use proc_macro2::{Delimiter, Literal, TokenTree};

use super::{Parser, regex};
use crate::ast::{Declaration, Form, Input};
use crate::cursor::Kind;

impl Parser<'_> {
    pub(super) fn tokens(&mut self) {
        let ty = self.ty(|parser| parser.cursor.is_group(0, Delimiter::Brace));
        let mut declarations = Vec::new();
        self.entries(ty.is_some(), |parser| {
            let (start, errors) = (parser.cursor.position, parser.report.len());
            let (Declaration { name, ty, .. }, is_whole) = parser.declaration()?;
            let pattern =
                is_whole.then(|| parser.token_pattern(start, &name, ty.is_some())).flatten();
            let is_whole = pattern.is_some();
            // After a mistake, the terminal may have been meant to have a value.
            let ty = ty.or((parser.report.len() > errors).then_some(None));
            declarations.push(Declaration { name, ty, pattern });
            is_whole.then_some(())
        });
        self.source.input = Input::Tokens(ty, declarations);
    }

    pub(super) fn lexer(&mut self, place: Place) {
        if !cfg!(feature = "lexer") {
            let help = "turn it on in Cargo.toml, by adding `features = [\"lexer\"]` to the dependency:\n\
                        lrgen = { …, features = [\"lexer\"] }";
            self.report.error_with_help(
                Code::Pattern,
                "`%lexer` needs the cargo feature `lexer`",
                place,
                help,
            );
        }
        let (mut patterns, mut texts, mut places) = (Vec::new(), Vec::new(), Vec::new());
        self.entries(true, |parser| {
            let is_skip = matches!(parser.cursor.kind(1), Some(Kind::Literal))
                && parser.cursor.eat_word("skip");
            let (declaration, is_whole) = match is_skip {
                true => (None, true),
                false => parser
                    .declaration()
                    .map(|(declaration, is_whole)| (Some(declaration), is_whole))?,
            };
            let pattern =
                is_whole.then(|| parser.regex()).flatten().map(|(literal, text, place)| {
                    texts.push(text);
                    places.push(place);
                    literal
                });
            let is_whole = pattern.is_some();
            patterns.push((declaration, pattern));
            is_whole.then_some(())
        });
        self.source.input = Input::Lexer(patterns);
        for index in if self.report.has_errors() { Vec::new() } else { regex::shadowed(&texts) } {
            let message = "this pattern never wins: earlier ones match all that it does";
            let warning = Diagnostic::warning(Code::UnusedTerminal, message, places[index]);
            self.report.add(warning.with_help("move it up, since the earlier pattern wins a tie"));
        }
    }

    /// Reads `{ entry, entry }`.
    fn entries(&mut self, report_absence: bool, mut entry: impl FnMut(&mut Self) -> Option<()>) {
        let Some(group) = self.cursor.eat_group(Delimiter::Brace) else {
            if report_absence {
                self.expected::<()>("the terminals, in `{ … }`");
            }
            self.source.lost_terminals = true;
            return self.skip_statement();
        };
        self.inside(&group, |parser| {
            while !parser.cursor.at_end() {
                let is_read = entry(parser).is_some();
                if parser.cursor.eat(',') || parser.cursor.at_end() {
                    continue;
                }
                if is_read {
                    parser.expected::<()>("`,`");
                    parser.cursor.eat(';');
                    continue;
                }
                parser.source.lost_terminals = true;
                while !parser.cursor.at_end() && !parser.cursor.eat(',') {
                    parser.cursor.advance(1);
                }
            }
            Some(())
        });
    }

    /// `name =` or `name: Type =`, and whether all of that was there.
    fn declaration(&mut self) -> Option<(Declaration<()>, bool)> {
        let Some(name) = self.name("a terminal").filter(|name| name.form != Form::End) else {
            self.source.lost_terminals = true;
            if !self.report.has_errors() {
                let place = self.since(self.cursor.position.saturating_sub(2));
                self.report.error(Code::Misplaced, "`%end` needs no declaration", place);
            }
            return None;
        };
        let ends = |parser: &Self| parser.cursor.is(0, '=') || parser.cursor.is(0, ',');
        let ty = self.cursor.eat(':').then(|| self.ty(ends));
        let is_whole = !matches!(ty, Some(None))
            && (!self.cursor.is_fat_arrow(0) && self.cursor.eat('=')
                || self.expected::<()>("`=` and a pattern").is_some());
        Some((Declaration { name, ty, pattern: () }, is_whole))
    }

    fn regex(&mut self) -> Option<(Literal, String, Place)> {
        let what = "a regular expression in a string, such as `r\"[0-9]+\"`";
        let Some(TokenTree::Literal(literal)) = self.cursor.tree().cloned() else {
            return self.expected(what);
        };
        let syn::Lit::Str(text) = syn::Lit::new(literal.clone()) else {
            return self.expected(what);
        };
        let place = self.here();
        self.cursor.advance(1);
        if let Err(error) = regex::check(&text.value(), place) {
            self.report.add(*error);
        }
        Some((literal, text.value(), place))
    }
}
