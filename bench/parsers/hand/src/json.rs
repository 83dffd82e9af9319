use workloads::checksum::{leaf, mix};
use workloads::json::Token;

type Cursor<'a> = crate::Cursor<'a, Token>;

pub fn prepare(tokens: &[Token]) -> workloads::Run<'_> {
    Box::new(|| {
        let mut input = crate::Cursor(tokens);
        value(&mut input).filter(|_| input.0.is_empty())
    })
}

#[inline(always)]
fn value(input: &mut Cursor) -> Option<u64> {
    match input.next()? {
        Token::OpenBrace => object(input),
        Token::OpenBracket => array(input),
        Token::String(value) | Token::Number(value) => Some(leaf(value)),
        Token::True => Some(3),
        Token::False => Some(4),
        Token::Null => Some(5),
        _ => None,
    }
}

fn object(input: &mut Cursor) -> Option<u64> {
    if input.eat(Token::CloseBrace) {
        return Some(1);
    }
    let mut all = member(input)?;
    while input.eat(Token::Comma) {
        all = mix(3, all, member(input)?);
    }
    input.close(Token::CloseBrace, mix(1, all, 0))
}

#[inline(always)]
fn member(input: &mut Cursor) -> Option<u64> {
    let Token::String(key) = input.next()? else { return None };
    input.expect(Token::Colon)?;
    Some(mix(4, leaf(key), value(input)?))
}

fn array(input: &mut Cursor) -> Option<u64> {
    if input.eat(Token::CloseBracket) {
        return Some(2);
    }
    let mut all = value(input)?;
    while input.eat(Token::Comma) {
        all = mix(5, all, value(input)?);
    }
    input.close(Token::CloseBracket, mix(2, all, 0))
}
