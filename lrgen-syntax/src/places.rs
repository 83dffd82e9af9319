//! Relates the core's opaque places to tokens.

use lrgen_core::Place;
use proc_macro2::Span;

/// A position in the source: the index of a top-level token, and that of a token within it. Places
/// are sorted by it, since a macro cannot compare spans.
pub(crate) type Order = (usize, usize);

/// The tokens that each [`Place`] stands for. Stable Rust cannot join spans, so both ends are kept.
#[derive(Debug, Default)]
pub struct Places {
    ranges: Vec<(Span, Span, Order)>,
    pub(crate) anchor: Option<Span>,
}

impl Places {
    /// The first and the last token.
    pub fn spans(&self, place: Place) -> (Span, Span) {
        let (first, last, _) = self.ranges[place.index()];
        (first, last)
    }

    /// The first and the last token of every place, in the order of their indices.
    pub fn all(&self) -> impl Iterator<Item = (Span, Span)> {
        self.ranges.iter().map(|&(first, last, _)| (first, last))
    }

    /// The span for generated tokens that belong to no place in particular: that of the grammar's
    /// first punctuation. Unlike that of the macro call, it does not change when an action is edited,
    /// which lets rustc reuse its work. On a name, an editor would show the generated tokens.
    pub fn anchor(&self) -> Span {
        self.anchor.unwrap_or_else(Span::call_site)
    }

    /// A key that sorts places in source order.
    pub(crate) fn order(&self, place: Place) -> Order {
        self.ranges[place.index()].2
    }

    /// The tokens from one place to another.
    pub(crate) fn join(&mut self, first: Place, last: Place) -> Place {
        self.add(self.spans(first).0, self.spans(last).1, self.order(first))
    }

    pub(crate) fn add(&mut self, first: Span, last: Span, order: Order) -> Place {
        self.ranges.push((first, last, order));
        Place::new(self.ranges.len() - 1)
    }
}
