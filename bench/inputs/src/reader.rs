//! Turns a real file into terminals. Where a real lexer needs feedback from its parser, this one
//! takes the first of several terminals that the table accepts.

use std::collections::HashMap;
use std::ops::Range;
use std::{fs, path::PathBuf};

use anyhow::{Context, Result};
use fastrand::Rng;
use lrgen_core::{Grammar, ParsingTable, TerminalId};

use crate::lexer::{Class, Lexeme};
use crate::{Language, Recognizer};

/// A terminal and the bytes of its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub terminal: TerminalId,
    pub span: Range<usize>,
}

/// A text and its tokens.
#[derive(Clone)]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    pub tokens: Vec<Token>,
}

impl SourceFile {
    pub fn terminals(&self) -> Vec<TerminalId> {
        self.tokens.iter().map(|token| token.terminal).collect()
    }
}

/// A language's terminals in its grammar.
pub struct Vocabulary<'a> {
    language: &'static Language,
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    by_name: HashMap<&'a str, TerminalId>,
    by_text: HashMap<String, TerminalId>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(
        language: &'static Language,
        grammar: &'a Grammar,
        table: &'a ParsingTable,
    ) -> Result<Self> {
        let named = grammar.terminals().filter(|&t| Some(t) != grammar.error_terminal()).skip(1);
        let by_name: HashMap<_, _> = named.clone().map(|t| (grammar.name(t), t)).collect();
        let mut by_text = HashMap::new();
        for terminal in named {
            // A literal keeps its quotes if a rule has the same name.
            let name = grammar.name(terminal);
            let name = name.strip_prefix('"').and_then(|n| n.strip_suffix('"')).unwrap_or(name);
            let text = if name.len() == 1 { Some(name.into()) } else { (language.keyword)(name) };
            by_text.extend(text.map(|text| (text, terminal)));
        }
        for pair in Vec::from_iter(language.spellings.split_whitespace()).chunks(2) {
            let missing = || format!("{} has no terminal {}", language.grammar, pair[1]);
            by_text.insert(pair[0].into(), *by_name.get(pair[1]).with_context(missing)?);
        }
        Ok(Self { language, grammar, table, by_name, by_text })
    }

    /// The text of a keyword or operator.
    pub fn text(&self, terminal: TerminalId) -> Option<&str> {
        self.by_text.iter().filter(|&(_, &t)| t == terminal).map(|(text, _)| text.as_str()).min()
    }

    /// The terminal for a word that is no keyword.
    pub fn identifier(&self) -> TerminalId {
        self.by_name[self.language.identifier]
    }

    /// The files that the grammar accepts, in a seeded random order. Each is read on demand.
    pub fn read_files(&self, mut paths: Vec<PathBuf>) -> impl Iterator<Item = SourceFile> {
        Rng::with_seed(1).shuffle(&mut paths);
        paths.into_iter().filter_map(|path| {
            let text = fs::read_to_string(&path).ok()?;
            let tokens = self.read(&text).filter(|tokens| !tokens.is_empty())?;
            Some(SourceFile { path, text, tokens })
        })
    }

    fn read(&self, text: &str) -> Option<Vec<Token>> {
        let lexemes = self.language.syntax.lex(text, |text| self.by_text.contains_key(text))?;
        let recognizer = Recognizer::new(self.grammar, self.table);
        let mut reader = Reader { vocabulary: self, text, recognizer, tokens: Vec::new() };
        (self.language.read)(&lexemes, &mut reader)?;
        reader.recognizer.is_complete().then_some(reader.tokens)
    }
}

/// Collects the tokens of one file. Its methods return `None` if the table refuses a token.
pub struct Reader<'a> {
    vocabulary: &'a Vocabulary<'a>,
    text: &'a str,
    recognizer: Recognizer<'a>,
    tokens: Vec<Token>,
}

impl<'a> Reader<'a> {
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Whether a text is a keyword or operator.
    pub fn is_spelled(&self, text: &str) -> bool {
        self.vocabulary.by_text.contains_key(text)
    }

    /// Reads a lexeme as the terminal that its class or text gives, or else as one of `names`.
    pub fn push(&mut self, lexeme: &Lexeme, names: &[&str]) -> Option<()> {
        match (lexeme.class, self.vocabulary.by_text.get(lexeme.text)) {
            (Class::Special(name), _) => self.push_named(lexeme, &[name]),
            (_, Some(&terminal)) => self.shift(terminal, lexeme.span.clone()),
            (_, None) => self.push_named(lexeme, names),
        }
    }

    /// Reads a lexeme as the first of these terminals that the table accepts.
    pub fn push_named(&mut self, lexeme: &Lexeme, names: &[&str]) -> Option<()> {
        let by_name = &self.vocabulary.by_name;
        names.iter().find_map(|name| self.shift(*by_name.get(name)?, lexeme.span.clone()))
    }

    /// Reads terminals that have no text.
    pub fn insert(&mut self, names: &[&str]) -> Option<()> {
        let (by_name, end) =
            (&self.vocabulary.by_name, self.tokens.last().map_or(0, |t| t.span.end));
        names.iter().try_for_each(|name| self.shift(*by_name.get(name)?, end..end))
    }

    /// Undoes all that `read` has read, if it fails.
    pub fn attempt(&mut self, read: impl FnOnce(&mut Self) -> Option<()>) {
        let (checkpoint, length) = (self.recognizer.checkpoint(), self.tokens.len());
        if read(self).is_none() {
            self.recognizer.restore(checkpoint);
            self.tokens.truncate(length);
        }
    }

    fn shift(&mut self, terminal: TerminalId, span: Range<usize>) -> Option<()> {
        self.recognizer.push(terminal).then(|| self.tokens.push(Token { terminal, span }))
    }
}
