//! Runs the table on states alone: no action runs, and the parser's stack stays as it is.
//!
//! A merged state may reduce on a terminal that is refused later, so only a simulation can tell
//! whether a terminal will be taken. Expected terminals, `%fallback`, `%split`, recovery, repair
//! and forks all ask it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::tables::{Action, Production, State, Tables, Terminal};

/// One shortcut is remembered for this many levels of the stack.
const STRIDE: usize = 16;

/// The part of a stack that a simulation reads and never writes.
pub(crate) trait Borrowed: Copy {
    /// The number of its states.
    fn height(self) -> usize;

    /// The last of its states.
    fn last(self) -> State;

    /// The stack without its last `count` states; `None` if there are several such stacks.
    fn pop(self, count: usize) -> Option<Self>;

    /// A number that identifies it among the stacks that share its storage, and that is greater
    /// than those of its lower parts.
    fn key(self) -> usize;

    /// The lower part of it that has this key.
    fn with_key(self, key: usize) -> Self;
}

impl Borrowed for &[State] {
    #[inline]
    fn height(self) -> usize {
        self.len()
    }

    #[inline]
    fn last(self) -> State {
        self[self.len() - 1]
    }

    #[inline]
    fn pop(self, count: usize) -> Option<Self> {
        Some(&self[..self.len() - count])
    }

    #[inline]
    fn key(self) -> usize {
        self.len()
    }

    #[inline]
    fn with_key(self, key: usize) -> Self {
        &self[..key]
    }
}

/// What became of a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Shifted,
    Accepted,
    Refused,
    /// There is more than one way to go on, so only the graph of stacks can tell.
    Forked,
}

/// The key of a borrowed stack, and the state on top of it.
type Point = (usize, State);

/// Where the reductions on a lookahead led, for simulations that went deep. Without these, a run of
/// errors on a tall stack would repeat the same reductions each time, and take quadratic time.
#[derive(Debug, Default)]
pub(crate) struct Shortcuts(BTreeMap<(Point, Terminal), Point>);

impl Shortcuts {
    /// Forgets what depends on stacks whose keys are above `intact`, and returns the highest key
    /// that anything still depends on.
    pub fn forget_above(&mut self, intact: usize) -> usize {
        while let Some(last) = self.0.last_entry() {
            if last.key().0.0 <= intact {
                return last.key().0.0;
            }
            last.remove();
        }
        0
    }
}

/// A stack of states whose lower part is borrowed.
#[derive(Clone, Debug)]
pub(crate) struct Simulation<T, B> {
    tables: T,
    pub borrowed: B,
    /// The states between `borrowed` and `top`.
    pub pushed: Pushed,
    pub top: State,
    /// The greatest height so far.
    peak: usize,
}

impl<T: Tables, B: Borrowed> Simulation<T, B> {
    #[inline]
    pub fn new(tables: T, borrowed: B, top: State) -> Self {
        Self { tables, borrowed, pushed: Pushed::default(), top, peak: borrowed.height() }
    }

    /// The number of symbols on the stack.
    #[inline]
    pub fn height(&self) -> usize {
        self.borrowed.height() + self.pushed.len
    }

    /// Makes the reductions that a terminal calls for, and shifts it.
    #[inline]
    pub fn read(&mut self, terminal: Terminal, shortcuts: &mut Shortcuts) -> Verdict {
        let floor = self.borrowed.height().saturating_sub(STRIDE) / STRIDE * STRIDE;
        loop {
            if let Some(verdict) = self.step(terminal) {
                return verdict;
            }
            if self.borrowed.height() < floor && self.pushed.len == 0 {
                return self.read_deep(terminal, shortcuts);
            }
        }
    }

    #[cold]
    fn read_deep(&mut self, terminal: Terminal, shortcuts: &mut Shortcuts) -> Verdict {
        let mut visited = Vec::new();
        let (mut floor, mut lowest) = (usize::MAX, (0, self.top));
        let verdict = loop {
            if self.pushed.len == 0 {
                lowest = (self.borrowed.key(), self.top);
                if self.borrowed.height() < floor {
                    if let Some(&known) = shortcuts.0.get(&(lowest, terminal)) {
                        lowest = known;
                        (self.borrowed, self.top) = (self.borrowed.with_key(known.0), known.1);
                    } else {
                        visited.push(lowest);
                    }
                    floor = self.borrowed.height() / STRIDE * STRIDE;
                }
            }
            if let Some(verdict) = self.step(terminal) {
                break verdict;
            }
        };
        for point in visited {
            shortcuts.0.insert((point, terminal), lowest);
        }
        verdict
    }

