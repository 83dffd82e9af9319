use workloads::checksum::{List, append, array_of, declared, empty, leaf, mix, total};
use workloads::statements::Token;

lrgen::lalr_grammar! {
    %tokens Token {
        "||" = Token::OrOr,
        "&&" = Token::AndAnd,
        "==" = Token::Equal,
        "<" = Token::Less,
        "+" = Token::Plus,
        "-" = Token::Minus,
        "*" = Token::Star,
        "/" = Token::Slash,
        "!" = Token::Bang,
        "(" = Token::Open,
        ")" = Token::Close,
        "{" = Token::OpenBrace,
        "}" = Token::CloseBrace,
        "[" = Token::OpenBracket,
        "]" = Token::CloseBracket,
        "," = Token::Comma,
        ":" = Token::Colon,
        ";" = Token::Semicolon,
        "=" = Token::Assign,
        "let" = Token::Let,
        "if" = Token::If,
        "else" = Token::Else,
        "while" = Token::While,
        "return" = Token::Return,
        "int" = Token::Int,
        name: u32 = Token::Name(value),
        number: u32 = Token::Number(value),
    }
    %left "||";
    %left "&&";
    %left "==" "<";
    %left "+" "-";
    %left "*" "/";
    %left "!";

    pub Program: u64
        -> s:Statements => { total(s) };

    Statements: List
        -> %empty => { empty() }
         | all:Statements s:Statement => { append(all, s) };

    Block: u64
        -> "{" s:Statements "}" => { total(s) };

    Statement: u64
        -> "let" n:name ":" t:Type "=" e:Expr ";" => { mix(20, declared(n, t), e) }
         | n:name "=" e:Expr ";" => { mix(21, leaf(n), e) }
         | Call ";"
         | "return" e:Expr ";" => { mix(22, e, 0) }
         | "while" c:Expr b:Block => { mix(23, c, b) }
         | "if" c:Expr b:Block => { mix(24, c, b) }
         | "if" c:Expr b:Block "else" e:Block => { mix(25, mix(24, c, b), e) };

    Type: u8
        -> "int" => { 1 }
         | "[" t:Type "]" => { array_of(t) };

    Call: u64
        -> f:name "(" ")" => { mix(26, leaf(f), 0) }
         | f:name "(" a:Arguments ")" => { mix(26, leaf(f), total(a)) };

    Arguments: List
        -> e:Expr => { append(empty(), e) }
         | all:Arguments "," e:Expr => { append(all, e) };

    Expr: u64
        -> a:Expr "||" b:Expr => { mix(1, a, b) }
         | a:Expr "&&" b:Expr => { mix(2, a, b) }
         | a:Expr "==" b:Expr => { mix(3, a, b) }
         | a:Expr "<" b:Expr => { mix(4, a, b) }
         | a:Expr "+" b:Expr => { mix(5, a, b) }
         | a:Expr "-" b:Expr => { mix(6, a, b) }
         | a:Expr "*" b:Expr => { mix(7, a, b) }
         | a:Expr "/" b:Expr => { mix(8, a, b) }
         | "!" e:Expr => { mix(27, e, 0) }
         | n:number => { leaf(n) }
         | n:name => { leaf(n) }
         | n:name "[" i:Expr "]" => { mix(28, leaf(n), i) }
         | Call
         | "(" Expr ")";
}

pub fn prepare(tokens: &[Token]) -> workloads::Run<'_> {
    Box::new(|| ProgramParser::new().parse(tokens.iter().copied()).ok())
}
