//! Checks an input, mends it if need be, and has the driver parse the result.

use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use super::check::{Class, classify, is_valid};
use super::reader::{Language, Reader, Step};
use super::recogniser::Recogniser;
use super::report;
use super::scanned::ScannedTokens;
use super::search::{Mistakes, mend};
use super::tokens::{Seen, TokenId, Tokens};
use crate::driver::{Driver, Machine, Stop};
use crate::error::Wording;
use crate::forks::{Base, Symbol};
use crate::input::{Input, Lexed};
use crate::scanner::{Lexicon, Scanned, Scanner};
use crate::semantics::Semantics;
use crate::tables::Terminal;
use crate::values::corrupt;
use crate::{LexError, ParseError};

/// How many errors in a row a lexer may yield without moving on. One that does so for ever would
/// otherwise fill the memory.
pub(crate) const STUCK_LEXER_ERRORS: usize = 100_000;

/// The most tokens for which room is made on the word of an iterator's size hint.
const RESERVED_TOKENS: usize = 1 << 24;

/// Where the errors go, and how those of the lexer are worded.
pub(crate) struct Errors<'a, E, L> {
    pub report: &'a mut dyn FnMut(ParseError<E, L>),
    pub wording: fn() -> Wording<L>,
}

/// An input that keeps the tokens that it is asked for, and gives only their classes.
struct Recording<'a, S, Token, E, I, L> {
    driver: &'a Driver<S, Token, E>,
    input: &'a mut I,
    tokens: &'a mut Vec<(Token, Range<usize>)>,
    /// What ended the recording: the end of input, or a lexer error.
    last: &'a mut Option<Option<Lexed<Token, L>>>,
}

impl<S: Semantics<Token, E>, Token, E, I: Input<Token, L>, L> Input<Class, ()>
    for Recording<'_, S, Token, E, I, L>
{
    #[inline]
    fn next(&mut self, position: usize) -> Option<Lexed<Class, ()>> {
        match self.input.next(position) {
            Some(Ok((token, span))) => {
                let class = classify(&self.driver.machine.semantics, &token);
                self.tokens.push((token, span.clone()));
                Some(Ok((class, span)))
            }
            other => self.last.insert(other).as_ref().map(|_| Err(((), None))),
        }
    }
}

/// The tokens of a valid input; or else those read so far, and what came after them if that was read.
type Checked<Token, L> = Result<
    Vec<(Token, Range<usize>)>,
    (Vec<(Token, Range<usize>)>, Option<Option<Lexed<Token, L>>>),
>;

fn check<S: Semantics<Token, E>, Token, E, L>(
    driver: &Driver<S, Token, E>,
    input: &mut impl Input<Token, L>,
) -> Checked<Token, L> {
    let (mut tokens, mut last) = (Vec::with_capacity(input.least_len().min(RESERVED_TOKENS)), None);
    match is_valid(driver, Recording { driver, input, tokens: &mut tokens, last: &mut last }) {
        true => Ok(tokens),
        false => Err((tokens, last)),
    }
}

/// Reads all of an input, with the edits that it needs. The end marker is left to the caller.
pub(crate) fn parse_listed<S: Semantics<Token, E>, Token, E, L>(
    driver: &mut Driver<S, Token, E>,
    mut input: impl Input<Token, L>,
    text: &[u8],
    errors: Errors<'_, E, L>,
) -> Result<(), ParseError<E, L>> {
    let (checked, mut last) = match check(driver, &mut input) {
        Ok(tokens) => return feed(driver, tokens),
        Err(read) => read,
    };
    let (semantics, mut position) = (&driver.machine.semantics, driver.machine.position);
    let (mut seen, mut values, mut stuck) = (Vec::new(), Vec::new(), 0);
    let mut checked = checked.into_iter().map(Ok);
    while let Some(lexed) =
        checked.next().or_else(|| last.take().unwrap_or_else(|| input.next(position)))
    {
        let (class, value, span) = match lexed {
            Ok((token, span)) => (classify(semantics, &token), Ok(token), span),
            Err((error, span)) => {
                (unknown(semantics), Err(error), span.unwrap_or(position..position))
            }
        };
        stuck = if value.is_err() && span.end <= position { stuck + 1 } else { 0 };
        if stuck > STUCK_LEXER_ERRORS {
            let what = "errors of the lexer in one place";
            return Err(ParseError::Limit { what, limit: STUCK_LEXER_ERRORS, span });
        }
        position = span.end;
        seen.push(listed(class, span, seen.len()));
        values.push(Some(value));
    }
    seen.push(listed((Terminal::END, false), position..position, seen.len()));
    let mended = search(driver, &mut seen, text);
    parse_mended(driver, mended, &mut |token| values.get_mut(token.0)?.take(), errors)
}

