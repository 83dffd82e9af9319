//! Runs the complete automaton to find the longest match, in linear time over a whole text.
//!
//! A run may read far beyond the match that it falls back to, as after an unclosed `/*`, and the
//! next run would read all that again. Reps, *"Maximal-munch" tokenization in linear time* (1998),
//! remembers the pairs of state and position from which a run failed. This version remembers any
//! outcome, so that it also serves after the scanner is restored to an earlier place. It does so
//! only at checkpoints, and only in text that has been read before.

use alloc::vec::Vec;

use super::ids::EntryId;
use super::tables::ScannerTables;

/// The bytes between checkpoints, and so the most that a run reads again.
const CHECKPOINT_SPACING: usize = 32;

/// How a run of the automaton ended.
#[derive(Clone, Copy, Debug, Default)]
struct Outcome {
    /// The entry and the end of the last match on the way.
    last_match: Option<(EntryId, usize)>,
    /// Where no match could follow any more.
    stop: usize,
    /// The state there.
    state: usize,
}

/// A state in which a run passed a checkpoint.
#[derive(Clone, Debug)]
struct Visit {
    state: usize,
    /// The visit before it at this checkpoint, plus one; 0 ends the list.
    earlier: usize,
    outcome: Outcome,
}

/// Finds longest matches in one text.
#[derive(Clone, Debug, Default)]
pub(super) struct Matcher {
    /// The end of the text that has been read before. Runs that start in it are remembered.
    pub read_until: usize,
    /// The latest visit at each checkpoint, plus one.
    latest: Vec<usize>,
    visits: Vec<Visit>,
}

impl Matcher {
    /// The entry that wins at `position`, if any, and the end of its match or of the error.
    /// `start` is the index of a start state.
    #[inline(never)]
    pub fn longest_match(
        &mut self,
        tables: &ScannerTables<'_>,
        text: &[u8],
        start: usize,
        position: usize,
    ) -> (Option<EntryId>, usize) {
        let first_visit = self.visits.len();
        let outcome = self.run(tables, text, tables.starts.at(start), position);
        for visit in &mut self.visits[first_visit..] {
            visit.outcome = outcome;
        }
        let Some((entry, end)) = outcome.last_match else {
            return (None, end_of_error(tables, text, position, outcome));
        };
        if outcome.stop - end > CHECKPOINT_SPACING {
            self.read_until = self.read_until.max(outcome.stop);
        }
        (Some(entry), end)
    }

    fn run(
        &mut self,
        tables: &ScannerTables<'_>,
        text: &[u8],
        mut state: usize,
        mut position: usize,
    ) -> Outcome {
        let after = |position: usize| (position + 1).next_multiple_of(CHECKPOINT_SPACING);
        let mut checkpoint = if position < self.read_until { after(position) } else { usize::MAX };
        let mut last_match = None;
        loop {
            if position >= checkpoint {
                if let Some(known) = self.visit(position / CHECKPOINT_SPACING, state) {
                    // What the earlier run matched before this point says nothing about this one.
                    let later = known.last_match.filter(|&(_, end)| end >= position);
                    return Outcome { last_match: later.or(last_match), ..known };
                }
                checkpoint = after(position);
            }
            let (class, len) = classify(tables, text, position);
            if let Some(entry) = tables.accepted(state, class) {
                last_match = Some((entry, position));
            }
            let next = if len == 0 { 0 } else { tables.transitions.at(state + class) };
            if next == 0 {
                return Outcome { last_match, stop: position, state };
            }
            (state, position) = (next, position + len);
        }
    }

    /// The outcome of an earlier run that passed a checkpoint in this state. If there was none,
    /// it notes the present one.
    fn visit(&mut self, checkpoint: usize, state: usize) -> Option<Outcome> {
        if self.latest.len() <= checkpoint {
            self.latest.resize(checkpoint + 1, 0);
        }
        let mut link = self.latest[checkpoint];
        while link != 0 {
            let visit = &self.visits[link - 1];
            if visit.state == state {
                return Some(visit.outcome);
            }
            link = visit.earlier;
        }
        let earlier = self.latest[checkpoint];
        self.visits.push(Visit { state, earlier, outcome: Outcome::default() });
        self.latest[checkpoint] = self.visits.len();
        None
    }
}

/// The class and the length of the character at a position. Both are 0 at the end of input.
#[inline(always)]
fn classify(tables: &ScannerTables<'_>, text: &[u8], position: usize) -> (usize, usize) {
    if position == text.len() {
        return (0, 0);
    }
    let byte = text[position];
    if byte < 0x80 || tables.reads_bytes {
        return (tables.byte_classes.at(byte as usize), 1);
    }
    let (character, len) = decode(text, position);
    (tables.range_classes.at(tables.range_of(character)), len)
}

/// The code point and the length of a character beyond ASCII, in valid UTF-8.
fn decode(text: &[u8], position: usize) -> (usize, usize) {
    let len = text[position].leading_ones() as usize;
    let mut character = usize::from(text[position]) & 0x7f >> len;
    for &byte in &text[position + 1..position + len] {
        character = character << 6 | usize::from(byte & 0x3f);
    }
    (character, len)
}

/// An error covers the longest run of bytes that could start a match, rounded up to a whole
/// character, and at least one character.
#[cold]
fn end_of_error(tables: &ScannerTables<'_>, text: &[u8], start: usize, outcome: Outcome) -> usize {
    let Outcome { stop, state, .. } = outcome;
    let (_, len) = classify(tables, text, stop);
    if stop == start || len > 1 && takes_first_byte(tables, state, text, stop) {
        stop + len
    } else {
        stop
    }
}

/// Whether a state goes on with any character that has the same first byte as that at `position`.
fn takes_first_byte(
    tables: &ScannerTables<'_>,
    state: usize,
    text: &[u8],
    position: usize,
) -> bool {
    let (character, len) = decode(text, position);
    let later_bits = (1 << (6 * (len - 1))) - 1;
    let least_of_this_len = [0x80, 0x800, 0x1_0000][len - 2];
    let (first, last) = ((character & !later_bits).max(least_of_this_len), character | later_bits);
    (tables.range_of(first)..=tables.range_of(last))
        .any(|range| tables.transitions.at(state + tables.range_classes.at(range)) != 0)
}

/// The end of the `close` that matches an `open` which ends at `position`.
pub(super) fn end_of_nesting(
    text: &[u8],
    mut position: usize,
    (open, close): (&[u8], &[u8]),
) -> Option<usize> {
    let mut depth = 1_usize;
    while depth > 0 {
        position +=
            text[position..].iter().position(|&byte| byte == open[0] || byte == close[0])?;
        let rest = &text[position..];
        // Where one delimiter starts with the other, the longer is meant.
        let opens = rest.starts_with(open);
        if rest.starts_with(close) && !(opens && open.len() > close.len()) {
            (depth, position) = (depth - 1, position + close.len());
        } else if opens {
            (depth, position) = (depth + 1, position + open.len());
        } else {
            position += 1;
        }
    }
    Some(position)
}
