//! What a parser does with syntax errors.

use alloc::vec::Vec;

use crate::ParseError;

/// What a parser does with syntax errors: [`NoRecovery`], or the `&mut Vec` given to `recover`.
pub trait Recovery<E, L> {
    #[doc(hidden)]
    const ENABLED: bool;

    #[doc(hidden)]
    fn report(&mut self, error: ParseError<E, L>);
}

/// The mode of a parser that returns its first error.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoRecovery;

impl<E, L> Recovery<E, L> for NoRecovery {
    const ENABLED: bool = false;

    fn report(&mut self, _: ParseError<E, L>) {}
}

impl<E, L> Recovery<E, L> for &mut Vec<ParseError<E, L>> {
    const ENABLED: bool = true;

    fn report(&mut self, error: ParseError<E, L>) {
        self.push(error);
    }
}
