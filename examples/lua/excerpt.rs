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
        let (explanation, (message, span)) = (error.explain(source), describe(error, source));
        let related = explanation.related().iter().map(|place| {
            AnnotationKind::Context
                .span(whole_characters(&text, place.span()))
                .label(place.message())
        });
        let primary = AnnotationKind::Primary.span(whole_characters(&text, span));
        let snippet = Snippet::source(&text).path(name).annotation(primary).annotations(related);
        let help = explanation.help().map(|help| Level::HELP.message(help));
        let report = Level::ERROR.primary_title(message).element(snippet).elements(help);
        rendered += &Renderer::plain().render(&[report]);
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
        _ => {
            let explanation = error.explain(source);
            (explanation.message().to_owned(), explanation.span())
        }
    }
}

fn whole_characters(text: &str, span: Range<usize>) -> Range<usize> {
    let start = (0..=span.start).rfind(|&start| text.is_char_boundary(start));
    let end = (span.end..=text.len()).find(|&end| text.is_char_boundary(end));
    start.unwrap_or(0)..end.unwrap_or(text.len())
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
