//! The other half of a parser: what generated code supplies to the driver.

use crate::ParseError;
use crate::forks::ForkSlot;
use crate::guide::Guide;
use crate::stack::{Fault, Reduction, Spans};
use crate::tables::{Production, Shape, Tables, Terminal, ValueStack};
use crate::vocabulary::{Pieces, Vocabulary};
use core::convert::Infallible;
use core::ops::Range;

/// The tables, the actions and the value stacks of one grammar.
///
/// `Token` and `Error` are parameters, not associated types, so that a public parser may use
/// private types.
pub trait Semantics<Token, Error> {
    /// The encoding.
    type Tables: Tables;

    /// Whether the grammar has `error`, `%fallback` or `%split`. Only then may a parse simulate
    /// the same reductions many times, and only then does the driver pay for remembering them.
    const SIMULATES: bool = false;

    /// Whether no code of the user's runs and [`Self::restart`] works. Repair then first tries a
    /// plain parse of a text, so that valid input costs it nothing.
    const CAN_RESTART: bool = false;

    /// Whether the tables fork and [`Self::covered`] does not work. The driver then notes where
    /// each symbol starts.
    const NOTES_STARTS: bool = false;

    /// Whether [`Self::look_ahead`] does anything.
    const LOOKS_AHEAD: bool = false;

    /// Whether [`Self::note_error`] does anything.
    const KEEPS_ERRORS: bool = false;

    fn tables(&self) -> Self::Tables;

    fn vocabulary(&self) -> &Vocabulary<'_>;

    /// The tables that only repair needs.
    fn guide(&self) -> &Guide<'_> {
        &Guide::EMPTY
    }

    /// The terminal that a token is.
    fn terminal(token: &Token) -> Terminal;

    /// The terminal that `terminal` is read as where it cannot be accepted itself. `token` is
    /// `None` when the question is about the terminal in general.
    #[inline(always)]
    fn fallback(&self, _terminal: Terminal, _token: Option<&Token>) -> Option<Terminal> {
        None
    }

    /// The ways to read `terminal` in pieces where it cannot be accepted whole, the best first.
    #[inline(always)]
    fn splits(&self, _terminal: Terminal) -> &[Pieces<'_>] {
        &[]
    }

    /// Hears where the lookahead starts, before the reductions that it calls for; `None` at the end
    /// of input. A symbol without a token, such as one that repair inserts, counts as that end.
    /// Eager reductions come before the next call.
    #[inline(always)]
    fn look_ahead(&mut self, _start: Option<usize>) {}

    /// Hears the span of the symbol that is about to be shifted; `None` if it has no token.
    #[inline(always)]
    fn shift_span(&mut self, _span: Option<Range<usize>>) {}

    /// Pushes the value of a token, which is read as `terminal`: its own or its fallback.
    fn shift(&mut self, terminal: Terminal, token: Token);

    /// Pushes the value of a symbol that has no token of its own: `error`, the end marker in a
    /// production, a piece of a token, or what repair inserts.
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
        self.reduce_spans(shape.len);
        self.reduce_states(reduction, shape)
    }

    /// The first half of [`Self::complete`]. It is short where the length is a constant, so a large
    /// `match` has it in each arm, and the second half once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_spans(&mut self, len: usize) {
        if let Some(spans) = self.spans() {
            spans.reduce(len);
        }
    }

    /// The second half of [`Self::complete`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_states(
        &mut self,
        reduction: Reduction<'_>,
        shape: Shape,
    ) -> Result<(), Fault<Error>> {
        reduction.complete(self.tables(), shape)
    }

    /// Hears the error that the next `error` will stand for, even if it is not reported, and the
    /// token that was refused, if that is at hand.
    fn note_error(&mut self, _error: ParseError<Infallible, ()>, _token: Option<&Token>) {}

    /// Takes a token that the next `error` will stand for.
    fn note_skipped(&mut self, _token: Token, _span: Range<usize>) {}

    /// Drops the value of a symbol that recovery pops.
    fn discard(&mut self, _stack: ValueStack) {}

    /// Notes a token that repair deletes or, with no terminal, text that did not lex. It is called for all of them, in
    /// order, before the mended input is parsed.
    fn skip(&mut self, _terminal: Option<Terminal>, _span: Range<usize>) {}

    /// Drops all values and spans, as before the first token.
    fn restart(&mut self) {}

    /// The spans of the symbols on the stack, if anything needs them. The driver
    /// maintains them: a token's span is there before its shift, and a body's spans stay during
    /// its reduction.
    #[inline(always)]
    fn spans(&mut self) -> Option<&mut Spans> {
        None
    }

    /// The tokens that the top `count` symbols cover, if they have any. Only forks ask.
    fn covered(&mut self, count: usize) -> Option<Range<usize>> {
        self.spans()?.covered(count)
    }

    /// Where the driver keeps its forks, if the tables have any. They hold tokens, so they live
    /// here: a parser without forks is then `Send` whatever its tokens are.
    #[inline(always)]
    fn forks(&self) -> Option<&ForkSlot<Token>> {
        None
    }
}
