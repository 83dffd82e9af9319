//! What a reduction does to the stack of states.

use alloc::vec::Vec;

use super::rehearsal::Memory;
use super::stack::Stack;
use crate::semantics::Failure;
use crate::spans::Spans;
use crate::tables::{Goto, Shape, State, Tables};

/// What ends a parse for good.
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
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub height: usize,
    pub top: State,
}

/// What the driver keeps about the stack, for when something goes wrong.
#[derive(Debug)]
pub(super) struct Records {
    pub depth_limit: usize,
    pub mark: Mark,
    /// The slots that empty reductions have overwritten since the mark, with what they held. No
    /// other reduction writes to a slot, so this and the mark give the stack as the lookahead
    /// found it.
    pub overwritten: Vec<(usize, State)>,
    pub memory: Memory,
}

impl Records {
    pub fn new() -> Self {
        let mark = Mark { height: 0, top: State(0) };
        Self { depth_limit: usize::MAX, mark, overwritten: Vec::new(), memory: Memory::default() }
    }

    /// Makes way for another symbol. `rehearses` is [`Semantics::REHEARSES`](crate::semantics::Semantics).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lift<E>(&mut self, stack: &mut Stack, rehearses: bool) -> Result<(), Fault<E>> {
        if rehearses {
            self.memory.intact = self.memory.intact.min(stack.height);
        }
        if stack.lift(&self.depth_limit) { Ok(()) } else { Err(Fault::TooDeep) }
    }
}

/// A reduction whose action has yet to run. The semantics complete it, so that they can do so in
/// each arm of a `match`, where the production's shape is a constant.
#[derive(Debug)]
pub struct Reduction<'a> {
    pub(super) stack: &'a mut Stack,
    pub(super) records: &'a mut Records,
    /// Whether a lookahead is waiting, which may yet be refused.
    pub(super) is_marked: bool,
    pub(super) rehearses: bool,
}

impl Reduction<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn complete<E>(
        self,
        tables: impl Tables,
        spans: Option<&mut Spans>,
        shape: Shape,
    ) -> Result<(), Fault<E>> {
        let Self { stack, records, is_marked, rehearses } = self;
        if let Some(spans) = spans {
            spans.reduce(shape.len);
        }
        if shape.len == 0 {
            if is_marked && stack.height < records.mark.height {
                records.overwritten.push((stack.height, stack.slots[stack.height]));
            }
            records.lift(stack, rehearses)?;
        } else {
            stack.height -= shape.len - 1;
        }
        stack.top = match shape.goto {
            Goto::Fixed(state) => state,
            Goto::Column(column) => match stack.slots.get(stack.height - 1) {
                Some(&origin) => tables.goto(origin, column),
                None => crate::values::corrupt(),
            },
        };
        Ok(())
    }
}
