//! A LALRPOP file as it was written, without its types, bindings and actions.

use std::fmt;

use lrgen_core::Place;

/// The parts of a file that bear on its language.
#[derive(Default)]
pub struct File {
    /// Whether the grammar has `#[LALR]`.
    pub is_lalr: bool,
    /// The rules and macros.
    pub rules: Vec<Rule>,
    /// The terminals of the `enum` in an `extern` block, if there is one.
    pub tokens: Option<Vec<(Name, Place)>>,
    /// The blocks of `match { … } else { … }`, of which the earlier wins a tie.
    pub tiers: Vec<Vec<MatchItem>>,
}

/// The name of a symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// An identifier.
    Bare(String),
    /// A string literal, by its value.
    Quoted(String),
    /// A regular expression.
    Regex(String),
}

/// One entry of a `match` block.
pub enum MatchItem {
    /// `_`, which stands for the literals and regular expressions that no entry names.
    Rest,
    /// A pattern with its place, and the terminal that it yields unless it is skipped.
    Pattern(Name, Place, Option<Name>),
}

/// A nonterminal or a macro.
#[derive(Clone)]
pub struct Rule {
    /// Its name.
    pub name: String,
    /// Where its name stands.
    pub place: Place,
    /// The parameters of a macro.
    pub parameters: Vec<String>,
    /// Whether it has a visibility, which makes it an entry point.
    pub is_public: bool,
    /// Whether it has `#[inline]`.
    pub is_inline: bool,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
}

/// One alternative of a rule.
#[derive(Clone, Default)]
pub struct Alternative {
    /// Its symbols.
    pub symbols: Vec<Symbol>,
    /// Its text up to the action.
    pub place: Place,
    /// The `if` after its symbols.
    pub condition: Option<Condition>,
    /// The level of its `#[precedence]`.
    pub level: Option<u32>,
    /// The side of its `#[assoc]`.
    pub side: Option<Side>,
}

/// Which operands of an operator may be of the operator's own level.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The last.
    Right,
    /// None.
    None,
    /// All.
    #[default]
    All,
}

/// A test of a macro's argument, which must be a string literal.
#[derive(Clone)]
pub struct Condition {
    /// The parameter.
    pub parameter: String,
    /// Whether `text` is a regular expression to search for, and not the whole literal.
    pub is_pattern: bool,
    /// Whether the test must fail.
    pub is_negated: bool,
    /// What the argument is compared with.
    pub text: String,
}

/// A symbol, perhaps under an operator.
#[derive(Clone)]
pub struct Symbol {
    /// What it is.
    pub kind: SymbolKind,
    /// Where it stands.
    pub place: Place,
}

/// The forms of a [`Symbol`].
#[derive(Clone)]
pub enum SymbolKind {
    /// A terminal, a nonterminal or a parameter.
    Name(Name),
    /// The use of a macro.
    Use(String, Vec<Symbol>),
    /// A symbol with `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    /// Symbols in parentheses. `@L` and `@R`, which read nothing, are empty groups.
    Group(Vec<Symbol>),
    /// `!`, the recovery terminal.
    Error,
}

impl Symbol {
    /// The symbols directly within it.
    pub(crate) fn parts_mut(&mut self) -> &mut [Symbol] {
        match &mut self.kind {
            SymbolKind::Use(_, parts) | SymbolKind::Group(parts) => parts,
            SymbolKind::Repeat(part, _) => std::slice::from_mut(part),
            SymbolKind::Name(_) | SymbolKind::Error => &mut [],
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bare(name) => f.write_str(name),
            Self::Quoted(text) => write!(f, "{text:?}"),
            Self::Regex(pattern) if pattern.contains('"') => write!(f, "r#\"{pattern}\"#"),
            Self::Regex(pattern) => write!(f, "r\"{pattern}\""),
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined =
            |parts: &[Symbol], by| parts.iter().map(Symbol::to_string).collect::<Vec<_>>().join(by);
        match &self.kind {
            SymbolKind::Name(name) => name.fmt(f),
            SymbolKind::Use(name, arguments) => write!(f, "{name}<{}>", joined(arguments, ", ")),
            SymbolKind::Repeat(part, operator) => write!(f, "{part}{operator}"),
            SymbolKind::Group(parts) => write!(f, "({})", joined(parts, " ")),
            SymbolKind::Error => f.write_str("!"),
        }
    }
}
