//! Reads the words and literals of a LALRPOP file, and steps over its comments and its Rust.

use std::ops::Range;

use lrgen_core::{Code, Diagnostic, Place};

use crate::Fallible;
use crate::ast::Name;

/// A position in the text. Between calls it is at a token or at the end.
pub struct Cursor<'t> {
    text: &'t str,
    pub position: usize,
    /// The end of the last token that was passed.
    last_end: usize,
    pub places: Vec<Range<usize>>,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut cursor = Self { text, position: 0, last_end: 0, places: vec![Range::default()] };
        cursor.advance(if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 });
        cursor
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.position..]
    }

    /// Passes a token of this length, and the white space and comments after it.
    fn advance(&mut self, length: usize) {
        self.position += length;
        self.last_end = self.position;
        loop {
            let rest = self.rest().trim_start();
            let comment = comment_length(rest);
            self.position = self.text.len() - rest.len() + comment;
            if comment == 0 {
                return;
            }
        }
    }

    /// The place from `start` to the last token passed, or the next character if none was.
    pub fn place_since(&mut self, start: usize) -> Place {
        let next = self.text[start..].chars().next().map_or(0, char::len_utf8);
        self.places.push(start..self.last_end.max(start + next));
        Place::new(self.places.len() - 1)
    }

    pub fn error<T>(
        &mut self,
        code: Code,
        message: impl Into<String>,
        start: usize,
    ) -> Fallible<T> {
        Err(Diagnostic::error(code, message, self.place_since(start)).into())
    }

    pub fn expected<T>(&mut self, what: &str) -> Fallible<T> {
        self.error(Code::Syntax, format!("expected {what}"), self.position)
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let is_there = self.rest().starts_with(sign);
        if is_there {
            self.advance(sign.len());
        }
        is_there
    }

    pub fn expect(&mut self, sign: &str) -> Fallible<()> {
        if self.eat(sign) { Ok(()) } else { self.expected(&format!("`{sign}`")) }
    }

    /// The identifier that starts here, which is empty if none does.
    pub fn peek_word(&self) -> &'t str {
        let rest = self.rest();
        let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        if raw_string_length(rest).is_some() { "" } else { &rest[..end] }
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word() == word && self.eat(word)
    }

    /// Reads an identifier, which may be any text between backticks.
    pub fn word(&mut self) -> Fallible<String> {
        let escaped = self.rest().strip_prefix('`').and_then(|rest| Some(rest.split_once('`')?.0));
        let word = escaped.unwrap_or(self.peek_word());
        if word.is_empty() {
            return self.expected("a name");
        }
        self.advance(word.len() + if escaped.is_some() { 2 } else { 0 });
        Ok(word.to_owned())
    }

    /// Reads an identifier, a string literal or a regular expression.
    pub fn name(&mut self) -> Fallible<Name> {
        if let Some(length) = raw_string_length(self.rest()) {
            let quoted = self.rest()[1..length].trim_matches('#');
            self.advance(length);
            return Ok(Name::Regex(quoted[1..quoted.len() - 1].to_owned()));
        }
        if self.rest().starts_with('"') {
            self.string().map(Name::Quoted)
        } else {
            self.word().map(Name::Bare)
        }
    }

    /// Reads a string literal, and returns its value.
    pub fn string(&mut self) -> Fallible<String> {
        let (start, rest) = (self.position, self.rest());
        let Some(length) = string_length(rest) else {
            return self.expected("a string in double quotes");
        };
        self.advance(length);
        match unescape(&rest[1..length - 1]) {
            Some(value) => Ok(value),
            None => self.error(Code::Syntax, "this string has an unknown escape", start),
        }
    }

    /// Steps over Rust, up to one of the characters in `ends` that is outside all brackets, or up to a
    /// closing bracket that has no partner.
    pub fn skip_rust(&mut self, ends: &str) -> Fallible<()> {
        let mut open = Vec::new();
        while let Some(next) = self.rest().chars().next() {
            let rest = self.rest();
            match next {
                _ if open.is_empty() && (ends.contains(next) || ")]}".contains(next)) => {
                    return Ok(());
                }
                '(' | '[' | '{' => open.push(self.position),
                ')' | ']' | '}' => _ = open.pop(),
                '"' if string_length(rest).is_none() => {
                    return self.expected("a `\"` to close this string");
                }
                _ => {}
            }
            let literal = raw_string_length(rest)
                .or_else(|| string_length(rest))
                .or_else(|| character_length(rest));
            self.advance(literal.unwrap_or(next.len_utf8()));
        }
        let Some(bracket) = open.pop() else { return Ok(()) };
        self.last_end = bracket;
        self.error(Code::Syntax, "this bracket is never closed", bracket)
    }
}

/// The length of the comment that `text` starts with, or 0. Block comments nest.
fn comment_length(text: &str) -> usize {
    if text.starts_with("//") {
        return text.find('\n').unwrap_or(text.len());
    }
    let (mut at, mut depth) = (0, 0);
    loop {
        match text.as_bytes()[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] if depth > 0 => (at, depth) = (at + 2, depth - 1),
            [_, ..] if depth > 0 => at += 1,
            _ => return at,
        }
        if depth == 0 {
            return at;
        }
    }
}

fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let is_end = |c| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = c == '\\' && !was_escaped;
        c == '"' && !was_escaped
    };
    Some(text.strip_prefix('"')?.find(is_end)? + 2)
}

fn raw_string_length(text: &str) -> Option<usize> {
    let body = text.strip_prefix('r')?.trim_start_matches('#').strip_prefix('"')?;
    let closer = format!("\"{}", "#".repeat(text.len() - body.len() - 2));
    Some(text.len() - body.len() + body.find(&closer)? + closer.len())
}

/// The length of a character literal. A lifetime has none.
fn character_length(text: &str) -> Option<usize> {
    let body = text.strip_prefix('\'')?;
    let first = body.chars().next()?;
    let end = if first == '\\' { 2 + body.get(2..)?.find('\'')? } else { first.len_utf8() };
    body[end..].starts_with('\'').then_some(end + 2)
}

fn unescape(body: &str) -> Option<String> {
    let (mut value, mut rest) = (String::new(), body.chars());
    while let Some(next) = rest.next() {
        value.push(match (next == '\\').then(|| rest.next()).flatten() {
            None => next,
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('0') => '\0',
            Some('x') => {
                u8::from_str_radix(&rest.by_ref().take(2).collect::<String>(), 16).ok()?.into()
            }
            Some(itself @ ('\\' | '"' | '\'')) => itself,
            Some(_) => return None,
        });
    }
    Some(value)
}
