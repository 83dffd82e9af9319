//! The Rust patterns of `%tokens`.

use lrgen_core::Code;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Parser;
use crate::ast::Name;
use crate::cursor::Kind;
use crate::pattern::Loosening;
use crate::program::TokenPattern;

impl Parser<'_> {
    /// A pattern and an optional guard. The declaration starts at `start`.
    pub(super) fn token_pattern(
        &mut self,
        start: usize,
        name: &Name,
        is_typed: bool,
    ) -> Option<TokenPattern> {
        let first = self.cursor.position;
        while !self.at_pattern_end(first) && self.cursor.word(0) != Some("if") {
            self.cursor.advance(1);
        }
        if self.cursor.position == first {
            return self.expected("a pattern, such as `Tok::Plus`");
        }
        let pattern = self.finished_tokens(first, "the rest of the pattern")?;
        let guard = if self.cursor.eat_word("if") { Some(self.guard()?) } else { None };
        let mut loosening = Loosening { borrows: guard.is_some(), bindings: Vec::new() };
        let mut test = loosening.loosen(pattern.clone(), false);
        test.extend(guard.map(|guard| loosening.guard(guard)).map(|guard| quote!(if #guard)));
        self.check_bindings(start, name, &loosening.bindings, is_typed, loosening.borrows);
        Some(TokenPattern { test, pattern, binding: loosening.bindings.pop().filter(|_| is_typed) })
    }

    /// The tokens since `start`, unless they stop at an operator. rustc finds any other mistake.
    fn finished_tokens(&mut self, start: usize, missing: &str) -> Option<TokenStream> {
        match self.cursor.since(start) {
            [.., before, last]
                if matches!(
                    (&before.kind, &last.kind),
                    (Kind::Punct('.', _), Kind::Punct('.', _))
                ) => {}
            [.., last] if matches!(last.kind, Kind::Punct(..)) => return self.expected(missing),
            _ => {}
        }
        self.shallow_tokens(start)
    }

    /// Also where the next declaration starts, since a `,` may be missing.
    fn at_pattern_end(&self, first: usize) -> bool {
        let cursor = &self.cursor;
        let is_operand = |kind: &Kind| !matches!(kind, Kind::Punct(..));
        let after_operand = cursor.since(first).last().is_some_and(|token| is_operand(&token.kind));
        let declares = cursor.is(1, '=') && !cursor.is_pair(1, '=', '=')
            || cursor.is(1, ':') && !cursor.is_pair(1, ':', ':');
        cursor.at_end()
            || cursor.is(0, ',')
            || cursor.is(0, ';')
            || after_operand && self.at_name() && declares
    }

    fn guard(&mut self) -> Option<TokenStream> {
        let first = self.cursor.position;
        while !self.at_pattern_end(first) {
            self.cursor.advance(1);
        }
        if self.cursor.position == first {
            return self.expected("a condition");
        }
        self.finished_tokens(first, "the rest of the condition")
    }

    fn check_bindings(
        &mut self,
        start: usize,
        name: &Name,
        bindings: &[Ident],
        is_typed: bool,
        has_guard: bool,
    ) {
        let name = name.spelling();
        let (message, help) = match bindings {
            [] if is_typed => (
                format!("terminal `{name}` has a type, but its pattern binds no value"),
                "bind the value to a lower-case name, as in `Tok::Num(n)`".to_owned(),
            ),
            [_, _, ..] if is_typed => (
                format!(
                    "the pattern of `{name}` has {} bindings, but a terminal has one value",
                    bindings.len()
                ),
                "write `_` for the others, or bind the whole token: `t @ Tok::Pair(..)`".to_owned(),
            ),
            [binding, ..] if !is_typed && !has_guard => (
                format!("the pattern of `{name}` binds `{binding}`, but the terminal has no type"),
                format!(
                    "write `{name}: Type = …` to keep the value, or `_` in place of `{binding}`"
                ),
            ),
            _ => return,
        };
        let place = self.since(start);
        self.report.error_with_help(Code::Pattern, message, place, help);
    }
}
