//! Reads the words and literals of a LALRPOP file, and its pieces of Rust, and collects its
//! comments.

use std::ops::Range;

use lrgen_core::{Code, Diagnostic, Place};

use crate::Fallible;
use crate::ast::{Comments, Name};
use crate::rust::{self, comment_length, raw_string_length, string_length};

/// A comment or, with an empty text, a blank line.
struct Comment {
    text: String,
    position: usize,
    starts_line: bool,
}

/// A position in the text. Between calls it is at a token or at the end.
pub struct Cursor<'t> {
    text: &'t str,
    pub position: usize,
    /// The end of the last token that was passed.
    last_end: usize,
    pub places: Vec<Range<usize>>,
    /// The comments that have been passed, and that no item has taken yet.
    comments: Vec<Comment>,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Self {
        let (places, comments) = (vec![Range::default()], Vec::new());
        let mut cursor = Self { text, position: 0, last_end: 0, places, comments };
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
            let (position, length) = (self.text.len() - rest.len(), comment_length(rest));
            let line_ends = self.text[self.position..position].matches('\n').count();
            let starts_line = line_ends > 0 || self.position == 0;
            if line_ends > 1 {
                self.comments.push(Comment { text: String::new(), position, starts_line });
            }
            self.position = position + length;
            if length == 0 {
                return;
            }
            let text = rest[..length].trim_end().replace("\r\n", "\n");
            self.comments.push(Comment { text, position, starts_line });
        }
    }

    /// Returns to the token at `position`.
    pub fn go_back(&mut self, position: usize) {
        self.position = position;
        self.comments.truncate(self.comments.partition_point(|it| it.position <= position));
    }

    /// Takes the comments before the next token, for the item that starts there.
    pub fn comments_before(&mut self) -> Comments {
        let before = self.comments.drain(..).map(|comment| comment.text).collect();
        Comments { before, ..Comments::default() }
    }

    /// Adds the comments within the item that has just been read, and those on its last line.
    pub fn finish_comments(&mut self, comments: &mut Comments) {
        let count = self.comments.partition_point(|it| it.position < self.last_end);
        let within = self.comments.drain(..count).map(|comment| comment.text);
        comments.within.extend(within.filter(|text| !text.is_empty()));
        let count = self.comments.iter().take_while(|it| !it.starts_line).count();
        comments.after.extend(self.comments.drain(..count).map(|comment| comment.text));
    }

    /// The text from `start` to the last token passed. It keeps its comments.
    pub fn text_since(&mut self, start: usize) -> String {
        let end = self.last_end.max(start);
        let index = |position| self.comments.partition_point(|it| it.position <= position);
        let within = index(start)..index(end.saturating_sub(1).max(start));
        self.comments.drain(within);
        self.text[start..end].replace("\r\n", "\n")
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
        if raw_string_length(rest).is_some() { "" } else { &rest[..rust::word_length(rest)] }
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

    /// Reads Rust, up to one of the characters in `ends` that is outside all brackets, or up to a
    /// closing bracket that has no partner.
    pub fn code(&mut self, ends: &str) -> Fallible<String> {
        self.rust(ends, "([{", ")]}")
    }

    /// Like [`Self::code`], but `<` and `>` are brackets too.
    pub fn types(&mut self, ends: &str) -> Fallible<String> {
        self.rust(ends, "([{<", ")]}>")
    }

    fn rust(&mut self, ends: &str, openers: &str, closers: &str) -> Fallible<String> {
        let (start, mut open) = (self.position, Vec::new());
        while let Some((_, piece)) = rust::first_piece(self.rest()) {
            match piece {
                _ if open.is_empty() && (ends.contains(piece) || closers.contains(piece)) => break,
                _ if openers.contains(piece) => open.push(self.position),
                _ if closers.contains(piece) => _ = open.pop(),
                "\"" => return self.expected("a `\"` to close this string"),
                _ => {}
            }
            self.advance(piece.len());
        }
        let Some(bracket) = open.pop() else { return Ok(self.text_since(start)) };
        self.last_end = bracket;
        self.error(Code::Syntax, "this bracket is never closed", bracket)
    }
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
