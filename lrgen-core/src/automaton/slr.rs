//! SLR(1): the LR(0)-automaton with `LA(P, A -> β) = follow(A)`.

use super::{Automaton, Reduction, lr0};
use crate::collections::SetPool;
use crate::grammar::{First, Follow};
use crate::{Diagnostic, Grammar};

pub fn build(grammar: &Grammar) -> Result<Automaton, Box<Diagnostic>> {
    let first = First::new(grammar);
    let (layout, reductions) = lr0::build(grammar, &first)?;
    let follow = Follow::new(grammar, &first);
    let mut sets = SetPool::new(grammar.terminals.len());
    let reductions = reductions.map(|&Reduction { production, .. }| {
        let driver = grammar.production(production).lhs;
        Reduction { production, lookaheads: sets.intern(follow.of(driver).0) }
    });
    Ok(Automaton { layout, reductions, sets })
}
