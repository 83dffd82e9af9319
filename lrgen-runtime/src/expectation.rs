//! Collects what a parser can take next, and makes an error of it.
//!
//! Nothing that does the work here is generic, so that it is compiled once and not in each user's
//! crate.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use crate::details::{Details, Expected, Facts, is_cut_short};
use crate::error::Wording;
use crate::tables::{State, Terminal};
use crate::vocabulary::{HintKind, Vocabulary};
use crate::{ParseError, TerminalName};

/// The terminals that can come next, with the words for them.
#[derive(Debug, Default)]
pub(crate) struct Expectation(pub Facts);

impl Expectation {
    /// Adds a terminal, which would be read as `read_as` and start a symbol in each of `states`,
    /// the outermost first.
    pub fn add(
        &mut self,
        vocabulary: &Vocabulary<'_>,
        terminal: Terminal,
        read_as: Terminal,
        states: &[State],
    ) {
        let (name, flags) = (vocabulary.name(terminal), vocabulary.flags(terminal));
        let mut expected = Expected { name, label: None, rule: None, flags };
        for (kind, text) in states.iter().flat_map(|&state| vocabulary.hints.of(state, read_as)) {
            match kind {
                HintKind::Label => expected.label = expected.label.or(Some(text)),
                HintKind::Rule => expected.rule = Some(text),
                HintKind::Message if self.0.messages.contains(&text) => {}
                HintKind::Message => self.0.messages.push(text),
            }
        }
        expected.label = expected.label.or(vocabulary.hints.label(read_as));
        self.0.expected.push(expected);
    }

    /// Sorts the terminals by name. A message that is cut short should name the `}` or `end` that
    /// is missing, so a long list starts with those that leave the least on the stack. `height`
    /// tells that for the terminal with an index.
    pub fn order(&mut self, height: &dyn Fn(usize) -> usize) {
        let is_long = is_cut_short(self.0.expected.len());
        let rank = |(index, &one)| (if is_long { height(index) } else { 0 }, one);
        let mut ranked: Vec<_> = self.0.expected.iter().enumerate().map(rank).collect();
        ranked.sort_unstable();
        self.0.expected = ranked.iter().map(|&(_, one)| one).collect();
    }

    pub fn terminals(&self) -> Vec<TerminalName> {
        self.0.expected.iter().map(|one| one.name).collect()
    }

    /// The error for having found something else.
    pub fn into_error<E, L>(self, found: TerminalName, span: Range<usize>) -> ParseError<E, L> {
        let (expected, details) = (self.terminals(), Details(Box::new(self.0)));
        match found.is_end() {
            true => ParseError::UnexpectedEnd { expected, span, details },
            false => ParseError::UnexpectedToken { found, expected, span, details },
        }
    }

    /// The error for having found text that does not lex.
    pub fn into_lexer_error<E, L>(
        self,
        error: L,
        span: Range<usize>,
        wording: Wording<L>,
    ) -> ParseError<E, L> {
        ParseError::Lexer { error, span, wording, details: Details(Box::new(self.0)) }
    }
}
