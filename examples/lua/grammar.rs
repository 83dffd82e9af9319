//! The syntax of Lua 5.4 (reference manual, sections 3.1, 3.4.8 and 9).

use std::fmt;

use super::ast::*;
use super::lexical::{self, Fault};

/// `local x <name>`, where the name is neither `const` nor `close`.
#[derive(Debug)]
pub struct UnknownAttribute;

impl fmt::Display for UnknownAttribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an attribute is `const` or `close`")
    }
}

impl std::error::Error for UnknownAttribute {}

lrgen::lalr_grammar! {
    %context ast: &mut Ast<'src>;
    %error UnknownAttribute;
    %lexer {
        bytes,

        skip r"[ \t-\r]+",
        skip r"--\[=*\[" scan |start, rest| { lexical::end_of_long_bracket(&start[2..], rest) },
        // Any other comment runs to the end of its line.
        skip r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?",

        #[label("a name")]
        name = "[a-zA-Z_][a-zA-Z0-9_]*",

        define decimal = r"[0-9]+\.?[0-9]*|\.[0-9]+",
        define hex = "[0-9a-fA-F]",
        numeral = "(?&decimal)([eE][-+]?[0-9]+)?",
        numeral = r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][-+]?[0-9]+)?",

        define escape = r"\\(\r\n|\n\r|z\s*|(?s:.))",
        define double = r#""([^"\\\r\n]|(?&escape))*"#,
        define single = r"'([^'\\\r\n]|(?&escape))*",
        // The earlier entry wins a tie, so only a string with an escape is read twice.
        string = r#""[^"\\\r\n]*"|'[^'\\\r\n]*'"#,
        string = r#"(?&double)"|(?&single)'"# =>? |text| { lexical::check_escapes(text) },
        string = r"\[=*\[" scan |start, rest| { lexical::end_of_long_bracket(start, rest) },

        // Each of these mistakes is one error with a cause. Lua does not split `1..2` or `3do`.
        numeral = r"((?&decimal)([eE][-+])?|0[xX](?&hex)*\.?(?&hex)*[pP][-+])[\w.]*"
            =>? |_| { Err(Fault::MalformedNumeral) },
        string = r"((?&double)|(?&single))\\?" =>? |_| { Err(Fault::UnfinishedString) },
        string = r"\[=+" =>? |_| { Err(Fault::InvalidLongBracket) },
        name = r"[\x80-\xff]+" =>? |_| { Err(Fault::UnexpectedCharacter) },
    }

    // What repair pairs up, and the values that it may put in.
    %brackets "(" ")", "[" "]", "{" "}", "do" "end", "if" "end", "function" "end", "repeat" "until";
    %missing name => { b"" };
    %missing Expr => |span| { ast.expr(Expr::Error, span) };

    %left "or";
    %left "and";
    %left "<" ">" "<=" ">=" "~=" "==";
    %left "|";
    %left "~";
    %left "&";
    %left "<<" ">>";
    %right "..";
    %left "+" "-";
    %left "*" "/" "//" "%";
    %precedence UNARY;
    %right "^"; // Above the unary operators: `-x ^ 2` is `-(x ^ 2)`.

    /// Parses a file. Its nodes are added to the `Ast`.
    pub Chunk: Block -> Block;

    Block: Block -> mut stats:Stat* last:Return? => { stats.extend(last); stats };

    Return: StatId
        -> "return" values:Sep<Expr, ","> ";"? => |span| { ast.stat(Stat::Return(values), span) };

    #[label("a statement")]
    Stat: StatId -> stat:BareStat => |span| { ast.stat(stat, span) };

    #[inline]
    BareStat: Stat<'src>
        -> ";"                                         => { Stat::Empty }
         | targets:Commas<Var> "=" values:Commas<Expr> => { Stat::Assign { targets, values } }
         // Lua's one ambiguity: a `(` continues a call, and starts no new statement.
         | call:Call %shift                            => { Stat::Call(call) }
         | "::" label:Name "::"                        => { Stat::Label(label) }
         | "break"                                     => { Stat::Break }
         | "goto" label:Name                           => { Stat::Goto(label) }
         | body:Do                                     => { Stat::Do(body) }
         | "while" condition:Expr body:Do              => { Stat::While { condition, body } }
         | "repeat" body:Block "until" condition:Expr  => { Stat::Repeat { body, condition } }
         | "if" branches:Sep1<Branch, "elseif"> otherwise:("else" Block)? "end"
               => { Stat::If { branches, otherwise } }
         | "for" name:Name "=" start:Expr #[message("a numeric `for` needs a limit")] "," limit:Expr
             step:("," Expr)? body:Do => { Stat::NumericFor { name, start, limit, step, body } }
         | "for" names:Commas<Name> "in" values:Commas<Expr> body:Do
               => { Stat::GenericFor { names, values, body } }
         | "function" path:Sep1<Name, "."> method:(":" Name)? function:Function
               => { Stat::Function { path, method, function } }
         | "local" "function" name:Name function:Function
               => { Stat::LocalFunction { name, function } }
         | "local" names:Commas<(Name ("<" Attribute ">")?)> values:("=" Commas<Expr>)?
               => { Stat::Local { names, values: values.unwrap_or_default() } }
         // Where no small edit mends a statement, repair falls back on this.
         | error                                       => { Stat::Error };

    Do: Block -> "do" Block "end";

    Branch: Branch -> condition:Expr "then" body:Block => { Branch { condition, body } };

    Attribute: Attribute -> word:name =>? {
        match word {
            b"const" => Ok(Attribute::Const),
            b"close" => Ok(Attribute::Close),
            _ => Err(UnknownAttribute),
        }
    };

    #[label("an expression")]
    Expr: ExprId
        -> Node<Literal>
         | Table
         | Prefix %shift // The same ambiguity: `a = b (c)()` is one statement.
         | op:UnaryOp a:Expr %prec UNARY => |span| { ast.expr(Expr::Unary(op, a), span) }
         | a:Expr op:BinaryOp b:Expr     => |span| { ast.expr(Expr::Binary(op, a, b), span) };

    #[inline]
    Literal: Expr<'src>
        -> "nil"                        => { Expr::Nil }
         | "false"                      => { Expr::Boolean(false) }
         | "true"                       => { Expr::Boolean(true) }
         | text:numeral                 => { Expr::Numeral(text) }
         | text:string                  => { Expr::String(text) }
         | "..."                        => { Expr::Varargs }
         | "function" function:Function => { Expr::Function(function) };

    UnaryOp: UnaryOp
        -> "-"   => { UnaryOp::Neg }
         | "not" => { UnaryOp::Not }
         | "#"   => { UnaryOp::Len }
         | "~"   => { UnaryOp::BitNot };

    // Inlined, so that each `Expr op Expr` has the precedence of its operator.
    #[inline]
    BinaryOp: BinaryOp
        -> "or"  => { BinaryOp::Or }
         | "and" => { BinaryOp::And }
         | "<"   => { BinaryOp::Lt }
         | ">"   => { BinaryOp::Gt }
         | "<="  => { BinaryOp::Le }
         | ">="  => { BinaryOp::Ge }
         | "~="  => { BinaryOp::Ne }
         | "=="  => { BinaryOp::Eq }
         | "|"   => { BinaryOp::BitOr }
         | "~"   => { BinaryOp::BitXor }
         | "&"   => { BinaryOp::BitAnd }
         | "<<"  => { BinaryOp::Shl }
         | ">>"  => { BinaryOp::Shr }
         | ".."  => { BinaryOp::Concat }
         | "+"   => { BinaryOp::Add }
         | "-"   => { BinaryOp::Sub }
         | "*"   => { BinaryOp::Mul }
         | "/"   => { BinaryOp::Div }
         | "//"  => { BinaryOp::FloorDiv }
         | "%"   => { BinaryOp::Mod }
         | "^"   => { BinaryOp::Pow };

    // Inlined, so that going on after a call is a shift, which `%shift` can prefer. As a rule of
    // its own it would be a second reduction.
    #[inline]
    Prefix: ExprId -> Var | Call | Parenthesized;

    Parenthesized: ExprId
        -> "(" inner:Expr ")" => |span| { ast.expr(Expr::Parenthesized(inner), span) };

    Var: ExprId
        -> text:name                     => |span| { ast.expr(Expr::Variable(text), span) }
         | table:Prefix "[" key:Expr "]" => |span| { ast.expr(Expr::Index { table, key }, span) }
         | table:Prefix "." name:Name    => |span| { ast.expr(Expr::Member { table, name }, span) };

    Call: ExprId
        -> callee:Prefix arguments:Arguments
               => |span| { ast.expr(Expr::Call { callee, arguments }, span) }
         | receiver:Prefix ":" method:Name arguments:Arguments
               => |span| { ast.expr(Expr::MethodCall { receiver, method, arguments }, span) };

    Arguments: Vec<ExprId>
        -> "(" Sep<Expr, ","> ")"
         | table:Table => { vec![table] }
         | text:string => |span| { vec![ast.expr(Expr::String(text), span)] };

    Function: Box<Function<'src>>
        -> "(" parameters:Parameters ")" body:Block "end"
               => { Box::new(Function { parameters, body }) };

    Parameters: Parameters<'src>
        -> names:Sep<Name, ",">         => { Parameters { names, variadic: false } }
         | names:Commas<Name> "," "..." => { Parameters { names, variadic: true } }
         | "..."                        => { Parameters { names: Vec::new(), variadic: true } };

    Table: ExprId
        -> "{" fields:SepEnd<Field, ("," | ";")> "}"
               => |span| { ast.expr(Expr::Table(fields), span) };

    Field: Field<'src>
        -> "[" key:Expr "]" "=" value:Expr => { Field::Keyed(key, value) }
         | name:Name "=" value:Expr        => { Field::Named(name, value) }
         | value:Expr                      => { Field::Positional(value) };

    Name: Name<'src> -> node:name => |span| { Spanned { node, span } };

    #[inline]
    Commas<X>: Vec<X> -> Sep1<X, ",">;

    // Adds an expression to the tree.
    Node<X>: ExprId -> expr:X => |span| { ast.expr(expr, span) };
}
