//! Real files with one mistake each. The text changes with the tokens, and keeps its indentation.

use std::ops::Range;

use fastrand::Rng;
use grammars::YaccFile;
use inputs::{Recognizer, SourceFile, Token};
use lrgen_core::TerminalId;

/// A kind of mistake that does not apply after this many tries, such as a deleted `end` in Java,
/// gets no mutants.
const TRIES_A_MUTANT: usize = 20;
const RANDOM_TOKENS: usize = 200;

/// What is done to a file. The first three happen to any one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    Deleted,
    Added,
    Replaced,
    /// A token of the terminal with this name is deleted.
    Unclosed(&'static str),
    /// Two neighbouring letters of a keyword are swapped, which makes it a name.
    Misspelt,
    Truncated,
    /// The input is tokens of the file in a random order.
    Random,
}

/// A file with one mistake, and the file that it was made from.
pub struct Mutant<'a> {
    pub mistake: Mistake,
    pub original: &'a SourceFile,
    /// Where the mistake is, in both texts.
    pub offset: usize,
    pub description: String,
    pub file: SourceFile,
}

/// The file with some tokens, and their text, replaced by at most one other token.
fn splice(
    file: &SourceFile,
    tokens: Range<usize>,
    bytes: Range<usize>,
    new: Option<(TerminalId, &str)>,
) -> SourceFile {
    let (before, after) = (&file.text[..bytes.start], &file.text[bytes.end..]);
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let left = if new.is_some() && !before.ends_with(char::is_whitespace) { " " } else { "" };
    let joins_words = before.ends_with(is_word) && after.starts_with(is_word);
    let is_spaced = after.starts_with(char::is_whitespace);
    let right = if joins_words || new.is_some() && !is_spaced { " " } else { "" };
    let word = new.map_or("", |(_, word)| word);
    let text = [before, left, word, right, after].concat();

    let start = before.len() + left.len();
    let moved = |offset: usize| text.len() - (file.text.len() - offset);
    let later = (file.tokens[tokens.end..].iter())
        .map(|t| Token { terminal: t.terminal, span: moved(t.span.start)..moved(t.span.end) });
    let tokens = (file.tokens[..tokens.start].iter().cloned())
        .chain(new.map(|(terminal, _)| Token { terminal, span: start..start + word.len() }))
        .chain(later)
        .collect();
    SourceFile { path: file.path.clone(), text, tokens }
}

/// The bytes that go with a deleted token: its whole line if it is alone there, and the spaces after
/// it if it starts the line.
fn deleted_bytes(text: &str, span: Range<usize>) -> Range<usize> {
    let before = text[..span.start].trim_end_matches([' ', '\t']);
    let after = text[span.end..].trim_start_matches([' ', '\t', '\r']);
    match (before.ends_with('\n'), after.strip_prefix('\n')) {
        (true, Some(rest)) => before.len()..text.len() - rest.len(),
        (true, None) => span.start..text.len() - after.len(),
        (false, _) => span,
    }
}

/// Makes mutants of the files in turn, at seeded random places.
pub struct Mutator<'a> {
    grammar: &'a YaccFile,
    files: &'a [SourceFile],
    /// The terminal that a word is if it is no keyword.
    name: TerminalId,
    rng: Rng,
}

impl<'a> Mutator<'a> {
    pub fn new(grammar: &'a YaccFile, files: &'a [SourceFile], name: TerminalId) -> Self {
        Self { grammar, files, name, rng: Rng::with_seed(1) }
    }

    /// Up to `count` mutants. One that is still a sentence does not count.
    pub fn mutants(&mut self, mistake: Mistake, count: usize) -> Vec<Mutant<'a>> {
        let (files, grammar) = (self.files, self.grammar);
        let is_broken = |mutant: &Mutant| {
            let mut recognizer = Recognizer::new(&grammar.grammar, &grammar.table);
            let is_prefix = mutant.file.tokens.iter().all(|token| recognizer.push(token.terminal));
            !(is_prefix && recognizer.is_complete())
        };
        let originals = files.iter().cycle().take(count * TRIES_A_MUTANT);
        originals
            .filter_map(|file| self.mutate(file, mistake))
            .filter(is_broken)
            .take(count)
            .collect()
    }

    fn mutate(&mut self, original: &'a SourceFile, mistake: Mistake) -> Option<Mutant<'a>> {
        let text = |i: usize| &original.text[original.tokens[i].span.clone()];
        let name = |i: usize| self.grammar.grammar.name(original.tokens[i].terminal);
        let is_keyword = |i: usize| {
            name(i) == text(i) && text(i).len() > 2 && text(i).chars().all(char::is_lowercase)
        };
        let count = original.tokens.len();
        let places = (0..count).filter(|&i| match mistake {
            Mistake::Unclosed(closer) => name(i) == closer,
            Mistake::Misspelt => is_keyword(i) && original.tokens[i].terminal != self.name,
            _ => true,
        });
        let i = self.rng.choice(Vec::from_iter(places))?;
        let span = original.tokens[i].span.clone();
        // A token of the same file, so that common ones are added as often as they occur.
        let other = self.rng.usize(..count);
        let other = (original.tokens[other].terminal, text(other));
        let replace = |new| splice(original, i..i + 1, span.clone(), Some(new));
        let (description, file) = match mistake {
            Mistake::Deleted | Mistake::Unclosed(_) => {
                let bytes = deleted_bytes(&original.text, span.clone());
                (format!("deleted `{}`", text(i)), splice(original, i..i + 1, bytes, None))
            }
            Mistake::Added => {
                let file = splice(original, i..i, span.start..span.start, Some(other));
                (format!("added `{}` before `{}`", other.1, text(i)), file)
            }
            Mistake::Replaced => (format!("`{}` for `{}`", other.1, text(i)), replace(other)),
            Mistake::Misspelt => {
                let mut letters: Vec<_> = text(i).chars().collect();
                let at = self.rng.usize(1..letters.len());
                letters.swap(at - 1, at);
                let word = Some(String::from_iter(letters)).filter(|word| word != text(i))?;
                (format!("`{word}` for `{}`", text(i)), replace((self.name, &word)))
            }
            Mistake::Truncated => {
                let rest = span.start..original.text.len();
                ("truncated".to_owned(), splice(original, i..count, rest, None))
            }
            Mistake::Random => ("random tokens".to_owned(), self.shuffled(original)),
        };
        let offset = span.start.min(file.text.len());
        Some(Mutant { mistake, original, offset, description, file })
    }

    fn shuffled(&mut self, original: &SourceFile) -> SourceFile {
        let (mut text, mut tokens) = (String::new(), Vec::new());
        for _ in 0..RANDOM_TOKENS {
            let Token { terminal, span } =
                &original.tokens[self.rng.usize(..original.tokens.len())];
            tokens.push(Token { terminal: *terminal, span: text.len()..text.len() + span.len() });
            text += &original.text[span.clone()];
            text.push(if self.rng.u8(..8) == 0 { '\n' } else { ' ' });
        }
        SourceFile { path: original.path.clone(), text, tokens }
    }
}
