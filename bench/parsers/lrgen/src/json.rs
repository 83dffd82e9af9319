use workloads::checksum::{leaf, mix};
use workloads::json::Token;

lrgen::lalr_grammar! {
    %tokens Token {
        "{" = Token::OpenBrace,
        "}" = Token::CloseBrace,
        "[" = Token::OpenBracket,
        "]" = Token::CloseBracket,
        "," = Token::Comma,
        ":" = Token::Colon,
        "true" = Token::True,
        "false" = Token::False,
        "null" = Token::Null,
        string: u32 = Token::String(value),
        number: u32 = Token::Number(value),
    }

    pub Value: u64
        -> "{" "}" => { 1 }
         | "{" m:Members "}" => { mix(1, m, 0) }
         | "[" "]" => { 2 }
         | "[" e:Elements "]" => { mix(2, e, 0) }
         | s:string => { leaf(s) }
         | n:number => { leaf(n) }
         | "true" => { 3 }
         | "false" => { 4 }
         | "null" => { 5 };

    Members: u64
        -> Member
         | all:Members "," m:Member => { mix(3, all, m) };

    Member: u64
        -> k:string ":" v:Value => { mix(4, leaf(k), v) };

    Elements: u64
        -> Value
         | all:Elements "," v:Value => { mix(5, all, v) };
}

pub fn prepare(tokens: &[Token]) -> workloads::Run<'_> {
    Box::new(|| ValueParser::new().parse(tokens.iter().copied()).ok())
}
