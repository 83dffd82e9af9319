//! The mistakes that people often make in Python, made at a random place in a valid file.

use std::ops::Range;

use fastrand::Rng;
use inputs::lexer::{Class, Lexeme, Syntax, through};

const PYTHON: Syntax = Syntax {
    line_comment: "#",
    has_block_comments: false,
    quotes: "\"'",
    raw_quotes: "",
    special: |text| {
        let quotes = ["\"\"\"", "'''"].into_iter().find(|quotes| text.starts_with(quotes))?;
        Some((Class::Quoted('"'), through(text, quotes.len(), quotes)?))
    },
};

/// The bytes to replace if the mistake is made at this lexeme, and their new text.
pub type Edit = fn(&str, &Lexeme) -> Option<(Range<usize>, &'static str)>;

/// Each kind of mistake, with its name in the table.
pub const MISTAKES: [(&str, Edit); 8] = [
    ("closing bracket deleted", |_, lexeme| delete(lexeme, &[")", "]", "}"])),
    ("opening bracket deleted", |_, lexeme| delete(lexeme, &["(", "[", "{"])),
    ("closing bracket doubled", |_, lexeme| {
        (lexeme.text == ")").then(|| (lexeme.span.clone(), "))"))
    }),
    ("colon deleted", |_, lexeme| delete(lexeme, &[":"])),
    ("comma deleted", |_, lexeme| delete(lexeme, &[","])),
    ("closing quote deleted", |_, lexeme| {
        let is_short = matches!(lexeme.class, Class::Quoted(_)) && !lexeme.text.contains('\n');
        is_short.then(|| (lexeme.span.end - 1..lexeme.span.end, ""))
    }),
    ("line indented too far", |text, lexeme| {
        let end = indentation(text, lexeme)?.end;
        Some((end..end, "  "))
    }),
    ("line indented too little", |text, lexeme| {
        let spaces = indentation(text, lexeme).filter(|spaces| spaces.len() >= 2)?;
        Some((spaces.start..spaces.start + 2, ""))
    }),
];

fn delete(lexeme: &Lexeme, texts: &[&str]) -> Option<(Range<usize>, &'static str)> {
    texts.contains(&lexeme.text).then(|| (lexeme.span.clone(), ""))
}

/// The spaces before a lexeme that starts its line.
fn indentation(text: &str, lexeme: &Lexeme) -> Option<Range<usize>> {
    let before = text[..lexeme.span.start].trim_end_matches(' ');
    before.ends_with('\n').then_some(before.len()..lexeme.span.start)
}

/// The text with the mistake, and the line that it is in. The result may still be valid.
pub fn make(edit: Edit, text: &str, rng: &mut Rng) -> Option<(String, usize)> {
    let lexemes = PYTHON.lex(text, |operator| operator.len() == 1)?;
    let (bytes, new) = rng.choice(Vec::from_iter(lexemes.iter().filter_map(|l| edit(text, l))))?;
    let line = 1 + text[..bytes.start].matches('\n').count();
    Some(([&text[..bytes.start], new, &text[bytes.end..]].concat(), line))
}
