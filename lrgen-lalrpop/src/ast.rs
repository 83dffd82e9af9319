//! A LALRPOP file as it was written. Its Rust is kept as text.

use std::fmt;

use lrgen_core::Place;

use crate::Cfg;

/// A whole file.
#[derive(Clone, Default)]
pub struct File {
    /// The `#![…]` attributes and the `use` declarations.
    pub prelude: Vec<(String, Comments)>,
    /// The `grammar` declaration.
    pub head: Head,
    /// The rules and macros.
    pub rules: Vec<Rule>,
    /// The `type Location` of the `extern` block.
    pub location: Option<String>,
    /// The `type Error` of the `extern` block.
    pub error: Option<String>,
    /// The type and the terminals of the `enum` in an `extern` block, if there is one.
    pub tokens: Option<(String, Vec<Conversion>)>,
    /// The blocks of `match { … } else { … }`, of which the earlier wins a tie.
    pub tiers: Vec<Vec<(MatchItem, Comments)>>,
    /// How many rules stand before the terminals are declared.
    pub rules_before_terminals: usize,
    /// The comments of `extern` and `match` that belong to no entry.
    pub terminal_comments: Comments,
    /// The comments after the last item.
    pub last_comments: Comments,
}

/// The comments of an item.
#[derive(Clone, Default)]
pub struct Comments {
    /// Those before it. An empty text stands for a blank line.
    pub before: Vec<String>,
    /// Those between its tokens that belong to none of its parts.
    pub within: Vec<String>,
    /// Those at the end of its last line.
    pub after: Vec<String>,
}

/// The `grammar` declaration.
#[derive(Clone, Default)]
pub struct Head {
    /// The names of its attributes, such as `LALR`.
    pub attributes: Vec<String>,
    /// Its lifetimes and type parameters.
    pub generics: Vec<String>,
    /// The name and the type of each parameter.
    pub parameters: Vec<(String, String)>,
    /// What follows `where`.
    pub bounds: Option<String>,
    /// Where it stands.
    pub place: Place,
    /// Its comments.
    pub comments: Comments,
}

/// An attribute, or one of the arguments of one: `name`, `name = "value"` or `name(…)`.
#[derive(Clone)]
pub struct Attribute {
    /// Its name.
    pub name: String,
    /// What follows `=`.
    pub value: Option<String>,
    /// What stands in parentheses.
    pub arguments: Vec<Attribute>,
}

/// One entry of the `enum` in an `extern` block.
#[derive(Clone)]
pub struct Conversion {
    /// The terminal.
    pub name: Name,
    /// Where its name stands.
    pub place: Place,
    /// The Rust pattern, cut at each `<Type>`. It has one more piece than there are `types`.
    pub pattern: Vec<String>,
    /// The types of the values that the pattern yields.
    pub types: Vec<String>,
    /// The predicates of its `#[cfg]` attributes.
    pub cfg: Vec<Attribute>,
    /// Its comments.
    pub comments: Comments,
}

/// The name of a symbol.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name {
    /// An identifier.
    Bare(String),
    /// A string literal, by its value.
    Quoted(String),
    /// A regular expression.
    Regex(String),
}

/// One entry of a `match` block.
#[derive(Clone)]
pub enum MatchItem {
    /// `_`, which stands for the literals and regular expressions that no entry names.
    Rest,
    /// A pattern with its place, and the terminal that it yields unless it is skipped.
    Pattern(Name, Place, Option<Name>),
}

/// A nonterminal or a macro.
#[derive(Clone, Default)]
pub struct Rule {
    /// Its name.
    pub name: String,
    /// Where its name stands.
    pub place: Place,
    /// The parameters of a macro.
    pub parameters: Vec<String>,
    /// Its visibility, which makes it an entry point.
    pub visibility: Option<String>,
    /// Its type, unless that is left to inference.
    pub ty: Option<Type>,
    /// Whether it has `#[inline]`.
    pub is_inline: bool,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
    /// The predicates of its `#[cfg]` attributes.
    pub cfg: Vec<Attribute>,
    /// All of its text.
    pub whole: Place,
    /// Its comments.
    pub comments: Comments,
}

/// The type of a rule.
#[derive(Clone, Default)]
pub struct Type {
    /// Its text, cut at each `#Symbol#`. It has one more piece than there are `symbols`.
    pub text: Vec<String>,
    /// The symbols whose types it mentions.
    pub symbols: Vec<Symbol>,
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
    /// What follows its `=>`.
    pub action: Option<Action>,
    /// The predicates of its `#[cfg]` attributes.
    pub cfg: Vec<Attribute>,
    /// All of its text.
    pub whole: Place,
    /// Its comments.
    pub comments: Comments,
}

