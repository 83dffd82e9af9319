//! The moves of the shift/reduce algorithm.
//!
//! They are forced inline only in optimised builds; unoptimised, that would just slow rustc.

use core::marker::PhantomData;
use core::ops::Range;

use crate::ParseError;
use crate::forks::{STEPS_FOR_A_TOKEN, Symbol};
use crate::semantics::Semantics;
use crate::simulation::Shortcuts;
use crate::stack::{Failure, Fault, Mark, Records, Reduction, Stack};
use crate::tables::{Action, Production, State, Tables, Terminal};

/// A parse in progress that knows nothing of recovery or repair.
pub(crate) struct Driver<S, Token, E> {
    pub machine: Machine<S, Token, E>,
    pub stack: Stack,
    /// Whether a fork is undecided. The stack is then the base of the fork's graph.
    pub is_forked: bool,
}

/// All of a driver but its stack of states, which is passed apart so that it can be a local.
pub(crate) struct Machine<S, Token, E> {
    pub semantics: S,
    /// The end of the last token.
    pub position: usize,
    pub records: Records,
    pub shortcuts: Shortcuts,
    types: PhantomData<fn(Token) -> E>,
}

/// Where the reductions on a lookahead lead.
pub(crate) enum Outcome {
    Shift(State),
    Accept,
    Refuse,
    Fork,
}

/// Why a symbol was not read. After all but a refusal the parse is over.
pub(crate) enum Halt<Token, E> {
    Refused(Symbol<Token>),
    Fault(Fault<E>),
    Ambiguous([&'static str; 2], Range<usize>),
    OutOfSteps,
}

impl<Token, E> Halt<Token, E> {
    pub fn is_refusal(&self) -> bool {
        matches!(self, Self::Refused(_))
    }
}

impl<Token, E> From<Fault<E>> for Halt<Token, E> {
    fn from(fault: Fault<E>) -> Self {
        Self::Fault(fault)
    }
}

impl<S, Token, E> Driver<S, Token, E> {
    pub fn new(semantics: S, start: State) -> Self {
        let (records, shortcuts) = (Records::new(), Shortcuts::default());
        let machine = Machine { semantics, position: 0, records, shortcuts, types: PhantomData };
        Self { machine, stack: Stack::new(start), is_forked: false }
    }

    /// The empty span at the end of the last token.
    pub fn end_span(&self) -> Range<usize> {
        self.machine.position..self.machine.position
    }

    /// The error for a halt that is no refusal. `span` is that of the symbol being read.
    #[cold]
    pub fn fatal<L>(
        &self,
        halt: impl Into<Halt<Token, E>>,
        span: Range<usize>,
    ) -> ParseError<E, L> {
        match halt.into() {
            Halt::Fault(Fault::Action(Failure { error, span })) => {
                ParseError::Action { error, span }
            }
            Halt::Fault(Fault::TooDeep) => {
                ParseError::DepthLimit { limit: self.machine.records.depth_limit, span }
            }
            Halt::Ambiguous(readings, span) => ParseError::Ambiguous { readings, span },
            Halt::OutOfSteps => {
                let what = "steps to follow the readings of one token";
                ParseError::Limit { what, limit: STEPS_FOR_A_TOKEN, span }
            }
            Halt::Refused(_) => crate::values::corrupt(),
        }
    }
}

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    /// Goes back to an empty stack; see [`Semantics::CAN_RESTART`].
    pub fn restart(&mut self, start: State, position: usize) {
        self.machine.semantics.restart();
        (self.machine.position, self.machine.records.intact) = (position, 0);
        (self.stack.height, self.stack.top, self.is_forked) = (0, start, false);
    }
}

impl<S: Semantics<Token, E>, Token, E> Machine<S, Token, E> {
    /// Makes the reductions that a lookahead calls for, of which `action` is the first. `HOT`
    /// inlines the dispatch to the actions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_on<const HOT: bool>(
        &mut self,
        stack: &mut Stack,
        terminal: Terminal,
        mut action: Action,
    ) -> Result<Outcome, Fault<E>> {
        let tables = self.semantics.tables();
        self.records.mark = Mark { height: stack.height, top: stack.top };
        self.records.overwritten.clear();
        loop {
            let mut production = match action {
                Action::Shift(target) => return Ok(Outcome::Shift(target)),
                Action::Reduce(production) => production,
                Action::Accept => return Ok(Outcome::Accept),
                Action::Error => return Ok(Outcome::Refuse),
                Action::Fork(_) => return Ok(Outcome::Fork),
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

    /// Makes the reductions that a lookahead calls for, outside the hot loop.
    pub fn reduce_for(
        &mut self,
        stack: &mut Stack,
        terminal: Terminal,
    ) -> Result<Outcome, Fault<E>> {
        let action = self.semantics.tables().next_action(stack.top, terminal);
        self.reduce_on::<false>(stack, terminal, action)
    }

    /// Makes the reductions that need no lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_eagerly<const HOT: bool>(&mut self, stack: &mut Stack) -> Result<(), Fault<E>> {
        while let Some(production) = self.semantics.tables().eager(stack.top) {
            self.reduce::<HOT>(stack, production, false)?;
        }
        Ok(())
    }

    /// Shifts a symbol that is read as `terminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(
        &mut self,
        stack: &mut Stack,
        (target, terminal): (State, Terminal),
        symbol: Symbol<Token>,
        span: Option<Range<usize>>,
    ) -> Result<(), Fault<E>> {
        if S::NOTES_STARTS {
            self.records.starts.note(stack.height, span.as_ref().map(|span| span.start));
        }
        self.semantics.shift_span(span.clone());
        if let Some(spans) = self.semantics.spans() {
            spans.push(span);
        }
        match symbol {
            Symbol::Token(token) => self.semantics.shift(terminal, token),
            Symbol::Marker(_) => self.semantics.shift_marker(terminal),
        }
        // The state comes last, so that the token need not outlive the call that grows the stack.
        self.records.save_top(stack, S::SIMULATES)?;
        stack.top = target;
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce<const HOT: bool>(
        &mut self,
        stack: &mut Stack,
        production: Production,
        is_marked: bool,
    ) -> Result<(), Fault<E>> {
        let records = &mut self.records;
        let reduction = Reduction { stack, records, is_marked, notes_writes: S::SIMULATES };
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
