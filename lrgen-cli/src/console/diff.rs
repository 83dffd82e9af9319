//! The difference between two versions of a file.

use lrgen_load::Source;
use similar::TextDiff;

use super::visible;

/// A unified diff of the two texts, which is empty if they are equal. Tabs stay, and the other
/// control characters are shown as escapes.
pub fn unified_diff(old: &Source, new: &Source) -> String {
    let lines = TextDiff::from_lines(old.text(), new.text());
    let diff = lines.unified_diff().header(&visible(old.name()), &visible(new.name())).to_string();
    let pieces = diff.split_inclusive(['\n', '\t']).map(|piece| {
        let text = piece.trim_end_matches(['\n', '\t']);
        visible(text).into_owned() + &piece[text.len()..]
    });
    pieces.collect()
}
