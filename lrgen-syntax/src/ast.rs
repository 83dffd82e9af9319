//! The notation as it was written.

use lrgen_core::grammar::{Dialect, Settings};
use lrgen_core::{Associativity, Place};
use lrgen_lexer::{Define, Pattern};
use proc_macro2::{Group, Ident, Span, TokenStream};

use crate::program::{Binding, EntryCode, Generics, PartId, TokenPattern};
pub use crate::rust::WrittenType;

/// A type, or `None` if it could not be read.
pub type Type = Option<WrittenType>;

/// A whole grammar.
#[derive(Default)]
pub struct Source {
    pub settings: Settings,
    pub generics: Generics,
    pub contexts: Vec<Context>,
    pub error_type: Option<Type>,
    pub input: Input,
    /// Whether a mistake may hide the declaration of a terminal.
    pub lost_terminals: bool,
    pub levels: Vec<Level>,
    pub fallbacks: Vec<Fallback>,
    pub splits: Vec<Split>,
    /// The opening and closing terminals of `%brackets`, if it is declared.
    pub brackets: Option<Vec<[Name; 2]>>,
    pub layout: Option<Layout>,
    pub missing: Vec<Missing>,
    /// The module that `%syntax` names, and where the declaration stands.
    pub syntax: Option<(Ident, Place)>,
    /// The type after `%location`, and where the declaration stands.
    pub location: Option<(Type, Place)>,
    /// Whether a rule has `%ahead` or `%behind`.
    pub has_positions: bool,
    /// Whether a rule has `%if`, even one with a mistake.
    pub has_conditions: bool,
    pub rules: Vec<Rule>,
}

impl Source {
    pub fn is_plain(&self) -> bool {
        self.settings.dialect == Dialect::Plain
    }

    /// Whether the parsers return a tree: with `%syntax`, or if no rule has a type or an action.
    pub fn builds_tree(&self) -> bool {
        self.syntax.is_some()
            || self.rules.iter().all(|rule| rule.ty.is_none())
                && self.alternatives().all(|alternative| alternative.action.is_none())
    }

    /// The type after `%location`, if the grammar can have one.
    pub fn location_type(&self) -> Option<&Type> {
        let (ty, _) = self.location.as_ref()?;
        (matches!(self.input, Input::Tokens(..)) && !self.builds_tree()).then_some(ty)
    }

    pub fn lexer(&self) -> Option<&Lexer> {
        if let Input::Lexer(lexer) = &self.input { Some(lexer) } else { None }
    }

    /// The terminals of `%tokens`, `%lexer` and `%layout`, once for each time that they are declared.
    pub fn declarations(&self) -> Vec<&Declaration> {
        let mut all: Vec<&Declaration> = match &self.input {
            Input::Plain => Vec::new(),
            Input::Tokens(_, entries) => entries.iter().map(|entry| &entry.0).collect(),
            Input::Lexer(lexer) => lexer.entries.iter().flat_map(|entry| &entry.terminal).collect(),
        };
        all.extend(self.layout.iter().flat_map(|layout| &layout.terminals));
        all
    }

    /// The alternatives of all rules.
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }
}

/// An argument of `new`.
pub struct Context {
    pub name: Ident,
    pub ty: Type,
    /// Whether it has `#[copy]`.
    pub is_copied: bool,
    pub part: PartId,
}

/// Where tokens come from.
#[derive(Default)]
pub enum Input {
    #[default]
    Plain,
    /// `%tokens`, with the token type. A terminal lacks its pattern if that could not be read.
    Tokens(Type, Vec<(Declaration, Option<TokenPattern>)>),
    Lexer(Lexer),
}

/// A terminal in `%tokens`, `%lexer` or `%layout`.
pub struct Declaration {
    pub docs: TokenStream,
    pub name: Name,
    pub ty: Option<Type>,
    pub label: Option<Text>,
}

