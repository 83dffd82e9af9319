//! The lexer of the plain notation: splits text into the names of terminals.

use core::ops::Range;

use crate::lex_error::{LexError, invalid_text};
use crate::tables::Terminal;

/// The terminal with this name. `names` starts with the end marker, which has no text.
pub fn find_terminal(names: &[&str], name: &str) -> Result<Terminal, LexError> {
    let position = names[1..].iter().position(|&known| known == name);
    position.map(|index| Terminal(index + 1)).ok_or_else(|| invalid_text(name))
}

/// The longest name wins, but a name never ends inside a word: `idx` is not `id` and `x`. The
/// exception is a word made of one-character terminals alone, so `aabb` reads as textbooks mean it.
#[derive(Clone, Debug)]
pub struct Split<'a> {
    names: &'a [&'a str],
    text: &'a str,
    position: usize,
    /// The end of a word that is being read a character at a time.
    spelt_until: usize,
}

impl<'a> Split<'a> {
    pub fn new(names: &'a [&'a str], text: &'a str) -> Self {
        let position = text.len() - text.trim_start_matches('\u{feff}').len();
        Self { names, text, position, spelt_until: 0 }
    }

    fn longest_name(&self, rest: &str) -> Option<(Terminal, usize)> {
        let fits = |name: &str| {
            name.as_bytes().first() == rest.as_bytes().first()
                && (rest.strip_prefix(name))
                    .is_some_and(|after| !(name.ends_with(is_word) && after.starts_with(is_word)))
        };
        let numbered = self.names.iter().zip(0..).skip(1);
        let candidates = numbered.filter(|(name, _)| fits(name));
        candidates.map(|(name, id)| (Terminal(id), name.len())).max_by_key(|found| found.1)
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
                (find_terminal(self.names, &rest[..first.len_utf8()]), first.len_utf8())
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
