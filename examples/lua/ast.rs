//! Lua's syntax tree.
//!
//! Statements and expressions lie in two vectors and refer to each other by index, so a tree of any
//! depth is dropped without recursion. Names and literals borrow their text, which need not be
//! UTF-8, from the source.

use std::ops::{Index, Range};

/// Byte offsets into the source.
pub type Span = Range<usize>;

/// A name or a literal, as written.
pub type Text<'src> = &'src [u8];

#[derive(Clone, Copy, Debug)]
pub struct StatId(usize);

#[derive(Clone, Copy, Debug)]
pub struct ExprId(usize);

pub type Block = Vec<StatId>;

#[derive(Debug)]
pub struct Spanned<T> {
    pub node: T,
    pub span: Span,
}

pub type Name<'src> = Spanned<Text<'src>>;

/// Owns the nodes. A node comes after its children.
#[derive(Debug, Default)]
pub struct Ast<'src> {
    pub stats: Vec<Spanned<Stat<'src>>>,
    pub exprs: Vec<Spanned<Expr<'src>>>,
}

impl<'src> Ast<'src> {
    pub fn stat(&mut self, node: Stat<'src>, span: Span) -> StatId {
        self.stats.push(Spanned { node, span });
        StatId(self.stats.len() - 1)
    }

    pub fn expr(&mut self, node: Expr<'src>, span: Span) -> ExprId {
        self.exprs.push(Spanned { node, span });
        ExprId(self.exprs.len() - 1)
    }
}

impl<'src> Index<StatId> for Ast<'src> {
    type Output = Spanned<Stat<'src>>;

    fn index(&self, id: StatId) -> &Self::Output {
        &self.stats[id.0]
    }
}

impl<'src> Index<ExprId> for Ast<'src> {
    type Output = Spanned<Expr<'src>>;

    fn index(&self, id: ExprId) -> &Self::Output {
        &self.exprs[id.0]
    }
}

#[derive(Debug)]
pub enum Stat<'src> {
    /// `;`
    Empty,
    Assign {
        targets: Vec<ExprId>,
        values: Vec<ExprId>,
    },
    Call(ExprId),
    Label(Name<'src>),
    Break,
    Goto(Name<'src>),
    Do(Block),
    While {
        condition: ExprId,
        body: Block,
    },
    Repeat {
        body: Block,
        condition: ExprId,
    },
    /// The first branch is the `if`, and the others are `elseif`s.
    If {
        branches: Vec<Branch>,
        otherwise: Option<Block>,
    },
    NumericFor {
        name: Name<'src>,
        start: ExprId,
        limit: ExprId,
        step: Option<ExprId>,
        body: Block,
    },
    GenericFor {
        names: Vec<Name<'src>>,
        values: Vec<ExprId>,
        body: Block,
    },
    /// `function a.b:method() end`
    Function {
        path: Vec<Name<'src>>,
        method: Option<Name<'src>>,
        function: Box<Function<'src>>,
    },
    LocalFunction {
        name: Name<'src>,
        function: Box<Function<'src>>,
    },
    Local {
        names: Vec<(Name<'src>, Option<Attribute>)>,
        values: Vec<ExprId>,
    },
    Return(Vec<ExprId>),
    /// What recovery skipped.
    Error,
}

#[derive(Debug)]
pub struct Branch {
    pub condition: ExprId,
    pub body: Block,
}

#[derive(Clone, Copy, Debug)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug)]
pub enum Expr<'src> {
    Nil,
    Boolean(bool),
    Numeral(Text<'src>),
    /// With its delimiters and escapes.
    String(Text<'src>),
    /// `...`
    Varargs,
    Function(Box<Function<'src>>),
    Table(Vec<Field<'src>>),
    Variable(Text<'src>),
    Index {
        table: ExprId,
        key: ExprId,
    },
    Member {
        table: ExprId,
        name: Name<'src>,
    },
    Call {
        callee: ExprId,
        arguments: Vec<ExprId>,
    },
    MethodCall {
        receiver: ExprId,
        method: Name<'src>,
        arguments: Vec<ExprId>,
    },
    /// Kept, because parentheses cut a list of values down to one.
    Parenthesized(ExprId),
    Unary(UnaryOp, ExprId),
    Binary(BinaryOp, ExprId, ExprId),
    /// What recovery skipped.
    Error,
}

#[derive(Debug)]
pub struct Function<'src> {
    pub parameters: Parameters<'src>,
    pub body: Block,
}

#[derive(Debug, Default)]
pub struct Parameters<'src> {
    pub names: Vec<Name<'src>>,
    pub variadic: bool,
}

#[derive(Debug)]
pub enum Field<'src> {
    /// `[key] = value`
    Keyed(ExprId, ExprId),
    /// `name = value`
    Named(Name<'src>, ExprId),
    Positional(ExprId),
}

#[derive(Clone, Copy, Debug)]
pub enum UnaryOp {
    Neg,
    Not,
    Len,
    BitNot,
}

#[derive(Clone, Copy, Debug)]
pub enum BinaryOp {
    Or,
    And,
    Lt,
    Gt,
    Le,
    Ge,
    Ne,
    Eq,
    BitOr,
    BitXor,
    BitAnd,
    Shl,
    Shr,
    Concat,
    Add,
    Sub,
    Mul,
    Div,
    FloorDiv,
    Mod,
    Pow,
}
