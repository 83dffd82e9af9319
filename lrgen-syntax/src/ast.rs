//! The notation as it was written.

use lrgen_core::grammar::{Dialect, Settings};
use lrgen_core::{Associativity, Place};
use proc_macro2::{Group, Ident, Literal, Span, TokenStream};

use crate::program::{Binding, Context, TokenPattern};
use crate::types::Type;

#[derive(Default)]
pub struct Source {
    pub settings: Settings,
    pub generics: syn::Generics,
    pub contexts: Vec<Context>,
    pub error_type: Option<Type>,
    pub input: Input,
    /// Whether a mistake may hide the declaration of a terminal.
    pub lost_terminals: bool,
    pub levels: Vec<Level>,
    pub fallbacks: Vec<Fallback>,
    pub rules: Vec<Rule>,
}

impl Source {
    pub fn is_plain(&self) -> bool {
        self.settings.dialect == Dialect::Plain
    }
}

/// Where tokens come from.
#[derive(Default)]
pub enum Input {
    #[default]
    Plain,
    Tokens(Type, Vec<Declaration<Option<TokenPattern>>>),
    /// A pattern without a name is skipped.
    Lexer(Vec<(Option<Declaration<()>>, Option<Literal>)>),
}

/// A terminal in `%tokens` or `%lexer`.
pub struct Declaration<Pattern> {
    pub name: Name,
    pub ty: Option<Type>,
    pub pattern: Pattern,
}

#[derive(Clone)]
pub struct Name {
    /// Without quotes or `r#`.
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
}

impl Name {
    pub fn is_word(&self, word: &str) -> bool {
        self.form == Form::Word && self.text == word
    }

    pub fn spelling(&self) -> String {
        match self.form {
            Form::Quoted => format!("{:?}", self.text),
            _ => self.text.clone(),
        }
    }
}

/// A precedence declaration.
pub struct Level {
    pub associativity: Associativity,
    pub names: Vec<Name>,
}

pub struct Fallback {
    pub target: Name,
    pub keywords: Vec<Name>,
}

pub struct Rule {
    pub docs: TokenStream,
    pub inline: Option<Place>,
    pub visibility: Option<TokenStream>,
    pub ident: Ident,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: Option<Type>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    /// `Some(None)` is `%prec %empty`.
    pub prec: Option<Option<Name>>,
    pub prefers_shift: bool,
    pub action: Option<Action>,
    /// Up to the action.
    pub place: Place,
    /// Whether part of it could not be read.
    pub is_broken: bool,
}

pub struct Item {
    pub binding: Option<(Binding, Place)>,
    pub expr: Expr,
}

pub struct Action {
    pub block: Group,
    /// The `=>?`, if it is one.
    pub fallible: Option<Place>,
    pub span: Option<Ident>,
    /// The name of its rule.
    pub rule: Span,
}

pub struct Expr {
    pub kind: ExprKind,
    pub place: Place,
}

pub enum ExprKind {
    Name(Name),
    Apply(Name, Vec<Expr>),
    Repeat(Repeat, Box<Expr>),
    Group(Vec<Vec<Expr>>),
    /// Already reported.
    Invalid,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    Star,
    Plus,
}

impl Expr {
    /// Visits the names that stand alone, from left to right.
    pub fn visit_names<'a>(&'a self, visit: &mut impl FnMut(&'a Name)) {
        match &self.kind {
            ExprKind::Name(name) => visit(name),
            ExprKind::Apply(_, parts) => parts.iter().for_each(|part| part.visit_names(visit)),
            ExprKind::Repeat(_, part) => part.visit_names(visit),
            ExprKind::Group(alternatives) => {
                alternatives.iter().flatten().for_each(|part| part.visit_names(visit));
            }
            ExprKind::Invalid => {}
        }
    }
}
