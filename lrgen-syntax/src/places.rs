use lrgen_core::Place;
use proc_macro2::Span;

/// The tokens that each [`Place`] stands for. Stable Rust cannot join spans, so both ends are kept.
#[derive(Debug, Default)]
pub struct Places {
    /// With the serial number of the first token, since the macro cannot compare spans.
    ranges: Vec<(Span, Span, usize)>,
}

impl Places {
    /// The first and the last token.
    pub fn spans(&self, place: Place) -> (Span, Span) {
        let (first, last, _) = self.ranges[place.index()];
        (first, last)
    }

    /// A key that sorts places in source order.
    pub fn order(&self, place: Place) -> usize {
        self.ranges[place.index()].2
    }

    pub(crate) fn add(&mut self, first: Span, last: Span, order: usize) -> Place {
        self.ranges.push((first, last, order));
        Place::new(self.ranges.len() - 1)
    }
}
