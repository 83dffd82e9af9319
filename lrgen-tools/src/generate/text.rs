//! Writes a sentence as text that the grammar's own `%lexer` reads back as that sentence.
//!
//! Whether a text is a given token depends on the lexer's mode, on the token before and on what
//! follows. So nothing is predicted: each token is appended on trial, and the lexer is asked.

use std::ops::Range;

use fastrand::Rng;
use lrgen_core::{Grammar, TerminalId};
use lrgen_lexer::Pattern;
use lrgen_load::LoadedLexer;
use lrgen_runtime::__private::{Found, Scanner};

use super::Speller;

/// The characters that are put into a pattern's shortest text, to vary it.
const LETTERS: &[u8] = b"abcdefxyz_0123456789";
/// How many variations of a token's text are tried before its shortest text.
const VARIATIONS: usize = 4;
/// The white space of one level of `%layout`.
const INDENT: &[u8] = b"    ";

/// Writes sentences as the text of a `%lexer`.
pub struct TextSpeller<'l> {
    lexer: &'l LoadedLexer,
    /// For each terminal, a text of each entry that yields it.
    examples: Vec<Vec<Example<'l>>>,
    /// What may stand between two tokens, the most readable first.
    separators: Vec<&'l [u8]>,
}

#[derive(Clone, Copy)]
struct Example<'l> {
    text: &'l [u8],
    freedom: Freedom,
}

/// How an entry's text may be varied.
#[derive(Clone, Copy)]
enum Freedom {
    /// It is a literal.
    None,
    /// Rust converts it, and may refuse a longer one, so only its digits are changed.
    Digits,
    /// Any text that the pattern matches will do.
    Any,
}

impl<'l> TextSpeller<'l> {
    /// Entries with `scan` are never used, since only Rust knows where their text ends.
    pub fn new(grammar: &Grammar, lexer: &'l LoadedLexer) -> Self {
        let mut examples = vec![Vec::new(); grammar.terminals().len()];
        let mut separators: Vec<&[u8]> = vec![b" ", b""];
        for (id, entry) in lexer.description.numbered_entries() {
            let Some(text) = lexer.lexer.example(id).filter(|_| !entry.has_scan) else { continue };
            let freedom = match entry.pattern {
                Pattern::Literal(_) => Freedom::None,
                _ if lexer.converts[id.index()] => Freedom::Digits,
                _ => Freedom::Any,
            };
            match entry.terminal {
                Some(terminal) => examples[terminal.index()].push(Example { text, freedom }),
                None => separators.push(text),
            }
        }
        Self { lexer, examples, separators }
    }

    fn is_layout(&self, terminal: TerminalId) -> bool {
        let layout = self.lexer.description.layout;
        layout.is_some_and(|it| [it.newline, it.indent, it.dedent].contains(&terminal))
    }

    /// The terminal and the span of each token in a text. A lexical error has no terminal.
    fn scan(&self, text: &[u8]) -> Vec<(Option<TerminalId>, Range<usize>)> {
        let tables = self.lexer.lexer.tables();
        let pieces = Scanner::<_, false>::new(&tables, text).map(|piece| match piece.found {
            Found::Token(terminal, _) => (Some(TerminalId::new(terminal.0)), piece.span()),
            _ => (None, piece.span()),
        });
        pieces.collect()
    }

    /// The texts to try for a terminal, in order.
    fn candidates(&self, terminal: TerminalId, random: &mut Rng) -> Vec<Vec<u8>> {
        let mut examples = self.examples[terminal.index()].clone();
        let first = random.u32(..examples.len() as u32);
        examples.rotate_left(first as usize);
        let mut candidates = Vec::new();
        for example in examples {
            candidates.extend((0..VARIATIONS).filter_map(|_| example.varied(random)));
            candidates.push(example.text.to_vec());
        }
        candidates
    }

    /// `text` with one more token, which is the last of `sentence`.
    fn extended(&self, text: &[u8], sentence: &[TerminalId], random: &mut Rng) -> Option<Vec<u8>> {
        let candidates = self.candidates(*sentence.last()?, random);
        let starts_line = text.last().is_none_or(|&last| last == b'\n' || last == b' ');
        let separators = &self.separators[usize::from(starts_line)..];
        let joined = |token: &Vec<u8>, separator| [text, separator, token].concat();
        for token in &candidates {
            for longer in separators.iter().map(|separator| joined(token, separator)) {
                let tokens = self.scan(&longer);
                let last = longer.len() - token.len()..longer.len();
                if tokens
                    .iter()
                    .map(|token| token.0)
                    .take(sentence.len())
                    .eq(sentence.iter().copied().map(Some))
                    && tokens[sentence.len() - 1].1 == last
                    && tokens.iter().all(|(_, at)| at.end <= text.len() || at.start >= text.len())
                {
                    return Some(longer);
                }
            }
        }
        // An entry that looks ahead matches only once the next token is there.
        Some(joined(candidates.last()?, separators[0]))
    }
}

impl Example<'_> {
    fn varied(self, random: &mut Rng) -> Option<Vec<u8>> {
        let mut text = self.text.to_vec();
        match self.freedom {
            Freedom::None => return None,
            Freedom::Digits => {
                *text.iter_mut().rfind(|byte| byte.is_ascii_digit())? = random.u8(b'0'..=b'9')
            }
            Freedom::Any => {
                // Only an ASCII byte is sure to end a character.
                let at = random.u32(..=text.len() as u32) as usize;
                if at > 0 && !text[at - 1].is_ascii() {
                    return None;
                }
                for _ in 0..random.u8(1..=3) {
                    text.insert(at, LETTERS[random.u32(..LETTERS.len() as u32) as usize]);
                }
            }
        }
        Some(text)
    }
}

impl Speller for TextSpeller<'_> {
    fn can_spell(&self, terminal: TerminalId) -> bool {
        self.is_layout(terminal) || !self.examples[terminal.index()].is_empty()
    }

    fn spell(&self, sentence: &[TerminalId], random: &mut Rng) -> Option<Vec<u8>> {
        let (mut text, mut level) = (Vec::new(), 0_usize);
        for (index, &terminal) in sentence.iter().enumerate() {
            match self.lexer.description.layout {
                Some(layout) if terminal == layout.newline => text.push(b'\n'),
                Some(layout) if terminal == layout.indent => level += 1,
                Some(layout) if terminal == layout.dedent => level = level.checked_sub(1)?,
                layout => {
                    if layout.is_some() && text.ends_with(b"\n") {
                        text.extend(INDENT.repeat(level));
                    }
                    text = self.extended(&text, &sentence[..=index], random)?;
                }
            }
        }
        // Under layout, the end of the input ends the last line.
        text.pop_if(|last| *last == b'\n' && self.lexer.description.layout.is_some());
        let is_faithful =
            self.scan(&text).iter().map(|token| token.0).eq(sentence.iter().copied().map(Some));
        is_faithful.then_some(text)
    }
}
