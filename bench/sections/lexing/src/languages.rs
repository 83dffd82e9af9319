//! The tokens of five languages, as far as plain patterns can describe them.

use crate::language::{Language, language};

pub const ALL: [Language; 5] =
    [c::LANGUAGE, json::LANGUAGE, lua::LANGUAGE, python::LANGUAGE, rust::LANGUAGE];

language! {
    c: "C", ["c", "h"];
    skip r"[ \t\r\n\f]+", r"\\\n", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/";
    literals [
        "auto" "break" "case" "char" "const" "continue" "default" "do" "double" "else" "enum"
        "extern" "float" "for" "goto" "if" "inline" "int" "long" "register" "restrict" "return"
        "short" "signed" "sizeof" "static" "struct" "switch" "typedef" "union" "unsigned" "void"
        "volatile" "while"
        "[" "]" "(" ")" "{" "}" "." "->" "++" "--" "&" "*" "+" "-" "~" "!" "/" "%" "<<" ">>" "<" ">"
        "<=" ">=" "==" "!=" "^" "|" "&&" "||" "?" ":" ";" "..." "=" "*=" "/=" "%=" "+=" "-=" "<<="
        ">>=" "&=" "^=" "|=" "," "#" "##"
    ];
    name = "[a-zA-Z_][a-zA-Z0-9_]*",
    number = r"\.?[0-9]([0-9a-zA-Z_.]|[eEpP][-+])*",
    character = r"[LuU]?'([^'\\\n]|\\.)+'",
    string = r#"(u8|[LuU])?"([^"\\\n]|\\(.|\n))*""#,
}

language! {
    json: "JSON", ["json"];
    skip r"[ \t\r\n]+";
    literals ["true" "false" "null" "{" "}" "[" "]" ":" ","];
    number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?",
    string = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
}

language! {
    lua: "Lua", ["lua"];
    skip r"[ \t\r\n]+", r"--([^\[\n][^\n]*|\[[^\[\n][^\n]*)?", r"--\[\[([^\]]|\][^\]])*\]\]";
    literals [
        "and" "break" "do" "else" "elseif" "end" "false" "for" "function" "goto" "if" "in" "local"
        "nil" "not" "or" "repeat" "return" "then" "true" "until" "while"
        "+" "-" "*" "/" "//" "%" "^" "#" "&" "~" "|" "<<" ">>" "==" "~=" "<=" ">=" "<" ">" "=" "("
        ")" "{" "}" "[" "]" "::" ";" ":" "," "." ".." "..."
    ];
    name = "[a-zA-Z_][a-zA-Z0-9_]*",
    number = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+",
    string = r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#,
    long_string = r"\[\[([^\]]|\][^\]])*\]\]",
}

language! {
    python: "Python", ["py"];
    skip r"[ \t\f]+", r"\\\r?\n", r"#[^\r\n]*";
    literals [
        "False" "None" "True" "and" "as" "assert" "async" "await" "break" "class" "continue" "def"
        "del" "elif" "else" "except" "finally" "for" "from" "global" "if" "import" "in" "is"
        "lambda" "nonlocal" "not" "or" "pass" "raise" "return" "try" "while" "with" "yield"
        "+" "-" "*" "**" "/" "//" "%" "@" "<<" ">>" "&" "|" "^" "~" ":=" "<" ">" "<=" ">=" "==" "!="
        "(" ")" "[" "]" "{" "}" "," ":" "." "..." ";" "=" "->" "+=" "-=" "*=" "/=" "//=" "%=" "@="
        "&=" "|=" "^=" ">>=" "<<=" "**="
    ];
    newline = r"\r?\n",
    name = r"[_\p{XID_Start}]\p{XID_Continue}*",
    number = r"([0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)([eE][-+]?[0-9_]+)?[jJ]?|0[xXoObB][0-9a-fA-F_]+",
    string = r#"[rRbBuUfF]{0,2}("([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*')"#,
    long_string = r#"[rRbBuUfF]{0,2}("""("{0,2}([^"\\]|\\(.|\n)))*"""|'''('{0,2}([^'\\]|\\(.|\n)))*''')"#,
}

language! {
    rust: "Rust", ["rs"];
    skip r"\s+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/";
    literals [
        "as" "async" "await" "break" "const" "continue" "crate" "dyn" "else" "enum" "extern" "false"
        "fn" "for" "if" "impl" "in" "let" "loop" "match" "mod" "move" "mut" "pub" "ref" "return"
        "self" "Self" "static" "struct" "super" "trait" "true" "type" "unsafe" "use" "where" "while"
        "+" "-" "*" "/" "%" "^" "!" "&" "|" "&&" "||" "<<" ">>" "+=" "-=" "*=" "/=" "%=" "^=" "&="
        "|=" "<<=" ">>=" "=" "==" "!=" ">" "<" ">=" "<=" "@" "_" "." ".." "..=" "," ";" ":" "::"
        "->" "=>" "#" "$" "?" "{" "}" "[" "]" "(" ")"
    ];
    name = r"[_\p{XID_Start}]\p{XID_Continue}*",
    lifetime = "'[a-zA-Z_][a-zA-Z0-9_]*",
    number = r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?",
    character = r"b?'([^'\\\n]|\\[^ux]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F]+\})'",
    string = r#"b?"([^"\\]|\\(.|\n))*""#,
    raw_string = r##"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##,
}
