//! Turns bytes into text, and edits of that text back into bytes. This is the only place that
//! knows of encodings and line ends.

use std::collections::BTreeSet;
use std::ops::Range;

/// New text for a range of a source's text. The range is empty for an insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    /// The byte offsets of what is replaced.
    pub range: Range<usize>,
    /// What takes its place, with LF for each line end.
    pub text: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

/// The bytes of a file, and what it takes to write more text in the same way.
#[derive(Clone)]
pub struct Encoded {
    bytes: Vec<u8>,
    encoding: Encoding,
    /// The offset of the text's first character, after any byte-order mark.
    start: usize,
    /// What ends most of the file's lines.
    line_end: &'static str,
    /// The characters that were read as Latin-1, since their bytes were not UTF-8.
    latin1: BTreeSet<char>,
}

/// Why a file is not text, and the line on which that shows.
#[derive(Debug, PartialEq, Eq)]
pub struct Undecodable {
    pub line: usize,
    pub cause: &'static str,
}

impl Encoded {
    /// The bytes of a text that needed no decoding.
    pub fn utf8(text: &str) -> Self {
        let (bytes, latin1) = (text.as_bytes().to_vec(), BTreeSet::new());
        Self { bytes, encoding: Encoding::Utf8, start: 0, line_end: "\n", latin1 }
    }

    /// Also returns the text, without a byte-order mark and with LF for every line end.
    pub fn decode(bytes: Vec<u8>) -> Result<(Self, String), Undecodable> {
        let mut latin1 = BTreeSet::new();
        let (encoding, whole) = match bytes[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(after("", "it is UTF-32"));
            }
            [0xff, 0xfe, ..] => (Encoding::Utf16LittleEndian, utf16(&bytes, u16::from_le_bytes)?),
            [0xfe, 0xff, ..] => (Encoding::Utf16BigEndian, utf16(&bytes, u16::from_be_bytes)?),
            // A later NUL is left to the readers, since it does no harm in a comment.
            [0, ..] | [_, 0, ..] => {
                return Err(after("", "it is binary, or UTF-16 without a byte-order mark"));
            }
            _ => (Encoding::Utf8, utf8_or_latin1(&bytes, &mut latin1)),
        };
        let unmarked = whole.trim_start_matches('\u{feff}');
        let start = encoding.encode(&whole[..whole.len() - unmarked.len()]).len();
        // DOS tools end a file with Ctrl-Z.
        let text = unmarked.trim_end_matches('\u{1a}');
        // A lone CR ends a line only in a file that has no other line ends.
        let has_lone_cr = text.contains('\r') && !text.contains("\r\n");
        let (line_end, text) = if has_lone_cr && !text.trim_end().contains('\n') {
            ("\r", text.replace('\r', "\n"))
        } else {
            let is_dos = text.matches("\r\n").count() * 2 > text.matches('\n').count();
            (if is_dos { "\r\n" } else { "\n" }, text.replace("\r\n", "\n"))
        };
        Ok((Self { bytes, encoding, start, line_end, latin1 }, text))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn has_as_latin1(&self, character: char) -> bool {
        self.latin1.contains(&character)
    }

    /// The bytes and the text after `edits`. `text` is what these bytes were decoded to.
    pub fn edited(&self, text: &str, edits: &[TextEdit]) -> (Self, String) {
        let (mut bytes, mut edited) = (self.bytes[..self.start].to_vec(), String::new());
        let (mut byte_offset, mut text_offset) = (self.start, 0);
        for TextEdit { range, text: new } in edits {
            let kept = &text[text_offset..range.start];
            let kept_end = self.skip(byte_offset, kept);
            bytes.extend(&self.bytes[byte_offset..kept_end]);
            bytes.extend(self.encode(new));
            edited.extend([kept, new]);
            (byte_offset, text_offset) = (self.skip(kept_end, &text[range.clone()]), range.end);
        }
        bytes.extend(&self.bytes[byte_offset..]);
        edited.push_str(&text[text_offset..]);
        (Self { bytes, latin1: self.latin1.clone(), ..*self }, edited)
    }

