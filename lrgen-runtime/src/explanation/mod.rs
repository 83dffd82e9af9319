//! Errors explained for people: with the text that was found, and what repair made of it.

mod excerpt;
mod width;
mod wording;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::ParseError;
use excerpt::Excerpt;

/// An error in words, with the places that it concerns. It displays as an excerpt of the text with
/// line and column, in the style of rustc.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    message: String,
    span: Range<usize>,
    help: Option<String>,
    related: Vec<Related>,
    /// For `span`, and then for each of `related`.
    excerpts: Vec<Excerpt>,
}

/// A further place that an [`Explanation`] points to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    span: Range<usize>,
    message: String,
}

impl Related {
    /// The place.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What stands there.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Explanation {
    /// One line that says what is wrong, such as ``missing `then` ``.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place of the mistake. After repair it is that of the first edit, which may be well before
    /// the place where the parser noticed it.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// One more line: a keyword that may have been meant, or what was expected and found.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Other places. If repair has put in a closing bracket, the first is its opening one.
    pub fn related(&self) -> &[Related] {
        &self.related
    }
}

impl<E: fmt::Display, L: fmt::Debug> ParseError<E, L> {
    /// Explains the error with the text that its spans refer to, which need not be valid UTF-8.
    pub fn explain(&self, text: impl AsRef<[u8]>) -> Explanation {
        let subject = wording::Subject {
            sentence: self,
            span: self.span(),
            found: self.found(),
            facts: self.facts(),
        };
        explain(&subject, text.as_ref())
    }
}

fn explain(subject: &wording::Subject<'_>, text: &[u8]) -> Explanation {
    let wording::Worded { message, span, help, related } = subject.word(text);
    let related: Vec<_> =
        related.into_iter().map(|(span, message)| Related { span, message }).collect();
    let spans = [&span].into_iter().chain(related.iter().map(|place| &place.span));
    let excerpts = spans.map(|span| Excerpt::new(text, span.clone())).collect();
    Explanation { message, span, help, related, excerpts }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels =
            [None].into_iter().chain(self.related.iter().map(|place| Some(place.message())));
        let places: Vec<_> = self.excerpts.iter().zip(labels).collect();
        excerpt::write_report(f, &self.message, &places, self.help())
    }
}
