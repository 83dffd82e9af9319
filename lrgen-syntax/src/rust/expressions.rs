//! Finds the end of a pattern or an expression.
//!
//! Either ends at a `,` that is outside all brackets. The difficulty is that angle brackets and the
//! bars of a closure are no groups of tokens, and that `<` and `|` are operators too. They open
//! something exactly where an operand is due, and `<` also does after `::` and in a type.

use proc_macro2::Delimiter;

use super::keywords::is_segment;
use super::recognizer::{Fault, Recognizer, Step};
use super::types::Follower;
use crate::token::{Kind, Peek, Token};

/// The number of tokens in the pattern that `tokens` start with.
pub fn pattern_len(tokens: &[Token]) -> Result<usize, Fault> {
    let mut recognizer = Recognizer::new(tokens);
    recognizer.pattern()?;
    Ok(recognizer.position)
}

/// The number of tokens in the expression that `tokens` start with.
pub fn expression_len(tokens: &[Token]) -> Result<usize, Fault> {
    let mut recognizer = Recognizer::new(tokens);
    recognizer.expression()?;
    Ok(recognizer.position)
}

/// The number of tokens in the `::<…>` or the `<T as Trait>` that `tokens` start with, or 0.
pub fn type_arguments_len(tokens: &[Token]) -> usize {
    let mut recognizer = Recognizer::new(tokens);
    let read = match recognizer.eat_path_separator() {
        true => recognizer.generic_arguments(),
        false => recognizer.qualifier(),
    };
    read.map_or(0, |()| recognizer.position)
}

/// What can come next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Due {
    Operand,
    /// An operand or the end, as after `..` or `return`.
    OptionalOperand,
    /// An operator or the end.
    Operator,
}

impl Recognizer<'_> {
    fn at_separator(&self) -> bool {
        self.at_end() || self.is(0, ',') || self.is(0, ';') || self.is_fat_arrow(0)
    }

    /// Passes a `::`, and any generic arguments after it.
    fn path_separator(&mut self) -> Step<Due> {
        self.position += 2;
        if self.is(0, '<') {
            self.generic_arguments().map(|()| Due::Operator)
        } else {
            Ok(Due::Operand)
        }
    }

    /// Passes the operator that is next.
    fn any_operator(&mut self) -> Due {
        let operator = self.operator().unwrap_or_default();
        self.position += operator.len();
        if operator == ".." { Due::OptionalOperand } else { Due::Operand }
    }

    fn pattern(&mut self) -> Step {
        let (start, mut due) = (self.position, Due::Operand);
        while !self.at_separator() && !self.is(0, '=') && !self.is_colon(0) {
            due = match self.kind(0) {
                Some(Kind::Word(word)) if word == "if" || word == "in" => break,
                // A name or a literal after an operand starts something else: a `,` is missing.
                Some(Kind::Word(_) | Kind::Literal) if due == Due::Operator => break,
                Some(Kind::Punct(':', _)) => self.path_separator()?,
                Some(Kind::Punct('<', _)) => self.qualifier().map(|()| Due::Operator)?,
                Some(Kind::Punct('#', _)) if due == Due::Operator => break,
                Some(Kind::Punct('.', _)) => self.any_operator(),
                Some(Kind::Punct(..)) => {
                    self.position += 1;
                    Due::Operand
                }
                _ => {
                    let is_prefix = matches!(self.word(0), Some("ref" | "mut" | "box" | "const"));
                    self.position += 1;
                    if is_prefix { Due::Operand } else { Due::Operator }
                }
            };
        }
        match due {
            Due::Operand if self.position == start => {
                self.expected("a pattern, such as `Tok::Plus`")
            }
            Due::Operand => self.expected("the rest of the pattern"),
            _ => Ok(()),
        }
    }

    fn expression(&mut self) -> Step {
        let (start, mut due) = (self.position, Due::Operand);
        while !self.at_separator() {
            due = match due {
                Due::Operator => match self.after_operand()? {
                    Some(due) => due,
                    None => break,
                },
                _ => self.before_operand()?,
            };
        }
        match due {
            Due::Operand if self.position == start => self.expected("a condition"),
            Due::Operand => self.expected("the rest of the condition"),
            _ => Ok(()),
        }
    }

    /// Passes an operand, or something that comes before one.
    fn before_operand(&mut self) -> Step<Due> {
        match self.kind(0) {
            Some(Kind::Punct(':', _)) if self.is_path_separator(0) => return self.path_separator(),
            Some(Kind::Punct('<', _)) => return self.qualifier().map(|()| Due::Operator),
            Some(Kind::Punct('|', _)) => self.closure_head()?,
            Some(Kind::Punct('.', _)) => return Ok(self.any_operator()),
            Some(Kind::Punct('\'', _)) => {
                // A label: either before its loop or block, or after `break` or `continue`.
                self.position += 1;
                self.pass(self.word(0).is_some(), 1);
                if !self.pass(self.is_colon(0), 1) {
                    return Ok(Due::OptionalOperand);
                }
            }
            Some(Kind::Punct('#', _)) if self.is_group(1, Delimiter::Bracket) => self.position += 2,
            Some(Kind::Punct(..)) => self.position += 1,
            Some(Kind::Word(word)) if !is_segment(word) => return self.keyword(),
            Some(Kind::Word(word))
                if word == "raw" && matches!(self.word(1), Some("const" | "mut")) =>
            {
                self.position += 2;
            }
            _ => {
                self.position += 1;
                return Ok(Due::Operator);
            }
        }
        Ok(Due::Operand)
    }

    fn keyword(&mut self) -> Step<Due> {
        if self.word(0) == Some("for") && self.is(1, '<') && (self.is(2, '\'') || self.is(2, '>')) {
            return self.binder().map(|_| Due::Operand);
        }
        let due = match self.word(0) {
            Some("true" | "false" | "await" | "_") => Due::Operator,
            Some("return" | "break" | "continue" | "yield") => Due::OptionalOperand,
            _ => Due::Operand,
        };
        let has_pattern = matches!(self.word(0), Some("let" | "for"));
        self.position += 1;
        if has_pattern {
            self.pattern()?;
            if !self.eat('=') && !self.eat_word("in") {
                return self.expected("`=` or `in`");
            }
        }
        Ok(due)
    }

    /// Passes the parameters of a closure and any return type. No parameter has a bare `|` in it.
    fn closure_head(&mut self) -> Step {
        self.position += 1;
        while self.pass(!self.at_end() && !self.is(0, '|'), 1) {}
        self.expect('|', "`|`")?;
        if self.pass(self.is_arrow(0), 2) { self.ty(Follower::Other) } else { Ok(()) }
    }

    /// Passes what continues an expression after an operand, if anything does.
    fn after_operand(&mut self) -> Step<Option<Due>> {
        Ok(Some(match self.kind(0) {
            Some(Kind::Word(word)) if word == "as" => {
                self.position += 1;
                self.ty(Follower::Plus).map(|()| Due::Operator)?
            }
            Some(Kind::Word(word)) if word == "else" => self.keyword()?,
            Some(Kind::Punct(':', _)) if self.is_path_separator(0) => self.path_separator()?,
            Some(Kind::Punct('?', _) | Kind::Group(_)) => {
                self.position += 1;
                Due::Operator
            }
            Some(Kind::Punct(':' | '#', _) | Kind::Word(_) | Kind::Literal) | None => {
                return Ok(None);
            }
            Some(Kind::Punct(..)) => self.any_operator(),
        }))
    }
}
