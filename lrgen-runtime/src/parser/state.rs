//! A parser and its settings.

use crate::ParseError;
use crate::driver::Driver;
use crate::recovery::Recovering;
use crate::tables::State;
use alloc::boxed::Box;

/// A parse in progress. A successful one hands back the semantics, which hold the result.
pub struct Parser<S, Token, E> {
    pub(super) driver: Driver<S, Token, E>,
    pub(super) recovering: Recovering,
    /// Set while actions run, and left set if one fails or panics: values are then missing.
    pub(super) aborted: bool,
    /// The text that the spans of `parse_spanned` refer to.
    pub(super) source: Option<Box<str>>,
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

    pub(super) fn ensure_usable<L>(&self) -> Result<(), ParseError<E, L>> {
        if self.aborted {
            Err(ParseError::Aborted { span: self.driver.end_span() })
        } else {
            Ok(())
        }
    }
}