/// What makes the value of an alternative.
#[derive(Clone)]
pub enum Action {
    /// `=> code` or `=>? code`.
    Code {
        /// The Rust expression.
        code: String,
        /// Whether it returns a `Result`.
        is_fallible: bool,
    },
    /// `=>@L` or `=>@R`.
    Position(Position),
}

/// A position between symbols.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    /// `@L`, the start of what follows.
    Ahead,
    /// `@R`, the end of what precedes.
    Behind,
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
    /// The angle brackets around it.
    pub binding: Binding,
    /// Where it stands.
    pub place: Place,
}

/// How a symbol's value is picked out.
#[derive(Clone, PartialEq, Eq)]
pub enum Binding {
    /// It is not.
    None,
    /// `<Symbol>`.
    Chosen,
    /// `<pattern:Symbol>`, where the pattern is a name, perhaps with `mut`, or a tuple.
    Named(String),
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
    /// Symbols in parentheses.
    Group(Vec<Symbol>),
    /// `!`, the recovery terminal.
    Error,
    /// `@L` or `@R`.
    Position(Position),
}

impl File {
    /// The file without the items that `#[cfg]` switches off.
    pub(crate) fn configured(&self, cfg: Cfg<'_>) -> Self {
        let holds = |predicates: &[Attribute]| predicates.iter().all(|it| it.holds(cfg));
        let mut file = self.clone();
        file.rules.retain(|rule| holds(&rule.cfg));
        for rule in &mut file.rules {
            rule.alternatives.retain(|alternative| holds(&alternative.cfg));
        }
        if let Some((_, conversions)) = &mut file.tokens {
            conversions.retain(|conversion| holds(&conversion.cfg));
        }
        file
    }

    /// The entries of the `enum` in its `extern` block.
    pub(crate) fn conversions(&self) -> &[Conversion] {
        self.tokens.as_ref().map_or(&[], |(_, conversions)| conversions)
    }
}

impl Attribute {
    /// Whether it holds, as a predicate of `#[cfg]`.
    pub(crate) fn holds(&self, cfg: Cfg<'_>) -> bool {
        match self.name.as_str() {
            "all" => self.arguments.iter().all(|argument| argument.holds(cfg)),
            "any" => self.arguments.iter().any(|argument| argument.holds(cfg)),
            "not" => !self.arguments.iter().any(|argument| argument.holds(cfg)),
            name => cfg(name, self.value.as_deref()),
        }
    }

    /// Whether it is `all`, `any` or `not`.
    pub(crate) fn is_operator(&self) -> bool {
        matches!(self.name.as_str(), "all" | "any" | "not")
    }
}

impl Alternative {
    /// The Rust of its action.
    pub(crate) fn code(&self) -> Option<&str> {
        match &self.action {
            Some(Action::Code { code, .. }) => Some(code),
            _ => None,
        }
    }
}

impl Symbol {
    pub(crate) fn new(kind: SymbolKind, place: Place) -> Self {
        Self { kind, binding: Binding::None, place }
    }

    /// Whether it is `@L`, `@R` or `()`, which read nothing.
    pub fn is_empty(&self) -> bool {
        match &self.kind {
            SymbolKind::Group(parts) => parts.iter().all(Self::is_empty),
            kind => matches!(kind, SymbolKind::Position(_)),
        }
    }

    /// The symbols directly within it.
    pub(crate) fn parts(&self) -> &[Symbol] {
        match &self.kind {
            SymbolKind::Use(_, parts) | SymbolKind::Group(parts) => parts,
            SymbolKind::Repeat(part, _) => std::slice::from_ref(part),
            SymbolKind::Name(_) | SymbolKind::Error | SymbolKind::Position(_) => &[],
        }
    }

    /// The symbols directly within it.
    pub(crate) fn parts_mut(&mut self) -> &mut [Symbol] {
        match &mut self.kind {
            SymbolKind::Use(_, parts) | SymbolKind::Group(parts) => parts,
            SymbolKind::Repeat(part, _) => std::slice::from_mut(part),
            SymbolKind::Name(_) | SymbolKind::Error | SymbolKind::Position(_) => &mut [],
        }
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments: Vec<_> = self.arguments.iter().map(Self::to_string).collect();
        match &self.value {
            Some(value) => write!(f, "{} = {value:?}", self.name),
            None if self.is_operator() => write!(f, "{}({})", self.name, arguments.join(", ")),
            None => f.write_str(&self.name),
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
            SymbolKind::Position(Position::Ahead) => f.write_str("@L"),
            SymbolKind::Position(Position::Behind) => f.write_str("@R"),
        }
    }
}
