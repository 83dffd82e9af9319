//! The Rust side of a grammar: what the macro needs, beyond the table, to write a parser.

use std::rc::Rc;

use lrgen_core::{NonterminalId, TerminalId};
use proc_macro2::{Group, Ident, Literal, Span, TokenStream};

pub use crate::types::{TypeId, Types};

pub struct Program {
    /// With `'src` added for `%lexer`.
    pub generics: syn::Generics,
    pub contexts: Vec<Context>,
    pub error_type: Option<TypeId>,
    pub input: Input,
    /// Whether the grammar has no action and no rule type, and so returns a `Tree`.
    pub builds_tree: bool,
    pub types: Types,
    /// By terminal.
    pub terminals: Vec<Terminal>,
    pub error_terminal: Option<TerminalId>,
    /// By nonterminal.
    pub nonterminal_types: Vec<TypeId>,
    /// In the order of the grammar's entry points.
    pub entries: Vec<Entry>,
    /// By [`ActionId`]. A template's action is here once for each use of the template.
    pub actions: Vec<Action>,
    /// By draft: how the production's value is made.
    pub values: Vec<Rc<Value>>,
}

/// An argument of `new`.
#[derive(Clone)]
pub struct Context {
    pub name: Ident,
    /// `None` if it could not be read.
    pub ty: Option<TokenStream>,
}

/// Where tokens come from.
pub enum Input {
    /// A generated `Token`.
    Plain,
    /// `%tokens`, with the token type.
    Tokens(TypeId),
    /// `%lexer`. A terminal without a rule is a literal token.
    Lexer {
        /// The regular expressions in order, each with its terminal unless it is skipped.
        rules: Vec<(Literal, Option<TerminalId>)>,
        /// `&'src str`.
        text: TypeId,
    },
}

pub struct Terminal {
    /// Without quotes.
    pub name: String,
    /// For errors and trees: `name`, with quotes if another terminal has that name.
    pub shown: String,
    /// Its declaration or first use.
    pub span: Span,
    pub is_quoted: bool,
    pub ty: TypeId,
    /// With `%tokens`.
    pub pattern: Option<TokenPattern>,
    pub fallback: Option<TerminalId>,
}

/// A pattern of `%tokens`.
#[derive(Clone)]
pub struct TokenPattern {
    /// Matches a borrowed token without moving from it; with the guard, if there is one.
    pub test: TokenStream,
    /// As written, without the guard.
    pub pattern: TokenStream,
    pub binding: Option<Ident>,
}

impl TokenPattern {
    /// Whether it is plain from the text that this matches every token that `other` does.
    pub fn covers(&self, other: &Self) -> bool {
        crate::pattern::covers(&self.pattern, &other.pattern)
    }
}

/// A rule that gets a parser.
pub struct Entry {
    pub name: Ident,
    pub visibility: TokenStream,
    pub docs: TokenStream,
    pub nonterminal: NonterminalId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ActionId(usize);

impl ActionId {
    pub fn new(index: usize) -> Self {
        Self(index)
    }

    pub fn index(self) -> usize {
        self.0
    }
}

pub struct Action {
    pub block: Group,
    pub is_fallible: bool,
    /// The name in `|span|`.
    pub span: Option<Ident>,
    pub parameters: Vec<Parameter>,
    pub result: TypeId,
    /// The name of its rule.
    pub rule: Span,
}

pub struct Parameter {
    pub binding: Binding,
    pub ty: TypeId,
    /// Which part of the call it receives.
    pub part: usize,
}

#[derive(Clone)]
pub struct Binding {
    pub mutability: Option<Ident>,
    pub name: Ident,
    /// `x:@Sym`.
    pub with_span: bool,
}

/// A value made from consecutive symbols of a production. Its parts divide those symbols among
/// them, and are all evaluated, from left to right.
pub struct Value {
    pub form: Form,
    pub parts: Vec<Rc<Value>>,
    pub ty: TypeId,
    /// The number of symbols.
    pub len: usize,
    /// The number of values in this tree.
    pub(crate) size: usize,
}

#[derive(Clone)]
pub enum Form {
    /// That of one symbol on the stack.
    Symbol,
    /// `()`.
    Unit,
    /// That of one part. The span is where to report that its type does not fit.
    Pass(usize, Span),
    /// Those of these parts.
    Tuple(Vec<usize>),
    None,
    /// `Some` of the first part.
    Some,
    EmptyList,
    /// A list of the first part.
    One,
    /// The first part with the last appended.
    Append,
    Call(ActionId),
}

impl Value {
    pub(crate) fn new(form: Form, parts: Vec<Rc<Value>>, ty: TypeId) -> Rc<Self> {
        let (mut len, mut size) = (matches!(form, Form::Symbol) as usize, 1);
        for part in &parts {
            len += part.len;
            size += part.size;
        }
        Rc::new(Self { form, parts, ty, len, size })
    }
}
