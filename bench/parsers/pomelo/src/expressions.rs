use workloads::expressions::Token as Lexed;

pomelo::pomelo! {
    %include { use workloads::checksum::{leaf, mix}; }
    %token #[derive(Clone, Copy)] pub enum Token {};
    %stack_size 0;
    %type Number u32;
    %type input u64;
    %type disjunction u64;
    %type conjunction u64;
    %type bit_or u64;
    %type bit_and u64;
    %type equality u64;
    %type comparison u64;
    %type sum u64;
    %type product u64;
    %type atom u64;

    // pomelo's start symbol may not be recursive.
    input ::= disjunction(x) { x }
    disjunction ::= disjunction(a) OrOr conjunction(b) { mix(1, a, b) }
    disjunction ::= conjunction(x) { x }
    conjunction ::= conjunction(a) AndAnd bit_or(b) { mix(2, a, b) }
    conjunction ::= bit_or(x) { x }
    bit_or ::= bit_or(a) Pipe bit_and(b) { mix(3, a, b) }
    bit_or ::= bit_and(x) { x }
    bit_and ::= bit_and(a) Ampersand equality(b) { mix(4, a, b) }
    bit_and ::= equality(x) { x }
    equality ::= equality(a) Equal comparison(b) { mix(5, a, b) }
    equality ::= equality(a) NotEqual comparison(b) { mix(6, a, b) }
    equality ::= comparison(x) { x }
    comparison ::= comparison(a) Less sum(b) { mix(7, a, b) }
    comparison ::= comparison(a) Greater sum(b) { mix(8, a, b) }
    comparison ::= sum(x) { x }
    sum ::= sum(a) Plus product(b) { mix(9, a, b) }
    sum ::= sum(a) Minus product(b) { mix(10, a, b) }
    sum ::= product(x) { x }
    product ::= product(a) Star atom(b) { mix(11, a, b) }
    product ::= product(a) Slash atom(b) { mix(12, a, b) }
    product ::= atom(x) { x }
    atom ::= Number(n) { leaf(n) }
    atom ::= Open disjunction(x) Close { x }
}

fn convert(token: &Lexed) -> parser::Token {
    match *token {
        Lexed::OrOr => parser::Token::OrOr,
        Lexed::AndAnd => parser::Token::AndAnd,
        Lexed::Pipe => parser::Token::Pipe,
        Lexed::Ampersand => parser::Token::Ampersand,
        Lexed::Equal => parser::Token::Equal,
        Lexed::NotEqual => parser::Token::NotEqual,
        Lexed::Less => parser::Token::Less,
        Lexed::Greater => parser::Token::Greater,
        Lexed::Plus => parser::Token::Plus,
        Lexed::Minus => parser::Token::Minus,
        Lexed::Star => parser::Token::Star,
        Lexed::Slash => parser::Token::Slash,
        Lexed::Open => parser::Token::Open,
        Lexed::Close => parser::Token::Close,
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