    /// The offset after the bytes from `offset` on that were decoded to `text`.
    fn skip(&self, mut offset: usize, text: &str) -> usize {
        let cr_lf = self.encoding.encode("\r\n");
        for character in text.chars() {
            let rest = &self.bytes[offset..];
            offset += match self.encoding {
                _ if character == '\n' && rest.starts_with(&cr_lf) => cr_lf.len(),
                Encoding::Utf8 => {
                    let is_utf8 = rest.starts_with(character.encode_utf8(&mut [0; 4]).as_bytes());
                    if is_utf8 { character.len_utf8() } else { 1 }
                }
                _ => 2 * character.len_utf16(),
            };
        }
        offset
    }

    /// New text, in the file's encoding and with its line ends.
    fn encode(&self, text: &str) -> Vec<u8> {
        let mut bytes = Vec::new();
        for character in text.replace('\n', self.line_end).chars() {
            match u8::try_from(character) {
                Ok(byte) if self.has_as_latin1(character) => bytes.push(byte),
                _ => bytes.extend(self.encoding.encode(character.encode_utf8(&mut [0; 4]))),
            }
        }
        bytes
    }
}

impl Encoding {
    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.as_bytes().to_vec(),
            Self::Utf16LittleEndian => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16BigEndian => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

/// The fault that follows the text `before`.
fn after(before: &str, cause: &'static str) -> Undecodable {
    Undecodable { line: before.matches('\n').count() + 1, cause }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| after(&text, "its UTF-16 has half of a surrogate pair"))?);
    }
    if !rest.is_empty() {
        return Err(after(&text, "its UTF-16 ends in the middle of a character"));
    }
    Ok(text)
}

/// Reads each byte that is not UTF-8 as Latin-1, and adds its character to `latin1`.
fn utf8_or_latin1(bytes: &[u8], latin1: &mut BTreeSet<char>) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        let guessed = chunk.invalid().iter().map(|&byte| char::from(byte));
        text.push_str(chunk.valid());
        text.extend(guessed.clone());
        latin1.extend(guessed);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> Result<String, Undecodable> {
        Encoded::decode(bytes.to_vec()).map(|(_, text)| text)
    }

    /// The bytes after each `x` of the text has been replaced by two lines.
    fn edited(bytes: &[u8]) -> Vec<u8> {
        let (encoded, text) = Encoded::decode(bytes.to_vec()).unwrap();
        let edit = |(at, _)| TextEdit { range: at..at + 1, text: "é\ny".to_owned() };
        let edits: Vec<_> = text.match_indices('x').map(edit).collect();
        let (encoded, text) = encoded.edited(&text, &edits);
        assert_eq!(decoded(&encoded.bytes).unwrap(), text);
        encoded.bytes
    }

    #[test]
    fn line_ends_become_line_feeds() {
        for text in ["a\nb\n", "a\r\nb\r\n", "a\rb\r", "a\r\nb\n", "\u{feff}a\nb\n\u{1a}"] {
            assert_eq!(decoded(text.as_bytes()).unwrap(), "a\nb\n", "{text:?}");
        }
    }

    #[test]
    fn stray_bytes_leave_the_utf8_around_them_alone() {
        assert_eq!(decoded(b"caf\xe9 \xce\xb5").unwrap(), "café ε");
    }

    #[test]
    fn broken_utf16_is_located() {
        assert_eq!(decoded(b"\xff\xfea\0\n\0\x00\xd8b\0").unwrap_err().line, 2);
        assert!(decoded(b"\xfe\xff\0a\0").unwrap_err().cause.contains("middle"));
    }

    #[test]
    fn edits_keep_marks_and_line_ends() {
        for (before, after) in [
            ("ax", "aé\ny"),
            ("ax\r\n", "aé\r\ny\r\n"),
            ("\u{feff}ε\r\nx\r\n\nx\u{1a}", "\u{feff}ε\r\né\r\ny\r\n\né\r\ny\u{1a}"),
            ("a\rx\r", "a\ré\ry\r"),
            ("a\r\n\n\rx\n", "a\r\n\n\ré\ny\n"),
        ] {
            assert_eq!(edited(before.as_bytes()), after.as_bytes(), "{before:?}");
        }
    }

    #[test]
    fn edits_keep_the_encoding() {
        assert_eq!(edited(b"\xe9 \xc3 \xce\xb5 x \xe9"), b"\xe9 \xc3 \xce\xb5 \xe9\ny \xe9");
        for encoding in [Encoding::Utf16LittleEndian, Encoding::Utf16BigEndian] {
            let before = encoding.encode("\u{feff}😀\r\nx\r\n");
            assert_eq!(edited(&before), encoding.encode("\u{feff}😀\r\né\r\ny\r\n"));
        }
    }
}
