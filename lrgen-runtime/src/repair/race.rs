//! Runs candidate repairs side by side, to find the one after which the parse goes on best.

use alloc::vec::Vec;

use super::reader::{Advance, Point, Reader, Step};
use super::usage::Usage;
use crate::tables::Tables;

/// How many candidates go on once they have read [`SETTLED`] tokens past the error.
const FINALISTS: usize = 12;
/// After this many tokens a candidate has shown that it mends the error. If it fails later, and
/// another just a little later still, then both have met the next error.
const SETTLED: usize = 12;
/// How many tokens are "just a little".
const SLACK: usize = 3;

/// Edits that may mend an error, and how far the parse has got after them.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    /// The index in the history at which the steps start.
    pub index: usize,
    pub steps: Vec<Step>,
    /// A factor for its weight, from evidence other than its own tokens.
    pub bias: f64,
    weight: Option<f64>,
    /// Where the parse is.
    pub point: Point,
    /// The tokens that it has read after the steps.
    pub kept: usize,
    /// The tokens that it has read or deleted, from the one that was refused on.
    pub passed: usize,
    /// Those of them that it has read since its last edit.
    pub shifted: usize,
    pub status: Status,
    /// Whether another terminal would have done as well as the one that it inserts last.
    pub is_guess: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Running,
    Refused,
    Accepted,
}

impl Candidate {
    /// A candidate whose steps have led to `point`. It has tried to read one token from there.
    pub fn new<T: Tables>(
        reader: &mut Reader<'_, T>,
        (index, steps): (usize, Vec<Step>),
        point: Point,
        first: Advance,
    ) -> Self {
        let consumed = steps.iter().filter(|step| !matches!(step, Step::Insert(_))).count();
        let passed = consumed.saturating_sub(reader.history.len() - index);
        let bias = Usage::at_distance(reader.history.len() - index);
        let (weight, status) = (None, Status::Running);
        let mut new = Self {
            index,
            steps,
            bias,
            weight,
            point,
            kept: 0,
            passed,
            shifted: 0,
            status,
            is_guess: false,
        };
        new.note(reader, first);
        new
    }

    /// Takes steps from an index of the history; `None` if the table refuses them.
    pub fn after<T: Tables>(
        reader: &mut Reader<'_, T>,
        index: usize,
        steps: Vec<Step>,
    ) -> Option<Self> {
        let point = reader.steps(reader.point_at(index), &steps)?;
        let first = reader.keep(point);
        Some(Self::new(reader, (index, steps), point, first))
    }

    #[inline]
    fn note<T: Tables>(&mut self, reader: &Reader<'_, T>, advance: Advance) {
        match advance {
            Advance::Moved(next) => {
                let is_new = reader.seen(self.point).to > reader.seen(reader.point).from;
                (self.point, self.kept) = (next, self.kept + 1);
                self.passed += usize::from(is_new);
                self.shifted += usize::from(is_new);
            }
            Advance::Accepted => self.status = Status::Accepted,
            Advance::Refused => self.status = Status::Refused,
        }
    }

    /// Reads on for as long as `goes_on` holds.
    pub fn run<T: Tables>(
        &mut self,
        reader: &mut Reader<'_, T>,
        goes_on: &dyn Fn(&Self, &Reader<'_, T>) -> bool,
    ) {
        while self.status == Status::Running && goes_on(self, reader) {
            let advance = reader.advance(self.point);
            self.note(reader, advance);
        }
    }

    /// Whether it has read this many tokens past the error, or accepted the input.
    pub fn gets_past(&self, tokens: usize) -> bool {
        self.status == Status::Accepted || self.shifted >= tokens
    }

    fn differs_in_last_insertion(&self, other: &Self) -> bool {
        match (&self.steps[..], &other.steps[..]) {
            ([own @ .., Step::Insert(_)], [others @ .., Step::Insert(_)]) => {
                self.index == other.index && own == others
            }
            _ => false,
        }
    }

    /// Gives it a weight that does not come from its tokens.
    pub fn set_weight(&mut self, weight: f64) {
        self.weight = Some(weight);
    }

    pub fn weight<T: Tables>(&mut self, reader: &mut Reader<'_, T>, usage: &Usage) -> f64 {
        *self.weight.get_or_insert_with(|| self.bias * usage.weigh(reader, self.index, &self.steps))
    }
}

/// The candidate that gets furthest, and the most likely of those; `None` if none gets past the
/// error. All but the last two drop out once the reader has done `deadline` steps.
pub(super) fn race<T: Tables>(
    reader: &mut Reader<'_, T>,
    usage: &Usage,
    mut running: Vec<Candidate>,
    deadline: usize,
) -> Option<Candidate> {
    let (mut finished, mut distance) = (Vec::new(), 4_usize);
    while !running.is_empty() {
        // The rounds grow, so that comparing the candidates costs little beside running them.
        let goal = reader.seen(reader.point).to.saturating_add(distance);
        distance = distance.saturating_mul(2);
        for candidate in &mut running {
            candidate.run(reader, &|candidate, reader| reader.seen(candidate.point).from < goal);
        }
        let mut distinct: Vec<Candidate> = Vec::new();
        for mut candidate in running {
            if candidate.status != Status::Running {
                finished.extend(candidate.gets_past(1).then_some(candidate));
                continue;
            }
            let is_same = |other: &Candidate| {
                reader.recogniser.are_same(other.point.heads, candidate.point.heads)
                    && reader.tokens.are_same(other.point.token, candidate.point.token)
            };
            // Candidates that have come to the same point will fare alike from here on.
            match distinct.iter().position(is_same).map(|twin| &mut distinct[twin]) {
                Some(twin) if twin.shifted == 0 || candidate.shifted == 0 => {
                    distinct.push(candidate)
                }
                Some(twin) => {
                    if candidate.weight(reader, usage) > twin.weight(reader, usage) {
                        core::mem::swap(twin, &mut candidate);
                    }
                    twin.is_guess |= twin.differs_in_last_insertion(&candidate);
                }
                None => distinct.push(candidate),
            }
        }
        running = distinct;
        let is_settled = running.iter().any(|candidate| candidate.shifted >= SETTLED);
        let room = match reader.recogniser.steps > deadline {
            true => 2,
            false if is_settled => FINALISTS,
            false => usize::MAX,
        };
        while running.len() > room {
            let weights = running.iter_mut().map(|candidate| -candidate.weight(reader, usage));
            let least = greatest(weights).unwrap_or_default();
            running.remove(least);
        }
    }
    let reach = |candidate: &Candidate| match candidate.status {
        Status::Accepted => usize::MAX,
        _ => candidate.passed,
    };
    let furthest = finished.iter().map(reach).max()?;
    let least = if furthest >= SETTLED { furthest - SLACK } else { furthest };
    finished.retain(|candidate| reach(candidate) >= least);
    let best = greatest(finished.iter_mut().map(|candidate| candidate.weight(reader, usage)))?;
    let mut best = finished.swap_remove(best);
    best.is_guess |= finished.iter().any(|other| best.differs_in_last_insertion(other));
    Some(best)
}

/// The index of the first of the greatest values.
pub(super) fn greatest(values: impl Iterator<Item = f64>) -> Option<usize> {
    let best = values.enumerate().reduce(|best, next| if next.1 > best.1 { next } else { best });
    Some(best?.0)
}
