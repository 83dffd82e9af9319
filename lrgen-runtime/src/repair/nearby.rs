//! Candidates of a few edits, at the error or shortly before it.

use alloc::vec::Vec;
use core::ops::Range;

use super::race::{Candidate, Status, greatest};
use super::reader::{Advance, Point, Reader, Step};
use super::usage::Usage;
use super::weight::{CLOSING, is_typo, previous};
use crate::tables::{Tables, Terminal};

/// How many tokens before an error are searched for a misspelt keyword.
const TYPO_DISTANCE: usize = 1_000;
/// How many candidates that fail are given a further edit.
const BEAM: usize = 24;
/// A candidate that reads this many tokens after its last edit is given no further one.
pub(super) const ENOUGH: usize = 3;

/// Calls `found` with each deletion, insertion and replacement that the table takes at a point, and
/// with the point after it.
fn each_edit<T: Tables>(
    reader: &mut Reader<'_, T>,
    point: Point,
    mut found: impl FnMut(&mut Reader<'_, T>, &[Step], Point),
) {
    let (own, deleted) = (reader.seen(point).terminal, reader.step(point, Step::Delete));
    if let Some(deleted) = deleted {
        found(reader, &[Step::Delete], deleted);
    }
    for terminal in reader.language.guide.insertable() {
        let insert = Step::Insert(terminal);
        let Some(inserted) = reader.step(point, insert) else { continue };
        found(reader, &[insert], inserted);
        if let Some(replaced) =
            deleted.filter(|_| terminal != own).and_then(|at| reader.step(at, insert))
        {
            found(reader, &[Step::Delete, insert], replaced);
        }
    }
}

/// Adds the single edits that are these numbers of tokens before the error, and after which the
/// next token fits.
pub(super) fn single_edits<T: Tables>(
    reader: &mut Reader<'_, T>,
    distances: Range<usize>,
    candidates: &mut Vec<Candidate>,
) {
    for distance in distances {
        let index = reader.history.len().checked_sub(distance);
        let Some(index) = index.filter(|&index| reader.is_free(index)) else { continue };
        each_edit(reader, reader.point_at(index), |reader, steps, point| {
            let first = reader.keep(point);
            if !matches!(first, Advance::Refused) {
                let mut candidate = Candidate::new(reader, (index, steps.to_vec()), point, first);
                candidate.run(reader, &|candidate, _| candidate.shifted == 0);
                candidates.extend(candidate.gets_past(1).then_some(candidate));
            }
        });
    }
}

/// Adds the keywords for near misses that are at least this many tokens before the error. A
/// misspelt keyword is a name, so the parser may read far before it notices.
pub(super) fn typos<T: Tables>(
    reader: &mut Reader<'_, T>,
    usage: &Usage,
    distance: usize,
    candidates: &mut Vec<Candidate>,
) {
    let (language, len) = (reader.language, reader.history.len());
    let is_keyword = |terminal: &Terminal| {
        let name = language.vocabulary.names.get(terminal.0);
        name.is_some_and(|name| name.starts_with(|first: char| first.is_ascii_alphabetic()))
    };
    let keywords: Vec<_> = language.guide.insertable().filter(is_keyword).collect();
    for index in len.saturating_sub(TYPO_DISTANCE)..(len + 1).saturating_sub(distance) {
        let seen = reader.seen(reader.point_at(index));
        if !reader.is_free(index) || !usage.is_unique(seen.text(language.text)) {
            continue;
        }
        reader.recogniser.steps += 4;
        for keyword in keywords.iter().copied().filter(|&meant| is_typo(language, seen, meant)) {
            let steps = alloc::vec![Step::Delete, Step::Insert(keyword)];
            candidates.extend(Candidate::after(reader, index, steps));
        }
    }
}

/// A candidate that has failed, with a rough weight, and the terminal that it read last.
struct Failed {
    steps: Vec<Step>,
    point: Point,
    weight: f64,
    last: Option<Terminal>,
}

/// Adds candidates of several edits from the error on, by a beam search: the likeliest of those
/// that fail soon get a further edit where they fail. A replacement counts as one edit.
pub(super) fn several_edits<T: Tables>(
    reader: &mut Reader<'_, T>,
    usage: &Usage,
    max_edits: usize,
    candidates: &mut Vec<Candidate>,
) {
    let index = reader.history.len();
    let last = previous(reader, index);
    let mut beam =
        alloc::vec![Failed { steps: Vec::new(), point: reader.point, weight: 1.0, last }];
    for edits in 1..=max_edits {
        let (mut next, known) = (Vec::<Failed>::new(), candidates.len());
        for failed in &beam {
            let deleted = reader.seen(failed.point).terminal;
            each_edit(reader, failed.point, |reader, edit, point| {
                // A deletion after an insertion is the same as one before it.
                if edit[0] == Step::Delete && matches!(failed.steps.last(), Some(Step::Insert(_))) {
                    return;
                }
                let (mut weight, mut last) = (failed.weight, failed.last);
                for &step in edit {
                    let terminal =
                        if let Step::Insert(terminal) = step { terminal } else { deleted };
                    weight *= usage.of(last.filter(|_| step != Step::Delete), terminal);
                    if step != Step::Delete && reader.language.guide.is_closer(terminal) {
                        weight *= CLOSING;
                    }
                    last = if step == Step::Delete { last } else { Some(terminal) };
                }
                let first = reader.keep(point);
                let worst = greatest(next.iter().map(|failed| -failed.weight))
                    .filter(|_| next.len() == BEAM);
                let is_hopeless =
                    edits == max_edits || worst.is_some_and(|worst| weight <= next[worst].weight);
                if matches!(first, Advance::Refused) && is_hopeless {
                    return;
                }
                let steps = [&failed.steps[..], edit].concat();
                let mut candidate = Candidate::new(reader, (index, steps), point, first);
                candidate.run(reader, &|candidate, _| candidate.shifted < ENOUGH);
                if candidate.status != Status::Refused {
                    return candidates.extend((edits > 1).then_some(candidate));
                }
                // Each token that fits is evidence for the edits before it.
                let Candidate { mut steps, point, kept, .. } = candidate;
                steps.extend((0..kept).map(|_| Step::Keep));
                let weight = (0..kept).fold(weight, |weight, _| weight * 4.0);
                let failed = Failed { steps, point, weight, last: last.filter(|_| kept == 0) };
                match worst {
                    Some(worst) if weight > next[worst].weight => next[worst] = failed,
                    Some(_) => {}
                    None => next.push(failed),
                }
            });
        }
        // More edits than are needed would be guesses.
        if candidates.len() > known {
            return;
        }
        beam = next;
    }
}
