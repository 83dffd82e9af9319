use workloads::statements::Token as Lexed;

pomelo::pomelo! {
    %include { use workloads::checksum::{List, append, array_of, declared, empty, leaf, mix, total}; }
    %token #[derive(Clone, Copy)] pub enum Token {};
    %stack_size 0;
    %type Name u32;
    %type Number u32;
    %type program u64;
    %type statements List;
    %type block u64;
    %type statement u64;
    %type ty u8;
    %type call u64;
    %type arguments List;
    %type expr u64;
    %left OrOr;
    %left AndAnd;
    %left Equal Less;
    %left Plus Minus;
    %left Star Slash;
    %left Bang;

    program ::= statements(s) { total(s) }
    statements ::= { empty() }
    statements ::= statements(all) statement(s) { append(all, s) }
    block ::= OpenBrace statements(s) CloseBrace { total(s) }
    statement ::= Let Name(n) Colon ty(t) Assign expr(e) Semicolon { mix(20, declared(n, t), e) }
    statement ::= Name(n) Assign expr(e) Semicolon { mix(21, leaf(n), e) }
    statement ::= call(x) Semicolon { x }
    statement ::= Return expr(e) Semicolon { mix(22, e, 0) }
    statement ::= While expr(c) block(b) { mix(23, c, b) }
    statement ::= If expr(c) block(b) { mix(24, c, b) }
    statement ::= If expr(c) block(b) Else block(e) { mix(25, mix(24, c, b), e) }
    ty ::= Int { 1 }
    ty ::= OpenBracket ty(t) CloseBracket { array_of(t) }
    call ::= Name(f) Open Close { mix(26, leaf(f), 0) }
    call ::= Name(f) Open arguments(a) Close { mix(26, leaf(f), total(a)) }
    arguments ::= expr(e) { append(empty(), e) }
    arguments ::= arguments(all) Comma expr(e) { append(all, e) }
    expr ::= expr(a) OrOr expr(b) { mix(1, a, b) }
    expr ::= expr(a) AndAnd expr(b) { mix(2, a, b) }
    expr ::= expr(a) Equal expr(b) { mix(3, a, b) }
    expr ::= expr(a) Less expr(b) { mix(4, a, b) }
    expr ::= expr(a) Plus expr(b) { mix(5, a, b) }
    expr ::= expr(a) Minus expr(b) { mix(6, a, b) }
    expr ::= expr(a) Star expr(b) { mix(7, a, b) }
    expr ::= expr(a) Slash expr(b) { mix(8, a, b) }
    expr ::= Bang expr(e) { mix(27, e, 0) }
    expr ::= Number(n) { leaf(n) }
    expr ::= Name(n) { leaf(n) }
    expr ::= Name(n) OpenBracket expr(i) CloseBracket { mix(28, leaf(n), i) }
    expr ::= call(x) { x }
    expr ::= Open expr(x) Close { x }
}

fn convert(token: &Lexed) -> parser::Token {
    match *token {
        Lexed::OrOr => parser::Token::OrOr,
        Lexed::AndAnd => parser::Token::AndAnd,
        Lexed::Equal => parser::Token::Equal,
        Lexed::Less => parser::Token::Less,
        Lexed::Plus => parser::Token::Plus,
        Lexed::Minus => parser::Token::Minus,
        Lexed::Star => parser::Token::Star,
        Lexed::Slash => parser::Token::Slash,
        Lexed::Bang => parser::Token::Bang,
        Lexed::Open => parser::Token::Open,
        Lexed::Close => parser::Token::Close,
        Lexed::OpenBrace => parser::Token::OpenBrace,
        Lexed::CloseBrace => parser::Token::CloseBrace,
        Lexed::OpenBracket => parser::Token::OpenBracket,
        Lexed::CloseBracket => parser::Token::CloseBracket,
        Lexed::Comma => parser::Token::Comma,
        Lexed::Colon => parser::Token::Colon,
        Lexed::Semicolon => parser::Token::Semicolon,
        Lexed::Assign => parser::Token::Assign,
        Lexed::Let => parser::Token::Let,
        Lexed::If => parser::Token::If,
        Lexed::Else => parser::Token::Else,
        Lexed::While => parser::Token::While,
        Lexed::Return => parser::Token::Return,
        Lexed::Int => parser::Token::Int,
        Lexed::Name(value) => parser::Token::Name(value),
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
