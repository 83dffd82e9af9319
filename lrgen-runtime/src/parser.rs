//! What generated parsers wrap: pull and push parsing, plain or with recovery or repair.

use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use crate::driver::{Driver, Halt, Machine, Stop};
use crate::error::Wording;
use crate::expectation::Expectation;
use crate::forks::Symbol;
use crate::input::{Converting, Counted, Input, Spanned, SpannedToken};
use crate::lexeme::{Lexeme, Text};
use crate::mode::{ErrorMode, NoRecovery, Recovery};
use crate::recovery::Recovering;
use crate::repair::{self, Errors};
use crate::scanner::{GeneratedLexer, GeneratedScanner, Lexicon, Scanned, Scanner};
use crate::semantics::Semantics;
use crate::simulation::Shortcuts;
use crate::stack::Fault;
use crate::tables::Tables;
use crate::tables::{State, Terminal};
use crate::{LexError, ParseError, TerminalName};
use alloc::boxed::Box;

/// How often the parser recovers at the end of input, beyond once for each symbol on the stack. A
/// production such as `Block -> Block error %end` can recover again and again and close nothing.
const SPARE_END_RECOVERIES: usize = 256;

/// A parse in progress. A successful one hands back the semantics, which hold the result.
pub struct Parser<S, Token, E> {
    driver: Driver<S, Token, E>,
    recovering: Recovering,
    /// Set while actions run, and left set if one fails or panics: values are then missing.
    aborted: bool,
    /// The text that the spans of `parse_spanned` refer to.
    source: Option<Box<str>>,
}

impl<S, Token, E> Parser<S, Token, E> {
    /// Allocates nothing and runs no action.
    pub fn new(semantics: S, start: State) -> Self {
        let driver = Driver::new(semantics, start);
        Self { driver, recovering: Recovering::default(), aborted: false, source: None }
    }

    /// Caps the number of symbols on the stack.
    pub fn set_max_depth(&mut self, limit: usize) {
        self.driver.machine.records.depth_limit = limit;
        self.driver.stack.restrict(limit);
    }

    /// Keeps a copy of the text that the spans refer to.
    pub fn set_source(&mut self, text: &str) {
        self.source = Some(text.into());
    }

    /// The semantics, for generated code to prepare before the parse.
    pub fn semantics(&mut self) -> &mut S {
        &mut self.driver.machine.semantics
    }

