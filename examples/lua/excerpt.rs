//! Shows each error under the source line that it is about.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lrgen::ParseError;

use super::SyntaxError;

/// Further errors are only counted.
const MAX_SHOWN: usize = 20;

pub fn render(name: &str, source: &[u8], errors: &[SyntaxError]) -> String {
    let text = same_length_text(source);
    let mut rendered = String::new();
    for error in errors.iter().take(MAX_SHOWN) {
        let message = match error {
            ParseError::Lexer { error, .. } => error.to_string(),
            _ => error.to_string(),
        };
        let mut span = error.span();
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

/// Each byte that is not UTF-8 becomes `?`, so spans stay valid.
fn same_length_text(source: &[u8]) -> String {
    let mut text = String::with_capacity(source.len());
    for chunk in source.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    text
}
