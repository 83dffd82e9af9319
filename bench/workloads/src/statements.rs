//! A statement language with declared precedence, lists and four value types.

use Token::*;
use fastrand::Rng;

use crate::{pick, seeded};

tokens! {
    OrOr, AndAnd, Equal, Less, Plus, Minus, Star, Slash,
    Bang, Open, Close, OpenBrace, CloseBrace, OpenBracket, CloseBracket, Comma,
    Colon, Semicolon, Assign, Let, If, Else, While, Return,
    Int;
    Name, Number
}

/// A random program of at least this many tokens.
pub fn generate(length: usize) -> Vec<Token> {
    let mut writer = Writer { rng: seeded(), tokens: Vec::new() };
    while writer.tokens.len() < length {
        writer.statement(3);
    }
    writer.tokens
}

/// Each method's `depth` is how much deeper it may nest.
struct Writer {
    rng: Rng,
    tokens: Vec<Token>,
}

impl Writer {
    fn put(&mut self, tokens: &[Token]) -> &mut Self {
        self.tokens.extend(tokens);
        self
    }

    fn statement(&mut self, depth: u32) -> &mut Self {
        let name = Name(self.rng.u32(..));
        match self.rng.u32(..if depth == 0 { 7 } else { 10 }) {
            0 => self.put(&[Let, name, Colon, Int, Assign]).expression(2).put(&[Semicolon]),
            1 => {
                self.put(&[Let, name, Colon, OpenBracket, Int, CloseBracket, Assign]);
                self.expression(2).put(&[Semicolon])
            }
            2 | 3 => self.put(&[name, Assign]).expression(2).put(&[Semicolon]),
            4 | 5 => self.put(&[name]).arguments(1).put(&[Semicolon]),
            6 => self.put(&[Return]).expression(2).put(&[Semicolon]),
            7 => self.put(&[While]).expression(1).block(depth - 1),
            8 => self.put(&[If]).expression(1).block(depth - 1),
            _ => self.put(&[If]).expression(1).block(depth - 1).put(&[Else]).block(depth - 1),
        }
    }

    fn block(&mut self, depth: u32) -> &mut Self {
        self.put(&[OpenBrace]);
        for _ in 0..self.rng.u32(..5) {
            self.statement(depth);
        }
        self.put(&[CloseBrace])
    }

    fn arguments(&mut self, depth: u32) -> &mut Self {
        self.put(&[Open]);
        for index in 0..self.rng.u32(..4) {
            self.put(if index == 0 { &[] } else { &[Comma] }).expression(depth);
        }
        self.put(&[Close])
    }

    fn expression(&mut self, depth: u32) -> &mut Self {
        while self.operand(depth).rng.u32(..5) < 2 {
            let operators = [OrOr, AndAnd, Equal, Less, Plus, Minus, Star, Slash];
            self.tokens.push(pick(&mut self.rng, &operators));
        }
        self
    }

    fn operand(&mut self, depth: u32) -> &mut Self {
        let value = self.rng.u32(..);
        match self.rng.u32(..if depth == 0 { 8 } else { 12 }) {
            0..3 => self.put(&[Number(value)]),
            3..8 => self.put(&[Name(value)]),
            8 => self.put(&[Bang]).operand(depth - 1),
            9 => self.put(&[Open]).expression(depth - 1).put(&[Close]),
            10 => self.put(&[Name(value), OpenBracket]).expression(depth - 1).put(&[CloseBracket]),
            _ => self.put(&[Name(value)]).arguments(depth - 1),
        }
    }
}
