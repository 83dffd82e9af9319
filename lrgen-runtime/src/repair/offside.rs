//! Candidates far before the error, at lines whose indentation disagrees with the parser's stack.
//!
//! A missing `}` is noticed only at the end of the input, but the line after its place is *offside*:
//! it is indented no further than a token that is still open and so encloses it. Likewise a closing
//! bracket that is indented further than its opening one points to a missing opener, or is itself
//! one too many.

use alloc::vec::Vec;

use super::race::Candidate;
use super::reader::{Reader, Step};
use crate::forks::NodeId;
use crate::tables::{Tables, Terminal};

/// How far down the stack an enclosing token is looked for.
const DEPTH: usize = 8;
/// How many of the latest lines with a disagreement are examined, and how many are tried.
const EXAMINED: usize = 2_000;
const TRIED: usize = 24;
/// How many tokens are searched for the place of a missing opener or a stray closer.
const REACH: usize = 20_000;
/// How much more likely an edit is that makes brackets and indentation agree.
const AGREEMENT: f64 = 1_000.0;

/// A line whose first token is not indented further than the token that encloses it, or a closing
/// bracket that is. The tokens are indices into the history.
#[derive(Clone, Copy, Debug)]
struct Disagreement {
    first: usize,
    terminal: Terminal,
    enclosing: usize,
    /// The indentation of `first` less that of `enclosing`.
    shift: i64,
}

/// What has been found out about the lines of the history.
#[derive(Default)]
pub(super) struct Lines {
    /// By index in the history: the indentation of the construct that the token is part of, and
    /// the token that encloses its line.
    levels: Vec<(u32, Option<usize>)>,
    disagreements: Vec<Disagreement>,
}

impl Lines {
    /// Forgets the history from an index on.
    pub fn truncate(&mut self, index: usize) {
        self.levels.truncate(index);
        self.disagreements.truncate(self.disagreements.partition_point(|line| line.first < index));
    }

    /// Looks at the part of the history that is new.
    fn update<T: Tables>(&mut self, reader: &Reader<'_, T>) {
        for index in self.levels.len()..reader.history.len() {
            let (taken, node) = (reader.history[index], reader.point_at(index + 1).heads.first);
            let seen = reader.seen(taken.point);
            let (mut level, mut encloser) = self.levels.last().copied().unwrap_or_default();
            let indentation = seen.indentation(reader.language.text);
            if let Some(indentation) = indentation {
                let found = enclosing(reader, node).filter(|_| taken.step == Step::Keep);
                (level, encloser) = (indentation, found);
            }
            // A line that continues another belongs to that one's construct, once it has closed what
            // the other left open.
            while let Some(outer) = encloser.filter(|&outer| !is_open(reader, outer, node)) {
                (level, encloser) = (level.min(self.levels[outer].0), self.levels[outer].1);
            }
            self.levels.push((level, encloser));
            let (Some(indentation), Some(enclosing)) = (indentation, encloser) else { continue };
            let shift = i64::from(indentation) - i64::from(self.levels[enclosing].0);
            let is_closer = reader.language.guide.is_closer(seen.terminal);
            let is_repeated = (self.disagreements.last())
                .is_some_and(|last| (last.enclosing, last.terminal) == (enclosing, seen.terminal));
            if (if is_closer { shift != 0 } else { shift <= 0 }) && !is_repeated {
                let terminal = seen.terminal;
                self.disagreements.push(Disagreement { first: index, terminal, enclosing, shift });
            }
        }
    }

    /// Whether the token that encloses an offside line is still open, or was closed by a line that
    /// is indented less than it. Otherwise the line is merely level with it, as `else` may be.
    fn is_confirmed<T: Tables>(&self, reader: &Reader<'_, T>, line: &Disagreement) -> bool {
        let is_open_at =
            |index| is_open(reader, line.enclosing, reader.point_at(index).heads.first);
        let (mut open, mut closed) = (line.first + 1, reader.history.len() + 1);
        let mut stride = 1;
        while open + 1 < closed {
            let middle = (open + stride).min(open.midpoint(closed));
            *if is_open_at(middle) { &mut open } else { &mut closed } = middle;
            stride *= 2;
        }
        // Reductions wait for the next token. So what closes it is the last token read while it was
        // open, or else the next, if that belongs to an outer production.
        let [last, next] = [open - 1, open].map(|index| reader.seen(reader.point_at(index)));
        let (text, is_closer) =
            (reader.language.text, reader.language.guide.is_closer(last.terminal));
        let closer = last.indentation(text).or(next.indentation(text).filter(|_| !is_closer));
        closed > reader.history.len()
            || closer.is_some_and(|closer| closer < self.levels[line.enclosing].0)
    }

