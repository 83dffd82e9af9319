//! The part of the grammar for expressions (reference manual, section 3.4).

lrgen::lalr_rules! {
    pub(crate) expressions {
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

        // Inlined, so that going on after a call is a shift, which `%shift` can prefer. As a rule
        // of its own it would be a second reduction.
        #[inline]
        Prefix: ExprId -> Var | Call | Parenthesized;

        Parenthesized: ExprId
            -> "(" inner:Expr ")" => |span| { ast.expr(Expr::Parenthesized(inner), span) };

        Var: ExprId
            -> text:name => |span| { ast.expr(Expr::Variable(text), span) }
             | table:Prefix "[" key:Expr "]"
                   => |span| { ast.expr(Expr::Index { table, key }, span) }
             | table:Prefix "." name:Name
                   => |span| { ast.expr(Expr::Member { table, name }, span) };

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

        // Adds an expression to the tree.
        Node<X>: ExprId -> expr:X => |span| { ast.expr(expr, span) };
    }
}
