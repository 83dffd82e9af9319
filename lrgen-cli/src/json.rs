//! JSON that is safe on a terminal and inside an HTML `<script>`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::console::is_hidden;

/// The brackets that [`write_lines`] puts around a list, and below, around a map.
pub const LIST: [char; 2] = ['[', ']'];
pub const MAP: [char; 2] = ['{', '}'];

/// Writes a value without white space.
pub fn write(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Escaping(is_hidden)))?)
}

/// Like [`write()`], but without `<`, with which text could end its script or open a comment.
pub fn write_in_script(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let escaping = Escaping(|c| c == '<' || is_hidden(c));
    Ok(value.serialize(&mut Serializer::with_formatter(out, escaping))?)
}

/// Writes `"key": [...]` or `"key": {...}` as a member of the outermost object, with an element a
/// line, so that a long list is never held in memory.
pub fn write_lines<W: Write, T>(
    out: &mut W,
    key: &str,
    [open, close]: [char; 2],
    elements: impl IntoIterator<Item = T>,
    mut write_element: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "  \"{key}\": {open}")?;
    let mut is_empty = true;
    for element in elements {
        out.write_all(if is_empty { b"\n    " } else { b",\n    " })?;
        write_element(out, element)?;
        is_empty = false;
    }
    write!(out, "{}{close}", if is_empty { "" } else { "\n  " })
}

/// A JSON formatter that also escapes the characters which its function picks.
struct Escaping(fn(char) -> bool);

impl Formatter for Escaping {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        mut text: &str,
    ) -> io::Result<()> {
        while let Some((at, c)) = text.char_indices().find(|&(_, c)| self.0(c)) {
            out.write_all(&text.as_bytes()[..at])?;
            for unit in c.encode_utf16(&mut [0; 2]) {
                write!(out, "\\u{unit:04x}")?;
            }
            text = &text[at + c.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}
