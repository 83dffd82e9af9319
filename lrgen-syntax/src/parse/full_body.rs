//! The symbols of the full notation: bindings, EBNF and uses of templates.

use lrgen_core::{Code, Place};
use proc_macro2::{Delimiter, Ident, TokenTree};

use super::Parser;
use crate::ast::{Expr, ExprKind, Form, Item, Repeat};
use crate::limits::NESTING;
use crate::program::Binding;
use crate::rust::is_variable;
use crate::token::{Kind, Peek};

impl Parser<'_> {
    pub(super) fn item(&mut self, items: &mut Vec<Item>, depth: usize) -> Option<()> {
        if self.cursor.is_group(0, Delimiter::Parenthesis) && self.cursor.is(1, ':') {
            let (place, help) = (self.here(), "bind a name, and take it apart in the action");
            self.report.error_with_help(Code::Syntax, "a binding cannot be a pattern", place, help);
            return None;
        }
        let docs = self.docs_here();
        let binding = if self.at_binding() { Some(self.binding()?) } else { None };
        items.push(Item { docs, ..Item::new(binding, self.expr(depth)?) });
        Some(())
    }

    /// Skips the rest of a body that cannot be read, but keeps all that looks like a binding, so
    /// that the action still compiles.
    pub(super) fn salvage_bindings(&mut self, items: &mut Vec<Item>) {
        loop {
            let is_bound = self.cursor.is(1, ':') && self.cursor.word(0).is_some_and(is_variable);
            if let Some(name) = is_bound.then(|| self.cursor.eat_ident()).flatten() {
                let place = self.since(self.cursor.position);
                if items.iter().filter_map(|item| item.binding.as_ref()).all(|b| b.0.name != name) {
                    let mutability = Some(Ident::new("mut", name.span()));
                    let binding = Some((Binding::new(mutability, name, false), place));
                    items.push(Item::new(binding, Expr { kind: ExprKind::Invalid, place }));
                }
            } else if let Some(group) = (self.cursor.depth < 4)
                .then(|| self.cursor.eat_group(Delimiter::Parenthesis))
                .flatten()
            {
                self.inside(&group, |parser| {
                    while !parser.cursor.at_end() {
                        parser.salvage_bindings(items);
                    }
                    Some(())
                });
            } else {
                self.cursor.advance(1);
            }
            if self.at_body_end() {
                return;
            }
        }
    }

    fn at_binding(&self) -> bool {
        let name = usize::from(self.cursor.word(0) == Some("mut") && self.cursor.word(1).is_some());
        self.cursor.word(name).is_some() && self.cursor.is(name + 1, ':')
    }

    fn binding(&mut self) -> Option<(Binding, Place)> {
        let mutability = if self.cursor.is(1, ':') { None } else { self.cursor.eat_ident() };
        let place = self.here();
        let name = self.variable("a name")?;
        self.cursor.advance(1);
        Some((Binding::new(mutability, name, self.cursor.eat('@')), place))
    }

    fn expr(&mut self, depth: usize) -> Option<Expr> {
        let start = self.cursor.position;
        let mut expr = Expr { kind: self.atom(depth)?, place: self.since(start) };
        loop {
            let repeat = match self.cursor.kind(0) {
                Some(Kind::Punct('?', _)) => Repeat::Optional,
                Some(Kind::Punct('*', _)) => Repeat::Star,
                Some(Kind::Punct('+', _)) => Repeat::Plus,
                _ => break,
            };
            self.cursor.advance(1);
            if expr_depth(&expr) >= NESTING {
                return self.too_deep(start);
            }
            expr =
                Expr { kind: ExprKind::Repeat(repeat, Box::new(expr)), place: self.since(start) };
        }
        Some(expr)
    }

    fn atom(&mut self, depth: usize) -> Option<ExprKind> {
        if depth >= NESTING {
            return self.too_deep(self.cursor.position);
        }
        if let Some(group) = self.cursor.eat_group(Delimiter::Parenthesis) {
            return self.inside(&group, |parser| parser.group(depth + 1));
        }
        let help = match self.cursor.kind(0) {
            Some(Kind::Group(Delimiter::Brace)) => {
                "an action is written `=> { … }`, a repetition `( … )*`, and the terminal `\"{\"`"
            }
            Some(Kind::Group(_)) => {
                "an optional symbol is written `X?`; the terminals are `\"[\"` and `\"]\"`"
            }
            Some(Kind::Punct('<', _)) => {
                "a binding is written `name:Symbol`; the terminal is `\"<\"`"
            }
            Some(Kind::Punct('!', _)) => {
                "the recovery terminal is written `error`; the terminal is `\"!\"`"
            }
            Some(Kind::Punct('@', _)) => {
                "a span is bound as in `name:@Symbol` or `=> |span| { … }`; the terminal is `\"@\"`"
            }
            _ if self.at_attribute() => {
                "an attribute stands before the binding, and not in the arguments of a template"
            }
            _ if self.at_body_end() => return self.expected("a symbol"),
            _ => return self.named(depth),
        };
        let (message, place) =
            (format!("expected a symbol, found {}", self.cursor.found()), self.here());
        self.report.error_with_help(Code::Syntax, message, place, help);
        None
    }

    fn named(&mut self, depth: usize) -> Option<ExprKind> {
        let is_raw = matches!(self.cursor.tree(), Some(TokenTree::Literal(text)) if text.to_string().starts_with('r'));
        let name = self.name("a symbol")?;
        if is_raw
            && name.text.len() > 2
            && (name.text.contains('[') || name.text.ends_with(['+', '*', '?']))
        {
            let help = "name it in `%lexer`, as in `num = r\"[0-9]+\"`; write a literal token without the `r`";
            self.report.error_with_help(
                Code::Misplaced,
                "a regular expression cannot stand in a rule",
                name.place,
                help,
            );
            return None;
        }
        if name.form != Form::Word || !self.cursor.eat('<') {
            return Some(ExprKind::Name(name));
        }
        let mut arguments = vec![self.unbound(depth + 1)?];
        while self.cursor.eat(',') && !self.cursor.is(0, '>') {
            arguments.push(self.unbound(depth + 1)?);
        }
        self.expect('>', "`,` or `>`")?;
        Some(ExprKind::Apply(name, arguments))
    }

    fn group(&mut self, depth: usize) -> Option<ExprKind> {
        let (mut alternatives, mut current) = (Vec::new(), Vec::new());
        let mut is_enabled = self.conditions();
        while !self.cursor.at_end() {
            let ends_alternative = self.cursor.is(self.conditions_len(0), '|');
            let mut message = if ends_alternative { None } else { self.message() };
            if ends_alternative {
                alternatives.extend(Some(std::mem::take(&mut current)).filter(|_| is_enabled));
                is_enabled = self.conditions();
                self.cursor.advance(1);
                is_enabled &= self.conditions();
            } else if self.at_keyword("empty") {
                self.cursor.advance(2);
            } else if self.cursor.is_fat_arrow(0) {
                let (place, help) = (self.here(), "move the group to an `#[inline]` rule");
                self.report.error_with_help(Code::Misplaced, "a group has no action", place, help);
                return None;
            } else if !self.cursor.at_end() && !self.cursor.is(0, '|') {
                match self.has_syntax {
                    true => self.item(&mut current, depth)?,
                    false => current.push(Item::new(None, self.unbound(depth)?)),
                }
                current.last_mut()?.message = message.take();
            }
            self.stray_message(message);
        }
        alternatives.extend(is_enabled.then_some(current));
        if alternatives.iter().all(Vec::is_empty) {
            let (place, help) = (self.here(), "the terminals are `\"(\"` and `\")\"`");
            self.report.error_with_help(Code::Syntax, "this group has no symbol", place, help);
            return None;
        }
        Some(ExprKind::Group(alternatives))
    }

    fn unbound(&mut self, depth: usize) -> Option<Expr> {
        if self.at_binding() {
            let (message, help) = match self.has_syntax {
                true => (
                    "an argument cannot be a binding",
                    "put it in parentheses, as in `Sep<(x:X), \",\">`",
                ),
                false => (
                    "a binding cannot stand inside a group or an argument",
                    "bind the whole, as in `value:(\"=\" Expr)?`",
                ),
            };
            let place = self.here();
            self.report.error_with_help(Code::Misplaced, message, place, help);
            return None;
        }
        self.expr(depth)
    }
}

fn expr_depth(expr: &Expr) -> usize {
    1 + match &expr.kind {
        ExprKind::Repeat(_, part) => expr_depth(part),
        ExprKind::Apply(_, parts) => parts.iter().map(expr_depth).max().unwrap_or(0),
        ExprKind::Group(alternatives) => {
            alternatives.iter().flatten().map(|item| expr_depth(&item.expr)).max().unwrap_or(0)
        }
        ExprKind::Name(_) | ExprKind::Invalid => 0,
    }
}
