use workloads::checksum::{append, array_of, declared, empty, leaf, mix, total};
use workloads::statements::Token;

type Cursor<'a> = crate::Cursor<'a, Token>;

pub fn prepare(tokens: &[Token]) -> workloads::Run<'_> {
    Box::new(|| {
        let mut input = crate::Cursor(tokens);
        statements(&mut input).filter(|_| input.0.is_empty())
    })
}

fn statements(input: &mut Cursor) -> Option<u64> {
    let mut all = empty();
    while !matches!(input.peek(), None | Some(Token::CloseBrace)) {
        all = append(all, statement(input)?);
    }
    Some(total(all))
}

fn block(input: &mut Cursor) -> Option<u64> {
    input.expect(Token::OpenBrace)?;
    statements(input).and_then(|all| input.close(Token::CloseBrace, all))
}

fn statement(input: &mut Cursor) -> Option<u64> {
    let simple = match input.next()? {
        Token::Let => {
            let Token::Name(name) = input.next()? else { return None };
            input.expect(Token::Colon)?;
            let variable = declared(name, type_code(input)?);
            input.expect(Token::Assign)?;
            mix(20, variable, expression(input, 0)?)
        }
        Token::Name(name) => match input.next()? {
            Token::Assign => mix(21, leaf(name), expression(input, 0)?),
            Token::Open => call(input, name)?,
            _ => return None,
        },
        Token::Return => mix(22, expression(input, 0)?, 0),
        Token::While => return Some(mix(23, expression(input, 0)?, block(input)?)),
        Token::If => {
            let then = mix(24, expression(input, 0)?, block(input)?);
            return Some(if input.eat(Token::Else) { mix(25, then, block(input)?) } else { then });
        }
        _ => return None,
    };
    input.close(Token::Semicolon, simple)
}

fn type_code(input: &mut Cursor) -> Option<u8> {
    match input.next()? {
        Token::Int => Some(1),
        Token::OpenBracket => {
            type_code(input).and_then(|element| input.close(Token::CloseBracket, array_of(element)))
        }
        _ => None,
    }
}

/// After the opening parenthesis.
fn call(input: &mut Cursor, function: u32) -> Option<u64> {
    if input.eat(Token::Close) {
        return Some(mix(26, leaf(function), 0));
    }
    let mut all = append(empty(), expression(input, 0)?);
    while input.eat(Token::Comma) {
        all = append(all, expression(input, 0)?);
    }
    input.close(Token::Close, mix(26, leaf(function), total(all)))
}

/// The tier and the node's kind. What is no operator has tier zero.
fn operator(token: Token) -> (u8, u8) {
    match token {
        Token::OrOr => (1, 1),
        Token::AndAnd => (2, 2),
        Token::Equal => (3, 3),
        Token::Less => (3, 4),
        Token::Plus => (4, 5),
        Token::Minus => (4, 6),
        Token::Star => (5, 7),
        Token::Slash => (5, 8),
        _ => (0, 0),
    }
}

fn expression(input: &mut Cursor, above: u8) -> Option<u64> {
    let mut left = match input.next()? {
        Token::Number(value) => leaf(value),
        Token::Name(name) if input.eat(Token::Open) => call(input, name)?,
        Token::Name(name) if input.eat(Token::OpenBracket) => {
            let index = expression(input, 0)?;
            input.close(Token::CloseBracket, mix(28, leaf(name), index))?
        }
        Token::Name(name) => leaf(name),
        Token::Bang => mix(27, expression(input, u8::MAX)?, 0),
        Token::Open => expression(input, 0).and_then(|inner| input.close(Token::Close, inner))?,
        _ => return None,
    };
    while let Some((tier, kind)) = input.peek().map(operator).filter(|next| next.0 > above) {
        input.next();
        left = mix(kind.into(), left, expression(input, tier)?);
    }
    Some(left)
}
