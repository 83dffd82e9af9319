use core::fmt;

/// A place in a text as editors show it. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl fmt::Display for LineColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The line and column of a byte offset, such as `error.span().start`.
///
/// Lines end with `\n` or `\r\n`, and a byte-order mark takes no column. An offset inside a
/// character is that of the character, and one past the end is that of the end. The text need not
/// be valid UTF-8.
pub fn line_column(text: impl AsRef<[u8]>, offset: usize) -> LineColumn {
    let text = text.as_ref();
    let offset = offset.min(text.len());
    let is_newline = |&byte: &u8| byte == b'\n';
    let line = 1 + text[..offset].iter().copied().filter(is_newline).count();
    let mut position = match text[..offset].iter().rposition(is_newline) {
        Some(newline) => newline + 1,
        None if text.starts_with("\u{feff}".as_bytes()) => 3,
        None => 0,
    };
    let inside_crlf = text[..offset].ends_with(b"\r") && text.get(offset) == Some(&b'\n');
    let end = offset - usize::from(inside_crlf);

    // A character that starts before `end` is at most four bytes long.
    let line_start = &text[position..text.len().min(offset + 3).max(position)];
    let widths = line_start.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(char::len_utf8).chain(chunk.invalid().iter().map(|_| 1))
    });
    let before = widths.take_while(|width| {
        position += width;
        position <= end
    });
    LineColumn { line, column: 1 + before.count() }
}

#[cfg(test)]
mod tests {
    use super::line_column;

    #[test]
    fn counts_characters_and_both_line_endings() {
        let at = |text: &[u8], offset| {
            let place = line_column(text, offset);
            (place.line, place.column)
        };
        let text = "\u{feff}é€\r\n𝄞x\n".as_bytes();
        let places = [0, 3, 4, 5, 8, 9, 10, 12, 14, 16, 99].map(|offset| at(text, offset));
        let first_line = [(1, 1), (1, 1), (1, 1), (1, 2), (1, 3), (1, 3)];
        assert_eq!(places[..6], first_line);
        assert_eq!(places[6..], [(2, 1), (2, 1), (2, 2), (3, 1), (3, 1)]);
        assert_eq!(at(b"\xA9\xFFx", 2), (1, 3));
        assert_eq!(at(b"", 5), (1, 1));
    }
}