fn listed((terminal, can_fall_back): Class, span: Range<usize>, index: usize) -> Seen {
    Seen { terminal, can_fall_back, start: span.start, end: span.end, from: index, to: index + 1 }
}

/// The class of text that did not lex.
fn unknown<S: Semantics<Token, E>, Token, E>(semantics: &S) -> Class {
    (Terminal(semantics.vocabulary().names.len()), false)
}

/// Like [`parse_listed`] for a `%lexer`, which has to lex again after some edits. `input` reads the
/// text from the start, and so does `scanner`, whose pieces `convert` gives their values.
pub(crate) fn parse_scanned<'t, S: Semantics<Token, E>, Token, E, L: Lexicon<'t>>(
    driver: &mut Driver<S, Token, E>,
    input: Option<impl Input<Token, LexError>>,
    (scanner, convert): (
        Scanner<'t, L>,
        impl Fn(&Scanner<'t, L>, Scanned) -> Result<Token, LexError>,
    ),
    text: &[u8],
    report: &mut dyn FnMut(ParseError<E>),
) -> Result<(), ParseError<E>> {
    if let Some(Ok(tokens)) = input.map(|mut input| check(driver, &mut input)) {
        return feed(driver, tokens);
    }
    let (mended, mut values) = {
        let semantics = &driver.machine.semantics;
        let classified = |scanner: &Scanner<'t, L>, piece| {
            let value = convert(scanner, piece);
            let class =
                value.as_ref().map_or(unknown(semantics), |token| classify(semantics, token));
            (value, class.0, class.1)
        };
        let mut tokens = ScannedTokens::new(scanner, &classified, text.len());
        (search(driver, &mut tokens, text), tokens.into_values())
    };
    let errors = Errors { report, wording: || Wording(Some(LexError::fmt)) };
    parse_mended(driver, mended, &mut |token| values[token.0].take(), errors)
}

/// The errors of an input, each with its token, and the steps through the mended input.
struct Mended {
    mistakes: Mistakes,
    refused: Vec<Seen>,
    steps: Vec<(Step, TokenId, Range<usize>)>,
    /// What is deleted.
    skipped: Vec<Seen>,
}

fn search<S: Semantics<Token, E>, Token, E>(
    driver: &Driver<S, Token, E>,
    tokens: &mut dyn Tokens,
    text: &[u8],
) -> Mended {
    let (semantics, position) = (&driver.machine.semantics, driver.machine.position);
    let (vocabulary, guide) = (semantics.vocabulary(), semantics.guide());
    let ways = |terminal| Machine::candidates(semantics, Terminal(terminal), None);
    let candidates: Vec<_> = (0..=vocabulary.names.len()).map(ways).collect();
    let (below, top) = driver.stack.up_to(driver.stack.height);
    let recogniser = Recogniser::new(semantics.tables(), Base { below, top });
    let mut reader = Reader::new(
        Language { vocabulary, guide, candidates: &candidates, text },
        recogniser,
        tokens,
    );
    let mut mistakes = mend(&mut reader, position);
    report::add_edits(&reader, &mut mistakes.all, position);
    let refused = mistakes.all.iter().map(|mistake| reader.tokens.get(mistake.token)).collect();
    let steps = reader
        .history
        .iter()
        .map(|taken| (taken.step, taken.point.token, reader.seen(taken.point).span()));
    let deletions = reader.history.iter().filter(|taken| taken.step == Step::Delete);
    let skipped = deletions.map(|taken| reader.seen(taken.point)).collect();
    Mended { mistakes, refused, steps: steps.collect(), skipped }
}

