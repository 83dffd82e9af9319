//! The part of the grammar for statements (reference manual, section 3.3).

lrgen::lalr_rules! {
    pub(crate) statements {
        Block: Block -> mut stats:Stat* last:Return? => { stats.extend(last); stats };

        Return: StatId
            -> "return" values:Sep<Expr, ","> ";"?
                   => |span| { ast.stat(Stat::Return(values), span) };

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
             | "for" name:Name "=" start:Expr #[message("a numeric `for` needs a limit")] ","
                 limit:Expr step:("," Expr)? body:Do
                   => { Stat::NumericFor { name, start, limit, step, body } }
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
    }
}
