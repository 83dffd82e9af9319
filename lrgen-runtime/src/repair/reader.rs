//! Reads the input with edits, on states alone, and remembers the way that it has come.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::recogniser::{Heads, Read, Recogniser};
use super::tokens::{Seen, TokenId, Tokens};
use crate::forks::NodeId;
use crate::guide::Guide;
use crate::tables::{Tables, Terminal};
use crate::vocabulary::{Candidates, TerminalTraits, Vocabulary};

/// A point between two tokens: the stacks so far, and the rest of the input.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub heads: Heads,
    pub token: TokenId,
}

/// A step through the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// Reads the next token.
    Keep,
    /// Leaves the next token out.
    Delete,
    /// Reads a symbol that is not there.
    Insert(Terminal),
}

/// One of the errors in the input, numbered in the order in which they were noticed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MistakeId(pub usize);

/// A step that was taken.
#[derive(Clone, Copy, Debug)]
pub(super) struct Taken {
    /// Where it started.
    pub point: Point,
    pub step: Step,
    /// The error that it helps to mend. The step after the last edit has none.
    pub mistake: Option<MistakeId>,
}

/// What became of the next token, and of the edits before it.
pub(super) enum Advance {
    Moved(Point),
    Accepted,
    Refused,
}

/// What repair knows of the grammar and the text.
#[derive(Clone, Copy)]
pub(super) struct Language<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub guide: &'a Guide<'a>,
    /// By terminal: the ways to read it. The last is for unknown tokens.
    pub candidates: &'a [Candidates<'a>],
    /// The text that spans refer to; empty if it is not known.
    pub text: &'a [u8],
}

impl Language<'_> {
    /// Whether a terminal's name is its text.
    pub fn is_literal(&self, terminal: Terminal) -> bool {
        self.vocabulary.has(terminal, TerminalTraits::LITERAL)
    }
}

/// An input that is being mended, read up to `point`.
pub(super) struct Reader<'a, T> {
    pub language: Language<'a>,
    pub recogniser: Recogniser<'a, T>,
    pub tokens: &'a mut dyn Tokens,
    /// The steps from the start of the input up to `point`.
    pub history: Vec<Taken>,
    pub point: Point,
    /// The edits that have been decided on, by the token at which they start. They are kept when
    /// the reader goes back, so that an edit far back does not undo those after it.
    decided: BTreeMap<TokenId, Vec<(MistakeId, Step)>>,
    /// No token beyond this has edits.
    last_decided: Option<usize>,
}

impl<'a, T: Tables> Reader<'a, T> {
    pub fn new(
        language: Language<'a>,
        (recogniser, heads): (Recogniser<'a, T>, Heads),
        tokens: &'a mut dyn Tokens,
    ) -> Self {
        let (point, history) = (Point { heads, token: TokenId(0) }, Vec::new());
        let decided = BTreeMap::new();
        Self { language, recogniser, tokens, history, point, decided, last_decided: None }
    }

    /// The token that comes next at a point.
    pub fn seen(&self, point: Point) -> Seen {
        self.tokens.get(point.token)
    }

    /// The point before the step with this index in the history, or after the last.
    pub fn point_at(&self, index: usize) -> Point {
        self.history.get(index).map_or(self.point, |taken| taken.point)
    }

    /// Whether an edit may start at this index: it would not undo the edits of another error.
    pub fn is_free(&self, index: usize) -> bool {
        self.history.get(index).is_none_or(|taken| taken.mistake.is_none())
    }

    /// The index of the last point at which everything on the stack up to `node` had been read,
    /// and nothing more. Nodes are numbered in the order in which they are made.
    pub fn index_of(&self, node: NodeId) -> usize {
        if self.point.heads.first <= node {
            return self.history.len();
        }
        self.history.partition_point(|taken| taken.point.heads.first <= node).saturating_sub(1)
    }

    /// Takes one step; `None` if the table refuses it, or if the input has ended.
    #[inline]
    pub fn step(&mut self, point: Point, step: Step) -> Option<Point> {
        let seen = self.seen(point);
        let candidates = match step {
            Step::Insert(terminal) => Candidates::only(terminal),
            _ if seen.is_end() => return None,
            Step::Keep => {
                let candidates = self.language.candidates[seen.terminal.0];
                Candidates {
                    fallback: candidates.fallback.filter(|_| seen.can_fall_back),
                    ..candidates
                }
            }
            Step::Delete => {
                self.recogniser.steps += 1;
                return Some(Point { token: self.tokens.after_deletion(point.token), ..point });
            }
        };
        let Read::Shifted(heads) = self.recogniser.read(point.heads, &candidates) else {
            return None;
        };
        let token = match step {
            // The lexer knows nothing of rules.
            Step::Insert(rule) if rule.0 >= self.language.vocabulary.names.len() => point.token,
            Step::Insert(terminal) => self.tokens.after_insertion(point.token, terminal),
            _ => self.tokens.next(point.token),
        };
        Some(Point { heads, token })
    }

    /// Takes all these steps.
    pub fn steps(&mut self, point: Point, steps: &[Step]) -> Option<Point> {
        steps.iter().try_fold(point, |point, &step| self.step(point, step))
    }

    /// Reads the next token, or the end, with no regard to the edits that have been decided on.
    #[inline]
    pub fn keep(&mut self, point: Point) -> Advance {
        match self.step(point, Step::Keep) {
            Some(next) => Advance::Moved(next),
            None if self.seen(point).is_end() && self.recogniser.accepts_end(point.heads) => {
                Advance::Accepted
            }
            None => Advance::Refused,
        }
    }

    /// Makes the edits that have been decided on here, and reads the next token.
    #[inline]
    pub fn advance(&mut self, point: Point) -> Advance {
        let Some(edits) = self.edits_at(point) else { return self.keep(point) };
        let edited = edits.iter().try_fold(point, |point, &(_, step)| self.step(point, step));
        edited.map_or(Advance::Refused, |point| self.keep(point))
    }

    #[inline]
    fn edits_at(&self, point: Point) -> Option<Vec<(MistakeId, Step)>> {
        self.last_decided.filter(|&last| self.seen(point).from <= last)?;
        self.decided.get(&point.token).cloned()
    }

    /// Reads on and adds to the history, up to the next error. Returns whether the input is accepted.
    pub fn read_on(&mut self) -> bool {
        loop {
            for (mistake, step) in self.edits_at(self.point).into_iter().flatten() {
                let Some(next) = self.step(self.point, step) else { return false };
                self.history.push(Taken { point: self.point, step, mistake: Some(mistake) });
                self.point = next;
            }
            match self.keep(self.point) {
                Advance::Moved(next) => {
                    self.history.push(Taken { point: self.point, step: Step::Keep, mistake: None });
                    self.point = next;
                }
                Advance::Accepted => return true,
                Advance::Refused => return false,
            }
        }
    }

    /// Goes back to an index of the history, and decides on edits there. They join any edits that
    /// end at that index.
    pub fn decide(&mut self, mistake: MistakeId, index: usize, steps: Vec<Step>) {
        let joined = self.history[..index].iter().rev().take_while(|taken| taken.mistake.is_some());
        let start = index - joined.count();
        self.point = self.point_at(start);
        let earlier = self.history.drain(start..).take(index - start);
        let mut edits: Vec<_> =
            earlier.filter_map(|taken| Some((taken.mistake?, taken.step))).collect();
        edits.extend(steps.into_iter().map(|step| (mistake, step)));
        self.last_decided = self.last_decided.max(Some(self.seen(self.point).from));
        self.decided.insert(self.point.token, edits);
    }
}
