//! The paper's Algorithm 6, DeRemer and Pennello's traversal: the least solution of
//! `val(x) = init(x) ∪ ⋃ { val(x') | x → x' }`, by strongly connected components.
//!
//! The paper's `search` is recursive; here its frames live on the heap.

use crate::collections::{BitMatrix, Rows};

const UNVISITED: u32 = 0;
const FINISHED: u32 = u32::MAX;

/// One activation of `search`.
#[derive(Clone, Copy)]
struct Search {
    vertex: usize,
    depth: u32,
    next_edge: usize,
    edges_end: usize,
}

/// Turns `values` from `init` into `val`. Row `x` of `edges` lists the vertices that `x` needs.
pub fn solve(edges: &Rows<u32>, values: &mut BitMatrix) {
    let targets = edges.values();
    let scc = &mut vec![UNVISITED; edges.len()][..];
    let mut stack: Vec<usize> = Vec::new();
    let mut callers: Vec<Search> = Vec::new();
    let enter = |vertex: usize, stack: &mut Vec<usize>, scc: &mut [u32]| {
        stack.push(vertex);
        scc[vertex] = stack.len() as u32;
        let range = edges.range(vertex);
        Search { vertex, depth: scc[vertex], next_edge: range.start, edges_end: range.end }
    };

    for root in 0..edges.len() {
        if scc[root] != UNVISITED {
            continue;
        }
        let mut search = enter(root, &mut stack, scc);
        loop {
            let x = search.vertex;
            if search.next_edge < search.edges_end {
                let target = targets[search.next_edge] as usize;
                if scc[target] == UNVISITED {
                    // The edge is looked at again on return, when its target is visited.
                    callers.push(search);
                    search = enter(target, &mut stack, scc);
                    continue;
                }
                if scc[target] < scc[x] {
                    scc[x] = scc[target];
                }
                values.union_rows(x, target);
                search.next_edge += 1;
                continue;
            }
            if scc[x] == search.depth {
                while let Some(member) = stack.pop() {
                    scc[member] = FINISHED;
                    if member == x {
                        break;
                    }
                    values.union_rows(member, x);
                }
            }
            match callers.pop() {
                Some(caller) => search = caller,
                None => break,
            }
        }
    }
}
