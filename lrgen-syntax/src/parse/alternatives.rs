//! An alternative: its marks and its action. The symbols differ between the notations.

use lrgen_core::{Code, Place, spelling};
use proc_macro2::{Delimiter, Span};

use super::Parser;
use crate::ast::{Action, Alternative};
use crate::cursor::Kind;

impl Parser<'_> {
    /// Whether the symbols of an alternative end here.
    pub(super) fn at_body_end(&self) -> bool {
        match self.cursor.kind(0) {
            None | Some(Kind::Punct(';', _)) => true,
            // In the plain notation `||` and `|=` are terminals.
            Some(&Kind::Punct('|', joint)) => {
                !(self.source.is_plain()
                    && joint
                    && (self.cursor.is(1, '|') || self.cursor.is(1, '=')))
            }
            Some(Kind::Punct('=', _)) => self.cursor.is_fat_arrow(0),
            _ => self.at_statement(),
        }
    }

    pub(super) fn alternative(&mut self, rule: Span) -> Alternative {
        let start = self.cursor.position;
        let mut alternative = Alternative::default();
        let mut empty = None;
        while !self.at_body_end() {
            let before = self.cursor.position;
            if self.element(&mut alternative, &mut empty).is_none() {
                alternative.is_broken = true;
                self.cursor.position = before;
                self.salvage_bindings(&mut alternative.items);
            }
        }
        if let (Some(place), false) = (empty, alternative.items.is_empty()) {
            self.report.error(
                Code::Misplaced,
                "this alternative is marked empty, but has symbols",
                place,
            );
        }
        alternative.place = self.since(start);
        if self.cursor.is_fat_arrow(0) {
            alternative.action = self.action(rule);
            alternative.is_broken |= alternative.action.is_none();
            while alternative.action.is_none() && !self.at_alternative_end() {
                self.cursor.advance(1);
            }
        }
        alternative
    }

    fn at_alternative_end(&self) -> bool {
        self.at_body_end() && !self.cursor.is_fat_arrow(0)
    }

    /// A symbol or a mark.
    fn element(&mut self, alternative: &mut Alternative, empty: &mut Option<Place>) -> Option<()> {
        let start = self.cursor.position;
        if self.cursor.eat_word("ε") {
            *empty = Some(self.since(start));
            return Some(());
        }
        let Some(mark) = self.mark() else {
            return match self.source.is_plain() {
                true => self.plain_symbol(&mut alternative.items),
                false => self.item(&mut alternative.items),
            };
        };
        let place = self.since(start);
        match mark {
            "empty" => *empty = Some(place),
            "shift" => alternative.prefers_shift = true,
            _ if alternative.prec.is_some() => {
                self.report.error(Code::Duplicate, "an alternative has only one `%prec`", place);
                return None;
            }
            _ if self.at_keyword("empty") => {
                self.cursor.advance(2);
                alternative.prec = Some(None);
            }
            _ if self.at_body_end() => {
                return self.expected("a terminal or a precedence name after `%prec`");
            }
            _ => {
                alternative.prec =
                    Some(Some(self.name("a terminal or a precedence name after `%prec`")?))
            }
        }
        Some(())
    }

    /// Reads `%empty`, `%prec` or `%shift`, or a slip for one, which would otherwise pass in the
    /// plain notation for two terminals.
    fn mark(&mut self) -> Option<&'static str> {
        let word = self.cursor.is(0, '%').then(|| self.cursor.word(1))??.to_owned();
        let mark = spelling::nearest(&word, ["empty", "prec", "shift"])?;
        let start = self.cursor.position;
        self.cursor.advance(2);
        if mark != word {
            let (message, place) = (format!("unknown mark `%{word}`"), self.since(start));
            let help = format!("did you mean `%{mark}`? A terminal `%` can be written `\"%\"`");
            self.report.error_with_help(Code::Syntax, message, place, help);
        }
        Some(mark)
    }

    fn action(&mut self, rule: Span) -> Option<Action> {
        let start = self.cursor.position;
        self.cursor.advance(2);
        let fallible = self.cursor.eat('?').then(|| self.since(start));
        let mut span = None;
        if self.cursor.is(0, '|') && self.cursor.is(2, '|') && self.cursor.word(1).is_some() {
            self.cursor.advance(1);
            span = self.variable("a name");
            self.cursor.advance(if span.is_some() { 1 } else { 2 });
        }
        let block = self.cursor.eat_group(Delimiter::Brace);
        if self.source.is_plain() {
            let place = self.since(start);
            match block {
                Some(_) => self.needs_full_notation("actions", place),
                None => {
                    self.needs_full_notation("actions; the terminal `=>` must be quoted", place)
                }
            }
            return None;
        }
        let block = block.or_else(|| self.expected("an action in braces, as in `=> { a + b }`"))?;
        Some(Action { block, fallible, span, rule })
    }
}
