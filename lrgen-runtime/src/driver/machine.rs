//! The shift/reduce algorithm itself. Everything else in the driver deals with what goes wrong.
//!
//! The steps are forced inline only in optimised builds; unoptimised, that would just slow rustc.

use core::marker::PhantomData;
use core::ops::Range;

use super::reduction::{Fault, Mark, Records, Reduction};
use super::stack::Stack;
use crate::input::Input;
use crate::semantics::Semantics;
use crate::tables::{Action, Production, State, Tables, Terminal};

/// Where the reductions on a lookahead lead.
pub(super) enum Outcome {
    Shift(State),
    Accept,
    Refuse,
}

/// Why [`Machine::run`] returned.
pub(super) enum Stop<Token, E, L> {
    End,
    Lexer(L, Option<Range<usize>>),
    Refused(Token, Range<usize>),
    Fault(Fault<E>, Range<usize>),
}

/// All of a parser but its stack of states, which is passed apart so that it can be a local.
pub(super) struct Machine<S, Token, E> {
    pub semantics: S,
    /// The end of the last token.
    pub position: usize,
    pub records: Records,
    types: PhantomData<fn(Token) -> E>,
}

impl<S, Token, E> Machine<S, Token, E> {
    pub fn new(semantics: S) -> Self {
        Self { semantics, position: 0, records: Records::new(), types: PhantomData }
    }
}

impl<S: Semantics<Token, E>, Token, E> Machine<S, Token, E> {
    /// The hot loop: reads tokens for as long as nothing goes wrong. The stack and the input are
    /// moved into locals, and so into registers.
    #[inline(never)]
    pub fn run<I: Input<Token, L>, L>(
        &mut self,
        home: &mut Stack,
        input: I,
    ) -> (Stop<Token, E, L>, I) {
        let (mut stack, mut input, mut position) = (home.take(), input, self.position);
        let stop = loop {
            let (token, span) = match input.next(position) {
                Some(Ok(spanned)) => spanned,
                Some(Err((error, span))) => break Stop::Lexer(error, span),
                None => break Stop::End,
            };
            let terminal = self.classify(&stack, &token);
            // Most tokens are shifted at once. A path of their own keeps them in registers, since
            // they need not outlive the calls that actions make.
            let entered = match self.semantics.tables().action(stack.top, terminal) {
                Action::Shift(target) => {
                    self.enter_token(&mut stack, target, terminal, token, span.clone())
                }
                _ => match self.reduce_on::<true>(&mut stack, terminal) {
                    Ok(Outcome::Shift(target)) => {
                        self.enter_token(&mut stack, target, terminal, token, span.clone())
                    }
                    Ok(Outcome::Refuse | Outcome::Accept) => break Stop::Refused(token, span),
                    Err(fault) => Err(fault),
                },
            };
            if let Err(fault) = entered {
                break Stop::Fault(fault, span);
            }
            if let Err(fault) = self.reduce_eagerly::<true>(&mut stack) {
                break Stop::Fault(fault, span);
            }
            position = span.end;
        };
        (*home, self.position) = (stack, position);
        (stop, input)
    }

    /// The terminal that a token is read as here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn classify(&mut self, stack: &Stack, token: &Token) -> Terminal {
        let terminal = S::terminal(token);
        let Some(fallback) = self.semantics.fallback(terminal, Some(token)) else {
            return terminal;
        };
        let rehearsal = stack.rehearsal(self.semantics.tables());
        let falls_back = !rehearsal.clone().takes(terminal, &mut self.records.memory)
            && rehearsal.takes(fallback, &mut self.records.memory);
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
        let mut action = tables.action(stack.top, terminal);
        self.records.mark = Mark { height: stack.height, top: stack.top };
        self.records.overwritten.clear();
        loop {
            let mut production = match action {
                Action::Shift(target) => return Ok(Outcome::Shift(target)),
                Action::Reduce(production) => production,
                Action::Accept => return Ok(Outcome::Accept),
                Action::Error => return Ok(Outcome::Refuse),
            };
            loop {
                self.reduce::<HOT>(stack, production, true)?;
                match tables.eager(stack.top) {
                    Some(next) => production = next,
                    None => break,
                }
            }
            action = tables.action(stack.top, terminal);
        }
    }

    /// Shifts a token. The reductions that need no lookahead are due next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter_token(
        &mut self,
        stack: &mut Stack,
        target: State,
        terminal: Terminal,
        token: Token,
        span: Range<usize>,
    ) -> Result<(), Fault<E>> {
        self.enter(stack, target, Some(span))?;
        self.semantics.shift(terminal, token);
        Ok(())
    }

    /// Shifts `error`, or the end marker in a production, and reduces eagerly.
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
            self.reduce::<HOT>(stack, production, false)?;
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
        self.records.lift(stack, S::REHEARSES)?;
        stack.top = target;
        if let Some(spans) = self.semantics.spans() {
            spans.push(span);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce<const HOT: bool>(
        &mut self,
        stack: &mut Stack,
        production: Production,
        is_marked: bool,
    ) -> Result<(), Fault<E>> {
        let reduction =
            Reduction { stack, records: &mut self.records, is_marked, rehearses: S::REHEARSES };
        if HOT {
            self.semantics.reduce(production, reduction)
        } else {
            Self::reduce_out_of_line(&mut self.semantics, production, reduction)
        }
    }

    #[inline(never)]
    fn reduce_out_of_line(
        semantics: &mut S,
        production: Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<E>> {
        semantics.reduce(production, reduction)
    }
}
