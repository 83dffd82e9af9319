//! Parses a whole input.

use core::fmt::Display;
use core::ops::Range;

use super::state::Parser;
use crate::driver::{Halt, Stop};
use crate::error::Wording;
use crate::expectation::Expectation;
use crate::forks::Symbol;
use crate::input::{Converting, Counted, HandOver, Input, Spanned, SpannedToken};
use crate::lexeme::{Lexeme, Text};
use crate::mode::{ErrorMode, NoRecovery};
use crate::repair::{self, Errors};
use crate::scanner::{GeneratedLexer, GeneratedScanner, Lexicon, Scanned, Scanner};
use crate::semantics::Semantics;
use crate::tables::Tables;
use crate::{LexError, ParseError};

impl<S: Semantics<Token, E>, Token, E> Parser<S, Token, E> {
    /// Reads tokens whose spans are their indices.
    pub fn parse(
        self,
        tokens: impl Iterator<Item = Token>,
        errors: impl ErrorMode<E, LexError>,
    ) -> Result<S, ParseError<E>> {
        self.parse_input(Counted(tokens), b"", errors, || Wording(None))
    }

    /// Reads tokens from a user's lexer.
    pub fn parse_spanned<L>(
        mut self,
        input: impl Iterator<Item: SpannedToken<Token, Error = L>>,
        errors: impl ErrorMode<E, L>,
    ) -> Result<S, ParseError<E, L>> {
        let source = self.source.take().unwrap_or_default();
        self.parse_input(Spanned(input), source.as_bytes(), errors, || Wording(None))
    }

    /// Reads the tokens of a text in the plain notation.
    pub fn parse_text(
        self,
        input: impl Iterator<Item = (Result<Token, LexError>, Range<usize>)>,
        text: &[u8],
        errors: impl ErrorMode<E, LexError>,
    ) -> Result<S, ParseError<E>> {
        self.parse_input(Spanned(input), text, errors, || Wording(Some(LexError::fmt)))
    }

    /// Reads a text with a generated `%lexer`.
    pub fn parse_lexed<'src, G>(
        self,
        text: &'src G::Text,
        errors: impl ErrorMode<E, LexError>,
    ) -> Result<S, ParseError<E>>
    where
        G: GeneratedLexer<'src>,
        Lexeme<'src, G, G::Text>: Into<Token>,
    {
        let convert = |scanner: &GeneratedScanner<'src, G>, piece| match scanner.lexeme(piece) {
            Some(lexeme) => lexeme.map(Into::into),
            None => crate::values::corrupt(),
        };
        self.parse_scanned(|| Scanner::generated(text), convert, text.bytes(), errors)
    }

    /// Reads a text with a `%lexer`. `scanner` makes one that is at the start of the text, and
    /// `convert` turns what it finds into a token.
    pub fn parse_scanned<'t, X: Lexicon<'t>, R: ErrorMode<E, LexError>>(
        mut self,
        scanner: impl Fn() -> Scanner<'t, X>,
        convert: impl Fn(&Scanner<'t, X>, Scanned) -> Result<Token, LexError> + Copy,
        text: &[u8],
        mut errors: R,
    ) -> Result<S, ParseError<E>> {
        let input = || Converting { scanner: scanner(), convert };
        if !R::REPAIRS {
            self.pull((input(), ()), errors, || Wording(Some(LexError::fmt)))?;
            return Ok(self.driver.machine.semantics);
        }
        let (start, position) = (self.driver.stack.top, self.driver.machine.position);
        let can_restart = S::CAN_RESTART && self.driver.stack.height == 0 && !self.driver.is_forked;
        self.prepare_repair()?;
        if S::CAN_RESTART && can_restart {
            if matches!(self.driver.run(input(), ()).0, Stop::End)
                && self.end::<LexError, _>(&mut NoRecovery).is_ok()
            {
                return Ok(self.driver.machine.semantics);
            }
            self.driver.restart(start, position);
            self.start()?;
        }
        let (input, report) = ((!can_restart).then(input), &mut |error| errors.report(error));
        repair::parse_scanned(&mut self.driver, input, (scanner(), convert), text, report)?;
        self.finish(NoRecovery)
    }

    fn parse_input<L, R: ErrorMode<E, L>>(
        mut self,
        input: impl Input<Token, L>,
        text: &[u8],
        errors: R,
        wording: fn() -> Wording<L>,
    ) -> Result<S, ParseError<E, L>> {
        if R::REPAIRS {
            self.repair(input, text, errors, wording)?;
        } else {
            self.pull((input, ()), errors, wording)?;
        }
        Ok(self.driver.machine.semantics)
    }

    /// Reads a whole input with the edits that it needs.
    pub(super) fn repair<L>(
        &mut self,
        input: impl Input<Token, L>,
        text: &[u8],
        mut errors: impl ErrorMode<E, L>,
        wording: fn() -> Wording<L>,
    ) -> Result<(), ParseError<E, L>> {
        self.prepare_repair()?;
        let errors = Errors { report: &mut |error| errors.report(error), wording };
        repair::parse_listed(&mut self.driver, input, text, errors)?;
        self.end(&mut NoRecovery)
    }

    /// Repair starts from one stack, so a fork that `push` has left open is ended.
    fn prepare_repair<L>(&mut self) -> Result<(), ParseError<E, L>> {
        self.ensure_usable()?;
        if S::Tables::FORKS && self.driver.is_forked {
            self.driver
                .end_fork()
                .map_err(|halt| self.driver.fatal(halt, self.driver.end_span()))?;
        }
        self.start()
    }

    /// Reads a whole input, and recovers from its errors if the mode says so.
    pub(super) fn pull<I: Input<Token, L>, L, R: ErrorMode<E, L>>(
        &mut self,
        (mut input, hand_over): (I, impl HandOver<I, S>),
        mut errors: R,
        wording: fn() -> Wording<L>,
    ) -> Result<(), ParseError<E, L>> {
        self.ensure_usable()?;
        self.start()?;
        loop {
            let stop = if R::RECOVERS && self.recovering.is_active() {
                let next = input.next(self.driver.machine.position);
                hand_over.hand_over(&mut input, self.semantics());
                match next {
                    Some(Ok((token, span))) => {
                        self.feed(token, span, &mut errors)?;
                        continue;
                    }
                    Some(Err((error, span))) => Stop::Lexer(error, span),
                    None => Stop::End,
                }
            } else {
                let stop;
                (stop, input) = self.driver.run(input, hand_over);
                stop
            };
            match stop {
                Stop::End => return self.end(&mut errors),
                Stop::Halted(Halt::Refused(Symbol::Token(token)), span) => {
                    self.refuse(Some(&token), span.clone(), &mut errors)?;
                    if R::RECOVERS {
                        self.feed(token, span, &mut errors)?;
                    }
                }
                Stop::Halted(halt, span) => return Err(self.driver.fatal(halt, span)),
                Stop::Lexer(error, span) => {
                    let shown = span.clone().unwrap_or(self.driver.end_span());
                    let error = Expectation::default().into_lexer_error(error, shown, wording());
                    self.skip_lexer_error(error, span, &mut errors)?;
                }
            }
        }
    }
}
