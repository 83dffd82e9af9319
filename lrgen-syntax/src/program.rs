//! The Rust side of a grammar: what the macro needs, beyond the table, to write a parser.

use std::rc::Rc;

use lrgen_core::{NonterminalId, Symbol, TerminalId};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::ast::Side;
use crate::ids::id;
pub use crate::positions::{Boundary, EmptyPlace, ProductionPositions};
pub use crate::rust::{Generics, TokenPattern};
pub use crate::syntax_tree::*;
pub use crate::token::PartId;
pub use crate::types::{TypeId, Types};

pub struct Program {
    /// The user's generic parameters, with `'src` for `%lexer` and the lifetimes that contexts elide.
    pub generics: Generics,
    pub contexts: Vec<Context>,
    pub error_type: Option<TypeId>,
    /// The type after `%location`.
    pub location: Option<TypeId>,
    pub input: Input,
    /// Whether the grammar has no action and no rule type, and so returns a `Tree`.
    pub builds_tree: bool,
    /// With `%syntax`, the lossless tree that it returns in place of a `Tree`.
    pub syntax: Option<SyntaxProgram>,
    pub types: Types,
    /// By terminal.
    pub terminals: Vec<Terminal>,
    pub error_terminal: Option<TerminalId>,
    /// With `%recovered`, the type in which it keeps tokens.
    pub recovered_token: Option<TypeId>,
    /// By nonterminal.
    pub nonterminal_types: Vec<TypeId>,
    /// In the order of the grammar's entry points.
    pub entries: Vec<Entry>,
    /// By [`ActionId`]. A template's action is here once for each use of the template.
    pub actions: Vec<Action>,
    /// The symbols that have `%missing`.
    pub missing: Vec<Missing>,
    /// By draft: how the production's value is made.
    pub values: Vec<Rc<Value>>,
    /// By draft. It is empty for a grammar without `%ahead` and `%behind`.
    pub positions: Vec<ProductionPositions>,
}

/// An argument of `new`.
#[derive(Clone)]
pub struct Context {
    pub name: Ident,
    /// Its type with every lifetime named, or `None` if that could not be read.
    pub ty: Option<TokenStream>,
    pub access: Access,
    /// With `#[copy]`, the type that an action sees, whose lifetimes are left to inference.
    pub copied_as: Option<TokenStream>,
    pub part: PartId,
}

/// How an action sees a context.
#[derive(Clone, Copy)]
pub enum Access {
    /// As a copy. A shared reference so keeps its lifetime, and an arena's values outlive the action.
    Copy,
    /// As a shorter borrow of a mutable reference.
    Reborrow,
    /// As a mutable borrow of a value that the parser owns.
    Borrow,
}

/// How repair makes the value of a symbol that it inserts.
pub struct Missing {
    pub symbol: Symbol,
    /// An action that has no parameters and cannot fail.
    pub action: ActionId,
}

/// Where tokens come from.
pub enum Input {
    /// A generated `Token`.
    Plain,
    /// `%tokens`, with the token type.
    Tokens(TypeId),
    /// `%lexer`.
    Lexer(Box<LexerProgram>),
}

/// A `%lexer`: its tables, and the user's code that they call.
pub struct LexerProgram {
    pub description: lrgen_lexer::Description,
    /// The tables, unless a pattern has an error.
    pub lexer: Option<lrgen_lexer::Lexer>,
    /// By entry.
    pub code: Vec<EntryCode>,
    /// The type of a token's text: `&'src str`, or `&'src [u8]` with `bytes`.
    pub text: TypeId,
}

/// The Rust in an entry of `%lexer`.
#[derive(Clone, Default)]
pub struct EntryCode {
    /// The name of a skip, for syntax trees.
    pub skip_name: Option<Ident>,
    /// The closure that makes the value, which has one parameter.
    pub value: Option<Closure>,
    /// Whether that closure follows `=>?`.
    pub is_fallible: bool,
    /// The closure after `scan`, which has two parameters.
    pub scan: Option<Closure>,
}

#[derive(Clone)]
pub struct Closure {
    /// The patterns between its bars.
    pub parameters: Vec<TokenStream>,
    pub block: Group,
}

