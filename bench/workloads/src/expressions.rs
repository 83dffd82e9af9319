//! Expressions with eight precedence tiers, each written as a rule.

use crate::{pick, seeded};

tokens! {
    OrOr, AndAnd, Pipe, Ampersand, Equal, NotEqual, Less, Greater,
    Plus, Minus, Star, Slash, Open, Close;
    Number
}

const MAX_NESTING: usize = 20;

/// One random expression of at least this many tokens.
pub fn generate(length: usize) -> Vec<Token> {
    use Token::*;
    let operators =
        [OrOr, AndAnd, Pipe, Ampersand, Equal, NotEqual, Less, Greater, Plus, Minus, Star, Slash];
    let (mut rng, mut tokens, mut open) = (seeded(), Vec::new(), 0);
    loop {
        while open < MAX_NESTING && rng.u32(..8) == 0 {
            tokens.push(Open);
            open += 1;
        }
        tokens.push(Number(rng.u32(..)));
        while open > 0 && (tokens.len() >= length || rng.u32(..4) == 0) {
            tokens.push(Close);
            open -= 1;
        }
        if tokens.len() >= length && open == 0 {
            return tokens;
        }
        tokens.push(pick(&mut rng, &operators));
    }
}
