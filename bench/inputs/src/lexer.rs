//! Cuts source text into words, numbers, strings and operators. It only has to serve valid files,
//! and gives up on any other.

use std::ops::Range;

/// What kind of text a lexeme is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Word,
    Number,
    /// Text in quotes, with its opening character.
    Quoted(char),
    Operator,
    /// A token of one language, with the name of its terminal.
    Special(&'static str),
    Comment,
}

/// A piece of the text that has no terminal yet.
#[derive(Clone, Debug)]
pub struct Lexeme<'a> {
    pub class: Class,
    pub text: &'a str,
    pub span: Range<usize>,
}

/// How a language's text is cut.
pub struct Syntax {
    pub line_comment: &'static str,
    pub has_block_comments: bool,
    /// The quotes within which a backslash escapes.
    pub quotes: &'static str,
    /// The quotes within which it does not.
    pub raw_quotes: &'static str,
    /// The class and length of a token or comment that only this language has, at the text's start.
    pub special: fn(&str) -> Option<(Class, usize)>,
}

/// The length of the start of `text` whose characters pass a test.
pub fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length of `text` up to and including the first `closer` at or after `from`.
pub fn through(text: &str, from: usize, closer: &str) -> Option<usize> {
    Some(from + text.get(from..)?.find(closer)? + closer.len())
}

pub fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn number_length(text: &str) -> usize {
    let exponents = if text.starts_with("0x") { "pP" } else { "eE" };
    let mut previous = ' ';
    for (i, c) in text.char_indices() {
        let continues = match c {
            '.' => !text[i..].starts_with(".."),
            '+' | '-' => exponents.contains(previous),
            _ => is_word_character(c),
        };
        if !continues {
            return i;
        }
        previous = c;
    }
    text.len()
}

fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\\') => drop(characters.next()),
            (i, c) if c == quote => return Some(i + 1),
            _ => {}
        }
    }
}

impl Syntax {
    /// The lexemes without the comments. The longest text that `is_operator` takes is one operator.
    pub fn lex<'a>(
        &self,
        text: &'a str,
        is_operator: impl Fn(&str) -> bool,
    ) -> Option<Vec<Lexeme<'a>>> {
        let (mut lexemes, mut at) = (Vec::new(), run(text, char::is_whitespace));
        while at < text.len() {
            let (class, length) = self.next(&text[at..], &is_operator)?;
            if class != Class::Comment {
                lexemes.push(Lexeme { class, text: &text[at..at + length], span: at..at + length });
            }
            at += length + run(&text[at + length..], char::is_whitespace);
        }
        Some(lexemes)
    }

    fn next(&self, text: &str, is_operator: impl Fn(&str) -> bool) -> Option<(Class, usize)> {
        const LONGEST_OPERATOR: usize = 4;
        let first = text.chars().next()?;
        let starts_number = |c: char| c.is_ascii_digit();
        Some(if let Some(special) = (self.special)(text) {
            special
        } else if text.starts_with(self.line_comment) {
            (Class::Comment, run(text, |c| c != '\n'))
        } else if self.has_block_comments && text.starts_with("/*") {
            (Class::Comment, through(text, 2, "*/")?)
        } else if text.strip_prefix('.').unwrap_or(text).starts_with(starts_number) {
            (Class::Number, number_length(text))
        } else if is_word_character(first) {
            (Class::Word, run(text, is_word_character))
        } else if self.quotes.contains(first) {
            (Class::Quoted(first), quoted_length(text, first)?)
        } else if self.raw_quotes.contains(first) {
            (Class::Quoted(first), through(text, 1, &text[..1])?)
        } else {
            let mut lengths = (1..=LONGEST_OPERATOR).rev();
            (Class::Operator, lengths.find(|&n| text.get(..n).is_some_and(&is_operator))?)
        })
    }
}
