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
        // While a state loops on itself, no step has to wait for the result of the one before.
        let next = loop {
            end += 1;
            let next = row[usize::from(*text.get(end)?)];
            if next != state {
                break next;
            }
        };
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