/// The contents of `%lexer { … }`.
#[derive(Default)]
pub struct Lexer {
    pub place: Place,
    pub defines: Vec<Define>,
    /// The names after `mode`.
    pub modes: Vec<Name>,
    /// The entries of all modes, in order.
    pub entries: Vec<LexerEntry>,
    pub ignores_case: bool,
    pub reads_bytes: bool,
}

#[derive(Default)]
pub struct LexerEntry {
    /// The terminal that it yields, or `None` for a skip.
    pub terminal: Option<Declaration>,
    /// The `mode` around it, if there is one.
    pub mode: Option<Name>,
    /// What it matches, unless the entry could not be read.
    pub pattern: Option<(Pattern, Place)>,
    pub condition: Option<Condition>,
    pub mode_change: Option<ModeChange>,
    pub code: EntryCode,
}

/// What the previous terminal must be for a lexer's entry to count.
pub enum Condition {
    After(Vec<Name>),
    NotAfter(Vec<Name>),
}

pub enum ModeChange {
    Push(Name),
    Pop,
}

/// `%layout newline indent dedent;`
pub struct Layout {
    pub terminals: [Declaration; 3],
    pub place: Place,
}

/// `%split whole: piece piece;`
pub struct Split {
    pub whole: Name,
    pub pieces: Vec<Name>,
}

/// `%missing name => { … };`
pub struct Missing {
    pub name: Name,
    pub action: Action,
}

/// A precedence declaration.
pub struct Level {
    pub associativity: Associativity,
    pub names: Vec<Name>,
}

/// `%fallback target: keyword keyword;`
pub struct Fallback {
    pub target: Name,
    pub keywords: Vec<Name>,
}

/// The name of a symbol, a precedence, a parameter or a mode.
#[derive(Clone)]
pub struct Name {
    /// The name without quotes or `r#`.
    pub text: String,
    pub form: Form,
    pub place: Place,
}

/// How a name is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Word,
    Quoted,
    /// Punctuation, a bracket or a number, in the plain notation.
    Bare,
    /// `%end`.
    End,
    /// `%ahead` or `%behind`.
    Position(Side),
    /// `%recovered`, whose text is `error`.
    Recovered,
}

/// Which way a position mark looks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Ahead,
    Behind,
}

impl Side {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Ahead => "%ahead",
            Self::Behind => "%behind",
        }
    }
}

impl Name {
    pub fn is_word(&self, word: &str) -> bool {
        self.form == Form::Word && self.text == word
    }

    /// The name as a production writes it.
    pub fn spelling(&self) -> String {
        match self.form {
            Form::Quoted => format!("{:?}", self.text),
            _ => self.text.clone(),
        }
    }
}

/// The string in a `#[label]` or a `#[message]`.
pub struct Text {
    pub text: String,
    /// The whole attribute.
    pub place: Place,
}

pub struct Rule {
    /// Its doc comments, as attributes.
    pub docs: TokenStream,
    pub inline: Option<Place>,
    pub transparent: Option<Place>,
    pub label: Option<Text>,
    pub visibility: Option<TokenStream>,
    pub ident: Ident,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: Option<Type>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub struct Alternative {
    /// The doc comments before it, or before its `|`.
    pub docs: TokenStream,
    pub items: Vec<Item>,
    /// The name after `%prec`. `Some(None)` is `%prec %empty`.
    pub prec: Option<Option<Name>>,
    /// Whether it has `%shift`.
    pub prefers_shift: bool,
    /// Whether it has `%fork`.
    pub forks: bool,
    /// The number after `%prefer`.
    pub preference: Option<u32>,
    /// What follows `%if`: tests joined by `&&`, in lists joined by `||`. It is empty without one.
    pub condition: Vec<Vec<ArgumentTest>>,
    pub action: Option<Action>,
    /// With `%syntax`, the name after `=>`.
    pub kind: Option<Name>,
    /// Its tokens up to the action.
    pub place: Place,
    /// Whether part of it could not be read.
    pub is_broken: bool,
}

/// `Mode == "bare"` or `Mode != "bare"`.
pub struct ArgumentTest {
    pub parameter: Name,
    pub wants_equal: bool,
    pub value: Name,
}

impl Alternative {
    /// Whether its `%if` may hold. `spelling` gives what a name stands for, or `None` if that can be
    /// anything.
    pub fn is_kept(&self, spelling: &dyn Fn(&Name) -> Option<String>) -> bool {
        let may_hold =
            |test: &ArgumentTest| match (spelling(&test.parameter), spelling(&test.value)) {
                (Some(argument), Some(value)) => (argument == value) == test.wants_equal,
                _ => true,
            };
        self.condition.is_empty() || self.condition.iter().any(|all| all.iter().all(may_hold))
    }