pub struct Terminal {
    /// Its name without quotes.
    pub name: String,
    /// Its name in errors and trees, which has quotes if another terminal has the same name.
    pub shown: String,
    /// Its declaration or first use.
    pub span: Span,
    pub is_quoted: bool,
    pub ty: TypeId,
    /// Its pattern in `%tokens`.
    pub pattern: Option<TokenPattern>,
    pub fallback: Option<TerminalId>,
}

/// A rule that gets a parser.
pub struct Entry {
    pub name: Ident,
    pub visibility: TokenStream,
    pub docs: TokenStream,
    pub nonterminal: NonterminalId,
}

id! {
    /// An [`Action`].
    ActionId
}

/// A block of the user's that makes a value.
pub struct Action {
    pub block: Group,
    pub is_fallible: bool,
    /// The name in `|span|`.
    pub span: Option<Ident>,
    pub parameters: Vec<Parameter>,
    pub result: TypeId,
    /// The result type as the action's own rule writes it, so that rustc points there.
    pub written_result: Option<TokenStream>,
    /// The name of its rule.
    pub rule: Span,
    pub part: PartId,
}

pub struct Parameter {
    pub binding: Binding,
    pub ty: TypeId,
    /// Which part of the call it receives.
    pub part: usize,
}

#[derive(Clone)]
pub struct Binding {
    /// All that stands before the `:`.
    pub pattern: TokenStream,
    /// The names in the pattern.
    pub names: Vec<Ident>,
    /// The name without any `r#`; `_` for a tuple pattern.
    pub text: String,
    /// Whether the pattern is a name alone.
    pub is_plain: bool,
    /// Whether it is written `x:@Sym`.
    pub with_span: bool,
}

impl ToTokens for Binding {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.pattern.to_tokens(tokens);
    }
}

impl Binding {
    pub(crate) fn new(mutability: Option<Ident>, name: Ident) -> Self {
        let text = name.to_string().trim_start_matches("r#").to_owned();
        let is_plain = mutability.is_none();
        let pattern = quote!(#mutability #name);
        Self { pattern, names: vec![name], text, is_plain, with_span: false }
    }

    pub(crate) fn tuple(pattern: TokenStream, names: Vec<Ident>) -> Self {
        Self { pattern, names, text: "_".to_owned(), is_plain: false, with_span: false }
    }
}

/// A value made from consecutive symbols of a production. Its parts divide those symbols among
/// them, and are all evaluated, from left to right.
pub struct Value {
    pub form: Form,
    pub parts: Vec<Rc<Value>>,
    pub ty: TypeId,
    /// The number of symbols.
    pub len: usize,
    /// Whether it is or holds a [`Form::Position`].
    pub(crate) has_position: bool,
    /// The number of values in this tree.
    pub(crate) size: usize,
    /// The index of the alternative whose parts these are, if there is one.
    pub(crate) alternative: Option<usize>,
}

/// How a [`Value`] is made from its parts.
#[derive(Clone)]
pub enum Form {
    /// It is the value of one symbol on the stack.
    Symbol,
    /// It is `%ahead` or `%behind`.
    Position(Side),
    /// It is the span of its one part, which is the value of `%recovered`.
    SpanOfRecovered,
    /// It is `()`.
    Unit,
    /// It is the value of one part. The span is where to report that its type does not fit.
    Pass(usize, Span),
    /// It is a tuple of these parts.
    Tuple(Vec<usize>),
    /// It is `None`.
    None,
    /// It is `Some` of the first part.
    Some,
    /// It is an empty list.
    EmptyList,
    /// It is a list of the first part.
    One,
    /// It is the first part with the last appended.
    Append,
    /// It is the result of an action.
    Call(ActionId),
}

impl Value {
    pub(crate) fn new(
        form: Form,
        parts: Vec<Rc<Value>>,
        ty: TypeId,
        alternative: Option<usize>,
    ) -> Rc<Self> {
        let (mut len, mut size) = (matches!(form, Form::Symbol) as usize, 1);
        let mut has_position = matches!(form, Form::Position(_));
        for part in &parts {
            has_position |= part.has_position;
            len += part.len;
            size += part.size;
        }
        Rc::new(Self { form, parts, ty, len, has_position, size, alternative })
    }
}
