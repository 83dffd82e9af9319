//! What a syntax error knows for its messages, beyond its public fields.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::{Edit, TerminalName};

/// Items that a message lists before it cuts the list short.
const LISTED: usize = 8;

/// Whether a message names only some of this many items. Saying "or 1 other" would take as long as
/// naming it.
pub(crate) fn is_cut_short(items: usize) -> bool {
    items > LISTED + 1
}

/// An expected terminal, and the words that can stand for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Expected {
    pub name: TerminalName,
    /// The label of the outermost rule that it would start, or else its own.
    pub label: Option<&'static str>,
    /// The name of a rule with many first terminals that it would start.
    pub rule: Option<&'static str>,
    /// Its `TerminalTraits`.
    pub flags: u8,
}

/// An item in a list of what was expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Terminal(TerminalName),
    Words(&'static str),
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Terminal(name) => name.write_in_sentence(f),
            Self::Words(words) => f.write_str(words),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Facts<Pos = usize> {
    /// In the order of `ParseError::expected`.
    pub expected: Vec<Expected>,
    /// The texts of the `#[message]`s that apply.
    pub messages: Vec<&'static str>,
    pub edits: Vec<Edit<Pos>>,
    /// Whether other terminals would have done as well as the one that was inserted.
    pub is_guess: bool,
}

/// The hidden field of an error. It is boxed to keep errors small.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Details<Pos = usize>(pub(crate) Box<Facts<Pos>>);

impl Details {
    /// The same details, with each span as `locate` gives it.
    pub(crate) fn located<Pos>(self, locate: &dyn Fn(Range<usize>) -> Range<Pos>) -> Details<Pos> {
        let Facts { expected, messages, edits, is_guess } = *self.0;
        let edits = edits.into_iter().map(|edit| edit.located(locate)).collect();
        Details(Box::new(Facts { expected, messages, edits, is_guess }))
    }
}

impl<Pos: fmt::Debug> fmt::Debug for Details<Pos> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.edits.is_empty() { f.write_str("..") } else { self.0.edits.fmt(f) }
    }
}

impl<Pos> Facts<Pos> {
    /// Writes ``expected `a` or `b`, found …``, with each terminal as the item that `item` gives.
    pub fn write_mismatch(
        &self,
        f: &mut dyn fmt::Write,
        item: &dyn Fn(&Expected) -> Item,
        found: &dyn fmt::Display,
    ) -> fmt::Result {
        let (mut items, mut groups) = (Vec::new(), Vec::new());
        for item in self.expected.iter().map(item) {
            match item {
                Item::Terminal(_) => items.push(item),
                _ if groups.contains(&item) => {}
                _ => groups.push(item),
            }
        }
        let listed = if is_cut_short(items.len() + groups.len()) { LISTED } else { usize::MAX };
        // Words that stand for many terminals are the last to be cut, and the end of input is last.
        let end =
            items.len() - usize::from(items.last() == Some(&Item::Terminal(TerminalName::END)));
        let place = end.min(listed.saturating_sub(groups.len()));
        items.splice(place..place, groups);
        if items.is_empty() {
            return write!(f, "no token can come here, found {found}");
        }
        for (index, item) in items.iter().enumerate().take(listed) {
            let before = match index {
                0 => "expected ",
                _ if index + 1 == items.len() => " or ",
                _ => ", ",
            };
            write!(f, "{before}{item}")?;
        }
        if listed < items.len() {
            write!(f, " or {} others", items.len() - listed)?;
        }
        write!(f, ", found {found}")
    }

    /// Writes the sentence that an error displays as.
    pub fn write_sentence(&self, f: &mut fmt::Formatter<'_>, found: TerminalName) -> fmt::Result {
        for (index, message) in self.messages.iter().enumerate() {
            write!(f, "{message}{}", if index + 1 == self.messages.len() { ": " } else { "; " })?;
        }
        let item = |one: &Expected| one.label.map_or(Item::Terminal(one.name), Item::Words);
        self.write_mismatch(f, &item, &Item::Terminal(found))
    }
}
