//! Lists the edits of each error, from the history of the mended input.

use alloc::vec::Vec;
use core::ops::Range;

use super::reader::{Reader, Step};
use super::search::Mistake;
use crate::edit::Edit;
use crate::tables::{Tables, Terminal};

/// Adds the edits in the history to the expectations of their errors. `position` is where the input
/// starts.
pub(super) fn add_edits<T: Tables>(
    reader: &Reader<'_, T>,
    mistakes: &mut [Mistake],
    mut position: usize,
) {
    let (vocabulary, guide) = (reader.language.vocabulary, reader.language.guide);
    let mut open: Vec<(Terminal, Range<usize>)> = Vec::new();
    for taken in &reader.history {
        let seen = reader.seen(taken.point);
        let (terminal, span) = match taken.step {
            Step::Insert(symbol) => (symbol, position..position),
            _ => (seen.terminal, seen.span()),
        };
        // The tokens that layout makes from nothing are not "the token before" to a reader.
        if !span.is_empty() {
            position = span.end;
        }
        let mut opener = None;
        if taken.step != Step::Delete {
            let closes =
                |last: &mut (Terminal, _)| guide.pairs().any(|pair| pair == [last.0, terminal]);
            opener = open.pop_if(closes);
            if opener.is_none() && guide.is_opener(terminal) {
                open.push((terminal, span.clone()));
            }
        }
        let edit = match taken.step {
            Step::Keep => continue,
            Step::Delete => Edit::deletion(vocabulary.name(terminal), span),
            Step::Insert(_) => {
                let rule = terminal.0.checked_sub(vocabulary.names.len() + 1);
                let name = rule
                    .map_or_else(|| vocabulary.names[terminal.0], |rule| guide.rule_names[rule]);
                let opener = opener.map(|(opener, span)| (vocabulary.name(opener), span));
                let label = vocabulary.hints.label(terminal).or(rule.map(|_| name));
                Edit::insertion(name, label, span, opener)
            }
        };
        if let Some(mistake) = taken.mistake {
            mistakes[mistake.0].expectation.0.edits.push(edit);
        }
    }
}