    /// Adds the edits that end the latest disagreements.
    pub fn candidates<T: Tables>(
        &mut self,
        reader: &mut Reader<'_, T>,
        candidates: &mut Vec<Candidate>,
    ) {
        self.update(reader);
        let mut lines: Vec<Disagreement> = Vec::new();
        for line in self.disagreements.iter().rev().take(EXAMINED) {
            reader.recogniser.steps += 1;
            // A token that encloses a later line in its turn continues its construct, as `else` does.
            let continues = line.shift == 0
                && ends_line(reader, line.first)
                && lines.iter().any(|later| later.enclosing == line.first);
            if lines.len() < TRIED
                && !continues
                && (line.shift > 0 || self.is_confirmed(reader, line))
            {
                lines.push(*line);
            }
        }
        // One mistake makes the brackets around it disagree too, so an earlier line counts for more.
        let mut bias = AGREEMENT;
        for line in lines.iter().rev() {
            let known = candidates.len();
            if line.shift > 0 {
                self.reopen(reader, line, candidates);
            } else {
                self.close(reader, line, candidates);
            }
            for candidate in &mut candidates[known..] {
                candidate.bias = bias;
                // The tokens around a closer look alike wherever it is, so they are not asked.
                if line.shift <= 0 && candidate.steps[0] != Step::Delete {
                    candidate.set_weight(bias);
                }
            }
            bias *= 0.9;
        }
    }

    /// Closes the token that encloses an offside line, or deletes it.
    fn close<T: Tables>(
        &self,
        reader: &mut Reader<'_, T>,
        line: &Disagreement,
        candidates: &mut Vec<Candidate>,
    ) {
        for terminal in reader.language.guide.insertable() {
            let steps = alloc::vec![Step::Insert(terminal)];
            let closes = |reader: &Reader<'_, T>, candidate: &Candidate| {
                candidate.kept > 0 && !is_open(reader, line.enclosing, candidate.point.heads.first)
            };
            let candidate = tried(reader, line.first, steps);
            candidates.extend(candidate.filter(|candidate| closes(reader, candidate)));
        }
        if line.enclosing + 1 == line.first || !ends_line(reader, line.enclosing) {
            candidates.extend(tried(reader, line.enclosing, alloc::vec![Step::Delete]));
        }
    }

    /// For a closer that is indented too far: deletes it or a closer that stands in mid-line before
    /// it, or opens it in the line that it is level with.
    fn reopen<T: Tables>(
        &self,
        reader: &mut Reader<'_, T>,
        line: &Disagreement,
        candidates: &mut Vec<Candidate>,
    ) {
        let (text, guide) = (reader.language.text, reader.language.guide);
        let wanted = reader.seen(reader.point_at(line.first)).indentation(text);
        candidates.extend(tried(reader, line.first, alloc::vec![Step::Delete]));
        let mut next_line = line.first;
        for index in (line.enclosing.max(line.first.saturating_sub(REACH))..line.first).rev() {
            reader.recogniser.steps += 1;
            let (seen, node) =
                (reader.seen(reader.point_at(index)), reader.point_at(index + 1).heads.first);
            let closes_earlier_line = |reader: &Reader<'_, T>| {
                let opener = enclosing(reader, node);
                opener.is_some_and(|opener| Some(self.levels[opener].0) == wanted)
            };
            if seen.terminal == line.terminal && closes_earlier_line(reader) {
                candidates.extend(tried(reader, index, alloc::vec![Step::Delete]));
            }
            let Some(indentation) = seen.indentation(text) else { continue };
            if Some(indentation) <= wanted {
                for [opener, _] in guide.pairs().filter(|pair| pair[1] == line.terminal) {
                    if guide.insertable().any(|terminal| terminal == opener) {
                        candidates.extend(tried(
                            reader,
                            next_line,
                            alloc::vec![Step::Insert(opener)],
                        ));
                    }
                }
                return;
            }
            next_line = index;
        }
    }
}

/// Whether the token with this index in the history is the last of its line.
fn ends_line<T: Tables>(reader: &Reader<'_, T>, index: usize) -> bool {
    reader.seen(reader.point_at(index + 1)).indentation(reader.language.text).is_some()
}

/// The candidate with these steps, if the next token fits after them.
fn tried<T: Tables>(
    reader: &mut Reader<'_, T>,
    index: usize,
    steps: Vec<Step>,
) -> Option<Candidate> {
    let candidate = reader.is_free(index).then(|| Candidate::after(reader, index, steps))??;
    (candidate.kept > 0).then_some(candidate)
}

/// The nearest token under a node, as its index in the history.
fn enclosing<T: Tables>(reader: &Reader<'_, T>, mut node: NodeId) -> Option<usize> {
    for _ in 0..DEPTH.min(reader.recogniser.graph.height(node)) {
        node = reader.recogniser.graph.parent(node);
        let after = reader.index_of(node);
        if reader.point_at(after).heads.first == node {
            return after.checked_sub(1);
        }
    }
    None
}

/// Whether the token with this index in the history is on the stack under a node. The stack is
/// searched only near the top, and a token below that counts as open.
fn is_open<T: Tables>(reader: &Reader<'_, T>, token: usize, mut node: NodeId) -> bool {
    let (graph, wanted) = (&reader.recogniser.graph, reader.point_at(token + 1).heads.first);
    let Some(above) = graph.height(node).checked_sub(graph.height(wanted)) else { return false };
    if above > 4 * DEPTH {
        return true;
    }
    for _ in 0..above {
        node = graph.parent(node);
    }
    node == wanted
}
