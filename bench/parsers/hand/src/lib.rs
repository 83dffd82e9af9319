//! The workloads' parsers in recursive descent, with precedence climbing: the practical limit.
//! They say nothing about an error, and recurse as deep as the input nests.

pub mod expressions;
pub mod json;
pub mod statements;

/// The tokens that are left.
struct Cursor<'a, Token>(&'a [Token]);

impl<Token: Copy + PartialEq> Cursor<'_, Token> {
    #[inline]
    fn peek(&self) -> Option<Token> {
        self.0.first().copied()
    }

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.0.split_off_first().copied()
    }

    #[inline]
    fn eat(&mut self, token: Token) -> bool {
        self.peek() == Some(token) && self.next().is_some()
    }

    /// Gives `value` if `token` comes next.
    #[inline]
    fn close<Value>(&mut self, token: Token, value: Value) -> Option<Value> {
        self.eat(token).then_some(value)
    }

    #[inline]
    fn expect(&mut self, token: Token) -> Option<()> {
        self.close(token, ())
    }
}
