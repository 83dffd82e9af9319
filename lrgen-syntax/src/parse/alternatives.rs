//! An alternative: its marks and its action. The symbols differ between the notations.

use lrgen_core::{Code, Place, spelling};
use proc_macro2::{Delimiter, Span};

use super::Parser;
use crate::ast::{Action, Alternative};
use crate::habits::Habit;
use crate::rust;
use crate::token::{Kind, Peek};

/// The marks of both notations. `%fork` and `%prefer` are marks in the plain one only at the end.
const MARKS: [&str; 3] = ["empty", "prec", "shift"];

impl Parser<'_> {
    /// Whether the symbols of an alternative end here.
    pub(super) fn at_body_end(&self) -> bool {
        self.ends_body(0)
    }

    fn ends_body(&self, ahead: usize) -> bool {
        match self.cursor.kind(ahead) {
            None | Some(Kind::Punct(';', _)) => true,
            // In the plain notation `||` and `|=` are terminals.
            Some(&Kind::Punct('|', is_joint)) => {
                let continues = self.cursor.is(ahead + 1, '|') || self.cursor.is(ahead + 1, '=');
                !(self.source.is_plain() && is_joint && continues)
            }
            Some(Kind::Punct('=', _)) => self.cursor.is_fat_arrow(ahead),
            // A `#[cfg]` before a `|` belongs to the next alternative.
            Some(Kind::Punct('#', _)) => {
                let after = ahead + self.conditions_len(ahead);
                self.cursor.is(after, '|') && self.ends_body(after) || self.starts_statement(ahead)
            }
            _ => self.starts_statement(ahead),
        }
    }

    pub(super) fn alternative(&mut self, rule: Span) -> Alternative {
        let start = self.cursor.position;
        let mut alternative = Alternative::default();
        let mut empty = None;
        while !self.at_body_end() {
            let message = self.message();
            let (before, count) = (self.cursor.position, alternative.items.len());
            if !self.at_body_end() && self.element(&mut alternative, &mut empty).is_none() {
                alternative.is_broken = true;
                self.cursor.position = before;
                self.salvage_bindings(&mut alternative.items);
            } else if let Some(item) = alternative.items.get_mut(count) {
                item.message = message;
            } else {
                self.stray_message(message);
            }
        }
        if let (Some(place), false) = (empty, alternative.items.is_empty()) {
            let message = "this alternative is marked empty, but has symbols";
            self.report.error(Code::Misplaced, message, place);
        }
        alternative.place = self.since(start);
        if self.has_syntax && self.cursor.is_fat_arrow(0) && self.cursor.word(2).is_some() {
            self.cursor.advance(2);
            alternative.kind = self.name("the kind of a node");
        } else if self.cursor.is_fat_arrow(0) {
            alternative.action = self.action(rule);
            alternative.is_broken |= alternative.action.is_none();
            while alternative.action.is_none() && !self.at_alternative_end() {
                self.cursor.advance(1);
            }
            // The rest of a rule whose action has no braces may be more of that action.
            if alternative.action.is_none() && self.is_bare_action_cut() {
                while !self.at_statement_end() {
                    self.cursor.advance(1);
                }
            }
        }
        alternative
    }

    /// Whether the `|` that is next is more likely Rust's: it starts a closure, or is half of `||`.
    fn is_bare_action_cut(&self) -> bool {
        let follows_arrow = self.cursor.since(self.cursor.position - 2).is_fat_arrow(0);
        self.cursor.is_pair(0, '|', '|') || self.cursor.is(0, '|') && follows_arrow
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
        if self.pass_bare_condition(alternative) {
            return Some(());
        }
        let Some(mark) = self.mark() else {
            return match self.source.is_plain() {
                true => self.plain_symbol(&mut alternative.items),
                false => self.item(&mut alternative.items, 0),
            };
        };
        let place = self.since(start);
        let is_repeated = mark == "prec" && alternative.prec.is_some()
            || mark == "prefer" && alternative.preference.is_some()
            || mark == "if" && !alternative.condition.is_empty();
        if is_repeated {
            self.report.error(
                Code::Duplicate,
                format!("an alternative has only one `%{mark}`"),
                place,
            );
            return None;
        }
        match mark {
            "empty" => *empty = Some(place),
            "shift" => alternative.prefers_shift = true,
            "fork" => alternative.forks = true,
            "if" => alternative.condition = self.argument_tests()?,
            "prefer" => alternative.preference = Some(self.number("a number, as in `%prefer 2`")?),
            _ if self.at_keyword("empty") => {
                self.cursor.advance(2);
                alternative.prec = Some(None);
            }
            _ => {
                let what = "a terminal or a precedence name after `%prec`";
                let name = if self.at_body_end() { self.expected(what) } else { self.name(what) };
                alternative.prec = Some(Some(name?));
            }
        }
        Some(())
    }

    /// Reads a mark, or a slip for one, which would otherwise pass in the plain notation for two
    /// terminals.
    fn mark(&mut self) -> Option<&'static str> {
        let word = self.cursor.is(0, '%').then(|| self.cursor.word(1))??.to_owned();
        let mark = match self.source.is_plain() {
            true if word == "fork" && self.only_marks_remain() => "fork",
            true if word == "prefer" && self.only_marks_remain() => "prefer",
            true => spelling::nearest(&word, MARKS)?,
            false if word == "if" => "if",
            false => spelling::nearest(&word, MARKS.into_iter().chain(["fork", "prefer"]))?,
        };
        let start = self.cursor.position;
        self.cursor.advance(2);
        if mark != word {
            let (message, place) = (format!("unknown mark `%{word}`"), self.since(start));
            let help = format!("did you mean `%{mark}`? A terminal `%` can be written `\"%\"`");
            self.report.error_with_help(Code::Syntax, message, place, help);
        }
        Some(mark)
    }

    /// Whether the rest of a plain alternative is marks. In `S % fork x` the `%` is a terminal.
    fn only_marks_remain(&self) -> bool {
        let mut ahead = 0;
        while self.cursor.is(ahead, '%') {
            ahead += match self.cursor.word(ahead + 1) {
                Some("fork" | "shift" | "empty") => 2,
                Some("prefer") if self.is_integer(ahead + 2) => 3,
                Some("prec") => return true,
                _ => break,
            };
        }
        ahead > 0 && self.ends_body(ahead)
    }

    /// Whether a mark is next, where none can stand.
    pub(super) fn at_mark(&self) -> bool {
        MARKS.iter().any(|mark| self.at_keyword(mark))
    }

    /// `=> { … }`, with any `?` and `|span|`.
    pub(super) fn action(&mut self, rule: Span) -> Option<Action> {
        let start = self.cursor.position;
        self.cursor.advance(2);
        let fallible = self.cursor.eat('?').then(|| self.since(start));
        let (mut span, after_arrow) = (None, self.cursor.position);
        if self.cursor.is(0, '|') && self.cursor.is(2, '|') && self.cursor.word(1).is_some() {
            self.cursor.advance(1);
            span = self.variable("a name");
            self.cursor.advance(if span.is_some() { 1 } else { 2 });
        }
        let block = self.cursor.eat_group(Delimiter::Brace);
        if self.source.is_plain() {
            let what = if block.is_some() {
                "actions"
            } else {
                "actions; the terminal `=>` must be quoted"
            };
            let place = self.since(start);
            self.needs_full_notation(what, place);
            return None;
        }
        let block = match block {
            Some(block) => block,
            None if self.has_syntax => {
                return self.expected("the kind of a node, as in `=> Binary`");
            }
            None if self.cursor.is(0, '@') && self.pass_lalrpop_symbol() => return None,
            None => {
                self.cursor.position = after_arrow;
                return self.expected_for_habit("an action in braces", Habit::BareAction);
            }
        };
        if let Some((first, last)) = rust::find_placeholder(&block) {
            let whole = self.since(self.cursor.position - 1);
            let order = self.report.places.order(whole);
            let place = self.report.places.add(first, last, order);
            self.report.habit(Habit::AllValues, "`<>` stands for nothing in an action", place);
            return None;
        }
        Some(Action { block, fallible, span, rule, part: self.cursor.part() })
    }
}
