//! The symbols of the full notation: bindings, EBNF and uses of templates.

use lrgen_core::Code;
use proc_macro2::{Delimiter, TokenTree};

use super::Parser;
use crate::ast::{Expr, ExprKind, Form, Item, Name, Repeat, Side};
use crate::limits::NESTING;
use crate::token::{Kind, Peek};

impl Parser<'_> {
    pub(super) fn item(&mut self, items: &mut Vec<Item>, depth: usize) -> Option<()> {
        if self.cursor.is(0, '<') {
            items.push(self.angle_item(depth)?);
            return Some(());
        }
        let docs = self.docs_here();
        let binding = if self.at_binding() { Some(self.binding()?) } else { None };
        items.push(Item { docs, ..Item::new(binding, self.expr(depth)?) });
        Some(())
    }

    pub(super) fn expr(&mut self, depth: usize) -> Option<Expr> {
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
        if let Some((text, form)) = self.built_in_symbol() {
            let start = self.cursor.position;
            self.cursor.advance(2);
            self.source.has_positions |= form != Form::Recovered;
            let (text, place) = (text.to_owned(), self.since(start));
            return Some(ExprKind::Name(Name { text, form, place }));
        }
        if self.pass_lalrpop_symbol() {
            return Some(ExprKind::Invalid);
        }
        if self.cursor.is(0, '<') {
            return self.angle_item(depth).map(|_| ExprKind::Invalid);
        }
        let help = match self.cursor.kind(0) {
            Some(Kind::Group(Delimiter::Brace)) => {
                "an action is written `=> { … }`, a repetition `( … )*`, and the terminal `\"{\"`"
            }
            Some(Kind::Group(_)) => {
                "an optional symbol is written `X?`; the terminals are `\"[\"` and `\"]\"`"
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

    /// The text and the form of the `%ahead`, `%behind` or `%recovered` that is next.
    fn built_in_symbol(&self) -> Option<(&'static str, Form)> {
        let side = match self.cursor.word(1).filter(|_| self.cursor.is(0, '%'))? {
            "ahead" => Side::Ahead,
            "behind" => Side::Behind,
            "recovered" => return Some(("error", Form::Recovered)),
            _ => return None,
        };
        Some((side.spelling(), Form::Position(side)))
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
        if name.form != Form::Word || self.at_angle_item() || !self.cursor.eat('<') {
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
            let (place, help) = (
                self.here(),
                "an empty alternative is `%empty`; the terminals are `\"(\"` and `\")\"`",
            );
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
