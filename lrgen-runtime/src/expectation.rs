//! What a parser can take next.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::is_cut_short;
use crate::tables::{State, Terminal};
use crate::vocabulary::{ReadAs, Vocabulary};
use crate::{ParseError, TerminalName};

/// The terminals that can come next. It is not generic, so that it is compiled here and not in
/// each user's crate.
#[derive(Debug, Default)]
pub(crate) struct Expectation {
    pub terminals: Vec<TerminalName>,
}

impl Expectation {
    pub fn add(
        &mut self,
        vocabulary: &Vocabulary<'_>,
        (terminal, _way): (Terminal, ReadAs),
        _read_as: Terminal,
        _states: &[State],
    ) {
        self.terminals.push(vocabulary.name(terminal));
    }

    /// The error for having found something else.
    pub fn into_error<E, L>(self, found: TerminalName, span: Range<usize>) -> ParseError<E, L> {
        let expected = self.terminals;
        match found.is_end() {
            true => ParseError::UnexpectedEnd { expected, span },
            false => ParseError::UnexpectedToken { found, expected, span },
        }
    }

    /// Sorts the terminals by name. A message that is cut short should name the `}` or `end` that
    /// is missing, so a long list starts with those that leave the least on the stack. `height`
    /// tells that for the terminal with an index.
    pub fn order(&mut self, height: &dyn Fn(usize) -> usize) {
        let is_long = is_cut_short(self.terminals.len());
        let rank = |(index, &name)| (if is_long { height(index) } else { 0 }, name);
        let mut ranked: Vec<_> = self.terminals.iter().enumerate().map(rank).collect();
        ranked.sort_unstable();
        self.terminals = ranked.iter().map(|&(_, name)| name).collect();
    }
}
