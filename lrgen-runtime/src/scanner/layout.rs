//! Python's rules for indentation.

use super::stacks::{StackId, Stacks};
use crate::LexErrorKind;

const TAB_STOP: u32 = 8;
const FORM_FEED: u8 = 0x0c;

/// The white space at the start of a line, measured in two ways. Where they disagree about which
/// of two lines is deeper, the answer would depend on the width of a tab.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Indentation {
    columns: u32,
    characters: u32,
}

impl Indentation {
    /// The indentation of the line that starts at `start`, and where it ends.
    #[inline]
    pub fn measure(text: &[u8], start: usize) -> (Self, usize) {
        let (mut columns, mut characters, mut end) = (0_u32, 0_u32, start);
        loop {
            let spaces = count_spaces(&text[end..]);
            end += spaces;
            columns = columns.wrapping_add(spaces as u32);
            characters = characters.wrapping_add(spaces as u32);
            match text.get(end) {
                Some(b'\t') => {
                    columns = (columns - columns % TAB_STOP).wrapping_add(TAB_STOP);
                    characters = characters.wrapping_add(1);
                }
                Some(&FORM_FEED) => (columns, characters) = (0, 0),
                _ => return (Self { columns, characters }, end),
            }
            end += 1;
        }
    }
}

/// The number of spaces at the start of a text, counted eight at a time.
#[inline(always)]
pub(crate) fn count_spaces(text: &[u8]) -> usize {
    let (words, rest) = text.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let others = u64::from_le_bytes(*word) ^ u64::from_le_bytes([b' '; 8]);
        if others != 0 {
            return 8 * index + others.trailing_zeros() as usize / 8;
        }
    }
    8 * words.len() + rest.iter().take_while(|&&byte| byte == b' ').count()
}

/// How far the scanner has come in a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line {
    /// It has found no token yet.
    Blank(Indentation),
    /// It stands before the first token, and is opening or closing levels.
    Aligning(Indentation),
    /// The line has a token, and needs a `newline`.
    Started,
}

/// An open level of indentation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Level {
    pub indentation: Indentation,
    /// The indentation of a line that was an error here. Further lines like it are not reported.
    pub tolerated: Option<Indentation>,
    /// Whether repair deleted the level's `indent`, so that it gets no `dedent` either.
    pub is_deleted: bool,
}

/// One step towards the level of a line.
pub(super) enum Step {
    /// The line is at the present level.
    Stay,
    /// The line opens a level.
    Indent,
    /// This level closes, and more may follow.
    Dedent(Level),
    /// The line fits no level, and is taken to be at the present one.
    Error(LexErrorKind),
}

impl Stacks<Level> {
    /// The indentation of the innermost open level.
    #[inline(always)]
    pub fn indentation(&self, levels: StackId) -> Indentation {
        self.pop(levels).map_or(Indentation::default(), |(level, _)| level.indentation)
    }

    /// Changes `levels` by one step for a line with this indentation.
    pub fn step(&mut self, levels: &mut StackId, line: Indentation) -> Step {
        let (top, outer) = self.pop(*levels).unwrap_or_default();
        if line == top.indentation || Some(line) == top.tolerated {
            return Step::Stay;
        }
        let Indentation { columns, characters } = top.indentation;
        if line.columns > columns && line.characters > characters {
            *levels = self.push(*levels, Level { indentation: line, ..Level::default() });
            return Step::Indent;
        }
        if line.columns < columns && line.columns <= self.indentation(outer).columns {
            *levels = outer;
            return Step::Dedent(top);
        }
        *levels = self.push(outer, Level { tolerated: Some(line), ..top });
        Step::Error(match line.columns < columns {
            true => LexErrorKind::UnmatchedDedent,
            false => LexErrorKind::AmbiguousIndentation,
        })
    }
}
