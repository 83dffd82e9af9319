//! How warnings name entries and quote texts.

use crate::{Description, EntryId, Pattern};

/// The characters of an example that a message shows.
const SHOWN: usize = 60;

/// An example text as a string literal of Rust.
pub fn quote(text: &[u8]) -> String {
    let escaped = match std::str::from_utf8(text) {
        Ok(text) => text.escape_debug().to_string().replace("\\'", "'"),
        Err(_) => text.escape_ascii().to_string(),
    };
    match escaped.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("\"{}…\"", &escaped[..cut]),
        None => format!("\"{escaped}\""),
    }
}

/// An entry as the subject or the object of a sentence.
pub fn name(description: &Description, entry: EntryId) -> String {
    let Some(entry) = description.entries.get(entry.index()) else {
        return "the line end of `%layout`".to_owned();
    };
    match (&entry.pattern, entry.terminal) {
        (_, None) => "a skip".to_owned(),
        (Pattern::Literal(text), _) => format!("the literal {}", quote(text.as_bytes())),
        (_, Some(terminal)) => {
            format!("`{}`", description.terminal_names[terminal.index()].escape_debug())
        }
    }
}
