use workloads::json::Token as Lexed;

pomelo::pomelo! {
    %include { use workloads::checksum::{leaf, mix}; }
    %token #[derive(Clone, Copy)] pub enum Token {};
    %stack_size 0;
    %type Str u32;
    %type Number u32;
    %type input u64;
    %type value u64;
    %type members u64;
    %type member u64;
    %type elements u64;

    // pomelo's start symbol may not be recursive.
    input ::= value(x) { x }
    value ::= OpenBrace CloseBrace { 1 }
    value ::= OpenBrace members(m) CloseBrace { mix(1, m, 0) }
    value ::= OpenBracket CloseBracket { 2 }
    value ::= OpenBracket elements(e) CloseBracket { mix(2, e, 0) }
    value ::= Str(s) { leaf(s) }
    value ::= Number(n) { leaf(n) }
    value ::= True { 3 }
    value ::= False { 4 }
    value ::= Null { 5 }
    members ::= member(x) { x }
    members ::= members(all) Comma member(m) { mix(3, all, m) }
    member ::= Str(k) Colon value(v) { mix(4, leaf(k), v) }
    elements ::= value(x) { x }
    elements ::= elements(all) Comma value(v) { mix(5, all, v) }
}

fn convert(token: &Lexed) -> parser::Token {
    match *token {
        Lexed::OpenBrace => parser::Token::OpenBrace,
        Lexed::CloseBrace => parser::Token::CloseBrace,
        Lexed::OpenBracket => parser::Token::OpenBracket,
        Lexed::CloseBracket => parser::Token::CloseBracket,
        Lexed::Comma => parser::Token::Comma,
        Lexed::Colon => parser::Token::Colon,
        Lexed::True => parser::Token::True,
        Lexed::False => parser::Token::False,
        Lexed::Null => parser::Token::Null,
        Lexed::String(value) => parser::Token::Str(value),
        Lexed::Number(value) => parser::Token::Number(value),
    }
}

pub fn prepare(tokens: &[Lexed]) -> workloads::Run<'_> {
    let tokens: Vec<_> = tokens.iter().map(convert).collect();
    Box::new(move || {
        let mut parser = parser::Parser::new();
        for &token in &tokens {
            parser.parse(token).ok()?;
        }
        parser.end_of_input().ok()
    })
}
