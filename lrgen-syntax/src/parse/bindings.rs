//! What stands before the `:` of a symbol: a name, or a tuple pattern.

use lrgen_core::{Code, Place};
use proc_macro2::{Delimiter, Ident};

use super::Parser;
use crate::ast::{Expr, ExprKind, Item};
use crate::program::Binding;
use crate::rust::is_variable;
use crate::token::Peek;

impl Parser<'_> {
    pub(super) fn at_binding(&self) -> bool {
        self.is_binding(0)
    }

    /// Whether a binding starts `ahead`.
    pub(super) fn is_binding(&self, ahead: usize) -> bool {
        let cursor = &self.cursor;
        let is_mutable = cursor.word(ahead) == Some("mut") && cursor.word(ahead + 1).is_some();
        let (name, is_tuple) =
            (ahead + usize::from(is_mutable), cursor.is_group(ahead, Delimiter::Parenthesis));
        (is_tuple || cursor.word(name).is_some()) && cursor.is(name + 1, ':')
    }

    pub(super) fn binding(&mut self) -> Option<(Binding, Place)> {
        let start = self.cursor.position;
        let (mut binding, place) = if self.cursor.is_group(0, Delimiter::Parenthesis) {
            let mut names = Vec::new();
            self.tuple_element(&mut names)?;
            (Binding::tuple(self.cursor.stream_since(start), names), self.since(start))
        } else {
            let mutability = if self.cursor.is(1, ':') { None } else { self.cursor.eat_ident() };
            let place = self.here();
            (Binding::new(mutability, self.variable("a name")?), place)
        };
        self.cursor.advance(1);
        binding.with_span = self.cursor.eat('@');
        Some((binding, place))
    }

    /// Reads a name, `_`, `..` or a tuple of these, and adds what it binds to `names`.
    fn tuple_element(&mut self, names: &mut Vec<Ident>) -> Option<()> {
        if let Some(group) = self.cursor.eat_group(Delimiter::Parenthesis) {
            return self.inside(&group, |parser| {
                while !parser.cursor.at_end() {
                    parser.tuple_element(names)?;
                    if !parser.cursor.at_end() {
                        parser.expect(',', "`,` or `)` in this tuple pattern")?;
                    }
                }
                Some(())
            });
        }
        if self.cursor.is_pair(0, '.', '.') {
            self.cursor.advance(2);
        } else if !self.cursor.eat_word("_") {
            self.cursor.eat_word("mut");
            let (place, what) = (self.here(), "a name, `_` or a tuple");
            let is_blank = self.cursor.word(0) == Some("_");
            let name = if is_blank { self.expected("a name") } else { self.variable(what) }?;
            if names.contains(&name) {
                let message = format!("`{name}` is bound twice in this pattern");
                self.report.error(Code::Duplicate, message, place);
                return None;
            }
            names.push(name);
        }
        Some(())
    }

    /// Skips the rest of a body that cannot be read, but keeps all that looks like a binding, so
    /// that the action still compiles.
    pub(super) fn salvage_bindings(&mut self, items: &mut Vec<Item>) {
        loop {
            self.salvage_token(items, false);
            if self.at_body_end() {
                return;
            }
        }
    }

    /// With `in_pattern`, every name is a binding.
    fn salvage_token(&mut self, items: &mut Vec<Item>, in_pattern: bool) {
        let is_bound = in_pattern || self.cursor.is(1, ':');
        let is_name = is_bound && self.cursor.word(0).is_some_and(|w| w != "_" && is_variable(w));
        if let Some(name) = is_name.then(|| self.cursor.eat_ident()).flatten() {
            let place = self.since(self.cursor.position);
            let mut known = items.iter().filter_map(|item| item.binding.as_ref());
            if known.all(|(binding, _)| !binding.names.contains(&name)) {
                let mutability = Some(Ident::new("mut", name.span()));
                let binding = Some((Binding::new(mutability, name), place));
                items.push(Item::new(binding, Expr { kind: ExprKind::Invalid, place }));
            }
        } else if let Some(group) =
            (self.cursor.depth < 4).then(|| self.cursor.eat_group(Delimiter::Parenthesis)).flatten()
        {
            self.inside(&group, |parser| {
                while !parser.cursor.at_end() {
                    parser.salvage_token(items, is_bound);
                }
                Some(())
            });
        } else {
            self.cursor.advance(1);
        }
    }
}
