//! What a reduction does to the stack of states.

use alloc::vec::Vec;
use core::ops::Range;

use super::starts::Starts;
use super::states::Stack;
use crate::tables::{Goto, Shape, State, Tables};

/// An action's error, with the span of its production.
#[derive(Debug)]
pub struct Failure<E> {
    pub error: E,
    pub span: Range<usize>,
}

/// Attaches a span to the error of an action.
#[inline]
pub fn located<T, E>(result: Result<T, E>, span: Range<usize>) -> Result<T, Failure<E>> {
    result.map_err(|error| Failure { error, span })
}

/// Why a shift or a reduction failed. It ends the parse for good.
#[derive(Debug)]
pub enum Fault<E> {
    Action(Failure<E>),
    TooDeep,
}

impl<E> From<Failure<E>> for Fault<E> {
    #[inline]
    fn from(failure: Failure<E>) -> Self {
        Self::Action(failure)
    }
}

/// The height and top of the stack when a lookahead arrived.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub height: usize,
    pub top: State,
}

/// What the driver notes about the stack, for when something goes wrong.
#[derive(Debug)]
pub(crate) struct Records {
    pub depth_limit: usize,
    pub mark: Mark,
    /// The slots that empty reductions have overwritten since the mark, with what they held. No
    /// other reduction writes to a slot, so this and the mark give the stack as the lookahead
    /// found it.
    pub overwritten: Vec<(usize, State)>,
    /// The number of slots at the bottom that have not been written to since this was last reset.
    pub intact: usize,
    /// Kept up to date only with `Semantics::NOTES_STARTS`.
    pub starts: Starts,
}

impl Records {
    pub fn new() -> Self {
        Self {
            depth_limit: usize::MAX,
            mark: Mark::default(),
            overwritten: Vec::new(),
            intact: 0,
            starts: Starts::new(),
        }
    }

    /// Makes way for another symbol. Only with `notes_writes` is `intact` kept up to date.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn save_top<E>(&mut self, stack: &mut Stack, notes_writes: bool) -> Result<(), Fault<E>> {
        if notes_writes && stack.height < self.intact {
            self.intact = stack.height;
        }
        if stack.save_top(&self.depth_limit) { Ok(()) } else { Err(Fault::TooDeep) }
    }
}

/// A reduction whose action has yet to run. The semantics complete it, so that they can do so in
/// each arm of a `match`, where the production's shape is a constant.
#[derive(Debug)]
pub struct Reduction<'a> {
    pub(crate) stack: &'a mut Stack,
    pub(crate) records: &'a mut Records,
    /// Whether a lookahead is waiting, which may yet be refused.
    pub(crate) is_marked: bool,
    /// See [`Records::save_top`].
    pub(crate) notes_writes: bool,
}

impl Reduction<'_> {
    /// Replaces the states of the body by that of the left side.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn complete<T: Tables, E>(self, tables: T, shape: Shape) -> Result<(), Fault<E>> {
        let Self { stack, records, is_marked, notes_writes } = self;
        if shape.len == 0 {
            if T::FORKS {
                records.starts.note(stack.height, None);
            }
            if is_marked && stack.height < records.mark.height {
                records.overwritten.push((stack.height, stack.slots[stack.height]));
            }
            records.save_top(stack, notes_writes)?;
            stack.top = tables.target(stack.top, shape);
            return Ok(());
        }
        stack.height -= shape.len - 1;
        stack.top = match shape.goto {
            Goto::Fixed(state) => state,
            Goto::Column(column) => match stack.slots.get(stack.height.wrapping_sub(1)) {
                Some(&origin) => tables.goto(origin, column),
                None => crate::values::corrupt(),
            },
        };
        Ok(())
    }
}
