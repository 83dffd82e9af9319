//! Finds a nonterminal that derives just itself, which gives some input endlessly many readings.

use crate::collections::Rows;
use crate::grammar::nullable;
use crate::{Grammar, ProductionId, Symbol};

/// The productions by which some `A` derives `A`, in order, or none if the grammar has no cycle.
pub(crate) fn cycle(grammar: &Grammar) -> Vec<ProductionId> {
    // An edge from `A` to `B` is a production `A -> α B β` in which `α` and `β` can be empty.
    let (nullable, mut edges, mut through) = (nullable(grammar), Vec::new(), Vec::new());
    let can_be_empty = |symbol| matches!(symbol, Symbol::Nonterminal(n) if nullable[n.index()]);
    for id in grammar.productions() {
        let production = grammar.production(id);
        let mut solid = 0;
        for &symbol in &production.rhs {
            solid += usize::from(!can_be_empty(symbol));
        }
        for &symbol in &production.rhs {
            if let Symbol::Nonterminal(only) = symbol
                && solid == usize::from(!can_be_empty(symbol))
            {
                edges.push((production.lhs.0, only.0));
                through.push(id);
            }
        }
    }
    // Each vertex behind a cycle has an edge from another, so a walk backwards comes round.
    let is_behind = behind_cycles(nullable.len(), &edges);
    let (mut incoming, mut start) = (vec![0; nullable.len()], None);
    for (edge, &(from, to)) in edges.iter().enumerate() {
        if is_behind[from as usize] {
            (incoming[to as usize], start) = (edge, Some(to as usize));
        }
    }
    let Some(mut vertex) = start else { return Vec::new() };
    let (mut walked, mut reached_at) = (Vec::new(), vec![usize::MAX; nullable.len()]);
    while reached_at[vertex] == usize::MAX {
        reached_at[vertex] = walked.len();
        walked.push(through[incoming[vertex]]);
        vertex = edges[incoming[vertex]].0 as usize;
    }
    let mut cycle = walked.split_off(reached_at[vertex]);
    cycle.reverse();
    cycle
}

/// The vertices that a cycle leads to. They are what is left when vertices without an incoming edge
/// are removed for as long as there are any.
pub(super) fn behind_cycles(count: usize, edges: &[(u32, u32)]) -> Vec<bool> {
    let (mut incoming, mut free) = (vec![0_u32; count], Vec::new());
    for edge in edges {
        incoming[edge.1 as usize] += 1;
    }
    for (vertex, &edges) in incoming.iter().enumerate() {
        if edges == 0 {
            free.push(vertex);
        }
    }
    let (successors, mut is_left) = (Rows::from_pairs(count, edges), vec![true; count]);
    while let Some(vertex) = free.pop() {
        is_left[vertex] = false;
        for &next in successors.row(vertex) {
            incoming[next as usize] -= 1;
            if incoming[next as usize] == 0 {
                free.push(next as usize);
            }
        }
    }
    is_left
}
