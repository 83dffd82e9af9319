//! Runs the shortcut: the automaton on bytes that finds most tokens.
//!
//! It never backs up and does not know keywords. So a name is read by one tight loop, and only a
//! word with the length and the outer bytes of a keyword is looked up in the complete automaton.

use super::tables::{Rule, SHORTCUT_ENDS, ScannerTables, length_bit, word_key};

/// Tries to match at `*position`, from the start state with the index `start`. It returns the rule
/// and the end of the match, or `None` if the complete automaton has to decide.
///
/// Unless `TRIVIA` is wanted, it first moves `*position` past white space.
#[inline(always)]
pub(super) fn try_match<const TRIVIA: bool>(
    tables: &ScannerTables<'_>,
    text: &[u8],
    start: usize,
    position: &mut usize,
) -> Option<(Rule, usize)> {
    // The two markers lie past the last row, so one bounds check also tells them from states.
    let rows = tables.shortcut.as_chunks::<256>().0;
    let [first, blank] = *tables.shortcut_starts.as_chunks().0.get(start)?;
    let first_row = rows.get(if tables.has_state() { usize::from(first) } else { 0 })?;

    let mut end = *position;
    let mut state = first_row[usize::from(*text.get(end)?)];
    while !TRIVIA && state == blank {
        end += 1;
        let Some(&byte) = text.get(end) else {
            *position = end;
            return None;
        };
        state = first_row[usize::from(byte)];
    }
    *position = end;

    let mut row = rows.get(usize::from(state))?;
    loop {
        end += 1;
        let mut next = row[usize::from(*text.get(end)?)];
        if next == state {
            (end, next) = end_of_loop(row, state, text, end + 1)?;
        }
        if next == SHORTCUT_ENDS {
            break;
        }
        (state, row) = (next, rows.get(usize::from(next))?);
    }

    let rule = Rule::read(tables.shortcut_rules, usize::from(state));
    if !tables.keyword_lengths.is_empty() && rule.has(Rule::IS_WORD) {
        let (first, last) = (text[*position], text[end - 1]);
        let lengths = tables.keyword_lengths.as_chunks().0[word_key(first, last)];
        if u16::from_le_bytes(lengths) & length_bit(end - *position) != 0 {
            return Some((look_up(tables, start, &text[*position..end], text[end])?, end));
        }
    }
    Some((rule, end))
}

/// The first position from `position` on at which a state does not loop, and its cell there. It
/// looks up eight bytes at a time without a branch, so the length of a name is never mispredicted.
#[inline(always)]
fn end_of_loop(
    row: &[u8; 256],
    state: u8,
    text: &[u8],
    mut position: usize,
) -> Option<(usize, u8)> {
    loop {
        let bytes = text.get(position..)?.first_chunk::<8>()?;
        let cell = |index: usize| u64::from(row[usize::from(bytes[index])]) << (8 * index);
        let cells = cell(0) | cell(1) | cell(2) | cell(3) | cell(4) | cell(5) | cell(6) | cell(7);
        let changes = cells ^ u64::from_le_bytes([state; 8]);
        if changes != 0 {
            let index = changes.trailing_zeros() as usize / 8;
            return Some((position + index, (cells >> (8 * index)) as u8));
        }
        position += 8;
    }
}

/// The rule of a word, unless the byte after it continues a match.
#[inline(always)]
fn look_up(tables: &ScannerTables<'_>, start: usize, word: &[u8], next: u8) -> Option<Rule> {
    let mut state = tables.starts.at(start);
    for &byte in word {
        state = tables.transitions.at(state + tables.byte_classes.at(usize::from(byte)));
    }
    let class = tables.byte_classes.at(usize::from(next));
    if tables.transitions.at(state + class) != 0 {
        return None;
    }
    Some(tables.rule(tables.accepted(state, class)?))
}
