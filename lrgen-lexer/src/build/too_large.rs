//! The refusal of a lexer that is past a limit.

use lrgen_core::{Code, Diagnostic};

use crate::{Description, EntryId, limits};

/// A limit that is exceeded.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge {
    /// What there is too much of.
    pub what: &'static str,
    pub limit: usize,
    /// The entry that is most to blame, if one is.
    pub entry: Option<EntryId>,
}

impl TooLarge {
    /// Fails if `count` is past the limit.
    #[inline(always)]
    pub fn check(count: usize, limit: usize, what: &'static str) -> Result<(), Self> {
        if count > limit { Err(Self { what, limit, entry: None }) } else { Ok(()) }
    }

    /// Fails if this many steps are past their limit.
    #[inline(always)]
    pub fn check_steps(steps: usize) -> Result<(), Self> {
        Self::check(steps, limits::STEPS, "steps to build")
    }

    pub fn diagnostic(self, description: &Description) -> Diagnostic {
        let Self { what, limit, entry } = self;
        let Some(entry) = entry.and_then(|entry| description.entries.get(entry.index())) else {
            let message = format!("this lexer is too large: it needs more than {limit} {what}");
            return Diagnostic::error(Code::TooLarge, message, description.place);
        };
        let message =
            format!("this pattern needs too large an automaton: more than {limit} {what}");
        Diagnostic::error(Code::Pattern, message, entry.place)
            .with_help("match more loosely, with `+` or `*`, and check the length in an action")
    }
}
