//! What a parser does with syntax errors.

use alloc::vec::Vec;

use crate::ParseError;

/// What a parser does with syntax errors in a whole input: a [`Recovery`], or [`Repair`].
#[diagnostic::on_unimplemented(
    message = "the errors of this parse do not fit into the list that the parser was given",
    note = "the list holds `ParseError<E, L>`, where `L` is the error type of the lexer"
)]
pub trait ErrorMode<E, L> {
    #[doc(hidden)]
    const RECOVERS: bool = false;

    #[doc(hidden)]
    const REPAIRS: bool = false;

    #[doc(hidden)]
    fn report(&mut self, error: ParseError<E, L>);
}

/// What a parser does with syntax errors when it sees one token at a time: [`NoRecovery`], or the
/// `&mut Vec` given to `recover`.
#[diagnostic::on_unimplemented(
    message = "a parser with `{Self}` cannot read one token at a time",
    note = "`.repair` needs the whole input, so it works with `parse`, `parse_spanned` and `parse_str` only",
    note = "`.recover` works with `push`, given a list of `ParseError<E>`"
)]
pub trait Recovery<E, L>: ErrorMode<E, L> {}

/// The mode of a parser that returns its first error.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoRecovery;

impl<E, L> ErrorMode<E, L> for NoRecovery {
    fn report(&mut self, _: ParseError<E, L>) {}
}

impl<E, L> Recovery<E, L> for NoRecovery {}

impl<E, L> ErrorMode<E, L> for &mut Vec<ParseError<E, L>> {
    const RECOVERS: bool = true;

    fn report(&mut self, error: ParseError<E, L>) {
        self.push(error);
    }
}

impl<E, L> Recovery<E, L> for &mut Vec<ParseError<E, L>> {}

/// The mode of a parser that mends its input, with the list given to `repair`.
#[derive(Debug)]
pub struct Repair<'errors, E, L>(&'errors mut Vec<ParseError<E, L>>);

/// The mode that `repair` gives a parser.
pub fn repairing<E, L>(errors: &mut Vec<ParseError<E, L>>) -> Repair<'_, E, L> {
    Repair(errors)
}

impl<E, L> ErrorMode<E, L> for Repair<'_, E, L> {
    const REPAIRS: bool = true;

    fn report(&mut self, error: ParseError<E, L>) {
        self.0.push(error);
    }
}