    /// Makes one move. The result is `None` after a reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, terminal: Terminal) -> Option<Verdict> {
        Some(match self.tables.next_action(self.top, terminal) {
            Action::Reduce(production) if self.reduce(production) => return None,
            Action::Reduce(_) | Action::Fork(_) => Verdict::Forked,
            Action::Shift(target) => {
                self.push(target);
                Verdict::Shifted
            }
            Action::Accept => Verdict::Accepted,
            Action::Error => Verdict::Refused,
        })
    }

    /// Whether the terminal could be shifted after reductions that leave the present symbols alone.
    pub fn shifts_on_top(mut self, terminal: Terminal) -> bool {
        loop {
            match self.tables.next_action(self.top, terminal) {
                Action::Reduce(production)
                    if self.tables.shape(production).len <= self.pushed.len =>
                {
                    self.reduce(production);
                }
                Action::Fork(fork) => {
                    return matches!(self.tables.choice(fork, 0), Action::Shift(_));
                }
                action => return matches!(action, Action::Shift(_)),
            }
        }
    }

    /// The height after a terminal that is known to be taken, and after the reductions that then
    /// need no lookahead. It is not followed down more than [`STRIDE`] levels.
    pub fn height_after(mut self, terminal: Terminal) -> usize {
        let floor = self.borrowed.height().saturating_sub(STRIDE);
        let mut is_shifted = false;
        while self.borrowed.height() > floor || floor == 0 {
            if is_shifted && self.tables.eager(self.top).is_none() {
                break;
            }
            match self.step(terminal) {
                Some(Verdict::Shifted) => is_shifted = true,
                Some(_) => break,
                None => {}
            }
        }
        self.height()
    }

    /// The greatest height while these terminals are read, up to the point where the parser needs
    /// the next token or forks.
    pub fn peak(mut self, terminals: &[Terminal]) -> usize {
        for &terminal in terminals {
            while self.step(terminal).is_none() {}
        }
        while self.tables.eager(self.top).is_some_and(|production| self.reduce(production)) {}
        self.peak
    }

    /// Whether the parser would shift the end marker for ever, as it does with `A -> A %end`.
    ///
    /// The lookahead stays the same, so all that follows a move depends on the top two states
    /// until the lower one is popped. If they recur before that, they will do so for ever.
    pub fn shifts_end_for_ever(mut self) -> bool {
        let mut unpopped: Vec<(usize, (State, State))> = Vec::new();
        let mut seen = BTreeMap::new();
        while matches!(self.step(Terminal::END), None | Some(Verdict::Shifted)) {
            let (height, pair) = (self.height(), (self.origin(), self.top));
            while let Some((_, popped)) = unpopped.pop_if(|entry| entry.0 > height) {
                seen.remove(&popped);
            }
            if seen.insert(pair, ()).is_some() {
                return true;
            }
            unpopped.push((height, pair));
        }
        false
    }

    #[inline]
    fn push(&mut self, state: State) {
        self.pushed.push(self.top);
        self.top = state;
        self.peak = self.peak.max(self.height());
    }

    /// The state under the top.
    #[inline]
    fn origin(&self) -> State {
        match self.pushed.len {
            0 => self.borrowed.last(),
            len => self.pushed.get(len - 1),
        }
    }

    /// Returns false if the body lies on several stacks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, production: Production) -> bool {
        let shape = self.tables.shape(production);
        let Some(popped) = shape.len.checked_sub(1) else {
            self.push(self.tables.target(self.top, shape));
            return true;
        };
        let from_borrowed = popped.saturating_sub(self.pushed.len);
        let Some(borrowed) = self.borrowed.pop(from_borrowed) else { return false };
        self.pushed.len -= popped - from_borrowed;
        self.borrowed = borrowed;
        self.top = self.tables.target(self.origin(), shape);
        true
    }
}

/// A stack that allocates only when it is unusually tall, since every `push` of a parser simulates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pushed {
    near: [State; 4],
    far: Vec<State>,
    len: usize,
}

impl Pushed {
    #[inline]
    fn push(&mut self, state: State) {
        match self.near.get_mut(self.len) {
            Some(slot) => *slot = state,
            None => {
                self.far.truncate(self.len - self.near.len());
                self.far.push(state);
            }
        }
        self.len += 1;
    }

    #[inline]
    fn get(&self, index: usize) -> State {
        match self.near.get(index) {
            Some(&state) => state,
            None => self.far[index - self.near.len()],
        }
    }

    /// The states from the bottom up.
    #[inline]
    pub fn states(&self) -> impl Iterator<Item = State> {
        (0..self.len).map(|index| self.get(index))
    }
}