    /// Visits its items, and those of the groups in them.
    pub fn visit_items<'a>(&'a self, visit: &mut dyn FnMut(&'a Item)) {
        for item in &self.items {
            visit(item);
            item.expr.visit(&mut |expr| {
                if let ExprKind::Group(alternatives) = &expr.kind {
                    alternatives.iter().flatten().for_each(&mut *visit);
                }
            });
        }
    }
}

/// An expression in an alternative or a group, with what is written before it.
pub struct Item {
    /// The doc comments before its binding.
    pub docs: TokenStream,
    pub message: Option<Text>,
    pub binding: Option<(Binding, Place)>,
    pub expr: Expr,
}

impl Item {
    pub fn new(binding: Option<(Binding, Place)>, expr: Expr) -> Self {
        Self { docs: TokenStream::new(), message: None, binding, expr }
    }

    /// The name that it binds, unless it has `_` or a tuple pattern.
    pub fn binding_name(&self) -> Option<&str> {
        self.binding.as_ref().map(|(binding, _)| binding.text.as_str()).filter(|&name| name != "_")
    }
}

pub struct Action {
    pub block: Group,
    /// The `=>?`, if it is one.
    pub fallible: Option<Place>,
    /// The name in `|span|`.
    pub span: Option<Ident>,
    /// The name of its rule.
    pub rule: Span,
    pub part: PartId,
}

pub struct Expr {
    pub kind: ExprKind,
    pub place: Place,
}

pub enum ExprKind {
    Name(Name),
    /// A template or a list, with its arguments.
    Apply(Name, Vec<Expr>),
    Repeat(Repeat, Box<Expr>),
    /// Alternatives in parentheses.
    Group(Vec<Vec<Item>>),
    /// Something that has been reported as a mistake.
    Invalid,
}

impl Expr {
    /// Visits this expression and all within it, from left to right.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match &self.kind {
            ExprKind::Apply(_, parts) => parts.iter().for_each(|part| part.visit(visit)),
            ExprKind::Repeat(_, part) => part.visit(visit),
            ExprKind::Group(all) => all.iter().flatten().for_each(|item| item.expr.visit(visit)),
            ExprKind::Name(_) | ExprKind::Invalid => {}
        }
    }

    /// Visits the names that stand alone, without arguments.
    pub fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a Name)) {
        self.visit(&mut |expr| {
            if let ExprKind::Name(name) = &expr.kind {
                visit(name);
            }
        });
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    Star,
    Plus,
}

impl Repeat {
    pub fn operator(self) -> char {
        match self {
            Self::Optional => '?',
            Self::Star => '*',
            Self::Plus => '+',
        }
    }
}

/// The built-in lists with separators. A rule of the same name hides one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum List {
    Sep,
    Sep1,
    SepEnd,
}

impl List {
    pub const ALL: [Self; 3] = [Self::Sep, Self::Sep1, Self::SepEnd];

    pub fn name(self) -> &'static str {
        match self {
            Self::Sep => "Sep",
            Self::Sep1 => "Sep1",
            Self::SepEnd => "SepEnd",
        }
    }

    pub fn named(name: &Name) -> Option<Self> {
        Self::ALL.into_iter().find(|list| name.is_word(list.name()))
    }
}
