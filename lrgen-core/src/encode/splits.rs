//! The ways to read a terminal as the pieces of `%split`.

use crate::{Grammar, TerminalId};

/// One way to read a terminal in pieces.
#[derive(Clone, Debug)]
pub struct Split {
    pub terminals: Vec<TerminalId>,
    /// The bytes in each piece; empty unless their names add up to that of the whole.
    pub lengths: Vec<usize>,
}

/// The ways to split a terminal, in the order in which the parser tries them: a piece is split
/// again only where it cannot be accepted whole.
pub fn splits(grammar: &Grammar, whole: TerminalId) -> Vec<Split> {
    let pieces = &grammar.terminal(whole).pieces;
    let mut ways = vec![Vec::new(); usize::from(!pieces.is_empty())];
    for &piece in pieces {
        let mut endings = vec![vec![piece]];
        endings.extend(splits(grammar, piece).into_iter().map(|split| split.terminals));
        let mut longer = Vec::new();
        for way in &ways {
            longer.extend(endings.iter().map(|ending| [&way[..], ending].concat()));
        }
        ways = longer;
    }
    let split = |terminals: Vec<TerminalId>| {
        let names: Vec<&str> = terminals.iter().map(|&piece| grammar.name(piece)).collect();
        let is_divisible = names.concat() == grammar.name(whole);
        let lengths = names.iter().filter(|_| is_divisible).map(|name| name.len()).collect();
        Split { terminals, lengths }
    };
    ways.into_iter().map(split).collect()
}
