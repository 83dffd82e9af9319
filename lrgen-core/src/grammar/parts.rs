//! What a grammar is made of.

use crate::{DraftId, NonterminalId, Place, PrecedenceId, Symbol, TerminalId};

/// How a precedence level settles a conflict with itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    Nonassoc,
    /// `%precedence`: the conflict stays.
    Unspecified,
}

impl Associativity {
    /// The directive that declares it, such as `%left`.
    pub fn directive(self) -> &'static str {
        match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::Nonassoc => "%nonassoc",
            Self::Unspecified => "%precedence",
        }
    }
}

/// One name in a precedence declaration.
#[derive(Clone, Debug)]
pub struct Precedence {
    /// As written.
    pub spelling: String,
    /// Names of one declaration share a level; a higher one binds tighter.
    pub level: u32,
    /// The declaration's kind.
    pub associativity: Associativity,
    /// The name in the declaration.
    pub place: Place,
}

/// A terminal.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// Without quotes, as JSON and syntax errors show it.
    pub name: String,
    /// As a production writes it.
    pub spelling: String,
    /// Its declaration or first use.
    pub place: Place,
    /// Its precedence.
    pub precedence: Option<PrecedenceId>,
    /// The terminal that it is read as where it cannot be accepted itself.
    pub fallback: Option<TerminalId>,
}

/// Where a nonterminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NonterminalKind {
    /// A rule that the user wrote.
    Rule,
    /// A use of a template, named as written: `Pair<A, B>`.
    Instance,
    /// A list, option or group, named as written: `Expr+`.
    Ebnf,
    /// The empty rule of a Yacc mid-rule action.
    MidRule,
    /// An added `S'`.
    Start,
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// What the user wrote for it.
    pub name: String,
    /// The name of its first rule, or its first use.
    pub place: Place,
    /// Its origin.
    pub kind: NonterminalKind,
}

/// A production as a front end hands it over.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// The driver.
    pub lhs: NonterminalId,
    /// The body.
    pub rhs: Vec<Symbol>,
    /// The alternative that it comes from.
    pub place: Place,
    /// `None` takes the last terminal's precedence. `Some` is `%prec`, which may name a terminal
    /// that has none.
    pub precedence: Option<Option<PrecedenceId>>,
    /// `%shift`.
    pub prefers_shift: bool,
    /// The body as the user wrote it, where lowering has changed it: `"if" E S ("else" S)?`.
    pub written: Option<String>,
}

/// A production of a [`Grammar`](crate::Grammar).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Production {
    /// The driver: the left side.
    pub lhs: NonterminalId,
    /// The body: the right side.
    pub rhs: Vec<Symbol>,
    /// What the builder returned for it; `None` for an added start production.
    pub draft: Option<DraftId>,
    /// The alternative that it comes from. All expansions of one alternative share it.
    #[doc(hidden)]
    pub place: Place,
    /// From `%prec`, or else from its last terminal.
    #[doc(hidden)]
    pub precedence: Option<PrecedenceId>,
    /// Whether it has `%prec`.
    #[doc(hidden)]
    pub explicit_precedence: bool,
    /// Whether it has `%shift`.
    #[doc(hidden)]
    pub prefers_shift: bool,
    /// See [`Draft::written`].
    #[doc(hidden)]
    pub written: Option<String>,
}

impl Production {
    /// The terminal whose precedence a production has by default.
    #[doc(hidden)]
    pub fn last_terminal(&self) -> Option<TerminalId> {
        self.rhs.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        })
    }
}
