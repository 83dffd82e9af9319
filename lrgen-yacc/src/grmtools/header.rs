//! The section `%grmtools { … }`, which may start a `.y` or `.l` file.

use super::rust::{self, Kind};

/// `name`, `!name` or `name: value`.
pub(crate) struct Setting<'t> {
    pub name: &'t str,
    pub is_negated: bool,
    pub value: &'t str,
}

/// The section that `text` starts with, up to its closing brace.
pub(crate) fn section(text: &str) -> Option<&str> {
    let text = Some(text.trim_start()).filter(|text| text.starts_with("%grmtools"))?;
    let close = rust::pieces(text).find(|piece| piece.kind == Kind::Mark && piece.text == "}")?;
    Some(&text[..=close.start])
}

pub(crate) fn settings(section: &str) -> Vec<Setting<'_>> {
    let Some((_, body)) = section.split_once('{') else { return Vec::new() };
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0);
    for piece in rust::pieces(body).filter(|piece| piece.kind == Kind::Mark) {
        match piece.text {
            "(" | "[" => depth += 1,
            ")" | "]" => depth -= 1,
            "," | "}" if depth == 0 => {
                items.push(body[start..piece.start].trim());
                start = piece.start + 1;
            }
            _ => {}
        }
    }
    items.into_iter().filter(|item| !item.is_empty()).map(setting).collect()
}

fn setting(item: &str) -> Setting<'_> {
    let (name, value) = item.split_once(':').unwrap_or((item, ""));
    let is_negated = name.starts_with('!');
    Setting { name: name.trim_start_matches('!').trim(), is_negated, value: value.trim() }
}
