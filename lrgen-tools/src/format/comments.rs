//! Finds the comments in the gap between two tokens.

use std::ops::Range;

/// The comments in a part of `text` that holds no token. A `#!` line counts as one.
pub fn comments(text: &str, gap: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut rest = &text[gap.clone()];
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_white_space);
        let start = gap.end - rest.len();
        let length = match rest {
            "" => return None,
            _ if rest.starts_with("/*") => block_comment_length(rest),
            _ => rest.find('\n').unwrap_or(rest.len()),
        };
        rest = &rest[length..];
        Some(start..start + length)
    })
}

/// Whether Rust skips a character between tokens. It also skips the two marks of direction.
fn is_white_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200e}' | '\u{200f}')
}

/// The length of the comment that `text` starts with. Rust's block comments nest.
fn block_comment_length(text: &str) -> usize {
    let (mut at, mut depth) = (0, 0);
    while at < text.len() {
        match text.as_bytes()[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] if depth == 1 => return at + 2,
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    at
}
