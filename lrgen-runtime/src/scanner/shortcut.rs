//! Runs the shortcut: the automaton on bytes that finds most tokens.
//!
//! It never backs up and does not know keywords. So a name is read by one tight loop, and only a
//! word with the length and the outer bytes of a keyword is looked up in the complete automaton.

use super::ids::EntryId;
use super::layout::count_spaces;
use super::tables::{
    Rule, SHORTCUT_ENDS, SHORTCUT_FAILS, SHORTCUT_STAYS, ScannerTables, length_bit, word_key,
};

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
    let rows = tables.shortcut.as_chunks::<256>().0;
    let (first_row, blank) = start_row(tables, start)?;

    let mut state = first_row[usize::from(*text.get(*position)?)];
    if state == SHORTCUT_STAYS && TRIVIA {
        state = blank;
    } else if state == SHORTCUT_STAYS {
        let after_blanks = leave(first_row, text, *position + 1, first_change);
        (*position, state) = after_blanks.unwrap_or((text.len(), SHORTCUT_FAILS));
    }
    let mut end = *position + 1;
    if let Some(row) = rows.get(usize::from(state)) {
        // The first state reads the names, whose lengths a processor cannot predict.
        let mut next;
        (end, next) = leave(row, text, end, first_change_without_branches)?;
        while next != SHORTCUT_ENDS {
            (state, end) = (next, end + 1);
            let Some(row) = rows.get(usize::from(state)) else { break };
            (end, next) = leave(row, text, end, first_change)?;
        }
    }
    if state == SHORTCUT_FAILS {
        return None;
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

/// A state's row in the shortcut.
type Row = [u8; 256];

/// The row of a start state, and the state that it leads to on white space.
#[inline(always)]
fn start_row<'t>(tables: &ScannerTables<'t>, start: usize) -> Option<(&'t Row, u8)> {
    let [first, blank] = *tables.shortcut_starts.as_chunks().0.get(start)?;
    let first = if tables.has_state() { usize::from(first) } else { 0 };
    Some((tables.shortcut.as_chunks().0.get(first)?, blank))
}

/// The number of spaces at the start of a text, if they can be skipped without a match. This is
/// the faster way through indentation.
#[inline(always)]
pub(super) fn blank_spaces(tables: &ScannerTables<'_>, start: usize, text: &[u8]) -> usize {
    match start_row(tables, start) {
        Some((row, _)) if row[usize::from(b' ')] == SHORTCUT_STAYS => count_spaces(text),
        _ => 0,
    }
}

/// The first position from `position` on at which a state does not stay, and its cell there. It
/// returns `None` if the text ends first. `search` does the same for eight bytes.
#[inline(always)]
fn leave(
    row: &Row,
    text: &[u8],
    mut position: usize,
    search: impl Fn(&Row, &[u8; 8]) -> Option<(usize, u8)>,
) -> Option<(usize, u8)> {
    let first = row[usize::from(*text.get(position)?)];
    if first != SHORTCUT_STAYS {
        return Some((position, first));
    }
    position += 1;
    while let Some(bytes) = text[position..].first_chunk() {
        if let Some((index, cell)) = search(row, bytes) {
            return Some((position + index, cell));
        }
        position += bytes.len();
    }
    leave_near_end(row, text, position)
}

#[cold]
fn leave_near_end(row: &Row, text: &[u8], start: usize) -> Option<(usize, u8)> {
    let cells = text[start..].iter().map(|&byte| row[usize::from(byte)]);
    (start..).zip(cells).find(|&(_, cell)| cell != SHORTCUT_STAYS)
}

#[inline(always)]
fn first_change(row: &Row, bytes: &[u8; 8]) -> Option<(usize, u8)> {
    let mut index = 0;
    while index < bytes.len() {
        let cell = row[bytes[index] as usize];
        if cell != SHORTCUT_STAYS {
            return Some((index, cell));
        }
        index += 1;
    }
    None
}

/// This relies on [`SHORTCUT_STAYS`] being 0.
#[inline(always)]
fn first_change_without_branches(row: &Row, bytes: &[u8; 8]) -> Option<(usize, u8)> {
    let cell = |index: usize| u64::from(row[usize::from(bytes[index])]) << (8 * index);
    let cells = cell(0) | cell(1) | cell(2) | cell(3) | cell(4) | cell(5) | cell(6) | cell(7);
    if cells == 0 {
        return None;
    }
    let index = cells.trailing_zeros() as usize / 8;
    Some((index, (cells >> (8 * index)) as u8))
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

impl ScannerTables<'_> {
    /// The entry that skips white space, if a text between two tokens has nothing but its matches
    /// and layout's line breaks. It is for lexers with one start state, and may miss such a text.
    #[inline(always)]
    pub fn blank_entry(&self, gap: &[u8]) -> Option<EntryId> {
        let rows = self.shortcut.as_chunks::<256>().0;
        let (first_row, blank) = start_row(self, 0)?;
        let rule = |state: u8| Rule::read(self.shortcut_rules, usize::from(state));
        let line_feed = first_row[usize::from(b'\n')];
        let is_line_break = (rows.len()..usize::from(SHORTCUT_ENDS)).contains(&line_feed.into())
            && rule(line_feed).has(Rule::ENDS_LINE);
        let is_blank = |&byte: &u8| {
            first_row[usize::from(byte)] == SHORTCUT_STAYS || is_line_break && byte == b'\n'
        };
        (blank != SHORTCUT_FAILS && gap.iter().all(is_blank)).then(|| rule(blank).entry)
    }
}
