//! Candidates for when nothing small works: they drop tokens that were read, skip tokens that
//! follow, and insert `error` or complete what is open.
//!
//! Each *resumption* is a stack from which the parser could go on. Tokens are skipped until one fits
//! one of them. At the end of input some part of what was read can always be completed, if only the
//! empty one, unless the grammar has no sentence of symbols that may be inserted.

use alloc::vec::Vec;

use super::completion::Completer;
use super::nearby::ENOUGH;
use super::race::Candidate;
use super::reader::{Advance, Point, Reader, Step};
use super::recogniser::Heads;
use super::tokens::TokenId;
use crate::tables::{Tables, Terminal};

/// How many symbols of the stack may be dropped, except at the end of input.
const DROPPED_SYMBOLS: usize = 24;
/// How many symbols may be inserted, except at the end of input.
const INSERTED_SYMBOLS: usize = 32;
/// How many of the cheapest candidates are kept.
const KEPT: usize = 8;
/// How many times cheaper an edit counts if an `error` production covers it.
const ERROR_DISCOUNT: usize = 8;

/// The stack after going back to an index of the history, and inserting symbols.
struct Resumption {
    index: usize,
    inserted: Vec<Terminal>,
    heads: Heads,
}

impl Resumption {
    /// The cost of going on here after skipping this many tokens.
    fn cost<T: Tables>(&self, reader: &Reader<'_, T>, skipped: usize) -> usize {
        let edits = reader.history.len() - self.index + skipped + self.inserted.len();
        let is_error = self
            .inserted
            .last()
            .copied()
            .is_some_and(|last| Some(last) == reader.language.vocabulary.error);
        if is_error { edits } else { edits * ERROR_DISCOUNT }
    }

    /// The steps that delete everything up to a token, and then insert.
    fn steps<T: Tables>(&self, reader: &mut Reader<'_, T>, until: TokenId) -> Vec<Step> {
        let (mut steps, mut point) = (Vec::new(), reader.point_at(self.index));
        let until_seen = reader.tokens.get(until);
        // The deletions may change how the rest is lexed, so they cannot simply be counted.
        while !reader.tokens.are_same(point.token, until)
            && (reader.seen(point).from < until_seen.from
                || reader.seen(point).terminal != until_seen.terminal)
            && reader.seen(point).from <= until_seen.from
            && let Some(next) = reader.step(point, Step::Delete)
        {
            steps.push(Step::Delete);
            point = next;
        }
        steps.extend(self.inserted.iter().map(|&symbol| Step::Insert(symbol)));
        steps
    }
}

/// The stacks to go on from. No more than `reach` tokens are dropped for any of them.
fn resumptions<T: Tables>(
    reader: &mut Reader<'_, T>,
    completer: &mut Completer,
    reach: usize,
) -> Vec<Resumption> {
    let (mut all, mut is_completed) = (Vec::<Resumption>::new(), false);
    let (mut node, mut indices) = (reader.point.heads.first, alloc::vec![reader.history.len()]);
    for _ in 0..DROPPED_SYMBOLS.min(reader.recogniser.graph.height(node)) {
        node = reader.recogniser.graph.parent(node);
        indices.push(reader.index_of(node));
    }
    indices.dedup();
    indices.retain(|&index| reader.history.len() - index <= reach);
    for index in indices {
        let point = reader.point_at(index);
        all.push(Resumption { index, inserted: Vec::new(), heads: point.heads });
        if let Some(error) = reader.language.vocabulary.error
            && let Some(Point { heads, .. }) = reader.step(point, Step::Insert(error))
        {
            all.push(Resumption { index, inserted: alloc::vec![error], heads });
        }
        if !is_completed
            && let Some(way) = completer.complete(reader, point.heads, INSERTED_SYMBOLS)
        {
            is_completed = true;
            let inserted = |len: usize| way[..len].iter().map(|step| step.0).collect();
            all.extend((1..=way.len()).map(|len| Resumption {
                index,
                inserted: inserted(len),
                heads: way[len - 1].1,
            }));
        }
    }
    all
}

/// Whether the parser reads enough tokens from a point on, or accepts.
fn goes_on<T: Tables>(reader: &mut Reader<'_, T>, mut point: Point) -> bool {
    for _ in 0..ENOUGH {
        match reader.keep(point) {
            Advance::Moved(next) => point = next,
            Advance::Accepted => return true,
            Advance::Refused => return false,
        }
    }
    true
}

/// The cheapest candidates that skip and complete. There is one at least, unless the input cannot be
/// completed at all. Except at the end of input, none drops more than `reach` tokens.
pub(super) fn candidates<T: Tables>(
    reader: &mut Reader<'_, T>,
    completer: &mut Completer,
    reach: usize,
) -> Vec<Candidate> {
    let all = resumptions(reader, completer, reach);
    let (mut found, mut limit) = (Vec::new(), usize::MAX);
    let (mut token, mut skipped) = (reader.point.token, 0);
    let has_error = reader.language.vocabulary.error.is_some();
    while (if has_error { skipped } else { skipped * ERROR_DISCOUNT }) <= limit {
        for resumption in &all {
            let (cost, extent) = (resumption.cost(reader, skipped), reader.recogniser.extent());
            let fits = cost > 0
                && cost <= limit
                && goes_on(reader, Point { heads: resumption.heads, token });
            reader.recogniser.truncate(extent);
            if !fits {
                continue;
            }
            let steps = resumption.steps(reader, token);
            let Some(mut candidate) = Candidate::after(reader, resumption.index, steps) else {
                continue;
            };
            candidate.run(reader, &|candidate, _| candidate.shifted == 0);
            if candidate.gets_past(1) && found.len() < 4 * KEPT {
                // What costs a little more may still get further, and is raced against it.
                limit = limit.min(cost + cost / 2 + 2 * ERROR_DISCOUNT);
                found.push((cost, candidate));
            }
        }
        if reader.tokens.get(token).is_end() {
            break;
        }
        (token, skipped) = (reader.tokens.next(token), skipped + 1);
    }
    if found.is_empty() {
        found.extend(at_end(reader, completer, token).map(|candidate| (0, candidate)));
    }
    // Any candidate of a few edits that gets as far is more likely than these.
    let weighed = |(cost, mut candidate): (usize, Candidate)| {
        candidate.set_weight(1e-100 / (1 + cost) as f64);
        candidate
    };
    found.into_iter().filter(|found| found.0 <= limit).map(weighed).collect()
}

/// Deletes the rest of the input up to `end`, drops as little as possible, and completes.
fn at_end<T: Tables>(
    reader: &mut Reader<'_, T>,
    completer: &mut Completer,
    end: TokenId,
) -> Option<Candidate> {
    /// How many searches may fail although the bound allows a completion. After that only the start
    /// of the input is tried.
    const FAILURES: usize = 16;
    let mut failures = 0;
    for index in (0..=reader.history.len()).rev() {
        let heads = reader.point_at(index).heads;
        let is_skipped = failures >= FAILURES && index > 0;
        if is_skipped || completer.bound(reader, heads).is_none() {
            continue;
        }
        let Some(way) = completer.complete(reader, heads, usize::MAX) else {
            failures += 1;
            continue;
        };
        let inserted = way.iter().map(|step| step.0).collect();
        let steps = Resumption { index, inserted, heads }.steps(reader, end);
        return Candidate::after(reader, index, steps);
    }
    None
}
