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
    /// The name as it is written.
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
    /// Its name without quotes, as JSON and syntax errors show it.
    pub name: String,
    /// Its name as a production writes it.
    pub spelling: String,
    /// Its declaration or first use.
    pub place: Place,
    /// Its precedence.
    pub precedence: Option<PrecedenceId>,
    /// The terminal that it is read as where it cannot be accepted itself.
    pub fallback: Option<TerminalId>,
    /// The terminals that `%split` reads it as where it cannot be accepted whole. There are none, or
    /// at least two. A piece has no value, and no pieces of its own.
    pub pieces: Vec<TerminalId>,
    /// What messages and repair need to know about it.
    pub description: Description,
}

impl Terminal {
    /// A terminal of which nothing but its name is declared.
    pub fn new(name: &str, spelling: &str, place: Place) -> Self {
        Self {
            name: name.to_owned(),
            spelling: spelling.to_owned(),
            place,
            precedence: None,
            fallback: None,
            pieces: Vec::new(),
            description: Description::default(),
        }
    }
}

/// What messages and repair need to know about a terminal or a nonterminal.
#[derive(Clone, Debug, Default)]
pub struct Description {
    /// The text of `#[label]`, which stands for the symbol in a list of what was expected.
    pub label: Option<String>,
    /// Whether the parser keeps a value for it. No symbol has one in a grammar that returns a tree.
    pub has_value: bool,
    /// Whether `%missing` makes a value for it.
    pub has_missing: bool,
}

impl Description {
    /// Whether repair can insert the symbol without inventing a value.
    pub fn is_insertable(&self) -> bool {
        !self.has_value || self.has_missing
    }
}

/// A pair of terminals that open and close a nested part of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bracket {
    /// The opening terminal.
    pub open: TerminalId,
    /// The closing terminal. Several pairs may share it, as `"do" "end"` and `"if" "end"` do.
    pub close: TerminalId,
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
    /// What messages and repair need to know about it.
    pub description: Description,
}

/// A text that applies when the parser stops just before one symbol of a production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// The index of that symbol in the body, which is also the position of the item's dot.
    pub position: usize,
    /// Where the text comes from. A position has at most one hint of each kind.
    pub kind: HintKind,
    /// The user's text.
    pub text: String,
}

/// The attribute that a [`Hint`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintKind {
    /// A `#[message]` before the symbol.
    Message,
    /// The `#[label]` of an inline rule whose expansion starts with the symbol.
    Label,
}

/// A production as a front end hands it over.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// The left side.
    pub lhs: NonterminalId,
    /// The body.
    pub rhs: Vec<Symbol>,
    /// The alternative that it comes from.
    pub place: Place,
    /// `None` takes the last terminal's precedence. `Some` is `%prec`, which may name a terminal
    /// that has none.
    pub precedence: Option<Option<PrecedenceId>>,
    /// Whether it has `%shift`.
    pub prefers_shift: bool,
    /// The body as the user wrote it, where lowering has changed it: `"if" E S ("else" S)?`.
    pub written: Option<String>,
    /// Whether it has `%fork`.
    pub forks: bool,
    /// The number of its `%prefer`.
    pub preference: Option<u32>,
    /// Its messages, and the labels of the inline rules in it, in the order of their positions.
    pub hints: Vec<Hint>,
}

/// A production of a [`Grammar`](crate::Grammar).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Production {
    /// The left side, which the paper calls the driver.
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
    /// Whether it has `%fork` itself. `Grammar::may_fork` also counts the declaration `%fork;`.
    #[doc(hidden)]
    pub forks: bool,
    /// The number of its `%prefer`.
    #[doc(hidden)]
    pub preference: Option<u32>,
    /// See [`Draft::hints`].
    #[doc(hidden)]
    pub hints: Vec<Hint>,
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
