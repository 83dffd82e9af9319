//! Text that is being written, with its comments and with the places that it comes from.

use lrgen_core::{Diagnostic, Place};

use crate::ast::{Attribute, Comments};
use crate::rust::{self, Kind};

/// The most columns in a line that the import is free to break.
pub const WIDTH: usize = 100;

#[derive(Default)]
pub struct Output {
    pub text: String,
    /// From each offset on, the text is made from that place of the file.
    origins: Vec<(usize, Place)>,
    pub warnings: Vec<Diagnostic>,
}

/// A comment that Rust does not take for documentation, which it allows only in some places.
pub fn plain_comment(text: &str) -> String {
    let is_documentation = ["///", "//!", "/**", "/*!"].iter().any(|it| text.starts_with(it))
        && !["////", "/***", "/**/"].iter().any(|it| text.starts_with(it));
    if is_documentation {
        format!("{} {}", &text[..2], text[3..].trim_start())
    } else {
        text.to_owned()
    }
}

/// The `#[cfg]` attributes for some predicates, each followed by a space.
pub fn cfg_attributes(predicates: &[Attribute]) -> String {
    predicates.iter().map(|predicate| format!("#[cfg({predicate})] ")).collect()
}

/// A predicate that holds where all of one of the lists do.
pub fn any_of(lists: impl Iterator<Item = Vec<Attribute>>) -> Attribute {
    let join = |name: &str, mut arguments: Vec<Attribute>| match arguments.len() {
        1 => arguments.remove(0),
        _ => Attribute { name: name.to_owned(), value: None, arguments },
    };
    let mut each: Vec<_> = lists.map(|list| join("all", list)).collect();
    each.dedup_by_key(|predicate| predicate.to_string());
    join("any", each)
}

/// The lines of Rust text. A line break in a string is part of its value, and ends no line.
pub fn lines(text: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for (_, kind, piece) in rust::pieces(text) {
        let mut parts = piece.split(|sign| sign == '\n' && kind != Kind::Literal);
        lines.last_mut().into_iter().for_each(|line| line.extend(parts.next()));
        lines.extend(parts.map(String::from));
    }
    lines
}

/// The text with each line indented by this many spaces.
pub fn indented(text: &str, spaces: usize) -> String {
    let indent = |line: &String| if line.is_empty() { 0 } else { spaces };
    let lines = lines(text);
    lines.iter().map(|line| " ".repeat(indent(line)) + line).collect::<Vec<_>>().join("\n")
}

impl Output {
    /// Notes where the next text comes from.
    pub fn comes_from(&mut self, place: Place) {
        self.origins.push((self.text.len(), place));
    }

    pub fn origin(&self, offset: usize) -> Place {
        let before = self.origins.iter().take_while(|(start, _)| *start <= offset);
        before.last().map_or(Place::default(), |&(_, place)| place)
    }

    /// Writes lines at this indentation. An empty text is a blank line, where one is of any use.
    pub fn line(&mut self, spaces: usize, text: &str) {
        let is_after_gap =
            self.text.is_empty() || ["\n\n", "{\n"].iter().any(|it| self.text.ends_with(it));
        if !text.is_empty() || !is_after_gap {
            self.text += &indented(text, spaces);
            self.text.push('\n');
        }
    }

    pub fn comments<'c>(&mut self, spaces: usize, comments: impl IntoIterator<Item = &'c String>) {
        for comment in comments {
            // The later lines of a block comment have their indentation already.
            let comment = plain_comment(comment);
            self.line(spaces, &comment.replace(&format!("\n{}", " ".repeat(spaces)), "\n"));
        }
    }

    /// Writes an item, after the comments that stood before it or within it.
    pub fn item(&mut self, spaces: usize, text: &str, comments: &Comments) {
        self.comments(spaces, comments.before.iter().chain(&comments.within));
        self.line(spaces, text);
        self.end_line_with(&comments.after);
    }

    /// Adds comments to the last line.
    pub fn end_line_with(&mut self, comments: &[String]) {
        for comment in comments {
            self.text.pop();
            self.text += &format!(" {}\n", plain_comment(comment));
        }
    }
}
