//! The shift/reduce algorithm itself. Everything else in the driver deals with what goes wrong.
//!
//! The steps are forced inline only in optimised builds; unoptimised, that would just slow rustc.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::rehearsal::{Memory, Rehearsal};
use super::stack::Stack;
use crate::input::{Lexed, SpannedToken};
use crate::semantics::{Failure, Semantics};
use crate::tables::{Action, Goto, Production, Shape, State, Tables, Terminal};

/// What ends a parse for good.
pub(super) enum Fault<E> {
    Action(Failure<E>),
    TooDeep,
}

/// The height and top of the stack when a lookahead arrived.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub height: usize,
    pub top: State,
}

/// Where the reductions on a lookahead lead.
pub(super) enum Outcome {
    Shift(State),
    Accept,
    Refuse(Mark),
}

/// Why [`Machine::run`] returned.
pub(super) enum Stop<Token, E, L> {
    End,
    Lexer(L, Option<Range<usize>>),
    Refused(Token, Range<usize>, Mark),
    Fault(Fault<E>, Range<usize>),
}

/// All of a parser but its stack of states, which is passed apart so that it can be a local.
pub(super) struct Machine<S, Token, E> {
    pub semantics: S,
    pub depth_limit: usize,
    /// The end of the last token.
    pub position: usize,
    /// The slots that empty reductions have overwritten since the mark, with what they held. No
    /// other reduction writes to a slot, so this and the mark give the stack as the lookahead
    /// found it.
    pub overwritten: Vec<(usize, State)>,
    pub memory: Memory,
    types: PhantomData<fn(Token) -> E>,
}

impl<S, Token, E> Machine<S, Token, E> {
    pub fn new(semantics: S) -> Self {
        Self {
            semantics,
            depth_limit: usize::MAX,
            position: 0,
            overwritten: Vec::new(),
            memory: Memory::default(),
            types: PhantomData,
        }
    }
}

impl<S: Semantics<Token, E>, Token, E> Machine<S, Token, E> {
    /// The hot loop: reads tokens for as long as nothing goes wrong.
    #[inline(never)]
    pub fn run<I: Iterator<Item: SpannedToken<Token>>>(
        &mut self,
        home: &mut Stack,
        input: &mut I,
    ) -> Stop<Token, E, <I::Item as SpannedToken<Token>>::Error> {
        let mut stack = home.take();
        let mut position = self.position;
        let stop = loop {
            let lexed: Option<Lexed<Token, _>> = input.next().map(SpannedToken::into_lexed);
            let (token, span) = match lexed {
                Some(Ok(spanned)) => spanned,
                Some(Err((error, span))) => break Stop::Lexer(error, span),
                None => break Stop::End,
            };
            let terminal = self.classify(&stack, &token);
            let target = match self.reduce_on::<true>(&mut stack, terminal) {
                Ok(Outcome::Shift(target)) => target,
                Ok(Outcome::Refuse(mark)) => break Stop::Refused(token, span, mark),
                Ok(Outcome::Accept) => crate::values::corrupt(),
                Err(fault) => break Stop::Fault(fault, span),
            };
            position = span.end;
            if let Err(fault) =
                self.shift::<true>(&mut stack, target, terminal, token, span.clone())
            {
                break Stop::Fault(fault, span);
            }
        };
        self.position = position;
        *home = stack;
        stop
    }

    /// The terminal that a token is read as here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn classify(&mut self, stack: &Stack, token: &Token) -> Terminal {
        let terminal = S::terminal(token);
        let Some(fallback) = self.semantics.fallback(terminal, Some(token)) else {
            return terminal;
        };
        let rehearsal =
            Rehearsal::new(self.semantics.tables(), &stack.slots[..stack.height], stack.top);
        let falls_back = !rehearsal.clone().takes(terminal, &mut self.memory)
            && rehearsal.takes(fallback, &mut self.memory);
        if falls_back { fallback } else { terminal }
    }

    /// Makes the reductions that a lookahead calls for. `HOT` inlines the actions' dispatch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_on<const HOT: bool>(
        &mut self,
        stack: &mut Stack,
        terminal: Terminal,
    ) -> Result<Outcome, Fault<E>> {
        let tables = self.semantics.tables();
        let mark = Mark { height: stack.height, top: stack.top };
        self.overwritten.clear();
        loop {
            let mut production = match tables.action(stack.top, terminal) {
                Action::Shift(target) => return Ok(Outcome::Shift(target)),
                Action::Reduce(production) => production,
                Action::Accept => return Ok(Outcome::Accept),
                Action::Error => return Ok(Outcome::Refuse(mark)),
            };
            loop {
                self.reduce::<HOT>(stack, production, mark.height)?;
                match tables.eager(stack.top) {
                    Some(next) => production = next,
                    None => break,
                }
            }
        }
    }

    /// Shifts a token, and makes the reductions that need no lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift<const HOT: bool>(
        &mut self,
        stack: &mut Stack,
        target: State,
        terminal: Terminal,
        token: Token,
        span: Range<usize>,
    ) -> Result<(), Fault<E>> {
        self.enter(stack, target, Some(span))?;
        self.semantics.shift(terminal, token);
        self.reduce_eagerly::<HOT>(stack)
    }

    /// The same for `error`, and for the end marker in a production.
    pub fn shift_marker(
        &mut self,
        stack: &mut Stack,
        target: State,
        terminal: Terminal,
        span: Option<Range<usize>>,
    ) -> Result<(), Fault<E>> {
        self.enter(stack, target, span)?;
        self.semantics.shift_marker(terminal);
        self.reduce_eagerly::<false>(stack)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_eagerly<const HOT: bool>(&mut self, stack: &mut Stack) -> Result<(), Fault<E>> {
        while let Some(production) = self.semantics.tables().eager(stack.top) {
            self.reduce::<HOT>(stack, production, 0)?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(
        &mut self,
        stack: &mut Stack,
        target: State,
        span: Option<Range<usize>>,
    ) -> Result<(), Fault<E>> {
        self.lift(stack)?;
        stack.top = target;
        if let Some(spans) = self.semantics.spans() {
            spans.push(span);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lift(&mut self, stack: &mut Stack) -> Result<(), Fault<E>> {
        if S::REHEARSES {
            self.memory.intact = self.memory.intact.min(stack.height);
        }
        if stack.lift(&self.depth_limit) { Ok(()) } else { Err(Fault::TooDeep) }
    }

    /// Slots below `protected` are logged before they are overwritten.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce<const HOT: bool>(
        &mut self,
        stack: &mut Stack,
        production: Production,
        protected: usize,
    ) -> Result<(), Fault<E>> {
        let shape = if HOT { self.act(production) } else { self.act_out_of_line(production) };
        let shape = shape.map_err(Fault::Action)?;
        if shape.len == 0 {
            if stack.height < protected {
                self.overwritten.push((stack.height, stack.slots[stack.height]));
            }
            self.lift(stack)?;
        } else {
            stack.height -= shape.len - 1;
        }
        stack.top = match shape.goto {
            Goto::Fixed(state) => state,
            Goto::Column(column) => {
                self.semantics.tables().goto(stack.slots[stack.height - 1], column)
            }
        };
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, production: Production) -> Result<Shape, Failure<E>> {
        let shape = self.semantics.reduce(production)?;
        if let Some(spans) = self.semantics.spans() {
            spans.reduce(shape.len);
        }
        Ok(shape)
    }

    #[inline(never)]
    fn act_out_of_line(&mut self, production: Production) -> Result<Shape, Failure<E>> {
        self.act(production)
    }
}