/// Reports the errors, and parses the mended input. `take` gives up the value of a token.
fn parse_mended<S: Semantics<Token, E>, Token, E, L>(
    driver: &mut Driver<S, Token, E>,
    Mended { mistakes, refused, steps, skipped }: Mended,
    take: &mut dyn FnMut(TokenId) -> Option<Result<Token, L>>,
    errors: Errors<'_, E, L>,
) -> Result<(), ParseError<E, L>> {
    let (vocabulary, count) = (*driver.machine.semantics.vocabulary(), refused.len());
    let mut kept = Vec::new();
    for (index, (mistake, seen)) in mistakes.all.into_iter().zip(refused).enumerate() {
        let is_unknown = seen.terminal.0 == vocabulary.names.len();
        let span = if seen.is_end() { mistake.position..mistake.position } else { seen.span() };
        let error = match is_unknown.then(|| take(mistake.token)).flatten() {
            Some(Err(error)) => {
                mistake.expectation.into_lexer_error(error, span, (errors.wording)())
            }
            _ => mistake.expectation.into_error(vocabulary.name(seen.terminal), span),
        };
        if !mistakes.are_mended && index + 1 == count {
            return Err(error);
        }
        if S::KEEPS_ERRORS {
            kept.push(error.bare());
        }
        (errors.report)(error);
    }
    let (error_terminal, terminals) = (vocabulary.error, vocabulary.names.len());
    for seen in skipped {
        let terminal = Some(seen.terminal).filter(|terminal| terminal.0 < terminals);
        driver.machine.semantics.skip(terminal, seen.span());
    }
    let (mut run, mut deleted) = (Vec::new(), None::<Range<usize>>);
    let mut deleted_tokens = Vec::new();
    for (step, token, span) in steps {
        match step {
            Step::Keep => {
                let Some(Ok(token)) = take(token) else { corrupt() };
                run.push((token, span));
                deleted = None;
                deleted_tokens.clear();
            }
            Step::Delete => {
                deleted.get_or_insert(span.clone()).end = span.end;
                if S::KEEPS_ERRORS
                    && let Some(Ok(token)) = take(token)
                {
                    deleted_tokens.push((token, span));
                }
            }
            Step::Insert(symbol) => {
                feed(driver, core::mem::take(&mut run))?;
                if S::KEEPS_ERRORS && Some(symbol) == error_terminal {
                    let semantics = &mut driver.machine.semantics;
                    let noticed = kept.partition_point(|error| error.span().start <= span.start);
                    semantics.note_error(kept[noticed.saturating_sub(1)].clone(), None);
                    for (token, span) in deleted_tokens.drain(..) {
                        semantics.note_skipped(token, span);
                    }
                }
                // `error` stands for what was deleted before it, whereas other symbols have no text.
                let covered = deleted.take().filter(|_| Some(symbol) == error_terminal);
                let read = driver.read(Symbol::Marker(symbol), covered);
                read.map_err(|halt| driver.fatal(halt, driver.end_span()))?;
            }
        }
    }
    feed(driver, run)
}

/// Tokens that the table is known to take.
struct Valid<Token>(alloc::vec::IntoIter<(Token, Range<usize>)>);

impl<Token> Input<Token, core::convert::Infallible> for Valid<Token> {
    #[inline]
    fn next(&mut self, _: usize) -> Option<Lexed<Token, core::convert::Infallible>> {
        self.0.next().map(Ok)
    }
}

fn feed<S: Semantics<Token, E>, Token, E, L>(
    driver: &mut Driver<S, Token, E>,
    tokens: Vec<(Token, Range<usize>)>,
) -> Result<(), ParseError<E, L>> {
    match driver.run(Valid(tokens.into_iter()), ()).0 {
        Stop::End => Ok(()),
        Stop::Halted(halt, span) => Err(driver.fatal(halt, span)),
    }
}
