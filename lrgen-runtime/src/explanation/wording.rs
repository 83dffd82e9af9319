//! Chooses the words of an explanation.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use super::excerpt::{boundary, shown};
use crate::details::{Expected, Facts, Item};
use crate::spelling::{is_near_miss, is_similar_sign};
use crate::vocabulary::TerminalTraits;
use crate::{Edit, TerminalName};

/// The bytes of the text that a message quotes.
const QUOTED: usize = 32;
/// The inserted symbols that a message names.
const NAMED: usize = 4;
/// The fewest operators that are summed up as such.
const OPERATORS: usize = 3;

const AN_OPERATOR: Item = Item::Words("an operator");

/// The error to explain.
pub(super) struct Subject<'a> {
    /// What it displays as.
    pub sentence: &'a dyn Display,
    pub span: Range<usize>,
    /// What was found, if this is an unexpected token or end.
    pub found: Option<TerminalName>,
    pub facts: Option<&'a Facts>,
}

pub(super) struct Worded {
    pub message: String,
    pub span: Range<usize>,
    pub help: Option<String>,
    pub related: Vec<(Range<usize>, String)>,
}

/// Edits that touch each other.
struct Change<'a> {
    span: Range<usize>,
    deleted: Vec<&'a Edit>,
    inserted: Vec<&'a Edit>,
}

impl Subject<'_> {
    pub fn word(&self, text: &[u8]) -> Worded {
        let (Some(facts), Some(found)) = (self.facts, self.found) else {
            return self.word_sentence(text);
        };
        let mut mismatch = String::new();
        let quoted = quote(text, self.span.clone(), found);
        // Writing to a string cannot fail.
        _ = facts.write_mismatch(&mut mismatch, &|one| summary(facts, one), &quoted);
        let messages = facts.messages.join("; ");
        let changes = changes(&facts.edits, text);
        let Some(first) = changes.first() else {
            let word = text.get(self.span.clone()).unwrap_or_default();
            let is_meant = |one: &&Expected| {
                one.flags & TerminalTraits::LITERAL != 0 && is_near_miss(word, one.name.as_str())
            };
            let help =
                facts.expected.iter().find(is_meant).map(|one| suggestion(one.name.as_str()));
            let message =
                if messages.is_empty() { mismatch } else { format!("{messages}: {mismatch}") };
            return Worded { message, span: self.span.clone(), help, related: Vec::new() };
        };

        let openers = facts.edits.iter().filter_map(|edit| edit.opener.clone()).take(NAMED);
        let opened = |(name, span)| (span, format!("this {} is not closed", Item::Terminal(name)));
        let mut related: Vec<_> = openers.map(opened).collect();
        let describe =
            |change: &Change<'_>| change.describe(self.is_at(change, text).then_some(facts), text);
        related.extend(
            changes[1..].iter().take(NAMED).map(|change| (change.span.clone(), describe(change))),
        );
        let is_near = changes.iter().any(|change| self.is_at(change, text));
        if !is_near {
            related.push((self.span.clone(), format!("the parser stopped here, at {quoted}")));
        }
        let help = match first.near_miss(text) {
            Some(keyword) => Some(suggestion(keyword)),
            None if !is_near => None,
            None if messages.is_empty() => Some(mismatch),
            None => Some(format!("{messages}: {mismatch}")),
        };
        let message = describe(first);
        Worded {
            help: help.filter(|help| *help != message),
            message,
            span: first.span.clone(),
            related,
        }
    }

    /// Explains an error that is not about what the parser expected.
    fn word_sentence(&self, text: &[u8]) -> Worded {
        let message = shown(self.sentence.to_string().as_bytes(), " ");
        let changes = self.facts.map(|facts| changes(&facts.edits, text)).unwrap_or_default();
        let help = match (
            changes.first().and_then(|change| change.near_miss(text)),
            text.get(self.span.clone()),
        ) {
            (Some(keyword), _) => Some(suggestion(keyword)),
            (_, Some([quote @ (b'"' | b'\''), rest @ ..]))
                if self.facts.is_some() && !rest.contains(quote) =>
            {
                Some(format!("this `{}` is not closed", char::from(*quote)))
            }
            _ => None,
        };
        Worded { message, span: self.span.clone(), help, related: Vec::new() }
    }

    /// Whether a change is at the place where the parser stopped, with only blanks between them.
    fn is_at(&self, change: &Change<'_>, text: &[u8]) -> bool {
        change.span.start <= self.span.end && is_blank(text, change.span.end..self.span.start)
    }
}

fn is_blank(text: &[u8], span: Range<usize>) -> bool {
    span.is_empty() || text.get(span).is_some_and(|gap| gap.trim_ascii().is_empty())
}

