//! The pairs of brackets of a grammar that declares none.

use super::{Bracket, Production, Terminal};
use crate::{Symbol, TerminalId};

const CANDIDATES: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// Those of `( )`, `[ ]` and `{ }` that every production balances.
pub(super) fn balanced(terminals: &[Terminal], productions: &[Production]) -> Vec<Bracket> {
    let find = |name| terminals.iter().position(|known| known.name == name).map(TerminalId::new);
    let mut pairs = Vec::new();
    for (open, close) in CANDIDATES {
        let (Some(open), Some(close)) = (find(open), find(close)) else { continue };
        let pair = Bracket { open, close };
        if productions.iter().all(|production| is_balanced(&production.rhs, pair)) {
            pairs.push(pair);
        }
    }
    pairs
}

fn is_balanced(mut body: &[Symbol], pair: Bracket) -> bool {
    let mut depth = 0_usize;
    while let [symbol, rest @ ..] = body {
        match symbol {
            Symbol::Terminal(terminal) if terminal.0 == pair.open.0 => depth += 1,
            Symbol::Terminal(terminal) if terminal.0 == pair.close.0 && depth == 0 => return false,
            Symbol::Terminal(terminal) if terminal.0 == pair.close.0 => depth -= 1,
            _ => {}
        }
        body = rest;
    }
    depth == 0
}
