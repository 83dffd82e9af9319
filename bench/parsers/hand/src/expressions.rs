use workloads::checksum::{leaf, mix};
use workloads::expressions::Token;

type Cursor<'a> = crate::Cursor<'a, Token>;

pub fn prepare(tokens: &[Token]) -> workloads::Run<'_> {
    Box::new(|| {
        let mut input = crate::Cursor(tokens);
        expression(&mut input, 0).filter(|_| input.0.is_empty())
    })
}

/// The tier and the node's kind. What is no operator has tier zero.
fn operator(token: Token) -> (u8, u8) {
    match token {
        Token::OrOr => (1, 1),
        Token::AndAnd => (2, 2),
        Token::Pipe => (3, 3),
        Token::Ampersand => (4, 4),
        Token::Equal => (5, 5),
        Token::NotEqual => (5, 6),
        Token::Less => (6, 7),
        Token::Greater => (6, 8),
        Token::Plus => (7, 9),
        Token::Minus => (7, 10),
        Token::Star => (8, 11),
        Token::Slash => (8, 12),
        _ => (0, 0),
    }
}

fn expression(input: &mut Cursor, above: u8) -> Option<u64> {
    let mut left = match input.next()? {
        Token::Number(value) => leaf(value),
        Token::Open => expression(input, 0).and_then(|inner| input.close(Token::Close, inner))?,
        _ => return None,
    };
    while let Some((tier, kind)) = input.peek().map(operator).filter(|next| next.0 > above) {
        input.next();
        left = mix(kind.into(), left, expression(input, tier)?);
    }
    Some(left)
}
