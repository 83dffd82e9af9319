//! Groups the terminals that conflict resolution treats alike.
//!
//! Whether the parser may reduce depends on the next terminal only where a conflict was settled
//! against that reduction. Two terminals are in one class if they forbid the same reductions, so a
//! grammar has about as many classes as precedence levels, however many terminals it has.

use std::collections::HashMap;

use lrgen_core::automaton::Reduction;
use lrgen_core::{Grammar, ParsingTable, ProductionId, StateId, TerminalId};

/// A class of terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassId(pub usize);

/// The class of the end marker, which has no other member.
pub const END: ClassId = ClassId(0);

pub struct Classes {
    /// The class of each terminal.
    by_terminal: Vec<ClassId>,
    /// The number of terminals in each class.
    sizes: Vec<u32>,
    pub count: usize,
}

impl Classes {
    pub fn new(grammar: &Grammar, table: &ParsingTable) -> Self {
        let mut forbidden = vec![Vec::new(); grammar.terminals().len()];
        for state in table.states().filter(|&state| table.is_reachable(state)) {
            for reduction in table.automaton().reductions(state) {
                for terminal in lost_lookaheads(table, state, reduction.production) {
                    forbidden[terminal.index()].push((state, reduction.production));
                }
            }
        }
        let mut numbers = HashMap::new();
        let mut by_terminal = vec![END];
        for reductions in &forbidden[1..] {
            let next = ClassId(numbers.len() + 1);
            by_terminal.push(*numbers.entry(reductions).or_insert(next));
        }
        let mut sizes = vec![0; numbers.len() + 1];
        by_terminal.iter().for_each(|class| sizes[class.0] += 1);
        Self { by_terminal, count: sizes.len(), sizes }
    }

    pub fn of(&self, terminal: TerminalId) -> ClassId {
        self.by_terminal[terminal.index()]
    }

    /// How likely a random choice should be to fall on a class. A class of many keywords is worth
    /// more than one of a single operator, but not so much more that operators never come up.
    pub fn weight(&self, class: ClassId) -> u32 {
        self.sizes[class.0].min(3 * self.count as u32)
    }

    pub fn all(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        (0..self.count).map(ClassId)
    }
}

/// The terminals that can follow a production in a state, but before which it is not reduced.
pub fn lost_lookaheads(
    table: &ParsingTable,
    state: StateId,
    production: ProductionId,
) -> Vec<TerminalId> {
    let lookaheads = |reductions: &[Reduction]| {
        let own = reductions.iter().find(|reduction| reduction.production == production);
        own.map(|reduction| table.set(reduction.lookaheads))
    };
    let won = lookaheads(table.reductions(state));
    let all = lookaheads(table.automaton().reductions(state));
    let all = all.iter().flat_map(|set| set.iter());
    let is_forked = |terminal| {
        table.fork(state, terminal).is_some_and(|fork| fork.reductions.contains(&production))
    };
    all.filter(|&t| !won.is_some_and(|won| won.contains(t)) && !is_forked(t)).collect()
}
