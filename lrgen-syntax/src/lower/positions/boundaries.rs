//! Finds the boundary that each mark of a production stands for.

use lrgen_core::collections::SortByRank;

use crate::ast::Side;
use crate::lower::terms::{AlternativeId, Terms};
use crate::program::{Boundary, Form, Value};

#[derive(Clone, Copy)]
struct Extent {
    start: Boundary,
    end: Boundary,
}

struct Search<'a, 'r> {
    terms: &'r Terms<'a>,
    ranks: &'r [usize],
    found: Vec<Boundary>,
}

/// The boundaries of the marks in a production's value, from left to right.
pub fn of(value: &Value, terms: &Terms<'_>, ranks: &[usize]) -> Vec<Boundary> {
    let mut search = Search { terms, ranks, found: Vec::new() };
    search.walk(value, 0, Extent { start: Boundary::NextToken, end: Boundary::NextToken });
    search.found
}

impl Search<'_, '_> {
    /// `first` is the index of the value's first symbol, and `own` counts only if it has none.
    fn walk(&mut self, value: &Value, mut first: usize, own: Extent) {
        match value.form {
            Form::Position(Side::Ahead) => self.found.push(own.end),
            Form::Position(Side::Behind) => self.found.push(own.start),
            _ if value.has_position => {
                for (part, extent) in value.parts.iter().zip(self.extents(value, first, own)) {
                    self.walk(part, first, extent);
                    first += part.len;
                }
            }
            _ => {}
        }
    }

    /// The extent of each part. One without symbols reaches from the end of its left neighbour to the
    /// start of its right one. Its neighbours are the parts that have symbols or a higher rank.
    fn extents(&self, value: &Value, mut first: usize, own: Extent) -> Vec<Extent> {
        let Some(alternative) = value.alternative else { return Vec::new() };
        let written = &self.terms[AlternativeId::new(alternative)].parts;
        let rank = |index: usize| match value.parts[index].len {
            0 => self.ranks[written[index].term.index()],
            _ => usize::MAX,
        };
        let (mut extents, mut empty) = (Vec::new(), Vec::new());
        for (index, part) in value.parts.iter().enumerate() {
            if part.len == 0 {
                empty.push(index);
                extents.push(own);
            } else {
                let last = first + part.len - 1;
                extents.push(Extent { start: Boundary::Start(first), end: Boundary::End(last) });
                first = last + 1;
            }
        }
        empty.sort_by_rank(|&index| rank(index) as u64);
        while let Some(index) = empty.pop() {
            let is_neighbour = |&other: &usize| rank(other) > rank(index);
            let before = (0..index).rfind(is_neighbour).map(|left| extents[left].end);
            let after = (index..extents.len()).find(is_neighbour).map(|right| extents[right].start);
            extents[index] = Extent {
                start: before.or(after).unwrap_or(own.start),
                end: after.or(before).unwrap_or(own.end),
            };
        }
        extents
    }
}
