//! The grammar of Lua 5.4: its tokens (reference manual, section 3.1), and the rules that its parts
//! share. The actions of the parts see the items of this module.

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

    %include super::statements::statements;
    %include super::expressions::expressions;

    /// Parses a file. Its nodes are added to the `Ast`.
    pub Chunk: Block -> Block;

    Name: Name<'src> -> node:name => |span| { Spanned { node, span } };

    #[inline]
    Commas<X>: Vec<X> -> Sep1<X, ",">;
}
