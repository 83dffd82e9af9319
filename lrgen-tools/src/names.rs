//! Sentences that are written as the names of terminals: `num + num`.

use std::collections::HashSet;

use fastrand::Rng;
use lrgen_core::interpret::{Token, split};
use lrgen_core::spelling::nearest;
use lrgen_core::{Code, Diagnostic, Grammar, Place, TerminalId};

use crate::generate::Speller;

/// Without a better suggestion, an error lists this many terminals.
const MAX_LISTED: usize = 20;

/// Reads the names of terminals. A literal may also have its quotes, as reports show it: `'+'`.
pub fn read(grammar: &Grammar, text: &str) -> Vec<Token> {
    let (mut tokens, mut offset) = (Vec::new(), 0);
    'text: loop {
        for (found, range) in split(grammar, &text[offset..]) {
            let range = offset + range.start..offset + range.end;
            if found.is_err()
                && let Some(terminal) = quoted(grammar, &text[range.start..])
            {
                offset = range.start + grammar.spelling(terminal).len();
                tokens.push((Ok(terminal), range.start..offset));
                continue 'text;
            }
            tokens.push((found, range));
        }
        return tokens;
    }
}

/// The terminal whose quoted spelling `text` starts with.
fn quoted(grammar: &Grammar, text: &str) -> Option<TerminalId> {
    grammar.terminals().skip(1).find(|&terminal| {
        let spelling = grammar.spelling(terminal);
        spelling.ends_with(['\'', '"']) && text.starts_with(spelling)
    })
}

/// The error for a word that is no terminal, with advice.
pub(crate) fn unknown(grammar: &Grammar, word: &str) -> Diagnostic {
    let written = grammar.terminals().skip(1).filter(|&t| Some(t) != grammar.error_terminal());
    let names: Vec<&str> = written.map(|terminal| grammar.name(terminal)).collect();
    let help = if grammar.nonterminals().any(|nonterminal| grammar.name(nonterminal) == word) {
        format!("`{word}` is a rule; write terminals that it derives")
    } else if let Some(name) = nearest(word, names.iter().copied()) {
        format!("did you mean `{name}`?")
    } else {
        let more = if names.len() > MAX_LISTED { " …" } else { "" };
        let listed = names[..names.len().min(MAX_LISTED)].join(" ");
        format!("the input is made of terminals' names, not their text: {listed}{more}")
    };
    let message = format!("`{word}` is not a terminal of this grammar");
    Diagnostic::error(Code::UnknownName, message, Place::default()).with_help(help)
}

/// Writes sentences on one line, in the form that [`read`] takes.
pub struct NameSpeller<'g> {
    /// The word for each terminal.
    words: Vec<&'g str>,
}

impl<'g> NameSpeller<'g> {
    /// A terminal is written as its name, or with its quotes if the name alone would be misread.
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut taken = HashSet::new();
        let word = |terminal| {
            let name = grammar.name(terminal);
            let is_plain = !name.contains(|c: char| c.is_whitespace() || c.is_control());
            if taken.insert(name) && is_plain { name } else { grammar.spelling(terminal) }
        };
        Self { words: grammar.terminals().map(word).collect() }
    }
}

impl Speller for NameSpeller<'_> {
    fn can_spell(&self, _: TerminalId) -> bool {
        true
    }

    fn spell(&self, sentence: &[TerminalId], _: &mut Rng) -> Option<Vec<u8>> {
        let words: Vec<&str> =
            sentence.iter().map(|terminal| self.words[terminal.index()]).collect();
        Some(words.join(" ").into_bytes())
    }
}
