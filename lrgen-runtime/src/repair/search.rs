//! Goes through the input, and decides on the edits for each error.

use alloc::vec::Vec;

use super::completion::Completer;
use super::nearby::{self, ENOUGH};
use super::offside::Lines;
use super::race::{Candidate, Status, race};
use super::reader::{MistakeId, Reader, Step};
use super::recogniser::Read;
use super::skipping;
use super::tokens::TokenId;
use super::usage::Usage;
use crate::expectation::Expectation;
use crate::tables::Tables;
use crate::vocabulary::Candidates;

/// How many tokens before an error are edited at first, and if no edit there mends all the rest.
const NEAR: usize = 6;
const FAR: usize = 24;
/// The steps that the search may take in all, and for each token that it has passed. When they are
/// spent it tries only what is cheap, so that its time is linear in the input.
const STEPS: usize = 2_000_000;
const STEPS_FOR_A_TOKEN: usize = 200;

/// A point at which the table refused the input.
pub(super) struct Mistake {
    pub token: TokenId,
    /// The end of the token before it, for an error at the end of input.
    pub position: usize,
    pub expectation: Expectation,
}

/// The errors of an input. The reader's history then has the mended input, unless the last error
/// could not be mended.
pub(super) struct Mistakes {
    pub all: Vec<Mistake>,
    pub are_mended: bool,
}

/// Reads the whole input. `position` is where it starts.
pub(super) fn mend<T: Tables>(reader: &mut Reader<'_, T>, position: usize) -> Mistakes {
    let (mut all, mut search, mut furthest) = (Vec::new(), None, 0);
    while !reader.read_on() {
        let last = reader.history.last().map(|taken| reader.seen(taken.point).end);
        let (id, extent, first_new) =
            (MistakeId(all.len()), reader.recogniser.extent(), reader.recogniser.graph.next_node());
        let expectation = expectation(reader);
        all.push(Mistake {
            token: reader.point.token,
            position: last.unwrap_or(position),
            expectation,
        });

        let search = search.get_or_insert_with(|| {
            let usage = Usage::new(reader);
            Search { completer: Completer::new(reader, &usage), usage, lines: Lines::default() }
        });
        furthest = reader.history.len().max(furthest);
        let Some(mut best) = search.best(reader, STEPS + furthest * STEPS_FOR_A_TOKEN) else {
            return Mistakes { all, are_mended: false };
        };
        best.steps.truncate(steps_of_first_mistake(reader, &best));
        all[id.0].expectation.0.is_guess = best.is_guess;
        reader.recogniser.truncate(extent);
        search.completer.forget_from(first_new);
        reader.decide(id, best.index, best.steps);
        search.lines.truncate(reader.history.len());
    }
    Mistakes { all, are_mended: true }
}

/// What the table would take at the reader's point.
fn expectation<T: Tables>(reader: &mut Reader<'_, T>) -> Expectation {
    let (language, heads, recogniser) =
        (reader.language, reader.point.heads, &mut reader.recogniser);
    let (mut expectation, mut heights) = (Expectation::default(), Vec::new());
    for terminal in language.vocabulary.terminals() {
        let candidates = language.candidates[terminal.0];
        let mut reads =
            [Candidates { fallback: None, splits: &[], ..candidates }, candidates].into_iter();
        let read = reads.find_map(|candidates| match recogniser.read(heads, &candidates) {
            Read::Refused => None,
            read => Some((read, !candidates.has_choice())),
        });
        let Some((read, is_itself)) = read else { continue };
        let first =
            candidates.fallback.or(candidates.splits.first().map(|split| split.terminals[0]));
        let read_as = first.filter(|_| !is_itself).unwrap_or(terminal);
        let states = if read == Read::Accepted { &[] } else { &recogniser.states[..] };
        expectation.add(language.vocabulary, terminal, read_as, states);
        heights.push(read_as);
    }
    expectation.order(&|index| recogniser.height_after(heads, heights[index]));
    expectation
}

/// How many of a candidate's steps mend this error. Edits that follow in a later line, after tokens
/// that fit, are for another mistake, which will get an error of its own.
fn steps_of_first_mistake<T: Tables>(reader: &mut Reader<'_, T>, candidate: &Candidate) -> usize {
    let (mut point, error) = (reader.point_at(candidate.index), reader.seen(reader.point).from);
    // The steps up to the last edit, if a token past the error has been read since then.
    let (mut edited, mut mended, mut has_new_line) = (0, None, false);
    for (index, &step) in candidate.steps.iter().enumerate() {
        let seen = reader.seen(point);
        let starts_line =
            !matches!(step, Step::Insert(_)) && seen.indentation(reader.language.text).is_some();
        has_new_line |= starts_line;
        match (step, mended) {
            (Step::Keep, _) if seen.to > error => mended = Some(edited),
            (Step::Keep, _) => {}
            (_, Some(len)) if has_new_line => return len,
            _ => (edited, mended, has_new_line) = (index + 1, None, false),
        }
        let Some(next) = reader.step(point, step) else { break };
        point = next;
    }
    candidate.steps.len()
}

/// Whether a candidate does no more than delete a keyword or a name. Those are seldom typed by
/// mistake, so it is worth looking for two insertions in its place.
fn deletes_word<T: Tables>(reader: &Reader<'_, T>, candidate: &Candidate) -> bool {
    let text = reader.seen(reader.point_at(candidate.index)).text(reader.language.text);
    candidate.steps == [Step::Delete] && text.first().is_some_and(u8::is_ascii_alphabetic)
}

struct Search {
    usage: Usage,
    completer: Completer,
    lines: Lines,
}

impl Search {
    /// The best candidate for the error at the reader's point. The wider searches are made only
    /// while the reader has done fewer than `deadline` steps, and only if they can do better.
    fn best<T: Tables>(
        &mut self,
        reader: &mut Reader<'_, T>,
        deadline: usize,
    ) -> Option<Candidate> {
        let has_time = |reader: &Reader<'_, T>| reader.recogniser.steps < deadline;
        let mut candidates = Vec::new();
        nearby::single_edits(
            reader,
            0..if has_time(reader) { NEAR + 1 } else { 1 },
            &mut candidates,
        );
        if has_time(reader) {
            nearby::typos(reader, &self.usage, NEAR + 1, &mut candidates);
            self.lines.candidates(reader, &mut candidates);
        }
        let mut best = race(reader, &self.usage, candidates, deadline);
        let is_accepted = best.as_ref().is_some_and(|best| best.status == Status::Accepted);
        if (!is_accepted || best.as_ref().is_some_and(|best| deletes_word(reader, best)))
            && has_time(reader)
        {
            // Three edits are no better than two errors with one each.
            let max_edits =
                if best.as_ref().is_some_and(|best| best.gets_past(ENOUGH)) { 2 } else { 3 };
            let mut candidates = Vec::from_iter(best);
            if !is_accepted {
                nearby::single_edits(reader, NEAR + 1..FAR + 1, &mut candidates);
            }
            nearby::several_edits(reader, &self.usage, max_edits, &mut candidates);
            best = race(reader, &self.usage, candidates, deadline);
        }
        if best.as_ref().is_some_and(|best| best.gets_past(ENOUGH)) {
            return best;
        }
        let reach = if has_time(reader) { usize::MAX } else { 64 };
        let mut candidates = skipping::candidates(reader, &mut self.completer, reach);
        candidates.extend(best);
        race(reader, &self.usage, candidates, deadline)
    }
}
