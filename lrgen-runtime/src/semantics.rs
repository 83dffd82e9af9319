//! The other half of a parser: what generated code supplies to the driver.

use core::ops::Range;

use crate::driver::{Fault, Reduction};
use crate::spans::Spans;
use crate::tables::{Production, Shape, Tables, Terminal, ValueStack};

/// A grammar's terminals.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<'v> {
    /// By terminal, the end marker included.
    pub names: &'v [&'static str],
    /// The recovery terminal.
    pub error: Option<Terminal>,
}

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

/// The tables, the actions and the value stacks of one grammar.
///
/// `Token` and `Error` are parameters, not associated types, so that a public parser may use
/// private types.
pub trait Semantics<Token, Error> {
    /// The encoding.
    type Tables: Tables;

    /// Whether the grammar has `error` or `%fallback`. Only then may a parse rehearse the same
    /// reductions many times, and only then does the driver pay for remembering them.
    const REHEARSES: bool = false;

    fn tables(&self) -> Self::Tables;

    fn vocabulary(&self) -> Vocabulary<'_>;

    /// The terminal that a token is.
    fn terminal(token: &Token) -> Terminal;

    /// The terminal that `terminal` is read as where it cannot be accepted itself. `token` is
    /// `None` when the question is about the terminal in general.
    #[inline(always)]
    fn fallback(&self, _terminal: Terminal, _token: Option<&Token>) -> Option<Terminal> {
        None
    }

    /// Pushes the value of a token, which is read as `terminal`: its own or its fallback.
    fn shift(&mut self, terminal: Terminal, token: Token);

    /// Pushes the value of `error`, or of the end marker in a production.
    fn shift_marker(&mut self, _terminal: Terminal) {}

    /// Replaces the values of a production's body by that of its left side, and then calls
    /// [`Self::complete`].
    fn reduce(
        &mut self,
        production: Production,
        reduction: Reduction<'_>,
    ) -> Result<(), Fault<Error>>;

    /// Moves the driver to the state after a reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn complete(&mut self, reduction: Reduction<'_>, shape: Shape) -> Result<(), Fault<Error>> {
        reduction.complete(self.tables(), self.spans(), shape)
    }

    /// Drops the value of a symbol that recovery pops.
    fn discard(&mut self, _stack: ValueStack) {}

    /// The spans of the symbols on the stack, if anything needs them. The driver maintains them:
    /// a token's span is there before its shift, and a body's spans stay during its reduction.
    #[inline(always)]
    fn spans(&mut self) -> Option<&mut Spans> {
        None
    }
}
