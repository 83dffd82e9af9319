//! The crate that the test opens. A word followed by `/*other*/` only looks like a symbol's name.

pub mod blocks;
pub mod digits;
pub mod lists;
pub mod sums;
pub mod trees;

pub enum Tok {
    Num(i64),
    Plus,
    Minus,
    Comma,
}

pub fn uses() -> bool {
    let mut calls = 0;
    let sum = sums::TotalParser::new(&mut calls).parse([Tok::Num(1)]);
    let tree = trees::FileParser::new().parse_str("a");
    sum.is_ok() && tree.is_ok()
}
