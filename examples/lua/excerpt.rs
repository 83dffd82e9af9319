//! Shows each error under the source line that it is about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lrgen::ParseError;

use super::{SyntaxError, lexical};

/// Further errors are only counted.
const MAX_SHOWN: usize = 20;

pub fn render(name: &str, source: &[u8], errors: &[SyntaxError]) -> String {
    let text = same_length_text(source);
    let mut rendered = String::new();
    for error in errors.iter().take(MAX_SHOWN) {
        let (message, mut span) = describe(error, source);
        while !text.is_char_boundary(span.end) {
            span.end += 1;
        }
        let snippet =
            Snippet::source(&text).path(name).annotation(AnnotationKind::Primary.span(span));
        rendered +=
            &Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)]);
        rendered += "\n\n";
    }
    if errors.len() > MAX_SHOWN {
        rendered += &format!("{} errors in all\n", errors.len());
    }
    rendered
}

/// The message of an error, and the text that it points to.
pub fn describe(error: &SyntaxError, source: &[u8]) -> (String, Range<usize>) {
    match error {
        ParseError::Lexer { error, span, .. } => lexical::describe(error, span.clone(), source),
        _ => (error.to_string(), error.span()),
    }
}

/// Each byte that is not UTF-8 becomes `?`, so spans stay valid.
fn same_length_text(source: &[u8]) -> String {
    let mut text = String::with_capacity(source.len());
    for chunk in source.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    text
}
