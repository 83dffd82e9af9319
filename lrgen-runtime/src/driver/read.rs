//! Reads symbols: any symbol slowly, and ordinary tokens in the hot loop.

use core::ops::Range;

use super::machine::{Driver, Halt, Machine, Outcome};
use crate::forks::Symbol;
use crate::input::{HandOver, Input};
use crate::semantics::Semantics;
use crate::stack::{Fault, Stack};
use crate::tables::{Action, Tables, Terminal};
use crate::vocabulary::ReadAs;

/// Why [`Driver::run`] returned.
pub(crate) enum Stop<Token, E, L> {
    /// The input has no more tokens.
    End,
    Lexer(L, Option<Range<usize>>),
    Halted(Halt<Token, E>, Range<usize>),
}

/// Why the hot loop ended.
enum Exit<Token, E, L> {
    Stop(Stop<Token, E, L>),
    /// The token is to be read as its pieces, in the way with this index.
    Split(Token, Range<usize>, usize),
    /// The token, read as this terminal, has led to a fork.
    Fork(Token, Range<usize>, Terminal),
}

impl<S: Semantics<Token, E>, Token, E> Machine<S, Token, E> {
    /// The hot loop: reads tokens for as long as nothing unusual happens. The stack and the input
    /// are moved into locals, and so into registers.
    #[inline(never)]
    fn run<I: Input<Token, L>, L>(
        &mut self,
        home: &mut Stack,
        input: I,
        hand_over: impl HandOver<I, S>,
    ) -> (Exit<Token, E, L>, I) {
        let (mut stack, mut input, mut position) = (home.take(), input, self.position);
        // The loop keeps this true. Stating it once here takes the test out of the loop.
        if self.semantics.tables().eager(stack.top).is_some() {
            crate::values::corrupt();
        }
        let halted = |fault: Fault<E>, span| Exit::Stop(Stop::Halted(Halt::Fault(fault), span));
        let exit = loop {
            let next = input.next(position);
            hand_over.hand_over(&mut input, &mut self.semantics);
            let (token, span) = match next {
                Some(Ok(spanned)) => spanned,
                Some(Err((error, span))) => break Exit::Stop(Stop::Lexer(error, span)),
                None => break Exit::Stop(Stop::End),
            };
            let (way, terminal) = self.classify(&stack, &token);
            if let ReadAs::Pieces(split) = way {
                break Exit::Split(token, span, split);
            }
            self.semantics.look_ahead(Some(span.start));
            // Most tokens are shifted at once. A path of their own keeps them in registers, since
            // they need not outlive the calls that actions make.
            let shifted = match self.semantics.tables().action(stack.top, terminal) {
                Action::Shift(target) => {
                    let token = Symbol::Token(token);
                    self.shift(&mut stack, (target, terminal), token, Some(span.clone()))
                }
                action => match self.reduce_on::<true>(&mut stack, terminal, action) {
                    Ok(Outcome::Shift(target)) => {
                        let token = Symbol::Token(token);
                        self.shift(&mut stack, (target, terminal), token, Some(span.clone()))
                    }
                    Ok(Outcome::Fork) => break Exit::Fork(token, span, terminal),
                    Ok(Outcome::Refuse | Outcome::Accept) => {
                        break Exit::Stop(Stop::Halted(Halt::Refused(Symbol::Token(token)), span));
                    }
                    Err(fault) => Err(fault),
                },
            };
            if let Err(fault) = shifted {
                break halted(fault, span);
            }
            if let Err(fault) = self.reduce_eagerly::<true>(&mut stack) {
                break halted(fault, span);
            }
            position = span.end;
        };
        (*home, self.position) = (stack, position);
        (exit, input)
    }
}

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    /// Reads tokens until the input ends or something goes wrong.
    pub fn run<I: Input<Token, L>, L>(
        &mut self,
        mut input: I,
        hand_over: impl HandOver<I, S>,
    ) -> (Stop<Token, E, L>, I) {
        loop {
            let (read, span) = if S::Tables::FORKS && self.is_forked {
                let next = input.next(self.machine.position);
                hand_over.hand_over(&mut input, &mut self.machine.semantics);
                match next {
                    Some(Ok((token, span))) => {
                        (self.read_forked(Symbol::Token(token), Some(span.clone()), None), span)
                    }
                    Some(Err((error, span))) => return (Stop::Lexer(error, span), input),
                    None => return (Stop::End, input),
                }
            } else {
                let exit;
                (exit, input) = self.machine.run(&mut self.stack, input, hand_over);
                match exit {
                    Exit::Stop(stop) => return (stop, input),
                    Exit::Split(token, span, split) => {
                        (self.read_pieces(&token, span.clone(), split), span)
                    }
                    Exit::Fork(token, span, terminal) => {
                        (self.fork(Symbol::Token(token), Some(span.clone()), terminal), span)
                    }
                }
            };
            match read {
                Ok(_) => self.machine.position = span.end,
                Err(halt) => return (Stop::Halted(halt, span), input),
            }
        }
    }

    /// Reads one symbol outside the hot loop, and returns whether the input is accepted.
    pub fn read(
        &mut self,
        symbol: Symbol<Token>,
        span: Option<Range<usize>>,
    ) -> Result<bool, Halt<Token, E>> {
        if S::Tables::FORKS && self.is_forked {
            return self.read_forked(symbol, span, None);
        }
        let terminal = match &symbol {
            Symbol::Marker(terminal) => *terminal,
            Symbol::Token(token) => match (self.machine.classify(&self.stack, token), &span) {
                ((ReadAs::Pieces(split), _), Some(span)) => {
                    return self.read_pieces(token, span.clone(), split);
                }
                ((_, terminal), _) => terminal,
            },
        };
        self.machine.semantics.look_ahead(span.as_ref().map(|span| span.start));
        match self.machine.reduce_for(&mut self.stack, terminal)? {
            Outcome::Shift(target) => {
                self.machine.shift(&mut self.stack, (target, terminal), symbol, span)?;
                self.machine.reduce_eagerly::<false>(&mut self.stack)?;
                Ok(false)
            }
            Outcome::Accept => Ok(true),
            Outcome::Refuse => Err(Halt::Refused(symbol)),
            Outcome::Fork => self.fork(symbol, span, terminal),
        }
    }

    fn fork(
        &mut self,
        symbol: Symbol<Token>,
        span: Option<Range<usize>>,
        terminal: Terminal,
    ) -> Result<bool, Halt<Token, E>> {
        if S::Tables::FORKS {
            self.read_forked(symbol, span, Some(terminal))
        } else {
            crate::values::corrupt()
        }
    }

    /// Reads the pieces of a token, all of which are known to be taken.
    fn read_pieces(
        &mut self,
        token: &Token,
        span: Range<usize>,
        split: usize,
    ) -> Result<bool, Halt<Token, E>> {
        let mut index = 0;
        while S::SIMULATES
            && let pieces = self.machine.semantics.splits(S::terminal(token))[split]
            && let Some(&piece) = pieces.terminals.get(index)
        {
            let span = pieces.span(index, span.clone());
            self.read(Symbol::Marker(piece), Some(span))?;
            index += 1;
        }
        Ok(false)
    }
}