fn suggestion(keyword: &str) -> String {
    format!("did you mean `{keyword}`?")
}

/// The shortest way to name an expected terminal: its label, its rule, or "an operator".
fn summary(facts: &Facts, one: &Expected) -> Item {
    let is_operator = |one: &&Expected| {
        one.flags & TerminalTraits::OPERATOR != 0 && one.label.is_none() && one.rule.is_none()
    };
    let are_many = || facts.expected.iter().filter(is_operator).nth(OPERATORS - 1).is_some();
    match one.label.or(one.rule) {
        Some(words) => Item::Words(words),
        _ if is_operator(&one) && are_many() => AN_OPERATOR,
        _ => Item::Terminal(one.name),
    }
}

/// The text of a span in backticks, or the name of its terminal if it has no visible text.
fn quote(text: &[u8], span: Range<usize>, terminal: TerminalName) -> String {
    let whole = text.get(span).unwrap_or_default().trim_ascii();
    let line = whole.split(|&byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
    let part = &line[..boundary(line, line.len().min(QUOTED))];
    match part.len() {
        0 => Item::Terminal(terminal).to_string(),
        len => format!("`{}{}`", shown(part, " "), if len < whole.len() { "…" } else { "" }),
    }
}

/// Groups the edits. An `error` that was inserted is no news to the writer, and is left out.
fn changes<'a>(edits: &'a [Edit], text: &[u8]) -> Vec<Change<'a>> {
    let mut changes: Vec<Change<'a>> = Vec::new();
    for edit in edits.iter().filter(|edit| edit.inserted() != Some("error")) {
        let span = edit.span();
        if !changes.last().is_some_and(|last| is_blank(text, last.span.end..span.start)) {
            changes.push(Change { span: span.clone(), deleted: Vec::new(), inserted: Vec::new() });
        }
        let Some(last) = changes.last_mut() else { continue };
        last.span.end = last.span.end.max(span.end);
        if edit.inserted().is_some() { &mut last.inserted } else { &mut last.deleted }.push(edit);
    }
    changes
}

impl Change<'_> {
    /// `facts` is what the parser expected, if it stopped at this change.
    fn describe(&self, facts: Option<&Facts>, text: &[u8]) -> String {
        // A name, or one terminal of many that would have done, stands for whatever can come there.
        let stands_for = |facts: &Facts, name: &str| {
            let one = facts.expected.iter().find(|one| one.name == name)?;
            let is_guess = facts.is_guess
                && self.near_miss(text).is_none()
                && !text.get(self.span.clone()).is_some_and(|found| is_similar_sign(found, name));
            (is_guess || one.flags & TerminalTraits::LITERAL == 0).then(|| summary(facts, one))
        };
        let mut items: Vec<(Item, usize)> = Vec::new();
        for edit in &self.inserted {
            let name = edit.inserted().unwrap_or_default();
            let wider =
                facts.filter(|_| items.is_empty()).and_then(|facts| stands_for(facts, name));
            let item = wider
                .or(edit.label.map(Item::Words))
                .unwrap_or(Item::Terminal(TerminalName::new(Some(name))));
            match items.last_mut() {
                Some((last, count)) if *last == item => *count += 1,
                _ => items.push((item, 1)),
            }
        }
        let mut inserted = String::new();
        for (index, (item, count)) in items.iter().enumerate().take(NAMED) {
            inserted += match index {
                0 => "",
                _ if index + 1 == items.len() => " and ",
                _ => ", ",
            };
            inserted += &if *count > 1 { format!("{count} × {item}") } else { item.to_string() };
        }
        if items.len() > NAMED {
            inserted += " and more";
        }
        let Some(deleted) = self.deleted.first().and_then(|edit| edit.deleted) else {
            return format!("missing {inserted}");
        };
        let found = quote(text, self.span.clone(), deleted);
        // "Expected an operator" would be no answer to an operator that is refused.
        if items.is_empty() || items[0].0 == AN_OPERATOR && !self.deleted_is_word(text) {
            return format!("unexpected {found}");
        }
        format!("expected {inserted}, found {found}")
    }

    fn deleted_is_word(&self, text: &[u8]) -> bool {
        text.get(self.span.start).is_some_and(u8::is_ascii_alphanumeric)
    }

    /// The keyword that has taken the place of a misspelling of it.
    fn near_miss(&self, text: &[u8]) -> Option<&'static str> {
        let ([deleted], [inserted]) = (&self.deleted[..], &self.inserted[..]) else { return None };
        inserted.inserted().filter(|keyword| {
            text.get(deleted.span()).is_some_and(|word| is_near_miss(word, keyword))
        })
    }
}
