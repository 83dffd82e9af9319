//! `#[cfg]` on alternatives and on the entries of `%tokens` and `%lexer`. As in Rust, what it turns
//! off is still read, and then dropped. Whole statements are dropped before they get here.

use lrgen_core::Code;

use super::Parser;
use crate::parts::cfg_predicate;
use crate::token::{Peek, Token};

impl Parser<'_> {
    /// The number of tokens in the `#[cfg]`s that start `ahead`. In the plain notation one whose
    /// predicate names a rule is terminals.
    pub(super) fn conditions_len(&self, ahead: usize) -> usize {
        let mut end = ahead;
        while self.attributes_len(end) > 0
            && let Some(predicate) = self.cursor.token(end + 1).and_then(cfg_predicate)
            && !self.names_rule(Token::list(predicate))
        {
            end += 2;
        }
        end - ahead
    }

    /// Whether one of the tokens, at any depth, is the name of a rule of a plain grammar.
    fn names_rule(&self, mut pending: Vec<Token>) -> bool {
        while let Some(token) = pending.pop() {
            if token.word().is_some_and(|word| self.plain_rule_names.contains(word)) {
                return true;
            }
            pending.extend(token.group().into_iter().flat_map(|group| Token::list(group.stream())));
        }
        false
    }

    /// Reads the `#[cfg]`s that are next, and tells whether they all hold.
    pub(super) fn conditions(&mut self) -> bool {
        let len = self.conditions_len(0);
        let is_enabled = self.hold(len);
        self.cursor.advance(len);
        is_enabled
    }

    /// Whether all `#[cfg]`s hold among the attributes that are next. It passes none of them.
    pub(super) fn is_enabled(&mut self) -> bool {
        self.hold(self.attributes_len(0))
    }

    fn hold(&mut self, len: usize) -> bool {
        let (start, mut is_enabled) = (self.cursor.position, true);
        for _ in 0..len / 2 {
            let predicate = self.cursor.token(1).and_then(cfg_predicate);
            self.cursor.advance(2);
            match predicate.map_or(Ok(true), |predicate| self.environment.cfg(&predicate)) {
                Ok(holds) => is_enabled &= holds,
                Err(reason) => {
                    let place = self.since(self.cursor.position - 2);
                    self.report.error(Code::Misplaced, reason, place);
                }
            }
        }
        self.cursor.position = start;
        is_enabled
    }
}
