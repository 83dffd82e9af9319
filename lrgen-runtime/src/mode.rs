//! What a parser does with syntax errors.

use alloc::vec::Vec;

use crate::ParseError;

/// What a parser does with syntax errors in a whole input: a [`Recovery`], or [`Repair`].
#[diagnostic::on_unimplemented(
    message = "the errors of this parse do not fit into the list that the parser was given",
    note = "the list holds `ParseError<E, L>`, where `L` is the error type of the lexer"
)]
pub trait ErrorMode<E, L, Pos = usize> {
    #[doc(hidden)]
    const RECOVERS: bool = false;

    #[doc(hidden)]
    const REPAIRS: bool = false;

    #[doc(hidden)]
    fn report(&mut self, error: ParseError<E, L, Pos>);
}

/// What a parser does with syntax errors when it sees one token at a time: [`NoRecovery`], or the
/// `&mut Vec` given to `recover`.
#[diagnostic::on_unimplemented(
    message = "a parser with `{Self}` cannot read one token at a time",
    note = "`.repair` needs the whole input, so it works with `parse`, `parse_spanned` and `parse_str` only",
    note = "`.recover` works with `push`, given a list of `ParseError<E>`"
)]
pub trait Recovery<E, L, Pos = usize>: ErrorMode<E, L, Pos> {}

/// The mode of a parser that returns its first error.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoRecovery;

impl<E, L, Pos> ErrorMode<E, L, Pos> for NoRecovery {
    fn report(&mut self, _: ParseError<E, L, Pos>) {}
}

impl<E, L, Pos> Recovery<E, L, Pos> for NoRecovery {}

impl<E, L, Pos> ErrorMode<E, L, Pos> for &mut Vec<ParseError<E, L, Pos>> {
    const RECOVERS: bool = true;

    fn report(&mut self, error: ParseError<E, L, Pos>) {
        self.push(error);
    }
}

impl<E, L, Pos> Recovery<E, L, Pos> for &mut Vec<ParseError<E, L, Pos>> {}

/// The mode of a parser that mends its input, with the list given to `repair`.
#[derive(Debug)]
pub struct Repair<'errors, E, L, Pos = usize>(&'errors mut Vec<ParseError<E, L, Pos>>);

/// The mode that `repair` gives a parser.
pub fn repairing<E, L, Pos>(errors: &mut Vec<ParseError<E, L, Pos>>) -> Repair<'_, E, L, Pos> {
    Repair(errors)
}

impl<E, L, Pos> ErrorMode<E, L, Pos> for Repair<'_, E, L, Pos> {
    const REPAIRS: bool = true;

    fn report(&mut self, error: ParseError<E, L, Pos>) {
        self.0.push(error);
    }
}
