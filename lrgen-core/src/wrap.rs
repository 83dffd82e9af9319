//! Breaks the lines of a note or a help, for a renderer that has a fixed width.

/// The columns that are left of 100 when rustc has indented a note of a macro's error. Drawings
/// are made to fit this width, so that wrapping never breaks one.
pub const WIDTH: usize = 87;

/// Breaks each line of `text` that is wider than [`WIDTH`]. An indented line is a piece of grammar,
/// and its continuation is indented further.
pub fn wrap(text: &str) -> String {
    let mut wrapped = String::new();
    for line in text.split('\n') {
        let body = line.trim_start_matches(' ');
        let indent = line.len() - body.len();
        let hanging = if indent == 0 { 0 } else { indent + 4 };
        wrapped.push_str(&line[..indent]);
        let (mut rest, mut column) = (body, indent);
        while !rest.is_empty() {
            let (word, after) = rest.split_at(word_end(rest));
            let is_first = rest.len() == body.len();
            if !is_first && column + width(word) > WIDTH {
                let word = word.trim_start_matches(' ');
                wrapped.push_str(&format!("\n{:hanging$}{word}", ""));
                column = hanging + width(word);
            } else {
                wrapped.push_str(word);
                column += width(word);
            }
            rest = after;
        }
        wrapped.push('\n');
    }
    wrapped.pop();
    wrapped
}

/// Where the first word ends, with the spaces before it. A short quotation counts as one word.
fn word_end(text: &str) -> usize {
    let word = text.trim_start_matches(' ');
    let mut end = text.len() - word.len();
    if let Some(quoted) = word.strip_prefix('`')
        && let Some(length @ ..=LONGEST_QUOTATION) = quoted.find('`')
    {
        end += length + 1;
    }
    end + text[end..].find(' ').unwrap_or(text.len() - end)
}

const LONGEST_QUOTATION: usize = WIDTH / 2;

/// The columns that a text takes, at one for each character.
pub(crate) fn width(text: &str) -> usize {
    text.chars().count()
}

#[cfg(test)]
mod tests {
    use super::{WIDTH, wrap};

    #[test]
    fn keeps_drawings_and_short_quotations_whole() {
        let drawing = "reading 1:\n  a   + b\n\n  └ E ┘";
        assert_eq!(wrap(drawing), drawing);
        let long = "x".repeat(WIDTH - 4);
        assert_eq!(wrap(&format!("{long} `a b` c")), format!("{long}\n`a b` c"));
        assert_eq!(wrap(&format!("  {long} a b")), format!("  {long} a\n      b"));
    }
}
