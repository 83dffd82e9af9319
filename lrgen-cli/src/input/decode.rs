//! Bytes to text. This is the only place that knows of encodings and line ends.

use std::collections::BTreeSet;

/// A file's text, without a byte-order mark and with `\n` for every line end.
#[derive(Debug, Default)]
pub struct Decoded {
    pub text: String,
    /// What became of the bytes that were not UTF-8, each of which was read as Latin-1.
    pub guessed: BTreeSet<char>,
}

/// Why a file is not text, and the line on which that shows.
#[derive(Debug, PartialEq, Eq)]
pub struct Undecodable {
    pub line: usize,
    pub cause: &'static str,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Undecodable> {
    let Decoded { text, guessed } = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(after("", "it is UTF-32")),
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes)?,
        // A later NUL is left to the readers, since it does no harm in a comment.
        [0, ..] | [_, 0, ..] => {
            return Err(after("", "it is binary, or UTF-16 without a byte-order mark"));
        }
        _ => from_utf8_or_latin1(bytes),
    };
    // DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    // A lone CR ends a line only in a file that has no other line ends.
    let line_end = if text.trim_end().contains('\n') { "\r\n" } else { "\r" };
    Ok(Decoded { text: text.replace(line_end, "\n"), guessed })
}

fn after(before: &str, cause: &'static str) -> Undecodable {
    Undecodable { line: before.matches('\n').count() + 1, cause }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Decoded, Undecodable> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| after(&text, "its UTF-16 has half of a surrogate pair"))?);
    }
    if !rest.is_empty() {
        return Err(after(&text, "its UTF-16 ends in the middle of a character"));
    }
    Ok(Decoded { text, guessed: BTreeSet::new() })
}

fn from_utf8_or_latin1(bytes: &[u8]) -> Decoded {
    let mut decoded = Decoded::default();
    for chunk in bytes.utf8_chunks() {
        let latin1 = chunk.invalid().iter().map(|&byte| char::from(byte));
        decoded.text.push_str(chunk.valid());
        decoded.text.extend(latin1.clone());
        decoded.guessed.extend(latin1);
    }
    decoded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_ends_become_line_feeds() {
        for text in ["a\nb\n", "a\r\nb\r\n", "a\rb\r", "a\r\nb\n", "\u{feff}a\nb\n\u{1a}"] {
            assert_eq!(decode(text.as_bytes()).unwrap().text, "a\nb\n", "{text:?}");
        }
    }

    #[test]
    fn stray_bytes_leave_the_utf8_around_them_alone() {
        let decoded = decode(b"caf\xe9 \xce\xb5").unwrap();
        assert_eq!(decoded.text, "café ε");
        assert_eq!(decoded.guessed, BTreeSet::from(['é']));
    }

    #[test]
    fn broken_utf16_is_located() {
        assert_eq!(decode(b"\xff\xfea\0\n\0\x00\xd8b\0").unwrap_err().line, 2);
        assert!(decode(b"\xfe\xff\0a\0").unwrap_err().cause.contains("middle"));
    }
}
