//! The lexer of the plain notation: splits text into the names of terminals.

use core::ops::Range;

use crate::lex_error::{LexError, invalid_text};
use crate::tables::Terminal;

/// The terminals that text can hold, with their names. Those are all but the end marker, with which
/// `names` starts, and the recovery terminal.
fn spelt<'a>(
    names: &'a [&'a str],
    error: Option<Terminal>,
) -> impl Iterator<Item = (Terminal, &'a str)> {
    let numbered = names.iter().enumerate().map(|(id, &name)| (Terminal(id), name));
    numbered.skip(1).filter(move |&(terminal, _)| Some(terminal) != error)
}

/// The terminal that is spelt `text`. The recovery terminal `error` has no spelling.
pub fn find_terminal(
    names: &[&str],
    error: Option<Terminal>,
    text: &str,
) -> Result<Terminal, LexError> {
    let found = spelt(names, error).find(|&(_, name)| name == text);
    found.map(|(terminal, _)| terminal).ok_or_else(|| invalid_text(text))
}

/// The terminals of a text, with their spans.
///
/// The longest name wins, but a name never ends inside a word: `idx` is not `id` and `x`. The
/// exception is a word made of one-character terminals alone, so `aabb` reads as textbooks mean it.
#[derive(Clone, Debug)]
pub struct Split<'a> {
    names: &'a [&'a str],
    error: Option<Terminal>,
    text: &'a str,
    position: usize,
    /// The end of a word that is being read a character at a time.
    spelt_until: usize,
}

impl<'a> Split<'a> {
    pub fn new(names: &'a [&'a str], text: &'a str) -> Self {
        let position = text.len() - text.trim_start_matches('\u{feff}').len();
        Self { names, error: None, text, position, spelt_until: 0 }
    }

    /// Leaves out the recovery terminal, if there is one, since no text stands for it.
    pub fn without(self, error: Option<Terminal>) -> Self {
        Self { error, ..self }
    }

    fn longest_name(&self, rest: &str) -> Option<(Terminal, usize)> {
        let fits = |name: &str| {
            name.as_bytes().first() == rest.as_bytes().first()
                && (rest.strip_prefix(name))
                    .is_some_and(|after| !(name.ends_with(is_word) && after.starts_with(is_word)))
        };
        let candidates = spelt(self.names, self.error).filter(|(_, name)| fits(name));
        candidates.map(|(terminal, name)| (terminal, name.len())).max_by_key(|found| found.1)
    }

    fn is_spelt_out(&self, word: &str) -> bool {
        word.split_inclusive(is_word).all(|character| self.names[1..].contains(&character))
    }
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl Iterator for Split<'_> {
    type Item = (Result<Terminal, LexError>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.position;
            let rest = &self.text[start..];
            let first = rest.chars().next()?;
            let (terminal, len) = if start < self.spelt_until {
                (find_terminal(self.names, self.error, &rest[..first.len_utf8()]), first.len_utf8())
            } else if let Some((terminal, len)) = self.longest_name(rest) {
                (Ok(terminal), len)
            } else if first.is_whitespace() {
                self.position += first.len_utf8();
                continue;
            } else {
                let word = &rest[..rest.find(|c| !is_word(c)).unwrap_or(rest.len())];
                if !word.is_empty() && self.is_spelt_out(word) {
                    self.spelt_until = start + word.len();
                    continue;
                }
                let len = word.len().max(first.len_utf8());
                (Err(invalid_text(&rest[..len])), len)
            };
            self.position += len;
            return Some((terminal, start..self.position));
        }
    }
}
