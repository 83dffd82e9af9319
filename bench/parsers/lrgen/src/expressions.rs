use workloads::checksum::{leaf, mix};
use workloads::expressions::Token;

lrgen::lalr_grammar! {
    %tokens Token {
        "||" = Token::OrOr,
        "&&" = Token::AndAnd,
        "|" = Token::Pipe,
        "&" = Token::Ampersand,
        "==" = Token::Equal,
        "!=" = Token::NotEqual,
        "<" = Token::Less,
        ">" = Token::Greater,
        "+" = Token::Plus,
        "-" = Token::Minus,
        "*" = Token::Star,
        "/" = Token::Slash,
        "(" = Token::Open,
        ")" = Token::Close,
        number: u32 = Token::Number(value),
    }

    pub Disjunction: u64
        -> a:Disjunction "||" b:Conjunction => { mix(1, a, b) }
         | Conjunction;

    Conjunction: u64
        -> a:Conjunction "&&" b:BitOr => { mix(2, a, b) }
         | BitOr;

    BitOr: u64
        -> a:BitOr "|" b:BitAnd => { mix(3, a, b) }
         | BitAnd;

    BitAnd: u64
        -> a:BitAnd "&" b:Equality => { mix(4, a, b) }
         | Equality;

    Equality: u64
        -> a:Equality "==" b:Comparison => { mix(5, a, b) }
         | a:Equality "!=" b:Comparison => { mix(6, a, b) }
         | Comparison;

    Comparison: u64
        -> a:Comparison "<" b:Sum => { mix(7, a, b) }
         | a:Comparison ">" b:Sum => { mix(8, a, b) }
         | Sum;

    Sum: u64
        -> a:Sum "+" b:Product => { mix(9, a, b) }
         | a:Sum "-" b:Product => { mix(10, a, b) }
         | Product;

    Product: u64
        -> a:Product "*" b:Atom => { mix(11, a, b) }
         | a:Product "/" b:Atom => { mix(12, a, b) }
         | Atom;

    Atom: u64
        -> n:number => { leaf(n) }
         | "(" Disjunction ")";
}

pub fn prepare(tokens: &[Token]) -> workloads::Run<'_> {
    Box::new(|| DisjunctionParser::new().parse(tokens.iter().copied()).ok())
}
