//! Prints the tree as S-expressions, a statement a line. An explicit stack replaces recursion, so
//! no depth overflows.

use std::io::{self, Write};

use super::ast::*;

/// Deeper blocks are indented no further, which keeps the output linear in the input.
const MAX_INDENT: usize = 32;

enum Piece<'a> {
    Stat(StatId),
    Expr(ExprId),
    Atom(&'a [u8]),
    Operator(String),
    Open(&'static str),
    Close,
    Indent,
    Outdent,
}

/// Each statement's line starts with its span.
pub fn print(ast: &Ast<'_>, chunk: &Block, out: &mut dyn Write) -> io::Result<()> {
    let mut pending: Vec<Piece<'_>> = chunk.iter().rev().map(|&id| Piece::Stat(id)).collect();
    let (mut depth, mut gap) = (0, "");
    write!(out, "(chunk")?;
    while let Some(piece) = pending.pop() {
        let mut parts = Parts(Vec::new());
        match piece {
            Piece::Stat(id) => {
                let indent = 2 * (1 + depth.min(MAX_INDENT));
                write!(out, "\n{:indent$}{:?}", "", ast[id].span)?;
                gap = " ";
                parts.stat(&ast[id].node);
            }
            Piece::Expr(id) => parts.expr(&ast[id].node),
            Piece::Atom(text) => {
                write!(out, "{}{}", std::mem::replace(&mut gap, " "), shown(text))?
            }
            Piece::Operator(name) => write!(out, "{}({name}", std::mem::replace(&mut gap, " "))?,
            Piece::Open(head) => {
                write!(out, "{gap}({head}")?;
                gap = if head.is_empty() { "" } else { " " };
            }
            Piece::Close => {
                write!(out, ")")?;
                gap = " ";
            }
            Piece::Indent => depth += 1,
            Piece::Outdent => depth -= 1,
        }
        pending.extend(parts.0.into_iter().rev());
    }
    writeln!(out, ")")
}

/// On one line, with control characters and bytes that are not UTF-8 escaped.
fn shown(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            if character.is_control() {
                shown.extend(character.escape_default());
            } else {
                shown.push(character);
            }
        }
        shown.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    shown
}

/// The pieces of one node, in order.
struct Parts<'a>(Vec<Piece<'a>>);

impl<'a> Parts<'a> {
    fn add(&mut self, pieces: impl IntoIterator<Item = Piece<'a>>) -> &mut Self {
        self.0.extend(pieces);
        self
    }

    fn open(&mut self, head: &'static str) -> &mut Self {
        self.add([Piece::Open(head)])
    }

    fn close(&mut self) -> &mut Self {
        self.add([Piece::Close])
    }

    fn atom(&mut self, text: &'a [u8]) -> &mut Self {
        self.add([Piece::Atom(text)])
    }

    fn names(&mut self, names: impl IntoIterator<Item = &'a Name<'a>>) -> &mut Self {
        self.add(names.into_iter().map(|name| Piece::Atom(name.node)))
    }

    fn exprs(&mut self, ids: impl IntoIterator<Item = &'a ExprId>) -> &mut Self {
        self.add(ids.into_iter().map(|&id| Piece::Expr(id)))
    }

    fn block(&mut self, block: &Block) -> &mut Self {
        let stats = block.iter().map(|&id| Piece::Stat(id));
        self.add([Piece::Indent]).add(stats).add([Piece::Outdent])
    }

    fn function(&mut self, Function { parameters, body }: &'a Function<'a>) -> &mut Self {
        let varargs = parameters.variadic.then_some(Piece::Atom(b"..."));
        self.open("").names(&parameters.names).add(varargs).close().block(body)
    }

    fn stat(&mut self, stat: &'a Stat<'a>) {
        match stat {
            Stat::Call(call) => return self.0.push(Piece::Expr(*call)),
            Stat::Empty => self.open("empty"),
            Stat::Assign { targets, values } => {
                self.open("assign").open("").exprs(targets).close().exprs(values)
            }
            Stat::Label(name) => self.open("label").names([name]),
            Stat::Break => self.open("break"),
            Stat::Goto(name) => self.open("goto").names([name]),
            Stat::Do(body) => self.open("do").block(body),
            Stat::While { condition, body } => self.open("while").exprs([condition]).block(body),
            Stat::Repeat { body, condition } => {
                self.open("repeat-until").exprs([condition]).block(body)
            }
            Stat::If { branches, otherwise } => {
                self.open("if");
                for Branch { condition, body } in branches {
                    self.open("when").exprs([condition]).block(body).close();
                }
                if let Some(body) = otherwise {
                    self.open("else").block(body).close();
                }
                self
            }
            Stat::NumericFor { name, start, limit, step, body } => {
                self.open("for").names([name]).exprs([start, limit]).exprs(step).block(body)
            }
            Stat::GenericFor { names, values, body } => {
                self.open("for-in").open("").names(names).close().exprs(values).block(body)
            }
            Stat::Function { path, method, function } => {
                self.open("function").open("").names(path).close().names(method).function(function)
            }
            Stat::LocalFunction { name, function } => {
                self.open("local-function").names([name]).function(function)
            }
            Stat::Local { names, values } => {
                self.open("local").open("");
                for (name, attribute) in names {
                    self.names([name]).add(attribute.map(|attribute| match attribute {
                        Attribute::Const => Piece::Atom(b"<const>"),
                        Attribute::Close => Piece::Atom(b"<close>"),
                    }));
                }
                self.close().exprs(values)
            }
            Stat::Return(values) => self.open("return").exprs(values),
            Stat::Error => self.open("error"),
        }
        .close();
    }

    fn expr(&mut self, expr: &'a Expr<'a>) {
        match expr {
            Expr::Nil => self.atom(b"nil"),
            Expr::Boolean(value) => self.atom(if *value { b"true" } else { b"false" }),
            Expr::Numeral(text) | Expr::String(text) | Expr::Variable(text) => self.atom(text),
            Expr::Varargs => self.atom(b"..."),
            Expr::Function(function) => self.open("function").function(function).close(),
            Expr::Table(fields) => fields.iter().fold(self.open("table"), Self::field).close(),
            Expr::Index { table, key } => self.open("index").exprs([table, key]).close(),
            Expr::Member { table, name } => {
                self.open("member").exprs([table]).names([name]).close()
            }
            Expr::Call { callee, arguments } => {
                self.open("call").exprs([callee]).exprs(arguments).close()
            }
            Expr::MethodCall { receiver, method, arguments } => {
                self.open("method").exprs([receiver]).names([method]).exprs(arguments).close()
            }
            Expr::Parenthesized(inner) => self.open("parens").exprs([inner]).close(),
            Expr::Unary(op, a) => self.add([Piece::Operator(format!("{op:?}"))]).exprs([a]).close(),
            Expr::Binary(op, a, b) => {
                self.add([Piece::Operator(format!("{op:?}"))]).exprs([a, b]).close()
            }
            Expr::Error => self.open("error").close(),
        };
    }

    fn field(&mut self, field: &'a Field<'a>) -> &mut Self {
        match field {
            Field::Keyed(key, value) => self.open("keyed").exprs([key, value]).close(),
            Field::Named(name, value) => self.open("named").names([name]).exprs([value]).close(),
            Field::Positional(value) => self.exprs([value]),
        }
    }
}