    fn ensure_usable<L>(&self) -> Result<(), ParseError<E, L>> {
        if self.aborted {
            Err(ParseError::Aborted { span: self.driver.end_span() })
        } else {
            Ok(())
        }
    }
}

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
            return self.pull(input(), errors, || Wording(Some(LexError::fmt)));
        }
        let (start, position) = (self.driver.stack.top, self.driver.machine.position);
        let can_restart = S::CAN_RESTART && self.driver.stack.height == 0 && !self.driver.is_forked;
        self.prepare_repair()?;
        if S::CAN_RESTART && can_restart {
            if matches!(self.driver.run(input()).0, Stop::End)
                && self.read_end::<LexError, _>(&mut NoRecovery).is_ok()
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
        mut errors: R,
        wording: fn() -> Wording<L>,
    ) -> Result<S, ParseError<E, L>> {
        if !R::REPAIRS {
            return self.pull(input, errors, wording);
        }
        self.prepare_repair()?;
        let errors = Errors { report: &mut |error| errors.report(error), wording };
        repair::parse_listed(&mut self.driver, input, text, errors)?;
        self.finish(NoRecovery)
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

    fn pull<L, R: ErrorMode<E, L>>(
        mut self,
        mut input: impl Input<Token, L>,
        mut errors: R,
        wording: fn() -> Wording<L>,
    ) -> Result<S, ParseError<E, L>> {
        self.ensure_usable()?;
        self.start()?;
        loop {
            let stop = if R::RECOVERS && self.recovering.is_active() {
                match input.next(self.driver.machine.position) {
                    Some(Ok((token, span))) => {
                        self.feed(token, span, &mut errors)?;
                        continue;
                    }
                    Some(Err((error, span))) => Stop::Lexer(error, span),
                    None => Stop::End,
                }
            } else {
                let stop;
                (stop, input) = self.driver.run(input);
                stop
            };
            match stop {
                Stop::End => return self.finish(errors),
                Stop::Halted(Halt::Refused(Symbol::Token(token)), span) => {
                    self.refuse(S::terminal(&token), span.clone(), &mut errors)?;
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

    /// Reads one token. Unless `errors` recovers, a token that is refused changes nothing.
    pub fn push<R: Recovery<E, LexError>>(
        &mut self,
        token: Token,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E>> {
        self.ensure_usable()?;
        if !R::RECOVERS || self.driver.machine.semantics.vocabulary().error.is_none() {
            self.try_out(&token, &span)?;
        }
        self.aborted = true;
        self.start()?;
        self.feed(token, span, errors)?;
        self.aborted = false;
        Ok(())
    }

    /// Finds out, before any action runs, whether a token would be refused.
    fn try_out(&mut self, token: &Token, span: &Range<usize>) -> Result<(), ParseError<E>> {
        let Driver { machine, stack, is_forked } = &mut self.driver;
        let limit = machine.records.depth_limit;
        let peak = machine.ask(|semantics, shortcuts| {
            let stacks = Machine::stacks(semantics, stack.up_to(stack.height), *is_forked);
            let candidates = Machine::candidates(semantics, S::terminal(token), Some(token));
            let way = candidates.choose(|terminals| stacks.takes(terminals, shortcuts))?;
            let is_limited = limit != usize::MAX && !*is_forked;
            Some(if is_limited { stacks.simulation().peak(candidates.terminals(way)) } else { 0 })
        });
        match peak {
            Some(peak) if peak <= limit => Ok(()),
            Some(_) => Err(self.driver.fatal(Fault::TooDeep, span.clone())),
            None => {
                let found = machine.semantics.vocabulary().name(S::terminal(token));
                Err(self.driver.expectation(None).into_error(found, span.clone()))
            }
        }
    }

    /// The terminals that can come next.
    pub fn expected(&self) -> Vec<TerminalName> {
        if self.aborted {
            return Vec::new();
        }
        self.driver.expectation(self.recovering.waiting).terminals()
    }

    /// Whether this token can come next.
    pub fn accepts(&self, token: &Token) -> bool {
        let stacks = self.driver.stacks(self.recovering.waiting);
        let semantics = &self.driver.machine.semantics;
        let candidates = Machine::candidates(semantics, S::terminal(token), Some(token));
        let takes = |terminals: &[Terminal]| stacks.takes(terminals, &mut Shortcuts::default());
        !self.aborted && candidates.choose(takes).is_some()
    }

    /// Reads the end of input.
    pub fn finish<L, R: ErrorMode<E, L>>(mut self, mut errors: R) -> Result<S, ParseError<E, L>> {
        self.ensure_usable()?;
        self.start()?;
        self.read_end(&mut errors)?;
        Ok(self.driver.machine.semantics)
    }

    fn read_end<L, R: ErrorMode<E, L>>(&mut self, errors: &mut R) -> Result<(), ParseError<E, L>> {
        let (end, span) = ((Terminal::END, None), self.driver.end_span());
        let limit = self.driver.end_reads();
        let mut recoveries = self.driver.stack.height + SPARE_END_RECOVERIES;
        for reads in 0..limit {
            let driver = &mut self.driver;
            let resumes = !R::RECOVERS || self.recovering.resume_at(driver, end, span.clone())?;
            // Most parsers accept at once, and the others are tested for a loop now and then.
            if !resumes || reads.is_power_of_two() && driver.reads_end_for_ever() {
                let expectation = driver.expectation(self.recovering.waiting);
                return Err(expectation.into_error(TerminalName::END, span));
            }
            match driver.read(Symbol::Marker(Terminal::END), None) {
                Ok(true) => return Ok(()),
                Ok(false) => {}
                Err(Halt::Refused(_)) if recoveries == 0 => {
                    return Err(Self::describe(driver, Terminal::END, span));
                }
                Err(Halt::Refused(_)) => {
                    recoveries -= 1;
                    self.refuse(Terminal::END, span.clone(), errors)?;
                }
                Err(halt) => return Err(driver.fatal(halt, span)),
            }
        }
        Err(ParseError::Limit { what: "readings of the end of input", limit, span })
    }

    /// Makes the reductions that precede the first token. Later it finds none to make.
    fn start<L>(&mut self) -> Result<(), ParseError<E, L>> {
        let driver = &mut self.driver;
        let started = driver.machine.reduce_eagerly::<false>(&mut driver.stack);
        started.map_err(|fault| driver.fatal(fault, driver.end_span()))
    }

    /// Reads one token outside the hot loop. After a refusal, recovery either skips the token or
    /// shifts an `error` that it can follow, so it is refused at most once.
    fn feed<L, R: ErrorMode<E, L>>(
        &mut self,
        mut token: Token,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        loop {
            let (driver, next) = (&mut self.driver, (S::terminal(&token), Some(&token)));
            if R::RECOVERS && !self.recovering.resume_at(driver, next, span.clone())? {
                self.recovering.skip(driver, span);
                return Ok(());
            }
            match driver.read(Symbol::Token(token), Some(span.clone())) {
                Err(Halt::Refused(Symbol::Token(refused))) => token = refused,
                read => {
                    driver.machine.position = span.end;
                    self.recovering.count_shift();
                    return read.map(drop).map_err(|halt| driver.fatal(halt, span));
                }
            }
            self.refuse(S::terminal(&token), span.clone(), errors)?;
        }
    }

    /// Returns the error for a terminal that has been refused, or starts to recover from it.
    #[cold]
    fn refuse<L, R: ErrorMode<E, L>>(
        &mut self,
        terminal: Terminal,
        span: Range<usize>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        let describe = |driver: &mut _| Self::describe(driver, terminal, span);
        if !R::RECOVERS {
            return Err(describe(&mut self.driver));
        }
        let at_end = terminal == Terminal::END;
        self.recovering.begin(&mut self.driver, at_end, describe, |error| errors.report(error))
    }

    /// The error for a terminal that has just been refused.
    fn describe<L>(
        driver: &mut Driver<S, Token, E>,
        terminal: Terminal,
        span: Range<usize>,
    ) -> ParseError<E, L> {
        let found = driver.machine.semantics.vocabulary().name(terminal);
        driver.expectation_before_refusal().into_error(found, span)
    }

    #[cold]
    fn skip_lexer_error<L, R: ErrorMode<E, L>>(
        &mut self,
        error: ParseError<E, L>,
        span: Option<Range<usize>>,
        errors: &mut R,
    ) -> Result<(), ParseError<E, L>> {
        if !R::RECOVERS {
            return Err(error);
        }
        if self.recovering.waiting.is_none() {
            self.recovering.begin(
                &mut self.driver,
                false,
                |_| error,
                |error| errors.report(error),
            )?;
        }
        if let Some(span) = span {
            self.recovering.skip(&mut self.driver, span);
        }
        Ok(())
    }
}
