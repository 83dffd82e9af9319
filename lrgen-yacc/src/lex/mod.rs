//! The `.l` files of lrlex 0.15, the lexer generator of grmtools.
//!
//! 1. `parser` reads the start states and the rules, and has `pattern` translate each pattern.
//! 2. `modes` turns the start states into a stack of modes.
//! 3. `description` hands these to `lrgen-lexer`.

mod description;
pub(crate) mod modes;
mod parser;
pub(crate) mod pattern;

use crate::report::Span;
use pattern::Translation;

pub(crate) use description::{describe, literal_entries};
pub(crate) use parser::parse;

/// A start state, by its index. The first is `INITIAL`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StateId(pub usize);

impl StateId {
    pub const INITIAL: Self = Self(0);
}

#[derive(Debug)]
pub(crate) struct LexFile {
    pub states: Vec<StartState>,
    pub rules: Vec<Rule>,
    /// The comments after the last rule.
    pub last_comments: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct StartState {
    pub name: String,
    /// Whether the rules that name no state are left out of it.
    pub is_exclusive: bool,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Rule {
    /// The lines of comment before it.
    pub comments: Vec<String>,
    pub states: Vec<StateId>,
    /// The pattern as the file has it.
    pub written: String,
    pub pattern: Translation,
    /// The token's name, or `None` for text that is skipped.
    pub token: Option<String>,
    pub change: Option<Change>,
    pub span: Span,
}

/// What a rule does to the stack of start states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// The state takes the place of the whole stack.
    Replace(StateId),
    Push(StateId),
    /// Where that empties the stack, `INITIAL` is put on it.
    Pop,
}

/// The options of a lexer, which its `%grmtools` section or the build script sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Flags {
    allow_wholeline_comments: bool,
    case_insensitive: bool,
    dot_matches_new_line: bool,
    ignore_whitespace: bool,
    multi_line: bool,
    octal: bool,
    posix_escapes: bool,
    swap_greed: bool,
    unicode: bool,
}

impl Default for Flags {
    fn default() -> Self {
        Self {
            allow_wholeline_comments: false,
            case_insensitive: false,
            dot_matches_new_line: true,
            ignore_whitespace: false,
            multi_line: true,
            octal: true,
            posix_escapes: false,
            swap_greed: false,
            unicode: true,
        }
    }
}

impl Flags {
    pub fn named(&mut self, name: &str) -> Option<&mut bool> {
        Some(match name {
            "allow_wholeline_comments" => &mut self.allow_wholeline_comments,
            "case_insensitive" => &mut self.case_insensitive,
            "dot_matches_new_line" => &mut self.dot_matches_new_line,
            "ignore_whitespace" => &mut self.ignore_whitespace,
            "multi_line" => &mut self.multi_line,
            "octal" => &mut self.octal,
            "posix_escapes" => &mut self.posix_escapes,
            "swap_greed" => &mut self.swap_greed,
            "unicode" => &mut self.unicode,
            _ => return None,
        })
    }
}
