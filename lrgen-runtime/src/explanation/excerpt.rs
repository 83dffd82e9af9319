//! Draws places in a text under their lines.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Write};
use core::ops::Range;

use super::width::width;
use crate::{LineColumn, line_column};

/// The bytes of a line that are shown before a place, in it and after it.
const BEFORE: usize = 60;
const WITHIN: usize = 80;
const AFTER: usize = 60;

/// The first line of a place, ready to be shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Excerpt {
    position: LineColumn,
    line: String,
    /// The columns of `line` that are marked.
    marked: (usize, usize),
}

impl Excerpt {
    pub fn new(text: &[u8], span: Range<usize>) -> Self {
        let start = boundary(text, span.start.min(text.len()));
        let start =
            start - usize::from(text[..start].ends_with(b"\r") && text.get(start) == Some(&b'\n'));
        let window = boundary(text, start.saturating_sub(BEFORE));
        let line_start =
            text[window..start].iter().rposition(|&byte| byte == b'\n').map(|at| window + at + 1);
        let is_cut = line_start.is_none() && window > 0 && text[window - 1] != b'\n';
        let before = &text[line_start.unwrap_or(window)..start];
        let before =
            before.strip_prefix("\u{feff}".as_bytes()).filter(|_| window == 0).unwrap_or(before);

        let end = boundary(text, span.end.clamp(start, text.len()).min(start + WITHIN));
        let window = boundary(text, text.len().min(end + AFTER));
        let line_end =
            text[start..window].iter().position(|&byte| byte == b'\n').map(|at| start + at);
        let rest = &text[start..line_end.unwrap_or(window)];
        let rest = rest.strip_suffix(b"\r").unwrap_or(rest);
        let (within, after) = rest.split_at(rest.len().min(end - start));

        let mut line = String::from(if is_cut { "..." } else { "" }) + &shown(before, "    ");
        let (within, column) = (shown(within, "    "), width(&line));
        line = line + &within + &shown(after, "    ");
        if line_end.is_none() && !matches!(text[window..], [] | [b'\n', ..] | [b'\r', b'\n', ..]) {
            line += "...";
        }
        Self { position: line_column(text, start), line, marked: (column, width(&within).max(1)) }
    }
}

/// The start of the character in which an offset lies.
pub(super) fn boundary(text: &[u8], offset: usize) -> usize {
    let is_start = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    (offset.saturating_sub(3)..=offset).rfind(is_start).unwrap_or(offset)
}

/// Text that is safe to print on one line: tabs become `tab`, and control characters, marks that
/// change the direction of writing and bytes that are not UTF-8 are escaped.
pub(super) fn shown(bytes: &[u8], tab: &str) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\t' => text += tab,
                '\u{200B}'
                | '\u{200E}'
                | '\u{200F}'
                | '\u{2028}'..='\u{202E}'
                | '\u{2060}'..='\u{2069}'
                | '\u{FEFF}' => {
                    text.extend(character.escape_unicode());
                }
                _ if character.is_control() => text.extend(character.escape_debug()),
                _ => text.push(character),
            }
        }
        for byte in chunk.invalid() {
            text += &format!("\\x{byte:02X}");
        }
    }
    text
}

/// Writes a whole report. The first place is the main one, and the others have labels.
pub(super) fn write_report(
    f: &mut dyn Write,
    message: &str,
    places: &[(&Excerpt, Option<&str>)],
    help: Option<&str>,
) -> fmt::Result {
    let highest = places.iter().map(|place| place.0.position.line).max().unwrap_or(1);
    let digits = highest.ilog10() as usize + 1;
    write!(f, "error: {message}\n{:digits$}--> {}\n{0:digits$} |", "", places[0].0.position)?;
    // The places are drawn in the order of the text. There are only a few, so each is searched for.
    let order = |index: usize| (places[index].0.position, index);
    let mut previous: Option<usize> = None;
    while let Some((_, index)) = (0..places.len())
        .map(order)
        .filter(|&next| previous.is_none_or(|last| order(last) < next))
        .min()
    {
        let (Excerpt { position, line, marked: (column, len) }, label) = places[index];
        let last = previous.replace(index).map(|last| places[last].0);
        if last.is_some_and(|last| last.position.line + 1 < position.line) {
            f.write_str("\n...")?;
        }
        if last.is_none_or(|last| (last.position.line, &last.line) != (position.line, line)) {
            let line = line.trim_end();
            write!(
                f,
                "\n{:digits$} |{}{line}",
                position.line,
                if line.is_empty() { "" } else { " " }
            )?;
        }
        let marks = if label.is_some() { "-" } else { "^" }.repeat(*len);
        write!(f, "\n{:digits$} | {0:column$}{marks}", "")?;
        label.map_or(Ok(()), |label| write!(f, " {label}"))?;
    }
    help.map_or(Ok(()), |help| write!(f, "\n{:digits$} |\n{0:digits$} = help: {help}", ""))
}
