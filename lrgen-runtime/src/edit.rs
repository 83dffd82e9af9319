//! What repair did to an input.

use core::fmt;
use core::ops::Range;

use crate::TerminalName;

/// One token that repair deleted, or one symbol that it inserted.
#[derive(Clone, PartialEq, Eq)]
pub struct Edit<Pos = usize> {
    inserted: Option<&'static str>,
    span: Range<Pos>,
    /// The terminal that was deleted.
    pub(crate) deleted: Option<TerminalName>,
    /// The words for the symbol that was inserted, unless it is a terminal without a label.
    pub(crate) label: Option<&'static str>,
    /// The opening bracket that an inserted bracket closes.
    pub(crate) opener: Option<(TerminalName, Range<Pos>)>,
}

impl Edit {
    pub(crate) fn deletion(terminal: TerminalName, span: Range<usize>) -> Self {
        Self { inserted: None, span, deleted: Some(terminal), label: None, opener: None }
    }

    pub(crate) fn insertion(
        name: &'static str,
        label: Option<&'static str>,
        span: Range<usize>,
        opener: Option<(TerminalName, Range<usize>)>,
    ) -> Self {
        Self { inserted: Some(name), span, deleted: None, label, opener }
    }

    /// The same edit, with each span as `locate` gives it.
    pub(crate) fn located<Pos>(self, locate: &dyn Fn(Range<usize>) -> Range<Pos>) -> Edit<Pos> {
        let Self { inserted, span, deleted, label, opener } = self;
        let opener = opener.map(|(name, span)| (name, locate(span)));
        Edit { inserted, span: locate(span), deleted, label, opener }
    }
}

impl<Pos> Edit<Pos> {
    /// The name of the terminal or rule that was inserted, without quotes; `None` for a deletion.
    pub fn inserted(&self) -> Option<&'static str> {
        self.inserted
    }

    /// What was deleted. For an insertion it is empty, at the end of the token before.
    pub fn span(&self) -> Range<Pos>
    where
        Pos: Clone,
    {
        self.span.clone()
    }
}

impl<Pos: fmt::Debug> fmt::Debug for Edit<Pos> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.inserted {
            Some(name) => write!(f, "insert {name:?} at {:?}", self.span.start),
            None => write!(f, "delete {:?}", self.span),
        }
    }
}
