//! The results of the first stage of lowering.

use lrgen_core::TerminalId;
use lrgen_core::grammar::Bracket;

use super::actions::Actions;
use super::precedence::Precedences;
use super::rules::RuleId;
use super::symbols::Symbols;
use super::term_types::TermTypes;
use super::terms::Terms;
use crate::program::{Form, LexerProgram, Types};

/// A grammar whose names and types are resolved, but whose terms are not yet expanded.
pub struct Resolved<'a> {
    pub(super) symbols: Symbols<'a>,
    pub(super) entries: Vec<RuleId>,
    pub(super) precedences: Precedences<'a>,
    /// By terminal.
    pub(super) fallbacks: Vec<Option<TerminalId>>,
    /// By terminal.
    pub(super) splits: Vec<Vec<TerminalId>>,
    pub(super) brackets: Option<Vec<Bracket>>,
    pub(super) lexer: Option<LexerProgram>,
    pub(super) terms: Terms<'a>,
    pub(super) term_types: TermTypes,
    /// By alternative.
    pub(super) forms: Vec<Form>,
    pub(super) actions: Actions,
    pub(super) types: Types,
}

impl Resolved<'_> {
    /// Whether mistakes have cost the grammar a precedence, and so may have added conflicts.
    pub fn lacks_precedence(&self) -> bool {
        !self.precedences.is_complete
    }
}
